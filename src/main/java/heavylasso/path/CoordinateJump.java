package heavylasso.path;

import heavylasso.data.Design;
import heavylasso.math.Limits;
import heavylasso.math.Quantiles;
import heavylasso.solver.Coefficients;
import heavylasso.solver.Problem;
import heavylasso.tuning.LassoTuning;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An escape from a local minimum of a redescending loss. Such a loss ignores distant rows, and so
 * has no gradient along a column that would explain them, such as a rare label with a huge effect.
 * This picks the column most associated with the signs of the outliers, and fits it by least
 * absolute deviations.
 */
final class CoordinateJump {

  private final Problem problem;

  CoordinateJump(Problem problem) {
    this.problem = problem;
  }

  /** The coefficients after the jump; null if no column stands out from chance. */
  @Nullable Coefficients from(Point point, double[] residuals) {
    Design design = problem.design();
    double[] shares = design.weights().shares();
    double far = LassoTuning.OUTLIER_SIGMAS * point.loss().scale();
    double[] signs = new double[residuals.length];
    double farShare = 0;
    for (int i = 0; i < signs.length; i++) {
      signs[i] = Math.abs(residuals[i]) > far ? Math.copySign(shares[i], residuals[i]) : 0;
      farShare += Math.abs(signs[i]);
    }
    int[] columns =
        IntStream.range(0, design.predictors())
            .filter(j -> !problem.penalty().isExcluded(j))
            .toArray();
    if (farShare * problem.sampleSize() < LassoTuning.ESCAPE_MIN_ROWS || columns.length == 0) {
      return null;
    }
    double[] associations = new double[columns.length];
    design.dots(columns, columns.length, signs, associations);
    int best = 0;
    for (int k = 1; k < associations.length; k++) {
      best = Math.abs(associations[k]) > Math.abs(associations[best]) * (1 + Limits.TIE) ? k : best;
    }
    double nullStandardError = Math.sqrt(farShare / problem.sampleSize());
    boolean clear =
        Math.abs(associations[best])
            > nullStandardError
                * (Math.sqrt(2 * Math.log(2.0 * columns.length)) + LassoTuning.ESCAPE_MARGIN);
    return clear ? alongColumn(point.coefficients(), columns[best], residuals) : null;
  }

  /** Least absolute deviations on one column, which leaves the rows at its median as they are. */
  private @Nullable Coefficients alongColumn(Coefficients start, int j, double[] residuals) {
    Design design = problem.design();
    double[] shares = design.weights().shares();
    double[] x = new double[residuals.length];
    design.combine(new int[] {j}, new double[] {1}, 1, x);
    int intercept = design.predictors();
    double centre = problem.penalty().isExcluded(intercept) ? 0 : Quantiles.median(x, shares);
    int[] moved =
        IntStream.range(0, x.length).filter(i -> Math.abs(x[i] - centre) > Limits.TIE).toArray();
    if (moved.length == 0) {
      return null;
    }
    double step =
        Quantiles.median(
            Arrays.stream(moved).mapToDouble(i -> residuals[i] / (x[i] - centre)).toArray(),
            Arrays.stream(moved).mapToDouble(i -> shares[i] * Math.abs(x[i] - centre)).toArray());
    boolean allowed = start.of(j) + step >= 0 || !problem.penalty().isNonNegative(j);
    return allowed ? start.plus(j, step).plus(intercept, -step * centre) : null;
  }
}
