package heavylasso.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import heavylasso.study.support.Schemes;
import heavylasso.study.support.Tables;
import heavylasso.testing.Console;
import heavylasso.testing.EveryKind;
import heavylasso.testing.Shop;
import heavylasso.weka.LassoScheme;
import heavylasso.weka.ModelHolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weka.classifiers.AbstractClassifier;
import weka.classifiers.Classifier;
import weka.core.Instances;
import weka.core.SerializationHelper;

/** The plain words that open the model text and the report. */
class OverviewTest {
  private static final Pattern ERRORS =
      Pattern.compile(
          "Typical error: +(\\S+) on unseen rows, against (\\S+) for guessing the median");

  private static double stated(Object model, int which) {
    return Double.parseDouble(
        ERRORS.matcher(model.toString()).results().findFirst().orElseThrow().group(which));
  }

  @EveryKind
  void theTextOpensWithThreeAnswersWhichASavedModelKeeps(String scheme) throws Exception {
    Instances data = Tables.mixed(1);
    data.get(41).setClassValue(500);
    Classifier model = Schemes.trained(scheme, data);
    String opening = model.toString().lines().limit(8).collect(Collectors.joining("\n"));

    assertThat(opening)
        .containsSubsequence(
            "What matters most: size (more raises it), colour, shape.",
            "Typical error:",
            "Rows to check:     row 42");
    assertThat(AbstractClassifier.makeCopy(model).toString()).startsWith(opening);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-lambda 0", "HeavyLasso", "HeavyBayes", "HeavySplines"})
  void theStatedErrorIsThatOfNewRowsAndNotOfTheTrainingRows(String scheme) {
    String law = "-p 40 -sparsity 30 -noise gauss -n ";
    Instances fresh = Tables.generated(law + "2000 -S 99");
    double[] ratios =
        IntStream.range(1, 6)
            .mapToDouble(
                seed -> {
                  Classifier model =
                      Schemes.trained(scheme, Tables.generated(law + "120 -S " + seed));
                  double[] predicted = Schemes.predictions(model, fresh);
                  return stated(model, 1)
                      / median(
                          IntStream.range(0, 2000)
                              .mapToDouble(
                                  i -> Math.abs(fresh.get(i).classValue() - predicted[i])));
                })
            .toArray();

    // With a term for every three rows, the training error is two thirds of the true one.
    assertThat(Arrays.stream(ratios).average().orElseThrow()).isBetween(0.85, 1.25);
  }

  private static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return sorted[sorted.length / 2];
  }

  @Test
  void theGuessIsTheMedianAbsoluteDeviation() {
    assertThat(stated(Schemes.fit("", Tables.of(101, i -> new double[] {i % 7, i})), 2))
        .isEqualTo(25);
  }

  @EveryKind
  void noiseIsCalledNoBetterThanAGuess(String scheme) {
    assertThat(
            Schemes.trained(scheme, Tables.uniform(300, 3, x -> 0, 1, 1))
                .toString()
                .replaceAll("\\s+", " "))
        .contains("no attribute stands out", "no better than that guess", "none lies far");
  }

  @Test
  void aModelOfFormatOneStatesItsErrorToo() throws Exception {
    // Its noise is normal with a deviation of 0.3, half of which lies within 0.2.
    assertThat(
            stated(
                SerializationHelper.read("src/test/resources/saved/format-1-HeavyLasso.model"), 1))
        .isCloseTo(0.2, within(0.05));
  }

  @Test
  void aNominalAttributeWeighsAsTheSpreadOfWhatItAdds() {
    Instances data = Tables.mixed(1);
    data.forEach(row -> row.setClassValue(row.classValue() + (row.value(1) == 2 ? 4 : 0)));
    LassoScheme model = Schemes.fit("", data);
    double[] slopes = model.coefficients();
    Instances parts =
        Tables.of(data.size(), i -> new double[] {slopes[1 + (int) data.get(i).value(1)], 0});

    assertThat(ModelHolder.of(model).model().influences().get(0).size())
        .isCloseTo(Tables.deviation(parts, 0), within(1e-9));
  }

  @Test
  void theReportAnswersInOrderAndKeepsIdsAsText(@TempDir Path folder) throws IOException {
    Path shop = Shop.write(folder);
    Files.writeString(shop, Files.readString(shop).replace("\n007,", "\n<b>7,").replace(',', ';'));
    Path page = folder.resolve("a.html");
    Console.heavyLasso("-t", shop, "-id", "item", "-no-cv", "-report", page);

    assertThat(Files.readString(page).replaceAll("<image [^>]*>|<rect .*", ""))
        .containsSubsequence(
            "How good is it?",
            "Actual against predicted",
            "What matters",
            "Kept coefficients",
            "Which rows to check",
            "<td>&lt;b&gt;7</td>",
            "<td>9999</td>",
            "What was assumed about the file",
            "shop.csv",
            "Coefficient paths",
            "Selection curve")
        .doesNotContain("<b>", "<script");
  }

  @Test
  void aStreamedFitOfFewRowsStatesTheErrorOfOneInMemory(@TempDir Path folder) throws IOException {
    Instances data = Tables.generated("-n 150 -p 80 -sparsity 40 -noise gauss");
    Path file = Files.writeString(folder.resolve("a.arff"), data.toString());

    assertThat(stated(Console.heavyLasso("-t", file, "-stream", "-no-cv").out(), 1))
        .isCloseTo(stated(Schemes.fit("", data), 1), withinPercentage(10));
  }

  @Test
  void aBoundIsNotJudgedAsAGuessOfTheCentre() {
    assertThat(
            Schemes.fit("QuantileLasso -quantile 0.9", Tables.uniform(300, 3, x -> 0, 1, 1))
                .toString()
                .replaceAll("\\s+", " "))
        .contains("predicts a bound")
        .doesNotContain("no better");
  }
}
