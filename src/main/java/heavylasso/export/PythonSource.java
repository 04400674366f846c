package heavylasso.export;

import heavylasso.form.Expression;
import heavylasso.model.RegressionModel;
import heavylasso.model.TrainingSchema;
import heavylasso.table.Attribute;
import heavylasso.text.Display;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import weka.knowledgeflow.steps.Step;

/** Prints a model as a Python module that needs only the standard library. */
final class PythonSource extends Printer {
  private static final int LONGEST = 160;

  private static final String HELPERS =
      """
      from bisect import bisect_right
      from datetime import date, datetime, timedelta
      from math import exp, log, nan


      def _is_gap(value):
          return value is None or str(value).strip() in ("", "nan", "NaT", "<NA>")


      def _number(value):
          return nan if _is_gap(value) else float(value)


      def _time(value, with_zone):
          if _is_gap(value):
              return nan
          if not isinstance(value, date):
              value = datetime.fromisoformat(value.strip().replace("Z", "+00:00"))
          if not isinstance(value, datetime):
              value = datetime(value.year, value.month, value.day)
          offset = with_zone and value.utcoffset() or timedelta()
          return (value.replace(tzinfo=None) - offset - datetime(1970, 1, 1)) / timedelta(milliseconds=1)


      def _level(value, exact, folded):
          if _is_gap(value):
              return nan
          return exact.get(str(value), folded.get(str(value).strip().lower(), -1))


      def _contains(value, separator, text):
          bare = "".join(sign for sign in str(value).lower() if sign not in %s)
          return float(not _is_gap(value) and text in separator + bare + separator)

      """;

  private final Map<List<String>, Integer> labels = new LinkedHashMap<>();

  private PythonSource(TrainingSchema schema) {
    super(schema, LONGEST);
  }

  static String of(RegressionModel model, TrainingSchema schema) {
    PythonSource printer = new PythonSource(schema);
    String result = printer.print(model.form().expression()).text();
    StringBuilder source =
        new StringBuilder(
            "# predict(row) takes a dict of numbers, strings and dates,\n# with None for a gap.\n");
    // In the first two lines, a user's text could declare the file's encoding.
    source.append("# It gives " + literal(model.predicted()) + ", and needs these keys:\n");
    Export.columns(model).forEach(column -> source.append("#   " + literal(column.name()) + "\n"));
    source
        .append('\n')
        .append(HELPERS.replace("%s", literal(String.join("", WRAPPING))))
        .append("\ndef predict(row):\n");
    for (Step step : printer.steps) {
      source.append(
          "    "
              + step.variable()
              + " = "
              + step.formula()
              + (step.name().isEmpty() ? "" : "  # " + literal(step.name()))
              + "\n");
    }
    source.append("    return " + result + "\n\n\n");
    printer.labels.forEach(
        (own, k) ->
            source.append(
                "_LABELS"
                    + k
                    + " = "
                    + dict(
                        IntStream.range(0, own.size())
                            .mapToObj(level -> literal(own.get(level)) + ": " + level))
                    + ", "
                    + dict(
                        folded(own).entrySet().stream()
                            .map(entry -> literal(entry.getKey()) + ": " + entry.getValue()))
                    + "\n"));
    for (int k = 0; k < printer.tables.size(); k++) {
      Numbers table = printer.tables.get(k);
      source.append(
          "_TABLE"
              + k
              + " = "
              + dict(
                  IntStream.range(0, table.keys().size())
                      .mapToObj(cell -> table.keys().get(cell) + ": " + table.values().get(cell)))
              + "\n");
    }
    return source.toString();
  }

  private static String dict(Stream<String> entries) {
    return entries.collect(Collectors.joining(", ", "{", "}"));
  }

  /** In ASCII, and safe in a comment too. */
  private static String literal(String text) {
    return text.codePoints()
        .mapToObj(
            c ->
                c == '"' || c == '\\'
                    ? "\\" + (char) c
                    : c >= ' ' && c <= '~'
                        ? Character.toString(c)
                        : String.format(Locale.ROOT, c > 0xffff ? "\\U%08x" : "\\u%04x", c))
        .collect(Collectors.joining("", "\"", "\""));
  }

  @Override
  String variable(int step) {
    return "x" + step;
  }

  @Override
  String gap() {
    return "nan";
  }

  @Override
  String call(Expression.Operator operator, List<String> a) {
    return switch (operator) {
      case CLIP -> "min(max(" + a.get(0) + ", " + a.get(1) + "), " + a.get(2) + ")";
      case FLOOR -> "(" + a.get(0) + " // 1)";
      case SQUARE -> "(" + a.get(0) + " ** 2)";
      case IF_GAP ->
          "(" + a.get(1) + " if " + a.get(0) + " != " + a.get(0) + " else " + a.get(2) + ")";
      case IF_LESS, IF_EQUAL ->
          "("
              + a.get(2)
              + " if "
              + a.get(0)
              + (operator == Expression.Operator.IF_LESS ? " < " : " == ")
              + a.get(1)
              + " else "
              + a.get(3)
              + ")";
      default -> Display.word(operator) + "(" + String.join(", ", a) + ")";
    };
  }

  private static String cell(String column) {
    return "row[" + literal(column) + "]";
  }

  @Override
  String read(String column, Reading reading) {
    return reading == Reading.NUMBER
        ? "_number(" + cell(column) + ")"
        : "_time(" + cell(column) + (reading == Reading.INSTANT ? ", True)" : ", False)");
  }

  @Override
  String level(Attribute column) {
    labels.putIfAbsent(column.labels(), labels.size());
    return "_level(" + cell(column.name()) + ", *_LABELS" + labels.get(column.labels()) + ")";
  }

  @Override
  String contains(String column, String separator, String text) {
    return "_contains(" + cell(column) + ", " + literal(separator) + ", " + literal(text) + ")";
  }

  @Override
  String value(int table, String key) {
    return "_TABLE" + table + ".get(" + key + ", 0.0)";
  }

  @Override
  String rank(int table, String x) {
    return "bisect_right(list(_TABLE" + table + ".values()), " + x + ")";
  }
}
