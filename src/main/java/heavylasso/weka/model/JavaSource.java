package heavylasso.weka.model;

import heavylasso.weka.text.Display;
import heavylasso.weka.text.Escape;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The model as a Java class with the static method that Weka's {@code Sourcable} asks for. */
public final class JavaSource {
  /** A method may hold 64 KB of byte code, which this many lines stay well under. */
  private static final int LINES_PER_METHOD = 500;

  private static final String NUMBER_READER =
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

  private JavaSource() {}

  public static String of(LinearModel model, String className) {
    if (!className.matches("\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*")) {
      throw new IllegalArgumentException(
          Display.quoted(className) + " is not a Java class name. Give -z one such as MyModel.");
    }
    List<String> sums = new ArrayList<>();
    StringBuilder labels = new StringBuilder();
    for (Predictor predictor : model.predictors()) {
      sums.add(
          "    sum += " + term(predictor) + "; // " + Escape.javaLiteral(predictor.name()) + "\n");
      appendLabels(labels, predictor);
    }
    StringBuilder source = new StringBuilder("class " + className + " {\n\n");
    source.append("  // Predicts ").append(Escape.javaLiteral(model.className())).append(".\n");
    source.append(
        "  // Give a Double for a number or date, a String for a label, and null if missing.\n");
    source.append("  public static double classify(Object[] i) {\n");
    source.append("    double sum = ").append(model.intercept()).append(";\n");
    for (int from = 0; from < sums.size(); from += LINES_PER_METHOD) {
      source.append("    sum = addTerms").append(from).append("(i, sum);\n");
    }
    source.append("    return sum;\n  }\n");
    for (int from = 0; from < sums.size(); from += LINES_PER_METHOD) {
      source
          .append("\n  private static double addTerms")
          .append(from)
          .append("(Object[] i, double sum) {\n");
      sums.subList(from, Math.min(sums.size(), from + LINES_PER_METHOD)).forEach(source::append);
      source.append("    return sum;\n  }\n");
    }
    boolean readsText =
        model.predictors().stream().anyMatch(p -> p.isText() && p.kind() != Predictor.Kind.LABEL);
    return source
        .append(labels)
        .append(NUMBER_READER)
        .append(readsText ? TEXT_READER : "")
        .append("}\n")
        .toString();
  }

  private static String term(Predictor predictor) {
    String value = "i[" + predictor.index() + "]";
    String rest = ", " + predictor.slope() + ", " + predictor.missing() + ")";
    return switch (predictor.kind()) {
      case NUMBER, DATE -> "number(" + value + rest;
      case TEXT_WITH_POINT -> "number(parse(" + value + ", '.')" + rest;
      case TEXT_WITH_COMMA -> "number(parse(" + value + ", ',')" + rest;
      case LABEL -> labelMethod(predictor, 0) + "(" + value + ")";
    };
  }

  private static String labelMethod(Predictor predictor, int from) {
    return "label" + predictor.index() + (from == 0 ? "" : "From" + from);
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
              : Double.toString(predictor.missing());
      source.append("    return ").append(otherwise).append(";\n  }\n");
    }
  }
}
