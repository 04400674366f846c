package heavylasso.spline;

import java.util.List;

/**
 * One kind of model, fitted without each fold.
 *
 * @param order the most attributes in a term, or {@link #LINE}
 * @param fitted for every row, standardised: by the surface that did not see it, or else the first
 * @param misses by which trials are compared: half of each held-out row's absolute or squared error
 */
@SuppressWarnings("ArrayRecordComponent")
record Trial(
    ScaledClass scaled,
    int order,
    double lambda,
    List<Surface> surfaces,
    double[] fitted,
    double[] misses) {

  /** The order of the ordinary lasso, which has no bends. */
  static final int LINE = 0;
}
