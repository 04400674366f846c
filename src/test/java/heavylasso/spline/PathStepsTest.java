package heavylasso.spline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import heavylasso.form.Hinge;
import heavylasso.form.Product;
import heavylasso.form.ResponseTransform;
import heavylasso.loss.SquaredFamily;
import heavylasso.loss.StudentFamily;
import heavylasso.math.StudentQuantiles;
import heavylasso.math.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weka.core.matrix.Matrix;

/** The steps of one path: the search for terms, the scale of the noise, and pruning. */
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
        new CandidateSearch(basis, 2, false, Workers.NONE)
            .find(List.of(), scores, rows.shares(), 0).stream()
                .filter(some -> some.product().order() == 2)
                .findFirst()
                .orElseThrow();
    assertThat(best.product()).isEqualTo(planted);
    assertThat(best.sign()).isEqualTo(1);
    assertThat(
            new CandidateSearch(basis, 1, false, Workers.NONE)
                .find(List.of(), scores, rows.shares(), 0))
        .isNotEmpty()
        .allMatch(some -> some.product().order() == 1);
  }

  @Test
  void noTermEntersAboveTheLargestLambdaAndAKinkIsRecoveredBelowIt() {
    double[] y = basis.values(new Surface(0, Map.of(Grids.term(new Hinge(0, 0.4, 1)), 3.0)));
    TransformedResponse scaled = new TransformedResponse(ResponseTransform.IDENTITY, y, rows);
    int[] all = rows.rows();
    ModelPath path =
        new ModelPath(
            new ModelPath.Task(scaled, 1, false),
            new ModelPath.Fold(basis, all, all),
            SquaredFamily.UNLIMITED,
            Surface.flat(rows.mean(i -> scaled.target[i])),
            1,
            Workers.NONE);
    DoubleFunction<Surface> step = lambda -> path.step(lambda).surface();
    double largest = path.largestLambda();

    assertThat(step.apply(1.05 * largest).size()).isZero();
    assertThat(step.apply(0.9 * largest).size()).isPositive();
    IntStream.rangeClosed(1, 12).forEach(k -> step.apply(largest * Math.pow(0.5, k)));
    // The class has a floor at 0, at which predictions are held.
    assertThat(
            Arrays.stream(basis.values(path.surface().scaled(scaled.unit, scaled.centre)))
                .map(sum -> Math.max(0, sum))
                .toArray())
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

    Surface pruned = pruned(full, 2, 0);
    assertThat(pruned.terms().keySet()).containsExactlyElementsOf(kept);
    assertThat(basis.values(pruned))
        .containsExactly(projected(y, kept).getColumnPackedCopy(), within(1e-4));
  }

  /** The least gain is a mean square. */
  private Surface pruned(Surface full, int maxTerms, double leastGain) {
    List<Product> products =
        Stream.concat(full.terms().keySet().stream(), Stream.of(Product.ONE)).toList();
    double[] coefficients =
        products.stream()
            .mapToDouble(product -> full.terms().getOrDefault(product, full.intercept()))
            .toArray();
    Matrix x = new Matrix(products.stream().map(basis::values).toArray(double[][]::new));
    Pruning.apply(x.times(x.transpose()).getArray(), coefficients, maxTerms, 121 * leastGain);
    Map<Product, Double> kept = new LinkedHashMap<>();
    IntStream.range(0, full.size())
        .filter(j -> coefficients[j] != 0)
        .forEach(j -> kept.put(products.get(j), coefficients[j]));
    return new Surface(coefficients[full.size()], kept);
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

    assertThat(pruned(full, 9, 0.0011).terms()).containsOnlyKeys(X);
    assertThat(pruned(full, 9, 0.0009).terms()).containsOnlyKeys(X, Z);
  }

  @Test
  void sigmaIsTheDeviationOfNormalNoiseAndIgnoresAFewGrossErrors() {
    double[] noise =
        Grids.of(2000, i -> 3 * StudentQuantiles.at(Double.POSITIVE_INFINITY, (i + 0.5) / 2000));
    noise[0] = -1e9;
    RowSubset all = Grids.all(2000);

    assertThat(all.familyOf(SquaredFamily.UNLIMITED, noise).scale()).isCloseTo(3, within(0.02));
    assertThat(all.familyOf(StudentFamily.of(Double.NaN), noise).scale())
        .isCloseTo(3, within(0.02));
  }
}
