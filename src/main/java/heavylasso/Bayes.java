package heavylasso;

import heavylasso.bayes.BayesFitter;
import heavylasso.bayes.FittedBayes;
import heavylasso.data.ClassValues;
import heavylasso.form.LinearForm;
import heavylasso.lasso.PenaltyFactors;
import heavylasso.model.ArrayRows;
import heavylasso.model.TrainingTable;
import heavylasso.scheme.ModelKind;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Samples the posterior of a sparse, robust regression. An interrupt of the calling thread ends a
 * fit with a {@link java.util.concurrent.CancellationException}; bad input is an {@link
 * IllegalArgumentException}.
 */
public final class Bayes {

  private Bayes() {}

  /** Learns to predict the named column of a table from its other columns. */
  public static Model fit(Table table, String target, LassoSettings settings) {
    return Model.fit(ModelKind.BAYES, table, target, settings);
  }

  /** Fits rows x to responses y. The arrays are not changed. */
  public static BayesFit fit(double[][] x, double[] y, LassoSettings settings) {
    return fit(x, y, DoubleStream.generate(() -> 1).limit(y.length).toArray(), settings);
  }

  /** The same with weights, which {@link Setting#WEIGHTS} explains. */
  public static BayesFit fit(double[][] x, double[] y, double[] weights, LassoSettings settings) {
    ArrayRows rows = ArrayRows.of(x, y, weights, settings);
    FittedBayes fitted =
        BayesFitter.fit(
            rows.source(),
            PenaltyFactors.forArrays(TrainingTable.forClass(settings, ClassValues.of(y)), x),
            message -> {});
    return new BayesFit(
        fitted,
        LinearForm.ofArrays(
                fitted.line(),
                List.of(),
                TrainingTable.limits(settings, y, weights, fitted.rowsSetAside()))
            .build(fitted.noise(y.length)),
        rows.notes());
  }
}
