package heavylasso.lasso;

import heavylasso.data.Design;
import heavylasso.data.Line;
import heavylasso.data.Response;
import heavylasso.data.Standardization;
import heavylasso.solver.Coefficients;

/** Converts between standardised coefficients and a line in the data's original units. */
public final class OriginalUnits {

  private OriginalUnits() {}

  /** The location is added to the standardised intercept. */
  public static Line line(
      Design design, Response response, Coefficients coefficients, double location) {
    int predictors = design.predictors();
    double constant = coefficients.of(predictors);
    int terms = coefficients.count() - (constant == 0 ? 0 : 1);
    int[] columns = new int[terms];
    double[] slopes = new double[terms];
    double[] effects = new double[terms];
    double[] means = new double[terms];
    constant += location;
    for (int k = 0; k < terms; k++) {
      columns[k] = coefficients.column(k);
      Standardization how = design.standardization(columns[k]);
      slopes[k] = coefficients.value(k) * (response.unit() / how.divisor());
      effects[k] = coefficients.value(k) * response.unit() * (how.deviation() / how.divisor());
      means[k] = how.mean();
      constant -= coefficients.value(k) * (how.centre() / how.divisor());
    }
    return new Line(
        response.centre() + constant * response.unit(), columns, slopes, effects, means);
  }

  /** A line's standardised coefficients on a design. */
  static Coefficients standardized(Design design, Response response, Line line) {
    double[] all = new double[design.predictors() + 1];
    double constant = line.intercept() - response.centre();
    for (int k = 0; k < line.terms(); k++) {
      Standardization how = design.standardization(line.columns()[k]);
      all[line.columns()[k]] = line.slopes()[k] * (how.divisor() / response.unit());
      constant += line.slopes()[k] * how.centre();
    }
    all[design.predictors()] = constant / response.unit();
    return Coefficients.of(all);
  }
}
