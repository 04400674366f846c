package heavylasso.weka.scheme;

import heavylasso.data.Workers;
import heavylasso.model.Row;
import heavylasso.model.RowSummary;
import heavylasso.report.Table;
import heavylasso.weka.encode.InstanceRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import weka.core.Instance;
import weka.core.Instances;

/** How each of the caller's rows fits the model that was trained on them. */
public final class RowFits {
  private static final int WORST = 100;
  private static final int SAMPLE = 500;

  private final Instances data;
  private final Errors errors;
  private final double[] fitted;
  private final BitSet setAside = new BitSet();

  /**
   * How a model judges its errors.
   *
   * @param error of an actual and a fitted value, on the scale on which the class was fitted
   * @param sigma the size of an ordinary one
   * @param weight how much a row with a given one counts
   */
  public record Errors(DoubleBinaryOperator error, double sigma, DoubleUnaryOperator weight) {

    /** For a class that is fitted in its own units. */
    public Errors(double sigma, DoubleUnaryOperator weight) {
      this((actual, fitted) -> actual - fitted, sigma, weight);
    }
  }

  /** Predicts every row. */
  public RowFits(Instances data, ToDoubleFunction<Row> model, Errors errors, int... rowsSetAside) {
    this.data = data;
    this.errors = errors;
    fitted = new double[data.size()];
    for (int i = 0; i < fitted.length; i++) {
      Workers.checkInterrupt();
      fitted[i] = predictionOrNaN(model, data.get(i));
    }
    Arrays.stream(rowsSetAside).forEach(setAside::set);
  }

  /** A row that took no part in the fit may hold anything, even infinity. */
  private static double predictionOrNaN(ToDoubleFunction<Row> model, Instance row) {
    try {
      return model.applyAsDouble(new InstanceRow(row));
    } catch (IllegalArgumentException infinite) {
      return Double.NaN;
    }
  }

  /** The prediction; NaN if the row was left out and cannot be predicted. */
  public double fitted(int row) {
    return fitted[row];
  }

  /** NaN for a row without a class. */
  public double residual(int row) {
    return data.get(row).classValue() - fitted[row];
  }

  /** How much the row has counted, from 1 down to 0 for one that was set aside. */
  public double weight(int row) {
    return setAside.get(row) ? 0 : errors.weight.applyAsDouble(error(row));
  }

  private double error(int row) {
    return errors.error.applyAsDouble(data.get(row).classValue(), fitted[row]);
  }

  /** Whether it lies over so many sigmas off. Up to the usual number, one set aside always does. */
  public boolean isOutlier(int row, double sigmas) {
    return Math.abs(error(row)) > sigmas * errors.sigma
        || (setAside.get(row) && sigmas <= RowSummary.OUTLIER_SIGMAS);
  }

  /** Whether the fit has learned from a row. */
  public boolean isTrusted(int row) {
    return data.get(row).weight() > 0 && !Double.isNaN(residual(row)) && !setAside.get(row);
  }

  /** Each row's number, class, fit, residual and weight. */
  public Table table() {
    return new Table(
        List.of("row", "actual", "fitted", "residual", "weight"),
        fitted.length,
        i -> new double[] {i + 1, data.get(i).classValue(), fitted[i], residual(i), weight(i)});
  }

  /** The worst rows and an even sample of the others. */
  public RowSummary summary() {
    double[] sizes = new double[data.size()];
    PriorityQueue<Integer> worst = new PriorityQueue<>(Comparator.comparingDouble(i -> sizes[i]));
    int[] used = new int[sizes.length];
    int count = 0;
    int outliers = 0;
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] = Math.abs(error(i));
      if (data.get(i).weight() > 0 && !Double.isNaN(sizes[i])) {
        used[count++] = i;
        outliers += isOutlier(i, RowSummary.OUTLIER_SIGMAS) ? 1 : 0;
        if (worst.size() < WORST || sizes[i] > sizes[worst.element()]) {
          worst.add(i);
        }
        if (worst.size() > WORST) {
          worst.remove();
        }
      }
    }
    Set<Integer> picked = new LinkedHashSet<>();
    worst.stream()
        .sorted(Comparator.<Integer>comparingDouble(i -> -sizes[i]).thenComparing(i -> i))
        .forEach(picked::add);
    for (long k = 0; k < SAMPLE; k++) {
      picked.add(used[(int) (k * count / SAMPLE)]);
    }
    List<RowSummary.Shown> shown = new ArrayList<>();
    for (int i : picked) {
      shown.add(
          new RowSummary.Shown(
              i + 1, RowSummary.compact(fitted(i)), residual(i), (float) weight(i)));
    }
    return new RowSummary(count, outliers, setAside.cardinality(), shown);
  }
}
