package heavylasso.testing;

import static heavylasso.testing.Traps.row;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** Generated tables with wrong cells, and with right ones that look wrong. The class is y. */
public final class Mistakes {
  private static final int TEST_ROWS = 1000;

  private Mistakes() {}

  /** Changes a cell of one training row. */
  @FunctionalInterface
  public interface Slip {
    Slip NONE = (row, town, value) -> value;

    double of(int row, int town, double value);

    static Slip in(IntPredicate rows, DoubleUnaryOperator change) {
      return (row, town, value) -> rows.test(row) ? change.applyAsDouble(value) : value;
    }
  }

  /** The price is 60 + 2 area - age + 20 town + N(0, 10^2). Each town is a part. */
  public static Traps houses(Random random, int rows, Slip ofArea, Slip ofPrice) {
    return Traps.of(
        rows,
        TEST_ROWS,
        i -> {
          double area = random.nextInt(40, 221);
          int age = random.nextInt(81);
          int town = random.nextInt(5);
          double truth = 60 + 2 * area - age + 20 * town;
          double price = truth + 10 * random.nextGaussian();
          return row(
              truth,
              i < rows ? ofPrice.of(i, town, price) : price,
              town == 3 ? "third" : "",
              "area",
              i < rows ? ofArea.of(i, town, area) : area,
              "age",
              age,
              "town",
              "t" + town);
        });
  }

  /**
   * The turnover is a function of the staff. A few firms are huge: as the end of a log-normal tail,
   * or else as four of the training rows that stand alone.
   */
  public static Traps firms(
      Random random, boolean alone, DoubleUnaryOperator effect, Slip ofStaff) {
    return Traps.of(
        400,
        TEST_ROWS,
        i -> {
          double staff =
              Math.ceil(
                  alone
                      ? random.nextDouble(10, 100)
                          + (i % 100 == 50 ? random.nextDouble(2000, 4000) : 0)
                      : Math.exp(4 + 1.3 * random.nextGaussian()));
          int sector = random.nextInt(3);
          double truth = effect.applyAsDouble(staff) + 200 * sector;
          return row(
              truth,
              truth + 100 * random.nextGaussian(),
              staff > 1000 ? "large" : "",
              "staff",
              i < 400 ? ofStaff.of(i, sector, staff) : staff,
              "rooms",
              Math.ceil(staff / 4 * random.nextDouble(0.7, 1.3)),
              "sector",
              "s" + sector);
        });
  }

  /** Ten visits of each of 60 patients, who have no id. The part "known" has further visits. */
  public static Traps casesWithoutId(Random random) {
    double[][] patients =
        Stream.generate(
                () ->
                    new double[] {
                      random.nextInt(20, 81),
                      random.nextInt(150, 201),
                      random.nextInt(50, 111),
                      10 * random.nextGaussian()
                    })
            .limit(60 + TEST_ROWS / 2)
            .toArray(double[][]::new);
    return Traps.of(
        600,
        TEST_ROWS,
        i -> {
          boolean known = i < 600 + TEST_ROWS / 2;
          double[] own = patients[known ? i % 60 : i - 540 - TEST_ROWS / 2];
          double dose = random.nextInt(101) / 10.0;
          double truth = 90 + 0.45 * own[0] + 2 * dose;
          return row(
              truth,
              truth + own[3] + 3 * random.nextGaussian(),
              known ? "known" : "",
              "age",
              own[0],
              "height",
              own[1],
              "weight",
              own[2],
              "dose",
              dose);
        });
  }

  /** Five settings whose effects level off. In the rows to score, each is near its top. */
  public static Traps bestSettings(Random random) {
    return Traps.of(
        200,
        200,
        i -> {
          double[] x = random.doubles(5, i < 200 ? 0 : 8.5, i < 200 ? 10 : 9.5).toArray();
          double truth = 150 + Arrays.stream(x).map(value -> 17 * Math.sqrt(value)).sum();
          return row(
              truth,
              truth + 3 * random.nextGaussian(),
              "",
              "a",
              x[0],
              "b",
              x[1],
              "c",
              x[2],
              "d",
              x[3],
              "e",
              x[4]);
        });
  }

  /** The noise is so many times as large in the top sixth of one attribute. */
  public static Traps noisyTop(Random random, int rows, double times) {
    return Traps.of(
        rows,
        3000,
        i -> {
          double a = random.nextDouble(6);
          double b = random.nextGaussian();
          double truth = 50 + 2 * a + 3 * b;
          return row(
              truth,
              truth + (a > 5 ? times : 1) * random.nextGaussian(),
              a > 5 ? "top" : "",
              "a",
              a,
              "b",
              b,
              "c",
              random.nextGaussian());
        });
  }

  /** Each whole code up to 40 has an effect of its own. Only the even ones are in training. */
  public static Traps codes(Random random) {
    double[] effects = random.doubles(41, -20, 20).toArray();
    return Traps.of(
        800,
        TEST_ROWS,
        i -> {
          int code = i < 800 ? 2 * random.nextInt(21) : random.nextInt(41);
          double x = random.nextDouble(10);
          double truth = 100 + 3 * x + effects[code];
          return row(
              truth,
              truth + random.nextGaussian(),
              code % 2 == 0 ? "" : "between",
              "code",
              code,
              "x",
              x);
        });
  }
}
