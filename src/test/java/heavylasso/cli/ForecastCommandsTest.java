package heavylasso.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import heavylasso.Model;
import heavylasso.study.support.DataFiles;
import heavylasso.study.support.Schemes;
import heavylasso.testing.Console;
import heavylasso.testing.Exported;
import heavylasso.testing.Reports;
import heavylasso.testing.Timelines;
import heavylasso.testing.Traps;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import weka.classifiers.functions.HeavySplines;
import weka.core.Instances;
import weka.core.SerializationHelper;

/** Forecasts on the command line. */
class ForecastCommandsTest {
  private static final Path SALES = Path.of("src/package/examples/sales.csv");

  @TempDir Path folder;

  private static Console splines(Object... arguments) {
    return Console.scheme("HeavySplines", arguments);
  }

  /** The cells of the lines that a forecast of a table writes. */
  private List<List<String>> forecast(Path table, Object... options) throws IOException {
    Path written = folder.resolve("forecast.csv");
    Console run =
        splines(
            Stream.concat(Stream.of("-t", table, "-predictions-csv", written), Stream.of(options))
                .toArray());
    assertThat(run.err()).contains("Wrote");
    return Files.readAllLines(written).stream().map(line -> List.of(line.split(",", -1))).toList();
  }

  /** A class that rises by 2 a step from 100, with a noise of 0.5. */
  private Path rising(String header, IntFunction<String> time) throws IOException {
    Random random = new Random(1);
    return Files.write(
        folder.resolve("rising.csv"),
        Stream.concat(
                Stream.of(header + ",y"),
                IntStream.range(0, 48)
                    .mapToObj(k -> time.apply(k) + "," + (100 + 2 * k + random.nextGaussian() / 2)))
            .toList());
  }

  static Stream<Arguments> spellings() {
    LocalDate first = LocalDate.of(2020, 1, 1);
    List<String> months = List.of("Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" "));
    Function<IntFunction<String>, IntFunction<String>> time = own -> own;
    return Stream.of(
        Arguments.of("month", time.apply(k -> (2020 + k / 12) + " " + months.get(k % 12)), ""),
        Arguments.of("quarter", time.apply(k -> (2000 + k / 4) + " Q" + (1 + k % 4)), ""),
        Arguments.of("end", time.apply(k -> first.plusMonths(k + 1).minusDays(1).toString()), ""),
        Arguments.of(
            "day",
            time.apply(k -> DateTimeFormatter.ofPattern("dd.MM.uuuu").format(first.plusWeeks(k))),
            ""),
        Arguments.of("hour", time.apply(k -> first.atStartOfDay().plusHours(k) + ":00+02:00"), ""),
        Arguments.of("year,month", time.apply(k -> (2020 + k / 12) + "," + months.get(k % 12)), ""),
        Arguments.of("Year", time.apply(k -> "" + (1970 + k)), ""),
        Arguments.of("round", time.apply(k -> "" + 5 * k), "round"));
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void futureRowsAreSpelledAsInTraining(String header, IntFunction<String> time, String order)
      throws IOException {
    List<List<String>> lines = forecast(rising(header, time), "-forecast", 2, "-order-by", order);
    int names = header.split(",").length;

    assertThat(String.join(",", lines.get(0))).isEqualTo(header + ",predicted,lower,upper,remark");
    assertThat(lines.stream().skip(1).map(line -> String.join(",", line.subList(0, names))))
        .containsExactly(time.apply(48), time.apply(49));
    assertThat(Double.parseDouble(lines.get(2).get(names))).isCloseTo(198, within(1.5));
  }

  @Test
  void aTypoInTheLastDateDoesNotMoveTheForecast() throws IOException {
    Path table =
        rising("day", k -> LocalDate.of(k == 47 ? 2021 : 2020, 1, 1).plusDays(k).toString());

    assertThat(forecast(table, "-forecast", 1).get(1).get(0)).isEqualTo("2020-02-17");
  }

  /** Days of 2023 at a level of 100, with a noise of 2. */
  private Path daily(IntFunction<LocalDate> day, BiFunction<Integer, Double, Double> value)
      throws IOException {
    Random random = new Random(1);
    return Files.write(
        folder.resolve("daily.csv"),
        Stream.concat(
                Stream.of("day,y"),
                IntStream.range(0, 200)
                    .mapToObj(
                        k ->
                            day.apply(k)
                                + ","
                                + value.apply(k, 100 + 0.2 * k + 2 * random.nextGaussian())))
            .toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"a mistyped year", "a run of codes", "a dip that has just ended"})
  void theLevelIsNotMisledBy(String trap) throws IOException {
    Path table =
        daily(
            k -> LocalDate.of(k == 120 && trap.contains("year") ? 2032 : 2023, 1, 1).plusDays(k),
            (k, y) ->
                trap.contains("codes") && (k > 194 || k % 25 == 3)
                    ? -999
                    : trap.contains("dip") && k > 183 && k < 198 ? y / 3 : y);

    assertThat(Double.parseDouble(forecast(table, "-forecast", 1, "-equation").get(1).get(1)))
        .isCloseTo(140, within(5.0));
  }

  @Test
  void closedHoursAndDaysAreLeftOut() throws IOException {
    Random random = new Random(1);
    Path table =
        Files.write(
            folder.resolve("hours.csv"),
            Stream.concat(
                    Stream.of("time,y"),
                    Stream.iterate(LocalDateTime.of(2023, 1, 2, 0, 0), time -> time.plusHours(1))
                        .limit(5 * 168)
                        .filter(
                            time ->
                                time.getHour() >= 9
                                    && time.getHour() <= 17
                                    && time.getDayOfWeek().ordinal() < 6)
                        .map(time -> time + "," + (time.getHour() + random.nextGaussian())))
                .toList());

    assertThat(forecast(table, "-forecast", 10).stream().skip(1).map(line -> line.get(0)))
        .startsWith("2023-02-06T09:00")
        .endsWith("2023-02-06T17:00", "2023-02-07T09:00");
  }

  @Test
  void numbersOfShopsMakeSeries() throws IOException {
    Path coded =
        Files.writeString(
            folder.resolve("coded.csv"),
            Files.readString(SALES)
                .replace("Leeds", "7")
                .replace("York", "3")
                .replace("Hull", "12"));
    List<List<String>> named = forecast(SALES, "-forecast", 1);
    List<List<String>> numbered = forecast(coded, "-forecast", 1);

    assertThat(numbered.stream().map(line -> line.get(1))).containsExactly("shop", "7", "3", "12");
    IntStream.range(1, 4)
        .forEach(
            k ->
                assertThat(Double.parseDouble(numbered.get(k).get(2)))
                    .isCloseTo(Double.parseDouble(named.get(k).get(2)), within(3.0)));
  }

  /** The table ends on a Saturday, and has no Sundays. */
  @Test
  void aSavedModelAndTheSourceGiveTheSameForecast() throws Exception {
    Path model = folder.resolve("m.model");
    Path again = folder.resolve("again.csv");
    Path report = folder.resolve("report.html");
    List<List<String>> lines = forecast(SALES, "-forecast", 7, "-explain", "-d", model);
    splines("-l", model, "-forecast", 7, "-explain", "-predictions-csv", again, "-report", report);
    HeavySplines loaded = (HeavySplines) SerializationHelper.read(model.toString());
    Instances rows =
        DataFiles.csv(
            Files.writeString(
                folder.resolve("rows.csv"),
                "day,shop,sales\n"
                    + "2022-05-05,Hull,1\n"
                    + "2023-06-04,York,1\n"
                    + "2024-06-29,York,1\n"
                    + "2024-07-02,Leeds,1\n"
                    + "2026-03-30,Hull,1\n"
                    + "2024-07-02,Bath,1\n"));

    assertThat(lines.stream().skip(1).map(line -> line.get(0)).distinct())
        .hasSize(7)
        .startsWith("2024-07-01")
        .endsWith("2024-07-06", "2024-07-08");
    assertThat(lines.get(0)).contains("day (level)");
    assertThat(again).hasSameTextualContentAs(folder.resolve("forecast.csv"));
    assertThat(Reports.text(report))
        .containsSubsequence(
            "For later rows", "What comes next", "Forecast for Leeds", "Forecast for Hull", "York");
    assertThat(Schemes.predictions(Exported.compiled(loaded, folder), rows))
        .containsExactly(Schemes.predictions(loaded, rows), within(1e-8));
    assertThat(splines("-l", model, "-forecast", 1).out())
        .containsPattern(
            "=== Forecast ===\\s+day +shop +predicted.*\\s+2024-07-01 +Leeds +2\\d\\d");
  }

  @ParameterizedTest
  @CsvSource({
    "houses, -forecast 3, name a column that counts the time with -order-by",
    "sales, -forecast 100000, Ask for 1 to 545 steps",
    "sales, -forecast 2 -group-by shop, must not be that of -group-by",
    "sales, -forecast 0, a whole number of steps",
    "sales, -forecast 2 -T src/package/examples/sales.csv, Use one of them"
  })
  void aForecastThatCannotBeSaysWhatToDo(String table, String options, String cure) {
    assertThat(
            splines(
                    (Object[])
                        ("-t " + SALES.resolveSibling(table + ".csv") + " " + options).split(" "))
                .err())
        .contains(cure);
  }

  /** The sample has about half of the rows, but the forecast starts from each shop's last ones. */
  @Test
  void passesFindTheLatestLevel() throws IOException {
    Traps table = Timelines.driftingShops(new Random(1), 200, 200);
    List<List<String>> columns =
        table.training().columnNames().stream().map(table.training()::texts).toList();
    Path file =
        Files.write(
            folder.resolve("long.csv"),
            Stream.concat(
                    Stream.of("day,shop,price,y"),
                    IntStream.range(0, 40_000)
                        .mapToObj(
                            i ->
                                columns.stream()
                                    .map(column -> column.get(i))
                                    .collect(Collectors.joining(","))))
                .toList());
    Path saved = folder.resolve("m.model");

    assertThat(forecast(file, "-stream", "-forecast", 2, "-d", saved)).hasSize(401);
    Model model =
        ((HeavySplines) Schemes.unchecked(() -> SerializationHelper.read(saved.toString())))
            .model();
    double[] predicted = model.predict(table.test());
    assertThat(model.notes()).anyMatch(note -> note.contains("fitted to all 40000 rows"));
    assertThat(table.mean("near", i -> Math.abs(predicted[i] - table.truth()[i]))).isLessThan(3.5);
    assertThat(table.coverage(model, "far")).isBetween(0.88, 0.99);
  }
}
