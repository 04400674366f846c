package heavylasso.study;

import heavylasso.math.Order;
import heavylasso.study.support.DataFiles;
import heavylasso.study.support.Schemes;
import heavylasso.study.support.Tables;
import heavylasso.weka.ScaledScheme;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import weka.classifiers.functions.HeavyBayes;
import weka.core.Instances;
import weka.datagenerators.classifiers.regression.SparseLinear;

/**
 * The parts of the accuracy command that measure HeavyBayes and the lasso's confidence intervals.
 */
public final class Certainty {

  public static final String BAYES = "HeavyBayes";

  private static final int RUNS = 50;
  private static final double LEVEL = 0.95;
  private static final double[] BANDS = {0, 0.01, 0.1, 0.3, 0.5, 0.7, 0.9, 0.99, 1.01};

  private Certainty() {}

  /** One run of the sampler, beside the truth. */
  public record Outcome(
      double[] truth,
      double[] means,
      double[] probabilities,
      double[][] intervals,
      int listed,
      double samples,
      boolean agreed) {

    public double squaredError() {
      return IntStream.range(0, truth.length)
          .mapToDouble(j -> Math.pow(means[j] - truth[j], 2))
          .sum();
    }

    public double falseShare() {
      int[] rising = Order.ascending(probabilities);
      return Arrays.stream(rising, rising.length - listed, rising.length)
              .filter(j -> truth[j] == 0)
              .count()
          / Math.max(1.0, listed);
    }

    public double coverage() {
      return covered(truth, intervals, true);
    }
  }

  /** The share of the true slopes, or of the zeros, that lie in their intervals. */
  private static double covered(double[] truth, double[][] intervals, boolean real) {
    return IntStream.range(0, truth.length)
        .filter(j -> (truth[j] != 0) == real)
        .mapToDouble(j -> intervals[j][0] <= truth[j] && truth[j] <= intervals[j][1] ? 1 : 0)
        .average()
        .orElseThrow();
  }

  private static double[] truth(int columns, int terms) {
    SparseLinear generator = new SparseLinear();
    generator.setNumAttributes(columns);
    generator.setSparsity(terms);
    return generator.trueCoefficients();
  }

  public static List<Outcome> outcomes(Cell cell, int runs) {
    double[] truth = truth(cell.p(), Cell.TRUE_TERMS);
    return IntStream.range(0, runs)
        .parallel()
        .mapToObj(run -> outcome(cell.training(run), truth))
        .toList();
  }

  private static Outcome outcome(Instances data, double[] truth) {
    HeavyBayes model = (HeavyBayes) Schemes.trained(BAYES, data);
    String text = model.toString();
    return new Outcome(
        truth,
        model.coefficients(),
        model.inclusionProbabilities(),
        model.credibleIntervals(LEVEL),
        (int) model.getMeasure("measureNumTerms"),
        Double.parseDouble(text.replaceAll("(?s).*chains of (\\d+) draws.*", "$1")),
        !text.contains("do not agree"));
  }

  public static double mean(List<Outcome> runs, ToDoubleFunction<Outcome> figure) {
    return runs.stream().mapToDouble(figure).average().orElseThrow();
  }

  static void bayes() {
    Markdown.table(
        "HeavyBayes on the paper's cells",
        "Cell",
        "Error / paper's best",
        "False share at `-fdr 0.1`",
        "True slopes in 95% intervals",
        "Draws a chain",
        "Chains agree");
    List<Outcome> all = new ArrayList<>();
    DoubleStream.Builder ratios = DoubleStream.builder();
    for (Cell cell : Cell.comparable()) {
      List<Outcome> runs = outcomes(cell, RUNS);
      double ratio = mean(runs, Outcome::squaredError) / cell.bestPublished();
      Markdown.row(
          cell,
          ratio,
          mean(runs, Outcome::falseShare),
          mean(runs, Outcome::coverage),
          mean(runs, Outcome::samples),
          mean(runs, run -> run.agreed ? 1 : 0));
      ratios.add(ratio);
      all.addAll(runs);
    }
    Markdown.row(
        "All",
        Markdown.geometricMean(ratios.build()),
        mean(all, Outcome::falseShare),
        mean(all, Outcome::coverage),
        mean(all, Outcome::samples),
        mean(all, run -> run.agreed ? 1 : 0));
    calibration(all);
    if (!Accuracy.lacksRealData()) {
      Markdown.table(
          "HeavyBayes' absolute error over HeavyLasso's",
          "Sets",
          "Geometric mean",
          "Worst",
          "95% coverage");
      List<double[]> real =
          DataFiles.baselines().stream().map(row -> onRealSet(row.get("data"))).toList();
      Markdown.row(
          real.size(),
          Markdown.geometricMean(real.stream().mapToDouble(pair -> pair[0])),
          real.stream().mapToDouble(pair -> pair[0]).max().orElseThrow(),
          Markdown.geometricMean(real.stream().mapToDouble(pair -> pair[1])));
    }
  }

  /** The absolute error over HeavyLasso's, and the coverage of the prediction intervals. */
  public static double[] onRealSet(String name) {
    Instances data = DataFiles.real(name);
    RealErrors errors = RealErrors.of(BAYES, data);
    return new double[] {errors.absolute() / RealErrors.of("", data).absolute(), errors.coverage()};
  }

  private static void calibration(List<Outcome> runs) {
    Markdown.table(
        "Inclusion probabilities", "From", "Columns", "Mean probability", "Share that is real");
    for (int band = 0; band + 1 < BANDS.length; band++) {
      DoubleSummaryStatistics stated = new DoubleSummaryStatistics();
      double real = 0;
      for (Outcome run : runs) {
        for (int j = 0; j < run.truth.length; j++) {
          if (run.probabilities[j] >= BANDS[band] && run.probabilities[j] < BANDS[band + 1]) {
            stated.accept(run.probabilities[j]);
            real += run.truth[j] != 0 ? 1 : 0;
          }
        }
      }
      Markdown.row(BANDS[band], stated.getCount(), stated.getAverage(), real / stated.getCount());
    }
  }

  /**
   * With ten true slopes at rho 0.5: the share of them and of the zeros that the intervals hold,
   * and their mean width over that of least squares on the true columns under normal noise.
   */
  public static double[] intervals(String scheme, int rows, int columns, String noise, int runs) {
    double[] truth = truth(columns, 10);
    // The inverse correlation matrix of ten neighbours has 4/3 at both ends of its diagonal, and
    // 5/3 between.
    double oracle =
        2 * 1.96 * (2 * Math.sqrt(4 / 3.0) + 8 * Math.sqrt(5 / 3.0)) / 10 / Math.sqrt(rows - 12.0);
    List<double[][]> all =
        IntStream.range(0, runs)
            .parallel()
            .mapToObj(
                run ->
                    Tables.generated(
                        "-n "
                            + rows
                            + " -p "
                            + columns
                            + " -sparsity 10 -rho 0.5 -noise "
                            + noise
                            + " -S "
                            + (7000 + run)))
            .map(
                data ->
                    ((ScaledScheme) Schemes.fit(scheme + " -confidence", data))
                        .confidenceIntervals(LEVEL))
            .toList();
    return new double[] {
      all.stream().mapToDouble(bounds -> covered(truth, bounds, true)).average().orElseThrow(),
      all.stream().mapToDouble(bounds -> covered(truth, bounds, false)).average().orElseThrow(),
      all.stream()
              .flatMap(Arrays::stream)
              .mapToDouble(bounds -> bounds[1] - bounds[0])
              .filter(Double::isFinite)
              .average()
              .orElseThrow()
          / oracle
    };
  }

  static void confidence() {
    Markdown.table(
        "95% confidence intervals",
        "Scheme", "Table", "Noise", "True slopes held", "Zeros held", "Width / least squares'");

    confidenceRow("HeavyLasso", 300, 20, "t3");
    for (int[] shape : new int[][] {{300, 200}, {100, 40}, {250, 200}, {300, 500}}) {
      List.of("gauss", "t3", "cauchy")
          .forEach(noise -> confidenceRow("HeavyLasso", shape[0], shape[1], noise));
    }
  }

  private static void confidenceRow(String scheme, int rows, int columns, String noise) {
    double[] figures = intervals(scheme, rows, columns, noise, 4 * RUNS);
    Markdown.row(scheme, rows + " x " + columns, noise, figures[0], figures[1], figures[2]);
  }
}
