package heavylasso.study;

import heavylasso.study.support.DataFiles;
import heavylasso.study.support.Processes;
import heavylasso.study.support.Schemes;
import heavylasso.study.support.Shops;
import heavylasso.study.support.Tables;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import weka.classifiers.Classifier;
import weka.core.Instances;

/** The time of HeavySplines against LightGBM's, and against its own on other tables. */
final class SplineBenchmark {
  private static final String PYTHON = System.getenv().getOrDefault("PYTHON", "python3");
  private static final int RUNS = 2;

  private SplineBenchmark() {}

  /** On a folder of tables, as {@link Everyday} takes it. */
  static void againstLightGbm(Path folder) {
    if (!Files.isDirectory(folder) || !Processes.works(PYTHON, "-c", "import lightgbm, pandas")) {
      System.out.println(
          "\n"
              + "Skipped LightGBM: it needs the everyday tables, and a python3 or $PYTHON with"
              + " lightgbm and pandas.");
      return;
    }
    List<String> names = new Everyday(folder).names();
    Stopwatch.fit(Rivals.SPLINES, DataFiles.csv(training(folder, names.get(0))));
    Markdown.table(
        "HeavySplines' time over LightGBM's",
        "Table",
        "LightGBM, s",
        "Ratio",
        "As the first fit of a JVM");
    List<double[]> ratios =
        names.stream().map(name -> againstLightGbm(name, training(folder, name))).toList();
    Markdown.row(
        "Geometric mean",
        "",
        Markdown.geometricMean(ratios.stream().mapToDouble(both -> both[0])),
        Markdown.geometricMean(ratios.stream().mapToDouble(both -> both[1])));
    withShops(40_000, 15_000, file -> againstLightGbm("40,000 rows, 15,000 labels", file));
  }

  private static Path training(Path folder, String name) {
    return folder.resolve(name + ".train.csv");
  }

  private static double[] againstLightGbm(String name, Path file) {
    DoubleSupplier fit = Stopwatch.fitting(Rivals.SPLINES, DataFiles.csv(file));
    List<String> command =
        List.of(PYTHON, "src/study/resources/boosting.py", "seconds", file.toString());
    double theirs = Double.POSITIVE_INFINITY;
    double ours = Double.POSITIVE_INFINITY;
    for (int run = 0; run < RUNS; run++) {
      theirs =
          Math.min(
              theirs,
              Double.parseDouble(
                  Schemes.unchecked(() -> Processes.run(command)).requireSuccess().strip()));
      ours = Math.min(ours, fit.getAsDouble());
    }
    double first = Probe.inNewJvm("spline-seconds", file.toString());
    Markdown.row(name, theirs, ours / theirs, first / theirs);
    return new double[] {ours / theirs, first / theirs};
  }

  private static <T> T withShops(int rows, int shops, Function<Path, T> measure) {
    return Schemes.unchecked(
        () -> {
          Path file = Files.createTempFile("heavylasso-benchmark", ".csv");
          try {
            return measure.apply(Shops.write(file, 0, rows, shops));
          } finally {
            Files.delete(file);
          }
        });
  }

  static void growth() {
    Markdown.table(
        "HeavySplines with ten times the rows or the labels", "From", "To", "Time", "Heap");
    for (int[] sizes : new int[][] {{20_000, 300, 200_000, 300}, {60_000, 1500, 60_000, 15_000}}) {
      double[] less = withShops(sizes[0], sizes[1], SplineBenchmark::timeAndHeap);
      double[] more = withShops(sizes[2], sizes[3], SplineBenchmark::timeAndHeap);
      Markdown.row(
          sizes[0] + " rows, " + sizes[1] + " labels",
          sizes[2] + " rows, " + sizes[3] + " labels",
          more[0] / less[0],
          more[1] / less[1]);
    }
  }

  static void seriesGrowth() {
    Markdown.table(
        "HeavySplines with ten times the series or their length", "From", "To", "Time", "Heap");
    double[] less = withWalks(40, 400);
    for (int[] size : new int[][] {{400, 400}, {40, 4000}}) {
      double[] more = withWalks(size[0], size[1]);
      Markdown.row(
          "40 series of 400 days",
          size[0] + " series of " + size[1] + " days",
          more[0] / less[0],
          more[1] / less[1]);
    }
  }

  /** The time and the heap for random walks with a week and a price. */
  private static double[] withWalks(int series, int days) {
    Random random = new Random(1);
    double[] levels = random.doubles(series, 1000, 2000).toArray();
    Stream<String> lines =
        IntStream.range(0, series * days)
            .mapToObj(
                i -> {
                  levels[i % series] += 3 * random.nextGaussian();
                  double price = random.nextDouble(8, 12);
                  return LocalDate.of(2010, 1, 1).plusDays(i / series)
                      + ",shop "
                      + i % series
                      + ","
                      + price
                      + ","
                      + (levels[i % series]
                          + 5 * (i / series % 7)
                          - 10 * price
                          + 5 * random.nextGaussian());
                });
    return Schemes.unchecked(
        () -> {
          Path file =
              Files.write(
                  Files.createTempFile("heavylasso-benchmark", ".csv"),
                  Stream.concat(Stream.of("day,shop,price,sales"), lines).toList());
          try {
            return timeAndHeap(file);
          } finally {
            Files.delete(file);
          }
        });
  }

  private static double[] timeAndHeap(Path file) {
    return new double[] {
      Stopwatch.fit(Rivals.SPLINES, DataFiles.csv(file)),
      Probe.inNewJvm("spline-heap", file.toString())
    };
  }

  static void slots() {
    Markdown.table("HeavySplines' time with one slot over that with two", "Table", "Ratio");
    Map<String, Instances> tables =
        new LinkedHashMap<>(Map.of("100,000 x 20", Tables.friedman(100_000, 20, 1, 1)));
    for (String name :
        DataFiles.hasReal()
            ? List.of("diamonds", "electricity", "hotel_rates", "maize", "rodents")
            : List.<String>of()) {
      tables.put(name, DataFiles.csv(training(Everyday.TABLES, name)));
    }
    tables.forEach(
        (name, data) ->
            Markdown.row(
                name,
                Stopwatch.ratio(
                    Stopwatch.fitting(Rivals.SPLINES, data),
                    Stopwatch.fitting(Rivals.SPLINES + " -num-slots 2", data))));
  }

  /** Each scheme on rows whose labels are all new, and on the same rows with known ones. */
  static void unseenLabels() {
    Markdown.table(
        "Scoring unseen labels over scoring known ones, among 15,000", "Scheme", "Ratio");
    Instances known = withShops(40_000, 15_000, DataFiles::csv);
    Instances unseen = new Instances(known);
    IntStream.range(0, known.attribute(0).numValues())
        .forEach(k -> unseen.renameAttributeValue(0, k, "new" + k));
    for (String scheme : List.of(Rivals.SPLINES, "HeavyLasso", Certainty.BAYES)) {
      Classifier model = Schemes.trained(scheme, known);
      Markdown.row(
          scheme,
          Stopwatch.ratio(
              () -> Stopwatch.once(() -> Schemes.predictions(model, unseen)),
              () -> Stopwatch.once(() -> Schemes.predictions(model, known))));
    }
  }
}
