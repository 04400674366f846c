package heavylasso.pass;

import heavylasso.data.RowWeights;
import heavylasso.loss.Bins;
import heavylasso.math.Kernels;

/** The E-step: the mean loss, its negative gradient, and a histogram of the absolute residuals. */
public final class Gradient implements Pass<Gradient> {
  private static final long serialVersionUID = 1;

  private final Iterate iterate;
  private final double[] negGradients;
  private final Bins sizes = new Bins();
  private double meanLoss;

  // New arrays for each block would push the rows out of the cache.
  private double[] shares = {};
  private double[] residuals = {};
  private double[] scores = {};

  public Gradient(Iterate iterate) {
    this.iterate = iterate;
    negGradients = new double[iterate.coefficients().length];
  }

  @Override
  public void add(Block block) {
    shares = Kernels.sized(shares, block.rows());
    residuals = Kernels.sized(residuals, block.rows());
    scores = Kernels.sized(scores, block.rows());
    RowWeights weights = new RowWeights(block.weights(), shares);
    double share = weights.total() / iterate.units().totalWeight();
    if (share == 0) {
      return;
    }
    iterate.residuals(block, residuals);
    meanLoss += share * iterate.loss().eStep(residuals, weights, scores);
    double[] dots = block.dots(scores, iterate.units().centres());
    for (int j = 0; j < dots.length; j++) {
      negGradients[j] += share * dots[j] / iterate.units().divisors()[j];
    }
    negGradients[dots.length] += share * Kernels.sum(scores);
    sizes.addAll(residuals, shares, share);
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
