package heavylasso.csv;

import heavylasso.text.Cells;
import heavylasso.text.DateOrder;
import heavylasso.text.Display;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where the table lies in a file.
 *
 * @param firstDataLine rows that start above this line are titles or the header
 * @param names a name for each cell of a row; empty where the header gives none
 * @param rowNames whether the first cell of a row is its name, and no data
 */
record Layout(long firstDataLine, List<String> names, boolean rowNames) {

  static Layout detect(List<Rows.Row> sample, Collection<String> inferred) {
    if (sample.isEmpty()) {
      throw new CsvException("the file is empty. It needs a row of names, then rows of values.");
    }
    int at = headerIndex(sample);
    if (at > 0) {
      inferred.add(Display.count(at, "title line") + " skipped");
    }
    Rows.Row header = sample.get(at);
    List<Rows.Row> body = sample.subList(at + 1, sample.size());
    if (isData(header, body)) {
      inferred.add("no header, so the columns are numbered");
      return new Layout(header.line(), Collections.nCopies(header.cells().size(), ""), false);
    }
    if (!isAllText(header)) {
      inferred.add("line " + header.line() + " as the header, although it holds numbers");
    }
    long lastHeaderLine = header.line();
    if (isHeading(sample, at + 1)) {
      lastHeaderLine = body.get(0).line();
      inferred.add("line " + lastHeaderLine + " skipped as units");
      body = body.subList(1, body.size());
    }
    List<String> names = new ArrayList<>(header.cells());
    if (lacksRowNameCell(header, body)) {
      names.add(0, "");
    }
    boolean rowNames = names.get(0).isEmpty() && firstCellsDiffer(body);
    if (rowNames) {
      inferred.add("the unnamed first column left out as row names");
    }
    return new Layout(lastHeaderLine + 1, names, rowNames);
  }

  /** The first row that is about as full as the table is wide, unless a likelier header follows. */
  private static int headerIndex(List<Rows.Row> sample) {
    long width =
        sample.stream()
            .mapToLong(Rows.Row::filled)
            .sorted()
            .skip(sample.size() / 2)
            .findFirst()
            .orElse(1);
    int at = 0;
    while (2 * sample.get(at).filled() <= width && !namesOneOfTwo(sample, at)) {
      at++;
    }
    for (int next = at + 1; next <= at + 5 && next < sample.size(); next++) {
      if (isHeading(sample, next) && !isUnits(sample.get(next - 1), sample.get(next))) {
        return next;
      }
    }
    return at;
  }

  /** Whether a row has words, and no missing value, above every column of numbers or dates. */
  private static boolean isHeading(List<Rows.Row> sample, int at) {
    if (at + 1 >= sample.size() || !isAllText(sample.get(at))) {
      return false;
    }
    Rows.Row row = sample.get(at);
    Rows.Row below = sample.get(at + 1);
    int[] valued =
        IntStream.range(0, below.cells().size()).filter(k -> isValue(below.cell(k))).toArray();
    boolean afterData =
        at > 0 && Arrays.stream(valued).allMatch(k -> isValue(sample.get(at - 1).cell(k)));
    boolean repeated =
        sample.stream()
            .skip(at + 1L)
            .anyMatch(
                other ->
                    Arrays.stream(valued)
                        .anyMatch(
                            k -> !row.cell(k).isEmpty() && other.cell(k).equals(row.cell(k))));
    long named =
        Arrays.stream(valued)
            .filter(k -> !Cells.isMissing(row.cell(k)) && !Cells.isPlaceholder(row.cell(k)))
            .count();
    return !afterData && !repeated && 2 * named > valued.length;
  }

  /** Of two rows of words, the second is units if the first is as full, and reads like names. */
  private static boolean isUnits(Rows.Row first, Rows.Row second) {
    boolean prose =
        first.cell(0).startsWith("#")
            || first.cells().stream().allMatch(cell -> cell.contains(" "));
    return isAllText(first)
        && !prose
        && first.filled() > 1
        && first.filled() >= second.filled()
        && first.cells().size() == second.cells().size();
  }

  /** A header such as R's "","y" is only half full, but data follows it directly. */
  private static boolean namesOneOfTwo(List<Rows.Row> sample, int at) {
    Rows.Row row = sample.get(at);
    return row.cell(0).isEmpty() && at + 1 < sample.size() && !isAllText(sample.get(at + 1));
  }

  private static boolean isAllText(Rows.Row row) {
    return row.cells().stream().noneMatch(Layout::isValue);
  }

  private static boolean isValue(String cell) {
    return Cells.isNumber(cell)
        || !Double.isNaN(DateOrder.DMY.parse(cell))
        || !Double.isNaN(DateOrder.MDY.parse(cell));
  }

  /** Whether the would-be header is a row like the others. Rising years or indices are names. */
  private static boolean isData(Rows.Row first, List<Rows.Row> body) {
    int values = 0;
    boolean rising = true;
    double last = -1;
    for (int k = 0; k < first.cells().size(); k++) {
      String cell = first.cell(k);
      int column = k;
      if (isValue(cell)) {
        values++;
        double number = cell.matches("\\d{1,9}") ? Double.parseDouble(cell) : Double.NaN;
        rising &= last < 0 ? number == 0 || number >= 1900 : number == last + 1;
        last = number;
      } else if (!Cells.isMissing(cell)
          && body.stream().noneMatch(row -> row.cell(column).equals(cell))) {
        return false;
      }
    }
    return values > 0 && !(rising && values > 1);
  }

  /**
   * R's write.table leaves the row names' cell out of the header. An unquoted decimal comma also
   * adds a cell to every row, so the first cells must be words, or count the rows.
   */
  private static boolean lacksRowNameCell(Rows.Row header, List<Rows.Row> body) {
    int width = header.cells().size();
    boolean counting =
        IntStream.range(0, body.size())
            .allMatch(k -> body.get(k).cell(0).equals(Integer.toString(k + 1)));
    return body.stream().allMatch(row -> row.cells().size() == width + 1)
        && body.stream().anyMatch(row -> !row.cell(width).isEmpty())
        && firstCellsDiffer(body)
        && (counting || body.stream().noneMatch(row -> isValue(row.cell(0))));
  }

  private static boolean firstCellsDiffer(List<Rows.Row> body) {
    long distinct =
        body.stream().map(row -> row.cell(0)).filter(cell -> !cell.isEmpty()).distinct().count();
    return distinct == body.size() && distinct > 0;
  }
}
