package heavylasso.study;

import heavylasso.study.support.Schemes;
import heavylasso.text.Display;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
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

  /** The median of at least three runs after a first, unless that one alone outlasts the budget. */
  static double median(Callable<?> work) {
    double first = once(work);
    if (first > 2 * BUDGET_SECONDS) {
      return first;
    }
    List<Double> times = new ArrayList<>();
    double spent = 0;
    while (times.size() < 3 || (spent < BUDGET_SECONDS && times.size() < MOST_RUNS)) {
      times.add(once(work));
      spent += times.get(times.size() - 1);
    }
    Collections.sort(times);
    return times.get(times.size() / 2);
  }

  /** The time of buildClassifier over a rival's, or a bound if it has to be stopped. */
  static String ratio(String specification, Instances data, double rival) {
    FutureTask<Double> timing = new FutureTask<>(() -> fit(specification, data));
    new Thread(timing).start();
    try {
      return Display.number(timing.get(Probe.LIMIT_SECONDS, TimeUnit.SECONDS) / rival, 3);
    } catch (TimeoutException e) {
      timing.cancel(true);
      return "over " + Display.number(Probe.LIMIT_SECONDS / rival, 2);
    } catch (InterruptedException | ExecutionException e) {
      throw new IllegalStateException(e);
    }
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
