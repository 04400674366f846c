package heavylasso.report;

import heavylasso.math.Interval;
import heavylasso.mixed.Axis;
import heavylasso.mixed.RandomEffect;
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
import java.util.stream.Collectors;
import java.util.stream.IntStream;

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
    List<RandomEffect> tables = curves.surface().tables();
    for (int k = 0; k < tables.size(); k++) {
      page.line(
          "%16s (%s)%s +",
          "table " + (k + 1),
          tables.get(k).grid().axes().stream().map(this::axis).collect(Collectors.joining(", ")),
          tables.get(k).deviation() == 0
              ? " of " + Display.count(tables.get(k).keys().length, "exception")
              : "");
    }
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

  private String axis(Axis axis) {
    String name = Display.name(model.encoding().of(axis.column()).name());
    return axis instanceof Axis.Levels ? name : name + " at " + axis.size() + " points";
  }

  /** What one cell of a table multiplies. */
  String cell(RandomEffect table, int cell) {
    int[] digits = table.grid().digits(table.keys()[cell]);
    return IntStream.range(0, digits.length)
        .mapToObj(k -> factor(table.grid().axes().get(k), digits[k]))
        .collect(Collectors.joining(" * "));
  }

  private String factor(Axis axis, int cell) {
    Feature feature = model.encoding().of(axis.column());
    String name = Display.name(feature.name());
    if (axis instanceof Axis.Line line) {
      return IntStream.rangeClosed(cell - 1, cell + 1)
          .mapToObj(k -> k < 0 ? "-inf" : k >= line.size() ? "inf" : Display.exact(line.knots()[k]))
          .collect(Collectors.joining(", ", "hat(" + name + ", ", ")"));
    }
    if (axis instanceof Axis.Circle circle) {
      return IntStream.rangeClosed(cell - 1, cell + 1)
          .mapToObj(
              k -> Display.exact(Math.floorMod(k, circle.size()) * circle.period() / circle.size()))
          .collect(Collectors.joining(", ", "hat(" + name + ", ", ")"));
    }
    String own = Display.name(feature.attribute().name());
    List<String> labels = feature.attribute().labels();
    return switch (feature.role()) {
      case POSITION -> "[" + own + " = " + feature.requirePhase().cycle().name(cell) + "]";
      case LEVEL ->
          "["
              + own
              + (cell < labels.size()
                  ? " = " + Display.name(labels.get(cell)) + "]"
                  : " is missing]");
      default -> "[" + own + (cell == 1 ? " is missing]" : " is known]");
    };
  }

  private String held(String value, Interval range) {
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
    String name = variable(feature);
    double knot = hinge.knot();
    return switch (feature.role()) {
      case LABEL ->
          "[" + name + (hinge.rises() ? " = " : " != ") + Display.name(feature.label()) + "]";
      case GAP -> "[" + name + (hinge.rises() ? " is missing]" : " is known]");
      case PHASE ->
          "["
              + name
              + (hinge.rises() ? " = " : " != ")
              + feature.requirePhase().cycle().name(feature.requirePhase().knot())
              + "]";
      case NUMBER, LOG, LEVEL, POSITION ->
          "clip("
              + (hinge.rises()
                  ? name + (knot == 0 ? "" : plus(-knot, place(Math.abs(knot), hinge)))
                  : place(knot, hinge) + " - " + name)
              + ", 0, "
              + width(hinge)
              + ")";
    };
  }

  private static String variable(Feature feature) {
    String name = Display.name(feature.attribute().name());
    return feature.role() != Feature.Role.LOG
        ? name
        : "log("
            + name
            + (feature.offset() == 0 ? "" : " + " + Display.exact(feature.offset()))
            + ")";
  }

  private void key() {
    page.line(
        "\n"
            + "clip(x, a, b) is x, but at least a and at most b. [...] is 1 if it is true, and"
            + " else 0.");
    if (!curves.surface().tables().isEmpty()) {
      page.line(
          "A table adds the effect of the row's cell, straight between points. -coefficients-csv"
              + " lists them.");
    }
    List<Feature> used = curves.columns().mapToObj(model.encoding()::of).toList();
    Map<Integer, Hinge> firstHinges = new HashMap<>();
    curves.surface().hinges().forEach(hinge -> firstHinges.putIfAbsent(hinge.column(), hinge));
    page.onDates(used.stream().map(Feature::attribute));
    String fills =
        used.stream()
            .filter(
                v -> v.isAmount() || (v.role() == Feature.Role.LABEL && v.missing() != v.offset()))
            .map(
                v ->
                    variable(v)
                        + " = "
                        + (v.isAmount()
                            ? place(
                                v.missing(),
                                firstHinges.getOrDefault(
                                    v.column(),
                                    new Hinge(v.column(), 0, v.missing() == 0 ? 1 : v.missing())))
                            : Display.name(v.label())))
            .collect(Collectors.joining(", "));
    if (!fills.isEmpty()) {
      page.hanging("Missing values become: ", fills + ".");
    }
  }
}
