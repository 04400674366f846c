package heavylasso;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import heavylasso.testing.Outcomes;
import heavylasso.testing.Traps;
import java.util.Arrays;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which family a class gets, and what is refused. */
class FamilyChoiceTest {
  private static final LassoSettings DEFAULTS = LassoSettings.defaults();

  private static double sum(double[] values) {
    return Arrays.stream(values).sum();
  }

  @ParameterizedTest
  @CsvSource({
    "0 1, BINOMIAL",
    "3 7 7, BINOMIAL",
    "0 0 0 1 1 2 3, POISSON",
    "0 0 5 10 25, TWEEDIE",
    "0 0 0.5 1.7 40, TWEEDIE",
    "0 1 2 3 4 5 6, STUDENT",
    "0 0 -1 1 2, STUDENT",
    "0 0 0.3 0.6 1, STUDENT",
    "0, STUDENT"
  })
  void theFamilyFollowsFromTheValues(String values, FamilyKind family) {
    double[] some = Stream.of(values.split(" ")).mapToDouble(Double::parseDouble).toArray();
    Table table =
        Table.builder()
            .numbers("x", new Random(1).doubles(210).toArray())
            .numbers("y", IntStream.range(0, 210).mapToDouble(i -> some[i % some.length]).toArray())
            .build();
    Model model = Splines.fit(table, "y", DEFAULTS);

    assertThat(model.family()).isEqualTo(family);
    if (family != FamilyKind.STUDENT) {
      assertThat(sum(model.predict(table)))
          .isCloseTo(
              sum(table.numbers("y")), withinPercentage(1)); // Many rows hold the greatest value.
      assertThat(Arrays.stream(model.intervals(table, 0.99)))
          .allMatch(bounds -> bounds[1] <= some[some.length - 1]);
    }
  }

  /** A survey's code for "unknown" may be common, and a rare multiple of a fee is meant. */
  @ParameterizedTest
  @CsvSource({"1, 9, 10, BINOMIAL", "1, -99, 6, BINOMIAL", "50, 500, 300, TWEEDIE"})
  void aThirdValueIsACodeOnlyAmongZerosAndOnes(
      double second, double third, int stride, FamilyKind family) {
    Table table =
        Table.builder()
            .numbers("x", new Random(1).doubles(900).toArray())
            .numbers(
                "y",
                IntStream.range(0, 900)
                    .mapToDouble(i -> i % stride == 0 ? third : second * (i % 7 % 2))
                    .toArray())
            .build();

    assertThat(Splines.fit(table, "y", DEFAULTS).family()).isEqualTo(family);
  }

  @Test
  void countsOverSevenPowersOfTenKeepTheirLargestRows() {
    Random random = new Random(1);
    double[] x =
        IntStream.range(0, 1000)
            .mapToDouble(i -> i < 2 ? 3.5 + i / 2.0 : Math.min(2.6, random.nextGaussian()))
            .toArray();
    double[] y =
        Arrays.stream(x)
            .map(own -> Math.exp(1 + 4 * own))
            .map(
                mean ->
                    mean < 100
                        ? Outcomes.poisson(random, mean)
                        : Math.rint(mean + Math.sqrt(mean) * random.nextGaussian()))
            .toArray();
    Table table = Table.builder().numbers("x", x).numbers("y", y).build();

    assertThat(Splines.fit(table, "y", DEFAULTS).predict(table)[1])
        .isCloseTo(Math.exp(17), withinPercentage(20));
  }

  @Test
  void anExposureThatTheClassDoesNotFollowGetsANote() {
    Traps table = Outcomes.leaving(new Random(1), 500, false, Outcomes.Slip.NONE);
    Traps claims = Outcomes.counts(new Random(1), 500, Outcomes.Slip.NONE);
    Table unrelated =
        Table.builder()
            .numbers("years", new Random(2).doubles(500, 0.01, 5).toArray())
            .numbers("y", table.training().numbers("y"))
            .build();
    LassoSettings byYears = DEFAULTS.with(Setting.EXPOSURE, "years");

    assertThat(Splines.fit(unrelated, "y", byYears).notes())
        .anyMatch(note -> note.contains("Remove -exposure"));
    assertThat(Splines.fit(claims.training(), "y", byYears).notes()).isEmpty();
  }

  @Test
  void aMeasurementWithAFloorKeepsItsLine() {
    Random random = new Random(1);
    double[] a = random.doubles(1000, -1, 1).toArray();
    double[] b = random.doubles(1000, -1, 1).toArray();
    Table table =
        Table.builder()
            .numbers("a", a)
            .numbers("b", b)
            .numbers(
                "y",
                IntStream.range(0, 1000)
                    .mapToDouble(
                        i -> Math.max(0, 10 * a[i] + 5 * b[i] + 0.5 * random.nextGaussian()))
                    .toArray())
            .build();
    Model model = Splines.fit(table, "y", DEFAULTS);

    assertThat(model.family()).isEqualTo(FamilyKind.STUDENT);
    assertThat(
            model.predict(
                Table.builder().numbers("a", 0.9, 0.2, -0.8).numbers("b", 0.9, 0.2, 0).build()))
        .containsExactly(new double[] {13.5, 3, 0}, within(0.2));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0 1 -1 3 | 1 1 1 1 | POISSON | | never negative, but 'y' goes down to -1",
        "0 1 2 3 | 1 1 0 1 | AUTO | years | 'years' is 0 in row 3",
        "0 1 2 3 | 1 NaN 1 1 | AUTO | years | 'years' is missing in row 2",
        "0 1 2 3 | 1 1 1 1 | AUTO | yaers | 'yaers' is no column",
        "0 1 2 3 | 1 1 1 1 | STUDENT | years | Remove -exposure or -family",
        "0 1 2 3 | 1 1 1 1 | BINOMIAL | | needs a class with two values",
        "a a a a | 1 1 1 1 | AUTO | | has only the label 'a'",
        "a b A b | 1 1 1 1 | AUTO | | are one label, write them alike",
        "a b c a | 1 1 1 1 | AUTO | | MultiClassClassifier",
        "a b b a | 1 1 1 1 | POISSON | | holds labels. Remove -family"
      })
  void badInputIsNamedWithItsCure(
      String y, String years, FamilyKind family, String exposure, String message) {
    Function<String, double[]> numbers =
        text -> Stream.of(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
    Table.Builder table = Table.builder().numbers("years", numbers.apply(years));
    Table whole =
        (y.startsWith("a") ? table.labels("y", y.split(" ")) : table.numbers("y", numbers.apply(y)))
            .build();

    assertThatThrownBy(
            () ->
                Splines.fit(
                    whole,
                    "y",
                    DEFAULTS
                        .with(Setting.FAMILY, family)
                        .with(Setting.EXPOSURE, Objects.toString(exposure, ""))))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(message);
  }
}
