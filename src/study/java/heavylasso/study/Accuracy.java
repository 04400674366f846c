package heavylasso.study;

import heavylasso.study.support.DataFiles;
import heavylasso.study.support.Schemes;
import heavylasso.study.support.Tsv;
import heavylasso.weka.LassoScheme;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import weka.core.DenseInstance;
import weka.core.Instances;

/** The accuracy command. Its arguments name the parts to run; without any it runs them all. */
public final class Accuracy {
  private static final int RUNS = 50;
  private static final List<String> NOISES = List.of("gauss", "outlier", "gauss3", "t3", "cauchy");

  private Accuracy() {}

  public static void main(String[] arguments) {
    Map<String, Runnable> parts = new LinkedHashMap<>();
    parts.put("simulated", Accuracy::simulated);
    parts.put("recovery", Accuracy::recovery);
    parts.put("wrong-rows", Robustness::wrongRows);
    parts.put("typos", Robustness::typos);
    parts.put("wrong-cells", Robustness::wrongCells);
    parts.put("leverage", Accuracy::leverage);
    parts.put("stopping", Accuracy::stopping);
    parts.put("intervals", Accuracy::intervals);
    parts.put("real", Accuracy::real);
    parts.put("stated", Answers::statedErrors);
    parts.put("max-terms", Answers::shortlists);
    parts.put("bayes", Certainty::bayes);
    parts.put("confidence", Certainty::confidence);
    parts.put("splines", Rivals::splines);
    parts.put("everyday", Everyday::published);
    parts.put("outcomes", OutcomeAccuracy::published);
    parts.put("later", LaterAccuracy::published);
    parts.put("totals", NewRowsAccuracy::totals);
    parts.put("verdicts", NewRowsAccuracy::verdicts);
    parts.put("coverage", Coverage::print);
    parts.put("checks", PlantedTypos::print);
    parts.put("words", Words::print);
    if (arguments.length == 1
        && Files.isDirectory(Path.of(arguments[0]))
        && !parts.containsKey(arguments[0])) {
      Path folder = Path.of(arguments[0]);
      Path rivals = folder.resolve("rivals.tsv");
      Set<String> columns = Files.exists(rivals) ? Tsv.read(rivals).get(0).keySet() : Set.of();
      if (columns.contains("deviance")) {
        new OutcomeAccuracy(folder).print();
      } else if (columns.contains("interval_score")) {
        new LaterAccuracy(folder).print();
      } else if (!columns.isEmpty()) {
        new Everyday(folder).print();
      } else {
        Rivals.onFolder(folder);
      }
      return;
    }
    List<String> wanted = arguments.length == 0 ? List.copyOf(parts.keySet()) : List.of(arguments);
    if (!parts.keySet().containsAll(wanted)) {
      System.err.println("The parts are " + String.join(", ", parts.keySet()) + ".");
      System.exit(1);
    }
    wanted.forEach(part -> parts.get(part).run());
  }

  private static void simulated() {
    List<String> options =
        List.of(
            "",
            "-selection aicc",
            "-relax 0.25",
            "-penalty adaptive",
            "-penalty scad -selection ebic",
            "-penalty mcp -selection ebic");
    Markdown.table(
        "Squared coefficient error",
        "Cell",
        "Paper: Heavy Lasso",
        "Paper: best",
        "default",
        "aicc",
        "relax 0.25",
        "adaptive",
        "scad, ebic",
        "mcp, ebic");
    Map<Cell, double[]> errors = new HashMap<>();
    for (Cell cell : Cell.all()) {
      errors.put(
          cell,
          options.stream().mapToDouble(option -> cell.errors(option, RUNS).squared()).toArray());
      boolean comparable = Cell.comparable().contains(cell);
      DoubleStream paper =
          DoubleStream.of(cell.published("student", "l2_squared"), cell.bestPublished())
              .map(v -> comparable ? v : Double.NaN);
      Markdown.row(cell, DoubleStream.concat(paper, Arrays.stream(errors.get(cell))));
    }
    Markdown.table(
        "Ratios over the 16 comparable cells",
        "Options",
        "To Heavy Lasso: geometric mean",
        "worst",
        "To the best: geometric mean",
        "cells below it");
    for (int k = 0; k < options.size(); k++) {
      int column = k;
      double[] toHeavy =
          Cell.comparable().stream()
              .mapToDouble(c -> errors.get(c)[column] / c.published("student", "l2_squared"))
              .toArray();
      double[] toBest =
          Cell.comparable().stream()
              .mapToDouble(c -> errors.get(c)[column] / c.bestPublished())
              .toArray();
      Markdown.row(
          Markdown.label(options.get(k)),
          Markdown.geometricMean(Arrays.stream(toHeavy)),
          Arrays.stream(toHeavy).max().orElseThrow(),
          Markdown.geometricMean(Arrays.stream(toBest)),
          Arrays.stream(toBest).filter(ratio -> ratio < 1).count());
    }
  }

  private static void recovery() {
    Markdown.table(
        "Finding the true 20 columns with `-penalty mcp -selection ebic`",
        "Cell",
        "Error / paper's best",
        "Exactly the true columns",
        "Error / oracle's",
        "Oracle's error");
    DoubleStream.Builder ratios = DoubleStream.builder();
    for (Cell cell : Cell.comparable()) {
      if (cell.n() == 300 && !cell.noise().equals("gauss3")) {
        Cell.Errors found = cell.errors("-penalty mcp -selection ebic", RUNS);
        double oracle =
            cell.errors("-unpenalized 1-" + Cell.TRUE_TERMS + " -lambda 1e9", RUNS).squared();
        ratios.add(found.squared() / cell.bestPublished());
        Markdown.row(
            cell,
            found.squared() / cell.bestPublished(),
            percent(found.exact()),
            found.squared() / oracle,
            oracle);
      }
    }
    Markdown.row("Geometric mean", Markdown.geometricMean(ratios.build()), "", "", "");
  }

  private static String percent(double share) {
    return String.format(Locale.ROOT, "%.1f%%", 100 * share);
  }

  /**
   * Replaces every tenth row by predictors with this mean and spread, and an unrelated response.
   */
  public static UnaryOperator<Instances> wildRows(double mean, double spread) {
    return clean -> {
      Instances dirty = new Instances(clean);
      Random random = new Random(Double.doubleToLongBits(clean.get(0).classValue()));
      for (int i = 0; i < dirty.size(); i += 10) {
        double[] values =
            DoubleStream.generate(() -> mean + spread * random.nextGaussian())
                .limit(clean.numAttributes())
                .toArray();
        values[clean.classIndex()] = 5 * random.nextGaussian();
        dirty.set(i, new DenseInstance(1, values));
      }
      return dirty;
    };
  }

  private static void leverage() {
    Markdown.table(
        "Squared coefficient error with 10% wild rows, over the default's on clean data",
        "Cell",
        "Clean, resisting",
        "SD 10, default",
        "SD 10, resisting",
        "Mean 5, default",
        "Mean 5, resisting");
    for (String noise : List.of("gauss", "t3", "cauchy")) {
      Cell cell = new Cell(300, 500, 0.5, noise);
      double clean = cell.errors("", RUNS).squared();
      Stream<Cell.Errors> errors =
          Stream.of(
              cell.errors("-resist-leverage", RUNS),
              cell.errors("", RUNS, wildRows(0, 10)),
              cell.errors("-resist-leverage", RUNS, wildRows(0, 10)),
              cell.errors("", RUNS, wildRows(5, 1)),
              cell.errors("-resist-leverage", RUNS, wildRows(5, 1)));
      Markdown.row(cell, errors.mapToDouble(e -> e.squared() / clean));
    }
    if (DataFiles.hasReal()) {
      Markdown.table("The slope on starsCYG", "Options", "Slope");
      for (String options : List.of("-nu inf -lambda 0", "", "-resist-leverage")) {
        Markdown.row(
            Markdown.label(options),
            Schemes.fit(options, DataFiles.real("starsCYG")).coefficients()[0]);
      }
    }
  }

  /** The share of fits in which the short and the full path choose the same lambda. */
  public static double agreement(String options, int runs) {
    return Cell.all().stream()
        .flatMap(cell -> IntStream.range(0, runs).mapToObj(cell::training))
        .parallel()
        .mapToDouble(data -> lambda(options, data) == lambda(options + " -full-path", data) ? 1 : 0)
        .average()
        .orElseThrow();
  }

  private static double lambda(String options, Instances data) {
    return Schemes.core(options, data).chosen().lambda();
  }

  private static void stopping() {
    Markdown.table(
        "The short path against `-full-path`, over 1,000 simulated fits", "Options", "Same model");
    for (String options : List.of("", "-selection aicc")) {
      Markdown.row(Markdown.label(options), percent(agreement(options, RUNS)));
    }
  }

  /** The share of new rows that 95% intervals cover, at n = 200 and p = 300. */
  public static double coverage(String scheme, String noise, int runs) {
    Cell cell = new Cell(200, 300, 0.5, noise);
    return IntStream.range(0, runs)
        .parallel()
        .mapToDouble(
            run -> {
              LassoScheme model = Schemes.fit(scheme, cell.training(run));
              return cell.rows(400, noise, 2 * run + 1).stream()
                      .filter(row -> RealErrors.covers(model, row))
                      .count()
                  / 400.0;
            })
        .average()
        .orElseThrow();
  }

  private static void intervals() {
    Markdown.table(
        "Coverage of 95% prediction intervals at 200 x 300",
        Stream.concat(Stream.of("Scheme"), NOISES.stream()).toArray());
    List<String> variants = List.of("-selection cv", "-relax 0.25", "-penalty mcp -selection ebic");
    for (String scheme : Stream.concat(Schemes.ALL.stream(), variants.stream()).toList()) {
      Stream<String> shares = NOISES.stream().map(noise -> percent(coverage(scheme, noise, RUNS)));
      Markdown.row(Stream.concat(Stream.of(Markdown.label(scheme)), shares).toArray());
    }
  }

  /** Says so, if it does. */
  static boolean lacksRealData() {
    if (!DataFiles.hasReal()) {
      System.out.println(
          "\nSkipped the real data: it is not in " + DataFiles.REAL + ". Set HEAVYLASSO_DATA.");
    }
    return !DataFiles.hasReal();
  }

  private static void real() {
    if (lacksRealData()) {
      return;
    }
    Markdown.table(
        "Real data, default options",
        "Data",
        "MAE",
        "/ glmnet",
        "/ hqreg",
        "/ LinearRegression",
        "/ SMOreg",
        "RMSE / glmnet",
        "RMSE / LinearRegression",
        "95% coverage");
    summarize("default", realRatios("", true));
    Markdown.table(
        "Real data, geometric means",
        "Options",
        "",
        "MAE / glmnet",
        "/ hqreg",
        "/ LinearRegression",
        "/ SMOreg",
        "RMSE / glmnet",
        "RMSE / LinearRegression",
        "95% coverage");
    for (String options :
        List.of(
            "-selection aicc",
            "-selection bic-plain",
            "-selection aicc-plain",
            "-selection cv",
            "-relax 0.25",
            "-penalty mcp -selection ebic",
            "-resist-leverage",
            "-nu inf",
            "HuberLasso",
            "QuantileLasso",
            "RankLasso",
            "RankLasso -selection aicc",
            "ExponentialLasso")) {
      summarize(Markdown.label(options), realRatios(options, false));
    }
    Markdown.table("NCI-60, 100 splits", "Options", "Test MSE");
    Markdown.row("default", Arrays.stream(RealErrors.nci60("", 100)).average().orElseThrow());
  }

  /**
   * For each real set: six ratios to the baselines, in the order of the tables, and the coverage.
   */
  public static List<double[]> realRatios(String options, boolean printed) {
    List<double[]> all = new ArrayList<>();
    for (Map<String, String> baseline : DataFiles.baselines()) {
      RealErrors errors = RealErrors.of(options, DataFiles.real(baseline.get("data")));
      double[] ratios =
          Stream.of(
                  "mae_glmnet",
                  "mae_hqreg",
                  "mae_LinearRegression",
                  "mae_SMOreg",
                  "rmse_glmnet",
                  "rmse_LinearRegression",
                  "")
              .mapToDouble(
                  column ->
                      column.isEmpty()
                          ? errors.coverage()
                          : (column.startsWith("mae") ? errors.absolute() : errors.rootSquared())
                              / Tsv.number(baseline, column))
              .toArray();
      all.add(ratios);
      if (printed) {
        Markdown.row(
            baseline.get("data"),
            DoubleStream.concat(DoubleStream.of(errors.absolute()), Arrays.stream(ratios)));
      }
    }
    return all;
  }

  /** The geometric mean of one column of {@link #realRatios}. */
  public static double mean(List<double[]> ratios, int column) {
    return Markdown.geometricMean(ratios.stream().mapToDouble(row -> row[column]));
  }

  private static void summarize(String label, List<double[]> ratios) {
    Stream<Double> means =
        IntStream.range(0, ratios.get(0).length).mapToObj(column -> mean(ratios, column));
    Markdown.row(
        Stream.<Object>concat(
                Stream.of(label.equals("default") ? "Geometric mean" : label, ""), means)
            .toArray());
  }
}
