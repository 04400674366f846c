package heavylasso;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import heavylasso.study.support.DataFiles;
import heavylasso.study.support.Schemes;
import heavylasso.testing.Console;
import heavylasso.testing.Exported;
import heavylasso.testing.Sales;
import heavylasso.testing.Slow;
import heavylasso.weka.ConfiguredScheme;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.TimeZone;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import weka.classifiers.Classifier;
import weka.classifiers.Sourcable;
import weka.core.Instances;
import weka.core.SerializationHelper;

/** The cycles of dates, in every scheme and front. */
class CalendarTest {
  private static final LassoSettings DEFAULTS = LassoSettings.defaults();
  private static final LassoSettings AUTO = DEFAULTS.with(Setting.CALENDAR, CalendarKind.AUTO);

  @TempDir Path folder;

  private static double load(LocalDateTime time) {
    boolean office = !Sales.isWeekend(time) && time.getHour() >= 9 && time.getHour() < 17;
    return 100
        + 20 * Math.cos((time.getHour() - 18) * Math.PI / 12)
        + (office ? 10 : 0)
        + (time.getDayOfWeek() == DayOfWeek.FRIDAY && time.getHour() == 18 ? 80 : 0);
  }

  private static double births(LocalDateTime day) {
    boolean thanksgiving =
        day.getMonth() == Month.NOVEMBER
            && day.getDayOfWeek() == DayOfWeek.THURSDAY
            && Math.floorDiv(day.getDayOfMonth() - 1, 7) == 3;
    return 1000
        + 0.1 * (double) ChronoUnit.DAYS.between(Sales.START, day)
        + 50 * Math.cos((day.getDayOfYear() - 196) * 2 * Math.PI / 365)
        - (day.getDayOfWeek() == DayOfWeek.SUNDAY ? 380 : 0)
        + (day.getDayOfMonth() == 1 ? 60 : 0)
        - (thanksgiving || (day.getMonth() == Month.DECEMBER && day.getDayOfMonth() == 25)
            ? 300
            : 0);
  }

  /** The error on later rows, over that of the truth. */
  private static double excess(
      Model model, LocalDateTime[] later, ToDoubleFunction<LocalDateTime> truth, double noise) {
    Table test = Sales.series(later, truth, noise, 99);
    return Sales.error(model.predict(test), test.numbers("y"))
        / Sales.error(Arrays.stream(later).mapToDouble(truth).toArray(), test.numbers("y"));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void hoursAndWeekdaysGoOnPastTheLastRow(int seed) {
    Model model =
        Splines.fit(
            Sales.series(Sales.times(0, 8 * 168, 1), CalendarTest::load, 2, seed), "y", DEFAULTS);
    assertThat(excess(model, Sales.times(8 * 168, 10 * 168, 1), CalendarTest::load, 2))
        .isLessThan(1.4);
    assertThat(model.notes()).noneMatch(note -> note.contains("set aside"));
    assertThat(model.toString()).contains("highest around 18:00");
    assertThat(model.importances()).containsOnlyKeys("time");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void soDoTheSeasonTheHolidaysAndTheTrend(int seed) {
    Model model =
        Splines.fit(
            Sales.series(Sales.times(0, 4 * 365, 24), CalendarTest::births, 10, seed),
            "y",
            DEFAULTS);
    assertThat(excess(model, Sales.times(4 * 365, 5 * 365, 24), CalendarTest::births, 10))
        .isLessThan(1.25);
    assertThat(model.notes()).noneMatch(note -> note.contains("set aside"));
    // Sundays lie 6/7 of 380 below the average day.
    assertThat(model.toString().replaceAll("\\s+", " "))
        .containsPattern("3[23]0 less on Sundays")
        .contains(
            "less on 25 December", "less on the fourth Thursday of November", "highest in July");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void monthlyRowsNameTheirOwnMonth(int daysEarlier) {
    LocalDateTime[] months =
        IntStream.range(0, 96)
            .mapToObj(k -> Sales.START.plusMonths(k).minusDays(daysEarlier))
            .toArray(LocalDateTime[]::new);
    Table table = Sales.series(months, day -> day.getMonth() == Month.DECEMBER ? 140 : 100, 1, 1);
    // December lies 11/12 of 40 above the average month.
    assertThat(Splines.fit(table, "y", DEFAULTS).toString())
        .containsPattern("3[5-8] more in December");
    assertThat(Lasso.fit(table, "y", AUTO).coefficients().get("time=December"))
        .isCloseTo(40, within(2.0));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aLinearSchemeLearnsHolidaysAndTakesEachCycleAsASetOfLabels(boolean grouped) {
    Table table = Sales.series(Sales.times(0, 4 * 365, 24), CalendarTest::births, 10, 1);
    Model model =
        Lasso.fit(
            table, "y", AUTO.with(Setting.GROUP_NOMINAL, grouped).with(Setting.CONFIDENCE, true));
    assertThat(excess(model, Sales.times(4 * 365, 5 * 365, 24), CalendarTest::births, 10))
        .isLessThan(1.25);
    assertThat(model.coefficients().get("time=25 December")).isCloseTo(-300, within(30.0));
    assertThat(model.toString()).doesNotContain("a copy or a sum", "set aside");
  }

  @Test
  void aMonotoneDateOrNoCalendarHasNoCycles() {
    Table table = Sales.series(Sales.times(0, 400, 24), CalendarTest::births, 10, 1);
    assertThat(Splines.fit(table, "y", DEFAULTS.with(Setting.INCREASING, "1")).predict(table))
        .isSorted();
    assertThat(
            Splines.fit(table, "y", DEFAULTS.with(Setting.CALENDAR, CalendarKind.NONE)).toString())
        .doesNotContain("Sunday");
  }

  private static <T> T inZone(String zone, Callable<T> work) throws Exception {
    TimeZone before = TimeZone.getDefault();
    TimeZone.setDefault(TimeZone.getTimeZone(zone));
    try {
      return work.call();
    } finally {
      TimeZone.setDefault(before);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"HeavySplines", "HeavyLasso -calendar auto"})
  void theClockIsReadAsWrittenInEveryZone(String scheme) throws Exception {
    Path local = Sales.write(folder.resolve("local.csv"), 300, 1, time -> "");
    Path summer =
        Sales.write(
            folder.resolve("summer.csv"),
            300,
            1,
            time -> time.getMonthValue() < 4 ? "+01:00" : "+02:00");
    Path utc = Sales.write(folder.resolve("utc.csv"), 300, 1, time -> "Z");
    ConfiguredScheme<?> model = inZone("UTC", () -> Schemes.trained(scheme, DataFiles.csv(local)));
    double[] expected = inZone("UTC", () -> model.model().predict(Table.read(local)));

    for (String zone : List.of("America/New_York", "Asia/Kathmandu")) {
      for (Path file : List.of(local, summer, utc)) {
        Instances data = inZone(zone, () -> DataFiles.csv(file));
        ConfiguredScheme<?> there = inZone(zone, () -> Schemes.trained(scheme, data));
        assertThat(inZone(zone, () -> Schemes.predictions(there, data)))
            .as(zone + file)
            .containsExactly(expected);
        assertThat(inZone(zone, () -> model.model().predict(Table.read(file))))
            .containsExactly(expected);
        assertThat(inZone(zone, there::toString)).isEqualTo(model.toString());
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "HeavySplines,''",
    "HeavySplines,+05:30",
    "HeavyLasso -calendar auto -resist-leverage,''",
    "HeavyBayes -calendar auto,Z"
  })
  @Slow
  void theSourceAndTheExplanationsGiveThePredictions(String scheme, String offset)
      throws Exception {
    Path file = Sales.write(folder.resolve("sales.csv"), 1200, 2, time -> offset);
    inZone(
        "Europe/Berlin",
        () -> {
          Instances data = DataFiles.csv(file);
          boolean splines = scheme.equals("HeavySplines");
          ConfiguredScheme<?> model = Schemes.trained(scheme + (splines ? " -equation" : ""), data);
          double[] predictions = Schemes.predictions(model, data);
          assertThat(Schemes.predictions(Exported.compiled((Sourcable) model, folder), data))
              .containsExactly(predictions, within(1e-8));

          assertThat(model.toString())
              .contains(
                  splines
                      ? new String[] {"table 1", "log(visitors)"}
                      : new String[] {"time=18:00"});
          assertThat(
                  model.model().explain(Table.read(file)).stream()
                      .mapToDouble(
                          why ->
                              why.baseline()
                                  + why.contributions().values().stream()
                                      .mapToDouble(part -> part)
                                      .sum())
                      .map(sum -> splines ? Math.exp(sum) : sum)
                      .toArray())
              .containsExactly(predictions, within(1e-8));
          return model;
        });
  }

  private static double weekends(LocalDateTime day) {
    return day.getDayOfWeek() == DayOfWeek.SUNDAY ? 50 : 100;
  }

  private static Model linear(boolean bayes, Table table, LassoSettings settings) {
    return bayes ? Bayes.fit(table, "y", settings) : Lasso.fit(table, "y", settings);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aLinearSchemeNamesTheOptionAndKeepsTheRowsOfACycle(boolean bayes) {
    LocalDateTime[] days = Sales.times(0, 500, 24);
    Table table = Sales.series(days, day -> day.equals(days[100]) ? 9999 : weekends(day), 1, 1);
    Model plain = linear(bayes, table, DEFAULTS);
    assertThat(plain.notes())
        .anyMatch(note -> note.matches(".*weekday.*-calendar auto.*"))
        .anyMatch(note -> note.startsWith("1 row was set aside"));
    assertThat(plain.coefficients().keySet()).isSubsetOf("time", "(intercept)");

    Model learned = linear(bayes, table, AUTO);
    assertThat(learned.notes()).noneMatch(note -> note.contains("-calendar"));
    assertThat(excess(learned, Sales.times(500, 700, 24), CalendarTest::weekends, 1))
        .isLessThan(1.1);
    // The standard deviation of an effect of 50 on one day in seven.
    assertThat(learned.importances().get("time"))
        .isCloseTo(50 * Math.sqrt(6) / 7, withinPercentage(5));
  }

  @Test
  void aMildCycleGetsTheNoteAndADriftDoesNot() {
    for (int seed = 1; seed <= 10; seed++) {
      Random random = new Random(seed);
      double[] level = {0};
      LocalDateTime[] days = Sales.times(0, 300 * seed, 24);
      assertThat(
              Lasso.fit(
                      Sales.series(days, day -> level[0] += random.nextGaussian(), 1, seed),
                      "y",
                      DEFAULTS)
                  .notes())
          .noneMatch(note -> note.contains("-calendar"));
      assertThat(
              Lasso.fit(
                      Sales.series(days, day -> Sales.isWeekend(day) ? 1.5 : 0, 1, seed),
                      "y",
                      DEFAULTS)
                  .notes())
          .anyMatch(note -> note.contains("-calendar auto"));
    }
  }

  @Test
  void aFitByPassesLearnsTheSameCycles() throws Exception {
    Path file = Sales.write(folder.resolve("sales.csv"), 3000, 3, time -> "+02:00");
    Path saved = folder.resolve("stream.model");
    String options = "-calendar auto -lambda 0.01 -scale 5 -nu 4 -tolerance 1e-7";
    Console.heavyLasso(
        Stream.concat(
                Stream.of("-t", file, "-stream", "-d", saved), Arrays.stream(options.split(" ")))
            .toArray());
    Instances data = DataFiles.csv(file);
    assertThat(
            Schemes.predictions(
                (Classifier) SerializationHelper.readAll(saved.toString())[0], data))
        .containsExactly(Schemes.predictions(Schemes.fit(options, data), data), within(0.05));
  }
}
