package heavylasso.study;

import heavylasso.Model;
import heavylasso.Table;
import heavylasso.study.support.DataFiles;
import heavylasso.study.support.Schemes;
import heavylasso.study.support.Tsv;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import weka.core.Instances;

/**
 * The part of the accuracy command that sets HeavySplines beside LightGBM and InterpretML on
 * unprepared CSV files. A folder holds NAME.train.csv and NAME.test.csv, each with the class last,
 * and the rivals' test errors in rivals.tsv.
 */
public final class Everyday {
  public static final Path TABLES = DataFiles.REAL.resolve("everyday");

  private final Path folder;
  private final Map<String, Map<String, Double>> rivals = new TreeMap<>();

  /** What one fit did on the test rows. */
  public record Result(double error, double coverage, int setAside, double seconds) {}

  public Everyday(Path folder) {
    this.folder = folder;
    Tsv.read(folder.resolve("rivals.tsv"))
        .forEach(
            row ->
                rivals
                    .computeIfAbsent(row.get("data"), name -> new HashMap<>())
                    .put(row.get("rival"), Tsv.number(row, "mae")));
  }

  public List<String> names() {
    return List.copyOf(rivals.keySet());
  }

  /** The error of the better of the two LightGBM fits. */
  public double boosted(String name) {
    return boosted(name, "LightGBM");
  }

  /** That of a booster under its squared or its absolute loss, whichever is better. */
  private double boosted(String name, String booster) {
    return Math.min(rivals.get(name).get(booster), rivals.get(name).get(booster + "-L1"));
  }

  /**
   * With typos, the class of every twentieth training row from the eighth on is 100 times too
   * large.
   */
  public Result fit(String name, int seed, boolean typos) {
    return fit("HeavySplines -S " + seed, name, typos);
  }

  private Result fit(String scheme, String name, boolean typos) {
    Instances training = DataFiles.csv(folder.resolve(name + ".train.csv"));
    for (int i = 7; typos && i < training.size(); i += 20) {
      training.get(i).setClassValue(100 * training.get(i).classValue());
    }
    return fit(scheme, name, training);
  }

  private Result fit(String scheme, String name, Instances training) {
    long start = System.nanoTime();
    Model model = Schemes.trained(scheme, training).model();
    double seconds = (System.nanoTime() - start) / 1e9;
    Table test = Schemes.unchecked(() -> Table.read(folder.resolve(name + ".test.csv")));
    double[] actual = test.numbers(model.target());
    double[] predicted = model.predict(test);
    double[][] intervals = model.intervals(test, 0.95);
    Matcher aside = Pattern.compile("Set aside: +(\\d+)").matcher(model.toString());
    return new Result(
        IntStream.range(0, actual.length)
            .mapToDouble(i -> Math.abs(actual[i] - predicted[i]))
            .average()
            .orElseThrow(),
        IntStream.range(0, actual.length)
            .mapToDouble(i -> intervals[i][0] <= actual[i] && actual[i] <= intervals[i][1] ? 1 : 0)
            .average()
            .orElseThrow(),
        aside.find() ? Integer.parseInt(aside.group(1)) : 0,
        seconds);
  }

  static void published() {
    if (!Accuracy.lacksRealData()) {
      new Everyday(TABLES).print();
    }
  }

  void print() {
    Markdown.table(
        "Absolute test error over that of the better LightGBM",
        "Table",
        "HeavySplines",
        "Seeds 1 to 3",
        "InterpretML",
        "95% coverage",
        "Set aside",
        "With typos, over without",
        "Seconds");
    List<double[]> ratios = new ArrayList<>();
    for (String name : names()) {
      List<Result> runs =
          IntStream.rangeClosed(1, 4)
              .parallel()
              .mapToObj(run -> run < 4 ? fit(name, run, false) : fit(name, 1, true))
              .toList();
      double[] own = runs.stream().mapToDouble(run -> run.error / boosted(name)).toArray();
      ratios.add(own);
      Result first = runs.get(0);
      Double glassBox = rivals.get(name).get("EBM");
      Markdown.row(
          "`" + name + "`",
          rounded(own[0]),
          range(own),
          glassBox == null ? "" : rounded(glassBox / boosted(name)),
          first.coverage,
          first.setAside,
          rounded(own[3] / own[0]),
          Math.round(first.seconds));
    }
    double[] means =
        IntStream.range(0, 4)
            .mapToDouble(
                run -> Markdown.geometricMean(ratios.stream().mapToDouble(own -> own[run])))
            .toArray();
    Markdown.row("Geometric mean", means[0], range(means), "", "", "", means[3] / means[0], "");
    printSummary(ratios);
  }

  /** Each table has its errors over LightGBM's: for three seeds, and then with typos. */
  private void printSummary(List<double[]> ratios) {
    Markdown.table(
        "Ratios of absolute test errors over these tables",
        "Ours",
        "Over",
        "Geometric mean",
        "Median",
        "Best",
        "Worst",
        "Tables above 1");
    summarize(
        "HeavySplines",
        "the better LightGBM",
        ratios.stream().mapToDouble(own -> Arrays.stream(own, 0, 3).average().orElseThrow()));
    if (rivals.values().stream().allMatch(errors -> errors.containsKey("CatBoost-L1"))) {
      double[] overCatBoost =
          IntStream.range(0, ratios.size())
              .mapToDouble(
                  k ->
                      Arrays.stream(ratios.get(k), 0, 3).average().orElseThrow()
                          * boosted(names().get(k))
                          / boosted(names().get(k), "CatBoost"))
              .toArray();
      summarize("HeavySplines", "the better CatBoost", Arrays.stream(overCatBoost));
      summarize(
          "HeavySplines",
          "the best of the four",
          IntStream.range(0, ratios.size())
              .mapToDouble(
                  k ->
                      Math.max(
                          overCatBoost[k],
                          Arrays.stream(ratios.get(k), 0, 3).average().orElseThrow())));
    }
    summarize(
        "HeavySplines with typos", "without", ratios.stream().mapToDouble(own -> own[3] / own[0]));
    if (rivals.values().stream().allMatch(errors -> errors.containsKey("cv.glmnet"))) {
      Map<String, Double> lasso =
          names().stream()
              .collect(
                  Collectors.toMap(name -> name, name -> fit("HeavyLasso", name, false).error));
      summarize(
          "HeavyLasso",
          "cv.glmnet",
          names().stream()
              .mapToDouble(name -> lasso.get(name) / rivals.get(name).get("cv.glmnet")));
      summarize(
          "HeavyLasso",
          "the better LightGBM",
          names().stream().mapToDouble(name -> lasso.get(name) / boosted(name)));
      summarize(
          "HeavyLasso with typos",
          "without",
          names().stream()
              .mapToDouble(name -> fit("HeavyLasso", name, true).error / lasso.get(name)));
    }
    printWrongCells();
  }

  private void printWrongCells() {
    if (rivals.values().stream().allMatch(errors -> errors.containsKey("LightGBM, wrong cells"))) {
      for (String scheme : List.of("HeavySplines", "HeavyLasso", "HeavyBayes")) {
        summarize(
            scheme + " with wrong cells",
            "without",
            names().parallelStream()
                .mapToDouble(
                    name ->
                        fit(scheme, name, DataFiles.csv(folder.resolve(name + ".cells.csv"))).error
                            / fit(scheme, name, false).error));
      }
      summarize(
          "The better LightGBM with wrong cells",
          "without",
          rivals.values().stream()
              .mapToDouble(
                  errors ->
                      errors.get("LightGBM, wrong cells") / errors.get("LightGBM, clean cells")));
    }
  }

  static void summarize(String ours, String theirs, DoubleStream values) {
    double[] ratios = values.sorted().toArray();
    int count = ratios.length;
    Markdown.row(
        ours,
        theirs,
        rounded(Markdown.geometricMean(Arrays.stream(ratios))),
        rounded((ratios[(count - 1) / 2] + ratios[count / 2]) / 2),
        rounded(ratios[0]),
        rounded(ratios[count - 1]),
        Arrays.stream(ratios).filter(ratio -> ratio > 1).count() + " of " + count);
  }

  private static String range(double[] runs) {
    DoubleSummaryStatistics clean = Arrays.stream(runs, 0, 3).summaryStatistics();
    return rounded(clean.getMin()) + " to " + rounded(clean.getMax());
  }

  private static String rounded(double ratio) {
    return String.format(Locale.ROOT, "%.2f", ratio);
  }
}
