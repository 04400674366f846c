package heavylasso.report;

import heavylasso.math.Interval;
import heavylasso.model.LinearModel;
import heavylasso.model.Predictor;
import heavylasso.robust.Mending;
import heavylasso.table.Attribute;
import heavylasso.text.Display;
import heavylasso.text.Escape;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The model as a Java class with the static method that Weka's {@code Sourcable} asks for. */
public final class JavaSource {
  /** A method may hold 64 KB of byte code, which this many lines stay well under. */
  private static final int LINES_PER_METHOD = 500;

  static final String NUMBER_READER =
      """

        private static double number(Object value, double slope, double missing) {
          double number = value instanceof Number ? ((Number) value).doubleValue() : Double.NaN;
          return Double.isNaN(number) ? missing : slope * number;
        }
      """;

  private static final String TEXT_READER =
      """

        private static Object parse(Object value, char mark) {
          if (value == null || value instanceof Number) {
            return value;
          }
          String grouping = mark == '.' ? "," : ".";
          String bare = value.toString().replace(grouping, "").replace(mark, '.').replace('\\u2212', '-');
          bare = bare.replaceAll("[\\\\h'\\u2019$\\u20ac\\u00a3\\u00a5]", "").replaceAll("^\\\\((.*)\\\\)$", "-$1");
          if (!bare.matches("[+-]?(\\\\d+[.]?\\\\d*|[.]\\\\d+)([eE][+-]?\\\\d+)?%?")) {
            return null;
          }
          return Double.parseDouble(bare.replace("%", "")) / (bare.endsWith("%") ? 100 : 1);
        }
      """;

  private static final String MENDER =
      """
        private static Object mend(Object value, double low, double high, double expected) {
          double number = number(value, 1, Double.NaN);
          return number < low || number > high ? (Object) Math.max(low, Math.min(high, expected)) : value;
        }

        private static double standardized(Object value, double low, double high, double centre, double unit) {
          double number = number(value, 1, Double.NaN);
          return number >= low && number <= high ? (number - centre) / unit : 0;
        }
      """;

  private static final String LABEL_MATCHER =
      """

        // A label matches the one training label that differs from it only in case or padding.
        private static Object match(Object value, java.util.Set<String> labels) {
          if (value == null || labels.contains(value)) {
            return value;
          }
          Object[] alike = labels.stream().filter(label -> fold(label).equals(fold(value))).toArray();
          return alike.length == 1 ? alike[0] : value;
        }

        private static String fold(Object label) {
          String bare = label.toString().replaceAll("^[\\\\s\\\\h]+|[\\\\s\\\\h]+$", "");
          return bare.replaceFirst("^0+(?=\\\\d+$)", "").toLowerCase(java.util.Locale.ROOT);
        }
      """;

  private JavaSource() {}

  /** The source up to the body of the method {@code classify}. */
  static StringBuilder opening(String className, String predicted) {
    if (!className.matches("\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*")) {
      throw new IllegalArgumentException(
          Display.quoted(className) + " is not a Java class name. Give -z one such as MyModel.");
    }
    return new StringBuilder("class " + className + " {\n\n")
        .append("  // Predicts " + Escape.javaLiteral(predicted) + ".\n")
        .append(
            "  // Give a Double for a number or date, a String for a label, and null if missing.\n")
        .append("  public static double classify(Object[] i) {\n");
  }

  /** The methods and fields that {@link #value} needs for these inputs. */
  static String readers(List<Attribute> inputs) {
    StringBuilder source = new StringBuilder();
    List<Attribute> labelled =
        inputs.stream().filter(input -> input.kind() == Attribute.Kind.LABEL).distinct().toList();
    for (Attribute input : labelled) {
      List<String> labels = input.labels().stream().sorted().map(Escape::javaLiteral).toList();
      String name = "labels" + input.index();
      source.append(
          "\n  private static final java.util.Set<String> LABELS"
              + input.index()
              + " = "
              + name
              + "From0(new java.util.HashSet<String>());\n");
      for (int from = 0; from < labels.size(); from += LINES_PER_METHOD) {
        int to = Math.min(labels.size(), from + LINES_PER_METHOD);
        source.append(
            "\n  private static java.util.Set<String> "
                + name
                + "From"
                + from
                + "(java.util.Set<String> all) {\n");
        source.append(
            "    java.util.Collections.addAll(all, "
                + String.join(", ", labels.subList(from, to))
                + ");\n");
        source.append(
            "    return "
                + (to < labels.size() ? name + "From" + to + "(all)" : "all")
                + ";\n  }\n");
      }
    }
    boolean parses =
        inputs.stream().anyMatch(input -> input.isText() && input.kind() != Attribute.Kind.LABEL);
    return source
        + (labelled.isEmpty() ? "" : LABEL_MATCHER)
        + (parses ? TEXT_READER : "")
        + CalendarSource.readers(inputs)
        + DerivedSource.readers(inputs);
  }

  public static String of(LinearModel model, String className) {
    List<String> sums = new ArrayList<>();
    StringBuilder labels = new StringBuilder();
    Map<Integer, Mending> mendings = new HashMap<>();
    model.mendings().forEach(mending -> mendings.put(mending.column(), mending));
    int place = 0;
    for (Predictor predictor : model.predictors()) {
      String value = value(predictor, mendings.get(place++), model);
      String comment = "; // " + Escape.javaLiteral(predictor.input().name()) + "\n";
      sums.add("    sum += " + term(predictor, value) + comment);
      predictor
          .phases()
          .forEach(
              (phase, slope) ->
                  sums.add(
                      "    sum += "
                          + slope
                          + " * "
                          + CalendarSource.phase(value, phase, 0)
                          + comment));
      appendLabels(labels, predictor);
    }
    StringBuilder source = opening(className, model.className());
    source.append("    double sum = ").append(model.intercept()).append(";\n");
    for (int from = 0; from < sums.size(); from += LINES_PER_METHOD) {
      source.append("    sum = addTerms").append(from).append("(i, sum);\n");
    }
    Interval limits = model.limits();
    source.append(
        "    return "
            + (limits.equals(Interval.ALL)
                ? "sum"
                : "Math.max(" + limits.low() + ", Math.min(" + limits.high() + ", sum))")
            + ";\n  }\n");
    for (int from = 0; from < sums.size(); from += LINES_PER_METHOD) {
      source
          .append("\n  private static double addTerms")
          .append(from)
          .append("(Object[] i, double sum) {\n");
      sums.subList(from, Math.min(sums.size(), from + LINES_PER_METHOD)).forEach(source::append);
      source.append("    return sum;\n  }\n");
    }
    return source
        .append(labels)
        .append(NUMBER_READER)
        .append(mendings.isEmpty() ? "" : MENDER)
        .append(readers(model.predictors().stream().map(Predictor::input).toList()))
        .append("}\n")
        .toString();
  }

  private static String term(Predictor predictor, String value) {
    return predictor.input().kind() == Attribute.Kind.LABEL
        ? labelMethod(predictor, 0) + "(" + value + ")"
        : "number(" + value + ", " + predictor.slope() + ", " + predictor.missing() + ")";
  }

  static String value(Attribute input) {
    String value = DerivedSource.value(input);
    return switch (input.kind()) {
      case NUMBER, DATE -> value;
      case LOCAL_TIME -> "localTime(" + value + ", OFFSETS" + input.index() + ")";
      case LABEL, TEXT -> "match(" + value + ", LABELS" + input.index() + ")";
      case TEXT_WITH_POINT -> "parse(" + value + ", '.')";
      case TEXT_WITH_COMMA -> "parse(" + value + ", ',')";
    };
  }

  private static String value(Predictor predictor, @Nullable Mending mending, LinearModel model) {
    if (mending == null) {
      return value(predictor.input());
    }
    StringBuilder sum = new StringBuilder(Double.toString(mending.offset()));
    for (Mending.Neighbour neighbour : mending.neighbours()) {
      Mending other = model.mendings().get(neighbour.place());
      sum.append(" + ").append(neighbour.weight()).append(" * standardized(");
      sum.append(value(model.predictors().get(other.column()).input())).append(fence(other));
      sum.append(other.centre()).append(", ").append(other.unit()).append(')');
    }
    return "mend("
        + value(predictor.input())
        + fence(mending)
        + mending.centre()
        + " + "
        + mending.unit()
        + " * ("
        + sum
        + "))";
  }

  private static String fence(Mending mending) {
    return ", "
        + Math.max(-Double.MAX_VALUE, mending.low())
        + ", "
        + Math.min(Double.MAX_VALUE, mending.high())
        + ", ";
  }

  private static String labelMethod(Predictor predictor, int from) {
    return "label" + predictor.input().index() + (from == 0 ? "" : "From" + from);
  }

  private static void appendLabels(StringBuilder source, Predictor predictor) {
    List<Map.Entry<String, Double>> effects = List.copyOf(predictor.effects().entrySet());
    for (int from = 0; from < effects.size(); from += LINES_PER_METHOD) {
      int to = Math.min(effects.size(), from + LINES_PER_METHOD);
      source
          .append("\n  private static double ")
          .append(labelMethod(predictor, from))
          .append("(Object value) {\n");
      for (Map.Entry<String, Double> effect : effects.subList(from, to)) {
        source.append("    if (").append(Escape.javaLiteral(effect.getKey()));
        source.append(".equals(value)) return ").append(effect.getValue()).append(";\n");
      }
      String otherwise =
          to < effects.size()
              ? labelMethod(predictor, to) + "(value)"
              : "value == null ? " + predictor.missing() + " : " + predictor.unseen();
      source.append("    return ").append(otherwise).append(";\n  }\n");
    }
  }
}
