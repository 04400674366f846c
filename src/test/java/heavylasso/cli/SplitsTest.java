package heavylasso.cli;

import static org.assertj.core.api.Assertions.assertThat;

import heavylasso.data.Folds;
import heavylasso.data.Splits;
import heavylasso.testing.Console;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weka.experiment.HeavyLassoCompare;

/** -group-by, -order-by and -weight-by in the folds, and on the command line. */
class SplitsTest {
  @TempDir Path folder;

  /** Each of 30 shops has a level of its own, which its size gives away. */
  private Path shops() throws IOException {
    Random random = new Random(1);
    double[] levels = DoubleStream.generate(() -> 10 * random.nextGaussian()).limit(30).toArray();
    StringBuilder text = new StringBuilder("shop,day,n,size,x,y\n");
    for (int i = 0; i < 300; i++) {
      double x = random.nextGaussian();
      text.append(
          "s"
              + i % 30
              + ","
              + i / 30
              + ","
              + (1 + i % 3)
              + ","
              + i % 30
              + ","
              + x
              + ","
              + (levels[i % 30] + 5 * x + random.nextGaussian())
              + "\n");
    }
    return Files.writeString(folder.resolve("shops.csv"), text);
  }

  private static double lastError(Console console) {
    return Double.parseDouble(
        console.out().replaceAll("(?s).*Mean absolute error +(\\S+).*", "$1"));
  }

  @Test
  void noFoldLearnsFromItsOwnGroupsOrFromLaterRows() {
    double[] groups = IntStream.range(0, 600).mapToDouble(i -> i % 37).toArray();
    double[] times = IntStream.range(0, 600).mapToDouble(i -> i * 7 % 101).toArray();
    for (Splits splits :
        List.of(
            new Splits(groups, new double[0]),
            new Splits(new double[0], times),
            new Splits(groups, times))) {
      Folds folds = new Folds(splits, 5, 1);
      assertThat(folds.count()).isEqualTo(5);
      for (int tested : IntStream.range(0, 600).filter(i -> folds.of(i) != Folds.NONE).toArray()) {
        assertThat(IntStream.range(0, 600).filter(i -> folds.trains(folds.of(tested), i)))
            .isNotEmpty()
            .allMatch(
                i ->
                    (!splits.isGrouped() || groups[i] != groups[tested])
                        && (!splits.isOrdered() || times[i] < times[tested]));
      }
    }
  }

  @Test
  void crossValidationAndASplitHoldOutWholeGroups() throws IOException {
    Console grouped = Console.heavyLasso("-t", shops(), "-group-by", "shop", "-x", "5");

    // The noise has a mean size of 0.8, and a new shop's level of 8.
    assertThat(lastError(Console.heavyLasso("-t", shops(), "-x", "5"))).isLessThan(1.2);
    assertThat(lastError(grouped)).isGreaterThan(5);
    assertThat(grouped.out()).contains("=== Cross-validation by shop ===").doesNotContain("shop=");
    assertThat(
            Console.heavyLasso("-t", shops(), "-order-by", "day", "-split-percentage", "70").out())
        .containsPattern("(?s)test split in order of day.*Instances +90\\s");
  }

  @Test
  void compareSplitsAlikeForEveryScheme() throws IOException {
    String file = shops().toString();
    String out =
        Console.of(
                () ->
                    HeavyLassoCompare.main(
                        new String[] {
                          file,
                          "-group-by",
                          "shop",
                          "-weight-by",
                          "n",
                          "-x",
                          "3",
                          "-schemes",
                          "HeavyLasso,RandomForest"
                        }))
            .out();

    assertThat(out).contains("3-fold cross-validation by shop");
    assertThat(Double.parseDouble(out.replaceAll("(?s).*\\d  RandomForest +(\\S+).*", "$1")))
        .isGreaterThan(5);
  }

  @Test
  void aStreamTakesWeightsAndRefusesSplits() throws IOException {
    Function<Console, String> slope =
        console -> console.out().replaceAll("(?s).*\\s(\\S{4})\\S* \\* x \\+.*", "$1");
    Console streamed = Console.heavyLasso("-t", shops(), "-weight-by", "n", "-stream", "-no-cv");

    assertThat(slope.apply(streamed))
        .isEqualTo(slope.apply(Console.heavyLasso("-t", shops(), "-weight-by", "n", "-no-cv")))
        .hasSize(4);
    assertThat(streamed.out()).doesNotContain("* n +");
    assertThat(Console.heavyLasso("-t", shops(), "-group-by", "shop", "-stream").err())
        .contains("-group-by needs all rows")
        .hasLineCount(1);
  }

  @ParameterizedTest
  @CsvSource({
    "-group-by,shoq,'shop'",
    "-group-by,y,is the class",
    "-order-by,shop,dates or numbers",
    "-weight-by,x,0 or more"
  })
  void aWrongColumnIsRefused(String option, String column, String words) throws IOException {
    assertThat(Console.heavyLasso("-t", shops(), option, column).err())
        .contains(words)
        .hasLineCount(1);
  }

  @Test
  void groupsThatFollowEachOtherAreAllTested() {
    double[] times = IntStream.range(0, 300).asDoubleStream().toArray();
    Folds folds =
        new Folds(
            new Splits(Arrays.stream(times).map(time -> Math.floor(time / 10)).toArray(), times),
            5,
            1);

    assertThat(IntStream.range(0, 300).filter(i -> folds.of(i) != Folds.NONE).count())
        .isEqualTo(200);
  }

  @ParameterizedTest
  @CsvSource({"60,for new values of 'g'", "118,could not split them"})
  void twoGroupsGiveAModelAndSayWhatItsErrorsMean(int inFirst, String words) throws IOException {
    Random random = new Random(1);
    Path file =
        Files.writeString(
            folder.resolve("two.csv"),
            IntStream.range(0, 120)
                .mapToObj(
                    i ->
                        (i < inFirst ? "a," : "b,")
                            + i % 7
                            + ","
                            + (3 * (i % 7) + random.nextGaussian()))
                .collect(Collectors.joining("\n", "g,x,y\n", "\n")));
    Console console = Console.heavyLasso("-t", file, "-group-by", "g");

    assertThat(console.out()).contains(words);
    assertThat(lastError(console)).isLessThan(1.2);
  }
}
