package heavylasso.path;

import heavylasso.data.Design;
import heavylasso.data.Folds;
import heavylasso.data.RowWeights;
import heavylasso.math.Order;
import heavylasso.penalty.Penalty;
import heavylasso.solver.Problem;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The tuning-free lambda of the rank lasso (Wang, Peng, Bradic, Li and Wu, 2020). At the true
 * coefficients the ranks of the residuals are a random permutation whatever the noise, so the
 * gradient there can be simulated.
 */
public final class PivotalLambda {

  /** These three are the defaults of the authors' R package, TFRE. */
  private static final int PERMUTATIONS = 500;

  private static final double LEVEL = 0.9;
  private static final double MARGIN = 1.01;

  private PivotalLambda() {}

  /** Just above the 0.9 quantile of the lambda at which pure noise would first bring a term in. */
  public static double of(Problem problem, long seed) {
    Design design = problem.design();
    int[] columns = Order.where(design.predictors(), problem.penalty()::isPenalized);
    Penalty penalty = withoutDiscounts(problem.penalty(), columns);
    int[] order = Folds.canonicalOrder(design, problem.response().values());
    SplittableRandom random = new SplittableRandom(seed);
    double[][] scores = new double[2][design.rows()];
    double[][] negGradients = new double[2][columns.length];
    double[] entryLambdas = new double[PERMUTATIONS];
    for (int run = 0; run < PERMUTATIONS; run += 2) {
      shuffledScores(design.weights(), order, random, scores[0]);
      shuffledScores(design.weights(), order, random, scores[1]);
      design.multiply(columns, columns.length, scores, negGradients);
      entryLambdas[run] = entryLambda(penalty, columns, negGradients[0]);
      entryLambdas[run + 1] = entryLambda(penalty, columns, negGradients[1]);
    }
    Arrays.sort(entryLambdas);
    return MARGIN * entryLambdas[(int) (LEVEL * PERMUTATIONS) - 1];
  }

  /**
   * A column with less than the usual factor is meant to enter easily. A lambda that kept it out
   * would keep out every other column too.
   */
  private static Penalty withoutDiscounts(Penalty penalty, int[] columns) {
    double[] factors = Arrays.stream(columns).mapToDouble(penalty::factor).sorted().toArray();
    return penalty.reweighted(j -> Math.max(1, factors[factors.length / 2] / penalty.factor(j)));
  }

  /**
   * The Wilcoxon scores 2 (2q - (n + 1)) / (n (n - 1)) of a random permutation q. A weighted row
   * has the variance of the sum over the rows that it stands for.
   */
  private static void shuffledScores(
      RowWeights weights, int[] order, SplittableRandom random, double[] scores) {
    int rows = order.length;
    for (int k = rows - 1; k > 0; k--) {
      int other = random.nextInt(k + 1);
      int moved = order[k];
      order[k] = order[other];
      order[other] = moved;
    }
    double n = weights.total();
    // The sum of v independent ranks varies as the root of v times one rank does.
    double spread =
        2 * Math.sqrt((n + 1) / (n * Math.max(n - 1, 1)) / Math.max(1, rows * (double) rows - 1));
    for (int k = 0; k < rows; k++) {
      scores[order[k]] = spread * Math.sqrt(weights.shares()[order[k]]) * (2.0 * k + 1 - rows);
    }
  }

  private static double entryLambda(Penalty penalty, int[] columns, double[] negGradients) {
    double largest = 0;
    for (int first = 0, length; first < columns.length; first += length) {
      length = penalty.groups().length(columns[first]);
      double squares = 0;
      for (int k = first; k < first + length; k++) {
        double negGradient = negGradients[k] / penalty.scale(columns[k]);
        squares += negGradient * negGradient;
      }
      double lambda = penalty.entryLambda(columns[first], Math.sqrt(squares));
      largest = lambda > largest ? lambda : largest;
    }
    return largest;
  }
}
