package heavylasso.csv;

import heavylasso.math.Order;
import heavylasso.text.Cells;
import heavylasso.text.Display;
import heavylasso.text.WrittenDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where the table lies in a file.
 *
 * @param firstDataLine rows that start above this line are titles or the header
 * @param unitsLine that of a row of units below the header; 0 if there is none
 * @param names a name for each cell of a row; empty where the header gives none
 * @param rowNames whether the first cell of a row is its name, and no data
 */
record Layout(
    long firstDataLine, long unitsLine, List<String> names, boolean rowNames, Shape shape) {
  private static final int MOST_TITLES = 20;

  static Layout detect(Dialect dialect, Expectations expected, Notes inferred) {
    Shape shape = new Shape(dialect.sample());
    List<Rows.Row> sample = withoutComments(dialect.sample(), shape, inferred);
    if (sample.isEmpty()) {
      throw new CsvException("the file is empty. It needs a row of names, then rows of values.");
    }
    // A model knows its header by the names, whatever the rows below it look like.
    long[] known =
        sample.stream()
            .limit(MOST_TITLES)
            .mapToLong(row -> expected.predictorsAmong(row.cells()))
            .toArray();
    long most = Arrays.stream(known).max().orElse(0);
    int at = most > 0 ? Arrays.stream(known).boxed().toList().indexOf(most) : headerIndex(sample);
    if (at > 0) {
      inferred.add(Display.count(at, "title line") + " skipped");
    }
    Rows.Row header = sample.get(at);
    List<Rows.Row> body = sample.subList(at + 1, sample.size());
    if (most == 0 && FirstRow.isData(header, body)) {
      inferred.add("no header, so the columns are numbered");
      return new Layout(
          header.line(), 0, Collections.nCopies(header.cells().size(), ""), false, shape);
    }
    if (!isAllText(header)) {
      inferred.add("line " + header.line() + " as the header, although it holds numbers");
    }
    long unitsLine = 0;
    if (isHeading(sample, at + 1) || FirstRow.isUnits(body, shape)) {
      unitsLine = body.get(0).line();
      body = body.subList(1, body.size());
    }
    List<String> names = new ArrayList<>(header.cells());
    if (dialect.syntax().blanks() > 0) {
      // NumPy writes its header as a comment.
      names.set(0, names.get(0).replaceFirst("^# ", ""));
    }
    if (lacksRowNameCell(header, body)) {
      names.add(0, "");
    }
    boolean rowNames =
        names.get(0).isEmpty()
            && firstCellsDiffer(body)
            && !body.stream().allMatch(row -> WrittenDate.of(row.cell(0)) != null);
    if (rowNames) {
      inferred.add("the unnamed first column left out as row names");
    }
    return new Layout(header.line() + 1, unitsLine, names, rowNames, shape);
  }

  /**
   * A comment right above the data is kept if it is as wide, since the file has no other header.
   */
  private static List<Rows.Row> withoutComments(
      List<Rows.Row> sample, Shape shape, Notes inferred) {
    int leading = (int) sample.stream().takeWhile(shape::isComment).count();
    boolean lastIsHeader =
        leading > 0
            && (leading == sample.size()
                || (sample.get(leading - 1).cells().size() == shape.width()
                    && shape.fits(sample.get(leading))));
    List<Rows.Row> rows = new ArrayList<>();
    for (int at = 0; at < sample.size(); at++) {
      if ((lastIsHeader && at == leading - 1) || !shape.isComment(sample.get(at))) {
        rows.add(sample.get(at));
      } else if (at < leading) {
        inferred.onLine(Remarks.COMMENTS, sample.get(at).line());
      }
    }
    return rows;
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
    int[] valued = Order.where(below.cells().size(), k -> Shape.isValue(below.cell(k)));
    boolean afterData =
        at > 0 && Arrays.stream(valued).allMatch(k -> Shape.isValue(sample.get(at - 1).cell(k)));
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
            .filter(k -> !Shape.isGap(row.cell(k)) && !FirstRow.isLimit(row.cell(k)))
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
    return row.cells().stream().noneMatch(Shape::isValue);
  }

  /**
   * R's write.table leaves the row names' cell out of the header. An unquoted decimal comma also
   * adds a cell to every row, so no column may look like the digits after one.
   */
  private static boolean lacksRowNameCell(Rows.Row header, List<Rows.Row> body) {
    int width = header.cells().size();
    boolean counting =
        IntStream.range(0, body.size())
            .allMatch(k -> body.get(k).cell(0).equals(Integer.toString(k + 1)));
    return body.stream().allMatch(row -> row.cells().size() == width + 1)
        && body.stream().anyMatch(row -> !row.cell(width).isEmpty())
        && firstCellsDiffer(body)
        && (counting
            || body.stream().noneMatch(row -> Cells.isNumber(row.cell(0)))
            || areRowNumbers(body));
  }

  private static boolean areRowNumbers(List<Rows.Row> body) {
    if (!body.stream().allMatch(row -> row.cell(0).matches("\\d+(\\.\\d)?"))) {
      return false;
    }
    Stream<String> cells = body.stream().flatMap(row -> row.cells().stream().skip(1));
    return body.stream().allMatch(row -> row.cells().isQuotedCode(0))
        || cells.anyMatch(cell -> cell.matches("-?\\d*[.,]\\d+"))
        || (body.size() > Shape.HANDFUL
            && IntStream.range(1, body.get(0).cells().size())
                .noneMatch(k -> areFractions(body, k)));
  }

  private static boolean areFractions(List<Rows.Row> body, int column) {
    Set<String> cells = body.stream().map(row -> row.cell(column)).collect(Collectors.toSet());
    return cells.stream().anyMatch(cell -> cell.matches("0\\d+"))
        || (cells.stream().allMatch(cell -> cell.matches("\\d"))
            && (cells.size() > 5 || column == body.get(0).cells().size() - 1));
  }

  private static boolean firstCellsDiffer(List<Rows.Row> body) {
    long distinct =
        body.stream().map(row -> row.cell(0)).filter(cell -> !cell.isEmpty()).distinct().count();
    return distinct == body.size() && distinct > 0;
  }
}
