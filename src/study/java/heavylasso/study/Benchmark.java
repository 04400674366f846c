package heavylasso.study;

import heavylasso.study.support.DataFiles;
import heavylasso.study.support.Schemes;
import heavylasso.study.support.Tables;
import heavylasso.text.Display;
import heavylasso.weka.LassoScheme;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import weka.core.Instance;
import weka.core.Instances;
import weka.core.Utils;
import weka.filters.Filter;
import weka.filters.unsupervised.attribute.Discretize;

/**
 * The benchmark command. Its arguments name parts, and shapes for the parts "glmnet" and "paths";
 * or a folder of tables for "lightgbm".
 */
public final class Benchmark {
  private static final double MEGABYTE = 1 << 20;

  private Benchmark() {}

  public static void main(String[] arguments) throws Exception {
    if (arguments.length == 1 && Files.exists(Path.of(arguments[0], "rivals.tsv"))) {
      SplineBenchmark.againstLightGbm(Path.of(arguments[0]));
      return;
    }
    List<String> shapes = new ArrayList<>(Shapes.DENSE);
    shapes.addAll(Shapes.OTHERS);
    shapes.addAll(DataFiles.hasReal() ? Shapes.REAL : List.of());
    List<String> words = new ArrayList<>(List.of(arguments));
    List<String> chosen = words.stream().filter(shapes::contains).toList();
    words.removeAll(chosen);
    Map<String, Runnable> parts = new LinkedHashMap<>();
    parts.put("glmnet", () -> GlmnetBenchmark.defaults(chosen.isEmpty() ? shapes : chosen));
    parts.put("shapes", () -> GlmnetBenchmark.shapes(chosen.isEmpty() ? Shapes.NINE : chosen));
    parts.put("tall", () -> GlmnetBenchmark.shapes(Shapes.TALL));
    parts.put("paths", () -> GlmnetBenchmark.paths(chosen.isEmpty() ? Shapes.PATHS : chosen));
    parts.put("cold", GlmnetBenchmark::coldStarts);
    parts.put("stream", StreamBenchmark::run);
    parts.put("options", Benchmark::options);
    parts.put("growth", Benchmark::growth);
    parts.put("weka", Benchmark::againstWeka);

    parts.put("lightgbm", () -> SplineBenchmark.againstLightGbm(Everyday.TABLES));
    parts.put("spline-growth", SplineBenchmark::growth);
    parts.put("series-growth", SplineBenchmark::seriesGrowth);
    parts.put("spline-slots", SplineBenchmark::slots);
    parts.put("spline-stream", StreamBenchmark::splines);
    parts.put("unseen", SplineBenchmark::unseenLabels);
    parts.put("certainty", Benchmark::certainty);
    parts.put("stop", Benchmark::stop);
    parts.put("csv", () -> Schemes.unchecked(Benchmark::csv));
    parts.put("kernels", () -> Schemes.unchecked(KernelBenchmark::report));
    if (!parts.keySet().containsAll(words)) {
      System.err.println(
          "The parts are " + parts.keySet() + ", and the shapes are " + shapes + ".");
      System.exit(1);
    }
    Instances small = Shapes.of("300x500");
    List.of("", "-nu inf", "-selection cv").forEach(options -> Stopwatch.fit(options, small));
    (words.isEmpty() ? parts.keySet() : words).forEach(part -> parts.get(part).run());
  }

  private static void certainty() {
    Instances small = Shapes.of("300x500");
    Markdown.table("Time over the default fit's at 300 x 500", "Options", "Ratio");
    Markdown.row("`-confidence`", Stopwatch.fit("-confidence", small) / Stopwatch.fit("", small));
    GlmnetBenchmark.bayes();
  }

  private static void options() {
    Instances data = Shapes.of("300x500");
    double standard = Stopwatch.fit("", data);
    Markdown.table("Time over the default fit's at 300 x 500", "Options or scheme", "Ratio");
    Stream<String> options =
        Stream.of(
            "-relax 0.25",
            "-penalty adaptive",
            "-penalty mcp",
            "-penalty scad",
            "-alpha 0.5",
            "-unpenalized 1-5",
            "-non-negative",
            "-resist-leverage");
    Stream.concat(options, Schemes.ALL.stream().skip(1))
        .forEach(other -> Markdown.row("`" + other + "`", Stopwatch.fit(other, data) / standard));
    Instances nominal = withNominals(data);
    Markdown.row(
        "`-group-nominal`, with 100 of the attributes cut into four labels",
        Stopwatch.fit("-group-nominal", nominal) / Stopwatch.fit("", nominal));
  }

  private static Instances withNominals(Instances data) {
    return Schemes.unchecked(
        () -> {
          Discretize filter = new Discretize();
          filter.setOptions(Utils.splitOptions("-F -B 4 -R 11-110"));
          filter.setInputFormat(data);
          return Filter.useFilter(data, filter);
        });
  }

  private static void growth() {
    Markdown.table("Ten times the rows or the columns", "From", "To", "Time", "Heap");
    for (String pair :
        List.of(
            "20000x100 200000x100",
            "500x2000 5000x2000",
            "200x2000 200x20000",
            "5000x200 5000x2000")) {
      String[] shapes = pair.split(" ");
      double time =
          Stopwatch.fit("", Shapes.of(shapes[1])) / Stopwatch.fit("", Shapes.of(shapes[0]));
      Markdown.row(
          shapes[0],
          shapes[1],
          time,
          Probe.inNewJvm("heap", shapes[1]) / Probe.inNewJvm("heap", shapes[0]));
    }
    Markdown.table(
        "Heap beyond the Instances",
        "Data",
        "MB",
        "Over 8 bytes a stored value",
        "Seconds under -Xmx1500m");
    for (String shape :
        Stream.concat(Shapes.DENSE.stream(), Stream.of("500x100000", Shapes.SPARSE)).toList()) {
      double copy = Shapes.of(shape).stream().mapToLong(Instance::numValues).sum() * 8 / MEGABYTE;
      double heap = Probe.inNewJvm("heap", shape);
      Markdown.row(shape, heap, heap / copy, Probe.inNewJvm("-Xmx1500m", "seconds", shape));
    }
    Markdown.table("Prediction", "Data", "Terms kept", "Nanoseconds a row and term");
    for (String shape : List.of("300x500", "200x20000")) {
      Instances data = Shapes.of(shape);
      LassoScheme model = Schemes.fit("", data);
      double terms = model.getMeasure("measureNumTerms");
      Markdown.row(
          shape,
          terms,
          1e9 * Stopwatch.best(() -> Schemes.predictions(model, data)) / data.size() / terms);
    }
  }

  private static void againstWeka() {
    Markdown.table(
        "Time over the default fit's", "Data", "Default fit, s", "LinearRegression", "SMOreg");
    for (String name : DataFiles.hasReal() ? Shapes.REAL : List.<String>of()) {
      Instances data = Shapes.of(name);
      double ours = Stopwatch.fit("", data);
      Markdown.row(name, ours, rival("LinearRegression", name, ours), rival("SMOreg", name, ours));
    }
  }

  /** Weka's own schemes can take hours and ignore an interrupt, so each gets a JVM and a limit. */
  private static String rival(String scheme, String name, double ours) {
    double seconds = Probe.inNewJvm(scheme, name);
    return Double.isNaN(seconds)
        ? "over " + Display.number(Probe.LIMIT_SECONDS / ours, 2)
        : Display.number(seconds / ours, 3);
  }

  private static void stop() {
    Markdown.table("The longest wait for Stop, over ten moments of a fit", "Data", "Seconds");
    for (String shape : List.of("200000x100", "500x100000", Shapes.SPARSE)) {
      Markdown.row(shape, longestWait("", Shapes.of(shape)));
    }
    Markdown.row("HeavyBayes, 200x20000", longestWait(Certainty.BAYES, Shapes.of("200x20000")));
    Markdown.row(
        "HeavySplines, 100000x50", longestWait(Rivals.SPLINES, Tables.friedman(100_000, 50, 1, 1)));
  }

  private static double longestWait(String scheme, Instances data) {
    double whole = Stopwatch.once(() -> Schemes.trained(scheme, data));
    return IntStream.range(0, 10)
        .mapToDouble(k -> Schemes.unchecked(() -> waitForStop(scheme, data, whole * k / 10)))
        .max()
        .orElseThrow();
  }

  private static double waitForStop(String scheme, Instances data, double after)
      throws InterruptedException {
    Thread fit = new Thread(() -> Schemes.trained(scheme, data));
    fit.setUncaughtExceptionHandler((thread, stopped) -> {});
    fit.start();
    Thread.sleep((long) (1000 * after));
    fit.interrupt();
    return Stopwatch.once(
        () -> {
          fit.join();
          return fit;
        });
  }

  private static Void csv() throws IOException {
    Markdown.table(
        "Reading CSV in a new JVM", "File, MB", "Seconds", "Least heap that suffices, MB");
    for (int rows : List.of(10_000, 100_000)) {
      Path file = Files.createTempFile("heavylasso-benchmark", ".csv");
      try {
        Random random = new Random(1);
        Stream<String> header =
            Stream.of(
                IntStream.range(0, 100).mapToObj(j -> "x" + j).collect(Collectors.joining(",")));
        Stream<String> body =
            Stream.generate(
                () ->
                    random
                        .ints(100, 10_000_000, 99_999_999)
                        .mapToObj(digits -> "0." + digits)
                        .collect(Collectors.joining(",")));
        Files.write(file, (Iterable<String>) Stream.concat(header, body.limit(rows))::iterator);
        int heap = 16;
        while (Double.isNaN(Probe.inNewJvm("-Xmx" + heap + "m", "csv", file.toString()))) {
          heap += heap / 4;
        }
        Markdown.row(Files.size(file) / MEGABYTE, Probe.inNewJvm("csv", file.toString()), heap);
      } finally {
        Files.delete(file);
      }
    }
    return null;
  }
}
