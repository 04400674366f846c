package heavylasso.lasso;

import heavylasso.confidence.Estimate;
import heavylasso.data.ErrorQuantiles;
import heavylasso.model.EquationModel;
import heavylasso.model.HeldOutError;
import heavylasso.model.LinearModel;
import heavylasso.model.Predictor;
import heavylasso.model.RowSummary;
import heavylasso.table.Attribute;
import heavylasso.table.Row;
import java.util.Arrays;
import java.util.List;

/**
 * Everything that outlives a lasso's fit.
 *
 * @param candidates the number of terms that the model could have kept
 * @param namedEstimates in the order of the coefficients; none unless confidence intervals were
 *     asked for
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
    List<NamedEstimate> namedEstimates)
    implements EquationModel {

  /** How the solver ended; the violation is that of the optimality conditions. */
  public record Convergence(boolean reached, int iterations, double violation) {}

  @Override
  public List<Attribute> inputs() {
    return equation.predictors().stream().map(Predictor::input).toList();
  }

  @Override
  public double quantile(Row row, double probability) {
    return predict(row) + errors.at(probability);
  }

  public double[][] confidenceIntervals(double level) {
    if (namedEstimates.size() < equation.positions()) {
      throw new IllegalStateException(
          "The model has no confidence intervals. Add -confidence, and train it again.");
    }
    return namedEstimates.stream()
        .limit(equation.positions())
        .map(named -> named.estimate().interval(level))
        .toArray(double[][]::new);
  }

  /** Format 1 has only the quantiles of the held-out errors, and a sample of the rows. */
  @Override
  public HeldOutError heldOutError() {
    if (rows.heldOutError().isKnown() || rows.count() < 2) {
      return rows.heldOutError();
    }
    double[] actual =
        rows.shown().stream()
            .skip(rows.shown().size() < rows.count() ? RowSummary.WORST : 0)
            .mapToDouble(RowSummary.Shown::actual)
            .filter(Double::isFinite)
            .toArray();
    double[] quantiles = new double[actual.length];
    Arrays.setAll(quantiles, k -> errors.at((k + 1.0) / (actual.length + 1)));
    HeldOutError rough =
        HeldOutError.of(actual, quantiles, Arrays.stream(actual).map(value -> 1).toArray());
    // The sample lacks the worst rows, which a mean depends on.
    return new HeldOutError(
        new HeldOutError.Errors(rough.model().typical(), Double.NaN),
        new HeldOutError.Errors(rough.guess().typical(), Double.NaN));
  }

  @Override
  public boolean aimsAtCentre() {
    return provenance.aimsAtCentre();
  }

  /**
   * The debiased estimate of one coefficient.
   *
   * @param name that of its term; empty for one that training never saw
   */
  public record NamedEstimate(String name, Estimate estimate) {}
}
