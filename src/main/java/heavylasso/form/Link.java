package heavylasso.form;

import heavylasso.Transform;
import heavylasso.math.Interval;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How the sum of the terms becomes a prediction. With g the transform,
 *
 * <pre>level = clamp(sum) + beyond,   prediction = limits(bounds(g^-1(level + shift)))</pre>
 *
 * <p>A logistic curve is not cut off at the bounds, but runs from one to the other.
 *
 * @param clamp on the transformed scale
 * @param shift from the typical value to the mean; 0 unless a model of the former predicts the
 *     latter
 * @param bounds how far a model trusts its predictions to go, in the class's own units
 * @param limits what the class itself cannot leave, and so no interval either
 */
public record Link(
    ResponseTransform transform, Interval clamp, double shift, Interval bounds, Interval limits)
    implements Serializable {
  /** That of a linear model. */
  public static Link identity(Interval limits) {
    return new Link(ResponseTransform.IDENTITY, Interval.ALL, 0, Interval.ALL, limits);
  }

  public Link unclamped() {
    return new Link(transform, Interval.ALL, shift, bounds, limits);
  }

  /** The typical value on the transformed scale. */
  public double level(double sum, double beyond) {
    return clamp.nearest(sum) + beyond;
  }

  public double predict(double sum, double beyond) {
    double value = transform.undo(level(sum, beyond) + shift);
    return isLogistic() ? along(bounds, value) : limits.nearest(bounds.nearest(value));
  }

  private boolean isLogistic() {
    return transform.kind() == Transform.LOGIT;
  }

  private static double along(Interval range, double share) {
    return range.low() + (range.high() - range.low()) * share;
  }

  /** A prediction on the transformed scale. */
  public double transformed(double prediction) {
    return transform.apply(
        isLogistic() ? (prediction - limits.low()) / (limits.high() - limits.low()) : prediction);
  }

  /** The inverse of that. */
  public double original(double value) {
    return isLogistic() ? along(limits, transform.undo(value)) : transform.undo(value);
  }

  /** The same as an expression. Beyond is null if no effect goes on. */
  public Expression expression(Expression sum, @Nullable Expression beyond) {
    List<Expression> parts = new ArrayList<>(List.of(held(sum, clamp)));
    if (beyond != null) {
      parts.add(beyond);
    }
    if (shift != 0) {
      parts.add(Expression.of(shift));
    }
    Expression level = new Expression.Call(Expression.Operator.SUM, parts);
    Expression power = Expression.Operator.EXP.of(level);
    return held(
        switch (transform.kind()) {
          case LOG ->
              transform.offset() == 0
                  ? power
                  : Expression.Operator.DIFFERENCE.of(power, Expression.exact(transform.offset()));
          case SQRT ->
              Expression.Operator.SQUARE.of(Expression.Operator.MAX.of(Expression.of(0), level));
          case LOGIT ->
              Expression.Operator.SUM.of(
                  Expression.of(bounds.low()),
                  Expression.Operator.PRODUCT.of(
                      Expression.of(bounds.high() - bounds.low()),
                      Expression.Operator.LOGISTIC.of(level)));
          case NONE, AUTO -> level;
        },
        isLogistic()
            ? Interval.ALL
            : new Interval(limits.nearest(bounds.low()), limits.nearest(bounds.high())));
  }

  private static Expression held(Expression value, Interval range) {
    return range.isAll()
        ? value
        : Expression.Operator.CLIP.of(
            value, Expression.of(range.low()), Expression.of(range.high()));
  }
}
