package heavylasso.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import heavylasso.Lasso;
import heavylasso.LassoSettings;
import heavylasso.Model;
import heavylasso.Splines;
import heavylasso.Table;
import heavylasso.testing.Console;
import heavylasso.testing.Reports;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.apache.commons.statistics.distribution.TDistribution;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The scored sheet, the totals and the verdict, on the command line and from Java. */
class HandoverCommandsTest {
  private static final Path EXAMPLES = Path.of("src/package/examples");

  @TempDir Path folder;
  private Path training;

  /** The class is 100 + 10 size, and 20 more in the north, with a noise of 5. */
  private Path table(String name, int rows, int seed, double moreSize, DoubleUnaryOperator change)
      throws IOException {
    Random random = new Random(seed);
    return Files.write(
        folder.resolve(name),
        Stream.concat(
                Stream.of("region,size,idle,y"),
                IntStream.range(0, rows)
                    .mapToObj(
                        i -> {
                          double size = moreSize + random.nextDouble(10);
                          return (i % 2 == 0 ? "north," : "south,")
                              + size
                              + ","
                              + random.nextGaussian()
                              + ","
                              + change.applyAsDouble(
                                  100
                                      + 10 * size
                                      + (i % 2 == 0 ? 20 : 0)
                                      + 5 * random.nextGaussian());
                        }))
            .toList());
  }

  @BeforeEach
  void write() throws IOException {
    training = table("training.csv", 400, 1, 0, y -> y);
  }

  private Console run(String scheme, Object... options) {
    return Console.scheme(
        scheme, Stream.concat(Stream.of("-t", training, "-v"), Stream.of(options)).toArray());
  }

  private static String part(Path workbook, String name) throws IOException {
    try (ZipFile zip = new ZipFile(workbook.toFile())) {
      return new String(
          zip.getInputStream(zip.getEntry(name)).readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  private Path dressed() throws IOException {
    return Files.writeString(
        folder.resolve("new.csv"),
        """
        code,day,note,size,region,idle,paid,predicted
        007,31.01.2025,=1+1,1.50,north,0,12.5,old
        012,01.02.2025,"a, <b>",NA, South,0,-3,old
        """);
  }

  @Test
  void theRowsKeepTheirOwnColumns() throws IOException {
    Path scored = folder.resolve("scored.csv");
    Path streamed = folder.resolve("streamed.csv");
    Path fromJava = folder.resolve("java.csv");
    Path model = folder.resolve("m.model");
    run("HeavyLasso", "-T", dressed(), "-scored", scored, "-d", model);
    Console.heavyLasso("-l", model, "-T", dressed(), "-stream", "-scored", streamed);
    Lasso.fit(Table.read(training), "y", LassoSettings.defaults())
        .writeScored(Table.read(dressed()), fromJava);

    assertThat(Files.readAllLines(scored))
        .satisfiesExactly(
            line ->
                assertThat(line)
                    .isEqualTo(
                        "code,day,note,size,region,idle,paid,predicted,predicted"
                            + " (2),lower,upper,remark"),
            line ->
                assertThat(line)
                    .matches("007,31.01.2025,'?\"?'=1\\+1\"?,1.50,north,0,12.5,old,13[456]\\..*"),
            line ->
                assertThat(line)
                    .startsWith("012,01.02.2025,\"a, <b>\",\"NA\",South,0,-3,old,")
                    .endsWith("no value for size"));
    assertThat(List.of(streamed, fromJava))
        .allSatisfy(file -> assertThat(file).hasSameTextualContentAs(scored));
  }

  @Test
  void aWorkbookHasTypedCellsAndNoFormula() throws IOException {
    Path scored = folder.resolve("scored.xlsx");
    run("HeavySplines", "-T", dressed(), "-scored", scored, "-explain");
    Table read = Table.read(scored);

    // Excel counts 31 January 2025 as its day 45688.
    assertThat(part(scored, "xl/worksheets/sheet1.xml"))
        .contains("state=\"frozen\"", "<v>45688", "<v>1.5</v>", "<v>12.5</v>", "<v>-3")
        .doesNotContain("<f>");
    assertThat(part(scored, "xl/styles.xml")).contains("yyyy-mm-dd", "#,##0.0");
    assertThat(read.texts("code")).containsExactly("007", "012");
    assertThat(read.texts("note")).containsExactly("=1+1", "a, <b>");
    assertThat(read.columnNames())
        .endsWith("baseline", "size (contribution)", "region (contribution)");
  }

  @Test
  void aLineOfTotalsInTheFileIsInNoTotal() throws IOException {
    Path rows =
        Files.writeString(
            folder.resolve("new.csv"),
            "region,size,idle,y\n"
                + "north,1,0,130\n"
                + "south,2,0,120\n"
                + "North,3,0,150\n"
                + "south,4,0,141\n"
                + "Total,10,0,541\n");
    Path totals = folder.resolve("totals.csv");
    run("HeavyLasso", "-T", rows, "-totals", totals, "-by", "region");
    Table read = Table.read(totals);

    assertThat(read.columnNames())
        .containsExactly("region", "rows", "actual", "predicted", "lower", "upper");
    assertThat(read.numbers("actual")).containsExactly(280, 261);
    assertThat(read.numbers("predicted")).containsExactly(new double[] {280, 260}, within(3.0));
    // Two rows with a noise of 5 each.
    assertThat(read.numbers("upper")[0] - read.numbers("lower")[0])
        .isCloseTo(2 * 1.96 * 5 * Math.sqrt(2), within(3.5));
  }

  @Test
  void aForecastAddsUpBySeries() throws IOException {
    Path totals = folder.resolve("totals.xlsx");
    Path scored = folder.resolve("scored.csv");
    Console.scheme(
        "HeavySplines",
        "-t",
        EXAMPLES.resolve("sales.csv"),
        "-forecast",
        12,
        "-scored",
        scored,
        "-totals",
        totals,
        "-by",
        "shop");
    Model model =
        Splines.fit(Table.read(EXAMPLES.resolve("sales.csv")), "sales", LassoSettings.defaults());
    Table rows = Table.read(scored);
    double leeds =
        IntStream.range(0, 36)
            .filter(i -> rows.texts("shop").get(i).equals("Leeds"))
            .mapToDouble(i -> rows.numbers("predicted")[i])
            .sum();

    assertThat(rows.columnNames())
        .containsExactly("day", "shop", "predicted", "lower", "upper", "remark");
    assertThat(Table.read(totals).numbers("predicted")[0]).isCloseTo(leeds, within(0.01 * leeds));
    assertThat(model.totals(model.forecast(12), 0.95, "shop").numbers("upper"))
        .containsExactly(Table.read(totals).numbers("upper"), within(1e-6));
  }

  /** The mean of a lognormal class is its median times exp(sigma^2 / 2). */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aTotalAddsMeansButNoTypos(boolean typos) throws IOException {
    Random random = new Random(1);
    double[] x = random.doubles(3000).toArray();
    Table table =
        Table.builder()
            .numbers("x", x)
            .numbers(
                "y",
                IntStream.range(0, x.length)
                    .mapToDouble(
                        i ->
                            (typos && i % 100 == 0 ? 1e5 : 1)
                                * Math.exp(2 * x[i] + 0.7 * random.nextGaussian()))
                    .toArray())
            .build();
    double truth = Arrays.stream(x).map(own -> Math.exp(2 * own + 0.49 / 2)).sum();

    assertThat(
            Splines.fit(table, "y", LassoSettings.defaults())
                .totals(table, 0.95)
                .numbers("predicted")[0])
        .isCloseTo(truth, within(0.05 * truth));
  }

  @ParameterizedTest
  @CsvSource({
    "HeavyLasso, 200, 1, still holds",
    "HeavySplines, 200, 1, still holds",
    "HeavyBayes, 200, 1.2, has changed.*too low",
    "HeavySplines, 200, 0.95, has changed.*too high",
    "HeavyLasso, 8, 1, too few",
    "HeavyLasso, 8, 2, has changed"
  })
  void theTextAndTheReportGiveAVerdict(String scheme, int rows, double factor, String verdict)
      throws IOException {
    Path report = folder.resolve("report.html");
    String text =
        run(scheme, "-T", table("new.csv", rows, 2, 0, y -> factor * y), "-report", report).out();

    assertThat(text.replaceAll("\\s+", " "))
        .containsPattern(
            "Error: .*stated.* Bias: .* Coverage: .* Moved: no.* Verdict: [^.]*" + verdict);
    assertThat(Reports.text(report))
        .containsSubsequence(
            "What is predicted",
            "How well",
            "% of a usual value",
            "What matters",
            "What to check",
            "Verdict",
            "On the new rows",
            "<details>")
        .containsPattern("<dt>Verdict</dt>\\s<dd>[^.]*" + verdict);
  }

  @ParameterizedTest
  @ValueSource(strings = {"HeavyLasso", "HeavySplines"})
  void aFewTyposAreNoChangeButAColumnThatMovesIsNamed(String scheme) throws IOException {
    int[] count = {0};
    String text =
        run(scheme, "-T", table("new.csv", 200, 2, 2, y -> count[0]++ % 70 == 0 ? 100 * y : y))
            .out();

    assertThat(text.replaceAll("\\s+", " "))
        .containsPattern(
            "Moved: the values of 'size' raise the predictions by about (1\\d|2[0-4])\\. Verdict:"
                + " the model still holds");
  }

  @Test
  void labelsThatHaveTurnedAreAChange() throws IOException {
    Path customers = EXAMPLES.resolve("customers.csv");
    Model model = Splines.fit(Table.read(customers), "left", LassoSettings.defaults());
    int[] count = {0};
    Path turned =
        Files.write(
            folder.resolve("turned.csv"),
            Files.readAllLines(customers).stream()
                .map(line -> count[0]++ % 5 == 1 ? line.replaceFirst(",no$", ",yes") : line)
                .toList());

    assertThat(model.verdict(Table.read(customers)).get("Verdict")).contains("still holds");
    assertThat(model.verdict(Table.read(turned)).get("Verdict")).contains("has changed");
  }

  @Test
  void largeNumbersHaveSeparatorsButCodesDoNot() throws IOException {
    Path codes =
        Files.writeString(
            folder.resolve("codes.csv"),
            Files.readString(table("large.csv", 400, 1, 0, y -> 10_000 * y))
                .replace("north", "zip 90210"));
    String page = Splines.fit(Table.read(codes), "y", LassoSettings.defaults()).report();

    assertThat(page.substring(0, page.indexOf("<details>")))
        .containsPattern("off by 3\\d,\\d{3},")
        .contains("zip 90210")
        .doesNotContain("90,210");
  }

  @ParameterizedTest
  @CsvSource({
    "-scored @/s.xlsx, needs rows to predict",
    "-T @/training.csv -by region, Add that option",
    "-T @/training.csv -totals @/t.csv -by regoin, 'region'",
    "-T @/training.csv -scored @/s.xls, may end in .xlsx",
    "-T @/training.csv -scored @/training.csv, would overwrite",
    "-export @/m.txt, '.xlsx, .sql, .py or .java'",
    "-T @/training.csv -scored @/a.csv -totals @/a.csv, a file of its own",
    "-unpenalized 0, -unpenalized '0' is no column"
  })
  void aMistakeNamesItsCureAndWritesNothing(String options, String cure) {
    assertThat(
            run(
                    "HeavyLasso",
                    Stream.of(options.split(" "))
                        .map(word -> word.replace("@", folder.toString()))
                        .toArray())
                .err())
        .contains(cure);
    assertThat(folder.toFile().list()).containsExactly("training.csv");
  }

  /** States that smoke more tax more, though within a state a tax of 1 takes 2 off. */
  @Test
  void groupsKeepTheirOwnEffectsOnRequest() throws IOException {
    Random random = new Random(1);
    Path panel =
        Files.write(
            folder.resolve("panel.csv"),
            Stream.concat(
                    Stream.of("state,tax,idle,y"),
                    IntStream.range(0, 400)
                        .mapToObj(
                            i -> {
                              double tax = i % 20 + random.nextGaussian();
                              return i % 20
                                  + ","
                                  + tax
                                  + ","
                                  + random.nextGaussian()
                                  + ","
                                  + (5 * (i % 20) - 2 * tax + random.nextGaussian());
                            }))
                .toList());
    Path file = folder.resolve("c.csv");
    Path report = folder.resolve("report.html");
    String text =
        Console.heavyLasso(
                "-t",
                panel,
                "-no-cv",
                "-group-by",
                "state",
                "-unpenalized",
                "state,tax",
                "-confidence",
                "-coefficients-csv",
                file,
                "-report",
                report)
            .out();
    Table terms = Table.read(file);
    int tax = terms.texts("term").indexOf("tax");
    int idle = terms.texts("term").indexOf("idle");

    assertThat(terms.numbers("debiased")[tax]).isCloseTo(-2, within(0.15));
    assertThat(terms.numbers("std_error")[tax]).isCloseTo(1 / Math.sqrt(380), within(0.02));
    // Twenty groups leave 19 degrees of freedom.
    assertThat(terms.numbers("p_unadjusted")[idle])
        .isCloseTo(
            2
                * TDistribution.of(19)
                    .survivalProbability(
                        Math.abs(
                            terms.numbers("debiased")[idle] / terms.numbers("std_error")[idle])),
            within(1e-9));
    assertThat(text).contains("Holm's p", "effect on the typical value", "-nu inf");
    assertThat(Reports.text(report))
        .contains("How sure each slope is", "<th>Std. error</th>", "aria-label=\"Intervals\"");
  }
}
