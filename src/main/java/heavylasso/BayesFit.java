package heavylasso;

import heavylasso.bayes.FittedBayes;
import heavylasso.bayes.Slope;
import heavylasso.form.Regression;
import heavylasso.table.Row;
import java.util.List;
import java.util.stream.Stream;

/** The immutable result of {@link Bayes#fit}. It holds summaries, and neither draws nor data. */
public final class BayesFit {

  private final FittedBayes fitted;
  private final Regression form;
  private final List<String> notes;

  BayesFit(FittedBayes fitted, Regression form, List<String> onCells) {
    notes = Stream.concat(onCells.stream(), fitted.notes().stream()).toList();
    this.fitted = fitted;
    this.form = form;
  }

  public double intercept() {
    return form.intercept();
  }

  /** The posterior mean of each column's slope; 0 where it adds next to nothing. */
  public double[] coefficients() {
    return form.coefficients(fitted.slopes().size());
  }

  /** For each column, the probability that its slope is not 0. */
  public double[] inclusionProbabilities() {
    return fitted.slopes().stream().mapToDouble(Slope::probability).toArray();
  }

  /** For each column, a lower and an upper bound that hold its slope with this probability. */
  public double[][] credibleIntervals(double level) {
    return fitted.slopes().stream().map(slope -> slope.interval(level)).toArray(double[][]::new);
  }

  public double predict(double[] row) {
    return form.predict(checked(row));
  }

  private Row checked(double[] row) {
    if (row.length != fitted.slopes().size()) {
      throw new IllegalArgumentException(
          "A row must hold "
              + fitted.slopes().size()
              + " numbers, one for each column of the model.");
    }
    return Row.of(row);
  }

  /** The value that a new row's response stays below with this probability. */
  public double quantile(double[] row, double probability) {
    return form.quantile(checked(row), probability, 0);
  }

  /** The largest split R-hat of sigma, the number of terms and the main slopes; 1 is agreement. */
  public double rHat() {
    return fitted.run().convergence().rHat();
  }

  /** The training rows that were found wrong and took no part in the fit, from 0 and rising. */
  public int[] rowsSetAside() {
    return fitted.rowsSetAside().clone();
  }

  /** What a user should know about this fit, in sentences. */
  public List<String> notes() {
    return notes;
  }
}
