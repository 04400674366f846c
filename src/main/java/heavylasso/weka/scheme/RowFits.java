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
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import weka.core.Instance;
import weka.core.Instances;

/** How each of the caller's rows fits the model that was trained on them. */
public final class RowFits {
  private static final int WORST = 100;
  private static final int SAMPLE = 500;

  private final Instances data;
  private final double sigma;
  private final DoubleUnaryOperator weightOfResidual;
  private final double[] fitted;
  private final BitSet setAside = new BitSet();

  /** Predicts every row. Sigma is the size of an ordinary error. */
  public RowFits(
      Instances data,
      ToDoubleFunction<Row> model,
      double sigma,
      DoubleUnaryOperator weightOfResidual,
      int... rowsSetAside) {
    this.data = data;
    this.sigma = sigma;
    this.weightOfResidual = weightOfResidual;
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
    return setAside.get(row) ? 0 : weightOfResidual.applyAsDouble(residual(row));
  }

  /** Whether it lies over so many sigmas off. Up to the usual number, one set aside always does. */
  public boolean isOutlier(int row, double sigmas) {
    return Math.abs(residual(row)) > sigmas * sigma
        || (setAside.get(row) && sigmas <= RowSummary.OUTLIER_SIGMAS);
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
      sizes[i] = Math.abs(residual(i));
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
