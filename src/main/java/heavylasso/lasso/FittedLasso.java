package heavylasso.lasso;

import heavylasso.confidence.Estimate;
import heavylasso.data.Dataset;
import heavylasso.data.Line;
import heavylasso.form.Noise;
import heavylasso.model.LinearFit;
import heavylasso.robust.Mending;
import heavylasso.robust.Repairs;
import heavylasso.text.Display;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * The result of a whole fit, which both {@code heavylasso.Fit} and the Weka schemes present.
 *
 * @param columns the number of columns that were offered
 * @param rowWeight how much a row with a given residual counts, from 1 down to 0
 * @param estimates a debiased one for each column, or none if they were not asked for
 */
public record FittedLasso(
    int columns,
    List<FittedPoint> path,
    int chosenIndex,
    int iterations,
    DoubleUnaryOperator rowWeight,
    Rows rows,
    HeldOutErrors errors,
    Repairs repairs,
    List<Estimate> estimates,
    List<String> notes)
    implements LinearFit.Result {
  /** The rows that were set aside, and the line's value in each, as the caller numbers them. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Rows(int[] setAside, double[] sums) {}

  @Override
  public int[] rowsSetAside() {
    return rows.setAside;
  }

  @Override
  public double[] sums() {
    return rows.sums;
  }

  @Override
  public Line line() {
    return chosen().line();
  }

  @Override
  public List<Mending> mendings() {
    return repairs.mendings();
  }

  @Override
  public Noise noise(long count) {
    return Noise.ofLine(errors.distribution(), count, line().terms(), null);
  }

  @Override
  public double sigma() {
    return chosen().scale();
  }

  @Override
  public double weightOf(double residual) {
    return rowWeight.applyAsDouble(residual);
  }

  @Override
  public double[] heldOut() {
    return errors.residuals();
  }

  public FittedPoint chosen() {
    return path.get(chosenIndex);
  }

  FittedLasso with(Repairs other) {
    return new FittedLasso(
        columns, path, chosenIndex, iterations, rowWeight, rows, errors, other, estimates, notes);
  }

  FittedLasso with(HeldOutErrors other) {
    return new FittedLasso(
        columns, path, chosenIndex, iterations, rowWeight, rows, other, repairs, estimates, notes);
  }

  /** Those of new rows, whose wild cells are mended in place. */
  double[] residuals(Dataset data) {
    return chosen().line().residuals(Mending.mended(repairs.mendings(), data));
  }

  FittedLasso with(Rows own) {
    return new FittedLasso(
        columns, path, chosenIndex, iterations, rowWeight, own, errors, repairs, estimates, notes);
  }

  FittedLasso withInterceptOn(LassoFitter.ConstantColumn own) {
    List<FittedPoint> all =
        path.stream()
            .map(point -> point.with(point.line().withInterceptOn(own.column(), own.value())))
            .toList();
    return new FittedLasso(
        columns, all, chosenIndex, iterations, rowWeight, rows, errors, repairs, estimates, notes);
  }

  /** Intervals come from the fit of all columns, since selection would make them too narrow. */
  FittedLasso asSubsetOf(FittedLasso whole) {
    List<String> all = new ArrayList<>(notes);
    all.add(
        "Without -max-terms, the model would have "
            + Display.count(whole.chosen().line().terms(), "term")
            + ".");
    return new FittedLasso(
        columns,
        path,
        chosenIndex,
        iterations + whole.iterations,
        rowWeight,
        rows,
        errors,
        repairs,
        whole.estimates,
        all);
  }
}
