package heavylasso.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import heavylasso.testing.Console;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a saved model tells of its training rows, with and without -keep-rows. */
class PrivacyTest {
  @TempDir Path folder;

  private Path table() throws IOException {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("name,x,town,y\n");
    for (int i = 0; i < 60; i++) {
      double x = random.nextGaussian();
      text.append(
          "Person"
              + i
              + ","
              + x
              + ","
              + (i % 2 == 0 ? "York" : "Hull")
              + ","
              + (3 * x + 2 * (i % 2) + random.nextGaussian() / 5 + (i == 6 ? 40 : 0))
              + "\n");
    }
    return Files.writeString(folder.resolve("people.csv"), text);
  }

  /** How many of the rows' fitted values stand in a file, as a float or a double. */
  private static long fitsIn(Path model, Path residuals) throws IOException {
    String bytes = Files.readString(model, StandardCharsets.ISO_8859_1);
    return Files.readAllLines(residuals).stream()
        .skip(1)
        .map(line -> Double.parseDouble(line.split(",")[2]))
        .filter(
            fit ->
                Stream.of(
                        ByteBuffer.allocate(4).putFloat(fit.floatValue()),
                        ByteBuffer.allocate(8).putDouble(fit))
                    .anyMatch(
                        number ->
                            bytes.contains(
                                new String(number.array(), StandardCharsets.ISO_8859_1))))
        .count();
  }

  @ParameterizedTest
  @ValueSource(strings = {"HeavyLasso", "HeavySplines", "HeavyBayes"})
  void rowsAndNamesAreSavedOnlyOnRequest(String scheme) throws IOException {
    Path model = folder.resolve("a.model");
    Path residuals = folder.resolve("rows.csv");
    Path page = folder.resolve("a.html");
    Console trained =
        Console.scheme(
            scheme,
            "-t",
            table(),
            "-no-cv",
            "-v",
            "-d",
            model,
            "-residuals-csv",
            residuals,
            "-report",
            page);
    assertThat(page).content().contains("<td>row 7<").doesNotContain("row 12");
    assertThat(model)
        .content(StandardCharsets.ISO_8859_1)
        .contains("York")
        .doesNotContain("Person");
    // The least and the greatest prediction bound a model of splines.
    assertThat(fitsIn(model, residuals)).isLessThanOrEqualTo(scheme.equals("HeavySplines") ? 2 : 0);
    Console loaded = Console.scheme(scheme, "-l", model, "-report", page);
    assertThat(loaded.out().replaceAll("Time.*", "").strip())
        .contains("row 7")
        .isEqualTo(trained.out().replaceAll("Time.*", "").strip());
    assertThat(page).content().contains("knows them only by number").doesNotContain("row 12");

    Console.scheme(scheme, "-t", table(), "-no-cv", "-d", model, "-keep-rows", "-id", "name");
    assertThat(model).content(StandardCharsets.ISO_8859_1).contains("Person59");
    assertThat(fitsIn(model, residuals)).isEqualTo(60);
  }

  /** The first 200 rows of pay.csv have an address each, and the whole file repeats a few. */
  @ParameterizedTest
  @ValueSource(strings = {"HeavyLasso", "HeavySplines", "HeavyBayes"})
  void whatIsHandedOnHoldsNoAddressOutOfSight(String scheme) throws IOException {
    Path pay = Path.of("src/test/resources/misread/pay.csv");
    Path some = Files.write(folder.resolve("some.csv"), Files.readAllLines(pay).subList(0, 201));
    Path page = folder.resolve("a.html");
    Path model = folder.resolve("a.model");
    Console.scheme(scheme, "-t", some, "-no-cv", "-id", "email", "-report", page);

    assertThat(Files.readString(page).replaceAll("<td>[^<]*</td>", ""))
        .contains("<svg")
        .doesNotContain("@example.org", " title=")
        .containsOnlyOnce("<title");
    String graph = Console.scheme(scheme, "-t", some, "-no-cv", "-id", "email", "-g").out();
    byte[] plotData =
        Base64.getMimeDecoder()
            .decode(graph.split("draws it\\):", -1)[1].strip().split("\\R\\R", -1)[0]);
    assertThat(new String(plotData, StandardCharsets.ISO_8859_1))
        .contains("grade")
        .doesNotContain("@example.org");
    Console.scheme(scheme, "-t", pay, "-no-cv", "-d", model);
    assertThat(model)
        .content(StandardCharsets.ISO_8859_1)
        .contains("grade")
        .doesNotContain("@example.org");
  }

  @Test
  void anIdentifierIsFittedIfItIsCalledNominal() {
    Object[] training = {"-t", "src/test/resources/misread/pay.csv", "-no-cv", "-lambda", "0.0001"};

    assertThat(Console.heavyLasso(training).out()).doesNotContain("email=");
    assertThat(
            Console.heavyLasso(
                    Stream.concat(Stream.of(training), Stream.of("-nominal", "email")).toArray())
                .out())
        .contains("email=");
  }

  @Test
  void namesAreNotSavedEvenIfMostRowsLackOne() throws IOException {
    StringBuilder text = new StringBuilder("contact,x,y\n");
    Random random = new Random(1);
    for (int i = 0; i < 100; i++) {
      text.append(
          (i % 3 == 0 ? i + "@example.org" : "unknown")
              + ","
              + i % 11
              + ","
              + (5 * (i % 11) + random.nextDouble())
              + "\n");
    }
    Path model = folder.resolve("a.model");
    Console.scheme(
        "HeavySplines",
        "-t",
        Files.writeString(folder.resolve("t.csv"), text),
        "-no-cv",
        "-d",
        model);

    assertThat(model)
        .content(StandardCharsets.ISO_8859_1)
        .contains("contact")
        .doesNotContain("@example.org");
  }

  @Test
  void theBinsHaveOneSizeAndCountEveryRowNearItsPlace() {
    List<Density.Point> points =
        IntStream.range(0, 300)
            .mapToObj(i -> new Density.Point(100 + i, i % 2 == 0 ? 1 : -1, 0.5, 1))
            .toList();
    Density density = Density.of(points);
    assertThat(density.cells()).hasSameSizeAs(Density.of(points.subList(0, 1)).cells());
    assertThat(density.points().stream().mapToInt(Density.Point::rows).sum()).isEqualTo(300);
    assertThat(
            density.points().stream().mapToDouble(bin -> bin.rows() * bin.prediction()).sum() / 300)
        .isCloseTo(249.5, within(2.0));
    assertThat(density.points())
        .allSatisfy(bin -> assertThat(Math.abs(bin.error())).isBetween(0.7, 1.4));
  }

  @Test
  void aReplacedFileKeepsItsPermissions() throws IOException {
    assumeTrue(
        folder.getFileSystem().supportedFileAttributeViews().contains("posix"),
        "skipped: no POSIX permissions");
    for (String mode : List.of("rw-------", "rw-rw-r--")) {
      Path model = Files.writeString(folder.resolve(mode), "old");
      Files.setPosixFilePermissions(model, PosixFilePermissions.fromString(mode));
      Console.heavyLasso("-t", table(), "-no-cv", "-d", model);
      assertThat(Files.size(model)).isGreaterThan(1000);
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(model)))
          .isEqualTo(mode);
    }
  }
}
