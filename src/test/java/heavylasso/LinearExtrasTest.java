package heavylasso;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import heavylasso.study.support.Schemes;
import heavylasso.study.support.Tables;
import heavylasso.testing.Console;
import heavylasso.testing.Exported;
import heavylasso.weka.LassoScheme;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weka.classifiers.AbstractClassifier;
import weka.core.Instances;

/** What the lassos and HeavyBayes learn beyond one slope a number. */
class LinearExtrasTest {
  private static final int ROWS = 600;

  /** The class is 2 area + 3 rooms, with a noise of 5. The area runs from 0 to 200. */
  private static Instances houses(long seed, BiPredicate<Double, Random> isMissing) {
    Random random = new Random(seed);
    Instances data = Tables.uniform(ROWS, 2, x -> 400 * x[0] + 3 * x[1], 5, seed);
    data.forEach(
        row ->
            row.setValue(
                0, isMissing.test(200 * row.value(0), random) ? Double.NaN : 200 * row.value(0)));
    return data;
  }

  private static Table gap() {
    return Table.builder().numbers("x1", Double.NaN).numbers("x2", 0.5).build();
  }

  /** The missing areas lie from 180 to 200, so their middle adds 380. */
  @ParameterizedTest
  @ValueSource(strings = {"HeavyLasso", "HuberLasso", "QuantileLasso", "HeavyBayes"})
  void aGapWithAReasonGetsATerm(String scheme) {
    Model model = Schemes.trained(scheme, houses(1, (area, random) -> area > 180)).model();

    assertThat(model.predict(gap())[0]).isCloseTo(381.5, within(8.0));
    assertThat(model.coefficients()).containsKey("x1=(missing)");
    assertThat(
            model.explain(gap()).get(0).contributions().values().stream()
                    .mapToDouble(part -> part)
                    .sum()
                + model.explain(gap()).get(0).baseline())
        .isCloseTo(model.predict(gap())[0], within(1e-9));
  }

  @Test
  void itsTermLeavesTheLengthOfTheCoefficientsAndIsInTheSource(@TempDir Path folder)
      throws Exception {
    Instances data = houses(1, (area, random) -> area > 180);
    LassoScheme model = Schemes.fit("", data);

    assertThat(model.coefficients()).hasSize(2);
    assertThat(model.coefficients()[0]).isCloseTo(2, within(0.02));
    assertThat(Schemes.predictions(Exported.compiled(model, folder), data))
        .containsExactly(
            Schemes.predictions(AbstractClassifier.makeCopy(model), data), within(1e-9));
  }

  @Test
  void passesFindItToo(@TempDir Path folder) throws Exception {
    Path file =
        Files.writeString(
            folder.resolve("t.arff"), houses(1, (area, random) -> area > 180).toString());

    assertThat(Console.heavyLasso("-t", file, "-stream", "-no-cv").out())
        .containsPattern("(19|20)\\d\\.\\d+ \\* x1=\\(missing\\)");
  }

  @Test
  void gapsAtRandomKeepTheMean() {
    for (int seed = 0; seed < 10; seed++) {
      Model model =
          Schemes.trained(
                  "HeavyLasso", houses(seed + 20, (area, random) -> random.nextGaussian() > 1.3))
              .model();

      assertThat(model.predict(gap())[0]).isCloseTo(201.5, within(20.0));
    }
  }

  /** Each of 60 numbered shops has an effect of its own, with a deviation of 10. The noise is 1. */
  @Test
  void numbersThatAreCodesBecomeLabels(@TempDir Path folder) throws Exception {
    double[] effects = DoubleStream.generate(new Random(1)::nextGaussian).limit(60).toArray();
    Instances data = Tables.uniform(ROWS, 2, x -> 10 * effects[(int) (60 * x[0])] + 5 * x[1], 1, 2);
    data.forEach(row -> row.setValue(0, 100 + Math.floor(60 * row.value(0))));
    LassoScheme model = Schemes.fit("", data);
    Table shop = Table.read(Files.writeString(folder.resolve("new.csv"), "x1,x2\n107,0.5\n"));

    assertThat(model.model().predict(shop)[0]).isCloseTo(10 * effects[7] + 2.5, within(1.5));
    assertThat(model.coefficients()).hasSize(2);
    assertThat(Schemes.predictions(Exported.compiled(model, folder), data))
        .containsExactly(Schemes.predictions(model, data), within(1e-9));
    assertThat(Schemes.fit("-unpenalized x1", data).model().coefficients()).containsKey("x1");
  }

  @Test
  void typosInTheClassDoNotHideCodes() throws Exception {
    double[] effects = DoubleStream.generate(new Random(1)::nextGaussian).limit(60).toArray();
    Instances data = Tables.uniform(ROWS, 2, x -> 50 + 10 * effects[(int) (60 * x[0])], 1, 2);
    data.forEach(row -> row.setValue(0, 100 + Math.floor(60 * row.value(0))));
    for (int i = 0; i < ROWS; i += 15) {
      data.get(i).setClassValue(100 * data.get(i).classValue());
    }

    assertThat(Schemes.predictions(Schemes.fit("", data), data)[1])
        .isCloseTo(50 + 10 * effects[(int) data.get(1).value(0) - 100], within(1.5));
  }
}
