package heavylasso.pass;

import heavylasso.data.RowWeights;
import heavylasso.loss.Bins;
import heavylasso.math.Kernels;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The E-step: the mean loss, its negative gradient, and a histogram of the absolute residuals. */
public final class Gradient implements Pass<Gradient> {
  private static final long serialVersionUID = 1;

  private final Iterate iterate;
  private final double[] negGradients;
  private final Bins sizes = new Bins();
  private double meanLoss;
  private transient @Nullable Scratch scratch;

  /**
   * Most blocks have the same length and weights, and new arrays for each would push the rows out
   * of the cache.
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Scratch(double[] given, RowWeights weights, double[] residuals, double[] scores) {}

  public Gradient(Iterate iterate) {
    this.iterate = iterate;
    negGradients = new double[iterate.coefficients().length];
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
    double share = weights.total() / iterate.units().totalWeight();
    if (share == 0) {
      return;
    }
    double[] residuals = iterate.residuals(block, scratch.residuals);
    double[] scores = scratch.scores;
    meanLoss += share * iterate.loss().eStep(residuals, weights, scores);
    double[] dots = block.dots(scores, iterate.units().centres());
    for (int j = 0; j < dots.length; j++) {
      negGradients[j] += share * dots[j] / iterate.units().divisors()[j];
    }
    negGradients[dots.length] += share * Kernels.sum(scores);
    for (int i = 0; i < residuals.length; i++) {
      sizes.add(residuals[i], share * weights.shares()[i]);
    }
  }

  @Override
  public void merge(Gradient other) {
    meanLoss += other.meanLoss;
    Kernels.addScaled(negGradients, 1, other.negGradients, 0, negGradients.length);
    sizes.merge(other.sizes);
  }

  public double meanLoss() {
    return meanLoss;
  }

  /** The negative gradient along column j. */
  public double negGradient(int j) {
    return negGradients[j];
  }

  public Bins sizes() {
    return sizes;
  }
}
