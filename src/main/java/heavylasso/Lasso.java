package heavylasso;

import heavylasso.data.Dataset;
import heavylasso.data.Leverage;
import heavylasso.data.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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

  /** The same with weights, which are counts: 2 acts as a repeated row, and 0 as none. */
  public static Fit fit(double[][] x, double[] y, double[] weights, LassoSettings settings) {
    return fit(Dataset.ofRows(x, y, weights), settings, message -> {});
  }

  /**
   * The entry for the Weka adapter, which uses the dataset up. Like {@link Dataset}, it is not
   * public API.
   */
  public static Fit fit(Dataset data, LassoSettings settings, Consumer<String> progress) {
    Combinations.check(settings);
    List<String> notes = new ArrayList<>();
    Dataset trusted = data;
    if (settings.get(Setting.RESIST_LEVERAGE)) {
      double[] factors = Leverage.weights(data);
      long discounted = Arrays.stream(factors).filter(factor -> factor < 0.5).count();
      notes.add(
          "Rows that count less than half for their outlying predictors: " + discounted + ".");
      trusted = data.reweighted(factors);
    }
    try (Workers workers = new Workers(settings.get(Setting.NUM_SLOTS))) {
      return new Fitter(trusted, settings, workers, progress).fit(notes);
    }
  }
}
