package heavylasso.spline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import heavylasso.data.Dataset;
import heavylasso.form.Hinge;
import heavylasso.form.Product;
import heavylasso.form.ResponseTransform;
import heavylasso.loss.Family;
import heavylasso.loss.SquaredFamily;
import heavylasso.loss.StudentFamily;
import heavylasso.math.Kernels;
import heavylasso.math.Workers;
import heavylasso.mixed.Axis;
import heavylasso.mixed.CellGrid;
import heavylasso.mixed.Columns;
import heavylasso.mixed.RandomEffect;
import heavylasso.pass.Block;
import heavylasso.pass.Cutoffs;
import heavylasso.pass.HeldBlocks;
import heavylasso.table.Feature;
import heavylasso.testing.Sales;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The one solver, against formulas and its own optimality conditions. */
class AdditiveSolverTest {
  private static final Product X = Grids.term(new Hinge(0, 0, 1));
  private static final Product Z = Grids.term(new Hinge(1, 0, 1));
  private static final Product BEND = Grids.term(new Hinge(0, 0.5, 1));
  private static final Family SQUARED = SquaredFamily.UNLIMITED;

  /** Counts under a log link, to show that the solver needs nothing of a loss but the interface. */
  private record Poisson() implements Family {
    @Override
    public double weight(double y, double eta) {
      return Math.exp(eta);
    }

    @Override
    public double response(double y, double eta) {
      return eta + (y - Math.exp(eta)) / Math.exp(eta);
    }

    @Override
    public double scale() {
      return 1;
    }

    @Override
    public double nu() {
      return Double.POSITIVE_INFINITY;
    }

    @Override
    public Family fittedTo(double[] sizes, double[] counts) {
      return this;
    }

    @Override
    public double heldOutLoss(double actual, double predicted, double unit) {
      return predicted - actual * Math.log(predicted);
    }
  }

  private static Rows held(Dataset data) {
    return new HeldRows(
        new TermMatrix(
            columns(data), data.response(), new double[0], data.weights(), i -> i, Workers.NONE),
        Workers.NONE);
  }

  private static Columns columns(Dataset data) {
    return new Columns(data.columns(), data.rows());
  }

  private static RandomEffect overLabels(int column, int labels) {
    return RandomEffect.empty(CellGrid.POINT.with(new Axis.Levels(column, labels)), 0.5);
  }

  /** Every product costs 1. */
  private static AdditiveSolver solved(
      Rows rows,
      Family family,
      Map<Product, Double> signed,
      List<RandomEffect> tables,
      double lambda) {
    AdditiveSolver solver = new AdditiveSolver(rows, family, product -> 1, Surface.flat(0), 1);
    tables.forEach(solver::offer);
    for (int round = 0; round < 12; round++) {
      solver.offer(signed);
      solver.solve(lambda, 3);
    }
    return solver;
  }

  private static Map<Product, Double> signs(Product... rising) {
    Map<Product, Double> signed = new LinkedHashMap<>();
    Stream.of(rising).forEach(product -> signed.put(product, 1.0));
    return signed;
  }

  @Test
  void onOrthogonalTermsTheLassoIsSoftThresholding() {
    double[] x = Grids.of(242, i -> i % 121 / 11 / 10.0);
    double[] z = Grids.of(242, i -> i % 11 / 10.0);
    double[] y = Grids.of(242, i -> 1 + 4 * x[i] - 2 * z[i] + (i < 121 ? 1 : -1));
    AdditiveSolver solver =
        solved(held(Grids.data(y, x, z)), SQUARED, Map.of(X, 1.0, Z, -1.0), List.of(), 0.05);

    // Each column has the variance 0.1.
    double shrinkage = 0.05 * solver.family().scale() / 0.1;
    assertThat(solver.surface().terms().get(X)).isCloseTo(4 - shrinkage, within(0.01));
    assertThat(solver.surface().terms().get(Z)).isCloseTo(-2 + shrinkage, within(0.01));
  }

  /**
   * In a balanced one-way layout, the best predictor of a group's effect is its mean times n tau^2
   * / (n tau^2 + sigma^2).
   */
  @ParameterizedTest
  @CsvSource({"4,0.5", "2,1", "8,0.25"})
  void oneLabelIsPredictedNearlyAsWellAsWithKnownVariances(int size, double tau) {
    int groups = 2000;
    Random random = new Random(size);
    double[] truth = Grids.of(groups, g -> tau * random.nextGaussian());
    double[] y = Grids.of(size * groups, i -> truth[i % groups] + random.nextGaussian());
    RandomEffect fitted =
        solved(
                held(Grids.data(y, Grids.of(y.length, i -> i % groups))),
                SQUARED,
                Map.of(),
                List.of(overLabels(0, groups)),
                1)
            .surface()
            .tables()
            .get(0);
    double shrinkage = size * tau * tau / (size * tau * tau + 1);
    double[] best =
        Grids.of(
            groups,
            g ->
                shrinkage
                    * IntStream.range(0, size).mapToDouble(k -> y[g + k * groups]).sum()
                    / size);
    double[] effects = Grids.of(groups, g -> fitted.at(column -> g));

    assertThat(Sales.error(effects, truth) / Sales.error(best, truth)).isBetween(0.99, 1.1);
    assertThat(fitted.at(column -> Feature.NOWHERE)).isZero();
    assertThat(fitted.error(column -> Feature.NOWHERE)).isCloseTo(tau, withinPercentage(20));
    // The posterior variance of an effect is tau^2 (1 - shrinkage).
    assertThat(
            Math.sqrt(
                Arrays.stream(Grids.of(groups, g -> Math.pow(fitted.error(column -> g), 2)))
                    .average()
                    .orElseThrow()))
        .isCloseTo(tau * Math.sqrt(1 - shrinkage), withinPercentage(15));
  }

  /**
   * Dear shops sell more, so a slope that is fitted before the shops' effects has the wrong sign.
   */
  private static Dataset shops(long seed) {
    Random random = new Random(seed);
    double[] level = Grids.of(60, g -> random.nextDouble());
    double[] shop = Grids.of(6000, i -> i % 60);
    double[] price = Grids.of(6000, i -> (level[i % 60] + random.nextDouble()) / 2);
    return Grids.data(
        Grids.of(6000, i -> 6 * level[i % 60] - 2 * price[i] + 0.3 * random.nextGaussian()),
        price,
        shop);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aSlopeAndATableAreFittedTogether(int seed) {
    Surface fit =
        solved(
                held(shops(seed)),
                StudentFamily.of(Double.NaN),
                Map.of(X, -1.0),
                List.of(overLabels(1, 60)),
                1e-4)
            .surface();

    assertThat(fit.terms().get(X)).isCloseTo(-2, within(0.1));
  }

  @Test
  void passesGiveWhatMemoryGives() {
    Dataset data = shops(1);
    Rows passes =
        new PassRows(
            new HeldBlocks(Block.of(data), Workers.NONE),
            new PassTarget(
                new PassTarget.Standardized(ResponseTransform.IDENTITY, 0, 1, 0),
                Cutoffs.NONE,
                1,
                null,
                new long[0]));
    Function<Rows, double[]> fitted =
        rows ->
            solved(
                    rows,
                    StudentFamily.of(Double.NaN),
                    Map.of(X, -1.0),
                    List.of(overLabels(1, 60)),
                    1e-3)
                .surface()
                .at(columns(data));

    assertThat(fitted.apply(passes)).containsExactly(fitted.apply(held(data)), within(1e-6));
  }

  /** The gradient of the Student loss is summed here from its formula. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void theSolutionMeetsTheOptimalityConditions(int seed) {
    Random random = new Random(seed);
    double[] x = random.doubles(500).toArray();
    double[] z = random.doubles(500).toArray();
    double[] y =
        Grids.of(
            500,
            i ->
                x[i]
                    + 8 * Math.max(0, x[i] - 0.5)
                    - z[i]
                    + (i % 25 == 0 ? 50 : 0.3 * random.nextGaussian()));
    Dataset data = Grids.data(y, x, z);
    AdditiveSolver solver =
        solved(held(data), StudentFamily.of(4), signs(X, BEND, Z), List.of(), 0.01);
    double sigma = solver.family().scale();
    double[] fitted = solver.surface().at(columns(data));
    double[] scores =
        Grids.of(
            500, i -> 5 * (y[i] - fitted[i]) / (4 + Math.pow((y[i] - fitted[i]) / sigma, 2)) / 500);

    assertThat(solver.surface().terms()).containsOnlyKeys(X, BEND);
    assertThat(
            Stream.of(Product.ONE, X, BEND)
                .mapToDouble(product -> Kernels.dot(scores, product.at(columns(data), 1)) / sigma)
                .toArray())
        .containsExactly(new double[] {0, 0.01, 0.01}, within(2e-4));
    assertThat(Kernels.dot(scores, z)).isNegative();
  }

  /**
   * The likeliest rate of a group is its mean count, so the slope of an indicator is the log of
   * their ratio.
   */
  @Test
  void aFamilyForCountsNeedsNoChangeOfTheSolver() {
    int groups = 200;
    Random random = new Random(1);
    double[] effects = Grids.of(groups, g -> 0.5 * random.nextGaussian());
    double[] treated = Grids.of(40 * groups, i -> i / groups % 2);
    double[] y =
        Grids.of(
            treated.length, i -> count(Math.exp(0.7 * treated[i] + effects[i % groups]), random));
    Dataset data = Grids.data(y, treated, Grids.of(y.length, i -> i % groups));
    double ofTreated = Kernels.dot(y, treated);
    double slope = Math.log(ofTreated / (Kernels.sum(y) - ofTreated));

    assertThat(
            solved(held(data), new Poisson(), signs(X), List.of(), 1e-9).surface().terms().get(X))
        .isCloseTo(slope, within(1e-6));

    Surface pooled =
        solved(held(data), new Poisson(), signs(X), List.of(overLabels(1, groups)), 1e-9).surface();
    assertThat(pooled.terms().get(X)).isCloseTo(slope, within(1e-3));
    // About 60 events in a group give its effect to 1 / sqrt(60) = 0.13, or 0.10 in mean absolute
    // error.
    assertThat(
            Sales.error(Grids.of(groups, g -> pooled.at(column -> column == 0 ? 0 : g)), effects))
        .isLessThan(0.13);
  }

  /** The number of arrivals within one unit of time. */
  private static int count(double rate, Random random) {
    int count = 0;
    for (double time = random.nextExponential(); time < rate; time += random.nextExponential()) {
      count++;
    }
    return count;
  }
}
