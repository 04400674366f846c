package heavylasso.form;

import static heavylasso.form.Expression.Operator.CLIP;
import static heavylasso.form.Expression.Operator.DIFFERENCE;
import static heavylasso.form.Expression.Operator.PRODUCT;
import static heavylasso.form.Expression.Operator.QUOTIENT;

import heavylasso.table.Encoding;
import heavylasso.table.Feature;
import heavylasso.text.Display;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A coefficient times a product of hinges.
 *
 * @param mean and the deviation are those of the product over the training rows
 */
public record HingeTerm(Product product, double coefficient, double mean, double deviation)
    implements Term {
  @Override
  public IntStream columns() {
    return product.columns();
  }

  @Override
  public double at(IntToDoubleFunction row) {
    return coefficient * product.at(row);
  }

  @Override
  public double usual() {
    return coefficient * mean;
  }

  @Override
  public double error(IntToDoubleFunction row, double errorOfMean) {
    return deviation > 0 ? errorOfMean * Math.abs(product.at(row) - mean) / deviation : 0;
  }

  @Override
  public double part(IntToDoubleFunction row) {
    return coefficient * (product.at(row) - mean);
  }

  /** Each hinge is computed as {@link Hinge#at} does. */
  @Override
  public Expression expression(Encoding encoding) {
    Function<Hinge, Expression> factor =
        hinge ->
            CLIP.of(
                QUOTIENT.of(
                    DIFFERENCE.of(
                        QUOTIENT.of(Expression.of(encoding.of(hinge.column())), Expression.of(2)),
                        Expression.of(hinge.knot() / 2)),
                    Expression.of(hinge.end() / 2 - hinge.knot() / 2)),
                Expression.of(0),
                Expression.of(1));
    return PRODUCT.of(
        Expression.of(coefficient),
        new Expression.Call(PRODUCT, product.hinges().stream().map(factor).toList()));
  }

  /**
   * A person reads it in the attributes' own units, unless those are so extreme that no number
   * could hold the slope.
   */
  @Override
  public List<Coefficient> coefficients(Encoding encoding, Formula formula) {
    double slope =
        product.hinges().stream()
            .mapToDouble(HingeTerm::width)
            .reduce(coefficient, (part, width) -> part / width);
    boolean divided = Math.abs(slope) < Double.MIN_NORMAL || Double.isInfinite(slope);
    String name =
        product.hinges().stream()
            .map(
                hinge ->
                    factor(hinge, encoding.of(hinge.column()), formula)
                        + (divided ? " / " + formula.of(Expression.of(width(hinge))) : ""))
            .collect(Collectors.joining(" * "));
    return List.of(new Coefficient(name, divided ? coefficient : slope, coefficient * deviation));
  }

  private static double width(Hinge hinge) {
    return Math.abs(hinge.end() - hinge.knot());
  }

  /** The hinge times its width. */
  private static String factor(Hinge hinge, Feature feature, Formula formula) {
    String name = "[" + Display.name(feature.attribute().name());
    String sign = hinge.rises() ? " = " : " != ";
    Expression x = Expression.of(feature);
    return switch (feature.role()) {
      case LABEL -> name + sign + Display.name(feature.label()) + "]";
      case GAP -> name + (hinge.rises() ? " is missing]" : " is known]");
      case PHASE ->
          name + sign + feature.requirePhase().cycle().name(feature.requirePhase().knot()) + "]";
      case NUMBER, LOG, LEVEL, POSITION ->
          formula.of(
              CLIP.of(
                  !hinge.rises()
                      ? DIFFERENCE.of(place(hinge.knot(), hinge), x)
                      : hinge.knot() == 0
                          ? x
                          : Expression.Operator.SUM.of(x, place(-hinge.knot(), hinge)),
                  Expression.of(0),
                  Expression.of(width(hinge))));
    };
  }

  /** A value of a hinge's attribute, with the digits that tell it apart within that hinge. */
  public static Expression place(double value, Hinge hinge) {
    double shared = Math.ceil(Math.log10(Math.abs(value / width(hinge))));
    return new Expression.Constant(
        value, (int) Math.min(Display.ALL_DIGITS - 1, Math.max(0, shared)));
  }
}
