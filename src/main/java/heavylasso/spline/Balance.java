package heavylasso.spline;

import heavylasso.form.Product;
import heavylasso.loss.MeanFamily;
import heavylasso.math.Interval;
import heavylasso.math.Kernels;
import heavylasso.math.Limits;
import heavylasso.table.Feature;
import heavylasso.tuning.OutcomeTuning;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Bailey's (1963) balance: the predictions of the training rows add up to their total, and nearly
 * so for each label that holds much of it. Shrinkage, and any link but the canonical one, would
 * leave them off. With the surface fixed, it is a small lasso in the indicators x_j of those
 * labels, whose condition is
 *
 * <pre>|sum_i x_ij (y_i - mu_i)| &lt;= tolerance sum_i x_ij y_i</pre>
 *
 * <p>Of two labels of a class, the total is that of the rarer.
 */
record Balance(Rows rows, Basis basis, OutcomeResponse scaled, MeanFamily family) {
  private static final int PASSES = 4;
  private static final int SWEEPS = 200;

  /** The flag says whether labels may get terms that they do not have. */
  Surface of(Surface surface, RowSubset sample, boolean addsTerms) {
    boolean countsZeros = scaled.scale.isChance() && sample.mean(i -> scaled.target[i]) > 0.5;
    List<Product> labels = addsTerms ? large(sample, countsZeros) : List.of();
    List<Product> groups = Stream.concat(Stream.of(Product.ONE), labels.stream()).toList();
    double[] shifts = new double[groups.size()];
    double tolerance = OutcomeTuning.LABEL_TOLERANCE;
    for (int pass = 0; pass < PASSES; pass++) {
      double[][] sums = sums(shifted(surface, groups, shifts), groups, countsZeros);
      double[] step = step(sums, shifts, tolerance);
      // Where labels are many and events few, a balance for each would fit noise.
      while (pass == 0
          && gain(sums, step) - gain(sums, step(sums, shifts, Limits.FARTHEST))
              > OutcomeTuning.MAX_BALANCE_COST * sums[groups.size() + 2][0]) {
        tolerance *= 1.5;
        step = step(sums, shifts, tolerance);
      }
      double longest = Arrays.stream(step).map(Math::abs).max().orElse(0);
      Kernels.addScaled(shifts, Math.min(1, 1 / longest), step, 0, step.length);
      if (longest < OutcomeTuning.LABEL_TOLERANCE) {
        break;
      }
    }
    return shifted(surface, groups, shifts);
  }

  /**
   * The indicators of the labels that hold much of the total. Of just two, one column stands for
   * both.
   */
  private List<Product> large(RowSubset sample, boolean countsZeros) {
    double[] parts =
        IntStream.range(0, scaled.target.length)
            .mapToDouble(
                i -> sample.shares()[i] * (countsZeros ? 1 - scaled.target[i] : scaled.target[i]))
            .toArray();
    return basis.features().stream()
        .filter(
            some -> some.role() == Feature.Role.LABEL && basis.binned(some.column()).segments() > 0)
        .flatMap(
            some ->
                Stream.of(true, false)
                    .limit(some.attribute().labels().size() == 2 ? 2 : 1)
                    .map(basis.binned(some.column())::linear))
        .map(Product.ONE::times)
        .filter(
            label ->
                Kernels.dot(basis.values(label), parts)
                    > OutcomeTuning.LARGE_LABEL * Kernels.sum(parts))
        .sorted(Comparator.comparing(label -> !label.hinges().get(0).rises()))
        .limit(OutcomeTuning.MAX_BALANCED_LABELS)
        .toList();
  }

  private static Surface shifted(Surface surface, List<Product> groups, double[] shifts) {
    Map<Product, Double> terms = new LinkedHashMap<>(surface.terms());
    IntStream.range(1, shifts.length)
        .filter(j -> shifts[j] != 0)
        .forEach(j -> terms.merge(groups.get(j), shifts[j], Double::sum));
    return new Surface(surface.intercept() + shifts[0], terms, surface.tables());
  }

  /** The rows of X' diag(mu') X, and then X'(y - mu), the totals, and the deviance. */
  private double[][] sums(Surface surface, List<Product> groups, boolean countsZeros) {
    int size = groups.size();
    MeanFamily own = family;
    Interval clamp = scaled.clamp();
    return rows.sum(
        (some, sums) -> {
          double[] fitted = surface.at(some.table);
          double[][] x =
              groups.stream().map(group -> group.at(some.table, 1)).toArray(double[][]::new);
          double[][] values = new double[3][fitted.length];
          for (int i = 0; i < fitted.length; i++) {
            double y = some.response[i];
            double mean =
                own.mean(
                    clamp.nearest(fitted[i]) + (some.offsets.length == 0 ? 0 : some.offsets[i]));
            values[0][i] = some.counts[i] * own.slope(mean);
            values[1][i] = some.counts[i] * (y - mean);
            values[2][i] = some.counts[i] * (countsZeros ? 1 - y : y);
            sums[size + 2][0] += some.counts[i] * own.deviance(y, mean);
          }
          for (int j = 0; j < size; j++) {
            double[] first = x[j];
            double[] weighted =
                IntStream.range(0, first.length)
                    .mapToDouble(i -> first[i] * values[0][i])
                    .toArray();
            Kernels.addScaled(sums[j], 1, Kernels.dots(List.of(x), weighted), 0, size);
            sums[size][j] += Kernels.dot(first, values[1]);
            sums[size + 1][j] += Kernels.dot(first, values[2]);
          }
        },
        IntStream.generate(() -> size).limit(size + 3L).toArray());
  }

  /** A Newton step, by soft-thresholding. The first group is all rows, and has no tolerance. */
  private static double[] step(double[][] sums, double[] shifts, double tolerance) {
    int size = shifts.length;
    double[] step = new double[size];
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int j = size - 1; j >= 0; j--) {
        double curvature = Math.max(Limits.TIE, sums[j][j]);
        double pull =
            sums[size][j] - Kernels.dot(sums[j], step) + curvature * (shifts[j] + step[j]);
        step[j] =
            Math.signum(pull)
                    * Math.max(0, Math.abs(pull) - (j == 0 ? 0 : tolerance * sums[size + 1][j]))
                    / curvature
                - shifts[j];
      }
    }
    return step;
  }

  /** The deviance that a step saves. If it only fits noise, new rows lose about as much. */
  private static double gain(double[][] sums, double[] step) {
    return Kernels.dot(step, Kernels.dots(List.of(sums).subList(0, step.length), step));
  }
}
