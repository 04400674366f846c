package heavylasso.stream;

import heavylasso.math.Workers;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Numbered records in a temporary file. The system deletes the file when it is closed or the
 * process ends, however that comes about.
 */
final class Spill implements AutoCloseable {
  private final Path folder = Path.of(System.getProperty("java.io.tmpdir"));
  private final FileChannel file;
  private long[] starts = new long[2];
  private int count;

  Spill() {
    try {
      Path path = Files.createTempFile(folder, "heavylasso-", ".spill");
      file =
          FileChannel.open(
              path,
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private IllegalStateException failure(IOException cause) {
    return new IllegalStateException(
        "-stream cannot keep its copy of the rows in "
            + folder
            + " ("
            + cause.getMessage()
            + "). It needs about 16 bytes a cell. Free some space, or name another folder with"
            + " -Djava.io.tmpdir.",
        cause);
  }

  /** An empty buffer of so many bytes at least, which is the given one if that will do. */
  static ByteBuffer cleared(ByteBuffer spare, int bytes) {
    return spare.capacity() >= bytes
        ? spare.clear()
        : ByteBuffer.allocate(bytes + bytes / 4).order(ByteOrder.nativeOrder());
  }

  /** Adds what has been put into a buffer. */
  void append(ByteBuffer record) {
    record.flip();
    starts = count + 2 > starts.length ? Arrays.copyOf(starts, 2 * starts.length) : starts;
    starts[count + 1] = starts[count] + record.remaining();
    try {
      while (record.hasRemaining()) {
        file.write(record, starts[count] + record.position());
      }
    } catch (IOException e) {
      throw failure(e);
    }
    count++;
  }

  int count() {
    return count;
  }

  /**
   * Hands on the records from one up to another, each valid until the next. Threads may share it.
   */
  void read(int from, int to, Consumer<ByteBuffer> reader) {
    ByteBuffer record = ByteBuffer.allocate(0);
    for (int k = from; k < to; k++) {
      Workers.checkInterrupt();
      int length = (int) (starts[k + 1] - starts[k]);
      record = cleared(record, length).limit(length);
      try {
        while (record.hasRemaining()) {
          if (file.read(record, starts[k] + record.position()) < 0) {
            throw new IOException("it has been cut short");
          }
        }
      } catch (IOException e) {
        throw failure(e);
      }
      reader.accept(record.flip());
    }
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Takes four bytes more than the array. */
  static void put(ByteBuffer buffer, double[] values) {
    buffer.putInt(values.length).asDoubleBuffer().put(values);
    buffer.position(buffer.position() + Double.BYTES * values.length);
  }

  static void put(ByteBuffer buffer, int[] values) {
    buffer.putInt(values.length).asIntBuffer().put(values);
    buffer.position(buffer.position() + Integer.BYTES * values.length);
  }

  static double[] doubles(ByteBuffer buffer) {
    double[] values = new double[buffer.getInt()];
    buffer.asDoubleBuffer().get(values);
    buffer.position(buffer.position() + Double.BYTES * values.length);
    return values;
  }

  static int[] ints(ByteBuffer buffer) {
    int[] values = new int[buffer.getInt()];
    buffer.asIntBuffer().get(values);
    buffer.position(buffer.position() + Integer.BYTES * values.length);
    return values;
  }
}
