package heavylasso.model;

import heavylasso.data.RowWeights;
import heavylasso.math.Kernels;
import heavylasso.math.Order;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * How predicted means or chances bear out on unseen rows.
 *
 * @param bins of about equal weight, by rising prediction
 * @param deviance over that of guessing the mean
 * @param auc for chances, how often a row with the event is ranked above one without; NaN otherwise
 * @param confusion for chances, the weight of the rows without the event that are predicted so and
 *     otherwise, and then the same for those with it
 */
public record Calibration(List<Bin> bins, double deviance, double auc, List<Double> confusion) {
  private static final int MAX_BINS = 10;

  /** So that no bin gives a row away. */
  private static final int MIN_BIN_ROWS = 10;

  /** The means of some rows, and the standard error of the actual one. */
  public record Bin(double weight, double predicted, double actual, double error) {}

  /** From values in some unit. Those of a chance are 0 or 1. */
  public static Calibration of(
      double[] actual,
      double[] predicted,
      double[] weights,
      double unit,
      boolean isChance,
      double deviance) {
    int[] order = Order.ascending(predicted);
    int count = Math.max(1, Math.min(MAX_BINS, order.length / MIN_BIN_ROWS));
    List<Bin> bins = new ArrayList<>();
    for (int bin = 1, from = 0; from < order.length; bin++) {
      int to = Math.max(from + 1, (int) Math.min(order.length, (long) bin * order.length / count));
      while (to < order.length
          && (predicted[order[to]] == predicted[order[to - 1]]
              || order.length - to < MIN_BIN_ROWS)) {
        to++;
      }
      if (to - from >= MIN_BIN_ROWS || to == order.length) {
        bins.add(bin(Arrays.copyOfRange(order, from, to), actual, predicted, weights, unit));
        from = to;
      }
    }
    double[] cells = new double[isChance ? 4 : 0];
    for (int i = 0; i < order.length && isChance; i++) {
      cells[2 * (int) actual[i] + (predicted[i] > 0.5 ? 1 : 0)] += weights[i];
    }
    return new Calibration(
        bins,
        deviance,
        isChance ? auc(order, actual, predicted, weights) : Double.NaN,
        Arrays.stream(cells).boxed().toList());
  }

  private static Bin bin(
      int[] rows, double[] actual, double[] predicted, double[] weights, double unit) {
    double[] own = Kernels.gather(weights, rows);
    double[] shares = new RowWeights(own).shares();
    double[] values = Kernels.gather(actual, rows);
    double mean = Kernels.dot(values, shares);
    return new Bin(
        Kernels.sum(own),
        unit * Kernels.dot(Kernels.gather(predicted, rows), shares),
        unit * mean,
        unit * Math.sqrt(Kernels.weightedSquares(values, shares, mean) / Kernels.sum(own)));
  }

  /** The Mann-Whitney statistic, in which a tie counts half. */
  private static double auc(int[] order, double[] actual, double[] predicted, double[] weights) {
    double[] below = new double[2];
    double wins = 0;
    for (int from = 0, to = 0; from < order.length; from = to) {
      double[] tied = new double[2];
      for (; to < order.length && predicted[order[to]] == predicted[order[from]]; to++) {
        tied[(int) actual[order[to]]] += weights[order[to]];
      }
      wins += tied[1] * (below[0] + tied[0] / 2);
      Kernels.addScaled(below, 1, tied, 0, 2);
    }
    return wins / (below[0] * below[1]);
  }

  public double weight() {
    return bins.stream().mapToDouble(Bin::weight).sum();
  }

  public double total(ToDoubleFunction<Bin> mean) {
    return bins.stream().mapToDouble(bin -> bin.weight * mean.applyAsDouble(bin)).sum();
  }

  public void write(FieldWriter out) {
    out.list(
        bins,
        bin -> out.number(bin.weight).number(bin.predicted).number(bin.actual).number(bin.error));
    out.number(deviance).number(auc).list(confusion, out::number);
  }

  public static Calibration read(FieldReader in) {
    return new Calibration(
        in.list(() -> new Bin(in.number(), in.number(), in.number(), in.number())),
        in.number(),
        in.number(),
        in.list(in::number));
  }
}
