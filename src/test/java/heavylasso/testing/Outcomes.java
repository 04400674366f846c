package heavylasso.testing;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;

/**
 * Generated tables of two labels, counts and amounts. The class is y, and the truth is its mean.
 */
public final class Outcomes {
  private static final double[] OF_PLAN = {1.3, 0, -1.2};
  private static final double[] OF_ZONE = {1.9, 1, 0.75, 0.5};

  /** What a training row's class is written as, given its number. */
  @FunctionalInterface
  public interface Slip {
    Slip NONE = (row, value) -> value;

    double of(int row, double value);
  }

  private Outcomes() {}

  /** Whether a customer leaves: as 0 and 1, or as "no" and "yes". */
  public static Traps leaving(Random random, int rows, boolean inWords, Slip slip) {
    return Traps.of(
        rows,
        1000,
        i -> {
          double months = 1 + random.nextInt(60);
          int plan = random.nextInt(3);
          double chance = 1 / (1 + Math.exp(0.14 * months - 3.1 - OF_PLAN[plan]));
          double left = random.nextDouble() < chance ? 1 : 0;
          double written = i < rows ? slip.of(i, left) : left;
          Traps.Row row =
              Traps.row(
                  chance,
                  written,
                  "",
                  "months",
                  months,
                  "plan",
                  List.of("basic", "plus", "full").get(plan));
          row.cells().put("y", inWords ? written == 1 ? "yes" : "no" : (Object) written);
          return row;
        });
  }

  /**
   * The sum of a policy's claims over its years. Their number is negative binomial, and the part is
   * the zone.
   */
  public static Traps claims(
      Random random, int rows, DoubleSupplier size, double meanSize, Slip slip) {
    return Traps.of(
        rows,
        2000,
        i -> {
          double age = 18 + random.nextInt(62);
          int zone = random.nextInt(4);
          double years = 0.05 + 1.95 * random.nextDouble();
          double mean = 0.35 * years * OF_ZONE[zone] * (1 + 1.8 * Math.exp((18 - age) / 10));
          double own = mean * (random.nextExponential() + random.nextExponential()) / 2;
          double sum = DoubleStream.generate(size).limit(poisson(random, own)).sum();
          String name = "ABCD".substring(zone, zone + 1);
          return Traps.row(
              mean * meanSize,
              i < rows ? slip.of(i, sum) : sum,
              name,
              "age",
              age,
              "zone",
              name,
              "years",
              years);
        });
  }

  public static Traps counts(Random random, int rows, Slip slip) {
    return claims(random, rows, () -> 1, 1, slip);
  }

  /** Each claim is log-normal, with this deviation of its logarithm. */
  public static Traps costs(Random random, int rows, double spread, Slip slip) {
    return claims(
        random,
        rows,
        () -> 900 * Math.exp(spread * random.nextGaussian() - spread * spread / 2),
        900,
        slip);
  }

  /** One shop in a hundred lies in the part "mall", and has sixty times the complaints. */
  public static Traps smallGroup(Random random) {
    return Traps.of(
        2000,
        2000,
        i -> {
          String place = i % 100 == 0 ? "mall" : random.nextBoolean() ? "town" : "village";
          double size = random.nextDouble();
          double mean = (0.4 + size) * (place.equals("mall") ? 60 : 1);
          return Traps.row(mean, poisson(random, mean), place, "size", size, "place", place);
        });
  }

  /** The arrivals of a Poisson process. */
  public static int poisson(Random random, double mean) {
    int count = 0;
    for (double time = random.nextExponential(); time < mean; time += random.nextExponential()) {
      count++;
    }
    return count;
  }
}
