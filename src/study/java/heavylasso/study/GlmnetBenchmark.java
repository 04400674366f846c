package heavylasso.study;

import com.sun.management.ThreadMXBean;
import heavylasso.LassoSettings;
import heavylasso.lasso.FittedPoint;
import heavylasso.lasso.LassoModel;
import heavylasso.scheme.ModelKind;
import heavylasso.study.support.CsvFile;
import heavylasso.study.support.Processes;
import heavylasso.study.support.Schemes;
import heavylasso.study.support.Tables;
import heavylasso.text.Display;
import heavylasso.weka.InstancesTable;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import weka.core.Instances;

/** The parts of the benchmark that need R. */
final class GlmnetBenchmark {
  private static final int NEW_JVMS = 3;

  private GlmnetBenchmark() {}

  private static boolean hasGlmnet() {
    boolean present = Processes.hasGlmnet();
    if (!present) {
      System.out.println(
          "\nSkipped glmnet: install R with it, on Debian r-cran-glmnet and r-cran-data.table.");
    }
    return present;
  }

  private static <T> T with(Instances data, Function<Glmnet, T> measure) {
    return Schemes.unchecked(
        () -> {
          try (Glmnet glmnet = new Glmnet(data)) {
            return measure.apply(glmnet);
          }
        });
  }

  private static void table(
      List<String> shapes, BiFunction<Instances, Glmnet, List<Double>> row, String... head) {
    if (hasGlmnet()) {
      Markdown.table(head[0], (Object[]) Arrays.copyOfRange(head, 1, head.length));
      for (String shape : shapes) {
        Instances data = Shapes.of(shape);
        Markdown.row(
            Stream.concat(Stream.of(shape), with(data, glmnet -> row.apply(data, glmnet)).stream())
                .toArray());
      }
    }
  }

  static void defaults(List<String> shapes) {
    table(
        shapes,
        GlmnetBenchmark::defaults,
        "Time over one glmnet path's",
        "Data",
        "glmnet path, s",
        "Default",
        "Gain from 2 slots",
        "Both with alpha 0.5");
  }

  /** The times, with the figures that a busy machine does not move. */
  static void shapes(List<String> shapes) {
    if (!hasGlmnet()) {
      return;
    }

    Markdown.table(
        "A default fit over one glmnet path",
        "Data",
        "glmnet, s",
        "In a new JVM",
        "As its first fit",
        "Warm",
        "New JVM over cv.glmnet",
        "Bytes allocated for each of the table",
        "Passes",
        "EM iterations");
    List<double[]> ratios =
        shapes.stream()
            .map(
                shape -> {
                  Instances data = Shapes.of(shape);
                  return with(data, glmnet -> shape(shape, data, glmnet));
                })
            .toList();
    DoubleStream means =
        IntStream.range(0, NEW_JVMS)
            .mapToDouble(
                run ->
                    Math.exp(
                        ratios.stream().mapToDouble(own -> Math.log(own[run])).sum()
                            / ratios.size()));
    Markdown.row("Geometric mean", "", range(means));
  }

  /** Prints a row, and returns the ratio in each new JVM. */
  private static double[] shape(String name, Instances data, Glmnet glmnet) {
    double path = Stopwatch.withinTwoSeconds(glmnet::path);
    double tuned =
        path < 0.1 ? Stopwatch.withinTwoSeconds(glmnet::crossValidation) : glmnet.crossValidation();
    List<String[]> runs =
        Stream.generate(
                () -> Schemes.unchecked(() -> Processes.java(Probe.class.getName(), "fits", name)))
            .limit(NEW_JVMS)
            .map(run -> run.requireSuccess().strip().split(" "))
            .toList();
    double[] ratios = runs.stream().mapToDouble(run -> Double.parseDouble(run[1]) / path).toArray();
    double warm = Stopwatch.fit("", data);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    List<String> steps = new ArrayList<>();
    LassoModel model =
        ModelKind.LASSO
            .train("", new InstancesTable(data), LassoSettings.defaults(), steps::add)
            .model();
    double allocated = (double) (threads.getCurrentThreadAllocatedBytes() - before);
    Markdown.row(
        name,
        path,
        range(Arrays.stream(ratios)),
        range(runs.stream().mapToDouble(run -> Double.parseDouble(run[0]) / path)),
        warm / path,
        range(Arrays.stream(ratios).map(ratio -> ratio * path / tuned)),
        allocated / Double.BYTES / data.size() / data.numAttributes(),
        (double) steps.stream().filter(step -> step.startsWith("pass ")).count(),
        (double) model.convergence().iterations());
    return ratios;
  }

  private static List<Double> defaults(Instances data, Glmnet glmnet) {
    double[] best =
        Stopwatch.inTurns(
            glmnet::path, Stopwatch.fitting("", data), Stopwatch.fitting("-num-slots 2", data));
    return List.of(
        best[0],
        best[1] / best[0],
        best[1] / best[2],
        Stopwatch.ratio(Stopwatch.fitting("-alpha 0.5", data), glmnet::ridgedPath));
  }

  static void paths(List<String> shapes) {
    table(
        shapes,
        GlmnetBenchmark::paths,
        "Time over glmnet's",
        "Data",
        "Full path, nu 3",
        "Full path, nu inf",
        "Its violation / glmnet's",
        "cv / cv.glmnet");
  }

  private static String range(DoubleStream values) {
    DoubleSummaryStatistics range = values.summaryStatistics();
    return Display.number(range.getMin(), 2) + " to " + Display.number(range.getMax(), 2);
  }

  private static List<Double> paths(Instances data, Glmnet glmnet) {
    String sameGrid = "-full-path -nu inf -lambdas " + String.join(",", glmnet.lambdas());
    double[] best =
        Stopwatch.inTurns(
            glmnet::path,
            Stopwatch.fitting("-nu 3 " + glmnet.samePoints(), data),
            Stopwatch.fitting(sameGrid, data));
    double violation =
        Schemes.core(sameGrid, data).path().stream()
            .mapToDouble(FittedPoint::violation)
            .max()
            .orElseThrow();
    return List.of(
        best[1] / best[0],
        best[2] / best[0],
        violation / glmnet.worstViolation(),
        Stopwatch.ratio(Stopwatch.fitting("-selection cv", data), glmnet::crossValidation));
  }

  static void bayes() {
    if (!hasGlmnet()) {
      return;
    }
    Markdown.table("HeavyBayes' time over cv.glmnet's", "Data", "Seed 1", "Seed 2", "Seed 3");
    for (String shape : List.of("-n 300 -p 500", "-n 200 -p 20000")) {
      Stream<Double> ratios =
          Stream.of(1, 2, 3)
              .map(seed -> Tables.generated(shape + " -rho 0.5 -noise t3 -S " + seed))
              .map(
                  data ->
                      with(
                          data,
                          glmnet ->
                              Stopwatch.ratio(
                                  Stopwatch.fitting(Certainty.BAYES, data),
                                  glmnet::crossValidation)));
      Markdown.row(Stream.concat(Stream.of(shape), ratios).toArray());
    }
  }

  static void coldStarts() {
    if (!hasGlmnet()) {
      return;
    }
    Markdown.table(
        "From a CSV file to a printed model", "Data", "File, MB", "Rscript, s", "Ours over that");
    for (String shape : List.of("1000x20", "300x500", "200000x100")) {
      try (CsvFile csv = new CsvFile(Shapes.of(shape))) {
        double[] best =
            Stopwatch.inTurns(
                Stopwatch.running("Rscript", "src/study/resources/glmnet-cold.R", csv.name()),
                Stopwatch.running("./heavylasso", csv.name(), "-no-cv"));
        Markdown.row(shape, csv.megabytes(), best[0], best[1] / best[0]);
      }
    }
  }
}
