package heavylasso.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import heavylasso.study.support.DataFiles;
import heavylasso.study.support.Schemes;
import heavylasso.study.support.Tables;
import heavylasso.testing.Console;
import heavylasso.testing.Shop;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weka.classifiers.Evaluation;
import weka.core.Instances;
import weka.core.Utils;
import weka.experiment.HeavyLassoCompare;

/** The comparison on a user's own file. */
class CompareCommandTest {
  @TempDir Path folder;

  private static Console compare(Object... words) {
    return Console.tool(new HeavyLassoCompare(), words);
  }

  private static List<String> cells(String table, String scheme) {
    return List.of(
        table
            .lines()
            .filter(line -> line.matches(" *\\d+ +" + scheme + " .*"))
            .findFirst()
            .orElseThrow()
            .strip()
            .split(" {2,}"));
  }

  @Test
  void allTenAreRankedAndTheWinnersCommandRuns() throws Exception {
    Console run =
        compare(
            Shop.write(folder), "-c", "price", "-id", "item", "-x", 3, "-decimal-mark", "point");
    List<String> ranked = run.out().lines().filter(line -> line.matches(" *\\d+  .*")).toList();
    List<String> lines = run.out().lines().toList();
    String[] command =
        Utils.splitOptions(
            lines
                .get(lines.size() - 1)
                .replaceFirst(".*weka.Run \\.", "")
                .replace("shop.model", folder.resolve("a.model").toString()));

    assertThat(run.err()).contains("10 of 10");
    assertThat(ranked).hasSize(10);
    assertThat(ranked.stream().map(line -> Double.valueOf(line.strip().split(" +")[2])).toList())
        .isSorted();
    assertThat(ranked.get(0)).contains(command[0]);
    assertThat(command).containsSequence("-decimal-mark", "point").containsSequence("-id", "item");
    assertThat(
            Console.scheme(command[0], (Object[]) Arrays.copyOfRange(command, 1, command.length))
                .out())
        .contains("007");
  }

  @Test
  void theFiguresAreThoseOfWekasOwnCrossValidationAndTest() throws Exception {
    Instances data = Tables.friedman(200, 5, 1, 1);
    Path file = Files.writeString(folder.resolve("a.arff"), data.toString());
    String table = compare(file, "-schemes", "linearregression,HeavySplines").out();
    Evaluation own = new Evaluation(data);
    own.crossValidateModel(
        Schemes.any("LinearRegression"), DataFiles.arff(file), 10, new Random(1));
    List<String> line = cells(table, "LinearRegression");

    assertThat(Double.parseDouble(line.get(2))).isCloseTo(own.meanAbsoluteError(), within(1e-3));
    assertThat(Double.parseDouble(line.get(4))).isCloseTo(own.rootMeanSquaredError(), within(1e-3));
    assertThat(line.get(3)).startsWith("worse");
  }

  @Test
  void theTestIsCorrectedForOverlappingTrainingSets() {
    // The differences have a mean of 1 and a variance of 1, so t = 1 / sqrt(1/3 + 1/2), and with
    // two
    // degrees of freedom p = 1 - t / sqrt(2 + t^2).
    assertThat(
            Score.verdict(
                List.of(1.0, 2.0, 3.0), List.of(1.0, 1.0, 1.0), new Comparison.Plan(3, 1, 1)))
        .isEqualTo("tie (p = 0.388)");
  }

  @Test
  void aWinnerOfWekasGetsTheTableAsWeReadIt() throws IOException {
    assertThat(compare(Shop.write(folder), "-id", "item", "-schemes", "M5P").out())
        .containsSubsequence(
            "not given",
            "'item'",
            ".HeavyLassoCSVLoader",
            "-o shop.arff",
            "FilteredClassifier -t shop.arff -c 5",
            "Remove -R 1",
            "trees.M5P");
  }

  @Test
  void onAWideTableTheSlowOnesStayOut() throws IOException {
    Path file =
        Files.writeString(folder.resolve("a.arff"), Tables.generated("-n 12 -p 301").toString());

    assertThat(compare(file, "-x", 2).out())
        .contains("RandomForest", "could take hours")
        .doesNotContainPattern("\\d  M5P");
  }

  @ParameterizedTest
  @CsvSource({
    "-c,prise,mean 'price'?",
    "-c,colour,has 3 labels",
    "-schemes,M5,mean 'M5P'?",
    "-run,2,mean '-runs'?",
    "-x,1,2 or more"
  })
  void aMistakeIsNamedBeforeAnySchemeRuns(String option, String value, String message)
      throws IOException {
    assertThat(compare(Shop.write(folder), option, value).err())
        .contains(message)
        .doesNotContain("1 of ");
  }
}
