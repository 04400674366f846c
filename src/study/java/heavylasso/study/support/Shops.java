package heavylasso.study.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * A long table of sales with labels, dates and gaps, made row by row. Its noise is standard normal.
 */
public final class Shops {
  /** One in so many rows is a gala, which adds {@link #GALA}. */
  public static final int GALA_STRIDE = 10_007;

  public static final double GALA = 200;

  private static final LocalDate START = LocalDate.of(2022, 1, 3);

  private Shops() {}

  /**
   * One row.
   *
   * @param size NaN for a gap
   * @param truth the sales without their noise
   */
  public record Sale(
      String shop, String kind, LocalDate day, double size, double truth, double sales) {
    public String line() {
      return String.join(
          ",", shop, kind, day.toString(), Double.isNaN(size) ? "" : "" + size, "" + (float) sales);
    }
  }

  public static Sale row(long index, int shops) {
    SplittableRandom random = new SplittableRandom(new SplittableRandom(index).nextLong());
    int shop = random.nextInt(shops);
    int day = random.nextInt(700);
    double size = random.nextInt(50) == 0 ? Double.NaN : random.nextInt(1000) / 1000.0;
    boolean gala = index % GALA_STRIDE == 0;
    double truth =
        2 * new SplittableRandom(-1L - shop).nextGaussian()
            + (day % 7 == 6 ? 3 : 0)
            + (Double.isNaN(size) ? 5 : 4 * Math.sin(6 * size))
            + (gala ? GALA : 0);
    return new Sale(
        "s" + shop,
        gala ? "gala" : index % 2 == 0 ? "plain" : "bulk",
        START.plusDays(day),
        size,
        truth,
        truth + random.nextGaussian());
  }

  /** The rows from one index up to another, as a CSV file. */
  public static Path write(Path file, long from, long to, int shops) throws IOException {
    Stream<String> lines =
        Stream.concat(
            Stream.of("shop,kind,day,size,sales"),
            LongStream.range(from, to).mapToObj(index -> row(index, shops).line()));
    return Files.write(file, (Iterable<String>) lines::iterator);
  }

  /** The root mean square distance from the truth of predictions for the rows from an index on. */
  public static double error(double[] predictions, long from, int shops) {
    return Math.sqrt(
        IntStream.range(0, predictions.length)
            .mapToDouble(k -> Math.pow(predictions[k] - row(from + k, shops).truth, 2))
            .average()
            .orElseThrow());
  }
}
