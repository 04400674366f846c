package heavylasso.loss;

/**
 * Where sigma comes from.
 *
 * @param fixed the user's sigma, or NaN to estimate it
 * @param floor the least that an estimate may be, so that an exact fit has a finite likelihood
 */
public record ScaleRule(double fixed, double floor) {

  public boolean isFixed() {
    return !Double.isNaN(fixed);
  }

  /** The sigma to start from: the response is standardised to a spread of 1. */
  public double initial() {
    return isFixed() ? fixed : 1;
  }

  /** The fixed sigma, or else a robust one that equals the standard deviation of normal noise. */
  double robust(Magnitudes sizes) {
    return isFixed() ? fixed : sizes.robustScale(floor);
  }
}
