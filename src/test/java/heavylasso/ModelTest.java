package heavylasso;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import heavylasso.study.support.Schemes;
import heavylasso.study.support.Tables;
import heavylasso.testing.Console;
import heavylasso.testing.EveryKind;
import heavylasso.testing.Orders;
import heavylasso.testing.Shop;
import heavylasso.weka.ConfiguredScheme;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weka.classifiers.functions.HeavyLasso;
import weka.core.DenseInstance;
import weka.core.Instances;
import weka.core.converters.HeavyLassoCSVLoader;

/** Plain Java as a front: from a table to a model and its answers. */
class ModelTest {
  private static final LassoSettings BY_ORDER = LassoSettings.defaults().with(Setting.ID, "order");

  @TempDir Path folder;
  private Path file;
  private Table orders;

  @BeforeEach
  void readOrders() throws IOException {
    file = Orders.write(folder);
    orders = Table.read(file);
  }

  private static Model fit(String scheme, Table table, LassoSettings settings) {
    return switch (scheme) {
      case "HeavySplines" -> Splines.fit(table, "price", settings);
      case "HeavyBayes" -> Bayes.fit(table, "price", settings);
      case "HuberLasso" -> Lasso.fit(table, "price", settings.with(Setting.LOSS, LossKind.HUBER));
      default -> Lasso.fit(table, "price", settings);
    };
  }

  private Table csv(String text, String... hints) throws IOException {
    return Table.read(Files.writeString(folder.resolve("other.csv"), text), hints);
  }

  @ParameterizedTest
  @ValueSource(strings = {"HeavyLasso", "HuberLasso", "HeavySplines", "HeavyBayes"})
  void itAnswersAsTheWekaSchemeDoes(String name) throws Exception {
    HeavyLassoCSVLoader loader = new HeavyLassoCSVLoader();
    loader.setFile(file.toFile());
    Instances data = loader.getDataSet();
    data.setClassIndex(5);
    ConfiguredScheme<?> scheme = Schemes.trained(name, data);

    for (Model model : List.of(fit(name, orders, LassoSettings.defaults()), scheme.model())) {
      assertThat(model.predict(orders)).containsExactly(Schemes.predictions(scheme, data));
      assertThat(model.intervals(orders, 0.8)[49])
          .containsExactly(scheme.predictIntervals(data.get(49), 0.8)[0]);
      assertThat(model).hasToString(scheme.toString());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"HeavyLasso", "HuberLasso", "HeavySplines", "HeavyBayes"})
  void aSavedModelOpensInJavaAndOnTheCommandLine(String name) throws Exception {
    Model model = fit(name, orders, BY_ORDER);
    Path saved = folder.resolve("orders.model");
    Path scored = folder.resolve("scored.csv");
    model.save(saved);

    assertThat(Model.load(saved).predict(orders)).containsExactly(model.predict(orders));
    Console result = Console.heavyLasso("-l", saved, "-T", file, "-predictions-csv", scored);
    assertThat(result.out()).contains(name + ": ");
    List<Map<String, String>> lines = Shop.read(scored);
    assertThat(lines.stream().mapToDouble(line -> Shop.number(line, "predicted")).toArray())
        .containsExactly(model.predict(orders));
    assertThat(lines.get(6)).containsEntry("order", "007");
  }

  @ParameterizedTest
  @ValueSource(strings = {"HeavyLasso", "HeavySplines", "HeavyBayes"})
  void itPredictsExplainsAndRemarksOnATableBuiltInCode(String name) throws IOException {
    Model model = fit(name, orders, BY_ORDER);
    LocalDate day = LocalDate.of(2023, 1, 1).plusDays(300);
    Table fresh =
        Table.builder()
            .dates("day", day, day, day, null)
            .labels("TOWN", "York", "Hull", "Paris", null)
            .numbers("idle", 1, 1, 1, 1)
            .numbers("size", 5, 5, 99, Double.NaN)
            .build();

    double[] prices = model.predict(fresh);
    assertThat(Arrays.copyOf(prices, 2)).containsExactly(new double[] {260, 230}, within(2.5));
    assertThat(model.remarks(fresh))
        .satisfiesExactly(
            plain -> assertThat(plain).isEmpty(),
            plain -> assertThat(plain).isEmpty(),
            odd ->
                assertThat(odd)
                    .contains(
                        "unseen label 'Paris' in town", "far outside the training data in size"),
            gaps -> assertThat(gaps).isEqualTo("no value for day"));
    List<Explanation> why = model.explain(fresh);
    assertThat(why.get(0).scale()).isEqualTo("price");
    assertThat(why.get(0).sum()).isCloseTo(prices[0], within(1e-6));
    assertThat(why.get(0).contributions().get("town") - why.get(1).contributions().get("town"))
        .isCloseTo(30, within(2.0));
    assertThat(model.importances().keySet()).startsWith("size", "day", "town");
    assertThat(model.coefficients().keySet()).last().isEqualTo("(intercept)");
    assertThat(model.coefficients().entrySet())
        .first()
        .satisfies(
            term -> assertThat(term.getKey()).contains("size"),
            term -> assertThat(term.getValue()).isCloseTo(20, within(0.5)));
    assertThat(model.report()).contains("<h1>" + name + " model of price</h1>", "<td>007</td>");
    assertThat(model.notes()).anyMatch(note -> note.contains("set aside"));
  }

  @Test
  void singleRowsAreSavedOnlyOnRequest() throws IOException {
    for (boolean keep : new boolean[] {false, true}) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      Lasso.fit(orders, "price", BY_ORDER.with(Setting.KEEP_ROWS, keep)).save(bytes);
      assertThat(bytes.toString(StandardCharsets.ISO_8859_1).contains("007")).isEqualTo(keep);
      assertThat(Model.load(new ByteArrayInputStream(bytes.toByteArray())).toString())
          .contains(keep ? "007" : "row 7");
    }
  }

  @Test
  void aFileToScoreIsReadAsTheTrainingFileWas() throws IOException {
    StringBuilder text = new StringBuilder("area;zone;price\n");
    for (int i = 1; i <= 60; i++) {
      text.append(i * 50)
          .append(",5;")
          .append(i % 3 == 0 ? "NA" : i % 3 == 1 ? "EU" : "APAC")
          .append(';')
          .append(i * 100 + 1 + (i % 3 == 0 ? 500 : 0))
          .append('\n');
    }
    Model model = Lasso.fit(csv(text.toString()), "price", LassoSettings.defaults());

    // By itself, this NA would be a gap.
    assertThat(model.predict(csv("zone,area\nNA,1000\n")))
        .containsExactly(new double[] {2500}, within(1.0));
  }

  @Test
  void aColumnInDoubtIsRefusedForAFitAndSettledByAModel() throws IOException {
    Model model =
        Lasso.fit(
            csv(
                IntStream.range(0, 200)
                    .mapToObj(
                        k ->
                            LocalDate.of(2025, 1, 1)
                                    .plusDays(k)
                                    .format(DateTimeFormatter.ofPattern("MM/dd/yyyy"))
                                + ","
                                + k)
                    .collect(Collectors.joining("\n", "day,price\n", "\n"))),
            "price",
            LassoSettings.defaults());
    Table doubtful = csv("day,unused,price\n03/04/2025,5 kg,1\n02/01/2025,7 lb,2\n");

    assertThat(model.predict(doubtful)).containsExactly(new double[] {62, 31}, within(0.1));
    assertThat(doubtful.notes()).singleElement().asString().contains("-date-order");
    assertThatThrownBy(() -> Lasso.fit(doubtful, "price", LassoSettings.defaults()))
        .hasMessageContaining("-date-order");
    assertThatThrownBy(() -> doubtful.numbers("day")).hasMessageContaining("-date-order");
  }

  @Test
  void weightsAndSettingsByAttributeApply() {
    Table table =
        Table.builder()
            .labels("kind", "a", "a", "b", "b")
            .numbers("price", 1, 4, 10, 10)
            .weights(2, 1, 1, 1)
            .build();
    LassoSettings squares =
        LassoSettings.defaults()
            .with(Setting.NU, Double.POSITIVE_INFINITY)
            .with(Setting.LAMBDA, 1e6);

    assertThat(Lasso.fit(table, "price", squares).predict(table)[0])
        .isCloseTo(26 / 5.0, within(1e-6));
    assertThat(Lasso.fit(table, "price", squares.with(Setting.UNPENALIZED, "1")).predict(table))
        .containsExactly(new double[] {2, 2, 10, 10}, within(1e-4));
    assertThat(
            Lasso.fit(
                    new double[][] {{0}, {1}, {2}},
                    new double[] {1, 3, 5},
                    squares.with(Setting.UNPENALIZED, "last"))
                .coefficients())
        .containsExactly(new double[] {2}, within(1e-4));
  }

  @Test
  void aTableShowsItsColumns() throws IOException {
    Table table =
        csv("day;zip;size\n03/04/2025;12;1,5\n;7;\n", "-date-order", "mdy", "-nominal", "zip");

    assertThat(table.rowCount()).isEqualTo(2);
    assertThat(table.columnNames()).containsExactly("day", "zip", "size");
    assertThat(table.numbers("day")[0])
        .isEqualTo(
            LocalDate.of(2025, 3, 4).atStartOfDay(ZoneId.systemDefault()).toEpochSecond() * 1000.0);
    assertThat(table.texts("zip")).containsExactly("12", "7");
    assertThat(csv("id,y\n007,1\n9007199254740993,2\n1.10,3\n,4\n").texts("id"))
        .containsExactly("007", "9007199254740993", "1.10", "");
    assertThat(table.numbers("size")).containsExactly(1.5, Double.NaN);
    assertThat(table.notes())
        .singleElement()
        .asString()
        .startsWith("other.csv: ")
        .contains("decimal commas");
    assertThatThrownBy(() -> table.numbers("zip")).hasMessageContaining("holds labels");
  }

  @Test
  void badInputNamesItsCauseAndCure() throws IOException {
    LassoSettings settings = LassoSettings.defaults();
    Model model = Lasso.fit(orders, "price", settings);

    assertThatThrownBy(() -> Lasso.fit(orders, "prise", settings))
        .hasMessageContaining("Did you mean 'price'?");
    assertThatThrownBy(() -> Bayes.fit(orders, "town", settings))
        .hasMessageContaining("The class must be numeric");
    assertThatThrownBy(() -> Splines.fit(orders, "price", settings.with(Setting.ALPHA, 0.5)))
        .hasMessageContaining("-alpha means nothing");
    assertThatThrownBy(() -> model.predict(csv("sise,town,day\n1,York,2024-01-01\n")))
        .hasMessageContainingAll("lacks 'size'", "Did you mean 'sise'?");
    assertThatThrownBy(() -> model.intervals(orders, 95)).hasMessageContaining("such as 0.95");
    assertThatThrownBy(() -> model.save(folder.resolve("no/a.model")))
        .hasMessageContaining("a folder that exists");
    assertThatThrownBy(() -> Table.read(folder.resolve("none.csv")))
        .hasMessageContaining("does not exist");
    assertThatThrownBy(() -> csv(""))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("other.csv");
    assertThatThrownBy(() -> csv("a\n1\n", "-dateorder", "dmy"))
        .hasMessageContaining("Did you mean '-date-order'?");
    assertThatThrownBy(() -> Table.builder().numbers("a", 1, 2).numbers("b", 1))
        .hasMessageContaining("'b' has 1 value, but 'a' has 2");
    assertThatThrownBy(() -> Table.builder().numbers("a", 1).labels("a", "x"))
        .hasMessageContaining("already");
    assertThatThrownBy(() -> Table.builder().numbers("a", 1).weights(1, 2).build())
        .hasMessageContaining("weights has 2");
    assertThatThrownBy(() -> new HeavyLasso().model())
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("Train it first");
  }

  @EveryKind
  void aSchemeFollowsChangesOfTheHeaderBetweenRows(String name) throws Exception {
    Instances data = Tables.mixed(1);
    ConfiguredScheme<?> scheme = Schemes.trained(name, data);
    double before = scheme.classifyInstance(data.get(0));
    String first = data.attribute(0).name();

    data.insertAttributeAt(new weka.core.Attribute("new"), 0);
    assertThat(scheme.classifyInstance(data.get(0))).isEqualTo(before);
    data.renameAttribute(1, "other");
    assertThatThrownBy(() -> scheme.classifyInstance(data.get(0)))
        .hasMessageContaining("'" + first + "', which the data lacks");
    data.renameAttribute(1, first);
    assertThat(scheme.classifyInstance(data.get(0))).isEqualTo(before);
    assertThatThrownBy(
            () -> scheme.classifyInstance(new DenseInstance(1, new double[data.numAttributes()])))
        .hasMessageContaining("Call setDataset");
    assertThat(scheme.toSummaryString()).contains("term", "outlier").hasLineCount(1);
  }

  @Test
  void theCellThatMakesANewColumnTextIsTheOneThatIsNamed(@TempDir Path place) throws IOException {
    Model model = Schemes.trained("", Tables.uniform(50, 1, x -> x[0], 0.01, 1)).model();
    Table rows =
        Table.read(Files.writeString(place.resolve("new.csv"), "x1;z\n0,5;1\n0,25;2\n3o,5;3\n"));
    assertThatThrownBy(() -> model.predict(rows)).hasMessageContaining("'3o,5'");
  }
}
