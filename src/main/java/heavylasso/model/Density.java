package heavylasso.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where rows lie in a plot of errors against predictions, as counts in a grid of fixed size. No row
 * can be read back from it.
 *
 * @param low where the first column starts, a round number
 * @param step the width of a column
 * @param unit that of the errors, in which the bands are measured
 * @param cells column by column, the count times 256 plus the mean weight in 255ths
 */
public record Density(double low, double step, double unit, List<Integer> cells) {
  private static final int COLUMNS = 16;

  /** The middle of each band above 0; the bands widen, because errors have long tails. */
  private static final double[] BANDS = {0.25, 0.75, 1.3, 2, 3, 4.5, 7, 12, 25, 60, 200};

  private static final int SIZE = COLUMNS * 2 * BANDS.length;
  private static final int SHADES = 256;

  /** So many rows at one place. */
  public record Point(double prediction, double error, double weight, int rows) {}

  static Density of(List<Point> given) {
    List<Point> points =
        given.stream().filter(point -> Double.isFinite(point.prediction + point.error)).toList();
    DoubleSummaryStatistics range =
        points.stream().mapToDouble(Point::prediction).summaryStatistics();
    double step =
        roundUp(
            Math.max(
                (range.getMax() - range.getMin()) / (COLUMNS - 1),
                1e-6 * Math.abs(range.getMax())));
    double low = points.isEmpty() ? 0 : step * Math.floor(range.getMin() / step);
    double unit =
        roundUp(
            points.stream()
                .mapToDouble(point -> Math.abs(point.error))
                .sorted()
                .skip(points.size() / 2)
                .findFirst()
                .orElse(0));
    int[] rows = new int[SIZE];
    double[] weights = new double[SIZE];
    for (Point point : points) {
      int column = Math.min(COLUMNS - 1, (int) ((point.prediction - low) / step));
      int band = 0;
      while (band + 1 < BANDS.length
          && 2 * Math.abs(point.error) > unit * (BANDS[band] + BANDS[band + 1])) {
        band++;
      }
      int cell = 2 * (column * BANDS.length + band) + (point.error < 0 ? 1 : 0);
      rows[cell]++;
      weights[cell] += point.weight;
    }
    return new Density(
        low,
        step,
        unit,
        IntStream.range(0, SIZE)
            .mapToObj(
                cell ->
                    rows[cell] * SHADES
                        + (int) Math.round((SHADES - 1) * weights[cell] / Math.max(1, rows[cell])))
            .toList());
  }

  /** To two digits, and above 0. */
  private static double roundUp(double size) {
    return size > 0 && Double.isFinite(size)
        ? new BigDecimal(size).round(new MathContext(2, RoundingMode.UP)).doubleValue()
        : Float.MIN_NORMAL;
  }

  /** The middle of each cell that holds rows. */
  public List<Point> points() {
    return IntStream.range(0, SIZE)
        .filter(cell -> cells.get(cell) >= SHADES)
        .mapToObj(
            cell -> {
              int column = cell / 2 / BANDS.length;
              double error = unit * BANDS[cell / 2 % BANDS.length] * (cell % 2 == 0 ? 1 : -1);
              return new Point(
                  low + step * (column + 0.5),
                  error,
                  cells.get(cell) % SHADES / (SHADES - 1.0),
                  cells.get(cell) / SHADES);
            })
        .toList();
  }

  void write(FieldWriter out) {
    out.number(low).number(step).number(unit);
    cells.forEach(out::whole);
  }

  static Density read(FieldReader in) {
    return new Density(
        in.number(), in.number(), in.number(), Stream.generate(in::whole).limit(SIZE).toList());
  }
}
