package heavylasso.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import heavylasso.study.support.CsvFile;
import heavylasso.study.support.DataFiles;
import heavylasso.study.support.LongTables;
import heavylasso.study.support.Processes;
import heavylasso.study.support.Schemes;
import heavylasso.study.support.Shops;
import heavylasso.study.support.Tables;
import heavylasso.testing.Console;
import heavylasso.testing.Slow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import weka.classifiers.functions.HeavySplines;
import weka.core.Instances;
import weka.core.SerializationHelper;

/** HeavySplines under {@code -stream}. */
class SplineStreamTest {
  @TempDir Path folder;

  private HeavySplines trained(Path file, String options) throws Exception {
    Path saved = folder.resolve("saved.model");
    Files.deleteIfExists(saved);
    Console run =
        Console.scheme(
            "HeavySplines",
            Stream.concat(
                    Stream.of("-t", file, "-no-cv", "-v", "-d", saved),
                    Stream.of(options.split(" ")))
                .toArray());
    assertThat(saved).as(run.err()).exists();
    return (HeavySplines) SerializationHelper.read(saved.toString());
  }

  private Path shops(long from, long to, int shops) throws IOException {
    return Shops.write(folder.resolve("from" + from + ".csv"), from, to, shops);
  }

  private static String text(HeavySplines model) {
    return model.toString().replaceAll("\\s+", " ");
  }

  @Test
  void aShortTableGetsTheModelThatMemoryGives() throws Exception {
    Path file = shops(1, 3000, 40);
    Files.writeString(
        file,
        Files.readString(file).replaceFirst("(?m)(,[^,]*\\d)$", ",").replaceFirst("\\s+$", "e6"));
    Instances rows = DataFiles.csv(shops(5000, 5200, 40));
    HeavySplines streamed = trained(file, "-stream");
    HeavySplines held = trained(file, "");

    assertThat(Schemes.predictions(streamed, rows))
        .containsExactly(Schemes.predictions(held, rows), within(1e-9));
    assertThat(text(streamed)).isEqualTo(text(held)).contains("row 2999", "Left out 1 row");
  }

  @Test
  @Slow
  void everyLabelGetsItsEffectAndTheErrorsAreTrue() throws Exception {
    int shops = 10_000;
    Path report = folder.resolve("report.html");
    HeavySplines model =
        trained(shops(0, 100_000, shops), "-stream -num-slots 2 -report " + report);
    Instances rows = DataFiles.csv(shops(200_000, 205_000, shops));
    double[] predictions = Schemes.predictions(model, rows);

    // Ten rows a shop leave sqrt(1 / 9) = 0.33 of the noise, where the sample's two would leave
    // 0.9.
    assertThat(Shops.error(predictions, 200_000, shops)).isLessThan(0.4);
    int gala = Math.floorMod(-200_000, Shops.GALA_STRIDE);
    assertThat(predictions[gala]).isCloseTo(Shops.row(200_000L + gala, shops).truth(), within(2.0));
    assertThat(
            rows.stream()
                    .filter(
                        row -> {
                          double[] bounds = model.predictIntervals(row, 0.9)[0];
                          return bounds[0] <= row.classValue() && row.classValue() <= bounds[1];
                        })
                    .count()
                / 5000.0)
        .isBetween(0.88, 0.92);
    assertThat(text(model)).contains("fitted to all 100000 rows", "more on Sundays");
    assertThat(report).content().contains("fitted to all 100000 rows");
  }

  @Test
  @Slow
  void aLongFileFitsASmallHeapDespiteAWrongFirstTwentieth() throws Exception {
    String saved = folder.resolve("saved.model").toString();
    try (CsvFile csv =
        new CsvFile(
            20,
            LongStream.range(0, 200_000)
                .mapToObj(index -> LongTables.curvedRow(index, 10_000, 20, 3)))) {
      Processes.java(
              "-Xmx110m",
              HeavySplines.class.getName(),
              "-t",
              csv.name(),
              "-stream",
              "-no-cv",
              "-v",
              "-d",
              saved)
          .requireSuccess();
    }
    HeavySplines model = (HeavySplines) SerializationHelper.read(saved);

    assertThat(LongTables.errorOverNoise(model, 20)).isLessThan(1.01);
    assertThat(text(model)).contains("10000 rows were set aside");
  }

  @Test
  void allRowsKeepAConstraintAndAShortModel() throws Exception {
    try (CsvFile csv =
        new CsvFile(
            4,
            LongStream.range(0, 30_000).mapToObj(index -> LongTables.curvedRow(index, 0, 4, 1)))) {
      HeavySplines model = trained(Path.of(csv.name()), "-stream -increasing x1,x3 -max-terms 12");

      assertThat(model.getMeasure("measureNumTerms")).isLessThanOrEqualTo(12);
      assertThat(
              Schemes.predictions(
                  model, Tables.of(101, k -> new double[] {k / 100.0, 0.9, k / 100.0, 0.5, 0})))
          .isSorted();
    }
  }

  @Test
  void aClassValueThatTheSampleLacksStillCounts() throws Exception {
    try (CsvFile csv =
        new CsvFile(
            1,
            LongStream.range(0, 400_000)
                .mapToObj(i -> new double[] {i % 7, i == 5 || i == 6 ? 1 : 0}))) {
      HeavySplines model = trained(Path.of(csv.name()), "-stream");

      assertThat(text(model))
          .contains("binomial (1 or 0)")
          .doesNotContain("set aside", "class is constant");
    }
  }

  @Test
  void splitsByGroupAreRefusedBeforeAnyReading() throws Exception {
    Path unreadable = Files.write(folder.resolve("zeros.csv"), new byte[100]);

    assertThat(
            Console.scheme("HeavySplines", "-t", unreadable, "-stream", "-group-by", "shop").err())
        .contains("-group-by needs all rows in memory");
  }
}
