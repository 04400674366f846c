package heavylasso.study;

import heavylasso.testing.Schemes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import weka.classifiers.Classifier;
import weka.core.Instances;

/** Times work on a warm JVM. */
final class Stopwatch {
  private static final double BUDGET_SECONDS = 3;
  private static final int MOST_RUNS = 301;

  private Stopwatch() {}

  static double once(Callable<?> work) {
    long start = System.nanoTime();
    Schemes.unchecked(work);
    return (System.nanoTime() - start) / 1e9;
  }

  /** The median of as many runs as fit into the budget. */
  static double median(Callable<?> work) {
    List<Double> times = new ArrayList<>();
    for (double spent = 0;
        spent < BUDGET_SECONDS && times.size() < MOST_RUNS;
        spent += times.get(times.size() - 1)) {
      times.add(once(work));
    }
    Collections.sort(times);
    return times.get(times.size() / 2);
  }

  /** The time of buildClassifier. */
  static double fit(String specification, Instances data) {
    Classifier scheme = Schemes.unchecked(() -> Schemes.any(specification));
    return median(
        () -> {
          scheme.buildClassifier(data);
          return scheme;
        });
  }
}
