package heavylasso.csv;

import java.math.BigDecimal;
import java.util.stream.DoubleStream;

/** The sum, mean and spread of a column so far, to compare a rounded cell with. */
final class ColumnSums {
  private long count;
  private double sum;
  private double origin;
  private double squares;
  private double least = Double.POSITIVE_INFINITY;
  private double most = Double.NEGATIVE_INFINITY;

  void add(double number) {
    if (Double.isFinite(number)) {
      origin = count++ == 0 ? number : origin;
      sum += number;
      squares += (number - origin) * (number - origin);
      least = number < least ? number : least;
      most = number > most ? number : most;
    }
  }

  long count() {
    return count;
  }

  boolean isSum(double cell) {
    return Math.abs(cell - sum) <= sumTolerance(cell);
  }

  boolean isMean(double cell) {
    return Math.abs(cell - mean()) <= tolerance(cell);
  }

  /** Whether it is one of the other figures that stand beside a total. */
  boolean isOtherFigure(double cell) {
    double spread = deviation();
    return DoubleStream.of(
            least, most, (double) count, spread, spread * Math.sqrt(1 - 1.0 / (double) count))
        .anyMatch(figure -> Math.abs(cell - figure) <= tolerance(cell));
  }

  /** How likely an ordinary cell comes as near to the sum or mean. Cauchy's law allows outliers. */
  double chance(double cell) {
    double spread = deviation();
    double distance = (cell - mean()) / spread;
    double width = 2 * (isMean(cell) ? tolerance(cell) : sumTolerance(cell));
    return spread > 0
        ? Math.min(1, width / (Math.PI * spread * (1 + distance * distance)))
        : isMean(cell) ? 1 : 0;
  }

  private double mean() {
    return sum / (double) count;
  }

  private double deviation() {
    double shift = mean() - origin;
    return Math.sqrt(Math.max(0, squares - (double) count * shift * shift) / (double) (count - 1));
  }

  /** A spreadsheet sums digits that it does not save, so the rounding of each cell adds up. */
  private double sumTolerance(double cell) {
    return Math.max(
        tolerance(cell),
        Math.min(tolerance(cell) * Math.sqrt((double) count), Math.abs(sum) / 100));
  }

  /** A little over half of the cell's last digit. */
  private static double tolerance(double cell) {
    if (!Double.isFinite(cell)) {
      return 0;
    }
    int decimals = Math.max(0, BigDecimal.valueOf(cell).stripTrailingZeros().scale());
    return Math.max(0.6 * Math.pow(10, -decimals), 1e-9 * Math.abs(cell));
  }
}
