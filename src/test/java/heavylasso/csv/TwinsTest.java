package heavylasso.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import heavylasso.Table;
import heavylasso.testing.Console;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as people lay them out give the predictions of their plain twins, one for each row. */
class TwinsTest {
  private static final Path FILES = Path.of("src/test/resources/misread");

  @TempDir Path folder;

  private Path train(String command, Path file) {
    String[] words = command.split(" ");
    Path model = folder.resolve("m.model");
    Console.scheme(
        words[0],
        Stream.concat(Stream.of(words).skip(1), Stream.of("-t", file, "-no-cv", "-d", model))
            .toArray());
    return model;
  }

  private double[] predict(String scheme, Path model, Path file) throws IOException {
    Path out = folder.resolve("out.csv");
    Files.deleteIfExists(out);
    String said = Console.scheme(scheme, "-l", model, "-T", file, "-predictions-csv", out).err();
    assertThat(out).as(said).exists();
    List<String> lines = Files.readAllLines(out);
    int place = List.of(lines.get(0).split(",")).indexOf("predicted");
    return lines.stream()
        .skip(1)
        .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[place]))
        .toArray();
  }

  private double error(String command, String name) throws IOException {
    Path test = FILES.resolve("twins/" + name + ".test.csv");
    double[] predicted =
        predict(
            command.split(" ")[0], train(command, FILES.resolve("twins/" + name + ".csv")), test);
    List<String> lines = Files.readAllLines(test);
    assertThat(predicted).hasSize(lines.size() - 1);
    return IntStream.range(0, predicted.length)
        .mapToDouble(
            i ->
                Math.abs(
                    predicted[i] - Double.parseDouble(lines.get(i + 1).replaceFirst(".*,", ""))))
        .average()
        .orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "months",
        "quarters",
        "weeks",
        "digits",
        "three-columns",
        "other-language",
        "tags",
        "degrees",
        "label-once",
        "subtotals"
      })
  void theErrorIsThatOfThePlainTwin(String name) throws IOException {
    for (String command : List.of("HeavySplines", "HeavyLasso -stream -calendar auto")) {
      assertThat(error(command, name))
          .as(command)
          .isCloseTo(error(command, name + ".plain"), withinPercentage(2));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"centre-points.csv", "odd-first-row.csv"})
  void everyRowToPredictGetsItsLineInOrder(String name) throws IOException {
    Path model = train("HeavyLasso", FILES.resolve("runs.csv"));
    List<String> lines = Files.readAllLines(FILES.resolve(name));
    double[] all = predict("HeavyLasso", model, FILES.resolve(name));

    assertThat(all).hasSize(lines.size() - 1);
    assertThat(Table.read(FILES.resolve(name)).rowCount()).isEqualTo(all.length);
    for (int i = 1; i < all.length; i++) {
      Path alone = Files.write(folder.resolve("one.csv"), List.of(lines.get(0), lines.get(i + 1)));
      assertThat(predict("HeavyLasso", model, alone)).containsExactly(all[i]);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "C,min,rpm;160,12,120;190,25,280|3",
        "160,12,120;190,25,280;150,20,100;500,57,500|4",
        "160,12,120;,,;190,25,280|3",
        "160,12,120;# no run;190,25,280|3",
        "160,12,120;190,25,280;;ask the lab|3"
      })
  void noGuessThinsAFileToPredict(String body, int rows) throws IOException {
    Path file =
        Files.writeString(folder.resolve("new.csv"), "temp,time,speed\n" + body.replace(';', '\n'));

    assertThat(predict("HeavyLasso", train("HeavyLasso", FILES.resolve("runs.csv")), file))
        .hasSize(rows);
  }

  /** Under tv, y is 100; under radio, 200; and where promo is a gap, 0. */
  @ParameterizedTest
  @CsvSource({"false,'100,0,0,0,200,0,0,0'", "true,'100,100,100,100,200,200,200,200'"})
  void anEmptyCellToPredictMeansWhatItDidInTraining(boolean once, String expected)
      throws IOException {
    StringBuilder text = new StringBuilder("promo,y\n");
    for (int i = 0; i < 90; i++) {
      int kind = once ? i / 45 : i % 3;
      text.append(
          (once && i % 45 > 0 ? "" : List.of("tv", "radio", "").get(kind))
              + ","
              + ((kind + 1) % 3 * 100 + i % 7 / 100.0)
              + "\n");
    }
    Path model = train("HeavyLasso", Files.writeString(folder.resolve("t.csv"), text));
    double[] all = Stream.of(expected.split(",")).mapToDouble(Double::parseDouble).toArray();
    String rows = "promo,y\ntv,1\n,1\n,1\n,1\nradio,1\n,1\n,1\n,1\n";
    for (int count : new int[] {2, 8}) {
      Path file = Files.write(folder.resolve("new.csv"), rows.lines().limit(count + 1L).toList());

      assertThat(predict("HeavyLasso", model, file))
          .containsExactly(Arrays.copyOf(all, count), within(5.0));
    }
  }

  @Test
  void aDateToPredictMayBeSpelledOtherwiseThanInTraining() throws IOException {
    Path model = train("HeavySplines", FILES.resolve("twins/digits.csv"));

    assertThat(predict("HeavySplines", model, FILES.resolve("twins/other-language.test.csv")))
        .containsExactly(predict("HeavySplines", model, FILES.resolve("twins/digits.test.csv")));
  }
}
