package heavylasso.spline;

import heavylasso.math.Workers;
import java.util.List;
import java.util.function.IntConsumer;

/** The paths of all folds, stepped together for as long as the held-out rows gain by it. */
final class FoldPaths {

  /** Each lambda over the one before. */
  private static final double STEP = 0.55;

  /** Lambda has then fallen by a factor of over 100,000. */
  private static final int MOST_STEPS = 20;

  /** More terms cost much time and gain little. */
  private static final int MOST_TERMS = 250;

  /** A class without noise would gain for ever. With this share of its variance left, fewer do. */
  private static final double NEARLY_EXACT = 0.002;

  private static final int ENOUGH_TERMS = 40;

  /** A step must gain this share of the error, and the path ends after so many that have not. */
  private static final double LEAST_GAIN = 0.002;

  private static final int PATIENCE = 2;

  /** A fall of the squared error by this share also keeps the path going. */
  private static final double CLEAR_FALL = 0.05;

  private FoldPaths() {}

  /** The best point. The listener hears the number of terms after each step. */
  static Trial best(
      Validation validation,
      ScaledClass scaled,
      Noise noise,
      int order,
      Workers workers,
      IntConsumer listener) {
    // A worker must not wait for workers, so they share either the folds or the work of one fold.
    boolean alone = validation.training.size() == 1;
    Growth.Task task = new Growth.Task(validation.basis, scaled.target, noise, order);
    List<Growth> folds =
        validation.training.stream()
            .map(sample -> new Growth(task, sample, alone ? workers : Workers.NONE))
            .toList();
    double largest = folds.get(0).largestLambda();
    Trial best =
        validation.trial(scaled, order, largest, folds.stream().map(Growth::surface).toList());
    double leastSquares = validation.squares(best);
    double nearlyExact = NEARLY_EXACT * leastSquares;
    for (int step = 1, idle = 0; step <= MOST_STEPS && idle < PATIENCE; step++) {
      double lambda = largest * Math.pow(STEP, step);
      List<Surface> surfaces =
          (alone ? Workers.NONE : workers)
              .map(folds.size(), k -> folds.get(k).step(lambda, List.of()).surface());
      Trial trial = validation.trial(scaled, order, lambda, surfaces);
      boolean better = validation.gain(trial, best) > LEAST_GAIN;
      best = better ? trial : best;
      // A large effect that is half fitted can raise the absolute error while the squared one
      // falls.
      double squares = validation.squares(trial);
      boolean waiting = largest > 0 && surfaces.get(0).size() == 0;
      idle = better || waiting || squares < (1 - CLEAR_FALL) * leastSquares ? 0 : idle + 1;
      leastSquares = Math.min(leastSquares, squares);
      listener.accept(surfaces.get(0).size());
      if (surfaces.get(0).size() > (squares < nearlyExact ? ENOUGH_TERMS : MOST_TERMS)) {
        break;
      }
    }
    return best;
  }
}
