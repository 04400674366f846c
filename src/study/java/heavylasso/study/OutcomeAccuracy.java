package heavylasso.study;

import heavylasso.math.Kernels;
import heavylasso.study.support.DataFiles;
import heavylasso.study.support.Schemes;
import heavylasso.study.support.Tsv;
import heavylasso.weka.ConfiguredScheme;
import heavylasso.weka.ModelHolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import weka.classifiers.Classifier;
import weka.core.Attribute;
import weka.core.Instance;
import weka.core.Instances;

/**
 * The part of the accuracy command for counts, amounts and two labels. A folder holds sources.tsv,
 * the tables that it names, and the rivals' test deviances in rivals.tsv.
 */
public final class OutcomeAccuracy {
  public static final Path TABLES = DataFiles.REAL.resolve("outcomes");
  private static final int SEEDS = 3;

  private final Path folder;
  private final Map<String, Map<String, String>> rivals = new HashMap<>();

  /**
   * What one fit did.
   *
   * @param total how far the training rows' predictions are from their total, as a share of it
   * @param label the same for the worst label that holds a tenth of it
   */
  public record Result(
      double deviance, double coverage, double total, double label, int setAside, double seconds) {}

  public OutcomeAccuracy(Path folder) {
    this.folder = folder;
    Tsv.read(folder.resolve("rivals.tsv"))
        .forEach(row -> rivals.put(row.get("data") + "/" + row.get("rival"), row));
  }

  public List<Map<String, String>> tables() {
    return Tsv.read(folder.resolve("sources.tsv"));
  }

  /** NaN if the rival was not run. */
  public double rival(Map<String, String> table, String name, String column) {
    Map<String, String> row = rivals.get(table.get("name") + "/" + name);
    return row == null ? Double.NaN : Tsv.number(row, column);
  }

  private static boolean hasTwoValues(Map<String, String> table) {
    return table.get("kind").equals("yes-no");
  }

  /** Both parts are read as one table, so that Weka's own schemes find the same labels in each. */
  private List<Instances> parts(Map<String, String> table) {
    return Schemes.unchecked(
        () -> {
          List<String> training =
              Files.readAllLines(folder.resolve(table.get("name") + ".train.csv"));
          List<String> test = Files.readAllLines(folder.resolve(table.get("name") + ".test.csv"));
          Path both = Files.createTempFile("outcomes", ".csv");
          Files.write(both, Stream.concat(training.stream(), test.stream().skip(1)).toList());
          Instances all = DataFiles.csv(both);
          Files.delete(both);
          return List.of(
              new Instances(all, 0, training.size() - 1),
              new Instances(all, training.size() - 1, test.size() - 1));
        });
  }

  public Result fit(Map<String, String> table, int seed) {
    List<Instances> parts = parts(table);
    Instances training = parts.get(0);
    String exposure = table.getOrDefault("exposure", "");
    long start = System.nanoTime();
    ConfiguredScheme<?> model =
        Schemes.trained(
            "HeavySplines -S "
                + seed
                + (hasTwoValues(table) ? "" : " -predict mean")
                + (exposure.isEmpty() ? "" : " -exposure " + exposure),
            training);
    double seconds = (System.nanoTime() - start) / 1e9;
    // Of two labels, the total is that of the rarer.
    boolean reversed =
        hasTwoValues(table)
            && training.stream().mapToDouble(Instance::classValue).average().orElseThrow() > 0.5;
    double[] actual =
        training.stream()
            .mapToDouble(row -> reversed ? 1 - row.classValue() : row.classValue())
            .toArray();
    double[] predicted =
        Arrays.stream(means(model, training)).map(mean -> reversed ? 1 - mean : mean).toArray();
    return new Result(
        deviance(table, model, parts.get(1)),
        hasTwoValues(table)
            ? Double.NaN
            : parts.get(1).stream()
                .mapToDouble(
                    row -> {
                      double[] bounds = model.predictIntervals(row, 0.95)[0];
                      return bounds[0] <= row.classValue() && row.classValue() <= bounds[1] ? 1 : 0;
                    })
                .average()
                .orElseThrow(),
        Math.abs(Kernels.sum(predicted) / Kernels.sum(actual) - 1),
        worstLabel(training, actual, predicted),
        ModelHolder.of(model).model().rows().setAside(),
        seconds);
  }

  private static double worstLabel(Instances rows, double[] actual, double[] predicted) {
    double worst = 0;
    for (Attribute attribute : Collections.list(rows.enumerateAttributes())) {
      for (int level = 0; attribute.isNominal() && level < attribute.numValues(); level++) {
        int own = level;
        double[] members =
            rows.stream().mapToDouble(row -> row.value(attribute) == own ? 1 : 0).toArray();
        double total = Kernels.dot(members, actual);
        worst =
            total < Kernels.sum(actual) / 10
                ? worst
                : Math.max(worst, Math.abs(Kernels.dot(members, predicted) / total - 1));
      }
    }
    return worst;
  }

  /** For labels, the chance of the second. */
  private static double[] means(Classifier model, Instances rows) {
    return rows.stream()
        .map(row -> Schemes.unchecked(() -> model.distributionForInstance(row)))
        .mapToDouble(answer -> answer[answer.length - 1])
        .toArray();
  }

  private static double deviance(Map<String, String> table, Classifier model, Instances test) {
    double[] means = means(model, test);
    double least = test.stream().mapToDouble(Instance::classValue).average().orElseThrow() / 1000;
    return IntStream.range(0, means.length)
        .mapToDouble(
            i -> {
              double y = test.get(i).classValue();
              double mean = Math.max(least, means[i]);
              return switch (table.get("kind")) {
                case "count" -> 2 * ((y > 0 ? y * Math.log(y / mean) : 0) + mean - y);
                case "amount" -> 4 * Math.pow(Math.sqrt(y) - Math.sqrt(mean), 2) / Math.sqrt(mean);
                default -> -Math.log(Math.max(1e-4, y == 1 ? means[i] : 1 - means[i]));
              };
            })
        .average()
        .orElseThrow();
  }

  /**
   * The log loss on the clean test rows, with or without every twentieth training label flipped.
   */
  private double withLabels(Map<String, String> table, String scheme, boolean flips) {
    List<Instances> parts = parts(table).stream().map(OutcomeAccuracy::labelled).toList();
    for (int i = 7; flips && i < parts.get(0).size(); i += 20) {
      parts.get(0).get(i).setClassValue(1 - parts.get(0).get(i).classValue());
    }
    return deviance(table, Schemes.trainedAny(scheme, parts.get(0)), parts.get(1));
  }

  /** Logistic needs a class of labels. */
  private static Instances labelled(Instances rows) {
    Instances copy = new Instances(rows);
    copy.replaceAttributeAt(
        new Attribute(rows.classAttribute().name(), List.of("first", "second")), rows.classIndex());
    IntStream.range(0, rows.size())
        .forEach(i -> copy.get(i).setClassValue(rows.get(i).classValue()));
    return copy;
  }

  static void published() {
    if (!Accuracy.lacksRealData()) {
      new OutcomeAccuracy(TABLES).print();
    }
  }

  /** The fits run one at a time, and the first of each table only warms Java up. */
  void print() {
    Markdown.table(
        "Test deviance over the rivals'",
        "Table",
        "Over LightGBM",
        "Best seed",
        "Worst seed",
        "Over CatBoost",
        "95% coverage",
        "Total off",
        "Label off",
        "Set aside",
        "Time over LightGBM");
    List<double[]> all = new ArrayList<>();
    for (Map<String, String> table : tables()) {
      List<Result> runs =
          IntStream.rangeClosed(1, SEEDS).mapToObj(seed -> fit(table, seed)).toList();
      DoubleSummaryStatistics own = runs.stream().mapToDouble(Result::deviance).summaryStatistics();
      double boosted = rival(table, "LightGBM", "deviance");
      Result first = runs.get(0);
      double[] row = {
        own.getAverage() / boosted,
        own.getMin() / boosted,
        own.getMax() / boosted,
        own.getAverage() / rival(table, "CatBoost", "deviance"),
        first.coverage,
        first.total,
        first.label,
        first.setAside,
        runs.stream().skip(1).mapToDouble(Result::seconds).average().orElseThrow()
            / rival(table, "LightGBM", "seconds")
      };
      all.add(row);
      Markdown.row(table.get("name"), Arrays.stream(row));
    }
    Markdown.row(
        "Geometric mean",
        IntStream.range(0, all.get(0).length)
            .mapToDouble(
                k ->
                    k > 3 && k < 8
                        ? Double.NaN
                        : Markdown.geometricMean(all.stream().mapToDouble(row -> row[k]))));
    Markdown.table(
        "Over these tables",
        "Ours",
        "Over",
        "Geometric mean",
        "Median",
        "Best",
        "Worst",
        "Tables above 1");
    Everyday.summarize("HeavySplines", "LightGBM", all.stream().mapToDouble(row -> row[0]));
    Everyday.summarize("HeavySplines", "CatBoost", all.stream().mapToDouble(row -> row[3]));
    printFlips();
  }

  private void printFlips() {
    Markdown.table(
        "Log loss with 5% of the training labels flipped, and without",
        "Table",
        "HeavySplines",
        "LightGBM",
        "Logistic",
        "HeavySplines, clean",
        "LightGBM, clean",
        "Logistic, clean");
    List<double[]> all = new ArrayList<>();
    for (Map<String, String> table :
        tables().stream().filter(OutcomeAccuracy::hasTwoValues).toList()) {
      double[] row = {
        withLabels(table, "HeavySplines", true),
        rival(table, "LightGBM, flipped", "deviance"),
        withLabels(table, "Logistic", true),
        withLabels(table, "HeavySplines", false),
        rival(table, "LightGBM", "deviance"),
        withLabels(table, "Logistic", false)
      };
      all.add(row);
      Markdown.row(table.get("name"), Arrays.stream(row));
    }
    Markdown.row(
        "Geometric mean",
        IntStream.range(0, 6)
            .mapToDouble(k -> Markdown.geometricMean(all.stream().mapToDouble(row -> row[k]))));
  }
}
