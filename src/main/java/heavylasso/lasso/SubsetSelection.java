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
import heavylasso.tuning.LassoTuning;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Chooses the columns for {@code -max-terms}, by forward selection and then sequential replacement,
 * on the sweep operator. The target is the full model's fitted values, not the response, so neither
 * noise nor wrong rows reach it (preconditioning: Paul and others, 2008).
 */
public final class SubsetSelection {

  private static final int MAX_EXCHANGES = 20;

  /** A standardised column with less residual variance is collinear with the selected ones. */
  private static final double MIN_PIVOT = 1e-8;

  private final double[][] matrix;
  private final int targetIndex;
  private final BitSet selected = new BitSet();

  private SubsetSelection(Design design, int[] columns, double[] target, double[] weights) {
    targetIndex = columns.length;
    matrix = CrossProducts.of(design, columns, weights, 1);
    double[] weighted = new double[target.length];
    Arrays.setAll(weighted, i -> weights[i] * target[i]);
    design.dots(columns, targetIndex, weighted, matrix[targetIndex]);
    IntStream.range(0, targetIndex).forEach(k -> matrix[k][targetIndex] = matrix[targetIndex][k]);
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
    int[] forced = Order.where(factors.size(), j -> factors.get(j) == 0);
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
    IntStream candidates =
        Arrays.stream(
                Order.ascending(Arrays.stream(line.effects()).map(e -> -Math.abs(e)).toArray()))
            .map(k -> line.columns()[k])
            .filter(j -> Arrays.binarySearch(forced, j) < 0)
            .limit((long) free + LassoTuning.SUBSET_EXTRA_CANDIDATES);
    int[] columns = IntStream.concat(Arrays.stream(fixed), candidates).toArray();
    double[] target = fitted(design, line, sigma);
    double[] weights = design.weights().shares();
    BitSet kept = new BitSet();
    for (int round = 0; round < LassoTuning.SUBSET_REWEIGHTINGS; round++) {
      SubsetSelection selection = new SubsetSelection(design, columns, target, weights);
      selection.search(fixed.length, free);
      weights = selection.reweighted(design, columns, target);
      kept.clear();
      selection.selected.stream().map(k -> columns[k]).forEach(kept::set);
    }
    Arrays.stream(forced).forEach(kept::set);
    kept.clear(design.predictors());
    return kept;
  }

  /** The line's fitted values in sigmas, without the intercept. */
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
    for (int turn = 0; turn < MAX_EXCHANGES && !before.equals(selected); turn++) {
      before = (BitSet) selected.clone();
      for (int k = before.nextSetBit(fixed); k >= 0; k = before.nextSetBit(k + 1)) {
        Sweep.apply(matrix, k, matrix[k][k], false);
        selected.clear(k);
        add(best(k));
      }
    }
  }

  /**
   * The column that cuts the residual sum of squares most, if it beats the present one; -1 is none.
   */
  private int best(int incumbent) {
    int best = incumbent;
    for (int k = selected.nextClearBit(0); k < targetIndex; k = selected.nextClearBit(k + 1)) {
      best = gain(k) > (1 + Limits.TIE) * gain(best) ? k : best;
    }
    return best;
  }

  private boolean canEnter(int k) {
    return k >= 0 && matrix[k][k] > MIN_PIVOT;
  }

  private double gain(int k) {
    return canEnter(k) ? matrix[k][targetIndex] * matrix[k][targetIndex] / matrix[k][k] : 0;
  }

  private void add(int k) {
    if (canEnter(k)) {
      Sweep.apply(matrix, k, matrix[k][k], true);
      selected.set(k);
    }
  }

  /** The weights 1 / sqrt(1 + r^2) of a pseudo-Huber loss, with r in sigmas. */
  private double[] reweighted(Design design, int[] columns, double[] target) {
    double[] slopes = new double[targetIndex];
    selected.stream().forEach(k -> slopes[k] = matrix[k][targetIndex]);
    double[] weights = new double[target.length];
    design.combine(columns, slopes, targetIndex, weights);
    Arrays.setAll(
        weights, i -> design.weights().shares()[i] / Math.hypot(1, target[i] - weights[i]));
    return Kernels.over(weights, Kernels.sum(weights));
  }
}
