package heavylasso.csv;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** Bytes that can be read more than once, as inferring a file's form requires. */
@FunctionalInterface
public interface ByteSource {

  InputStream open() throws IOException;

  /** The same file, after a check that gives a plain message. */
  static Path readable(Path file) throws IOException {
    if (!Files.isReadable(file) || Files.isDirectory(file)) {
      throw new IOException(file + " does not exist, or is not a readable file. Check the name.");
    }
    return file;
  }

  /** For a reader that jumps about. Unless the bytes are a file, they are copied into memory. */
  default SeekableByteChannel channel() throws IOException {
    return new SeekableInMemoryByteChannel(start(Integer.MAX_VALUE));
  }

  /** A file, or a pipe. */
  static ByteSource of(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return of(Files.newInputStream(file));
    }
    return new ByteSource() {
      @Override
      public InputStream open() throws IOException {
        return Files.newInputStream(file);
      }

      @Override
      public SeekableByteChannel channel() throws IOException {
        return Files.newByteChannel(file);
      }
    };
  }

  /** A stream that can be read only once. It must stay open while this is in use. */
  static ByteSource of(InputStream pipe) {
    return new SpooledPipe(pipe);
  }

  static ByteSource of(byte[] bytes) {
    return () -> new ByteArrayInputStream(bytes);
  }

  /** The first bytes, or all if there are fewer. */
  default byte[] start(int count) throws IOException {
    try (InputStream stream = open()) {
      return stream.readNBytes(count);
    }
  }

  /** The same content, unpacked if gzip has packed it. */
  default ByteSource unpacked() throws IOException {
    boolean packed = Arrays.equals(start(2), new byte[] {0x1f, (byte) 0x8b});
    return packed ? () -> new GZIPInputStream(open()) : this;
  }

  /** A copy of a file in memory. */
  static ByteSource inMemory(Path file) throws IOException {
    try (InputStream stream = Files.newInputStream(file)) {
      ByteSource copy = of(stream);
      copy.open().transferTo(OutputStream.nullOutputStream());
      return copy;
    }
  }
}
