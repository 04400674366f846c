package heavylasso;

import heavylasso.data.RowSource;
import heavylasso.data.Splits;
import heavylasso.form.Regression;
import heavylasso.lasso.Conflicts;
import heavylasso.math.Workers;
import heavylasso.model.TrainingTable;
import heavylasso.scheme.ModelKind;
import heavylasso.spline.EffectTables;
import heavylasso.spline.FittedSplines;
import heavylasso.spline.SplineLearner;
import heavylasso.table.ArrayTable;
import heavylasso.table.EncodedTable;
import heavylasso.table.EncodingStyle;
import heavylasso.table.RowRoles;
import heavylasso.text.Ranges;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Fits robust curves and their interactions. An interrupt of the calling thread ends a fit with a
 * {@link java.util.concurrent.CancellationException}; bad input is an {@link
 * IllegalArgumentException}.
 */
public final class Splines {

  private Splines() {}

  /** Learns to predict the named column of a table from its other columns. */
  public static Model fit(Table table, String target, LassoSettings settings) {
    return Model.fit(ModelKind.SPLINES, table, target, settings);
  }

  /** Fits rows x to responses y. The arrays are not changed. */
  public static SplineFit fit(double[][] x, double[] y, LassoSettings settings) {
    return fit(x, y, DoubleStream.generate(() -> 1).limit(y.length).toArray(), settings);
  }

  /** The same with weights, which {@link Setting#WEIGHTS} explains. */
  public static SplineFit fit(double[][] x, double[] y, double[] weights, LassoSettings settings) {
    // These refuse bad arrays and ranges in the caller's terms.
    RowSource.of(x, y, weights).peek();
    for (Setting<String> range :
        List.of(Setting.INCREASING, Setting.DECREASING, Setting.LINEAR, Setting.NO_INTERACTIONS)) {
      if (Ranges.isRange(settings.get(range))) {
        Ranges.members(range.toString(), settings.get(range), x[0].length);
      }
    }
    ArrayTable table = ArrayTable.of(x, y, weights);
    EncodedTable encoded =
        EncodedTable.of(
            table,
            Conflicts.without(settings, List.copyOf(RowRoles.SETTINGS)),
            EncodingStyle.SPLINES,
            TrainingTable.judgesCells(settings));
    FittedSplines fitted = SplineLearner.fit(encoded, settings, message -> {});
    Regression form = fitted.form(encoded.encoder());
    double[] importances = new double[x[0].length];
    new EffectTables(fitted, form.encoding(), encoded.table(), Splits.RANDOM)
        .effects(Workers.NONE)
        .forEach(effect -> importances[effect.input().index()] = effect.importance());
    return new SplineFit(fitted, form, importances, encoded.encoder().wrongValues().note());
  }
}
