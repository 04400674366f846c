package heavylasso.path;

import heavylasso.data.Design;
import heavylasso.math.Limits;
import heavylasso.math.Quantiles;
import heavylasso.solver.Coefficients;
import heavylasso.solver.Problem;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A way out of a local minimum. A loss that ignores distant rows also ignores a column that would
 * explain them, such as a rare label with a huge effect, and no small step ever finds it.
 */
final class Leap {

  /** Rows this far out have lost their pull on the fit. */
  static final double FAR_SIGMAS = 5;

  /** Under three of them cannot stand out from chance, and are not worth a pass. */
  private static final double FEWEST_FAR_ROWS = 2.5;

  /** How far above the largest of so many chance correlations a column must stand. */
  private static final double CLEARLY = 1;

  private final Problem problem;

  Leap(Problem problem) {
    this.problem = problem;
  }

  /**
   * The coefficients after a leap along the column that best explains the outliers, if any does.
   */
  @Nullable Coefficients from(Point point, double[] residuals) {
    Design design = problem.design();
    double[] shares = design.weights().shares();
    double far = FAR_SIGMAS * point.loss().scale();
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
    if (farShare * problem.count() < FEWEST_FAR_ROWS || columns.length == 0) {
      return null;
    }
    double[] pulls = new double[columns.length];
    design.dots(columns, columns.length, signs, pulls);
    int best = 0;
    for (int k = 1; k < pulls.length; k++) {
      best = Math.abs(pulls[k]) > Math.abs(pulls[best]) * (1 + Limits.TIE) ? k : best;
    }
    double chance = Math.sqrt(farShare / problem.count());
    boolean clear =
        Math.abs(pulls[best]) > chance * (Math.sqrt(2 * Math.log(2.0 * columns.length)) + CLEARLY);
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
