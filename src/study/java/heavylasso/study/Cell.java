package heavylasso.study;

import heavylasso.study.support.DataFiles;
import heavylasso.study.support.Schemes;
import heavylasso.study.support.Tables;
import heavylasso.study.support.Tsv;
import heavylasso.text.Display;
import heavylasso.weka.ConfiguredScheme;
import heavylasso.weka.LassoScheme;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import weka.core.Instance;
import weka.core.Instances;
import weka.datagenerators.classifiers.regression.SparseLinear;

/** One design and noise of the paper's simulations. */
public record Cell(int n, int p, double rho, String noise) {
  static final int TRUE_TERMS = 20;
  private static final int TEST_ROWS = 50;
  private static final List<Map<String, String>> PAPER =
      Tsv.read(DataFiles.REFERENCE.resolve("paper-tables.tsv"));

  /** The paper's four error measures, and whether exactly the true columns were kept. */
  public record Errors(
      double squared, double absolute, double fit, double prediction, double exact) {}

  /** The paper's 20 cells. */
  public static List<Cell> all() {
    return PAPER.stream().map(Cell::of).distinct().toList();
  }

  /** The 16 whose noise the paper defines. */
  public static List<Cell> comparable() {
    return all().stream().filter(cell -> !cell.noise.equals("outlier")).toList();
  }

  private static Cell of(Map<String, String> row) {
    return new Cell(
        (int) Tsv.number(row, "n"),
        (int) Tsv.number(row, "p"),
        Tsv.number(row, "rho"),
        row.get("noise"));
  }

  /** A figure of the paper's tables. */
  public double published(String loss, String measure) {
    return publishedRows()
        .filter(row -> row.get("loss").equals(loss))
        .mapToDouble(row -> Tsv.number(row, measure))
        .sum();
  }

  /** The least squared coefficient error of the paper's five methods. */
  public double bestPublished() {
    return publishedRows().mapToDouble(row -> Tsv.number(row, "l2_squared")).min().orElseThrow();
  }

  private Stream<Map<String, String>> publishedRows() {
    return PAPER.stream().filter(row -> of(row).equals(this));
  }

  public Instances training(int run) {
    return rows(n, noise, 2 * run);
  }

  Instances rows(int count, String kind, int draw) {
    int seed = 100_000 * (1 + all().indexOf(this)) + draw;
    return Tables.generated(
        "-n " + count + " -p " + p + " -rho " + rho + " -noise " + kind + " -S " + seed);
  }

  /** The mean errors of a scheme. Outliers are added to training rows only. */
  public Errors errors(String scheme, int runs) {
    return errors(scheme, runs, UnaryOperator.identity());
  }

  public Errors errors(String scheme, int runs, UnaryOperator<Instances> change) {
    List<Errors> all =
        IntStream.range(0, runs).parallel().mapToObj(run -> once(scheme, run, change)).toList();
    Function<ToDoubleFunction<Errors>, Double> mean =
        part -> all.stream().mapToDouble(part).average().orElseThrow();
    return new Errors(
        mean.apply(Errors::squared),
        mean.apply(Errors::absolute),
        mean.apply(Errors::fit),
        mean.apply(Errors::prediction),
        mean.apply(Errors::exact));
  }

  /** The absolute error of one run's predictions, under standard normal noise. */
  double predictionError(String scheme, int run) {
    ConfiguredScheme<?> model = Schemes.trained(scheme, training(run));
    return rows(10 * TEST_ROWS, "gauss", 2 * run + 1).stream()
        .mapToDouble(row -> Math.abs(row.classValue() - model.classifyInstance(row)))
        .sum();
  }

  private Errors once(String scheme, int run, UnaryOperator<Instances> change) {
    Instances training = training(run);
    LassoScheme model = Schemes.fit(scheme, change.apply(training));
    double[] slopes = model.coefficients();
    SparseLinear generator = new SparseLinear();
    generator.setNumAttributes(p);
    double[] truth = generator.trueCoefficients();
    double[] gaps = IntStream.range(0, p).mapToDouble(j -> slopes[j] - truth[j]).toArray();
    int[] wrong = IntStream.range(0, p).filter(j -> gaps[j] != 0).toArray();
    Instances test = rows(TEST_ROWS, noise.equals("outlier") ? "gauss" : noise, 2 * run + 1);
    return new Errors(
        Arrays.stream(gaps).map(gap -> gap * gap).sum(),
        Arrays.stream(gaps).map(Math::abs).sum(),
        meanSquare(
            training, row -> Arrays.stream(wrong).mapToDouble(j -> gaps[j] * row.value(j)).sum()),
        meanSquare(test, row -> row.classValue() - model.classifyInstance(row)),
        IntStream.range(0, p).allMatch(j -> (slopes[j] == 0) == (truth[j] == 0)) ? 1 : 0);
  }

  private static double meanSquare(Instances data, ToDoubleFunction<Instance> error) {
    return data.stream().mapToDouble(error).map(e -> e * e).average().orElseThrow();
  }

  @Override
  public String toString() {
    return n + " x " + p + ", rho " + Display.exact(rho) + ", " + noise;
  }
}
