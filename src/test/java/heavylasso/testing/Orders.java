package heavylasso.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/**
 * A CSV file of 400 orders with labels, gaps and dates. The price is 100 + 20 size + 30 [town is
 * York] + 0.1 a day + normal noise with a deviation of 1.
 */
public final class Orders {
  private Orders() {}

  public static Path write(Path folder) throws IOException {
    Random random = new Random(5);
    List<String> lines = new ArrayList<>(List.of("order,size,town,day,idle,price"));
    for (int i = 1; i <= 400; i++) {
      double size = random.nextInt(1000) / 100.0;
      String town =
          List.of("York", "Hull", "Leeds", "").get(random.nextInt(40) == 0 ? 3 : random.nextInt(3));
      int day = random.nextInt(700);
      double price =
          100 + 20 * size + (town.equals("York") ? 30 : 0) + 0.1 * day + random.nextGaussian();
      lines.add(
          String.format(
              Locale.ROOT,
              "%03d,%s,%s,%s,%s,%s",
              i,
              i % 50 == 0 ? "" : size,
              town,
              LocalDate.of(2023, 1, 1).plusDays(day),
              random.nextInt(9),
              i == 7 ? 99999 : price));
    }
    return Files.write(folder.resolve("orders.csv"), lines);
  }
}
