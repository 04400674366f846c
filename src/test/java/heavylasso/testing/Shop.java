package heavylasso.testing;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;

/**
 * A table of 200 items whose price is 50 + 10 size - 20 [colour is red] + normal noise with a
 * deviation of 1. The ids rise with the price, and item 007 has a typo.
 */
public final class Shop {
  private Shop() {}

  public static Path write(Path folder) throws IOException {
    Random random = new Random(3);
    List<String> lines = new ArrayList<>(List.of("item,size,colour,idle,price"));
    for (int i = 1; i <= 200; i++) {
      double size = i / 50.0 + 0.2 * random.nextGaussian();
      String colour = List.of("red", "blue", "blue", "green").get(random.nextInt(4));
      double price = 50 + 10 * size - (colour.equals("red") ? 20 : 0) + random.nextGaussian();
      lines.add(
          String.format(
              Locale.ROOT,
              "%03d,%s,%s,%s,%s",
              i,
              size,
              colour,
              random.nextDouble(),
              i == 7 ? 9999 : price));
    }
    return Files.write(folder.resolve("shop.csv"), lines);
  }

  /** The lines of a CSV file, each by the names of its header. */
  public static List<Map<String, String>> read(Path file) throws IOException {
    try (CsvReader<NamedCsvRecord> csv =
        CsvReader.builder().detectBomHeader(true).ofNamedCsvRecord(file)) {
      return csv.stream().map(NamedCsvRecord::getFieldsAsMap).toList();
    }
  }

  public static double number(Map<String, String> line, String column) {
    return Double.parseDouble(line.get(column));
  }
}
