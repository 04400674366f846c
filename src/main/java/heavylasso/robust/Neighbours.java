package heavylasso.robust;

import heavylasso.data.Column;
import heavylasso.data.Dataset;
import heavylasso.data.RowWeights;
import heavylasso.math.Cholesky;
import heavylasso.math.Kernels;
import heavylasso.math.Order;
import heavylasso.math.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A few columns, standardised, and what they say about each other. */
final class Neighbours {
  /** A cell is predicted from at most so many others. */
  private static final int MOST = 4;

  /** So many rows measure a correlation well enough. */
  private static final int SAMPLE = 2000;

  /** Keeps the weights of nearly equal neighbours small, as a share of their variance. */
  private static final double RIDGE = 0.01;

  private final List<Mending> columns;
  private final double[][] values;
  private final double[] counts;

  @SuppressWarnings("ArrayRecordComponent")
  private record Moments(double count, double[] means, double[][] covariance) {
    double squaredCorrelation(int a, int b) {
      return covariance[a][b] * covariance[a][b] / (covariance[a][a] * covariance[b][b]);
    }

    Cholesky factor(int[] places, IntToDoubleFunction ridge) {
      double[][] part = new double[places.length][];
      for (int a = 0; a < places.length; a++) {
        double[] row = covariance[places[a]];
        part[a] = Kernels.gather(row, places);
        part[a][a] += ridge.applyAsDouble(places[a]);
      }
      return new Cholesky(part);
    }
  }

  /** Copies the mendings' columns. */
  Neighbours(Dataset data, List<Mending> columns) {
    this.columns = columns;
    counts = data.weights();
    values = new double[columns.size()][];
    Arrays.setAll(values, place -> standardized(data, columns.get(place)));
  }

  private static double[] standardized(Dataset data, Mending mending) {
    Workers.checkInterrupt();
    double[] x = new double[data.rows()];
    data.columns()[mending.column()].addTo(x, 1);
    for (int i = 0; i < x.length; i++) {
      x[i] = Math.max(-Spread.FAR, Math.min(Spread.FAR, mending.standardized(x[i])));
    }
    return x;
  }

  private Moments moments(BitSet leftOut) {
    int stride = 1 + (counts.length - 1) / SAMPLE;
    int[] usable = Order.where(counts.length, i -> !leftOut.get(i));
    int[] rows =
        IntStream.range(0, usable.length)
            .filter(k -> k % stride == 0)
            .map(k -> usable[k])
            .toArray();
    RowWeights weights = new RowWeights(Kernels.gather(counts, rows));
    double[] roots = Arrays.stream(weights.shares()).map(Math::sqrt).toArray();
    double[] means = new double[values.length];
    double[][] centred = new double[values.length][rows.length];
    double[][] covariance = new double[values.length][values.length];
    for (int a = 0; a < values.length; a++) {
      double[] x = centred[a];
      for (int k = 0; k < rows.length; k++) {
        x[k] = values[a][rows[k]];
      }
      means[a] = Kernels.dot(x, weights.shares());
      for (int k = 0; k < rows.length; k++) {
        x[k] = (x[k] - means[a]) * roots[k];
      }
      for (int b = 0; b <= a; b++) {
        covariance[a][b] = Kernels.dot(x, centred[b]);
        covariance[b][a] = covariance[a][b];
      }
    }
    return new Moments(weights.total(), means, covariance);
  }

  /** The mendings with their neighbours, learned from the rows that are not left out. */
  List<Mending> mendings(BitSet leftOut) {
    Moments moments = moments(leftOut);
    return IntStream.range(0, values.length).mapToObj(place -> regress(place, moments)).toList();
  }

  /** On the columns most correlated with this one, as far as chance would not have made them so. */
  private Mending regress(int place, Moments moments) {
    double least = -Math.expm1(-2 * Chance.needed(values.length) / moments.count);
    double[] keys = new double[values.length];
    Arrays.setAll(
        keys,
        b ->
            b != place && moments.squaredCorrelation(place, b) > least
                ? -moments.squaredCorrelation(place, b)
                : 0);
    int[] chosen =
        Arrays.stream(Order.ascending(keys)).filter(b -> keys[b] < 0).limit(MOST).toArray();
    double[] weights =
        Arrays.stream(chosen).mapToDouble(b -> moments.covariance[place][b]).toArray();
    moments.factor(chosen, b -> RIDGE * moments.covariance[b][b]).solve(weights);
    List<Mending.Neighbour> neighbours = new ArrayList<>();
    double offset = moments.means[place];
    for (int k = 0; k < chosen.length; k++) {
      neighbours.add(new Mending.Neighbour(chosen[k], weights[k]));
      offset -= weights[k] * moments.means[chosen[k]];
    }
    return columns.get(place).with(offset, neighbours);
  }

  /**
   * Puts what is expected in the place of each wild cell, so that its row is judged by the rest.
   */
  void fillWildCells(Dataset data) {
    List<Mending> mendings = mendings(new BitSet());
    for (int place = 0; place < values.length; place++) {
      Mending mending = mendings.get(place);
      Column column = data.columns()[mending.column()];
      for (int k = 0; k < column.values().length; k++) {
        int row = column.row(k);
        if (mending.isWild(column.values()[k])) {
          values[place][row] = mending.standardized(mending.expected(mendings, data, row));
        }
      }
    }
  }

  /** Each row's squared Mahalanobis distance, per column, from the rows that are not left out. */
  double[] distances(BitSet leftOut, double ridge) {
    Moments moments = moments(leftOut);
    Cholesky factor = moments.factor(IntStream.range(0, values.length).toArray(), place -> ridge);
    double[] squares = new double[counts.length];
    double[] row = new double[values.length];
    for (int i = 0; i < squares.length && row.length > 0; i++) {
      Workers.checkInterrupt();
      for (int place = 0; place < row.length; place++) {
        row[place] = values[place][i] - moments.means[place];
      }
      factor.forwardSubstitute(row);
      squares[i] = Kernels.dot(row, row) / row.length;
    }
    return squares;
  }
}
