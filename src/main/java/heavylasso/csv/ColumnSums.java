package heavylasso.csv;

import java.util.stream.DoubleStream;

/** The count, sum, spread and range of a column so far, to compare a rounded cell with. */
final class ColumnSums {
  private long count;
  private long nonZero;
  private double sum;
  private double origin;
  private double squares;
  private double least = Double.POSITIVE_INFINITY;
  private double most = Double.NEGATIVE_INFINITY;

  /** The cells of some rows that follow each other. */
  record Block(long count, long nonZero, double sum) {
    static final Block EMPTY = new Block(0, 0, 0);

    /** The first comparison spares nearly every cell the search for its last digit. */
    boolean isSum(double cell) {
      double distance = Math.abs(cell - sum);
      return count > 0
          && distance <= Math.max(1, Math.abs(sum) / 100)
          && distance <= sumTolerance(cell);
    }

    boolean isMean(double cell) {
      return Math.abs(cell - sum / (double) count) <= tolerance(cell);
    }

    /** A spreadsheet sums digits that it does not save, so the rounding of each cell adds up. */
    double sumTolerance(double cell) {
      return Math.max(
          tolerance(cell),
          Math.min(tolerance(cell) * Math.sqrt((double) count), Math.abs(sum) / 100));
    }
  }

  void add(double number) {
    if (Double.isFinite(number)) {
      origin = count++ == 0 ? number : origin;
      nonZero += number == 0 ? 0 : 1;
      sum += number;
      squares += (number - origin) * (number - origin);
      least = number < least ? number : least;
      most = number > most ? number : most;
    }
  }

  /** Takes a cell out of the count and the sum. */
  void remove(double number) {
    if (Double.isFinite(number)) {
      count--;
      sum -= number;
      squares -= (number - origin) * (number - origin);
    }
  }

  long count() {
    return count;
  }

  /** The cells that have come after some first ones. */
  Block since(Block first) {
    return new Block(count - first.count, nonZero - first.nonZero, sum - first.sum);
  }

  /** Whether it is one of the other figures that stand beside a total. */
  boolean isOtherFigure(double cell) {
    double spread = deviation();
    return DoubleStream.of(
            least, most, (double) count, spread, spread * Math.sqrt(1 - 1.0 / (double) count))
        .anyMatch(figure -> Math.abs(cell - figure) <= tolerance(cell));
  }

  /**
   * How likely an ordinary cell comes as near to a block's sum or mean. Cauchy's law allows
   * outliers.
   */
  double chance(double cell, Block block) {
    double spread = deviation();
    double distance = (cell - sum / (double) count) / spread;
    double width = 2 * (block.isMean(cell) ? tolerance(cell) : block.sumTolerance(cell));
    return spread > 0
        ? Math.min(1, width / (Math.PI * spread * (1 + distance * distance)))
        : block.isMean(cell) ? 1 : 0;
  }

  /** A cell's distance from the mean, in standard deviations. */
  double zScore(double cell) {
    return Math.abs(cell - sum / (double) count) / deviation();
  }

  private double deviation() {
    double shift = sum / (double) count - origin;
    return Math.sqrt(Math.max(0, squares - (double) count * shift * shift) / (double) (count - 1));
  }

  /** A little over half of the cell's last digit. */
  private static double tolerance(double cell) {
    double scale = 1;
    while (Math.abs(cell * scale) < 1e9 && Math.rint(cell * scale) / scale != cell) {
      scale *= 10;
    }
    return Double.isFinite(cell) ? Math.max(0.6 / scale, 1e-9 * Math.abs(cell)) : 0;
  }
}
