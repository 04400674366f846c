package heavylasso.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import heavylasso.Table;
import heavylasso.testing.Console;
import heavylasso.testing.Shop;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The list of the cells to check, in memory and by passes. */
class ChecksFileTest {
  @TempDir Path folder;

  /** The price is 60 + 2 area - age. Row 41's area and row 8's price have two zeros too many. */
  private Path houses(int rows) throws IOException {
    Random random = new Random(1);
    List<String> lines = new ArrayList<>(List.of("area,age,price"));
    for (int i = 1; i <= rows; i++) {
      int area = random.nextInt(40, 221);
      int age = random.nextInt(81);
      lines.add(
          switch (i) {
            case 8 -> "100,20,24000";
            case 20 -> ",20,470";
            case 41 -> "15000,30,330";
            default ->
                area
                    + ","
                    + age
                    + ","
                    + Math.round(60 + 2 * area - age + 5 * random.nextGaussian());
          });
    }
    return Files.write(folder.resolve("houses.csv"), lines);
  }

  @ParameterizedTest
  @CsvSource({
    "HeavyLasso,-v,400",
    "HeavySplines,-v,400",
    "HeavyBayes,-v,400",
    "HuberLasso,-v,400",
    "HeavyLasso,-stream,60000",
    "HeavySplines,-stream,60000"
  })
  void bothTyposAreListedAndARowWithAGapIsNot(String scheme, String option, int rows)
      throws IOException {
    Path checks = folder.resolve("checks.csv");
    Path report = folder.resolve("report.html");
    Path model = folder.resolve("houses.model");
    Path predictions = folder.resolve("predictions.csv");
    String text =
        Console.scheme(
                scheme,
                "-t",
                houses(rows),
                "-no-cv",
                option,
                "-checks-csv",
                checks,
                "-report",
                report,
                "-d",
                model)
            .out();

    assertThat(Files.readAllLines(checks).get(0)).endsWith("row,attribute,value,expected,reason");
    assertThat(Shop.read(checks))
        .satisfiesExactly(
            price -> {
              assertThat(price)
                  .containsEntry("row", "8")
                  .containsEntry("attribute", "price")
                  .containsEntry("value", "24000");
              assertThat(Double.parseDouble(price.get("expected"))).isCloseTo(240, within(3.0));
            },
            area -> {
              assertThat(area)
                  .containsEntry("row", "41")
                  .containsEntry("attribute", "area")
                  .containsEntry("value", "15000");
              assertThat(Double.parseDouble(area.get("expected"))).isCloseTo(150, within(8.0));
            });
    assertThat(text).contains("row 8 (price)", "row 41 (area)");
    assertThat(report).content().contains("taken for a gap");

    Path fresh = Files.writeString(folder.resolve("new.csv"), "area,age\n200,10\n20000,10\n,10\n");
    Console.scheme(scheme, "-l", model, "-T", fresh, "-predictions-csv", predictions);
    double[] predicted = Table.read(predictions).numbers("predicted");
    assertThat(predicted[0]).isCloseTo(450, within(3.0));
    assertThat(predicted[1]).isEqualTo(predicted[2]);
  }
}
