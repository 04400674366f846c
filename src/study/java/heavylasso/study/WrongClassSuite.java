package heavylasso.study;

import heavylasso.study.support.Schemes;
import heavylasso.study.support.Tables;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import weka.classifiers.Classifier;
import weka.core.Attribute;
import weka.core.Instance;
import weka.core.Instances;

/** Five kinds of table, each with five kinds of wrong class values. */
public final class WrongClassSuite {
  /** A run is wrecked if its absolute error on clean rows is over this many times the truth's. */
  public static final double WRECKED = 1.5;

  private static final int ROWS = 200;
  private static final int TEST_ROWS = 1000;
  private static final int EFFECTS = 5;
  private static final int LABELS = 80;

  /** The columns, of which the first five have effects of alternating sign. */
  public enum Table {
    NORMAL(50, 2),
    WORDS(300, 4),
    LABELS(5, 2),
    SKEWED(30, 2),
    COUNTS(100, 2);

    private final int columns;
    private final double effect;

    Table(int columns, double effect) {
      this.columns = columns;
      this.effect = effect;
    }

    private double cell(int j, Random random) {
      return switch (this) {
        case NORMAL, LABELS -> random.nextGaussian();
        case WORDS -> random.nextDouble() < (j < EFFECTS ? 0.3 : 0.6 / (j + 1)) ? 1 : 0;
        case SKEWED -> Math.exp(random.nextGaussian());
        case COUNTS ->
            Math.floor(Math.log(1 - random.nextDouble()) / Math.log(j < EFFECTS ? 0.4 : 0.04));
      };
    }

    /** Rows whose class is the true model's prediction. */
    private Instances exact(int rows, Random random) {
      Instances data = Tables.of(rows, i -> exactRow(random));
      if (this != LABELS) {
        return data;
      }
      List<String> names =
          IntStream.range(0, WrongClassSuite.LABELS).mapToObj(k -> "k" + k).toList();
      Instances labelled = Tables.with(data, new Attribute("label", names), i -> label(random));
      for (Instance row : labelled) {
        double label = row.value(columns);
        row.setClassValue(row.classValue() + (label == 0 ? 4 : label == 1 ? -4 : 0));
      }
      return labelled;
    }

    private double[] exactRow(Random random) {
      double[] row = new double[columns + 1];
      row[columns] = 50;
      for (int j = 0; j < columns; j++) {
        row[j] = cell(j, random);
        row[columns] += j < EFFECTS ? (j % 2 == 0 ? effect : -effect) * row[j] : 0;
      }
      return row;
    }

    /** Rows with standard normal noise. */
    public Instances clean(int rows, Random random) {
      Instances data = exact(rows, random);
      return Tables.mapped(data, data.classIndex(), y -> y + random.nextGaussian());
    }
  }

  /** What happens to a share of the class values. */
  public enum Harm {
    SHIFTED("5% plus 1000", 0.05),
    TYPOS("4% times 100", 0.04),
    RAISED("25% plus 20 to 60", 0.25),
    SENTINEL("40% set to -999", 0.4),
    SCATTERED("40% plus N(0, 100^2)", 0.4);

    private final String words;
    private final double share;

    Harm(String words, double share) {
      this.words = words;
      this.share = share;
    }

    private double of(double y, Random random) {
      return switch (this) {
        case SHIFTED -> y + 1000;
        case TYPOS -> y * 100;
        case RAISED -> y + random.nextDouble(20, 60);
        case SENTINEL -> -999;
        case SCATTERED -> y + 100 * random.nextGaussian();
      };
    }

    /** A copy in which the first rows are wrong. */
    public Instances doneTo(Instances clean, Random random) {
      Instances data = new Instances(clean);
      data.subList(0, (int) Math.round(share * data.size()))
          .forEach(row -> row.setClassValue(of(row.classValue(), random)));
      return data;
    }

    @Override
    public String toString() {
      return words;
    }
  }

  private WrongClassSuite() {}

  /** Label k comes in proportion to 1 / k. */
  private static int label(Random random) {
    while (true) {
      int label = random.nextInt(LABELS);
      if (random.nextInt(label + 1) == 0) {
        return label;
      }
    }
  }

  /** For each run, the absolute error on clean new rows over the true model's. */
  public static double[] ratios(String scheme, Table table, Harm harm, int runs, long seed) {
    return IntStream.range(0, runs)
        .parallel()
        .mapToDouble(
            run -> {
              long key = ((seed * 5 + table.ordinal()) * 5 + harm.ordinal()) * 1000 + run;
              Random random = new Random(new SplittableRandom(key).nextLong());
              Instances training = harm.doneTo(table.clean(ROWS, random), random);
              return ratio(
                  Schemes.trained(scheme, training), table.exact(TEST_ROWS, random), random);
            })
        .toArray();
  }

  /** The ratios of every table and harm. */
  public static double[] ratios(String scheme, int runs, long seed) {
    return Arrays.stream(Table.values())
        .flatMap(
            table ->
                Arrays.stream(Harm.values()).map(harm -> ratios(scheme, table, harm, runs, seed)))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  private static double ratio(Classifier model, Instances exact, Random random) {
    double[] predictions = Schemes.predictions(model, exact);
    double ours = 0;
    double truth = 0;
    for (int i = 0; i < predictions.length; i++) {
      double noise = random.nextGaussian();
      ours += Math.abs(exact.get(i).classValue() + noise - predictions[i]);
      truth += Math.abs(noise);
    }
    return ours / truth;
  }

  public static long wrecked(double[] ratios) {
    return Arrays.stream(ratios).filter(ratio -> !(ratio <= WRECKED)).count();
  }
}
