package heavylasso.export;

import heavylasso.model.FittedModel;
import heavylasso.model.RegressionModel;
import heavylasso.model.TrainingSchema;
import heavylasso.table.Attribute;
import heavylasso.text.Display;
import heavylasso.text.Extent;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/**
 * A model as a file that needs nothing of ours, of the kind that its name's ending asks for.
 *
 * @param dialect that of SQL; empty for the first of {@link #DIALECTS}
 */
public record Export(String name, String dialect) {
  public static final List<String> DIALECTS = List.of("postgresql", "sqlite");

  /** Refuses what cannot be written, before any model has been fitted for it. */
  public Export {
    if (!name.matches("(?is).*\\.(xlsx|sql|py|java)")) {
      throw new IllegalArgumentException(
          "The ending of "
              + Display.quoted(name)
              + " does not say what to export. Give a name that ends in .xlsx, .sql, .py or"
              + " .java.");
    }
    if (!dialect.isEmpty()
        && !(DIALECTS.contains(dialect.toLowerCase(Locale.ROOT)) && endsIn(name, ".sql"))) {
      throw new IllegalArgumentException(
          "-sql-dialect is postgresql or sqlite, and is for an export whose name ends in .sql."
              + " Change it, or remove it.");
    }
    if (endsIn(name, ".java")) {
      JavaSource.requireClassName(stem(name));
    }
  }

  private static boolean endsIn(String name, String ending) {
    return name.toLowerCase(Locale.ROOT).endsWith(ending);
  }

  private static String stem(String name) {
    return String.valueOf(Path.of(name).getFileName()).replaceFirst("\\.\\w+$", "");
  }

  public void write(FittedModel any, TrainingSchema schema, OutputStream stream)
      throws IOException {
    if (!(any instanceof RegressionModel model)) {
      throw new IllegalArgumentException("This scheme has no equation to export. Remove -export.");
    }
    if (SheetFile.isWorkbook(name)) {
      FormulaWorkbook.write(
          model,
          schema,
          List.of(columns(model).stream().map(column -> example(column, schema)).toList()),
          stream);
      return;
    }
    String source =
        endsIn(name, ".java")
            ? "public " + JavaSource.of(model.form(), stem(name))
            : endsIn(name, ".py")
                ? PythonSource.of(model, schema)
                : SqlSource.of(model, schema, dialect.equalsIgnoreCase("sqlite"));
    stream.write(source.getBytes(StandardCharsets.UTF_8));
  }

  /** Those that a prediction reads, in the order of the training table. */
  static List<Attribute> columns(RegressionModel model) {
    return model.form().features().stream()
        .flatMap(feature -> feature.attribute().sources().stream())
        .distinct()
        .sorted(Comparator.comparingInt(Attribute::index))
        .toList();
  }

  /**
   * A value to start from: the first label, the last day, or a round number in the middle of the
   * range.
   */
  private static Cell example(Attribute column, TrainingSchema schema) {
    Attribute known = schema.used().find(column.name());
    Extent range = known == null ? Extent.UNKNOWN : known.extent();
    if (!range.isKnown()) {
      return Cell.of(column.labels().isEmpty() ? "" : column.labels().get(0));
    }
    double middle = range.low() / 2 + range.high() / 2;
    return column.isDate()
        ? Cell.of(Cell.EPOCH + Math.floor(range.high() / Cell.DAY), Cell.DAYS)
        : Cell.of(
            range.low() % 1 == 0 && range.high() % 1 == 0
                ? Math.floor(middle)
                : Double.parseDouble(Display.number(middle, 2)),
            "");
  }
}
