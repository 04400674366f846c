package heavylasso.testing;

import heavylasso.Model;
import heavylasso.Table;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Generated tables that break the picture of independent rows with one noise. The class is y. */
public record Traps(Table training, Table test, double[] truth, List<String> parts) {
  private static final LocalDate FIRST_DAY = LocalDate.of(2022, 1, 1);

  /** One row: its cells by name, which are numbers, labels or days. */
  record Row(Map<String, Object> cells, double truth, String part) {}

  static Row row(double truth, double y, String part, Object... namesAndCells) {
    Map<String, Object> cells = new LinkedHashMap<>();
    for (int k = 0; k < namesAndCells.length; k += 2) {
      cells.put((String) namesAndCells[k], namesAndCells[k + 1]);
    }
    cells.put("y", y);
    return new Row(cells, truth, part);
  }

  /** The first rows are those of training. */
  static Traps of(int training, int test, IntFunction<Row> maker) {
    List<Row> rows = IntStream.range(0, training + test).mapToObj(maker).toList();
    List<Row> later = rows.subList(training, rows.size());
    return new Traps(
        table(rows.subList(0, training)),
        table(later),
        later.stream().mapToDouble(Row::truth).toArray(),
        later.stream().map(Row::part).toList());
  }

  private static Table table(List<Row> rows) {
    Table.Builder table = Table.builder();
    rows.get(0)
        .cells
        .forEach(
            (name, first) -> {
              Stream<Object> cells = rows.stream().map(row -> row.cells.get(name));
              if (first instanceof String) {
                table.labels(
                    name,
                    cells
                        .map(cell -> "".equals(cell) ? null : (String) cell)
                        .toArray(String[]::new));
              } else if (first instanceof LocalDate) {
                table.dates(name, cells.toArray(LocalDate[]::new));
              } else {
                table.numbers(
                    name, cells.mapToDouble(cell -> ((Number) cell).doubleValue()).toArray());
              }
            });
    return table.build();
  }

  /**
   * Ten visits of each of 60 patients, whose measures have no effect but tell them apart; and 100
   * new patients.
   */
  public static Traps repeatedSubjects(Random random) {
    double[][] patients =
        Stream.generate(() -> DoubleStream.generate(random::nextGaussian).limit(6).toArray())
            .limit(160)
            .toArray(double[][]::new);
    return of(
        600,
        1000,
        i -> {
          double[] own = patients[i / 10];
          double dose = random.nextDouble(10);
          double truth = 100 + 2 * dose + 8 * own[0];
          return row(
              truth,
              truth + 10 * own[5] + 2 * random.nextGaussian(),
              "",
              "patient",
              "P" + i / 10,
              "age",
              own[0],
              "a",
              own[1],
              "b",
              own[2],
              "c",
              own[3],
              "d",
              own[4],
              "dose",
              dose);
        });
  }

  /** Two years of days, with a level that takes random steps of some size, and a steady trend. */
  public static Traps driftingLevel(Random random, double step) {
    double[] level = {500};
    return of(
        730,
        90,
        i -> {
          double price = random.nextDouble(8, 12);
          level[0] += 0.02 + step * random.nextGaussian();
          return row(
              level[0] - 10 * price,
              level[0] - 10 * price + 3 * random.nextGaussian(),
              "",
              "day",
              FIRST_DAY.plusDays(i),
              "price",
              price);
        });
  }

  public static Traps noisyLabel(Random random) {
    return of(
        1500,
        3000,
        i -> {
          boolean auction = random.nextInt(8) == 0;
          double size = random.nextDouble(10);
          return row(
              100 + 5 * size,
              100 + 5 * size + (auction ? 20 : 1) * random.nextGaussian(),
              auction ? "wide" : "narrow",
              "channel",
              auction ? "auction" : i % 2 == 0 ? "shop" : "web",
              "size",
              size);
        });
  }

  public static Traps gapsOnlyAtScoring(Random random) {
    return of(
        500,
        1200,
        i -> {
          String part = i < 500 ? "" : List.of("", "area", "town", "new town").get(i % 4);
          double area = random.nextDouble(30, 200);
          int town = random.nextInt(4);
          double truth = 3 * area + 40 * town;
          return row(
              truth,
              truth + 10 * random.nextGaussian(),
              part,
              "area",
              part.equals("area") ? Double.NaN : area,
              "town",
              part.equals("town") ? "" : part.equals("new town") ? "new" : "t" + town);
        });
  }

  /** A parabola, trained on 0 to 30 degrees and scored on 32 to 43 too. */
  public static Traps justBeyond(Random random) {
    return of(
        600,
        600,
        i -> {
          boolean beyond = i >= 900;
          double degrees = beyond ? random.nextDouble(32, 43) : random.nextDouble(30);
          double truth = 100 + 0.3 * Math.pow(degrees - 12, 2);
          return row(
              truth,
              truth + 3 * random.nextGaussian(),
              beyond ? "beyond" : "",
              "degrees",
              degrees,
              "z",
              random.nextDouble());
        });
  }

  /** Two numbers that go together, but for the odd rows to score. */
  public static Traps oddCombination(Random random) {
    return of(
        600,
        600,
        i -> {
          double a = random.nextDouble(10);
          double b = i >= 900 ? (a + 5) % 10 : a + 0.5 * random.nextGaussian();
          return row(a * b, a * b + random.nextGaussian(), i >= 900 ? "odd" : "", "a", a, "b", b);
        });
  }

  /**
   * The total is the sum of its parts in all training rows but one, whose class is 100 times too
   * large.
   */
  public static Traps typoBehindThreeColumns(Random random) {
    return of(
        80,
        300,
        i -> {
          double a = random.nextGaussian();
          int first = random.nextInt(5);
          int second = random.nextInt(5);
          double truth = 50 + 2 * a + 0.5 * first;
          return row(
              truth,
              (i == 7 ? 100 : 1) * (truth + random.nextGaussian()),
              "",
              "a",
              a,
              "first",
              first,
              "second",
              second,
              "total",
              first + second + (i == 7 || i >= 350 ? 1 : 0));
        });
  }

  /**
   * The class is a function of a line in two normal numbers. A third column is a function of the
   * class.
   */
  public static Traps ofLine(
      Random random,
      int rows,
      DoubleUnaryOperator truthOf,
      DoubleUnaryOperator classOf,
      DoubleUnaryOperator third) {
    return of(
        rows,
        1000,
        i -> {
          double a = random.nextGaussian();
          double b = random.nextGaussian();
          double truth = truthOf.applyAsDouble(1.5 * a + b);
          double y = classOf.applyAsDouble(truth);
          return row(truth, y, "", "a", a, "b", b, "third", third.applyAsDouble(y));
        });
  }

  /** 150 rows, each so many times. */
  public static Traps copiedRows(long seed, int times) {
    long[] seeds = new Random(seed).longs(150).toArray();
    return of(
        150 * times,
        1,
        i -> {
          Random random = new Random(seeds[i / times % 150]);
          double a = random.nextGaussian();
          return row(
              3 * a,
              3 * a + random.nextGaussian() / Math.sqrt(random.nextExponential() + 0.1),
              "",
              "a",
              a,
              "b",
              random.nextGaussian());
        });
  }

  /** Each class value is the mean of n readings. */
  public static Traps meansOfReadings(Random random) {
    return of(
        400,
        200,
        i -> {
          int n = List.of(1, 1, 5, 400).get(random.nextInt(4));
          double x = random.nextDouble(10);
          return row(
              50 + 2 * x,
              50 + 2 * x + 20 * random.nextGaussian() / Math.sqrt(n),
              "",
              "n",
              n,
              "x",
              x);
        });
  }

  /** The mean of a function over the test rows of one part. */
  public double mean(String part, IntToDoubleFunction ofRow) {
    return IntStream.range(0, truth.length)
        .filter(i -> parts.get(i).equals(part))
        .mapToDouble(ofRow)
        .average()
        .orElseThrow();
  }

  /** The mean absolute error of some predictions. */
  public double error(double[] predictions) {
    double[] y = test.numbers("y");
    return mean("", i -> Math.abs(y[i] - predictions[i]));
  }

  public double coverage(Model model, String part) {
    double[] y = test.numbers("y");
    double[][] bounds = model.intervals(test, 0.95);
    return mean(part, i -> bounds[i][0] <= y[i] && y[i] <= bounds[i][1] ? 1 : 0);
  }

  /** The share of the rows whose remark matches a pattern. */
  public double remarked(Model model, String part, String pattern) {
    List<String> remarks = model.remarks(test);
    return mean(part, i -> remarks.get(i).matches(pattern) ? 1 : 0);
  }
}
