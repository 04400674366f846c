package heavylasso.loss;

import heavylasso.data.RowWeights;
import heavylasso.tuning.LassoTuning;
import java.util.Arrays;
import org.apache.commons.numbers.gamma.LogBeta;

/** The paper's loss with a scale: sigma^2 (nu + 1) / 2 * log(1 + r^2 / (nu sigma^2)). */
public final class StudentLoss implements Loss {

  /** Beyond this nu the squared loss agrees to every digit, and the formulas here overflow. */
  public static final double NORMAL_NU = 1e17;

  /**
   * The values that an automatic nu can take. The likelihood is flat between neighbours. Below the
   * first, a skewed class loses its whole long side.
   */
  private static final double[] NU_GRID = {1.5, 2, 2.5, 3, 4, 5, 7, 10, 15, 30, 100};

  private static final double[] GRID_CONSTANTS =
      Arrays.stream(NU_GRID).map(StudentLoss::devianceConstant).toArray();

  /** The index of the prior's median in the grid. */
  private static final int FIRST_NU_INDEX = 3;

  private static final int FIXED_NU = -1;

  /** A product is folded into the sum before the next factor can overflow it. */
  private static final double LARGEST_PRODUCT = 1e100;

  /** In sigmas. This loss grows so slowly that a held-out residual can count further out. */
  private static final double STUDENT_HELD_OUT_CAP = 1000;

  private final ScaleRule rule;
  private final double nu;
  private final double scale;
  private final int nuIndex;
  private final double nuSigmaSquared;

  private StudentLoss(ScaleRule rule, double nu, double scale, int nuIndex) {
    this.rule = rule;
    this.nu = nu;
    this.scale = scale;
    this.nuIndex = nuIndex;
    nuSigmaSquared = nu * scale * scale;
  }

  /** The loss to start a path with; a nu of NaN is estimated along it. */
  public static Loss initial(double nu, ScaleRule rule) {
    return Double.isNaN(nu)
        ? new StudentLoss(rule, NU_GRID[FIRST_NU_INDEX], rule.initial(), FIRST_NU_INDEX)
        : new StudentLoss(rule, nu, rule.initial(), FIXED_NU);
  }

  /** This loss at another nu, which must be on the grid. A fixed nu stays as it is. */
  public Loss withNu(double reached) {
    return nuIndex == FIXED_NU
        ? this
        : new StudentLoss(rule, reached, scale, Arrays.binarySearch(NU_GRID, reached));
  }

  @Override
  public double scale() {
    return scale;
  }

  @Override
  public double nu() {
    return nu;
  }

  @Override
  public double value(double residual) {
    return scale * scale * (nu + 1) / 2 * Math.log1p(residual * residual / nuSigmaSquared);
  }

  @Override
  public double weight(double residual) {
    return (nu + 1) * scale * scale / (nuSigmaSquared + residual * residual);
  }

  @Override
  public double curvature(double residual) {
    double square = residual * residual;
    return weight(residual) * (nuSigmaSquared - square) / (nuSigmaSquared + square);
  }

  @Override
  public double eStep(double[] residuals, RowWeights weights, double[] scores) {
    double[] shares = weights.shares();
    double top = (nu + 1) * scale * scale;
    for (int i = 0; i < residuals.length; i++) {
      double r = residuals[i];
      scores[i] = shares[i] * top / (nuSigmaSquared + r * r) * r;
    }
    return top / 2 * meanLog(residuals, weights, nuSigmaSquared);
  }

  /**
   * The mean of log(1 + r^2 / (nu sigma^2)). Rows of equal weight share the logarithm of a product.
   */
  private static double meanLog(double[] residuals, RowWeights weights, double nuSigmaSquared) {
    double inverse = 1 / nuSigmaSquared;
    if (!weights.allEqual()) {
      double mean = 0;
      for (int i = 0; i < residuals.length; i++) {
        mean += weights.shares()[i] * log1p(residuals[i] * residuals[i] * inverse);
      }
      return mean;
    }
    // Each chain holds a product less 1, which keeps the digits of tiny terms.
    double sum = 0;
    double even = 0;
    double odd = 0;
    for (int i = 0; i < residuals.length; i += 2) {
      double first = residuals[i] * residuals[i] * inverse;
      double second = i + 1 < residuals.length ? residuals[i + 1] * residuals[i + 1] * inverse : 0;
      even = even * (1 + first) + first;
      odd = odd * (1 + second) + second;
      if (even + odd > LARGEST_PRODUCT) {
        sum += Math.log(1 + even) + Math.log(1 + odd);
        even = 0;
        odd = 0;
      }
    }
    return (sum + Math.log1p(even) + Math.log1p(odd)) / residuals.length;
  }

  /** Math.log is an intrinsic and Math.log1p is not. */
  private static double log1p(double x) {
    return x < SERIES_LIMIT ? x * (1 - x * (0.5 - x / 3)) : Math.log(1 + x);
  }

  @Override
  public double peakScore() {
    return (nu + 1) / (2 * Math.sqrt(nu));
  }

  @Override
  public Loss at(double sigma) {
    return new StudentLoss(rule, nu, sigma, nuIndex);
  }

  @Override
  public Loss fittedTo(Magnitudes sizes) {
    if (nuIndex == FIXED_NU) {
      return new StudentLoss(rule, nu, scaleFor(nu, sizes), FIXED_NU);
    }
    StudentLoss best = atGridIndex(nuIndex, sizes);
    double least = best.posteriorDeviance(sizes);
    for (int direction = -1; direction <= 1 && best.nuIndex == nuIndex; direction += 2) {
      for (int next = nuIndex + direction; next >= 0 && next < NU_GRID.length; next += direction) {
        StudentLoss candidate = best.atGridIndex(next, sizes);
        double deviance = candidate.posteriorDeviance(sizes);
        if (deviance >= least) {
          break;
        }
        best = candidate;
        least = deviance;
      }
    }
    return best;
  }

  private double posteriorDeviance(Magnitudes sizes) {
    double distance = Math.log(nu / LassoTuning.NU_PRIOR_MEDIAN) / LassoTuning.NU_PRIOR_LOG_SD;
    return sizes.count() * meanDeviance(scale, sizes) + distance * distance;
  }

  private StudentLoss atGridIndex(int next, Magnitudes sizes) {
    return new StudentLoss(rule, NU_GRID[next], scaleFor(NU_GRID[next], sizes), next);
  }

  private double scaleFor(double someNu, Magnitudes sizes) {
    return rule.isFixed() ? rule.fixed() : sizes.studentScale(someNu, scale, rule.floor());
  }

  @Override
  public double deviance(double[] residuals, RowWeights weights, Magnitudes sizes) {
    double own = sizes.studentScale(nu, scale, rule.floor());
    return weights.total() * meanDeviance(own, meanLog(residuals, weights, nu * own * own));
  }

  @Override
  public double deviance(Magnitudes sizes) {
    return sizes.count() * meanDeviance(sizes.studentScale(nu, scale, rule.floor()), sizes);
  }

  private double meanDeviance(double sigma, Magnitudes sizes) {
    return meanDeviance(sigma, sizes.meanLog(nu * sigma * sigma));
  }

  private double meanDeviance(double sigma, double meanLog) {
    double constant = nuIndex == FIXED_NU ? devianceConstant(nu) : GRID_CONSTANTS[nuIndex];
    return constant + 2 * Math.log(sigma) + (nu + 1) * meanLog;
  }

  private static double devianceConstant(double nu) {
    return Math.log(nu) + 2 * LogBeta.value(0.5, nu / 2);
  }

  @Override
  public double heldOut(double residual) {
    return value(Math.min(Math.abs(residual), STUDENT_HELD_OUT_CAP * scale));
  }
}
