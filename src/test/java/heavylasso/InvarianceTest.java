package heavylasso;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import heavylasso.study.support.Schemes;
import heavylasso.study.support.Tables;
import heavylasso.testing.Slow;
import heavylasso.weka.LassoScheme;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import weka.core.Attribute;
import weka.core.Instance;
import weka.core.Instances;

/** Seeded properties: a fit does not depend on units, row order, storage or threads. */
class InvarianceTest {
  private static final List<String> VARIANTS =
      List.of(
          "",
          "-nu inf",
          "-selection aicc",
          "-selection loo",
          "-selection cv -folds 3",
          "-relax 0.3",
          "-penalty mcp",
          "-penalty adaptive",
          "-group-nominal",
          "-non-negative",
          "-resist-leverage",
          "HuberLasso",
          "QuantileLasso",
          "RankLasso -selection bic",
          "ExponentialLasso");

  static Stream<Arguments> cases() {
    return IntStream.range(0, 6 * VARIANTS.size())
        .mapToObj(seed -> Arguments.of(VARIANTS.get(seed % VARIANTS.size()), seed));
  }

  /**
   * A random shape with mostly-zero columns, a nominal one, missing cells and integer weights; for
   * the last seeds, with wrong rows.
   */
  private static Instances table(int seed) {
    Random random = new Random(seed);
    int columns = 3 + random.nextInt(40);
    Instances numeric =
        Tables.generated(
            "-sparsity 3 -rho 0.3 -n "
                + (50 + random.nextInt(100))
                + " -p "
                + columns
                + " -S "
                + seed);
    Instances data =
        Tables.with(numeric, new Attribute("kind", List.of("a", "b", "c")), i -> random.nextInt(3));
    for (Instance row : data) {
      row.setClassValue(row.classValue() + 2 * row.value(columns));
      for (int j = 1; j < columns; j++) {
        row.setValue(
            j,
            random.nextInt(50) == 0
                ? Double.NaN
                : j > 2 && random.nextInt(4) > 0 ? 0 : row.value(j));
      }
      row.setWeight(random.nextInt(5));
    }
    if (seed >= 4 * VARIANTS.size()) {
      data.subList(0, 8).forEach(row -> row.setClassValue(row.classValue() + 200));
    }
    return data;
  }

  private static void assertSame(double[] actual, double[] expected, String scheme) {
    // The quantile and rank objectives have flat facets, on which a solution can slide.
    boolean flat = scheme.startsWith("Quantile") || scheme.startsWith("Rank");
    assertThat(actual).containsExactly(expected, within(flat ? 2e-2 : 1e-4));
  }

  @ParameterizedTest
  @MethodSource("cases")
  @Slow
  void sparseEqualsDenseInAnyRowOrder(String scheme, int seed) {
    Instances data = table(seed);
    Instances other = Tables.sparse(data);
    other.randomize(new Random(seed));

    assertSame(
        Schemes.predictions(Schemes.fit(scheme, other), data),
        Schemes.predictions(Schemes.fit(scheme, data), data),
        scheme);
  }

  @ParameterizedTest
  @MethodSource("cases")
  @Slow
  void weightsEqualRepeats(String scheme, int seed) {
    Instances data = table(seed);
    LassoScheme weighted = Schemes.fit(scheme, data);
    LassoScheme repeated = Schemes.fit(scheme, Tables.repeated(data));

    assertSame(Schemes.predictions(weighted, data), Schemes.predictions(repeated, data), scheme);
    for (String measure : List.of("measureLambda", "measureSigma")) {
      assertThat(weighted.getMeasure(measure))
          .isCloseTo(repeated.getMeasure(measure), withinPercentage(1e-3));
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void unitsAndOffsetsCarryThrough(String scheme, int seed) {
    Instances data = table(seed);
    Random random = new Random(-seed);
    double unit = Math.pow(10, random.nextInt(-30, 30));
    Instances other = Tables.mapped(data, data.classIndex(), y -> unit * (y + 1000));
    for (int j = 0; j < data.classIndex() - 1; j++) {
      double factor = Math.pow(10, random.nextInt(-170, 170));
      double offset = random.nextInt(10_000);
      other = Tables.mapped(other, j, x -> factor * (x + offset));
    }
    double[] back =
        Arrays.stream(Schemes.predictions(Schemes.fit(scheme, other), other))
            .map(y -> y / unit - 1000)
            .toArray();

    assertSame(back, Schemes.predictions(Schemes.fit(scheme, data), data), scheme);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-selection cv -folds 3", "-nu inf -lambda 0.002"})
  void threadsChangeNoBit(String scheme) {
    Instances data = Tables.generated("-n 4001 -p 403");

    assertThat(Schemes.fit(scheme + " -num-slots 3", data).coefficients())
        .isEqualTo(Schemes.fit(scheme, data).coefficients());
  }

  @Test
  void anyRandomTableGivesAFiniteFit() {
    for (int seed = 0; seed < 600; seed++) {
      Random random = new Random(seed);
      int columns = random.nextInt(random.nextBoolean() ? 4 : 40);
      int[] kinds = random.ints(columns + 1, 0, 6).toArray();
      Instances data =
          Tables.of(
              1 + random.nextInt(random.nextBoolean() ? 6 : 60),
              i -> Arrays.stream(kinds).mapToDouble(kind -> awkward(kind, random)).toArray());
      data.get(0).setClassValue(1);
      data.stream()
          .skip(1)
          .forEach(row -> row.setWeight(kinds[0] == 0 ? 3 * random.nextDouble() : 1));
      String scheme = VARIANTS.get(seed % VARIANTS.size());

      assertThat(Arrays.stream(Schemes.predictions(Schemes.fit(scheme, data), data)))
          .as("seed %d, %s", seed, scheme)
          .allMatch(Double::isFinite);
    }
  }

  private static double awkward(int kind, Random random) {
    return switch (kind) {
      case 0 -> random.nextInt(10) == 0 ? 1 : 0;
      case 1 -> 1.7e12 + random.nextInt(1000);
      case 2 -> random.nextBoolean() ? Double.NaN : random.nextGaussian();
      case 3 -> random.nextInt(20) == 0 ? 1e200 : random.nextGaussian();
      case 4 -> 1e-9 * random.nextInt(3);
      default -> random.nextGaussian() / random.nextGaussian();
    };
  }
}
