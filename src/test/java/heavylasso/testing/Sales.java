package heavylasso.testing;

import heavylasso.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Generated tables with dates and many labels, whose truth is known. */
public final class Sales {
  public static final LocalDateTime START = LocalDateTime.of(2021, 3, 1, 0, 0);

  private Sales() {}

  /** The times at steps of so many hours from {@link #START}. */
  public static LocalDateTime[] times(int from, int to, int hours) {
    return IntStream.range(from, to)
        .mapToObj(k -> START.plusHours((long) k * hours))
        .toArray(LocalDateTime[]::new);
  }

  /** The columns "time" and "y", which has normal noise. */
  public static Table series(
      LocalDateTime[] times, ToDoubleFunction<LocalDateTime> truth, double noise, long seed) {
    Random random = new Random(seed);
    return Table.builder()
        .dates("time", times)
        .numbers(
            "y",
            Arrays.stream(times)
                .mapToDouble(time -> truth.applyAsDouble(time) + noise * random.nextGaussian())
                .toArray())
        .build();
  }

  /** The mean absolute error of predictions. */
  public static double error(double[] predicted, double[] actual) {
    return IntStream.range(0, actual.length)
        .mapToDouble(i -> Math.abs(predicted[i] - actual[i]))
        .average()
        .orElseThrow();
  }

  /**
   * A CSV file of sales in 40 shops, over ten weeks in which summer time starts. They depend on the
   * hour, on the weekend, on a power of the shop's visitors, and on the price with a slope for each
   * shop. Some cells are gaps.
   *
   * @param offset gives the text that follows a time, such as "+02:00"
   */
  public static Path write(Path file, int rows, long seed, Function<LocalDateTime, String> offset)
      throws IOException {
    Random random = new Random(seed);
    double[] levels = new Random(7).doubles(80, -1, 1).toArray();
    List<String> lines = new ArrayList<>(List.of("time,shop,visitors,price,sales"));
    for (int i = 0; i < rows; i++) {
      LocalDateTime time = START.plusMinutes(20L * random.nextInt(70 * 72));
      int shop = random.nextInt(40);
      long visitors = Math.round(Math.exp(5 + 1.2 * random.nextGaussian())) + 1;
      double price = Math.rint(100 * random.nextDouble()) / 100;
      double log =
          0.5 * Math.log((double) visitors)
              + 0.4 * levels[shop]
              + 0.6 * levels[40 + shop] * (price - 0.5)
              + 0.5 * Math.cos((time.getHour() - 18) * Math.PI / 12)
              - (isWeekend(time) ? 0.6 : 0)
              + 0.05 * random.nextGaussian();
      lines.add(
          String.format(
              Locale.ROOT,
              "%s,%s,%s,%s,%.3f",
              i % 97 == 5 ? "" : time + offset.apply(time),
              i % 89 == 7 ? "" : "shop " + (char) ('z' - shop % 26) + shop,
              i % 83 == 9 ? "" : visitors,
              price,
              Math.exp(log)));
    }
    return Files.write(file, lines);
  }

  public static boolean isWeekend(LocalDateTime time) {
    return time.getDayOfWeek().getValue() > 5;
  }
}
