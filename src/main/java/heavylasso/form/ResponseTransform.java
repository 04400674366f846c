package heavylasso.form;

import heavylasso.Transform;
import java.io.Serializable;

/**
 * The scale on which the response or its mean is fitted: y, sqrt(y), log(y + offset), or the
 * log-odds of a chance.
 *
 * <p>{@link TransformedResponse#candidates} lists the kinds that are tried.
 *
 * @param kind never automatic
 * @param offset added before the logarithm, so that a response of 0 has one
 */
public record ResponseTransform(Transform kind, double offset) implements Serializable {

  public static final ResponseTransform IDENTITY = new ResponseTransform(Transform.NONE, 0);

  /** The transform as a power of the class, with 0 for the logarithm. */
  public double power() {
    return switch (kind) {
      case LOG, LOGIT -> 0;
      case SQRT -> 0.5;
      case NONE, AUTO -> 1;
    };
  }

  /** Minus infinity for a value that has no root or logarithm. */
  public double apply(double value) {
    return switch (kind) {
      case SQRT -> value < 0 ? Double.NEGATIVE_INFINITY : Math.sqrt(value);
      case LOG -> Math.log(Math.max(0, value + offset));
      case LOGIT -> Math.log(value / (1 - value));
      case NONE, AUTO -> value;
    };
  }

  /** The logarithm of its derivative, for a measurement. */
  public double logSlope(double value) {
    return switch (kind) {
      case SQRT -> value > 0 ? -Math.log(4 * value) / 2 : 0;
      case LOG -> -Math.log(value + offset);
      case NONE, AUTO, LOGIT -> 0;
    };
  }

  /**
   * The residual on the transformed scale. An actual value outside the transform's domain is
   * reflected about the fitted one, and that residual is negated.
   */
  public double residual(double actual, double fitted) {
    double residual = apply(actual) - apply(fitted);
    return residual == Double.NEGATIVE_INFINITY && kind != Transform.NONE
        ? apply(fitted) - apply(2 * fitted - actual)
        : residual;
  }

  /** The inverse transform. A negative root gives 0, so that the inverse is monotone. */
  public double undo(double value) {
    return switch (kind) {
      case SQRT -> value < 0 ? 0 : value * value;
      case LOG -> Math.exp(value) - offset;
      case LOGIT -> 1 / (1 + Math.exp(-value));
      case NONE, AUTO -> value;
    };
  }
}
