package heavylasso.lasso;

import heavylasso.LassoSettings;
import heavylasso.Setting;
import heavylasso.data.CrossProducts;
import heavylasso.data.Dataset;
import heavylasso.data.Design;
import heavylasso.data.Line;
import heavylasso.math.Kernels;
import heavylasso.math.Limits;
import heavylasso.math.Order;
import heavylasso.math.Sweep;
import heavylasso.math.Workers;
import heavylasso.text.Display;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The few columns that can best stand in for a longer line, for {@code -max-terms}. They are chosen
 * to match its fitted values, which neither noise nor wrong rows reach.
 */
public final class Shortlist {
  /** Besides the wanted number, so many of the largest terms compete. */
  private static final int RIVALS = 200;

  /** Each round weights the rows anew, so that a few extreme ones do not decide. */
  private static final int ROUNDS = 3;

  private static final int MOST_EXCHANGES = 20;

  /** A standardised column with less variance of its own is a sum of those that are in. */
  private static final double LEAST_PIVOT = 1e-8;

  private final double[][] matrix;
  private final int last;
  private final BitSet in = new BitSet();

  private Shortlist(Design design, int[] columns, double[] target, double[] weights) {
    last = columns.length;
    matrix = CrossProducts.of(design, columns, weights, 1);
    double[] weighted = new double[target.length];
    Arrays.setAll(weighted, i -> weights[i] * target[i]);
    design.dots(columns, last, weighted, matrix[last]);
    IntStream.range(0, last).forEach(k -> matrix[k][last] = matrix[last][k]);
  }

  /** Whether a line has more terms than the settings allow. */
  public static boolean isNeeded(Line line, LassoSettings settings) {
    int most = settings.get(Setting.MAX_TERMS);
    return most != Setting.AUTO && line.terms() > most;
  }

  /**
   * The columns to keep, with every unpenalised one.
   *
   * @param trusted the rows that the line was fitted to, which this uses up
   * @param sigma the size of an ordinary error of the line
   */
  public static BitSet of(Dataset trusted, Line line, double sigma, LassoSettings settings) {
    List<Double> factors = settings.get(Setting.PENALTY_FACTORS);
    int[] forced = IntStream.range(0, factors.size()).filter(j -> factors.get(j) == 0).toArray();
    int free = settings.get(Setting.MAX_TERMS) - forced.length;
    if (free < 0) {
      throw new IllegalArgumentException(
          "-max-terms is less than the "
              + Display.count(forced.length, "unpenalised term")
              + ", which are always kept. Raise it.");
    }
    boolean centred = !settings.get(Setting.NO_INTERCEPT);
    Design design = new Design(trusted, centred, Workers.NONE);
    int[] fixed =
        IntStream.concat(
                Arrays.stream(forced), IntStream.of(design.predictors()).limit(centred ? 1 : 0))
            .toArray();
    IntStream rivals =
        Arrays.stream(
                Order.ascending(Arrays.stream(line.effects()).map(e -> -Math.abs(e)).toArray()))
            .map(k -> line.columns()[k])
            .filter(j -> Arrays.binarySearch(forced, j) < 0)
            .limit((long) free + RIVALS);
    int[] columns = IntStream.concat(Arrays.stream(fixed), rivals).toArray();
    double[] target = fitted(design, line, sigma);
    double[] weights = design.weights().shares();
    BitSet kept = new BitSet();
    for (int round = 0; round < ROUNDS; round++) {
      Shortlist list = new Shortlist(design, columns, target, weights);
      list.search(fixed.length, free);
      weights = list.reweighted(design, columns, target);
      kept.clear();
      list.in.stream().map(k -> columns[k]).forEach(kept::set);
    }
    Arrays.stream(forced).forEach(kept::set);
    kept.clear(design.predictors());
    return kept;
  }

  /** In sigmas, and without the intercept. */
  private static double[] fitted(Design design, Line line, double sigma) {
    double[] slopes = new double[line.terms()];
    Arrays.setAll(
        slopes,
        k ->
            Limits.bounded(
                line.slopes()[k] * design.standardization(line.columns()[k]).divisor() / sigma));
    double[] fitted = new double[design.rows()];
    design.combine(line.columns(), slopes, slopes.length, fitted);
    return fitted;
  }

  /**
   * Adds the best column until the list is full, and then trades one for another while that gains.
   */
  private void search(int fixed, int free) {
    IntStream.range(0, fixed).forEach(this::add);
    for (int place = 0; place < free; place++) {
      add(best(-1));
    }
    BitSet before = new BitSet();
    for (int turn = 0; turn < MOST_EXCHANGES && !before.equals(in); turn++) {
      before = (BitSet) in.clone();
      for (int k = before.nextSetBit(fixed); k >= 0; k = before.nextSetBit(k + 1)) {
        Sweep.apply(matrix, k, matrix[k][k], false);
        in.clear(k);
        add(best(k));
      }
    }
  }

  /** The column that gains most, if it clearly beats the holder of the place; -1 is none. */
  private int best(int holder) {
    int best = holder;
    for (int k = in.nextClearBit(0); k < last; k = in.nextClearBit(k + 1)) {
      best = gain(k) > (1 + Limits.TIE) * gain(best) ? k : best;
    }
    return best;
  }

  private boolean isOpen(int k) {
    return k >= 0 && matrix[k][k] > LEAST_PIVOT;
  }

  private double gain(int k) {
    return isOpen(k) ? matrix[k][last] * matrix[k][last] / matrix[k][k] : 0;
  }

  private void add(int k) {
    if (isOpen(k)) {
      Sweep.apply(matrix, k, matrix[k][k], true);
      in.set(k);
    }
  }

  /** Weights under which squares count about as the absolute error of a new row would. */
  private double[] reweighted(Design design, int[] columns, double[] target) {
    double[] slopes = new double[last];
    in.stream().forEach(k -> slopes[k] = matrix[k][last]);
    double[] weights = new double[target.length];
    design.combine(columns, slopes, last, weights);
    Arrays.setAll(
        weights, i -> design.weights().shares()[i] / Math.hypot(1, target[i] - weights[i]));
    return Kernels.over(weights, Kernels.sum(weights));
  }
}
