package heavylasso.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import heavylasso.study.support.Tables;
import heavylasso.testing.Console;
import heavylasso.testing.EveryKind;
import heavylasso.weka.LassoScheme;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import weka.classifiers.Evaluation;
import weka.classifiers.functions.HeavyLasso;
import weka.core.Instances;
import weka.core.SerializationHelper;
import weka.filters.supervised.instance.HeavyLassoOutliers;

/** The schemes' command line, run in this JVM, which a failure therefore must not close. */
class CommandLineTest {
  @TempDir Path folder;
  private Path arff;
  private Path csv;
  private Path model;

  @BeforeEach
  void writeData() throws IOException {
    String text = Tables.mixed(1).toString();
    arff = Files.writeString(folder.resolve("data.arff"), text);
    csv =
        Files.writeString(
            folder.resolve("DATA.CSV"),
            "size,colour,shape,idle,day,y" + text.substring(text.indexOf("@data") + 5));
    model = folder.resolve("saved.model");
  }

  private static String untimed(String output) {
    return output.replaceAll("[\\d.]+ seconds|Timestamp.*", "").replaceAll("\\s+", " ").strip();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "-nu 3 -x 4 -s 9",
        "-no-cv -k",
        "-o -v",
        "-split-percentage 70",
        "-split-percentage 50 -preserve-order -output-models-for-training-splits",
        "-x 2 -output-models-for-training-splits",
        "-T DATA",
        "-T DATA -p 1-2",
        "-p 0",
        "-no-cv -p 0",
        "-c first",
        "-toggle Coverage",
        "-z Model",
        "-T DATA -classifications weka.classifiers.evaluation.output.prediction.CSV"
      })
  void printsWhatWekasOwnEvaluationPrints(String options) throws Exception {
    String[] arguments = ("-t DATA " + options).strip().split(" ");
    Arrays.setAll(arguments, k -> arguments[k].equals("DATA") ? arff.toString() : arguments[k]);

    // We add a section on new rows, and our Java wrapper passes string attributes on.
    assertThat(
            untimed(
                Console.heavyLasso((Object[]) arguments)
                    .out()
                    .replaceFirst("(?s)=== On the new rows ===.*?holds\\.", "")))
        .isEqualTo(
            untimed(Evaluation.evaluateModel(new HeavyLasso(), arguments.clone()))
                .replace("i.attribute(j).isNominal()", "!i.attribute(j).isNumeric()"));
  }

  @Test
  void csvGivesTheResultOfArffAndTheClassMayBeNamed() {
    Console fromCsv = Console.heavyLasso("-t", csv, "-c", "size", "-o");

    assertThat(fromCsv.err()).isEmpty();
    assertThat(untimed(fromCsv.out()))
        .contains("Cross-validation")
        .isEqualTo(untimed(Console.heavyLasso("-t", arff, "-c", 1, "-o").out()));
    assertThat(Console.heavyLasso("-t", csv, "-c", "price").err())
        .contains("'price' is no column", "'size'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ";y"})
  void scoringMatchesColumnsByNameAndLabelsByText(String classColumn) throws Exception {
    Console.heavyLasso("-t", arff, "-d", model, "-no-cv", "-selection", "ebic");
    Path fresh =
        Files.writeString(
            folder.resolve("new.csv"),
            "shape;note;colour;size"
                + classColumn
                + "\nround;03/04/2025;red;0,5\nsquare;;pink;-1\n");

    Console scored = Console.heavyLasso("-l", model, "-T", fresh, "-o");

    double[] predictions =
        Pattern.compile("\\d +\\? +(\\S+)")
            .matcher(scored.out())
            .results()
            .mapToDouble(found -> Double.parseDouble(found.group(1)))
            .toArray();
    assertThat(predictions).hasSize(2);
    assertThat(predictions[0]).isCloseTo(2 * 0.5 - 3 + 1.5, within(0.3));
    assertThat(scored.err()).contains("1 unseen label in 'colour'");
    Files.writeString(fresh, "shape,colour\nround,red\n");
    assertThat(Console.heavyLasso("-l", model, "-T", fresh).err()).contains("lacks 'size'");
  }

  @Test
  void aFailureIsOneLineAndKeepsTheOldModelFile() throws IOException {
    Files.writeString(model, "precious");
    for (List<Object> wrong :
        List.<List<Object>>of(
            List.of("-c", "colour"),
            List.of("-nu", "x"),
            List.of("-bogus"),
            List.of("-x", "1"),
            List.of("-T", "absent.csv"))) {
      Console failed =
          Console.heavyLasso(
              Stream.concat(Stream.of("-t", csv, "-d", model), wrong.stream()).toArray());

      assertThat(failed.err()).startsWith("HeavyLasso: ").hasLineCount(1);
      assertThat(failed.out()).isEmpty();
      assertThat(model).hasContent("precious");
    }
    assertThat(Console.heavyLasso("-t", csv, "-d", csv).err()).contains("overwrite the data");
    Console.heavyLasso("-t", csv, "-d", model, "-no-cv");
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("data.arff", "DATA.CSV", "saved.model");
  }

  @Test
  void fewerRowsThanFoldsStillEvaluates() throws IOException {
    Console result = Console.heavyLasso("-t", Files.writeString(csv, "x,y\n1,2\n2,4.5\n3,6\n"));

    assertThat(result.out()).contains("Cross-validation");
    assertThat(result.err()).contains("3 folds");
  }

  @Test
  void writtenFilesKeepNamesAsTextAndAgreeWithTheModel() throws Exception {
    Instances data = Tables.mixed(1);
    data.renameAttribute(0, "=1+1 <script>\"x\"</script>\n*/");
    data.get(4).setClassValue(100);
    Files.writeString(arff, data.toString());
    Path report = folder.resolve("report.html");
    Path path = folder.resolve("path.csv");
    Path rows = folder.resolve("rows.csv");

    Console.heavyLasso(
        "-t", arff, "-d", model, "-report", report, "-path-csv", path, "-residuals-csv", rows);

    assertThat(report)
        .content()
        .contains("&lt;script&gt;", "<td>row 5<", "of 120 rows")
        .doesNotContain("<script", "http");
    assertThat(Files.readString(report).split("<svg class=.wide")).hasSize(6);
    assertThat(path)
        .content()
        .startsWith(
            "lambda,chosen,terms,sigma,nu,criterion,criterion_se,intercept,\"'=1+1 <script>\"\"x");
    LassoScheme saved = (LassoScheme) SerializationHelper.read(model.toString());
    assertThat(path)
        .content()
        .containsOnlyOnce(saved.getMeasure("measureLambda") + ",1,")
        .contains(saved.intercept() + "," + saved.coefficients()[0]);
    double[] fifth =
        Arrays.stream(Files.readAllLines(rows).get(5).split(","))
            .mapToDouble(Double::parseDouble)
            .toArray();
    double fitted = saved.classifyInstance(data.get(4));
    assertThat(fifth).containsExactly(new double[] {5, 100, fitted, 100 - fitted, 0}, within(1e-5));
    String[] first = Files.readAllLines(rows).get(1).split(",");
    double spread = saved.getMeasure("measureNu") * Math.pow(saved.getMeasure("measureSigma"), 2);
    double residual = data.get(0).classValue() - saved.classifyInstance(data.get(0));
    assertThat(Double.parseDouble(first[4]))
        .isCloseTo(spread / (spread + residual * residual), within(1e-5));
  }

  @EveryKind
  void theShortHelpFitsAScreenWithExamplesFirst(String scheme) {
    assertThat(Console.scheme(scheme, "-h").out().lines().toList())
        .hasSizeLessThanOrEqualTo(70)
        .startsWith("Examples:")
        .anyMatch(line -> line.contains("." + scheme + " -t my.csv"))
        .anyMatch(line -> line.contains("-max-terms"))
        .endsWith("-help-all lists every option.");
  }

  @Test
  void theLongHelpListsEveryKindOfOption() {
    assertThat(Console.heavyLasso("-help-all").out())
        .contains(
            "-t <name", "-nu <number|auto>", "-report <file.html>", "-decimal-mark", "-explain");
  }

  @ParameterizedTest
  @CsvSource({
    "-lamda 1,-lambda",
    "--lambda 1,-lambda",
    "-maxterms 3,-max-terms",
    "-repot a.html,-report",
    "-nocv,-no-cv",
    "-c x11x,x11",
    "-id X2O,x2"
  })
  void aMistypedNameGetsTheNearest(String typed, String meant) {
    assertThat(
            Console.heavyLasso(
                    (Object[]) ("-t src/package/examples/example.arff " + typed).split(" "))
                .err())
        .contains("Did you mean '" + meant + "'?")
        .hasLineCount(1);
  }

  @Test
  void soDoesAnOptionOfTheFilter() {
    assertThat(Console.tool(new HeavyLassoOutliers(), "-cutof", 3).err())
        .contains("Did you mean '-cutoff'?");
  }
}
