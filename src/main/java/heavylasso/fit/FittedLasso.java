package heavylasso.fit;

import heavylasso.confidence.Estimate;
import heavylasso.robust.Repairs;
import heavylasso.select.ErrorQuantiles;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * The result of a whole fit, which both {@code heavylasso.Fit} and the Weka schemes present.
 *
 * @param columns the number of columns that were offered
 * @param rowWeight how much a row with a given residual counts, from 1 down to 0
 * @param rowsSetAside as the caller numbers them
 * @param estimates a debiased one for each column, or none if they were not asked for
 */
@SuppressWarnings("ArrayRecordComponent")
public record FittedLasso(
    int columns,
    List<FittedPoint> path,
    int chosenIndex,
    int iterations,
    DoubleUnaryOperator rowWeight,
    int[] rowsSetAside,
    ErrorQuantiles errors,
    Repairs repairs,
    List<Estimate> estimates,
    List<String> notes) {
  public FittedPoint chosen() {
    return path.get(chosenIndex);
  }

  FittedLasso with(Repairs other) {
    return new FittedLasso(
        columns,
        path,
        chosenIndex,
        iterations,
        rowWeight,
        rowsSetAside,
        errors,
        other,
        estimates,
        notes);
  }

  FittedLasso withRowsSetAside(int[] rows) {
    return new FittedLasso(
        columns, path, chosenIndex, iterations, rowWeight, rows, errors, repairs, estimates, notes);
  }

  FittedLasso withInterceptOn(OwnIntercept own) {
    List<FittedPoint> moved =
        path.stream()
            .map(point -> point.with(point.line().withInterceptOn(own.column(), own.value())))
            .toList();
    return new FittedLasso(
        columns,
        moved,
        chosenIndex,
        iterations,
        rowWeight,
        rowsSetAside,
        errors,
        repairs,
        estimates,
        notes);
  }
}
