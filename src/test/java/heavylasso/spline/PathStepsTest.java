package heavylasso.spline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import heavylasso.loss.ScaleRule;
import heavylasso.loss.SquaredLoss;
import heavylasso.math.StudentQuantiles;
import heavylasso.math.Workers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weka.core.matrix.Matrix;

/** The steps of one path: the search for terms, the lasso on them, the loss, and pruning. */
class PathStepsTest {
  private static final Product X = Grids.term(new Hinge(0, 0, 1));
  private static final Product Z = Grids.term(new Hinge(1, 0, 1));

  private final Basis basis = Grids.square();
  private final RowSubset rows = Grids.all(121);

  private double[] centredScores(double[] residuals) {
    double mean = rows.mean(i -> residuals[i]);
    return Grids.of(121, i -> (residuals[i] - mean) / 121);
  }

  @Test
  void theSearchFindsAPlantedProductOnlyIfItsOrderIsAllowed() {
    Product planted = Grids.term(new Hinge(0, 0, 1), new Hinge(1, 0.6, 1));
    double[] scores = centredScores(basis.values(planted));

    HingeScan.Candidate best =
        new CandidateSearch(basis, 2, Workers.NONE)
            .find(Surface.flat(0), scores, rows, 0).stream()
                .filter(some -> some.product().order() == 2)
                .findFirst()
                .orElseThrow();
    assertThat(best.product()).isEqualTo(planted);
    assertThat(best.sign()).isEqualTo(1);
    assertThat(new CandidateSearch(basis, 1, Workers.NONE).find(Surface.flat(0), scores, rows, 0))
        .isNotEmpty()
        .allMatch(some -> some.product().order() == 1);
  }

  @Test
  void onOrthogonalTermsTheLassoIsSoftThresholding() {
    double[] y = basis.values(new Surface(1, Map.of(X, 4.0, Z, -2.0)));
    TermDesign design = new TermDesign(basis, Map.of(X, 1.0, Z, -1.0), Workers.NONE);
    Surface fit =
        design.surface(
            design
                    .solve(Surface.flat(0), y, new SquaredLoss(new ScaleRule(1, 0), 1), 0.2)
                    .coefficients()
                ::of);

    double deviation = Math.sqrt(0.1);
    double shrinkage = 0.2 * basis.penaltyFactor(X, deviation) / deviation;
    assertThat(fit.terms().get(X)).isCloseTo(4 - shrinkage, within(0.01));
    assertThat(fit.terms().get(Z)).isCloseTo(-2 + shrinkage, within(0.01));
  }

  @Test
  void noTermEntersAboveTheLargestLambdaAndAKinkIsRecoveredBelowIt() {
    double[] y = basis.values(new Surface(0, Map.of(Grids.term(new Hinge(0, 0.4, 1)), 3.0)));
    TransformedResponse scaled = new TransformedResponse(ResponseTransform.IDENTITY, y, rows);
    ColumnGeneration path =
        new ColumnGeneration(
            new ColumnGeneration.Task(basis, scaled, NoiseModel.NORMAL, 1), rows, Workers.NONE);
    double largest = path.largestLambda();

    assertThat(path.step(1.05 * largest, List.of()).surface().size()).isZero();
    assertThat(path.step(0.9 * largest, List.of()).surface().size()).isPositive();
    IntStream.rangeClosed(1, 12)
        .forEach(step -> path.step(largest * Math.pow(0.5, step), List.of()));
    assertThat(basis.values(path.surface().scaled(scaled.unit, scaled.centre)))
        .containsExactly(y, within(0.01));
  }

  /** The slow twin refits by least squares without each term in turn. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void pruningIsBackwardElimination(int seed) {
    Random random = new Random(seed);
    Map<Product, Double> terms = new LinkedHashMap<>();
    for (Product product :
        List.of(
            X,
            Z,
            Grids.term(new Hinge(0, 0.3, 1)),
            Grids.term(new Hinge(1, 0.7, 0)),
            Grids.term(new Hinge(0, 0, 1), new Hinge(1, 0.2, 1)))) {
      terms.put(product, random.nextGaussian());
    }
    Surface full = new Surface(2, terms);
    Matrix y = new Matrix(basis.values(full), 121);
    List<Product> kept = new ArrayList<>(terms.keySet());
    while (kept.size() > 2) {
      kept.remove(
          Collections.min(
              kept,
              Comparator.comparingDouble(
                  out ->
                      y.minus(
                              projected(
                                  y, kept.stream().filter(some -> !some.equals(out)).toList()))
                          .normF())));
    }

    Surface pruned = Pruning.of(full, new TermDesign(basis, terms, Workers.NONE), 2, 0);
    assertThat(pruned.terms().keySet()).containsExactlyElementsOf(kept);
    assertThat(basis.values(pruned))
        .containsExactly(projected(y, kept).getColumnPackedCopy(), within(1e-4));
  }

  private Matrix projected(Matrix y, List<Product> terms) {
    Matrix x =
        new Matrix(
                Stream.concat(Stream.of(Product.ONE), terms.stream())
                    .map(basis::values)
                    .toArray(double[][]::new))
            .transpose();
    return x.times(x.solve(y));
  }

  @Test
  void pruningDropsWhatIsNegligibleEvenUnderTheLimit() {
    // The variance of each column is 0.1, so dropping Z adds 0.001 to the mean squared error.
    Surface full = new Surface(0, Map.of(X, 1.0, Z, 0.1));
    TermDesign design = new TermDesign(basis, full.terms(), Workers.NONE);
    assertThat(Pruning.of(full, design, 9, 0.0011).terms()).containsOnlyKeys(X);
    assertThat(Pruning.of(full, design, 9, 0.0009).terms()).containsOnlyKeys(X, Z);
  }

  @Test
  void sigmaIsTheDeviationOfNormalNoiseAndIgnoresAFewGrossErrors() {
    double[] noise =
        Grids.of(2000, i -> 3 * StudentQuantiles.at(Double.POSITIVE_INFINITY, (i + 0.5) / 2000));
    noise[0] = -1e9;
    RowSubset all = Grids.all(2000);

    assertThat(NoiseModel.NORMAL.fittedTo(noise, all, 0).scale()).isCloseTo(3, within(0.02));
    assertThat(NoiseModel.NORMAL.fittedTo(noise, all, 500).scale())
        .isCloseTo(3 / 0.75, within(0.03));
  }
}
