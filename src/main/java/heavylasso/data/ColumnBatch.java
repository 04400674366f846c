package heavylasso.data;

import heavylasso.math.Kernels;
import heavylasso.math.Workers;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Multiplies columns by a few vectors, gathering dense columns four at a time. */
final class ColumnBatch {
  private final double[][] vectors;
  private final double[][] outs;
  private final double[][] four = new double[4][];
  private final int[] places = new int[4];
  private final double[] products = new double[8];
  private double @Nullable [] sums;
  private int waiting;

  ColumnBatch(double[][] vectors, double[][] outs) {
    this.vectors = vectors;
    this.outs = outs;
  }

  void multiply(Design design, int[] which, int from, int to) {
    Workers.checkInterrupt();
    for (int k = from; k < to; k++) {
      Column column = design.column(which[k]);
      if (column instanceof DenseColumn) {
        four[waiting] = column.values();
        places[waiting++] = k;
        if (waiting == 4) {
          flush();
        }
      } else {
        double[] totals = sums();
        for (int v = 0; v < vectors.length; v++) {
          outs[v][k] = column.dot(vectors[v]) - design.shift(which[k]) * totals[v];
        }
      }
    }
    if (waiting > 0) {
      // One kernel for every column keeps a product the same however the work is split.
      Arrays.fill(four, waiting, 4, four[0]);
      flush();
    }
  }

  private double[] sums() {
    if (sums == null) {
      sums = Arrays.stream(vectors).mapToDouble(Kernels::sum).toArray();
    }
    return sums;
  }

  private void flush() {
    Workers.checkInterrupt();
    for (int v = 0; v < vectors.length; v += 2) {
      boolean pair = v + 1 < vectors.length;
      if (pair) {
        Kernels.dotFourByTwo(four, vectors[v], vectors[v + 1], products);
      } else {
        Kernels.dotFour(four, vectors[v], products);
      }
      for (int lane = 0; lane < waiting; lane++) {
        outs[v][places[lane]] = products[lane];
        if (pair) {
          outs[v + 1][places[lane]] = products[4 + lane];
        }
      }
    }
    waiting = 0;
  }
}
