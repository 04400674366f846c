package heavylasso.lasso;

import heavylasso.form.Regression;
import heavylasso.math.Kernels;
import heavylasso.math.Limits;
import heavylasso.math.Order;
import heavylasso.math.Quantiles;
import heavylasso.model.RowFits;
import heavylasso.table.MemoryTable;
import heavylasso.text.Display;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A cheap check for signs that HeavySplines would do better: Tukey's test for curvature, which
 * correlates the residuals with a squared attribute or the squared fit, and the quantile skewness
 * of the response.
 */
final class CurveHint {

  /** The check must cost little beside the fit, so it takes a sample of the rows and attributes. */
  private static final int MAX_ROWS = 324;

  private static final int MAX_ATTRIBUTES = 20;

  /** The winsorising quantiles are taken from at most this many rows. */
  private static final int QUANTILE_ROWS = 128;

  /** Fewer rows show nothing clearly. */
  private static final int MIN_ROWS = 30;

  /** A clear bend stands so many standard errors out, and is this correlated with the residuals. */
  private static final double STANDARD_ERRORS = 4.5;

  private static final double CORRELATION = 0.25;

  /**
   * The quantile skewness, at the outer deciles, of a clearly skewed response; an exponential one
   * has 0.46.
   */
  private static final double SKEWED = 0.25;

  private final MemoryTable table;
  private final RowFits fits;
  private final int[] rows;
  private final double[] squares;
  private final double[] residuals;

  private CurveHint(MemoryTable table, RowFits fits) {
    this.table = table;
    this.fits = fits;
    long count = Math.min(MAX_ROWS, table.size());
    rows =
        IntStream.range(0, (int) count)
            .map(k -> (int) ((long) k * table.size() / count))
            .filter(fits::isTrusted)
            .toArray();
    squares = new double[rows.length];
    residuals = of(fits::residual);
  }

  /** One note at most. */
  static List<String> of(MemoryTable table, RowFits fits, Regression model) {
    CurveHint hint = new CurveHint(table, fits);
    return hint.rows.length < MIN_ROWS
        ? List.of()
        : hint
            .bend(model)
            .or(hint::skew)
            .map(sign -> sign + ", so HeavySplines may predict better.")
            .stream()
            .toList();
  }

  private double[] of(IntToDoubleFunction ofRow) {
    double[] values = new double[rows.length];
    Arrays.setAll(values, k -> ofRow.applyAsDouble(rows[k]));
    return values;
  }

  private Optional<String> bend(Regression model) {
    double[] scores = winsorized(residuals.clone());
    // An effect in the shape of a U has no slope, so attributes that were dropped count too.
    return IntStream.concat(
            model.features().stream().mapToInt(feature -> feature.attribute().index()),
            IntStream.range(0, table.schema().size()))
        .filter(j -> j != table.schema().classIndex() && !table.schema().attribute(j).isText())
        .distinct()
        .limit(MAX_ATTRIBUTES)
        .filter(j -> bends(table.column(rows, j), scores))
        .mapToObj(
            j -> "The effect of " + Display.quoted(table.schema().attribute(j).name()) + " bends")
        .findFirst()
        .or(
            () ->
                Optional.of("The residuals bend").filter(words -> bends(of(fits::fitted), scores)));
  }

  /** In place: winsorises at the 5% and 95% quantiles, scales to [0, 1] and centres. NaN is 0.5. */
  private static double[] winsorized(double[] values) {
    int step = 1 + values.length / QUANTILE_ROWS;
    int[] known = Order.where(values.length, k -> k % step == 0 && !Double.isNaN(values[k]));
    double[] ends =
        known.length == 0
            ? new double[2]
            : new Quantiles(Kernels.gather(values, known)).at(new double[] {0.05, 0.95});
    for (int k = 0; k < values.length; k++) {
      double share = (values[k] - ends[0]) / (ends[1] - ends[0]);
      values[k] =
          ends[0] == ends[1] || Double.isNaN(share) ? 0.5 : share < 0 ? 0 : share > 1 ? 1 : share;
    }
    return Kernels.centre(values);
  }

  /**
   * Whether the scores correlate with the squares of the values, once the linear part is removed.
   */
  private boolean bends(double[] values, double[] scores) {
    double[] x = winsorized(values);
    Kernels.multiply(x, x, squares);
    Kernels.centre(squares);
    Kernels.addScaled(squares, -Kernels.dot(squares, x) / Kernels.dot(x, x), x, 0, x.length);
    double length = Kernels.dot(squares, squares);
    double correlation =
        Math.abs(Kernels.dot(squares, scores)) / Math.sqrt(length * Kernels.dot(scores, scores));
    return length > Limits.TIE
        && correlation > Math.max(CORRELATION, STANDARD_ERRORS / Math.sqrt(rows.length));
  }

  private Optional<String> skew() {
    double[] actual = table.column(rows, table.schema().classIndex());
    double needed = SKEWED + 2 / Math.sqrt(rows.length);
    return Arrays.stream(actual).allMatch(value -> value >= 0)
            && skewness(actual) > needed
            && skewness(residuals) > needed / 2
        ? Optional.of("The class is skewed")
        : Optional.empty();
  }

  private double skewness(double[] values) {
    Quantiles quantiles = new Quantiles(values);
    double low = quantiles.at(0.1);
    double high = quantiles.at(0.9);
    return (high + low - 2 * quantiles.at(0.5)) / (high - low);
  }
}
