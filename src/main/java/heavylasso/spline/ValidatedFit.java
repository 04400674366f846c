package heavylasso.spline;

import java.util.List;

/**
 * One model, fitted without each fold in turn.
 *
 * @param sigma that of the first fold's fit
 * @param fitted for each held-out row, standardised, by the surface that did not see it
 * @param losses for each held-out row, its {@link heavylasso.loss.Family#heldOutLoss}
 * @param usualLoss their winsorised mean, which outliers cannot inflate
 */
@SuppressWarnings("ArrayRecordComponent")
record ValidatedFit(
    ModelPath.Task task,
    double lambda,
    List<Surface> surfaces,
    double sigma,
    double[] fitted,
    double[] losses,
    double usualLoss) {
  TransformedResponse scaled() {
    return task.scaled();
  }

  boolean isLine() {
    return task.order() == ModelPath.Task.LINE;
  }

  /** The number of products and tables in all folds together. */
  int size() {
    return surfaces.stream().mapToInt(surface -> surface.size() + surface.tables().size()).sum();
  }
}
