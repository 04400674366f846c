package heavylasso.study;

import heavylasso.study.support.DataFiles;
import heavylasso.study.support.Processes;
import heavylasso.study.support.Schemes;
import heavylasso.weka.ConfiguredScheme;
import java.io.File;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleSupplier;
import weka.core.Instances;
import weka.core.converters.HeavyLassoCSVLoader;
import weka.gui.Logger;

/** Measurements that need a JVM of their own. It prints a number, or for "fits" two. */
public final class Probe {
  static final int LIMIT_SECONDS = 30;
  private static final double MEGABYTE = 1 << 20;

  private Probe() {}

  /**
   * The arguments are what to measure (seconds, fits, heap, csv, spline-seconds, spline-heap or a
   * rival scheme) and the shape or file.
   */
  public static void main(String[] arguments) throws Exception {
    if (arguments[0].equals("csv")) {
      HeavyLassoCSVLoader loader = new HeavyLassoCSVLoader();
      loader.setFile(new File(arguments[1]));
      System.out.println(Stopwatch.once(loader::getDataSet));
      return;
    }
    Instances data =
        arguments[1].endsWith(".csv")
            ? DataFiles.csv(Path.of(arguments[1]))
            : Shapes.of(arguments[1]);
    System.out.println(
        switch (arguments[0]) {
          case "heap" -> heap("", data);
          case "spline-heap" -> heap(Rivals.SPLINES, data);
          case "spline-seconds" -> Stopwatch.fitting(Rivals.SPLINES, data).getAsDouble();
          case "fits" -> firstAndBest(Stopwatch.fitting("", data));
          case "seconds" -> Stopwatch.once(() -> Schemes.fit("", data));
          default -> withinLimit(arguments[0], data);
        });
  }

  private static String firstAndBest(DoubleSupplier fit) {
    List<Double> times = new ArrayList<>();
    double best =
        Stopwatch.withinTwoSeconds(
            () -> {
              times.add(fit.getAsDouble());
              return times.get(times.size() - 1);
            });
    return times.get(0) + " " + best;
  }

  private static double withinLimit(String scheme, Instances data) {
    Executor later = CompletableFuture.delayedExecutor(LIMIT_SECONDS, TimeUnit.SECONDS);
    later.execute(() -> Runtime.getRuntime().halt(1));
    return Stopwatch.fit(scheme, data);
  }

  /** The most megabytes in use, after collection, at any progress report of a fit. */
  private static double heap(String specification, Instances data) throws Exception {
    ConfiguredScheme<?> scheme = (ConfiguredScheme<?>) Schemes.any(specification);
    double before = liveMegabytes();
    double[] peak = {before};
    scheme.setLog(
        new Logger() {
          @Override
          public void logMessage(String message) {}

          @Override
          public void statusMessage(String message) {
            peak[0] = Math.max(peak[0], liveMegabytes());
            // Progress is reported at most five times a second, so this wait catches every lambda.
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(210));
          }
        });
    scheme.buildClassifier(data);
    Reference.reachabilityFence(data);
    return peak[0] - before;
  }

  private static double liveMegabytes() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / MEGABYTE;
  }

  /** The measurement from a new JVM, or NaN if that failed; the words may start with JVM flags. */
  static double inNewJvm(String flag, String what, String subject) {
    Processes.Result result =
        Schemes.unchecked(() -> Processes.java(flag, Probe.class.getName(), what, subject));
    return result.status() == 0 ? Double.parseDouble(result.out().strip()) : Double.NaN;
  }

  static double inNewJvm(String what, String subject) {
    return inNewJvm("-Dheavylasso.probe", what, subject);
  }
}
