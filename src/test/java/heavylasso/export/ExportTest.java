package heavylasso.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import heavylasso.Lasso;
import heavylasso.LassoSettings;
import heavylasso.Model;
import heavylasso.Setting;
import heavylasso.Table;
import heavylasso.csv.ByteSource;
import heavylasso.csv.CsvHints;
import heavylasso.csv.WrittenRow;
import heavylasso.model.RegressionModel;
import heavylasso.scheme.TrainedModel;
import heavylasso.scoring.NewRow;
import heavylasso.scoring.NewRows;
import heavylasso.study.support.DataFiles;
import heavylasso.study.support.Tsv;
import heavylasso.table.Attribute;
import heavylasso.table.IdColumn;
import heavylasso.testing.Console;
import heavylasso.testing.RealData;
import heavylasso.testing.Slow;
import heavylasso.weka.ModelHolder;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.TimeZone;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import weka.classifiers.Classifier;
import weka.core.SerializationHelper;

/**
 * Exported models, run in the programs that they are for. They must give what predict gives, to
 * nine digits.
 */
class ExportTest {
  private static final Path EXAMPLES = Path.of("src/package/examples");
  private static final List<String> LABELS =
      List.of(
          "=1+1",
          "O'Brien\"; DROP TABLE new_rows; --",
          "a*",
          "A*",
          "ab",
          "back\\slash\\",
          "Zürich <&>",
          "007",
          "_x0041_");

  /**
   * The real tables that LibreOffice recalculates, at some ten seconds each. They have knots that
   * lie very close together. With -DallWorkbooks it takes every table.
   */
  private static final List<String> WORKBOOKS = List.of("hotel_rates", "trips", "electricity");

  @TempDir Path folder;

  /** A model, and rows with their predictions. */
  private record Case(TrainedModel<?> trained, List<List<Cell>> rows, double[] expected) {}

  private Case of(String scheme, Path training, Path test, String options) throws Exception {
    Path saved = folder.resolve("m.model");
    assertThat(
            Console.scheme(
                    scheme,
                    Stream.concat(
                            Stream.of("-t", training, "-no-cv", "-v", "-d", saved),
                            Stream.of(options.split(" ")).filter(word -> !word.isEmpty()))
                        .toArray())
                .out())
        .contains("What matters");
    TrainedModel<?> trained =
        ModelHolder.of((Classifier) SerializationHelper.read(saved.toString())).trained();
    List<NewRow> all = new ArrayList<>();
    NewRows.of(trained, "test", ByteSource.of(test), CsvHints.parse(List.of())).forEach(all::add);
    List<Attribute> columns = Export.columns((RegressionModel) trained.model());
    List<List<Cell>> rows = new ArrayList<>();
    DoubleStream.Builder expected = DoubleStream.builder();
    Random random = new Random(1);
    for (int k = 0; k < 150; k++) {
      WrittenRow row = (WrittenRow) all.get(random.nextInt(all.size())).own();
      double[] values = row.values().clone();
      List<String> labels = new ArrayList<>(row.labels());
      // Of every three rows, one has a gap, and one a new label or a number far out.
      Attribute changed = row.schema().counterpartOf(columns.get(k / 3 % columns.size()));
      if (k % 3 > 0
          && columns.size() > 1
          && !changed.name().equals(trained.model().exposure().map(Attribute::name).orElse(""))) {
        values[changed.index()] =
            k % 3 == 1
                ? Double.NaN
                : changed.isText()
                    ? 0
                    : changed.isDate()
                        ? values[changed.index()] + 4e7 * 864
                        : values[changed.index()] * 7.5;
        labels.set(
            changed.index(),
            k % 2 == 0
                ? "never seen"
                : labels.get(changed.index()).toUpperCase(Locale.ROOT)
                    + "x".repeat(labels.get(changed.index()).isEmpty() ? 1 : 0));
      }
      WrittenRow probe = new WrittenRow(row.schema(), values, row.texts(), labels, true);
      rows.add(
          columns.stream()
              .map(row.schema()::counterpartOf)
              .map(own -> Cell.of(new IdColumn(own).of(probe), own, values[own.index()]))
              .toList());
      expected.add(trained.model().predict(trained.schema().asInTraining(probe)));
    }
    return new Case(trained, rows, expected.build().toArray());
  }

  private void requireSame(Target target, Case own) throws Exception {
    double[] found = target.run(own.trained, own.rows, folder);
    double usual = Arrays.stream(own.expected).map(Math::abs).sorted().toArray()[found.length / 2];
    assertThat(found).hasSameSizeAs(own.expected);
    IntStream.range(0, found.length)
        .forEach(
            i ->
                assertThat(found[i])
                    .as("%s on %s", target, own.rows.get(i).stream().map(Cell::text).toList())
                    .isCloseTo(
                        own.expected[i],
                        within(1e-9 * Math.max(Math.abs(own.expected[i]), usual / 100))));
  }

  /** Names and labels that are code elsewhere, a list of tags, a time of day, and a typo. */
  private Path awkward() throws IOException {
    Random random = new Random(2);
    List<String> tags = List.of("pool", "big garage", "view");
    List<List<String>> lines =
        new ArrayList<>(List.of(List.of("=size\"; --", "who's <b>", "extras", "at", "y")));
    for (int i = 0; i < 900; i++) {
      double size = random.nextDouble(10);
      int label = random.nextInt(LABELS.size());
      List<String> own = new ArrayList<>(tags);
      Collections.shuffle(own, random);
      own = own.subList(0, 1 + random.nextInt(2));
      LocalDateTime at = LocalDateTime.of(2021, 1, 1, 0, 0).plusMinutes(random.nextInt(1_500_000));
      double y =
          100
              + Math.pow(size - 4, 2) * (1 + label % 2)
              + 7 * label
              + (own.contains("big garage") ? 20 : 0)
              + 9 * Math.sin(at.getHour() / 3.8)
              + 8 * Math.cos(at.getDayOfYear() / 58.0)
              + 9 * at.getYear()
              - 18_189
              + random.nextGaussian();
      lines.add(
          List.of(
              "" + (i == 5 ? 1000 * size : size),
              LABELS.get(label),
              String.join("|", own),
              at.toString(),
              "" + y));
    }
    return Files.write(
        folder.resolve("awkward.csv"),
        lines.stream()
            .map(
                line ->
                    line.stream()
                        .map(cell -> '"' + cell.replace("\"", "\"\"") + '"')
                        .collect(Collectors.joining(",")))
            .toList());
  }

  @ParameterizedTest
  @EnumSource
  void awkwardNamesAndLabelsStayText(Target target) throws Exception {
    target.require();
    Path table = awkward();
    Case own = of("HeavySplines", table, table, "");

    assertThat(Target.names(own.trained)).hasSize(4);
    requireSame(target, own);
  }

  static Stream<Arguments> examples() {
    return Stream.of(Target.values())
        .flatMap(
            target ->
                Stream.of(
                        "HeavySplines sales",
                        "HeavySplines customers",
                        "HeavySplines claims -exposure years",
                        "HeavySplines costs",
                        "HeavyLasso sales -calendar auto",
                        "HeavyBayes houses",
                        "HuberLasso houses")
                    .map(words -> Arguments.of(target, words)));
  }

  @Slow
  @ParameterizedTest
  @MethodSource("examples")
  void everySchemeAndFamilyRuns(Target target, String words) throws Exception {
    target.require();
    String[] parts = (words + " ").split(" ", 3);
    Path table = EXAMPLES.resolve(parts[1] + ".csv");
    requireSame(target, of(parts[0], table, table, parts[2]));
  }

  /** A line in time counts the instants of the zone that it was trained in. */
  @Slow
  @ParameterizedTest
  @EnumSource
  void summerTimeIsFollowed(Target target) throws Exception {
    target.require();
    TimeZone usual = TimeZone.getDefault();
    try {
      TimeZone.setDefault(TimeZone.getTimeZone("Europe/Berlin"));
      Path table = awkward();
      requireSame(target, of("HeavyLasso", table, table, ""));
    } finally {
      TimeZone.setDefault(usual);
    }
  }

  static Stream<Arguments> realTables() {
    return !DataFiles.hasReal()
        ? Stream.of(Arguments.of(Path.of(""), ""))
        : Stream.of("everyday", "outcomes", "later")
            .flatMap(
                kind ->
                    Tsv.read(DataFiles.REAL.resolve(kind).resolve("sources.tsv")).stream()
                        .map(
                            source ->
                                Arguments.of(
                                    DataFiles.REAL.resolve(kind).resolve(source.get("name")),
                                    source.getOrDefault("options", "")
                                        + (source.getOrDefault("exposure", "").isEmpty()
                                            ? ""
                                            : "-exposure " + source.get("exposure")))));
  }

  @Slow
  @ParameterizedTest
  @MethodSource("realTables")
  void theRealTablesMatch(Path stem, String options) throws Exception {
    RealData.require();
    Stream.of(Target.values()).forEach(Target::require);
    Case own =
        of("HeavySplines", Path.of(stem + ".train.csv"), Path.of(stem + ".test.csv"), options);
    for (Target target : Target.values()) {
      if (target != Target.LIBREOFFICE
          || Boolean.getBoolean("allWorkbooks")
          || WORKBOOKS.contains(stem.getFileName().toString())) {
        requireSame(target, own);
      }
    }
  }

  @Slow
  @Test
  void theWorkbookHasThePartsAndRefusesText() throws Exception {
    Target.LIBREOFFICE.require();
    Path houses = EXAMPLES.resolve("houses.csv");
    Case own = of("HeavyLasso", houses, houses, "");
    int area = Target.names(own.trained).indexOf("area");
    List<Cell> mistyped = new ArrayList<>(own.rows.get(0));
    mistyped.set(area, Cell.of("large"));
    Table sheet = Target.calculated(own.trained, List.of(own.rows.get(0), mistyped), folder);

    assertThat(
            sheet.columnNames().stream()
                .filter(name -> name.matches("baseline|part of .*"))
                .mapToDouble(name -> Target.number(sheet.texts(name).get(0)))
                .sum())
        .isCloseTo(own.expected[0], within(1e-4));
    assertThat(sheet.texts("predicted").get(1)).isEqualTo("check the row");
    Target.SQLITE.require();
    assertThat(Target.SQLITE.run(own.trained, List.of(own.rows.get(0), mistyped), folder)[1])
        .isNaN();
  }

  @Test
  void theJavaClassIsNamedAfterItsFile() throws Exception {
    Table houses = Table.read(EXAMPLES.resolve("houses.csv"));
    Model model = Lasso.fit(houses, "price", LassoSettings.defaults());
    Path source = folder.resolve("Prices.java");
    model.export(source);

    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-cp", folder.toString(), source.toString()))
        .isZero();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, null)) {
      Object[] row =
          houses.columnNames().stream()
              .map(name -> houses.texts(name).get(0))
              .map(text -> text.matches("[\\d.]+") ? (Object) Double.valueOf(text) : text)
              .toArray();
      assertThat(
              loader
                  .loadClass("Prices")
                  .getMethod("classify", Object[].class)
                  .invoke(null, (Object) row))
          .isEqualTo(model.predict(houses)[0]);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "m.pmml, '', 'ends in .xlsx, .sql, .py or .java'",
    "m.sql, oracle, postgresql or sqlite",
    "m.py, sqlite, ends in .sql",
    "my model.java, '', such as MyModel"
  })
  void aWrongNameIsRefusedWithItsCure(String name, String dialect, String cure) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Export(name, dialect))
        .withMessageContaining(cure);
  }

  @Test
  void aModelThatIsTooWideForSqlIsRefused() {
    Random random = new Random(1);
    Table.Builder wide = Table.builder();
    IntStream.rangeClosed(0, 1650)
        .forEach(j -> wide.numbers("x" + j, random.doubles(30).toArray()));
    Model model =
        Lasso.fit(
            wide.build(),
            "x0",
            LassoSettings.defaults()
                .with(Setting.ALPHA, 0.0)
                .with(Setting.LAMBDA, 100.0)
                .with(Setting.NU, Double.POSITIVE_INFINITY));

    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.export(folder.resolve("m.sql")))
        .withMessageContaining("Export it as .py or .java");
    assertThat(folder).isEmptyDirectory();
  }
}
