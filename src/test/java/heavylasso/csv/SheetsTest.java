package heavylasso.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import heavylasso.testing.Console;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.TimeZone;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import weka.classifiers.Classifier;
import weka.core.SerializationHelper;
import weka.core.converters.HeavyLassoCSVLoader;

/** Each sheet must give the predictions of its clean twin, in memory and under -stream. */
class SheetsTest {
  private static final Path SHEETS = Path.of("src/test/resources/sheets");

  @TempDir Path folder;

  private static double[] predictions(Console run) {
    double[] all =
        Pattern.compile("(?m)^ *\\d+ +\\S+ +([-\\d.]+) ")
            .matcher(run.out())
            .results()
            .mapToDouble(found -> Double.parseDouble(found.group(1)))
            .toArray();
    assertThat(all).as(run.err()).isNotEmpty();
    return all;
  }

  private static Path twin(String sheet, String kind) {
    return SHEETS.resolve(sheet.replaceFirst("\\.\\w+$", "." + kind + ".csv"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "total-row.csv|1 row of totals",
        "zip-codes.csv|codes as labels in 'zip'",
        "units-in-cells.csv|unit in 'load' (kg)",
        "units-row.csv|line 2 skipped as units",
        "blank-means-none.csv|~~",
        "na-is-a-label.csv|'NA' as a label",
        "durations.csv|seconds in 'runtime'",
        "below-limit.csv|half of x",
        "two-digit-years.csv|1937 to 2004",
        "saved-by-weka.csv|Weka's escapes",
        "write-table.txt|spaces between",
        "aligned.data|spaces between",
        "gapped-row-names.csv|row names",
        "comment-lines.csv|comments skipped (first on line 22)",
        "date-index.csv|dates as 'index'",
        "no-header-with-names.csv|no header",
        "stars-in-class.csv|'***' as missing"
      })
  void aSheetTrainsLikeItsTwinAndSaysWhatWasInferred(String sheet, String note) {
    for (String mode : List.of("-o", "-stream")) {
      Console messy = Console.heavyLasso("-t", SHEETS.resolve(sheet), "-no-cv", "-p", 0, mode);
      assertThat(predictions(messy))
          .containsExactly(
              predictions(Console.heavyLasso("-t", twin(sheet, "clean"), "-no-cv", "-p", 0, mode)),
              within(0.002));
      assertThat(messy.err()).contains(note).hasLineCount(note.isEmpty() ? 0 : 1);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"label-case.csv", "decimal-mark.csv", "date-as-number.csv"})
  void aSheetIsScoredLikeItsTwinByEveryKindOfSavedModel(String sheet) {
    for (String name : List.of("HeavyLasso", "HeavySplines", "HeavyBayes")) {
      Path model = folder.resolve(name);
      Console.scheme(name, "-t", twin(sheet, "train"), "-no-cv", "-d", model);
      double[] clean =
          predictions(Console.scheme(name, "-l", model, "-T", twin(sheet, "clean"), "-p", 0));
      assertThat(
              predictions(Console.scheme(name, "-l", model, "-T", SHEETS.resolve(sheet), "-p", 0)))
          .isEqualTo(clean);
      assertThat(
              predictions(
                  Console.scheme(
                      name, "-l", model, "-T", SHEETS.resolve(sheet), "-p", 0, "-stream")))
          .isEqualTo(clean);
    }
  }

  private Console score(Path training, String rows) throws IOException {
    Path model = folder.resolve("a.model");
    Console.heavyLasso("-t", training, "-no-cv", "-d", model);
    return Console.heavyLasso(
        "-l", model, "-T", Files.writeString(folder.resolve("new.csv"), rows), "-p", 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "date-as-number.train.csv|sold|20230315|2023-03-15",
        "date-as-number.train.csv|sold|45000.5|2023-03-15 12:00",
        "two-digit-years.csv|built|03/04/40|1940-04-03",
        "two-digit-years.csv|built|03/04/12|2012-04-03",
        "units-in-cells.csv|load|45 KG|45",
        "durations.csv|runtime|1:30|5400",
        "durations.csv|runtime|45m|2700",
        "below-limit.csv|lead|<2|1",
        "zip-codes.csv|zip|2139|02139",
        "na-is-a-label.csv|region|NA|\"NA\"",
        "na-is-a-label.csv|region|eu|EU"
      })
  void aModelRemembersHowItsFileWasWritten(
      String training, String column, String cell, String plain) throws IOException {
    String start = "size,age," + column + "\n50,10,";
    assertThat(predictions(score(SHEETS.resolve(training), start + cell)))
        .isEqualTo(predictions(score(SHEETS.resolve(training), start + plain)));
  }

  @Test
  void whatDoesNotFitTheTrainingFileIsRefusedByName() throws IOException {
    assertThat(
            score(SHEETS.resolve("date-as-number.train.csv"), "size,age,sold\n50,10,1234\n").err())
        .contains("'sold'", "1234 is no date", "2023-01-01");
    assertThat(score(SHEETS.resolve("units-in-cells.csv"), "size,age,load\n50,10,99 lb\n").err())
        .contains("'load'", "'lb'", "'kg'");
  }

  @Test
  void aFilesOwnCellsOutrankWhatTheModelRemembers() throws IOException {
    Path training = SHEETS.resolve("decimal-mark.train.csv");
    assertThat(predictions(score(training, "size,age,rate\n50,10,2.125\n")))
        .isEqualTo(predictions(score(training, "size;age;rate\n50;10;2,1250\n")));
  }

  @Test
  void hintsOverruleEveryGuess() throws Exception {
    Path zips = SHEETS.resolve("zip-codes.csv");
    for (String mode : List.of("-v", "-stream")) {
      assertThat(
              Console.heavyLasso("-t", zips, "-no-cv", "-lambda", 0, "-numeric", "zip", mode).out())
          .contains("* zip +");
      assertThat(
              Console.heavyLasso("-t", zips, "-no-cv", "-nominal", "2-3", "-lambda", 1, mode).out())
          .contains("* age=", "* zip=");
    }
    assertThat(Console.heavyLasso("-t", zips, "-nominal", "zpi").err())
        .contains("Did you mean 'zip'?");
    assertThat(Console.heavyLasso("-t", zips, "-nominal", "zip", "-numeric", 3).err())
        .contains("both name 'zip'");
    assertThat(Console.heavyLasso("-t", "src/test/resources/saved/mixed.arff", "-nominal", 1).err())
        .contains("for CSV files");
    HeavyLassoCSVLoader loader = new HeavyLassoCSVLoader();
    loader.setFile(zips.toFile());
    assertThat(loader.getStructure().attribute("zip").isNominal()).isTrue();
    loader.setNumeric("zip");
    loader.setNominal("age");
    assertThat(loader.getDataSet().get(0).toString()).isEqualTo("45.5,14,2139,367.6");
    assertThat(loader.getDataSet().attribute("age").isNominal()).isTrue();
  }

  @Test
  void datesAreScoredInTheZoneOfTraining() throws Exception {
    StringBuilder rows = new StringBuilder("time,y\n");
    IntStream.range(0, 24)
        .forEach(
            hour -> rows.append("2024-01-10 " + hour + ":00," + (hour + hour % 2 / 100.0) + "\n"));
    Path file = Files.writeString(folder.resolve("hours.csv"), rows);
    Path model = folder.resolve("a.model");
    TimeZone own = TimeZone.getDefault();
    try {
      TimeZone.setDefault(TimeZone.getTimeZone("Asia/Tokyo"));
      Console.heavyLasso("-t", file, "-no-cv", "-d", model);
      TimeZone.setDefault(TimeZone.getTimeZone("America/Lima"));
      assertThat(predictions(Console.heavyLasso("-l", model, "-T", file, "-p", 0))[5])
          .isCloseTo(5, within(0.1));
      HeavyLassoCSVLoader loader = new HeavyLassoCSVLoader();
      loader.setFile(file.toFile());
      assertThat(
              ((Classifier) SerializationHelper.read(model.toString()))
                  .classifyInstance(loader.getDataSet().get(5)))
          .isCloseTo(5, within(0.1));
    } finally {
      TimeZone.setDefault(own);
    }
  }

  @Test
  void wekaKeepsItsOwnKindsOfDataFile() throws IOException {
    Files.writeString(folder.resolve("a.names"), "y.\nx: continuous.\ny: continuous.\n");
    Path c45 = Files.writeString(folder.resolve("a.data"), "1,2\n2,4\n3,6\n4,8.1\n");
    Path svmLight =
        Files.writeString(folder.resolve("b.dat"), "2.5 1:1\n4.5 1:2\n6.5 1:3\n8.6 1:4\n");
    assertThat(Console.heavyLasso("-t", c45, "-no-cv").out()).contains("* x +");
    assertThat(Console.heavyLasso("-t", svmLight, "-no-cv").out()).contains("* att_1 +");
  }
}
