package heavylasso.study;

import heavylasso.study.support.Schemes;
import heavylasso.study.support.Tables;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import weka.core.Instances;

/** Four kinds of harm to the attributes of a table whose neighbouring columns are correlated. */
public enum WrongCellSuite {
  NONE("None"),
  FAR_ROWS("A tenth of the rows have every cell near 10"),
  BROKEN_CORRELATION("A tenth have cells near 1.5 and -1.5, in runs of three, and a class near -9"),
  WILD_CELLS("2% of the cells are 10");

  private static final int ROWS = 150;
  private static final int COLUMNS = 30;
  private static final double CORRELATION = 0.9;
  private static final double JITTER = 0.3;

  private final String words;

  WrongCellSuite(String words) {
    this.words = words;
  }

  private static double slope(int j) {
    return j < 3 ? 1 : j < 6 ? -1 : 0;
  }

  public Instances table(int rows, int columns, Random random) {
    return Tables.of(rows, i -> harmed(cleanRow(columns, random), i % 10 == 0, random));
  }

  private static double[] cleanRow(int columns, Random random) {
    double[] row = new double[columns + 1];
    double fresh = Math.sqrt(1 - CORRELATION * CORRELATION);
    row[columns] = random.nextGaussian();
    for (int j = 0; j < columns; j++) {
      row[j] =
          j == 0 ? random.nextGaussian() : CORRELATION * row[j - 1] + fresh * random.nextGaussian();
      row[columns] += slope(j) * row[j];
    }
    return row;
  }

  private double[] harmed(double[] row, boolean picked, Random random) {
    int columns = row.length - 1;
    for (int j = 0; j < columns; j++) {
      double jitter = JITTER * random.nextGaussian();
      row[j] =
          switch (this) {
            case NONE -> row[j];
            case FAR_ROWS -> picked ? 10 + jitter : row[j];
            case BROKEN_CORRELATION -> picked ? (j / 3 % 2 == 0 ? 1.5 : -1.5) + jitter : row[j];
            case WILD_CELLS -> random.nextDouble() < 0.02 ? 10 : row[j];
          };
    }
    if (this == BROKEN_CORRELATION && picked) {
      row[columns] = -9 + random.nextGaussian();
    }
    return row;
  }

  /** The mean squared coefficient error at 150 x 30. */
  public double error(String scheme, int runs, long seed) {
    return error(scheme, ROWS, COLUMNS, runs, seed);
  }

  public double error(String scheme, int rows, int columns, int runs, long seed) {
    return IntStream.range(0, runs)
        .parallel()
        .mapToObj(run -> new Random(new SplittableRandom(1000 * seed + run).nextLong()))
        .map(random -> Schemes.fit(scheme, table(rows, columns, random)).coefficients())
        .mapToDouble(
            b -> IntStream.range(0, columns).mapToDouble(j -> Math.pow(b[j] - slope(j), 2)).sum())
        .average()
        .orElseThrow();
  }

  @Override
  public String toString() {
    return words;
  }
}
