package heavylasso.export;

import heavylasso.form.Expression;
import heavylasso.model.RegressionModel;
import heavylasso.model.TrainingSchema;
import heavylasso.table.Attribute;
import heavylasso.text.Display;
import heavylasso.text.Escape;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Prints a model as one SELECT. Its steps stand in a subquery, layer upon layer, so that the result
 * has only one new column.
 */
final class SqlSource extends Printer {
  private static final int LONGEST = 600;

  /** PostgreSQL allows 1,664 columns in a SELECT, and SQLite 2,000. */
  private static final int MOST_STEPS = 1600;

  private final boolean isLite;

  /**
   * SQLite would read what is no number as 0, and what is no date as a gap. Such a row gets no
   * prediction.
   */
  private final Set<String> faults = new LinkedHashSet<>();

  private SqlSource(TrainingSchema schema, boolean isLite) {
    super(schema, LONGEST);
    this.isLite = isLite;
  }

  static String of(RegressionModel model, TrainingSchema schema, boolean isLite) {
    SqlSource printer = new SqlSource(schema, isLite);
    Code result = printer.print(model.form().expression());
    if (printer.steps.size() > MOST_STEPS) {
      throw new IllegalArgumentException(
          "As SQL, this model needs "
              + printer.steps.size()
              + " columns, and a database allows "
              + MOST_STEPS
              + ". Export it as .py or .java, or train a smaller one with -max-terms.");
    }
    List<String> parts = new ArrayList<>();
    for (int k = 0; k < printer.tables.size(); k++) {
      Numbers table = printer.tables.get(k);
      String json =
          IntStream.range(0, table.keys().size())
              .mapToObj(cell -> "\"" + table.keys().get(cell) + "\":" + table.values().get(cell))
              .collect(Collectors.joining(",", "'{", "}'"));
      parts.add(
          "table"
              + k
              + " AS (SELECT "
              + (isLite ? json : "CAST(" + json + " AS jsonb)")
              + " AS cells)");
    }
    parts.add("layer0 AS (SELECT 0 AS start)");
    for (int layer = 0; layer < result.depth(); layer++) {
      int depth = layer;
      // The limit keeps the planner from copying a step's formula to each place that reads it.
      parts.add(
          printer.steps.stream()
              .filter(step -> step.depth() == depth)
              .map(
                  step ->
                      ",\n      CAST("
                          + step.formula()
                          + " AS double precision) AS "
                          + step.variable())
              .collect(
                  Collectors.joining(
                      "",
                      "layer" + (layer + 1) + " AS (\n    SELECT *",
                      "\n    FROM layer" + layer + " LIMIT 1)")));
    }
    return "-- For "
        + (isLite ? "SQLite 3.38" : "PostgreSQL 12")
        + " or later. The column predicted is "
        + Escape.javaLiteral(model.predicted())
        + ". A gap is NULL.\nSELECT new_rows.*, (\n  WITH "
        + String.join(",\n  ", parts)
        + "\n  SELECT "
        + (printer.faults.isEmpty()
            ? result.text()
            : printer.faults.stream()
                .map(fault -> "\n    WHEN " + fault + " THEN NULL")
                .collect(Collectors.joining("", "CASE", "\n    ELSE " + result.text() + " END")))
        + "\n  FROM layer"
        + result.depth()
        + ") AS predicted\nFROM new_rows;\n";
  }

  private static String quoted(String text, String quote) {
    if (text.indexOf('\0') >= 0) {
      throw new IllegalArgumentException(
          Display.quoted(text)
              + " has the character 0, which SQL cannot hold. Mend it in the table, and train"
              + " again.");
    }
    return quote + text.replace(quote, quote + quote) + quote;
  }

  /** In PostgreSQL, what a plain backslash means depends on a setting. */
  private String literal(String text) {
    return isLite || !text.contains("\\")
        ? quoted(text, "'")
        : "E" + quoted(text.replace("\\", "\\\\"), "'");
  }

  private static String cell(String column) {
    return "new_rows." + quoted(column, "\"");
  }

  private static String text(String column) {
    return "CAST(" + cell(column) + " AS text)";
  }

  @Override
  String variable(int step) {
    return "x" + step;
  }

  @Override
  String gap() {
    return "CAST(NULL AS double precision)";
  }

  @Override
  String call(Expression.Operator operator, List<String> a) {
    String max = isLite ? "max(" : "greatest(";
    return switch (operator) {
      case CLIP ->
          (isLite ? "min(" : "least(") + max + a.get(0) + ", " + a.get(1) + "), " + a.get(2) + ")";
      case MAX -> max + String.join(", ", a) + ")";
      case LOG -> "ln(" + a.get(0) + ")";
      case SQUARE -> "power(" + a.get(0) + ", 2)";
      case IF_GAP ->
          "CASE WHEN " + a.get(0) + " IS NULL THEN " + a.get(1) + " ELSE " + a.get(2) + " END";
      case IF_LESS, IF_EQUAL ->
          "CASE WHEN "
              + a.get(0)
              + (operator == Expression.Operator.IF_LESS ? " < " : " = ")
              + a.get(1)
              + " THEN "
              + a.get(2)
              + " ELSE "
              + a.get(3)
              + " END";
      default -> Display.word(operator) + "(" + String.join(", ", a) + ")";
    };
  }

  @Override
  String read(String column, Reading reading) {
    String cell = cell(column);
    if (!isLite) {
      return reading == Reading.NUMBER
          ? "nullif(CAST(" + cell + " AS double precision), 'NaN')"
          : "1000 * extract(epoch FROM CAST("
              + cell
              + (reading == Reading.CLOCK ? " AS timestamp))" : " AS timestamptz))");
    }
    if (reading == Reading.NUMBER) {
      faults.add(cell + " <> '' AND CAST(" + cell + " AS real) <> " + cell);
      return "nullif(" + cell + ", '')";
    }
    faults.add(
        cell + " <> '' AND (julianday(" + cell + ") IS NULL OR substr(" + cell + ", 5, 1) <> '-')");
    // A clock's time ends before any zone, after its seconds or their fraction.
    String time =
        reading == Reading.INSTANT
            ? cell
            : "substr(" + cell + ", 1, 19 + 4 * (substr(" + cell + ", 20, 1) = '.'))";
    return "round((julianday(" + time + ") - 2440587.5) * 86400000)";
  }

  @Override
  String level(Attribute column) {
    List<String> labels = column.labels();
    String text = text(column.name());
    Stream<String> folded =
        folded(labels).entrySet().stream()
            .map(entry -> " WHEN " + literal(entry.getKey()) + " THEN " + entry.getValue());
    return IntStream.range(0, labels.size())
            .mapToObj(k -> " WHEN " + literal(labels.get(k)) + " THEN " + k)
            .collect(Collectors.joining("", "CASE coalesce(" + text + ", '')", "\n        ELSE "))
        + folded.collect(
            Collectors.joining(
                "",
                "CASE lower(trim(coalesce(" + text + ", ''))) WHEN '' THEN NULL",
                " ELSE -1 END END"));
  }

  @Override
  String contains(String column, String separator, String text) {
    String bare =
        WRAPPING.stream()
            .reduce(
                "lower(" + text(column) + ")",
                (inner, sign) -> "replace(" + inner + ", " + literal(sign) + ", '')");
    return "CASE WHEN "
        + (isLite ? "instr(" : "strpos(")
        + literal(separator)
        + " || "
        + bare
        + " || "
        + literal(separator)
        + ", "
        + literal(text)
        + ") > 0 THEN 1 ELSE 0 END";
  }

  @Override
  String value(int table, String key) {
    String cells = "(SELECT cells FROM table" + table + ")";
    String name = "CAST(CAST(" + key + " AS bigint) AS text)";
    return "coalesce(CAST("
        + (isLite ? "json_extract(" + cells + ", '$.' || " + name + ")" : cells + " ->> " + name)
        + " AS double precision), 0.0)";
  }

  @Override
  String rank(int table, String x) {
    List<Double> values = tables.get(table).values();
    return IntStream.range(0, values.size())
        .mapToObj(k -> " WHEN " + x + " < " + values.get(k) + " THEN " + k)
        .collect(Collectors.joining("", "CASE", " ELSE " + values.size() + " END"));
  }
}
