package heavylasso.stream;

import heavylasso.math.Kernels;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;

/** Rows of attribute values in a spill, so that their text need not be parsed again. */
final class SpilledRows implements AutoCloseable {
  private static final int RECORD_BYTES = 1 << 18;
  private static final int[] DENSE = {};

  private final Spill spill = new Spill();
  private ByteBuffer record = ByteBuffer.allocate(0);
  private int width;
  private long count;

  long count() {
    return count;
  }

  void add(double[] row, double weight) {
    width = row.length;
    count++;
    int bytes = 16 + Double.BYTES * width;
    if (record.remaining() < bytes) {
      flush();
      record = Spill.cleared(record, Math.max(RECORD_BYTES, bytes));
    }
    int filled = 0;
    for (double value : row) {
      filled += value == 0 ? 0 : 1;
    }
    boolean sparse = 2 * filled < width;
    int[] places = sparse ? IntStream.range(0, width).filter(j -> row[j] != 0).toArray() : DENSE;
    Spill.put(record.putDouble(weight), places);
    Spill.put(record, sparse ? Arrays.stream(places).mapToDouble(j -> row[j]).toArray() : row);
  }

  private void flush() {
    if (record.position() > 0) {
      spill.append(record);
      record.clear();
    }
  }

  /** Hands on each row as a new array, with its weight. */
  void forEach(ProgressBar progress, ObjDoubleConsumer<double[]> action) {
    flush();
    progress.startPass(spill.count());
    spill.read(
        0,
        spill.count(),
        bytes -> {
          while (bytes.hasRemaining()) {
            double weight = bytes.getDouble();
            int[] places = Spill.ints(bytes);
            double[] values = Spill.doubles(bytes);
            double[] row = Kernels.sized(values, width);
            for (int k = 0; k < places.length; k++) {
              row[places[k]] = values[k];
            }
            action.accept(row, weight);
          }
          progress.advance(1);
        });
  }

  @Override
  public void close() {
    spill.close();
  }
}
