package heavylasso.spline;

import java.util.List;

/**
 * One model, fitted without each fold in turn.
 *
 * @param order the most attributes in a term, or {@link #LINE}
 * @param fitted for every row, standardised: by the surface that did not see it, or else the terms
 *     of the first
 * @param losses by which fits are compared: for each row |error| / 2 in original units, or under
 *     least squares the square of that over the response's unit
 */
@SuppressWarnings("ArrayRecordComponent")
record ValidatedFit(
    TransformedResponse scaled,
    int order,
    double lambda,
    List<Surface> surfaces,
    double[] fitted,
    double[] losses) {

  /** The order of the ordinary lasso, which has no bends. */
  static final int LINE = 0;

  /** Those of all folds together. */
  int terms() {
    return surfaces.stream().mapToInt(Surface::size).sum();
  }
}
