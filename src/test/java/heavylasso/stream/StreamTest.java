package heavylasso.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import heavylasso.study.support.CsvFile;
import heavylasso.study.support.LongTables;
import heavylasso.study.support.Processes;
import heavylasso.study.support.Schemes;
import heavylasso.study.support.Tables;
import heavylasso.testing.Console;
import heavylasso.testing.Objective;
import heavylasso.testing.Slow;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import weka.classifiers.functions.HeavyLasso;
import weka.core.Instances;
import weka.core.SerializationHelper;

/** {@code -stream} on the command line. */
class StreamTest {
  @TempDir Path folder;

  /** Labels with a majority, gaps, an identifier, a missing class and one typo. */
  private static List<String> messyRows(int count) {
    Random random = new Random(1);
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int town = Math.max(0, random.nextInt(6) - 3);
      int garden = random.nextInt(2);
      double size = random.nextInt(1000) / 8.0;
      double price = i == 77 ? 1e6 : size + 10 * town - 5 * garden + random.nextGaussian();
      lines.add(
          String.join(
              ",",
              "r" + i,
              i % 70 == 0 ? "?" : List.of("York", "Leeds", "Hull").get(town),
              garden == 0 ? "no" : "yes",
              i % 50 == 0 ? "?" : "" + size,
              i == 5 ? "?" : "" + price));
    }
    return lines;
  }

  private Path write(String name, List<String> rows) throws IOException {
    String head =
        name.contains(".csv")
            ? "id,town,garden,size,price\n"
            : """
            @relation r
            @attribute id string
            @attribute town {Hull,Leeds,York}
            @attribute garden {no,yes}
            @attribute size numeric
            @attribute price numeric
            @data
            """;
    OutputStream file = Files.newOutputStream(folder.resolve(name));
    try (OutputStream out = name.endsWith(".gz") ? new GZIPOutputStream(file) : file) {
      out.write((head + String.join("\n", rows)).getBytes(StandardCharsets.UTF_8));
    }
    return folder.resolve(name);
  }

  private HeavyLasso trained(Path file, String... options) throws Exception {
    Path saved = folder.resolve("saved.model");
    Files.deleteIfExists(saved);
    Console run =
        Console.heavyLasso(
            Stream.concat(Stream.of("-t", file, "-no-cv", "-d", saved), Stream.of(options))
                .toArray());
    assertThat(saved).as(run.err()).exists();
    return (HeavyLasso) SerializationHelper.read(saved.toString());
  }

  private static List<String> facts(HeavyLasso model) {
    return model
        .toString()
        .lines()
        .filter(
            line -> line.matches("(Note: (Filled|Left|1 row)|Set aside|Down-weighted| +row 78).*"))
        .map(line -> line.replaceAll("(row 78).*", "$1"))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"t.csv,30000", "t.csv.gz,300", "t.arff,300", "t.arff.gz,30000"})
  void itFitsWhatMemoryWould(String name, int count) throws Exception {
    List<String> rows = messyRows(count);
    if (name.contains(".arff")) {
      IntStream.range(0, count).forEach(i -> rows.set(i, rows.get(i) + ",{" + i % 3 + "}"));
    }
    Path file = write(name, rows);
    HeavyLasso streamed = trained(file, "-stream");
    HeavyLasso held = trained(file);
    assertThat(streamed.coefficients()).containsExactly(held.coefficients(), within(0.01));
    assertThat(streamed.intercept()).isCloseTo(held.intercept(), within(0.2));
    assertThat(facts(streamed)).isEqualTo(facts(held)).hasSizeGreaterThan(5);
  }

  @Test
  void neitherTheOrderOfTheRowsNorTheSlotsMatter() throws Exception {
    List<String> rows = messyRows(30_000);
    double[] expected = trained(write("a.csv", rows), "-stream").coefficients();
    rows.sort(Comparator.comparing(row -> row.substring(row.indexOf(','))));
    assertThat(trained(write("b.csv", rows), "-stream", "-num-slots", "2").coefficients())
        .containsExactly(expected, within(1e-4));
  }

  @Test
  void aGivenLambdaIsMetOnAllRows() throws Exception {
    Instances data = Tables.generated("-n 30000 -p 10 -sparsity 4 -rho 0.5 -noise t3");
    try (CsvFile csv = new CsvFile(data)) {
      HeavyLasso model = trained(Path.of(csv.name()), "-stream", "-lambda", "0.3", "-fit-all-rows");
      assertThat(model.getMeasure("measureLambda")).isCloseTo(0.3, within(1e-12));
      assertThat(Objective.violation(model, data, (j, size, lambda) -> lambda)).isLessThan(1e-4);
      // With sigma and nu given too, there is one objective, and one answer.
      String exact = "-lambda 0.3 -scale 2 -nu 3";
      assertThat(trained(Path.of(csv.name()), (exact + " -stream").split(" ")).coefficients())
          .containsExactly(Schemes.fit(exact, data).coefficients(), within(1e-3));
    }
  }

  @Test
  @Slow
  void aFileOfSeveralHeapsIsFittedAndScoredDespiteAWrongFirstTwentieth() throws Exception {
    String saved = folder.resolve("saved.model").toString();
    try (CsvFile csv = new CsvFile(20, LongTables.rows(500_000, 20, 1))) {
      String scheme = HeavyLasso.class.getName();
      assertThat(Processes.java("-Xmx40m", scheme, "-t", csv.name(), "-no-cv").err())
          .contains("-stream");
      String out =
          Processes.java("-Xmx40m", scheme, "-t", csv.name(), "-stream", "-v", "-d", saved)
              .requireSuccess();
      assertThat(out)
          .contains("=== Error on held-out rows ===")
          .containsPattern("Total Number of Instances +(49|50)\\d{3}\\b");
      HeavyLasso model = (HeavyLasso) SerializationHelper.read(saved);
      assertThat(LongTables.worstError(model.coefficients(), model.intercept())).isLessThan(0.01);
      String scored =
          Processes.java("-Xmx40m", scheme, "-l", saved, "-T", csv.name(), "-stream", "-p", "0")
              .requireSuccess();
      assertThat(scored.strip().lines().reduce((line, next) -> next).orElseThrow().strip())
          .startsWith("500000 ");
    }
  }

  @ParameterizedTest
  @CsvSource({"t.csv,-o", "t.csv,-p 1-2", "t.arff.gz,-o", "t.arff,-p 1-2"})
  void scoringPrintsWhatMemoryWould(String name, String options) throws Exception {
    List<String> rows = messyRows(3000);
    trained(write("train.csv", rows.stream().filter(row -> !row.contains("Hull")).toList()));
    List<Object> command =
        new ArrayList<>(List.of("-l", folder.resolve("saved.model"), "-T", write(name, rows)));
    command.addAll(List.of(options.split(" ")));
    Console held = Console.heavyLasso(command.toArray());
    command.add("-stream");
    Console streamed = Console.heavyLasso(command.toArray());
    assertThat(streamed.out().replaceAll("Time taken.*", ""))
        .isEqualTo(held.out().replaceAll("Time taken.*", ""))
        .contains("on test data");
    assertThat(streamed.err()).isEqualTo(held.err()).contains("unseen labels in 'town'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-selection cv",
        "-penalty mcp",
        "-relax 0.5",
        "-full-path",
        "-resist-leverage",
        "-confidence",
        "-x 5",
        "-k",
        "-residuals-csv r.csv"
      })
  void anOptionThatNeedsTheRowsIsRefusedBeforeAnyReading(String option) throws Exception {
    Path unreadable = Files.write(folder.resolve("zeros.csv"), new byte[100]);
    Console run =
        Console.heavyLasso(
            Stream.concat(Stream.of("-t", unreadable, "-stream"), Stream.of(option.split(" ")))
                .toArray());
    assertThat(run.err())
        .startsWith("HeavyLasso: " + option.split(" ")[0])
        .contains("needs all rows in memory");
  }

  @Test
  void tooManyColumnsAreRefusedBeforeTheRowsAreRead() throws Exception {
    String row = "1,".repeat(30_000) + "1\n";
    Path file = Files.writeString(folder.resolve("wide.csv"), row.repeat(10) + "\"never closed");
    assertThat(Console.heavyLasso("-t", file, "-stream").err()).contains("30000 columns", "-Xmx");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "t.csv|a,York,no,1,2,3|line 30002",
        "t.csv|a,York,no,Inf,2|'size' is infinite in row 30001",
        "t.csv|a,York,no,1,1..2|'1..2' on line 30002",
        "t.arff|a,Paris,no,1,2|line 30008"
      })
  @Slow
  void aBadLineLeavesNoSpillAndTheOldModel(String name, String line, String message)
      throws Exception {
    List<String> rows = messyRows(30_000);
    rows.add(line);
    Path model = Files.writeString(folder.resolve("old.model"), "old");
    Path spills = Files.createDirectory(folder.resolve("spills"));
    Processes.Result run =
        Processes.java(
            "-Djava.io.tmpdir=" + spills,
            HeavyLasso.class.getName(),
            "-t",
            write(name, rows).toString(),
            "-stream",
            "-d",
            model.toString());
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains(message);
    assertThat(spills).isEmptyDirectory();
    assertThat(model).hasContent("old");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aFullDiskIsNamedAndLeavesNothing() throws Exception {
    Path spills = Files.createDirectory(folder.resolve("spills"));
    Processes.Result run =
        Processes.run(
            List.of(
                "bash",
                "-c",
                "ulimit -f 500; exec \"$@\"",
                "bash",
                Processes.JAVA,
                "-Djava.io.tmpdir=" + spills,
                "-cp",
                System.getProperty("java.class.path"),
                HeavyLasso.class.getName(),
                "-t",
                write("t.csv", messyRows(30_000)).toString(),
                "-stream",
                "-d",
                spills + "/new.model"));
    assertThat(run.err())
        .contains("cannot keep its copy of the rows in " + spills, "Free some space");
    assertThat(spills).isEmptyDirectory();
  }

  @Test
  void theBarShowsThePassAndTheShareRead() {
    ByteArrayOutputStream shown = new ByteArrayOutputStream();
    try (ProgressBar bar =
        new ProgressBar(new PrintStream(shown, true, StandardCharsets.UTF_8), false, 0)) {
      bar.startPass(1);
      bar.startPass(10);
      bar.advance(5);
    }
    assertThat(shown.toString(StandardCharsets.UTF_8).strip())
        .isEqualTo("Pass 2 [" + "#".repeat(15) + "-".repeat(15) + "]  50%");
  }
}
