package heavylasso.loss;

import heavylasso.data.RowWeights;
import heavylasso.tuning.PoolingTuning;
import heavylasso.tuning.SplineTuning;

/**
 * Student noise, whose working weight is the paper's E-step: (nu + 1) / (nu + (y - eta)^2 /
 * sigma^2).
 *
 * @param allowsMisfit whether sigma is a winsorised mean absolute residual, and nu has a floor.
 *     Much of the error of curves on a real table is lack of fit, which the most likely sigma and
 *     nu would discount.
 */
public record StudentFamily(double nu, double scale, boolean estimatesNu, boolean allowsMisfit)
    implements Family {
  /** A nu of NaN is estimated. */
  public static Family of(double nu) {
    return new StudentFamily(
        Double.isNaN(nu) ? SplineTuning.MIN_NU : nu, 1, Double.isNaN(nu), true);
  }

  @Override
  public double weight(double y, double eta) {
    double z = (y - eta) / scale;
    return (nu + 1) / (nu + z * z);
  }

  @Override
  public double response(double y, double eta) {
    return y;
  }

  @Override
  public Family fittedTo(double[] sizes, double[] counts) {
    double sigma =
        allowsMisfit
            ? Math.max(SplineTuning.MIN_SCALE, Magnitudes.winsorizedScale(sizes, counts))
            : Double.NaN;
    Loss likeliest =
        StudentLoss.initial(
                estimatesNu ? Double.NaN : nu, new ScaleRule(sigma, SplineTuning.MIN_SCALE))
            .fittedTo(Magnitudes.of(sizes, new RowWeights(counts)));
    return new StudentFamily(
        Math.max(estimatesNu && allowsMisfit ? SplineTuning.MIN_NU : 0, likeliest.nu()),
        likeliest.scale(),
        estimatesNu,
        allowsMisfit);
  }

  @Override
  public Family convex() {
    return new HuberWeights(this);
  }

  /**
   * Huber's weights at the same scale: min(1, c sigma / |y - eta|). Student's would discount all
   * rows of a cell with a large effect. With these in the fits of tables, {@code life_expectancy}
   * has 0.82 times the error, and {@code electricity} 0.90 times.
   */
  private record HuberWeights(Family student) implements Family {
    @Override
    public double weight(double y, double eta) {
      return Math.min(1, PoolingTuning.HUBER_THRESHOLD * scale() / Math.abs(y - eta));
    }

    @Override
    public double response(double y, double eta) {
      return y;
    }

    @Override
    public double scale() {
      return student.scale();
    }

    @Override
    public double nu() {
      return student.nu();
    }

    @Override
    public Family fittedTo(double[] sizes, double[] counts) {
      return student.fittedTo(sizes, counts);
    }

    @Override
    public double heldOutLoss(double actual, double predicted, double unit) {
      return student.heldOutLoss(actual, predicted, unit);
    }
  }

  /** Half the absolute error, since the difference of two finite numbers can overflow. */
  @Override
  public double heldOutLoss(double actual, double predicted, double unit) {
    return Math.abs(actual / 2 - predicted / 2);
  }
}
