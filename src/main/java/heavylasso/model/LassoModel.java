package heavylasso.model;

import heavylasso.select.ErrorQuantiles;
import java.util.List;

/**
 * Everything that outlives a lasso's fit.
 *
 * @param candidates the number of terms that the model could have kept
 * @param findings in the order of the coefficients; none unless confidence intervals were asked for
 */
public record LassoModel(
    Provenance provenance,
    LinearModel equation,
    int candidates,
    PathSummary path,
    RowSummary rows,
    ErrorQuantiles errors,
    Convergence convergence,
    List<String> notes,
    List<Finding> findings)
    implements Model {

  /** How the solver ended; the violation is that of the optimality conditions. */
  public record Convergence(boolean reached, int iterations, double violation) {}

  @Override
  public String className() {
    return equation.className();
  }

  @Override
  public List<Input> inputs() {
    return equation.predictors().stream().map(Predictor::input).toList();
  }

  @Override
  public double predict(Row row) {
    return equation.predict(row);
  }

  @Override
  public double quantile(Row row, double probability) {
    return predict(row) + errors.at(probability);
  }

  @Override
  public String treatmentOfUnseen(Input input) {
    return equation.treatmentOfUnseen(input);
  }

  public double[][] confidenceIntervals(double level) {
    if (findings.size() < equation.positions()) {
      throw new IllegalStateException(
          "The model has no confidence intervals. Add -confidence, and train it again.");
    }
    return findings.stream()
        .limit(equation.positions())
        .map(finding -> finding.estimate().interval(level))
        .toArray(double[][]::new);
  }
}
