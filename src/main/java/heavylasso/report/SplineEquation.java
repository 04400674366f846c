package heavylasso.report;

import heavylasso.spline.Curves;
import heavylasso.spline.Hinge;
import heavylasso.spline.Product;
import heavylasso.spline.SplineModel;
import heavylasso.spline.Surface;
import heavylasso.table.Feature;
import heavylasso.text.Display;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Writes out all that it takes to compute a spline model's predictions by hand. */
final class SplineEquation {

  /** Terms cancel each other in part, so they need more digits than the prediction is to have. */
  private static final int SPARE_DIGITS = 2;

  /** A slope, and what it multiplies. */
  record Term(double slope, String factors) {}

  private final SplineModel model;
  private final Curves curves;
  private final int digits;
  private final Page page;

  SplineEquation(SplineModel model, int digits, Page page) {
    this.model = model;
    curves = model.curves();
    this.digits = Math.min(Display.ALL_DIGITS, digits + SPARE_DIGITS);
    this.page = page;
  }

  void write() {
    page.line("\nThe equation:\n\nsum =");
    terms(curves.surface());
    page.line("%16s", Display.number(curves.surface().intercept(), digits));
    if (curves.extrapolation().size() > 0) {
      page.line("\nA straight effect goes on for a while beyond the training rows:\n\nbeyond =");
      terms(curves.extrapolation());
      page.line("%16s", 0);
    }
    String sum =
        held("sum", curves.clamp()) + (curves.extrapolation().size() > 0 ? " + beyond" : "");
    String shifted =
        sum
            + (curves.shift() == 0
                ? ""
                : plus(curves.shift(), Display.number(Math.abs(curves.shift()), digits)));
    double offset = curves.transform().offset();
    String own =
        switch (curves.transform().kind()) {
          case LOG -> "exp(" + shifted + ")" + (offset == 0 ? "" : " - " + Display.exact(offset));
          case SQRT -> "max(0, " + shifted + ")^2";
          case NONE, AUTO -> shifted;
        };
    page.line("\n%s = %s", Display.name(model.className()), held(own, curves.bounds()));
    key();
  }

  private String held(String value, Curves.Range range) {
    return range.low() == -Double.MAX_VALUE && range.high() == Double.MAX_VALUE
        ? value
        : "clip("
            + value
            + ", "
            + Display.number(range.low(), digits)
            + ", "
            + Display.number(range.high(), digits)
            + ")";
  }

  private static String plus(double value, String size) {
    return (value < 0 ? " - " : " + ") + size;
  }

  private void terms(Surface surface) {
    Comparator<Product> plainFirst =
        Comparator.<Product>comparingInt(product -> product.hinges().size())
            .thenComparing(
                product -> product.hinges().stream().mapToInt(Hinge::column).toArray(),
                Arrays::compare)
            .thenComparingDouble(product -> product.hinges().get(0).knot());
    surface.terms().entrySet().stream()
        .sorted(Map.Entry.comparingByKey(plainFirst))
        .map(term -> term(term.getKey(), term.getValue()))
        .forEach(
            term -> page.line("%16s * %s +", Display.number(term.slope, digits), term.factors));
  }

  Term term(Product product, double coefficient) {
    double slope = coefficient;
    for (Hinge hinge : product.hinges()) {
      slope /= Math.abs(hinge.end() - hinge.knot());
    }
    // In extreme units, no number could hold the slope of a product.
    boolean divided = Math.abs(slope) < Double.MIN_NORMAL || Double.isInfinite(slope);
    return new Term(
        divided ? coefficient : slope,
        product.hinges().stream()
            .map(hinge -> factor(hinge) + (divided ? " / " + width(hinge) : ""))
            .collect(Collectors.joining(" * ")));
  }

  /** A value of a hinge's attribute, with the digits that tell it apart within that hinge. */
  private String place(double value, Hinge hinge) {
    double shared = Math.ceil(Math.log10(Math.abs(value / (hinge.end() - hinge.knot()))));
    return Display.number(value, (int) Math.min(Display.ALL_DIGITS, digits + Math.max(0, shared)));
  }

  private String width(Hinge hinge) {
    return Display.number(Math.abs(hinge.end() - hinge.knot()), digits);
  }

  private String factor(Hinge hinge) {
    Feature feature = model.encoding().of(hinge.column());
    String name = Display.name(feature.attribute().name());
    double knot = hinge.knot();
    return switch (feature.role()) {
      case LABEL ->
          "[" + name + (hinge.rises() ? " = " : " != ") + Display.name(feature.label()) + "]";
      case GAP -> "[" + name + (hinge.rises() ? " is missing]" : " is known]");
      case NUMBER ->
          "clip("
              + (hinge.rises()
                  ? name + (knot == 0 ? "" : plus(-knot, place(Math.abs(knot), hinge)))
                  : place(knot, hinge) + " - " + name)
              + ", 0, "
              + width(hinge)
              + ")";
    };
  }

  private void key() {
    page.line(
        "\n"
            + "clip(x, a, b) is x, but at least a and at most b. [...] is 1 if it is true, and"
            + " else 0.");
    List<Feature> used =
        curves
            .surface()
            .hinges()
            .map(Hinge::column)
            .distinct()
            .sorted()
            .map(model.encoding()::of)
            .toList();
    Map<Integer, Hinge> firstHinges = new HashMap<>();
    curves.surface().hinges().forEach(hinge -> firstHinges.putIfAbsent(hinge.column(), hinge));
    page.onDates(used.stream().map(Feature::attribute));
    String fills =
        used.stream()
            .filter(
                v ->
                    v.role() == Feature.Role.NUMBER
                        || (v.role() == Feature.Role.LABEL && v.missing() != v.offset()))
            .map(
                v ->
                    Display.name(v.attribute().name())
                        + " = "
                        + (v.role() == Feature.Role.NUMBER
                            ? place(
                                v.missing(), Objects.requireNonNull(firstHinges.get(v.column())))
                            : Display.name(v.label())))
            .collect(Collectors.joining(", "));
    if (!fills.isEmpty()) {
      page.hanging("Missing values become: ", fills + ".");
    }
  }
}
