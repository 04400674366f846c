package heavylasso.weka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import heavylasso.study.support.Schemes;
import heavylasso.study.support.Tables;
import heavylasso.testing.Exported;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weka.classifiers.functions.HeavyBayes;
import weka.core.Instances;

/** A gap in a nominal attribute is fitted as the label that a person would have written there. */
class GapLabelTest {
  @TempDir Path folder;

  /** Rows with the last of the labels have it written out, or else missing. */
  private static Instances table(List<String> labels, int lastEvery, boolean blank) {
    Random random = new Random(3);
    StringBuilder text =
        new StringBuilder(
            "@relation r\n@attribute garage {"
                + String.join(",", blank ? labels.subList(0, labels.size() - 1) : labels)
                + "}\n@attribute x numeric\n@attribute y numeric\n@data\n");
    for (int i = 0; i < 120; i++) {
      boolean last = lastEvery > 0 ? i % lastEvery == 0 : i % lastEvery != 0;
      int label = last ? labels.size() - 1 : i % (labels.size() - 1);
      double x = random.nextGaussian();
      text.append(
          (last && blank ? "?" : labels.get(label))
              + ","
              + x
              + ","
              + (2 * x + (last ? -9 : 3 * label) + random.nextGaussian() / 3)
              + "\n");
    }
    return Tables.arff(text.toString());
  }

  @ParameterizedTest
  @CsvSource({"'a b none',5", "'a none',3", "'a b c none',-5", "'a none',-4"})
  void itPredictsAsTheWrittenLabelDoes(String labels, int lastEvery) throws Exception {
    Instances written = table(List.of(labels.split(" ")), lastEvery, false);
    Instances blank = table(List.of(labels.split(" ")), lastEvery, true);
    for (String options :
        List.of("", "-group-nominal", "-no-intercept", "-confidence", "RankLasso", "HeavyBayes")) {
      ConfiguredScheme<?> model = Schemes.trained(options, blank);
      assertThat(Schemes.predictions(model, blank))
          .as(options)
          .containsExactly(
              Schemes.predictions(Schemes.trained(options, written), written), within(1e-3));
      assertThat(Schemes.predictions(Schemes.trained(options, Tables.sparse(blank)), blank))
          .containsExactly(Schemes.predictions(model, blank), within(0.05));
    }
  }

  @Test
  void itShowsInTheTextTheSourceAndItsOwnMethodButNotAmongTheCoefficients() throws Exception {
    Instances data = table(List.of("a", "b", "none"), 5, true);
    ScaledScheme lasso = (ScaledScheme) Schemes.fit("-confidence", data);
    HeavyBayes bayes = (HeavyBayes) Schemes.trained("HeavyBayes", data);
    assertThat(
            Stream.of(
                lasso.coefficients().length,
                lasso.confidenceIntervals(0.9).length,
                bayes.coefficients().length,
                bayes.inclusionProbabilities().length,
                bayes.credibleIntervals(0.9).length))
        .containsOnly(3);
    assertThat(lasso.missingEffects().get("garage") - lasso.coefficients()[0])
        .isCloseTo(-9, within(0.4));
    assertThat(bayes.missingEffects().get("garage") - bayes.coefficients()[0])
        .isCloseTo(-9, within(0.4));
    assertThat(lasso.toString())
        .contains("* garage=(missing) +", "counts as a label of its own in 'garage'");
    assertThat(bayes.toString()).contains("garage=(missing)");
    assertThat(Schemes.predictions(Exported.compiled(lasso, folder), data))
        .containsExactly(Schemes.predictions(lasso, data), within(1e-9));
  }
}
