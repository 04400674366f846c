package heavylasso.export;

import heavylasso.form.Expression;
import heavylasso.form.Parts;
import heavylasso.form.Regression;
import heavylasso.model.RegressionModel;
import heavylasso.model.TrainingSchema;
import heavylasso.table.Attribute;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.DataValidationErrorStyle;
import org.dhatim.fastexcel.Range;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/**
 * Prints a model as a workbook of live formulas. A row has its inputs, its answers, and then its
 * steps in hidden columns, so that it can be copied or sorted as a whole. A gap is #N/A.
 */
final class FormulaWorkbook extends Printer {
  /** Short steps are shared between the prediction and its parts. */
  private static final int LONGEST = 70;

  /** Stands for the number of the row in a formula. */
  private static final String ROW = "\0";

  /** The rows that are ready to type in share so many formulas, within these bounds. */
  private static final int FORMULAS = 200_000;

  private static final int FEWEST_ROWS = 20;
  private static final int MOST_ROWS = 1000;

  private static final String HELP =
      """
      Type or paste your rows into the yellow cells of the first sheet, in the order of its columns. Paste values only.
      Leave a cell empty for a gap. A label that is not in the list counts as a new one.
      To ask what if, copy a row and change one cell.
      For more rows, select the last yellow row by its number, copy it, and paste it below.
      If the answers are blank, press Enable Editing.
      The baseline and the parts add up to %s, before that is held within the range that the model trusts.
      The other sheets and the hidden columns hold the model. Do not change them.\
      """;

  private final List<Attribute> columns;
  private final int firstStep;
  private final Workbook book;
  private final Worksheet front;
  private final Worksheet lists;
  private final Map<List<String>, Integer> labels = new HashMap<>();

  private FormulaWorkbook(
      TrainingSchema schema, List<Attribute> columns, int answers, OutputStream stream) {
    super(schema, LONGEST);
    this.columns = columns;
    firstStep = columns.size() + answers;
    book = SheetFile.book(stream);
    front = book.newWorksheet("Predict");
    lists = book.newWorksheet("Labels");
  }

  /**
   * The first rows are filled in with some cells, which are in the order of {@link Export#columns}.
   */
  static void write(
      RegressionModel model, TrainingSchema schema, List<List<Cell>> typed, OutputStream stream)
      throws IOException {
    Regression form = model.form();
    List<Expression.Named> answers =
        new ArrayList<>(
            List.of(
                new Expression.Named(
                    model.outcome().hasLabels() ? model.outcome().heading(1) : "predicted",
                    form.expression())));
    answers.addAll(Parts.of(form));
    FormulaWorkbook printer =
        new FormulaWorkbook(schema, Export.columns(model), answers.size(), stream);
    form.features().forEach(feature -> printer.print(new Expression.Input(feature.attribute())));
    int inputs = printer.steps.size();
    List<String> formulas =
        answers.stream()
            .map(answer -> printer.guarded(printer.print(answer.definition()).text(), inputs))
            .toList();
    printer.requireColumns(
        Math.max(printer.firstStep + printer.steps.size(), 2 * printer.tables.size()));
    int rows =
        Math.max(
            typed.size(),
            Math.max(FEWEST_ROWS, Math.min(MOST_ROWS, FORMULAS / (1 + printer.steps.size()))));
    printer.writeInputs(typed, rows);
    String own =
        model.outcome().isChance() && model.outcome().hasLabels()
            ? "0.0%"
            : Cell.formatFor(model.heldOutError().model().mean());
    boolean isPlain = model.explained("").isEmpty();
    for (int k = 0; k < answers.size(); k++) {
      int column = printer.columns.size() + k;
      printer.fill(
          column,
          k < 2 ? answers.get(k).name() : "part of " + answers.get(k).name(),
          formulas.get(k),
          rows);
      printer
          .front
          .range(1, column, rows, column)
          .style()
          .format(k == 0 || isPlain ? own : "0.000")
          .set();
    }
    for (int k = 0; k < printer.steps.size(); k++) {
      printer.fill(
          printer.firstStep + k, printer.steps.get(k).name(), printer.steps.get(k).formula(), rows);
      printer.front.hideColumn(printer.firstStep + k);
    }
    printer.finish(model.explained("predicted"));
  }

  private void requireColumns(int count) {
    if (count > Worksheet.MAX_COLS) {
      throw new IllegalArgumentException(
          "As a workbook, this model needs over "
              + Worksheet.MAX_COLS
              + " columns, which is all that Excel has. Export it as .py or .java, or train a"
              + " smaller one with -max-terms.");
    }
  }

  /** An empty row has no answer, and neither has one with a cell that cannot be read. */
  private String guarded(String formula, int inputs) {
    return columns.isEmpty()
        ? formula
        : "IF(COUNTA("
            + at(0)
            + ":"
            + at(columns.size() - 1)
            + ")=0,\"\",IF(SUMPRODUCT(--ISERR("
            + variable(0)
            + ":"
            + variable(inputs - 1)
            + "))>0,\"check the row\","
            + formula
            + "))";
  }

  private void writeInputs(List<List<Cell>> typed, int rows) {
    for (int j = 0; j < columns.size(); j++) {
      Attribute column = columns.get(j);
      heading(j, column.name());
      Range cells = front.range(1, j, rows, j);
      boolean isLabel =
          column.kind() == Attribute.Kind.LABEL || column.kind() == Attribute.Kind.TEXT;
      cells
          .style()
          .fillColor("FFF9DB")
          .format(isLabel ? "@" : column.isDate() ? Cell.DAYS : "General")
          .set();
      if (column.kind() == Attribute.Kind.LABEL && !column.labels().isEmpty()) {
        int list = list(column);
        cells
            .validateWithList(lists.range(1, list, column.labels().size(), list))
            .errorStyle(DataValidationErrorStyle.WARNING)
            .showErrorMessage(true)
            .error("The model does not know this label.");
      }
      for (int i = 0; i < typed.size(); i++) {
        SheetFile.put(front, i + 1, j, typed.get(i).get(j));
      }
    }
  }

  private void heading(int column, String name) {
    SheetFile.put(front, 0, column, Cell.of(name));
    front.style(0, column).bold().set();
    front.width(column, Math.max(13, Math.min(30, name.length() + 2)));
  }

  private void fill(int column, String name, String formula, int rows) {
    heading(column, name);
    // The library writes a formula into the XML as it is.
    String escaped = formula.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    for (int row = 1; row <= rows; row++) {
      front.formula(row, column, escaped.replace(ROW, Integer.toString(row + 1)));
    }
  }

  private void finish(String scale) throws IOException {
    front.freezePane(0, 1);
    Worksheet numbers = book.newWorksheet("Tables");
    for (int k = 0; k < tables.size(); k++) {
      numbers.value(0, 2 * k, "key");
      numbers.value(0, 2 * k + 1, "table " + (k + 1));
      for (int cell = 0; cell < tables.get(k).keys().size(); cell++) {
        numbers.value(requireRow(cell + 1), 2 * k, tables.get(k).keys().get(cell));
        numbers.value(cell + 1, 2 * k + 1, tables.get(k).values().get(cell));
      }
    }
    Worksheet help = book.newWorksheet("How to use it");
    List<String> lines = HELP.replace("%s", scale).lines().toList();
    IntStream.range(0, lines.size()).forEach(k -> SheetFile.put(help, k, 0, Cell.of(lines.get(k))));
    book.finish();
  }

  private static int requireRow(int row) {
    if (row >= Worksheet.MAX_ROWS) {
      throw new IllegalArgumentException(
          "One of this model's tables has more rows than Excel. Export it as .sql, .py or .java.");
    }
    return row;
  }

  /** The first of three columns: the labels, their folded spellings, and the levels of those. */
  private int list(Attribute column) {
    Integer known = labels.get(column.labels());
    if (known != null) {
      return known;
    }
    int first = 3 * labels.size();
    requireColumns(first + 3);
    labels.put(column.labels(), first);
    SheetFile.put(lists, 0, first, Cell.of(column.name()));
    IntStream.range(0, column.labels().size())
        .forEach(
            k -> SheetFile.put(lists, requireRow(k + 1), first, Cell.of(column.labels().get(k))));
    int row = 0;
    for (Map.Entry<String, Integer> spelling : folded(column.labels()).entrySet()) {
      SheetFile.put(lists, requireRow(++row), first + 1, Cell.of(spelling.getKey()));
      lists.value(row, first + 2, spelling.getValue() + 1);
    }
    return first;
  }

  private static String letters(int column) {
    return (column < 26 ? "" : letters(column / 26 - 1)) + (char) ('A' + column % 26);
  }

  private static String at(int column) {
    return "$" + letters(column) + ROW;
  }

  private static String range(String sheet, int column, int rows) {
    return sheet
        + "!$"
        + letters(column)
        + "$2:$"
        + letters(column)
        + "$"
        + (Math.max(1, rows) + 1);
  }

  private String cell(String column) {
    return at(columns.stream().map(Attribute::name).toList().indexOf(column));
  }

  private static String literal(String text) {
    return text.equals("\n")
        ? "CHAR(10)"
        : "\"" + text.replace(ROW, "").replace("\"", "\"\"").replace("\n", "\"&CHAR(10)&\"") + "\"";
  }

  @Override
  String variable(int step) {
    return at(firstStep + step);
  }

  @Override
  String gap() {
    return "NA()";
  }

  @Override
  String call(Expression.Operator operator, List<String> a) {
    return switch (operator) {
      case CLIP -> "MIN(MAX(" + a.get(0) + "," + a.get(1) + ")," + a.get(2) + ")";
      case FLOOR -> "INT(" + a.get(0) + ")";
      case LOG -> "LN(" + a.get(0) + ")";
      case SQUARE -> "(" + a.get(0) + "^2)";
      case IF_GAP -> "IF(ISNA(" + a.get(0) + ")," + a.get(1) + "," + a.get(2) + ")";
      case IF_LESS, IF_EQUAL ->
          "IF("
              + a.get(0)
              + (operator == Expression.Operator.IF_LESS ? "<" : "=")
              + a.get(1)
              + ","
              + a.get(2)
              + ","
              + a.get(3)
              + ")";
      default -> operator.name() + "(" + String.join(",", a) + ")";
    };
  }

  @Override
  String read(String column, Reading reading) {
    String cell = cell(column);
    String number = "IF(ISNUMBER(" + cell + ")," + cell + ",VALUE(" + cell + "))";
    return "IF(OR(TRIM("
        + cell
        + ")=\"\","
        + cell
        + "=\"?\","
        + cell
        + "=\"NA\"),NA(),"
        + (reading == Reading.NUMBER
            ? number
            : "ROUND((" + number + "-" + Cell.EPOCH + ")*" + Cell.DAY + ",0)")
        + ")";
  }

  /** MATCH would ignore the case, and take a star in a label for any text. */
  @Override
  String level(Attribute column) {
    int first = list(column);
    int spellings = folded(column.labels()).size();
    String cell = cell(column.name());
    String exact = range("Labels", first, column.labels().size());
    String place = "SUMPRODUCT(EXACT(" + exact + "," + cell + ")*ROW(" + exact + "))";
    return "IF(TRIM("
        + cell
        + ")=\"\",NA(),IF("
        + place
        + ">0,"
        + place
        + "-2,SUMPRODUCT(EXACT("
        + range("Labels", first + 1, spellings)
        + ",LOWER(TRIM("
        + cell
        + ")))*"
        + range("Labels", first + 2, spellings)
        + ")-1))";
  }

  @Override
  String contains(String column, String separator, String text) {
    String bare =
        WRAPPING.stream()
            .reduce(
                "LOWER(" + cell(column) + ")",
                (inner, sign) -> "SUBSTITUTE(" + inner + "," + literal(sign) + ",\"\")");
    return "IF(ISNUMBER(FIND("
        + literal(text)
        + ","
        + literal(separator)
        + "&"
        + bare
        + "&"
        + literal(separator)
        + ")),1,0)";
  }

  @Override
  String value(int table, String key) {
    int rows = tables.get(table).keys().size();
    return "SUMIF("
        + range("Tables", 2 * table, rows)
        + ","
        + key
        + ","
        + range("Tables", 2 * table + 1, rows)
        + ")";
  }

  @Override
  String rank(int table, String x) {
    return "IFERROR(MATCH("
        + x
        + ","
        + range("Tables", 2 * table + 1, tables.get(table).keys().size())
        + ",1),0)";
  }
}
