package heavylasso.export;

import heavylasso.table.Attribute;
import heavylasso.text.ColumnForm;
import heavylasso.text.Display;
import heavylasso.text.Escape;
import heavylasso.text.TextTable;

/**
 * One cell of a sheet. A CSV file has its text, and a workbook its number if it has one.
 *
 * @param number NaN for text; a date counts in Excel's days
 * @param format Excel's; empty for the general one
 */
public record Cell(String text, double number, String format) {
  static final double DAY = 86_400_000;

  /** The day of Excel on which 1970 begins. */
  static final int EPOCH = 25_569;

  static final String DAYS = "yyyy-mm-dd";
  static final String TIMES = "yyyy-mm-dd hh:mm:ss";

  /** Excel counts the days before March 1900 wrongly, or not at all. */
  private static final int FIRST_DAY = 61;

  /** Excel keeps 15 digits, which would change a longer code. */
  private static final double TOO_LONG = 1e15;

  public static Cell of(String text) {
    return new Cell(text, Double.NaN, "");
  }

  /** With every digit; empty for NaN. */
  public static Cell of(double number, String format) {
    return new Cell(TextTable.cells(number).get(0), number, format);
  }

  /** A cell of a user's column, from its text and the value that it is read as. */
  public static Cell of(String text, Attribute column, double value) {
    if (column.isDate()) {
      double days = EPOCH + column.clock().localTime(value) / DAY;
      return days >= FIRST_DAY ? new Cell(text, days, days % 1 == 0 ? DAYS : TIMES) : of(text);
    }
    ColumnForm.Kind kind = column.form().kind();
    return column.isText()
            || kind == ColumnForm.Kind.HOURS
            || kind == ColumnForm.Kind.MINUTES
            || (Math.abs(value) >= TOO_LONG && text.matches("\\d+"))
        ? of(text)
        : new Cell(text, value, text.endsWith("%") ? "0.0#%" : "");
  }

  /** The format that shows two or three digits of a usual error. */
  public static String formatFor(double error) {
    int decimals = error > 0 ? (int) Math.max(0, 2 - Math.ceil(Math.log10(error) - 0.7)) : 2;
    return decimals > 8 ? "0.000E+00" : decimals == 0 ? "#,##0" : "#,##0." + "0".repeat(decimals);
  }

  public boolean isNumber() {
    return Double.isFinite(number) && !format.startsWith(DAYS);
  }

  /** A number such as -$5 would be guarded as a formula, and so become text. */
  String inCsv() {
    return isNumber() && !Escape.spreadsheet(text).equals(text) ? Display.exact(number) : text;
  }
}
