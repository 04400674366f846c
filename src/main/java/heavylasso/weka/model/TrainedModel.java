package heavylasso.weka.model;

import heavylasso.select.ErrorQuantiles;
import java.util.List;
import weka.core.Instance;

/**
 * Everything that outlives a fit. It is immutable, so any number of threads may predict with it.
 *
 * @param candidates the number of terms that the model could have kept
 */
public record TrainedModel(
    Method method,
    LinearModel equation,
    int candidates,
    PathSummary path,
    RowSummary rows,
    ErrorQuantiles errors,
    Convergence convergence,
    List<String> notes) {

  /** How the solver ended; the violation is that of the optimality conditions. */
  public record Convergence(boolean reached, int iterations, double violation) {}

  /** The interval that holds a new row's class with this probability. */
  public double[] interval(Instance row, double confidence) {
    if (!(confidence > 0 && confidence < 1)) {
      throw new IllegalArgumentException(
          "The confidence level must be above 0 and below 1, such as 0.95, not "
              + confidence
              + ".");
    }
    double prediction = equation.predict(row);
    return new double[] {
      prediction + errors.at((1 - confidence) / 2), prediction + errors.at((1 + confidence) / 2)
    };
  }
}
