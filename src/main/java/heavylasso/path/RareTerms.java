package heavylasso.path;

import heavylasso.data.Design;
import heavylasso.loss.Loss;
import heavylasso.solver.Coefficients;
import heavylasso.solver.Problem;
import java.util.ArrayList;
import java.util.List;

/**
 * Large effects that rest on few rows. Those rows pull only so hard, so above some lambda the whole
 * effect is lost at once, which a quadratic cannot foresee.
 */
public final class RareTerms {
  /** More rows than this hold their effect against any lambda that a tall table would choose. */
  private static final double FEW_ROWS = 100;

  private final List<Rare> terms = new ArrayList<>();

  /** A term holds up to this lambda, and is worth so much deviance. */
  private record Rare(double lambda, double worth) {}

  /** Finds them among some coefficients, by the problem's sample. */
  public RareTerms(Problem problem, Coefficients start, Loss loss) {
    Design design = problem.design();
    double[] column = new double[design.rows()];
    double sigma = loss.scale();
    for (int k = 0; k < start.count() && Double.isFinite(loss.peakScore()); k++) {
      int j = start.column(k);
      design.combine(new int[] {j}, new double[] {1}, 1, column);
      // For an indicator, this is the root of its label's share.
      double root = design.weights().mean(column, Math::abs) / 2;
      double rows = problem.count() * root * root;
      double move = Math.abs(start.value(k)) / root;
      double worth = rows * 2 * loss.value(move) / (sigma * sigma);
      if (problem.penalty().isPenalized(j)
          && rows < FEW_ROWS
          && move > Leap.FAR_SIGMAS * sigma
          && worth > LassoPath.clearGain(problem)) {
        double pull = LassoPath.SAFE_SHARE_OF_PEAK * loss.peakScore() * sigma * root;
        terms.add(
            new Rare(problem.penalty().entryLambda(j, pull / problem.penalty().scale(j)), worth));
      }
    }
  }

  /** The deviance of the terms that this lambda would undo. */
  double lostAt(double lambda) {
    return terms.stream().filter(term -> lambda > term.lambda).mapToDouble(Rare::worth).sum();
  }
}
