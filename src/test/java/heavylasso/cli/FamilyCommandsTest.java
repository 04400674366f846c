package heavylasso.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import heavylasso.study.support.DataFiles;
import heavylasso.study.support.Schemes;
import heavylasso.testing.Console;
import heavylasso.testing.Exported;
import heavylasso.testing.Outcomes;
import heavylasso.testing.Reports;
import heavylasso.testing.Traps;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import weka.classifiers.functions.HeavySplines;
import weka.core.Instances;
import weka.core.SerializationHelper;
import weka.experiment.HeavyLassoCompare;

/** Counts, amounts and two labels on the command line. */
class FamilyCommandsTest {
  private static final Path EXAMPLES = Path.of("src/package/examples");
  private static final Path CUSTOMERS = EXAMPLES.resolve("customers.csv");

  @TempDir Path folder;

  private static Console splines(Object... arguments) {
    return Console.scheme("HeavySplines", arguments);
  }

  /** The file to predict has one label alone, in another letter case. */
  @ParameterizedTest
  @ValueSource(strings = {"-v", "-stream"})
  void labelsArePredictedByName(String option) throws IOException {
    Path model = folder.resolve("m.model");
    Path written = folder.resolve("p.csv");
    splines("-t", CUSTOMERS, "-no-cv", "-d", model);
    Path rows =
        Files.writeString(
            folder.resolve("new.csv"),
            "left,months,plan,calls\nYes,2,basic,1\nYes,59,full,0\n,30,plus,1\n");

    assertThat(splines("-l", model, "-T", rows, "-predictions-csv", written, option).out())
        .containsPattern("1 +1 \\| +b = yes");
    List<String> lines = Files.readAllLines(written);
    assertThat(lines.get(0)).isEqualTo("row,actual,predicted,p(no),p(yes),remark");
    assertThat(lines.get(1)).matches("1,yes,yes,0\\.0\\d+,0\\.9\\d+,");
    assertThat(lines.get(2)).startsWith("2,yes,no,0.9");
    assertThat(lines.get(3)).startsWith("3,,no,");
    assertThat(
            splines(
                    "-l",
                    model,
                    "-T",
                    Files.writeString(rows, "left,months,plan,calls\nmaybe,2,basic,1\n"),
                    option)
                .err())
        .contains("has the label 'maybe', but training had only 'no', 'yes'");
  }

  @Test
  void wekasStatisticsOfLabelsAreThere() throws IOException {
    Path curve = folder.resolve("roc.csv");
    Path report = folder.resolve("report.html");
    Console run =
        splines(
            "-t",
            CUSTOMERS,
            "-x",
            3,
            "-threshold-file",
            curve,
            "-m",
            Files.writeString(folder.resolve("costs"), "2 2\n0 1\n5 0\n"),
            "-report",
            report);

    assertThat(run.out())
        .containsSubsequence(
            "Stratified cross-validation", "Total Cost", "ROC Area", "Confusion Matrix");
    assertThat(curve).content().contains("False Positive Rate");
    assertThat(Reports.text(report))
        .containsSubsequence(
            "Gets right", "Calibration", "Confusion table", "rows like it have the other label");
  }

  @Test
  void aMissingExposureIsNamedByItsRow() throws IOException {
    Path rows =
        Files.writeString(folder.resolve("new.csv"), "age,zone,years\n30,city,1\n30,city,\n");

    assertThat(
            splines("-t", EXAMPLES.resolve("claims.csv"), "-exposure", "years", "-T", rows).err())
        .contains("'years' is missing in row 2");
  }

  @Test
  void aCodeInTheExposureIsNamedInItsColumn() throws IOException {
    List<String> lines = new ArrayList<>(Files.readAllLines(EXAMPLES.resolve("claims.csv")));
    lines.set(7, "30,city,999,1");

    assertThat(
            splines(
                    "-t",
                    Files.write(folder.resolve("coded.csv"), lines),
                    "-exposure",
                    "years",
                    "-no-cv",
                    "-v")
                .out())
        .contains("row 7 (years) lies far");
  }

  @Test
  void yesAndNoInAnyLetterCaseAreTwoLabels() throws IOException {
    List<String> lines = Files.readAllLines(CUSTOMERS);
    Path mixed =
        Files.write(
            folder.resolve("mixed.csv"),
            IntStream.range(0, lines.size())
                .mapToObj(
                    i ->
                        i % 3 == 1
                            ? lines.get(i).replace(",yes", ",Yes").replace(",no", ",NO")
                            : lines.get(i))
                .toList());

    assertThat(Schemes.trained("HeavySplines", DataFiles.csv(mixed)))
        .hasToString(Schemes.trained("HeavySplines", DataFiles.csv(CUSTOMERS)).toString());
  }

  @ParameterizedTest
  @CsvSource({
    "customers, Log Logistic J48 RandomForest, ''",
    "claims, Poisson M5P RandomForest, years",
    "costs, Tweedie LinearRegression, years"
  })
  void compareSuitsTheClass(String table, String words, String exposure) {
    Console run =
        Console.tool(
            new HeavyLassoCompare(),
            EXAMPLES.resolve(table + ".csv"),
            "-x",
            2,
            "-exposure",
            exposure);

    assertThat(run.out())
        .contains(words.split(" "))
        .contains("1  HeavySplines")
        .doesNotContain("HeavyBayes", "failed");
  }

  /** The table is longer than the sample, and one class value in 400 is wrong. */
  @ParameterizedTest
  @CsvSource({"binomial, 0.01", "poisson, 0.04", "tweedie, 0.06"})
  void passesFitAllRows(String family, double limit) throws IOException {
    Random random = new Random(1);
    boolean isChance = family.equals("binomial");
    Outcomes.Slip slip = (row, y) -> row % 400 == 9 ? isChance ? 1 - y : 9_999_999 : y;
    Traps table =
        isChance
            ? Outcomes.leaving(random, 40_000, true, slip)
            : family.equals("poisson")
                ? Outcomes.counts(random, 40_000, slip)
                : Outcomes.costs(random, 40_000, 0.5, slip);
    List<List<String>> columns =
        table.training().columnNames().stream().map(table.training()::texts).toList();
    Path file =
        Files.write(
            folder.resolve("long.csv"),
            Stream.concat(
                    Stream.of(String.join(",", table.training().columnNames())),
                    IntStream.range(0, 40_000)
                        .mapToObj(
                            i ->
                                columns.stream()
                                    .map(column -> column.get(i))
                                    .collect(Collectors.joining(","))))
                .toList());
    Path saved = folder.resolve("m.model");
    Console run =
        splines(
            "-t",
            file,
            "-stream",
            "-v",
            "-no-cv",
            "-d",
            saved,
            "-exposure",
            isChance ? "" : "years");
    double[] predicted =
        ((HeavySplines) Schemes.unchecked(() -> SerializationHelper.read(saved.toString())))
            .model()
            .predict(table.test());

    assertThat(run.out().replaceAll("\\s+", " "))
        .contains(
            "Family: " + family,
            "fitted to all 40000 rows",
            isChance ? "Gets right" : "100 rows were set aside");
    assertThat(
            IntStream.range(0, predicted.length)
                    .mapToDouble(i -> Math.abs(predicted[i] - table.truth()[i]))
                    .sum()
                / (isChance ? predicted.length : Arrays.stream(table.truth()).sum()))
        .isLessThan(limit);
  }

  @ParameterizedTest
  @CsvSource({"claims, -exposure years", "costs, ''"})
  void theSourceGivesTheMean(String table, String options) throws Exception {
    Instances data = DataFiles.csv(EXAMPLES.resolve(table + ".csv"));
    HeavySplines model = (HeavySplines) Schemes.trained("HeavySplines " + options, data);

    assertThat(Schemes.predictions(Exported.compiled(model, folder), data))
        .containsExactly(Schemes.predictions(model, data), within(1e-8));
  }
}
