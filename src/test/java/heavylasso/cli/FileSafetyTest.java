package heavylasso.cli;

import static org.assertj.core.api.Assertions.assertThat;

import heavylasso.Table;
import heavylasso.export.Spreadsheet;
import heavylasso.study.support.DataFiles;
import heavylasso.study.support.Processes;
import heavylasso.study.support.Schemes;
import heavylasso.testing.Console;
import heavylasso.text.Display;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.TimeZone;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weka.classifiers.functions.HeavyLasso;
import weka.core.Instances;
import weka.core.converters.HeavyLassoCSVLoader;
import weka.filters.supervised.instance.HeavyLassoOutliers;

/** No file is lost, damaged or misread. */
class FileSafetyTest {
  private static final Path FILES = Path.of("src/test/resources/files").toAbsolutePath();
  private static final Path LABELS = FILES.resolve("signed-labels.csv");

  @TempDir Path folder;

  /** Runs a class in a shell, in the folder. The line ends the command, and may redirect. */
  private Processes.Result shell(String flags, Class<?> main, String line) throws Exception {
    return Processes.run(
        new ProcessBuilder(
                "bash",
                "-c",
                "\"$0\" -Dweka.packageManager.offline=true -cp \"$1\" "
                    + flags
                    + " "
                    + main.getName()
                    + " "
                    + line,
                Processes.JAVA,
                System.getProperty("java.class.path"))
            .directory(folder.toFile()));
  }

  private Path model(Object... options) {
    Path saved = folder.resolve("m.model");
    Console.heavyLasso(
        Stream.concat(Stream.of(options), Stream.of("-no-cv", "-d", saved)).toArray());
    return saved;
  }

  private List<String> predicted(Path model, Path rows) throws IOException {
    Path out = folder.resolve("out.csv");
    Console run = Console.heavyLasso("-l", model, "-T", rows, "-predictions-csv", out);
    assertThat(run.err()).doesNotContain("unseen").contains("Wrote");
    return Files.readAllLines(out).stream().map(line -> line.split(",", -1)[2]).toList();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aStreamIsAddedToAndAFullOneIsAFailure() throws Exception {
    Path log = Files.writeString(folder.resolve("log"), "kept\n");
    Path third = Files.writeString(folder.resolve("third"), "kept\n");
    shell(
            "",
            HeavyLasso.class,
            "-t - -no-cv -coefficients-csv /dev/stdout -path-csv /dev/fd/3 >> log 3>> third < "
                + LABELS)
        .requireSuccess();
    Processes.Result full =
        shell("", HeavyLasso.class, "-no-cv -t /dev/stdin > /dev/full < " + LABELS);

    assertThat(log).content().startsWith("kept\nterm,").contains("Classifier model");
    assertThat(third).content().startsWith("kept\nlambda,");
    assertThat(full.status()).isEqualTo(1);
    assertThat(full.err()).contains("Standard output could not be written");
  }

  @Test
  void neitherAWorkbookNorAnInputGivenByItsAddressIsReplaced() throws IOException {
    Path book = Files.copy(FILES.resolve("workbook.xlsx"), folder.resolve("book.xlsx"));
    Path table = Files.copy(LABELS, folder.resolve("a table.csv"));

    assertThat(Console.heavyLasso("-t", LABELS, "-coefficients-csv", book).err())
        .contains("names a workbook", ".csv");
    assertThat(Console.heavyLasso("-t", table.toUri(), "-coefficients-csv", table).err())
        .contains("would overwrite");
    assertThat(book).hasSameBinaryContentAs(FILES.resolve("workbook.xlsx"));
    assertThat(table).hasSameBinaryContentAs(LABELS);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void anOutputIsNoInputOrOtherOutputUnderAnyName() throws IOException {
    Path model = model("-t", LABELS);
    byte[] before = Files.readAllBytes(model);
    Path alias = Files.createSymbolicLink(folder.resolve("alias"), model);
    Path dangling = Files.createSymbolicLink(folder.resolve("dangling"), Path.of("new.csv"));

    assertThat(Console.heavyLasso("-l", model, "-T", LABELS, "-predictions-csv", alias).err())
        .contains("would overwrite");
    assertThat(model).hasBinaryContent(before);
    assertThat(
            Console.heavyLasso(
                    "-t",
                    LABELS,
                    "-path-csv",
                    dangling,
                    "-coefficients-csv",
                    folder.resolve("new.csv"))
                .err())
        .contains("both name");
    Console.heavyLasso("-t", LABELS, "-no-cv", "-path-csv", dangling);
    assertThat(dangling).isSymbolicLink();
    assertThat(folder.resolve("new.csv")).content().startsWith("lambda,");
  }

  @Test
  void labelsAreFoundHoweverAFileHasSpeltThem() throws IOException {
    Path filtered = folder.resolve("filtered.csv");
    Console.tool(new HeavyLassoOutliers(), "-i", LABELS, "-o", filtered);
    Path signs = model("-t", LABELS);

    assertThat(filtered).content().contains("'-low");
    assertThat(predicted(signs, filtered)).isEqualTo(predicted(signs, LABELS));
    assertThat(Console.heavyLasso("-l", signs, "-T", FILES.resolve("repeated-name.csv")).err())
        .contains("two columns are named 'a'");
    Path codes = model("-t", FILES.resolve("codes.train.csv"), "-nominal", "store");
    assertThat(predicted(codes, FILES.resolve("codes.csv")))
        .isEqualTo(predicted(codes, FILES.resolve("codes.train.csv")));
  }

  @Test
  void aSparseRowKeepsTheFirstString() {
    assertThat(
            Console.tool(new HeavyLassoOutliers(), "-i", FILES.resolve("sparse-string.arff")).out())
        .contains("{0 r0,1 5.2,");
  }

  private static <T> T under(String locale, String zone, Callable<T> work) {
    Locale ownLocale = Locale.getDefault();
    TimeZone ownZone = TimeZone.getDefault();
    try {
      Locale.setDefault(Locale.forLanguageTag(locale));
      TimeZone.setDefault(TimeZone.getTimeZone(zone));
      return Schemes.unchecked(work);
    } finally {
      Locale.setDefault(ownLocale);
      TimeZone.setDefault(ownZone);
    }
  }

  @Test
  void anArffFileIsScoredAlikeInEveryZone() {
    Path hours = FILES.resolve("hours.arff");
    Path model = under("en", "Asia/Tokyo", () -> model("-t", hours));

    assertThat(under("en", "America/Lima", () -> predicted(model, hours)))
        .isEqualTo(under("en", "Asia/Tokyo", () -> predicted(model, hours)));
  }

  @ParameterizedTest
  @CsvSource({
    "1,en-US,UTC",
    "2,th-TH-u-nu-thai,Asia/Bangkok",
    "3,ar-SA,Europe/Berlin",
    "4,de-DE,Europe/Berlin",
    "5,ja-JP-u-ca-japanese,America/New_York",
    "6,tr-TR,Australia/Lord_Howe"
  })
  void whatIsWrittenIsReadBackAsItWas(int seed, String locale, String zone) throws IOException {
    Random random = new Random(seed);
    List<String> pieces =
        List.of(
            "-", "+", "=", "@", "'", "\"", ",", ";", "\n", "|", "\\", "%", "#", "{", "a b",
            "\u0141", "\u65e5", "1");
    List<String> labels =
        Stream.generate(
                () ->
                    random
                            .ints(3, 0, pieces.size())
                            .mapToObj(pieces::get)
                            .collect(Collectors.joining())
                            .strip()
                        + "x")
            .distinct()
            .limit(12)
            .toList();
    List<String> times =
        List.of(
            "2024-03-31T02:30:00",
            "2024-03-10T02:30:00",
            "2024-10-27T02:30:00",
            "1900-01-01T00:00:01",
            "2100-02-28T23:59:59");
    List<List<String>> rows =
        IntStream.range(0, 60)
            .mapToObj(
                i ->
                    List.of(
                        labels.get(i % labels.size()),
                        times.get(i % times.size()),
                        Display.exact(
                            random.nextGaussian() * Math.pow(10, random.nextInt(-30, 30)))))
            .toList();
    Path first = folder.resolve("first.csv");
    try (OutputStream out = Files.newOutputStream(first)) {
      Spreadsheet.write(
          out,
          lines ->
              Stream.concat(Stream.of(List.of("=name", "when", "y")), rows.stream())
                  .forEach(lines));
    }
    Path csv = folder.resolve("second.csv");
    Path arff = folder.resolve("second.arff");
    under(
        locale,
        zone,
        () ->
            List.of(
                Console.tool(new HeavyLassoCSVLoader(), first, "-o", csv),
                Console.tool(new HeavyLassoCSVLoader(), first, "-o", arff)));
    Table back = Table.read(csv);
    Instances declared = under("en", zone, () -> DataFiles.arff(arff));

    assertThat(csv).hasSameBinaryContentAs(first);
    assertThat(back.columnNames()).containsExactly("=name", "when", "y");
    for (int i = 0; i < rows.size(); i++) {
      assertThat(List.of(back.texts("=name").get(i), declared.get(i).stringValue(0)))
          .containsOnly(rows.get(i).get(0));
      assertThat(new double[] {back.numbers("y")[i], declared.get(i).value(2)})
          .containsOnly(Double.parseDouble(rows.get(i).get(2)));
    }
    assertThat(arff).content(StandardCharsets.UTF_8).contains(times);
  }

  @ParameterizedTest
  @CsvSource({"out.txt, -no-cv", "out.tsv, -no-cv -stream", "out.dat.gz, -no-cv"})
  void aToolsArffIsReadBackUnderTheNameOfADelimitedFile(String name, String options)
      throws IOException {
    Path table =
        Files.write(
            folder.resolve("in.csv"),
            IntStream.range(0, 40)
                .mapToObj(i -> i == 0 ? "size,price" : i + "," + (3 * i + i % 2))
                .toList());
    Console.tool(new HeavyLassoCSVLoader(), table, "-o", folder.resolve(name));
    Console run =
        Console.heavyLasso(
            Stream.concat(Stream.of("-t", folder.resolve(name)), Stream.of(options.split(" ")))
                .toArray());

    assertThat(run.out()).contains("price =", "* size");
  }

  @Test
  void anOldDateAndAnOffsetAreWrittenAsTheyWereRead() throws IOException {
    String text =
        "old,zoned,y\r\n"
            + "1500-03-01T00:00:00,2024-01-01T08:00:00+02:00,1\r\n"
            + "1582-10-10T00:00:00,2024-07-01T08:00:00+03:00,2\r\n";
    Path out = folder.resolve("out.csv");
    under(
        "en",
        "Europe/Rome",
        () ->
            Console.tool(
                new HeavyLassoCSVLoader(),
                Files.writeString(folder.resolve("in.csv"), text),
                "-o",
                out));

    assertThat(out).hasContent(text);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void anEndlessLineOnAPipeIsRefusedAndTheUsersSerialFilterApplies() throws Exception {
    assertThat(shell("-Xmx64m", HeavyLassoOutliers.class, "< <(yes 1, | tr -d '\\n')").err())
        .contains("which is the limit");
    assertThat(
            shell(
                    "'-Djdk.serialFilter=!weka.classifiers.**'",
                    HeavyLasso.class,
                    "-l " + model("-t", LABELS))
                .err())
        .contains("jdk.serialFilter forbids");
  }
}
