package heavylasso;

import heavylasso.data.RowSource;
import heavylasso.data.Workers;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Fits a robust lasso. An interrupt of the calling thread ends a fit with a {@link
 * java.util.concurrent.CancellationException}; bad input is an {@link IllegalArgumentException}.
 */
public final class Lasso {
  private Lasso() {}

  /** Fits rows x to responses y. The arrays are not changed. */
  public static Fit fit(double[][] x, double[] y, LassoSettings settings) {
    double[] ones = new double[y.length];
    Arrays.fill(ones, 1);
    return fit(x, y, ones, settings);
  }

  /**
   * The same with weights, which {@link Setting#WEIGHTS} explains. A row of weight 0 is left out.
   */
  public static Fit fit(double[][] x, double[] y, double[] weights, LassoSettings settings) {
    return fit(RowSource.of(x, y, weights), settings, message -> {});
  }

  /** The entry for the Weka adapter. Like {@link RowSource}, it is not public API. */
  public static Fit fit(RowSource data, LassoSettings settings, Consumer<String> progress) {
    Combinations.check(settings);
    try (Workers workers = new Workers(settings.get(Setting.NUM_SLOTS))) {
      return new Pipeline(settings, workers, progress).fit(data);
    }
  }
}
