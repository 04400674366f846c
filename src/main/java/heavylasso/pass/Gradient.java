package heavylasso.pass;

import heavylasso.data.RowWeights;
import heavylasso.loss.Bins;
import heavylasso.math.Kernels;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The E-step: the mean loss, the pull on each coefficient, and the sizes of the residuals. */
public final class Gradient implements Pass<Gradient> {
  private static final long serialVersionUID = 1;

  private final Position position;
  private final double[] pulls;
  private final Bins sizes = new Bins();
  private double meanLoss;
  private transient @Nullable Scratch scratch;

  /**
   * Most blocks have the same length and weights, and new arrays for each would push the rows out
   * of the cache.
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Scratch(double[] given, RowWeights weights, double[] residuals, double[] scores) {}

  public Gradient(Position position) {
    this.position = position;
    pulls = new double[position.coefficients().length];
  }

  @Override
  public void add(Block block) {
    if (scratch == null || !Arrays.equals(scratch.given, block.weights())) {
      scratch =
          new Scratch(
              block.weights().clone(),
              new RowWeights(block.weights()),
              new double[block.rows()],
              new double[block.rows()]);
    }
    RowWeights weights = scratch.weights;
    double share = weights.total() / position.units().totalWeight();
    if (share == 0) {
      return;
    }
    double[] residuals = position.residuals(block, scratch.residuals);
    double[] scores = scratch.scores;
    meanLoss += share * position.loss().eStep(residuals, weights, scores);
    double[] dots = block.dots(scores, position.units().centres());
    for (int j = 0; j < dots.length; j++) {
      pulls[j] += share * dots[j] / position.units().divisors()[j];
    }
    pulls[dots.length] += share * Kernels.sum(scores);
    for (int i = 0; i < residuals.length; i++) {
      sizes.add(residuals[i], share * weights.shares()[i]);
    }
  }

  @Override
  public void merge(Gradient other) {
    meanLoss += other.meanLoss;
    Kernels.addScaled(pulls, 1, other.pulls, 0, pulls.length);
    sizes.merge(other.sizes);
  }

  public double meanLoss() {
    return meanLoss;
  }

  /** The negative gradient along column j. */
  public double pull(int j) {
    return pulls[j];
  }

  public Bins sizes() {
    return sizes;
  }
}
