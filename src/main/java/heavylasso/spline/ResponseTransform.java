package heavylasso.spline;

import heavylasso.Transform;

/**
 * The Box-Cox transform, of power 1, 1/2 or 0, under which the response is fitted.
 *
 * @param kind never automatic
 * @param offset added before the logarithm, so that a response of 0 has one
 */
public record ResponseTransform(Transform kind, double offset) {

  static final ResponseTransform IDENTITY = new ResponseTransform(Transform.NONE, 0);

  /** The transform as a power of the class, with 0 for the logarithm. */
  public double power() {
    return kind == Transform.LOG ? 0 : kind == Transform.SQRT ? 0.5 : 1;
  }

  /** Minus infinity for a value that has no root or logarithm. */
  public double apply(double value) {
    return switch (kind) {
      case SQRT -> value < 0 ? Double.NEGATIVE_INFINITY : Math.sqrt(value);
      case LOG -> Math.log(Math.max(0, value + offset));
      default -> value;
    };
  }

  /** The residual on this scale. A value that is not on it counts as its mirror image would. */
  public double residual(double actual, double fitted) {
    double residual = apply(actual) - apply(fitted);
    return residual == Double.NEGATIVE_INFINITY && kind != Transform.NONE
        ? apply(fitted) - apply(2 * fitted - actual)
        : residual;
  }

  public double undo(double value) {
    return switch (kind) {
      case SQRT -> value < 0 ? 0 : value * value;
      case LOG -> Math.exp(value) - offset;
      default -> value;
    };
  }
}
