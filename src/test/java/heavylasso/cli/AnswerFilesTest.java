package heavylasso.cli;

import static heavylasso.testing.Shop.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import heavylasso.study.support.Schemes;
import heavylasso.study.support.Tables;
import heavylasso.testing.Console;
import heavylasso.testing.EveryKind;
import heavylasso.testing.Shop;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weka.core.Attribute;
import weka.core.Instances;

/** The ids, and the files that a user hands on. */
class AnswerFilesTest {
  @TempDir Path folder;
  private Path shop;
  private Path out;
  private Path model;

  @BeforeEach
  void writeTheTable() throws IOException {
    shop = Shop.write(folder);
    out = folder.resolve("out.csv");
    model = folder.resolve("shop.model");
  }

  private Console train(String scheme, Object... more) {
    return Console.scheme(
        scheme,
        Stream.concat(Stream.of("-t", shop, "-id", "item", "-no-cv"), Arrays.stream(more))
            .toArray());
  }

  private Path fresh(String text) throws IOException {
    return Files.writeString(folder.resolve("new.csv"), text);
  }

  @EveryKind
  void anIdNamesTheRowsAndIsSavedOnlyOnRequest(String scheme) throws IOException {
    assertThat(train(scheme, "-d", model, "-residuals-csv", out).out())
        .containsPattern("Rows to check: +007\\b")
        .containsPattern("\n +007 +99\\d\\d")
        .doesNotContain("row 7");
    assertThat(Shop.read(out).get(6)).containsEntry("item", "007").containsEntry("actual", "9999");
    assertThat(Console.scheme(scheme, "-l", model).out())
        .containsPattern("Rows to check: +row 7\\b");
    assertThat(new String(Files.readAllBytes(model), StandardCharsets.ISO_8859_1))
        .doesNotContain("007", "\0" + "0\0" + "0\0" + "7");

    train(scheme, "-d", model, "-keep-rows");
    assertThat(Console.scheme(scheme, "-l", model).out()).containsPattern("Rows to check: +007\\b");
  }

  @EveryKind
  void anIdIsNoPredictorEvenIfItIsTheClassItself(String scheme) {
    Instances data = Tables.mixed(1);
    Instances leaky = Tables.with(data, new Attribute("key"), i -> data.get(i).classValue());

    assertThat(Schemes.predictions(Schemes.trained(scheme + " -id KEY", leaky), leaky))
        .containsExactly(Schemes.predictions(Schemes.trained(scheme, data), data), within(1e-9));
  }

  @Test
  void aStreamedFitHasIdsAndPredictionsToo() throws IOException {
    assertThat(train("HeavyLasso", "-stream", "-T", shop, "-predictions-csv", out).out())
        .containsPattern("Rows to check: +007\\b");
    assertThat(Shop.read(out))
        .hasSize(200)
        .element(6)
        .satisfies(
            line -> assertThat(line).containsEntry("item", "007").containsEntry("actual", "9999"));
  }

  @EveryKind
  void predictionsHaveIntervalsRemarksAndReasons(String scheme) throws IOException {
    train(scheme, "-d", model);
    Path rows =
        fresh(
            "colour,size,idle,item\n"
                + "red,3,0.5,=1+1\n"
                + "pink,2,0.5,\"a,b\"\n"
                + "blue,500,0.5,0012\n"
                + ",,,\u0141\n");
    Console scored =
        Console.scheme(scheme, "-l", model, "-T", rows, "-predictions-csv", out, "-explain");
    List<Map<String, String>> lines = Shop.read(out);

    assertThat(scored.out()).doesNotContain("=== Predictions");
    assertThat(out)
        .content(StandardCharsets.UTF_8)
        .startsWith("\ufeffitem,predicted,lower,upper,remark,");
    assertThat(lines)
        .extracting(line -> line.get("item"))
        .containsExactly("'=1+1", "a,b", "0012", "\u0141");
    assertThat(lines)
        .extracting(line -> line.get("remark").replaceAll(" \\(.*|; no value for idle", ""))
        .containsExactly(
            "",
            "unseen label 'pink' in colour",
            "far outside the training data in size",
            "no value for size; no value for colour");
    assertThat(number(lines.get(0), "predicted")).isCloseTo(60, within(2.0));
    assertThat(number(lines.get(0), "upper") - number(lines.get(0), "lower")).isBetween(3.0, 8.0);
    lines.forEach(AnswerFilesTest::requirePartsToAddUp);
  }

  private static void requirePartsToAddUp(Map<String, String> line) {
    double sum =
        line.keySet().stream()
            .dropWhile(name -> !name.equals("baseline"))
            .mapToDouble(name -> number(line, name))
            .sum();
    double own =
        line.containsKey("log(predicted)")
            ? Math.exp(sum)
            : line.containsKey("sqrt(predicted)") ? sum * sum : sum;
    assertThat(own).isCloseTo(number(line, "predicted"), withinPercentage(1e-7));
  }

  @Test
  void theLevelSetsTheCoverageAndEveryDigitIsKept() throws Exception {
    train(
        "HeavyLasso",
        "-T",
        shop,
        "-predictions-csv",
        out,
        "-level",
        "50%",
        "-coefficients-csv",
        folder.resolve("c.csv"));
    List<Map<String, String>> lines = Shop.read(out);
    Map<String, Double> slopes =
        Shop.read(folder.resolve("c.csv")).stream()
            .collect(
                Collectors.toMap(line -> line.get("term"), line -> number(line, "coefficient")));
    Map<String, String> first = Shop.read(shop).get(0);

    assertThat(out)
        .content()
        .startsWith("item,actual,predicted,lower,upper,remark\r\n001,")
        .doesNotContain("\"");
    assertThat(
            lines.stream()
                .filter(
                    line ->
                        number(line, "lower") < number(line, "actual")
                            && number(line, "actual") < number(line, "upper"))
                .count())
        .isBetween(92L, 110L);
    assertThat(number(lines.get(0), "predicted"))
        .isCloseTo(
            slopes.get("(intercept)")
                + slopes.get("size") * number(first, "size")
                + slopes.getOrDefault("idle", 0.0) * number(first, "idle")
                + slopes.getOrDefault("colour=" + first.get("colour"), 0.0),
            within(1e-12));
  }

  @Test
  void anInteractionIsSplitEquallyOnTheTransformedScale() throws IOException {
    Instances data =
        Tables.uniform(600, 2, x -> Math.exp(3 * Math.rint(x[0]) * Math.rint(x[1])), 0.01, 1);
    Path table =
        Files.writeString(
            folder.resolve("t.arff"),
            Tables.mapped(Tables.mapped(data, 0, Math::rint), 1, Math::rint).toString());
    Console.scheme(
        "HeavySplines",
        "-t",
        table,
        "-transform",
        "log",
        "-T",
        fresh("x1,x2\n1,1\n"),
        "-predictions-csv",
        out,
        "-explain");
    Map<String, String> line = Shop.read(out).get(0);

    // A quarter of the rows have both, so the baseline is 0.75, and each adds half of the rest.
    assertThat(Stream.of("baseline", "x1", "x2").mapToDouble(name -> number(line, name)).toArray())
        .containsExactly(new double[] {0.75, 1.125, 1.125}, within(0.12));
    requirePartsToAddUp(line);
  }

  @ParameterizedTest
  @CsvSource({
    "HeavyLasso,-fit-all-rows,''",
    "HeavyLasso,-confidence,p_value",
    "HeavyBayes,-fit-all-rows,probability"
  })
  void coefficientsHaveWhatTheSchemeKnows(String scheme, String option, String certainty)
      throws IOException {
    train(scheme, option, "-coefficients-csv", out);
    Map<String, String> size = Shop.read(out).get(0);

    assertThat(size).containsEntry("term", "size");
    assertThat(number(size, "coefficient")).isCloseTo(10, within(0.3));
    // The sizes spread evenly over 4, plus noise of 0.2.
    assertThat(number(size, "standardised_effect"))
        .isCloseTo(10 * Math.hypot(4 / Math.sqrt(12), 0.2), within(0.5));
    if (certainty.isEmpty()) {
      assertThat(size).containsOnlyKeys("term", "coefficient", "standardised_effect");
    } else {
      assertThat(10.0).isBetween(number(size, "lower"), number(size, "upper"));
      assertThat(number(size, certainty))
          .isCloseTo(certainty.equals("p_value") ? 0 : 1, within(1e-6));
    }
  }

  @Test
  void soDoThoseOfSplines() throws IOException {
    train("HeavySplines", "-transform", "none", "-coefficients-csv", out);
    Map<String, String> size = Shop.read(out).get(0);

    assertThat(size.get("term")).startsWith("clip(size");
    assertThat(number(size, "coefficient")).isCloseTo(10, within(0.3));
    assertThat(number(size, "standardised_effect")).isCloseTo(11.7, within(0.5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-predictions-csv OUT|with -T",
        "-explain|-predictions-csv",
        "-report -explain|needs a file",
        "-coefficients-csv OUT -level 1|-level must be",
        "-c item|is the class"
      })
  void aContradictionWritesNothing(String options, String message) {
    assertThat(
            train("HeavyLasso", (Object[]) options.replace("OUT", out.toString()).split(" ")).err())
        .contains(message);
    assertThat(out).doesNotExist();
  }

  @Test
  void aBadRowLeavesTheOldPredictions() throws IOException {
    Files.writeString(out, "old");

    assertThat(
            train(
                    "HeavyLasso",
                    "-T",
                    fresh("size,colour,idle\n1,red,0\nInf,red,0\n"),
                    "-predictions-csv",
                    out)
                .err())
        .contains("infinite");
    assertThat(out).hasContent("old");
  }

  @Test
  void theReferenceLabelIsNamedBesideTheIntervals() throws IOException {
    train("HeavyLasso", "-confidence", "-coefficients-csv", out);

    assertThat(Shop.read(out))
        .filteredOn(line -> line.get("remark").contains("reference"))
        .extracting(line -> line.get("term"))
        .containsExactly("colour=blue");
  }

  @Test
  void aShortModelNeedsOnlyItsOwnColumns() throws IOException {
    Console.scheme(
        "HeavySplines",
        "-t",
        "src/package/examples/houses.csv",
        "-id",
        "house",
        "-no-cv",
        "-max-terms",
        1,
        "-d",
        model);

    assertThat(
            Console.scheme(
                    "HeavySplines",
                    "-l",
                    model,
                    "-T",
                    fresh("house,area\n,100\n"),
                    "-predictions-csv",
                    out)
                .err())
        .contains("only shapes the intervals");
    assertThat(Shop.read(out).get(0)).containsEntry("house", "row 1");
  }
}
