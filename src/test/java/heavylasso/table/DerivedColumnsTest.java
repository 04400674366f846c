package heavylasso.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import heavylasso.Lasso;
import heavylasso.LassoSettings;
import heavylasso.Model;
import heavylasso.Splines;
import heavylasso.Table;
import heavylasso.study.support.DataFiles;
import heavylasso.study.support.Schemes;
import heavylasso.testing.Console;
import heavylasso.testing.Exported;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import weka.classifiers.Classifier;
import weka.core.Instance;
import weka.core.Instances;

/** Tags from lists, and dates from their parts. */
class DerivedColumnsTest {
  private static final List<String> TAGS = List.of("pool", "garage", "lift", "damp", "attic");
  private static final double[] WORTH = {30, 20, 10, -25, 0};

  @TempDir Path folder;

  private static Table houses(String separator, String wrapping) {
    Random random = new Random(1);
    String[] extras = new String[400];
    double[] prices = new double[extras.length];
    for (int i = 0; i < extras.length; i++) {
      List<String> own =
          new ArrayList<>(TAGS.stream().filter(tag -> random.nextInt(3) == 0).toList());
      Collections.shuffle(own, random);
      extras[i] = own.isEmpty() ? null : wrapping.formatted(String.join(separator, own));
      prices[i] =
          100
              + own.stream().mapToDouble(tag -> WORTH[TAGS.indexOf(tag)]).sum()
              + random.nextGaussian();
    }
    return Table.builder().labels("extras", extras).numbers("price", prices).build();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      value = {"|#%s", "\"; \"#%s", "\", \"#%s", "+#%s", "\"', '\"#['%s']"})
  void eachTagHasItsEffectWhateverItsCompany(String separator, String wrapping) throws IOException {
    Path file = folder.resolve("a.model");
    Splines.fit(houses(separator, wrapping), "price", LassoSettings.defaults()).save(file);
    Model model = Model.load(file);
    Table asked =
        Table.builder()
            .labels(
                "extras",
                null,
                wrapping.formatted(String.join(separator, "Damp", "moat", "pool", "lift")))
            .build();

    assertThat(model.predict(asked)).containsExactly(new double[] {100, 115}, within(1.0));
    assertThat(model.remarks(asked).get(1)).contains("moat");
    assertThat(model.importances()).containsOnlyKeys("extras");
  }

  @Test
  void thePartsOfAnAddressAreNoTags() {
    String[] towns =
        IntStream.range(0, 90)
            .mapToObj(i -> List.of("Leeds, UK", "York, UK", "Lyon, France").get(i % 3))
            .toArray(String[]::new);
    double[] prices = IntStream.range(0, 90).mapToDouble(i -> 10 * (i % 3) + i % 7 / 7.0).toArray();
    Table table = Table.builder().labels("town", towns).numbers("price", prices).build();

    assertThat(Lasso.fit(table, "price", LassoSettings.defaults()).coefficients().keySet())
        .anyMatch(term -> term.endsWith(", UK") || term.endsWith(", France"));
  }

  /** Sundays sell 40 more. The rows to predict are the week after training, from a Monday. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "year,month,day|uuuu,M,d",
        "Tag,Monat,Jahr|dd,MM,uuuu",
        "yr,mo,day|uu,M,d",
        "sale_year,sale_month,sale_day_of_month|uuuu,MMMM,d"
      })
  void threeColumnsGiveTheWeekday(String names, String letters) throws IOException {
    Random random = new Random(1);
    List<String> lines =
        LocalDate.of(2021, 1, 4)
            .datesUntil(LocalDate.of(2021, 8, 9))
            .map(
                day ->
                    day.format(DateTimeFormatter.ofPattern(letters, Locale.ENGLISH))
                        + ","
                        + (100
                            + (day.getDayOfWeek() == DayOfWeek.SUNDAY ? 40 : 0)
                            + random.nextGaussian()))
            .toList();
    Table training = read(names, lines.subList(0, 210));

    assertThat(training.columnNames()).hasSize(4);
    assertThat(
            Splines.fit(training, "sales", LassoSettings.defaults())
                .predict(read(names, lines.subList(210, 217))))
        .containsExactly(new double[] {100, 100, 100, 100, 100, 100, 140}, within(1.5));
    assertThat(Lasso.fit(training, "sales", LassoSettings.defaults()).toString())
        .contains("(weekday)")
        .doesNotContain("set aside");
  }

  @Test
  void aCoordinateBesideAMonthIsNoYear() throws IOException {
    List<String> lines =
        IntStream.range(0, 60)
            .mapToObj(i -> i % 7 + "," + (1 + i % 9) + "," + (1 + i % 12) + "," + i)
            .toList();

    assertThat(read("X,Y,month", lines).columnNames()).containsExactly("X", "Y", "month", "sales");
  }

  private Table read(String names, List<String> lines) throws IOException {
    return Table.read(
        Files.writeString(folder.resolve("t.csv"), names + ",sales\n" + String.join("\n", lines)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"tags", "three-columns"})
  void theJavaSourceDerivesThemAsTheModelDoes(String name) throws Exception {
    Path file = Path.of("src/test/resources/misread/twins", name + ".csv");
    Instances data = DataFiles.csv(file);
    data.setClassIndex(data.numAttributes() - 1);
    Classifier model = Schemes.any("HeavySplines");
    model.buildClassifier(data);
    Classifier source =
        Exported.compiled(
            Console.scheme("HeavySplines", "-t", file, "-no-cv", "-z", "Exported").out(), folder);

    for (Instance row : data) {
      assertThat(source.classifyInstance(row)).isCloseTo(model.classifyInstance(row), within(1e-6));
    }
  }
}
