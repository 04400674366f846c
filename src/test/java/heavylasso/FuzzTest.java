package heavylasso;

import static org.assertj.core.api.Assertions.assertThat;

import heavylasso.cli.CsvInstances;
import heavylasso.csv.ByteSource;
import heavylasso.csv.CsvHints;
import heavylasso.csv.Expectations;
import heavylasso.study.support.Processes;
import heavylasso.testing.Console;
import heavylasso.testing.Slow;
import heavylasso.weka.InstancesTable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import weka.core.Instances;

/** Seeded damage to tables and models. It runs in a JVM of its own, whose heap is small. */
@Slow
class FuzzTest {
  private static final Path RESOURCES = Path.of("src/test/resources");
  private static final String[] PIECES = {
    ",",
    ";",
    "\t",
    "\n",
    "\r",
    "\"",
    "'",
    " ",
    "   ",
    "1",
    "0",
    "234",
    ".",
    "-",
    "/",
    "e",
    "%",
    "(",
    ")",
    "$",
    "NA",
    "\"NA\"",
    "sep=",
    "2025",
    "Apr",
    ":",
    "T",
    "x",
    "\u00a0",
    "\0",
    "Inf",
    "1e999",
    "\ufeff",
    "#",
    "\n# ",
    "\\",
    "\\\"",
    "<",
    ">",
    " kg",
    "m2",
    "*",
    "\uff17",
    ":59",
    " PM",
    "h",
    "/40",
    "\nTotal,",
    "USD "
  };

  @Test
  void damagedTablesGiveATableOrAMessage() throws Exception {
    Processes.java("-Xmx48m", FuzzTest.class.getName(), "tables").requireSuccess();
  }

  @Test
  void damagedModelsGiveAModelOrAMessage() throws Exception {
    Processes.java("-Xmx48m", FuzzTest.class.getName(), "models").requireSuccess();
  }

  public static void main(String[] arguments) throws IOException {
    Random random = new Random(arguments.length > 1 ? Long.parseLong(arguments[1]) : 1);
    if (arguments[0].equals("tables")) {
      tables(random);
    } else {
      models(random);
    }
  }

  private static List<Path> files(String folder, String names) throws IOException {
    try (Stream<Path> files = Files.list(RESOURCES.resolve(folder))) {
      return files.filter(file -> file.getFileName().toString().matches(names)).sorted().toList();
    }
  }

  private static void tables(Random random) throws IOException {
    int tables = 0;
    for (Path sheet : files("sheets", "(?!.*clean).*")) {
      List<String> lines = Files.readAllLines(sheet);
      Expectations scoring =
          Expectations.after(
              new InstancesTable(
                  read(
                      Files.readString(sheet),
                      CsvHints.of("", "", "comma", ""),
                      Expectations.none())));
      for (int run = 0; run < 900; run++) {
        StringBuilder text =
            new StringBuilder(
                run % 3 == 0
                    ? ""
                    : String.join("\n", lines.subList(0, Math.min(lines.size(), 2 + run % 13))));
        random
            .ints(1 + random.nextInt(run % 3 == 0 ? 30 : 4), 0, PIECES.length)
            .forEach(k -> text.insert(random.nextInt(text.length() + 1), PIECES[k]));
        CsvHints hints = run % 7 == 0 ? CsvHints.NONE.withTypes("2", "1") : CsvHints.NONE;
        try {
          assertThat(
                  read(text.toString(), hints, run % 5 == 0 ? scoring : Expectations.none())
                      .toString())
              .contains("@relation");
          tables++;
        } catch (IOException refused) {
          assertThat(refused)
              .as(text.toString())
              .hasMessageStartingWith("t.csv: ")
              .hasMessageEndingWith(".");
        } catch (RuntimeException crash) {
          throw new AssertionError(text.toString(), crash);
        }
      }
    }
    assertThat(tables).isGreaterThan(10_000);
  }

  private static Instances read(String text, CsvHints hints, Expectations expected)
      throws IOException {
    return CsvInstances.read(
            "t.csv", ByteSource.of(text.getBytes(StandardCharsets.UTF_8)), hints, expected)
        .data();
  }

  private static void models(Random random) throws IOException {
    Path file = Files.createTempFile("fuzz", ".model");
    file.toFile().deleteOnExit();
    int opened = 0;
    for (Path saved : files("saved", "format-\\d-Heavy.*")) {
      byte[] good = Files.readAllBytes(saved);
      String scheme = saved.getFileName().toString().replaceAll("format-\\d-|\\.model", "");
      for (int run = 0; run < 1200; run++) {
        byte[] bytes =
            Arrays.copyOf(good, run % 4 == 0 ? 1 + random.nextInt(good.length) : good.length);
        for (int change = run % 4; change > 0; change--) {
          // The frame of the stream, and the model's first fields, decide the most.
          bytes[random.nextInt(run % 3 == 0 ? 1500 : bytes.length)] =
              (byte) (random.nextBoolean() ? random.nextInt(256) : 127);
        }
        Files.write(file, run % 2 == 1 ? withChecksum(bytes, good) : bytes);
        Console result = Console.scheme(scheme, "-l", file);
        opened += result.err().isEmpty() ? 1 : 0;
        assertThat(result.err())
            .as(saved + ", run " + run)
            .matches("|" + scheme + ": .*(damaged|Update|update|Run that scheme).*\\.\\R");
      }
    }
    assertThat(opened).isGreaterThan(100);
  }

  /** Renews the checksum of the model's own bytes, so that the damage reaches their reader. */
  private static byte[] withChecksum(byte[] bytes, byte[] good) {
    // In Java's stream format, the array of bytes follows its class, whose description ends so.
    String text = new String(good, StandardCharsets.ISO_8859_1);
    int start = text.indexOf("xp", text.indexOf("[B")) + 2 + Integer.BYTES;
    int length = ByteBuffer.wrap(good).getInt(start - Integer.BYTES) - Integer.BYTES;
    CRC32 crc = new CRC32();
    crc.update(bytes, start, length);
    return ByteBuffer.wrap(bytes).putInt(start + length, (int) crc.getValue()).array();
  }
}
