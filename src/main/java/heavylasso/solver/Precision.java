package heavylasso.solver;

import heavylasso.loss.Loss;

/**
 * How near to optimal a point must be, and how many iterations it may take.
 *
 * @param rough whether the point only serves to compare lambdas. It may then be as far off as the
 *     optimum of a lambda that differs by one percent, at the default tolerance.
 */
public record Precision(double tolerance, int maxIterations, boolean rough) {

  /** The violation that rounding alone leaves, relative to a typical score. */
  private static final double ROUNDING = 1e-13;

  /** The violation may be this times tolerance times lambda: by default, one percent of lambda. */
  private static final double LAMBDA_MULTIPLE = 100;

  /** A lambda below this share of a typical score is as good as 0, and asks for no more. */
  private static final double MIN_REFERENCE = 1e-4;

  /** The violation that is accepted. It stays well below lambda, or lambda would mean nothing. */
  public double allowedViolation(Loss loss, double lambda) {
    double typical = loss.typicalScore();
    double reference =
        Math.min(LAMBDA_MULTIPLE * lambda, rough ? LAMBDA_MULTIPLE * typical : typical);
    // Residuals carry the rounding error of a response whose spread is 1.
    double floor = ROUNDING * typical / Math.min(1, loss.scale());
    return Math.max(tolerance * Math.max(reference, MIN_REFERENCE * typical), floor);
  }

  /** For a point that becomes the model, with the tolerance divided by a factor. */
  public Precision exact(double factor) {
    return new Precision(tolerance / factor, maxIterations, false);
  }
}
