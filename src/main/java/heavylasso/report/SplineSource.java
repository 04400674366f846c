package heavylasso.report;

import heavylasso.math.Interval;
import heavylasso.spline.Curves;
import heavylasso.spline.SplineModel;
import heavylasso.spline.Surface;
import heavylasso.table.Attribute;
import heavylasso.table.Feature;
import heavylasso.text.Escape;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/** A spline model as a Java class with the static method that Weka's {@code Sourcable} asks for. */
public final class SplineSource {

  /** A method may hold 64 KB of byte code, which this many lines stay well under. */
  private static final int LINES_PER_METHOD = 300;

  private static final String HELPERS =
      """

        private static double clip(double value, double low, double high) {
          return Math.max(low, Math.min(high, value));
        }

        // 0 up to the knot, 1 from the end on, and straight between them.
        private static double hinge(double x, double knot, double end) {
          return clip((x / 2 - knot / 2) / (end / 2 - knot / 2), 0, 1);
        }

        private static Object known(Object label, java.util.Set<String> labels) {
          return label != null && labels.contains(label.toString()) ? label : null;
        }
      """;

  private final SplineModel model;
  private final List<Integer> columns;
  private final TableSource tables = new TableSource();
  private final StringBuilder methods = new StringBuilder();

  private SplineSource(SplineModel model) {
    this.model = model;
    columns = model.curves().columns().boxed().toList();
  }

  public static String of(SplineModel model, String className) {
    return new SplineSource(model).source(className);
  }

  private String source(String className) {
    Curves curves = model.curves();
    List<Feature> encoding = columns.stream().map(model.encoding()::of).toList();
    StringBuilder source = JavaSource.opening(className, model.className());
    source.append("    double[] x = new double[" + columns.size() + "];\n");
    source.append("    double[] sums = {" + curves.surface().intercept() + ", 0};\n");
    source.append(calls("read", encoding.stream().map(this::reading).toList()));
    source.append(calls("addTerms", terms(curves.surface(), 0)));
    source.append(calls("addTrends", terms(curves.extrapolation(), 1)));
    source.append(
        "    double level = "
            + clip("sums[0]", curves.clamp())
            + " + sums[1] + "
            + curves.shift()
            + ";\n");
    String own =
        switch (curves.transform().kind()) {
          case LOG -> "Math.exp(level) - " + curves.transform().offset();
          case SQRT -> "level < 0 ? 0 : level * level";
          case NONE, AUTO -> "level";
        };
    source.append("    return " + clip(own, curves.bounds()) + ";\n  }\n");

    return source
        .append(methods)
        .append(HELPERS)
        .append(JavaSource.NUMBER_READER)
        .append(JavaSource.readers(encoding.stream().map(Feature::attribute).toList()))
        .append(tables.members())
        .append("}\n")
        .toString();
  }

  private static String clip(String value, Interval range) {
    return "clip(" + value + ", " + range.low() + ", " + range.high() + ")";
  }

  /** Puts lines into methods, and returns the calls of these. */
  private String calls(String name, List<String> lines) {
    StringBuilder calls = new StringBuilder();
    for (int from = 0; from < lines.size(); from += LINES_PER_METHOD) {
      calls.append("    " + name + from + "(i, x, sums);\n");
      methods.append(
          "\n  private static void " + name + from + "(Object[] i, double[] x, double[] sums) {\n");
      lines
          .subList(from, Math.min(lines.size(), from + LINES_PER_METHOD))
          .forEach(line -> methods.append("    " + line + "\n"));
      methods.append("  }\n");
    }
    return calls.toString();
  }

  private String reading(Feature feature) {
    Attribute input = feature.attribute();
    String value = JavaSource.value(input);
    String read;
    if (input.kind() == Attribute.Kind.LABEL) {
      String known =
          feature.unseenIsMissing() ? "known(" + value + ", LABELS" + input.index() + ")" : value;
      String on =
          feature.role() == Feature.Role.GAP
              ? ""
              : Escape.javaLiteral(feature.label())
                  + ".equals("
                  + value
                  + ") ? "
                  + (feature.offset() + 1)
                  + " : ";
      read =
          feature.role() == Feature.Role.LEVEL
              ? tables.level(feature, known)
              : known + " == null ? " + feature.missing() + " : " + on + feature.offset();
    } else if (feature.phase() != null) {
      read =
          feature.isIndex()
              ? CalendarSource.position(value, feature.requirePhase().cycle())
              : CalendarSource.phase(value, feature.requirePhase(), feature.missing());
    } else if (feature.role() == Feature.Role.LOG) {
      String number = "number(" + value + ", 1, Double.NaN)";
      read =
          "Double.isNaN("
              + number
              + ") ? "
              + feature.missing()
              + " : Math.log(Math.max(Double.MIN_NORMAL, "
              + number
              + " + "
              + feature.offset()
              + "))";
    } else {
      read =
          "number("
              + value
              + ", "
              + (feature.role() == Feature.Role.GAP ? 0 : 1)
              + ", "
              + feature.missing()
              + ")";
    }
    return place(feature.column()) + " = " + read + "; // " + Escape.javaLiteral(input.name());
  }

  private String place(int column) {
    return "x[" + Collections.binarySearch(columns, column) + "]";
  }

  private List<String> terms(Surface surface, int sum) {
    List<String> lines = new ArrayList<>();
    surface
        .terms()
        .forEach(
            (product, coefficient) ->
                lines.add(
                    product.hinges().stream()
                        .map(
                            h ->
                                "hinge("
                                    + place(h.column())
                                    + ", "
                                    + h.knot()
                                    + ", "
                                    + h.end()
                                    + ")")
                        .collect(
                            Collectors.joining(
                                " * ", "sums[" + sum + "] += " + coefficient + " * (", ");"))));
    surface
        .tables()
        .forEach(
            table -> lines.add("sums[" + sum + "] += " + tables.value(table, this::place) + ";"));
    return lines;
  }
}
