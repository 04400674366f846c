package heavylasso;

import heavylasso.bayes.FittedBayes;
import heavylasso.bayes.Slope;
import heavylasso.data.Line;
import heavylasso.math.Kernels;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The immutable result of {@link Bayes#fit}. It holds summaries, and neither draws nor data. */
public final class BayesFit {

  private final FittedBayes fitted;
  private final double[] coefficients;

  BayesFit(FittedBayes fitted) {
    this.fitted = fitted;
    Line line = fitted.line();
    coefficients = new double[fitted.slopes().size()];
    IntStream.range(0, line.terms())
        .forEach(k -> coefficients[line.columns()[k]] = line.slopes()[k]);
  }

  public double intercept() {
    return fitted.line().intercept();
  }

  /** The posterior mean of each column's slope; 0 where it adds next to nothing. */
  public double[] coefficients() {
    return coefficients.clone();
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
    if (row.length != coefficients.length) {
      throw new IllegalArgumentException(
          "A row must hold " + coefficients.length + " numbers, one for each column of the model.");
    }
    return intercept() + Kernels.dot(coefficients, row);
  }

  /** The value that a new row's response stays below with this probability. */
  public double quantile(double[] row, double probability) {
    double prediction = predict(row);
    IntToDoubleFunction cells = column -> row[column];
    return prediction
        + fitted
            .predictive()
            .quantile(
                cells, fitted.errors().distribution().scale().at(cells, prediction), probability);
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
    return fitted.notes();
  }
}
