package heavylasso.csv;

import heavylasso.math.Order;
import heavylasso.text.Cells;
import heavylasso.text.DecimalMark;
import heavylasso.text.Quantity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells a row of names, or of units, from a row of data when it holds numbers too. */
final class FirstRow {
  /** A scale such as 1000, '000 or 1000 EUR. */
  private static final Pattern SCALE =
      Pattern.compile("\\D{0,5}(1|1?[',. ]?0{2,3}([',. ]?000)*)( ?\\p{L}\\D*)?");

  private static final int FEWEST_TO_COMPARE = 5;

  private FirstRow() {}

  /** Whether the would-be header is a row like the others. Rising years or indices are names. */
  static boolean isData(Rows.Row first, List<Rows.Row> body) {
    int values = 0;
    boolean rising = true;
    double last = -1;
    boolean newWord = false;
    for (int k = 0; k < first.cells().size(); k++) {
      String cell = first.cell(k);
      if (Shape.isValue(cell)) {
        values++;
        double number = cell.matches("\\d{1,9}") ? Double.parseDouble(cell) : Double.NaN;
        rising &= last < 0 ? number == 0 || number >= 1900 : number == last + 1;
        last = number;
      } else if (!Cells.isMissing(cell) && column(body, k).noneMatch(cell::equals)) {
        if (!Shape.isGap(cell)
            && !Shape.isMeasure(cell)
            && 2 * column(body, k).filter(Shape::isMeasure).count() >= body.size()) {
          return false;
        }
        newWord = true;
      }
    }
    return values > 0 && !(rising && values > 1) && (!newWord || blendsIn(first, body));
  }

  /** Whether most of a row's values are like those below them, and form no series as doses do. */
  private static boolean blendsIn(Rows.Row first, List<Rows.Row> body) {
    int[] valued = Order.where(first.cells().size(), k -> Shape.isValue(first.cell(k)));
    double[] numbers = Arrays.stream(valued).mapToDouble(k -> number(first.cell(k))).toArray();
    boolean onlyRisingRow =
        numbers.length > 2
            && rises(numbers)
            && 4
                    * body.stream()
                        .filter(
                            row ->
                                rises(
                                    Arrays.stream(valued)
                                        .mapToDouble(k -> number(row.cell(k)))
                                        .toArray()))
                        .count()
                < body.size();
    boolean onlyWholeRow =
        isWhole(first, valued)
            && 10 * body.stream().filter(row -> isWhole(row, valued)).count() < body.size()
            && valued.length > 1;
    boolean evenSteps =
        numbers.length > 2
            && rises(numbers)
            && IntStream.range(2, numbers.length)
                .allMatch(k -> numbers[k] - numbers[k - 1] == numbers[1] - numbers[0]);
    return body.size() >= FEWEST_TO_COMPARE
        && !onlyRisingRow
        && !onlyWholeRow
        && !evenSteps
        && 2
                * Arrays.stream(valued)
                    .filter(k -> isUsual(first.cell(k), column(body, k).toList()))
                    .count()
            > valued.length;
  }

  private static boolean isUsual(String cell, List<String> below) {
    double number = number(cell);
    if (Double.isNaN(number)) {
      return below.stream().anyMatch(Shape::isDate);
    }
    DoubleSummaryStatistics range =
        below.stream().mapToDouble(FirstRow::number).filter(Double::isFinite).summaryStatistics();
    double span = range.getMax() - range.getMin();
    boolean yearAmongOthers =
        cell.matches("(19|20)\\d\\d")
            && !below.stream().allMatch(other -> other.matches("\\d{4}|"));
    return !yearAmongOthers && number >= range.getMin() - span && number <= range.getMax() + span;
  }

  private static boolean rises(double[] numbers) {
    return IntStream.range(1, numbers.length).allMatch(k -> numbers[k] > numbers[k - 1]);
  }

  private static boolean isWhole(Rows.Row row, int[] columns) {
    return Arrays.stream(columns).allMatch(k -> row.cell(k).matches("\\d+"));
  }

  private static double number(String cell) {
    double pointed = DecimalMark.POINT.parse(cell);
    return Double.isNaN(pointed) ? DecimalMark.COMMA.parse(cell) : pointed;
  }

  /**
   * Whether the first row below the header names units, such as m2,years,1000: where the others
   * have values, it has mostly words that never come again.
   */
  static boolean isUnits(List<Rows.Row> body, Shape shape) {
    if (body.size() < 3
        || body.get(0).cells().stream()
            .allMatch(cell -> Shape.isValue(cell) || Shape.isGap(cell))) {
      return false;
    }
    List<String> words = new ArrayList<>();
    int scales = 0;
    int numbers = 0;
    for (int k = 0; k < body.get(0).cells().size(); k++) {
      String cell = body.get(0).cell(k);
      if (Shape.isGap(cell)) {
        continue;
      }
      boolean repeated = column(body, k).skip(1).anyMatch(cell::equals);
      if (!shape.isValued(k)) {
        numbers += repeated ? 1 : 0;
      } else if (SCALE.matcher(cell).matches() && !isLimit(cell)) {
        scales++;
      } else if (Shape.isMeasure(cell) || repeated) {
        numbers++;
      } else {
        words.add(cell);
      }
    }
    return numbers == 0
        ? !words.isEmpty() && 2 * words.size() >= scales
        : new HashSet<>(words).size() > numbers;
  }

  static boolean isLimit(String cell) {
    Quantity quantity = Quantity.of(cell);
    return quantity != null && quantity.side() != 0;
  }

  private static Stream<String> column(List<Rows.Row> rows, int column) {
    return rows.stream().map(row -> row.cell(column));
  }
}
