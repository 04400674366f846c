package heavylasso.model;

import heavylasso.spline.Curves;
import heavylasso.spline.ErrorLaw;
import heavylasso.spline.FittedSplines;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Everything that outlives a fit of splines.
 *
 * @param effects the most important first
 * @param interactions the strongest few, the strongest first
 */
public record SplineModel(
    String scheme,
    String className,
    Function function,
    List<Effect> effects,
    List<Interaction> interactions,
    FittedSplines.Tuning tuning,
    RowSummary rows,
    List<String> notes)
    implements Model {

  /** The part that predicts. */
  public record Function(Variables variables, Curves curves, ErrorLaw errors) {

    public double predict(Row row) {
      return curves.predict(variables.read(row));
    }
  }

  public Curves curves() {
    return function.curves;
  }

  public Variables variables() {
    return function.variables;
  }

  @Override
  public List<Input> inputs() {
    return variables().inputs();
  }

  @Override
  public IntStream usedAttributes() {
    return effects.stream().mapToInt(effect -> effect.input().index());
  }

  @Override
  public double predict(Row row) {
    return function.predict(row);
  }

  @Override
  public double quantile(Row row, double probability) {
    return function.errors.quantile(curves(), variables().read(row), probability);
  }

  @Override
  public String treatmentOfUnseen(Input input) {
    return variables().all().stream().anyMatch(v -> v.input().equals(input) && v.unseenIsMissing())
        ? Model.super.treatmentOfUnseen(input)
        : "as none of the known labels";
  }
}
