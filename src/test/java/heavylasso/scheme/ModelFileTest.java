package heavylasso.scheme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import heavylasso.Model;
import heavylasso.Table;
import heavylasso.testing.Slow;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weka.core.SerializationHelper;

/** The file of {@code Model.save}, as a stranger might send it. */
class ModelFileTest {
  private static final Path SAVED = Path.of("src/test/resources/saved");

  // The offsets of the length and of the version.
  private static final int LENGTH = 16;
  private static final int VERSION = 20;

  @TempDir Path folder;

  private static byte[] saved(String scheme) throws IOException {
    return Files.readAllBytes(SAVED.resolve("houses-2-" + scheme + ".portable"));
  }

  private void assertRefused(byte[] bytes, String words) throws IOException {
    Path file = Files.write(folder.resolve("a.model"), bytes);
    assertThatThrownBy(() -> Model.load(file))
        .isInstanceOf(IOException.class)
        .hasMessageStartingWith(file + ": ")
        .hasMessageContaining(words);
  }

  /** The expected predictions were made by the release that saved these models through Weka. */
  @ParameterizedTest
  @ValueSource(strings = {"HeavyLasso", "HeavySplines", "HeavyBayes"})
  void formatTwoOpensWhole(String scheme) throws Exception {
    Model model = Model.load(SAVED.resolve("houses-2-" + scheme + ".portable"));
    double[] prices = model.predict(Table.read(Path.of("src/package/examples/houses.csv")));
    assertThat(SAVED.resolve("houses-2-" + scheme + ".txt"))
        .content(StandardCharsets.UTF_8)
        .contains("\n" + prices[0] + " [", "\n" + prices[220] + " [");
    // SavedModelTest holds the text of Weka's file against that of the release.
    assertThat(model)
        .hasToString(
            SerializationHelper.read(SAVED.resolve("houses-2-" + scheme + ".model").toString())
                .toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"HeavyLasso", "HeavySplines", "HeavyBayes"})
  void formatThreeOpensWhole(String scheme) throws IOException {
    Model model = Model.load(SAVED.resolve("sales-3-" + scheme + ".portable"));
    double[] sales = model.predict(Table.read(SAVED.resolve("sales.csv")));
    assertThat(SAVED.resolve("sales-3-" + scheme + ".txt"))
        .content(StandardCharsets.UTF_8)
        .contains(
            model.toString().replace("Family:        student (a measurement)\n", ""),
            "\n" + sales[0] + " [",
            "\n" + sales[60] + " [");
  }

  @Test
  void eachFaultHasItsMessage() throws IOException {
    byte[] good = saved("HeavyLasso");
    for (int length : new int[] {0, 5, LENGTH, VERSION + 2, good.length / 2, good.length - 1}) {
      assertRefused(Arrays.copyOf(good, length), "truncated");
    }
    assertRefused(Arrays.copyOf(good, good.length + 1), "after its end");
    assertRefused(
        ByteBuffer.wrap(good.clone()).putInt(VERSION, 5).array(), "format 5 by a newer HeavyLasso");
    assertRefused(
        ByteBuffer.wrap(good.clone()).putInt(LENGTH, Integer.MAX_VALUE).array(),
        "the limit is 64 MB");
    assertRefused(ByteBuffer.wrap(good.clone()).put(900, (byte) ~good[900]).array(), "damaged");
    assertRefused(
        Files.readAllBytes(SAVED.resolve("houses-2-HeavyLasso.model")), "serialised Java object");
    assertRefused(
        "size,price\n1,2\n".getBytes(StandardCharsets.UTF_8), "not a HeavyLasso model file");
  }

  @Test
  void anEndlessStreamIsNotReadThrough() throws IOException {
    int[] served = {0};
    byte[] start =
        ByteBuffer.wrap(Arrays.copyOf(saved("HeavyLasso"), VERSION + 4))
            .putInt(LENGTH, ModelFile.MOST_BYTES + 1)
            .array();
    InputStream endless =
        new InputStream() {
          @Override
          public int read() {
            return served[0] < start.length ? start[served[0]++] & 0xff : served[0]++ & 1;
          }
        };
    assertThatThrownBy(() -> Model.load(endless)).hasMessageContaining("the limit");
    assertThat(served[0]).isEqualTo(start.length);
  }

  /**
   * The checksum is renewed, so that the damage reaches the fields. Whatever opens must then work.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "houses-2-HeavyLasso",
        "houses-2-HeavySplines",
        "houses-2-HeavyBayes",
        "sales-3-HeavyLasso",
        "sales-3-HeavySplines"
      })
  @Slow
  void aForgedFileIsRefusedOrWorks(String scheme) throws IOException {
    byte[] good = Files.readAllBytes(SAVED.resolve(scheme + ".portable"));
    Table houses =
        Table.read(
            scheme.startsWith("houses")
                ? Path.of("src/package/examples/new-houses.csv")
                : SAVED.resolve("new-sales.csv"));
    Random random = new Random(Long.getLong("fuzz.seed", 1));
    int opened = 0;
    int runs = Integer.getInteger("fuzz.runs", 3000);
    for (int run = 0; run < runs; run++) {
      byte[] bytes = forged(good, random);
      String which = scheme + ", run " + run;
      Model model;
      try {
        model = Model.load(new ByteArrayInputStream(bytes));
      } catch (IOException refused) {
        assertThat(refused.getMessage()).as(which).matches(".*(damaged|Update the).*\\.");
        continue;
      }
      boolean draws = ++opened % 300 == 0;
      Throwable failure =
          catchThrowable(
              () -> {
                model.save(OutputStream.nullOutputStream());
                model.importances();
                model.coefficients();
                model.predict(houses);
                model.intervals(houses, 0.9);
                model.remarks(houses);
                model.explain(houses).toString();
                if (draws) {
                  model.report();
                }
              });
      // A forged name or type is one that the table lacks, and a forged number may be one that
      // cannot be drawn.
      if (failure != null
          && !((failure instanceof IllegalArgumentException || failure instanceof IOException)
              && String.valueOf(failure.getMessage())
                  .matches("(?s).*(lacks|must hold|damaged|new-houses|no date near).*\\."))) {
        throw new AssertionError(which, failure);
      }
    }
    assertThat(opened).isBetween(runs / 10, runs - runs / 10);
  }

  private static byte[] forged(byte[] good, Random random) {
    ByteBuffer bytes = ByteBuffer.wrap(good.clone());
    int end = good.length - Integer.BYTES;
    for (int change = random.nextInt(3); change >= 0; change--) {
      int at = VERSION + random.nextInt(random.nextBoolean() ? 1500 : end - VERSION - Double.BYTES);
      switch (random.nextInt(4)) {
        case 0 ->
            bytes.putInt(
                at,
                new int[] {-1, 0, 1, 7, Integer.MAX_VALUE, Integer.MIN_VALUE}[random.nextInt(6)]);
        case 1 ->
            bytes.putDouble(
                at,
                new double[] {Double.NaN, Double.POSITIVE_INFINITY, -1e308, 0}[random.nextInt(4)]);
        default -> bytes.put(at, (byte) random.nextInt(256));
      }
    }
    CRC32 crc = new CRC32();
    crc.update(bytes.array(), VERSION, end - VERSION);
    return bytes.putInt(end, (int) crc.getValue()).array();
  }
}
