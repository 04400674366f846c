package heavylasso.spline;

import heavylasso.LassoSettings;
import heavylasso.Setting;
import heavylasso.data.Dataset;
import heavylasso.data.Line;
import heavylasso.data.RowSource;
import heavylasso.lasso.LassoFitter;
import heavylasso.math.Workers;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The ordinary robust lasso as a surface. Curves must beat it, and it finds the first gross errors.
 */
final class LinearBaseline {

  private final Dataset data;
  private final Basis basis;
  private final Workers workers;
  private final LassoSettings settings;
  private final LassoSettings unguarded;

  /** The data must have frequency weights. */
  LinearBaseline(Dataset data, Basis basis, SplineChoices choices, Workers workers) {
    this.workers = workers;
    LassoSettings given = choices.settings();
    this.data = data;
    this.basis = basis;
    settings =
        LassoSettings.defaults()
            .with(Setting.NU, given.get(Setting.NU))
            .with(Setting.FIT_ALL_ROWS, given.get(Setting.FIT_ALL_ROWS));
    unguarded =
        (choices.leastSquares() ? settings.with(Setting.NU, Double.POSITIVE_INFINITY) : settings)
            .with(Setting.FIT_ALL_ROWS, true);
  }

  /** HeavyLasso's own fit of all rows, with the rows that it sets aside. */
  LassoFitter.GuardedLine guarded() {
    return fit(data.response(), i -> true, new BitSet(), settings);
  }

  /**
   * The linear fit of a whole sample. Columns that break their monotonicity constraint are barred,
   * and it is fitted again.
   */
  Surface of(TransformedResponse scaled, RowSubset sample) {
    BitSet barred = new BitSet();
    while (true) {
      Line line = fit(scaled.target, sample::contains, barred, unguarded).line();
      int before = barred.cardinality();
      IntStream.range(0, line.terms())
          .filter(k -> basis.direction(line.columns()[k]) * line.slopes()[k] < 0)
          .forEach(k -> barred.set(line.columns()[k]));
      if (barred.cardinality() == before) {
        return surface(line);
      }
    }
  }

  private LassoFitter.GuardedLine fit(
      double[] response, IntPredicate rows, BitSet barred, LassoSettings options) {
    Dataset all =
        new Dataset(data.columns(), response, data.weights(), data.groups())
            .keeping(j -> !barred.get(j));

    return LassoFitter.line(RowSource.of(all, rows), options, workers);
  }

  Surface surface(Line line) {
    double intercept = line.intercept();
    Map<Product, Double> terms = new LinkedHashMap<>();
    for (int k = 0; k < line.terms(); k++) {
      Hinge linear = basis.binned(line.columns()[k]).linear(true);
      double slope = line.slopes()[k];
      intercept += slope * linear.knot();
      if (linear.rises()) {
        terms.put(Product.ONE.times(linear), slope * linear.end() - slope * linear.knot());
      }
    }
    return new Surface(intercept, terms);
  }
}
