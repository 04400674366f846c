package heavylasso.csv;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.zip.GZIPInputStream;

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

  /** The file that holds just these bytes, if there is one. */
  default Optional<Path> file() {
    return Optional.empty();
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
      public Optional<Path> file() {
        return Optional.of(file);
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

  /** A copy of a file in memory, in pieces, so that it may be longer than an array. */
  static ByteSource inMemory(Path file) throws IOException {
    List<byte[]> pieces = new ArrayList<>();
    try (InputStream stream = Files.newInputStream(file)) {
      for (byte[] piece = stream.readNBytes(1 << 24);
          piece.length > 0;
          piece = stream.readNBytes(1 << 24)) {
        pieces.add(piece);
      }
    }
    return () ->
        new SequenceInputStream(
            Collections.enumeration(pieces.stream().map(ByteArrayInputStream::new).toList()));
  }
}
