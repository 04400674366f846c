package heavylasso.study.support;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import weka.classifiers.Classifier;
import weka.core.Instances;

/** Long tables with a known truth, made row by row. */
public final class LongTables {
  public static final double INTERCEPT = 3;

  private LongTables() {}

  /** The first half of the columns have slopes of 1 and -1 in turn, and the others none. */
  public static double[] slopes(int columns) {
    return IntStream.range(0, columns)
        .mapToDouble(j -> 2 * j >= columns ? 0 : 1 - 2 * (j % 2))
        .toArray();
  }

  /**
   * Standard normal columns and then the class, with t3 noise. In the first twentieth, that is 500
   * too high.
   */
  public static double[] row(long index, long rows, int columns, long seed) {
    SplittableRandom random =
        new SplittableRandom(new SplittableRandom((seed << 40) + index).nextLong());
    double[] row = new double[columns + 1];
    double y = INTERCEPT + (20 * index < rows ? 500 : 0);
    for (int j = 0; j < columns; j++) {
      row[j] = random.nextGaussian();
      y += 2 * j >= columns ? 0 : (1 - 2 * (j % 2)) * row[j];
    }
    double chiSquared = 2 * random.nextExponential() + Math.pow(random.nextGaussian(), 2);
    row[columns] = y + random.nextGaussian() / Math.sqrt(chiSquared / 3);
    return row;
  }

  public static Stream<double[]> rows(long rows, int columns, long seed) {
    return LongStream.range(0, rows).mapToObj(index -> row(index, rows, columns, seed));
  }

  /**
   * Uniform columns and then y = 10 sin(pi x1 x2) + 20 (x3 - 0.5)^2 + 10 x4, with standard normal
   * noise. So many first rows are 500 too high.
   */
  public static double[] curvedRow(long index, long wrong, int columns, long seed) {
    SplittableRandom random =
        new SplittableRandom(new SplittableRandom((seed << 40) + index).nextLong());
    double[] row = random.doubles(columns + 1).toArray();
    row[columns] = curve(row) + random.nextGaussian() + (index < wrong ? 500 : 0);
    return row;
  }

  public static double curve(double[] x) {
    return 10 * Math.sin(Math.PI * x[0] * x[1]) + 20 * Math.pow(x[2] - 0.5, 2) + 10 * x[3];
  }

  /** A model's root mean squared error on new rows of that kind, over the noise's. */
  public static double errorOverNoise(Classifier model, int columns) {
    Instances rows = Tables.of(20_000, index -> curvedRow(index, 0, columns, 0));
    double[] predictions = Schemes.predictions(model, rows);
    return Math.sqrt(
        IntStream.range(0, rows.size())
                .mapToDouble(i -> Math.pow(rows.get(i).classValue() - predictions[i], 2))
                .sum()
            / rows.stream()
                .mapToDouble(row -> Math.pow(row.classValue() - curve(row.toDoubleArray()), 2))
                .sum());
  }

  /** The largest error of a slope or of the intercept. */
  public static double worstError(double[] slopes, double intercept) {
    double[] truth = slopes(slopes.length);
    return IntStream.range(0, slopes.length)
        .mapToDouble(j -> Math.abs(slopes[j] - truth[j]))
        .reduce(Math.abs(intercept - INTERCEPT), Math::max);
  }
}
