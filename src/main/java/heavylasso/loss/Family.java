package heavylasso.loss;

import heavylasso.math.Interval;
import java.io.Serializable;

/**
 * The distribution of the class around an additive predictor eta, as iteratively reweighted least
 * squares needs it (McCullagh and Nelder, 1989). Near eta, a row's loss is
 *
 * <pre>weight(y, eta) * (response(y, eta) - eta')^2 / 2</pre>
 *
 * <p>The spline learner knows nothing else of its loss. A family is immutable.
 */
public interface Family extends Serializable {
  /** The working weight, which is about 1 in a usual row. */
  double weight(double y, double eta);

  /** The working response. */
  double response(double y, double eta);

  /** What {@link #fittedTo} needs to know of a row. Its sign does not count. */
  default double size(double y, double eta) {
    return response(y, eta) - eta;
  }

  /** How far one step may move an eta before its weight and response are out of date. */
  default double maxStep() {
    return Double.POSITIVE_INFINITY;
  }

  /** The size of a usual working residual. */
  double scale();

  /** The degrees of freedom of its tails; infinite if no row is ever discounted. */
  double nu();

  /** The family with its scale and shape fitted to rows of these {@link #size}s and counts. */
  Family fittedTo(double[] sizes, double[] counts);

  /**
   * The loss by which fits are compared on a held-out row. The values are in the class's own units,
   * and so is the result.
   *
   * @param unit the spread of the class
   */
  double heldOutLoss(double actual, double predicted, double unit);

  /** The family for a class that has these limits, on the scale of eta. */
  default Family within(Interval limits) {
    return this;
  }

  /** The nearest family whose loss is convex, so that a row pulls no less for lying further off. */
  default Family convex() {
    return this;
  }

  /** Whether a far row can be a wrong one, and not just part of the mean. */
  default boolean isRobust() {
    return Double.isFinite(nu());
  }
}
