package heavylasso.loss;

import heavylasso.math.Interval;
import heavylasso.math.Limits;
import heavylasso.tuning.SplineTuning;

/**
 * Normal noise, which gives least squares: every working weight is 1.
 *
 * @param limits of the class. A prediction is held within them, so an eta beyond the limit at which
 *     a row lies is no error.
 */
public record SquaredFamily(double scale, Interval limits) implements Family {
  public static final Family UNLIMITED = new SquaredFamily(1, Interval.ALL);

  @Override
  public Family within(Interval others) {
    return new SquaredFamily(scale, others);
  }

  @Override
  public double weight(double y, double eta) {
    return 1;
  }

  @Override
  public double response(double y, double eta) {
    return limits.nearest(eta) == y ? eta : y;
  }

  @Override
  public double nu() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public Family fittedTo(double[] sizes, double[] counts) {
    return new SquaredFamily(
        Math.max(SplineTuning.MIN_SCALE, Magnitudes.winsorizedScale(sizes, counts)), limits);
  }

  @Override
  public double heldOutLoss(double actual, double predicted, double unit) {
    double half = Math.abs(actual / 2 - predicted / 2);
    return Limits.bounded(half / unit) * half;
  }
}
