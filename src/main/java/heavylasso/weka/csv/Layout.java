package heavylasso.weka.csv;

import heavylasso.weka.text.Cells;
import heavylasso.weka.text.DateOrder;
import heavylasso.weka.text.Display;
import java.util.ArrayList;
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
    List<String> names = new ArrayList<>(header.cells());
    if (lacksRowNameCell(header, body)) {
      names.add(0, "");
    }
    boolean rowNames = names.get(0).isEmpty() && firstCellsDiffer(body);
    if (rowNames) {
      inferred.add("the unnamed first column left out as row names");
    }
    return new Layout(header.line() + 1, names, rowNames);
  }

  /** The first row that is about as full as the table is wide, unless a fuller header follows. */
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
    while (at + 2 < sample.size()
        && isAllText(sample.get(at + 1))
        && !isAllText(sample.get(at + 2))) {
      if (sample.get(at + 1).filled() <= sample.get(at).filled() && width > 1) {
        break;
      }
      at++;
    }
    return at;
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
