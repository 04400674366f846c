package heavylasso.study;

import heavylasso.study.support.Processes;
import heavylasso.study.support.Schemes;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.DoubleSupplier;
import weka.classifiers.Classifier;
import weka.core.Instances;

/** Times work on a warm JVM. A time is the best of several, because a busy machine only adds. */
final class Stopwatch {
  private static final int TURNS = 5;
  private static final int FEWEST_TURNS = 3;
  private static final double TURN_SECONDS = 0.7;
  private static final double PATIENCE_SECONDS = 20;

  private Stopwatch() {}

  static double once(Callable<?> work) {
    long start = System.nanoTime();
    Schemes.unchecked(work);
    return (System.nanoTime() - start) / 1e9;
  }

  /** The best time of each of some timings, which take turns so that a busy spell hits them all. */
  static double[] inTurns(DoubleSupplier... timings) {
    double[] best = new double[timings.length];
    Arrays.fill(best, Double.POSITIVE_INFINITY);
    double total = 0;
    for (int turn = 0; turn < (total < PATIENCE_SECONDS ? TURNS : FEWEST_TURNS); turn++) {
      for (int k = 0; k < timings.length; k++) {
        for (double end = total + TURN_SECONDS; total < end; ) {
          double seconds = timings[k].getAsDouble();
          best[k] = Math.min(best[k], seconds);
          total += seconds;
        }
      }
    }
    return best;
  }

  static double ratio(DoubleSupplier one, DoubleSupplier other) {
    double[] best = inTurns(one, other);
    return best[0] / best[1];
  }

  /** The best within two seconds, or of three runs. A JVM that is new has then not compiled all. */
  static double withinTwoSeconds(DoubleSupplier timing) {
    DoubleSummaryStatistics times = new DoubleSummaryStatistics();
    while (times.getSum() < 2 || times.getCount() < FEWEST_TURNS) {
      times.accept(timing.getAsDouble());
    }
    return times.getMin();
  }

  static double best(Callable<?> work) {
    return inTurns(() -> once(work))[0];
  }

  /** A timing of buildClassifier. */
  static DoubleSupplier fitting(String specification, Instances data) {
    Classifier scheme = Schemes.unchecked(() -> Schemes.any(specification));
    return () ->
        once(
            () -> {
              scheme.buildClassifier(data);
              return scheme;
            });
  }

  static double fit(String specification, Instances data) {
    return inTurns(fitting(specification, data))[0];
  }

  /** A timing of a whole process. */
  static DoubleSupplier running(String... command) {
    return () -> once(() -> Processes.run(List.of(command)).requireSuccess());
  }
}
