package heavylasso.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import heavylasso.Table;
import heavylasso.explorer.ResultPlugin;
import heavylasso.report.Detail;
import heavylasso.study.support.DataFiles;
import heavylasso.study.support.Schemes;
import heavylasso.study.support.Tables;
import heavylasso.testing.Console;
import heavylasso.testing.EveryKind;
import heavylasso.testing.EveryScheme;
import heavylasso.weka.ConfiguredScheme;
import heavylasso.weka.LassoScheme;
import heavylasso.weka.ModelHolder;
import heavylasso.weka.ScaledScheme;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weka.attributeSelection.HeavyLassoAttributeEval;
import weka.classifiers.Classifier;
import weka.classifiers.functions.HeavyBayes;
import weka.classifiers.functions.HeavySplines;
import weka.classifiers.functions.RankLasso;
import weka.core.Instance;
import weka.core.Instances;
import weka.core.SerializationHelper;
import weka.core.converters.HeavyLassoCSVLoader;
import weka.datagenerators.classifiers.regression.SparseLinear;
import weka.experiment.Experiment;
import weka.filters.supervised.instance.HeavyLassoOutliers;

/** Saved models. The committed files were written by released versions, and must keep opening. */
class SavedModelTest {
  private static final Path SAVED = Path.of("src/test/resources/saved");

  @TempDir Path folder;

  private static byte[] bytes(Object object) throws Exception {
    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    SerializationHelper.write(stream, object);
    return stream.toByteArray();
  }

  @EveryScheme
  void formatOneOpensWhole(String scheme) throws Exception {
    Instances data = DataFiles.arff(SAVED.resolve("mixed.arff"));
    LassoScheme model =
        (LassoScheme)
            SerializationHelper.read(SAVED.resolve("format-1-" + scheme + ".model").toString());

    // The data were made by this equation, and with one gross error in row 5.
    assertThat(model.coefficients())
        .containsExactly(new double[] {2, 0, -3, 0, 0, 0, 1.5, 0, 0, 0, 0}, within(0.3));
    assertThat(Schemes.predictions(model, data))
        .containsExactly(
            data.stream().mapToDouble(row -> byHand(model, row)).toArray(), within(1e-12));
    assertThat(model.getOptions()).containsSequence("-selection", "aicc").contains("-print-path");
    assertThat(model.toString()).contains("colour=red", "row 5", "<- chosen");
    assertThat(model.predictIntervals(data.get(0), 0.9)[0]).isSorted().doesNotHaveDuplicates();
    assertThat(new ResultPlugin().getVisualizeMenuItem(model.graph(), "")).isNotNull();
  }

  @Test
  void formatTwoOpensWhole() throws Exception {
    Instances data = DataFiles.arff(SAVED.resolve("mixed.arff"));
    LassoScheme model =
        (LassoScheme)
            SerializationHelper.read(SAVED.resolve("format-2-HeavyLasso.model").toString());
    assertThat(model.coefficients())
        .containsExactly(new double[] {2, 0, -3, 0, 0, 0, 1.5, 0, 0, 0, 0}, within(0.3));
    assertThat(model.getOptions())
        .contains("-resist-leverage")
        .containsSequence("-weights", "relative");
    assertThat(model.toString()).containsPattern("Set aside: +1 row").contains("row 5");
    assertThat(((ScaledScheme) model).confidenceIntervals(0.95)[0])
        .containsExactly(new double[] {2, 2}, within(0.3));
    Instance row = data.get(0);
    assertThat(model.classifyInstance(row)).isCloseTo(byHand(model, row), within(1e-12));
    row.setValue(0, 0);
    double typical = byHand(model, row);
    row.setValue(0, 9999);
    assertThat(model.classifyInstance(row)).isCloseTo(typical, within(0.5));
  }

  @Test
  void aPosteriorOfFormatTwoOpensWhole() throws Exception {
    Instance row = DataFiles.arff(SAVED.resolve("mixed.arff")).get(0);
    HeavyBayes model =
        (HeavyBayes)
            SerializationHelper.read(SAVED.resolve("format-2-HeavyBayes.model").toString());
    assertThat(model.coefficients())
        .containsExactly(new double[] {2, 0, -3, 0, 0, 0, 1.5, 0, 0, 0, 0}, within(0.3));
    assertThat(model.inclusionProbabilities()[2]).isGreaterThan(0.99);
    assertThat(model.credibleIntervals(0.99)[0]).containsExactly(new double[] {2, 2}, within(0.3));
    assertThat(model.getOptions()).containsSequence("-fdr", "0.2");
    assertThat(model.toString()).contains("colour=red", "row 5", "R-hat");
    assertThat(model.predictIntervals(row, 0.9)[0]).isSorted().doesNotHaveDuplicates();
    assertThat(new ResultPlugin().getVisualizeMenuItem(model.graph(), "")).isNotNull();
  }

  private static double byHand(LassoScheme model, Instance row) {
    double[] b = model.coefficients();
    return model.intercept()
        + b[0] * row.value(0)
        + b[1 + (int) row.value(1)]
        + b[5 + (int) row.value(2)]
        + b[7] * row.value(3)
        + b[8 + (int) row.value(4)];
  }

  @Test
  void theFilterEvaluatorAndExperimentOfFormatOneOpen() throws Exception {
    Object[] tools = SerializationHelper.readAll(SAVED.resolve("format-1-tools.model").toString());

    assertThat(((HeavyLassoOutliers) tools[0]).getOptions())
        .containsSequence("-action", "remove", "-cutoff", "4");
    assertThat(((HeavyLassoAttributeEval) tools[1]).evaluateAttribute(0)).isCloseTo(2, within(0.3));
    assertThat(((SparseLinear) tools[2]).getNoise()).isEqualTo(SparseLinear.Noise.CAUCHY);
    assertThat(((HeavyLassoCSVLoader) tools[3]).getDateOrder()).isEqualTo("dmy");
    assertThat(
            (Object[])
                Experiment.read(SAVED.resolve("format-1-experiment.xml").toString())
                    .getPropertyArray())
        .hasAtLeastOneElementOfType(RankLasso.class);
  }

  @Test
  void aModelStaysSmallWhateverTheData() throws Exception {
    for (String shape : List.of("-n 50000 -p 30", "-n 100 -p 20000 -sparsity 5")) {
      assertThat(bytes(Schemes.fit("", Tables.generated(shape))).length).isLessThan(32_000);
    }
  }

  @Test
  void aTruncatedDamagedOrNewerFileGetsAPlainMessage() throws Exception {
    byte[] good = bytes(Schemes.fit("", Tables.mixed(1)));
    Path file = folder.resolve("a.model");
    for (int length : new int[] {0, 3, 200, good.length / 2, good.length - 1}) {
      Files.write(file, Arrays.copyOf(good, length));
      assertThat(Console.heavyLasso("-l", file).err()).contains("truncated").hasLineCount(1);
    }
    byte[] flipped = good.clone();
    flipped[good.length / 2] ^= 1;
    Files.write(file, flipped);
    assertThat(Console.heavyLasso("-l", file).err()).contains("damaged").hasLineCount(1);

    // In Java's stream format, 0x77 0x04 starts the block that holds the version.
    String text = new String(good, StandardCharsets.ISO_8859_1);
    Files.writeString(
        file, text.replace("w\4\0\0\0\4", "w\4\0\0\0\5"), StandardCharsets.ISO_8859_1);
    assertThat(Console.heavyLasso("-l", file).err()).contains("format 5", "Update").hasLineCount(1);
  }

  /** Each text file holds what the release printed and predicted with the model beside it. */
  @EveryKind
  void formatTwoAnswersAsItsReleaseDid(String scheme) throws Exception {
    Instances data = DataFiles.csv(Path.of("src/package/examples/houses.csv"));
    Path file = SAVED.resolve("houses-2-" + scheme + ".model");
    ConfiguredScheme<?> model = (ConfiguredScheme<?>) SerializationHelper.read(file.toString());
    ConfiguredScheme<?> savedAgain =
        (ConfiguredScheme<?>) SerializationHelper.read(new ByteArrayInputStream(bytes(model)));
    assertThat(answers(savedAgain, data)).isEqualTo(answers(model, data));

    // The wording has changed since, and so has the way in which a curve is cut into pieces.
    String released =
        Files.readString(SAVED.resolve("houses-2-" + scheme + ".txt"))
            .replace("the size of an ordinary error", "the scale of the noise")
            .replaceAll("The p-values are (adjusted for \\d+ tests).*", "$1")
            .replaceAll("(Term +Debiased +Std. error).*", "$1")
            .replaceAll(
                "(?s)Attributes, the most important first.*?(?=Transform:)|Usual error:.*?\\n", "");
    String now =
        (answers(model, data) + ModelHolder.of(model).trained().text(5, Detail.WHOLE))
            .replaceAll("\\s+", " ")
            // The adjusted p-value stood before its interval, and the plain one is new.
            .transform(
                text ->
                    text
                        + text.replaceAll(
                            "(\\S+ to \\S+) (?:< )?[\\d.]+ ((?:< )?[\\d.]+)", "$2 $1"));
    assertThat(released.lines().map(line -> line.strip().replaceAll("\\s+", " ")))
        .allSatisfy(line -> assertThat(now).contains(line));
    ModelHolder.of(model)
        .model()
        .influences()
        .forEach(some -> assertThat(now).contains(some.input().name()));
  }

  /** The same for cycles, logarithms and tables, also once they are saved again. */
  @ParameterizedTest
  @ValueSource(strings = {"HeavyLasso", "HeavySplines", "HeavyBayes"})
  void formatThreeAnswersAsItsReleaseDid(String scheme) throws Exception {
    Path file = SAVED.resolve("sales-3-" + scheme + ".model");
    ConfiguredScheme<?> model = (ConfiguredScheme<?>) SerializationHelper.read(file.toString());

    assertThat(SAVED.resolve("sales-3-" + scheme + ".txt"))
        .content(StandardCharsets.UTF_8)
        .isEqualTo(answers(model, DataFiles.csv(SAVED.resolve("sales.csv"))));
    assertThat(SAVED.resolve("sales-3-" + scheme + ".txt"))
        .content(StandardCharsets.UTF_8)
        .isEqualTo(
            answers(
                (ConfiguredScheme<?>)
                    SerializationHelper.read(new ByteArrayInputStream(bytes(model))),
                DataFiles.csv(SAVED.resolve("sales.csv"))));
  }

  /** Each CSV file is what version 1.2 wrote for the new orders, from the model beside it. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "HeavyLasso",
        "HuberLasso",
        "QuantileLasso",
        "RankLasso",
        "ExponentialLasso",
        "HeavyBayes",
        "HeavySplines",
        "HeavySplines-mean"
      })
  void formatThreeReadsAndScoresNewRowsAsItsReleaseDid(String name) {
    Path saved = SAVED.resolve("format-3");
    Path written = folder.resolve("predictions.csv");

    Console.scheme(
        name.replace("-mean", ""),
        "-l",
        saved.resolve(name + ".model"),
        "-T",
        saved.resolve("new-orders.csv"),
        "-predictions-csv",
        written,
        "-explain");

    assertThat(written).hasSameTextualContentAs(saved.resolve(name + ".csv"));
  }

  /** Its release took 20210101 for a number, and 2021 Q1 and a|b for labels. */
  @ParameterizedTest
  @ValueSource(strings = {"HeavyLasso", "HeavySplines"})
  void formatThreeKeepsItsReadingOfWhatAreNowDatesAndTags(String name) throws Exception {
    Path saved = SAVED.resolve("format-3");
    Path model = saved.resolve("spelled-" + name + ".model");
    Path released = saved.resolve("spelled-" + name + ".csv");
    Path written = folder.resolve("predictions.csv");
    Console.scheme(
        name, "-l", model, "-T", saved.resolve("spelled.csv"), "-predictions-csv", written);

    assertThat(written).hasSameTextualContentAs(released);
    assertThat(
            Schemes.predictions(
                (Classifier) SerializationHelper.read(model.toString()),
                DataFiles.csv(saved.resolve("spelled.csv"))))
        .containsExactly(Table.read(released).numbers("predicted"));
  }

  /**
   * The table has tags, a date in three columns, labels that are written once, and two wrong areas.
   */
  @ParameterizedTest
  @ValueSource(strings = {"HeavyLasso", "HeavySplines", "HeavyBayes"})
  void formatFourScoresNewRowsAsItsReleaseDid(String name) {
    Path saved = SAVED.resolve("format-4");
    Path written = folder.resolve("predictions.csv");
    Console.scheme(
        name,
        "-l",
        saved.resolve(name + ".model"),
        "-T",
        saved.resolve("new-shops.csv"),
        "-predictions-csv",
        written,
        "-explain");

    assertThat(written).hasSameTextualContentAs(saved.resolve(name + ".csv"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"customers", "claims", "costs"})
  void soDoesEachFamily(String name) {
    Path saved = SAVED.resolve("format-4");
    Path written = folder.resolve("predictions.csv");
    Console.scheme(
        "HeavySplines",
        "-l",
        saved.resolve(name + ".model"),
        "-T",
        saved.resolve("new-people.csv"),
        "-predictions-csv",
        written,
        "-explain");

    assertThat(written).hasSameTextualContentAs(saved.resolve(name + ".csv"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"HeavyLasso", "HeavySplines"})
  void soDoesAForecast(String name) {
    Path saved = SAVED.resolve("format-4");
    Path written = folder.resolve("predictions.csv");
    Console.scheme(
        name,
        "-l",
        saved.resolve("sales-" + name + ".model"),
        "-forecast",
        8,
        "-predictions-csv",
        written,
        "-explain");

    assertThat(written).hasSameTextualContentAs(saved.resolve("sales-" + name + ".csv"));
  }

  @Test
  void theFilterLoaderAndExperimentOfFormatThreeOpen() throws Exception {
    Object[] tools = SerializationHelper.readAll(SAVED.resolve("format-3/tools.model").toString());

    assertThat(String.join(" ", ((HeavyLassoOutliers) tools[0]).getOptions()))
        .contains("-action reweight", "HeavySplines", "-knots 3");
    assertThat(String.join(" ", ((HeavyLassoCSVLoader) tools[1]).getOptions()))
        .contains("-date-order mdy", "-nominal zip", "-sheet 2");
    assertThat(
            (Object[])
                Experiment.read(SAVED.resolve("format-3/experiment.xml").toString())
                    .getPropertyArray())
        .hasAtLeastOneElementOfType(HeavySplines.class);
  }

  /** Releases of format 3 did not name the family. */
  private static String answers(ConfiguredScheme<?> model, Instances data) {
    StringBuilder answers =
        new StringBuilder(
            String.join(" ", model.getOptions())
                + "\n"
                + model.toString().replace("Family:        student (a measurement)\n", "")
                + "\n");
    for (int i = 0; i < data.size(); i += 20) {
      answers
          .append(model.classifyInstance(data.get(i)))
          .append(' ')
          .append(Arrays.toString(model.predictIntervals(data.get(i), 0.9)[0]))
          .append('\n');
    }
    return answers.toString();
  }
}
