package heavylasso.spline;

/** What lambda is multiplied by for a term. A bend in one attribute pays 1. */
final class Prices {

  /** A plain line is the likeliest shape, and there are far fewer lines than bends. */
  static final double LINE = 0.6;

  /** For each further attribute in a term. */
  private static final double PRODUCT = 1.2;

  /** Jumps could trace any curve as a staircase, and are to enter only where there is a step. */
  private static final double JUMP = 1.5;

  /** The standard deviation of a line over an even spread of values. */
  private static final double USUAL_DEVIATION = 0.3;

  /** The least price of thinness, which is that of a column half of 0 and half of 1. */
  static final double LEAST_OF_THINNESS = ofThinness(0.5);

  private Prices() {}

  static double ofShape(int order, boolean withJump) {
    return Math.pow(PRODUCT, order - 1) * (withJump ? JUMP : 1);
  }

  /** A term that few rows carry moves them far for its standardised size, and so pays more. */
  static double ofThinness(double deviation) {
    return Math.sqrt(Math.sqrt(USUAL_DEVIATION / deviation));
  }
}
