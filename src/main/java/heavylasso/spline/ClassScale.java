package heavylasso.spline;

import heavylasso.Transform;

/**
 * The scale on which the class is fitted.
 *
 * @param transform never automatic
 * @param offset what is added before the logarithm, so that a class of 0 has one
 */
public record ClassScale(Transform transform, double offset) {

  static final ClassScale OWN = new ClassScale(Transform.NONE, 0);

  /** The transform as a power of the class, with 0 for the logarithm. */
  public double power() {
    return transform == Transform.LOG ? 0 : transform == Transform.SQRT ? 0.5 : 1;
  }

  /** Minus infinity for a value that has no root or logarithm. */
  public double apply(double value) {
    return switch (transform) {
      case SQRT -> value < 0 ? Double.NEGATIVE_INFINITY : Math.sqrt(value);
      case LOG -> Math.log(Math.max(0, value + offset));
      default -> value;
    };
  }

  /** The residual on this scale. A value that is not on it counts as its mirror image would. */
  public double residual(double actual, double fitted) {
    double residual = apply(actual) - apply(fitted);
    return residual == Double.NEGATIVE_INFINITY && transform != Transform.NONE
        ? apply(fitted) - apply(2 * fitted - actual)
        : residual;
  }

  public double undo(double value) {
    return switch (transform) {
      case SQRT -> value < 0 ? 0 : value * value;
      case LOG -> Math.exp(value) - offset;
      default -> value;
    };
  }
}
