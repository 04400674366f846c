package heavylasso.loss;

import heavylasso.data.RowWeights;
import heavylasso.math.Limits;
import heavylasso.math.Order;
import heavylasso.math.Quantiles;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The Wilcoxon rank loss, or Jaeckel's dispersion: the mean of abs(r_i - r_k) over all pairs of
 * rows, from one sort. Differences below a width h count as a parabola, which makes the loss
 * smooth; the chosen point narrows h.
 *
 * <p>This loss has no exact form for a single row. Where one is needed, for leverages and for
 * held-out rows, a row is paired with a logistic variable of the same scale.
 */
public final class RankLoss extends ProfiledLoss {

  /** In sigmas: wide enough for quick steps along the path. */
  private static final double PATH_WIDTH = 0.4;

  /** The scale of a logistic distribution with the quartiles of the standard normal. */
  private static final double LOGISTIC_SCALE = 0.614;

  /** Few rows make few pairs, each of which matters more, so they need a narrower width. */
  private static final double FINAL_WIDTH = 0.03;

  private static final double FINAL_WIDTH_PER_ROW = 1e-3;

  /** Floor of abs(r) in sigmas, since psi(r) / r is 0 / 0 at a residual of 0. */
  private static final double MIN_SIZE = 1e-4;

  private final double relativeWidth;
  private final double finalWidth;

  /** The order of the last sort, which the next one is quick to mend. */
  private int[] order = new int[0];

  /** The loss for a sample of this many rows. */
  public RankLoss(double rows, ScaleRule rule, double scale) {
    this(rule, scale, PATH_WIDTH, Math.min(FINAL_WIDTH, FINAL_WIDTH_PER_ROW * rows));
  }

  private RankLoss(ScaleRule rule, double scale, double relativeWidth, double finalWidth) {
    super(rule, scale);
    this.relativeWidth = relativeWidth;
    this.finalWidth = finalWidth;
  }

  @Override
  public ProfiledLoss at(double sigma) {
    return sibling(sigma, PATH_WIDTH);
  }

  private RankLoss sibling(double sigma, double width) {
    RankLoss sibling = new RankLoss(rule(), sigma, width, finalWidth);
    sibling.order = order.clone();
    return sibling;
  }

  @Override
  public double eStep(double[] residuals, RowWeights weights, double[] scores) {
    int count = residuals.length;
    if (order.length != count) {
      order = IntStream.range(0, count).toArray();
    }
    Order.sort(order, residuals);
    Arrays.fill(scores, 0);
    // The shares' products cover n^2 ordered pairs, of which n pair a row with itself.
    double normalizer = 2 / Math.max(1 - 1 / weights.total(), 0.5);
    double[] shares = weights.shares();
    double sum = sweep(residuals, shares, scores, 1);
    sweep(residuals, shares, scores, -1);
    for (int i = 0; i < count; i++) {
      scores[i] *= normalizer * shares[i];
    }
    return normalizer * sum;
  }

  /**
   * Walks through the sorted rows and pairs each with all those behind it. Running sums over the
   * rows within the width, kept relative to the current row, stay small however wild a residual is.
   */
  private double sweep(double[] residuals, double[] shares, double[] scores, int direction) {
    double width = relativeWidth * scale();
    int first = direction > 0 ? 0 : order.length - 1;
    int oldest = first;
    double farShare = 0;
    double farDistance = 0;
    double nearShare = 0;
    double nearDistance = 0;
    double nearSquares = 0;
    double total = 0;
    double previous = residuals[order[first]];
    for (int at = first; at >= 0 && at < order.length; at += direction) {
      int row = order[at];
      for (; direction * (residuals[row] - residuals[order[oldest]]) > width; oldest += direction) {
        double share = shares[order[oldest]];
        double distance = Math.abs(previous - residuals[order[oldest]]);
        nearShare -= share;
        nearDistance -= share * distance;
        nearSquares -= share * distance * distance;
        farShare += share;
        farDistance += share * distance;
      }
      double gap = Math.abs(residuals[row] - previous);
      farDistance += farShare * gap;
      boolean alone = oldest == at;
      nearSquares = alone ? 0 : nearSquares + gap * (2 * nearDistance + gap * nearShare);
      nearDistance = alone ? 0 : nearDistance + gap * nearShare;
      scores[row] += direction * (farShare + nearDistance / width);
      total += shares[row] * (farDistance - farShare * width / 2 + nearSquares / (2 * width));
      nearShare = (alone ? 0 : nearShare) + shares[row];
      previous = residuals[row];
    }
    return total;
  }

  @Override
  double meanValue(double[] residuals, RowWeights weights) {
    return sibling(scale(), Limits.TIE).eStep(residuals, weights, new double[residuals.length]);
  }

  @Override
  public double value(double residual) {
    double spread = LOGISTIC_SCALE * scale();
    double size = Math.abs(residual);
    return size + 2 * spread * Math.log(1 + Math.exp(-size / spread));
  }

  @Override
  public double weight(double residual) {
    double size = Math.max(Math.abs(residual), MIN_SIZE * scale());
    double decay = Math.exp(-size / (LOGISTIC_SCALE * scale()));
    return (1 - decay) / (1 + decay) / size;
  }

  @Override
  public double curvature(double residual) {
    double spread = LOGISTIC_SCALE * scale();
    double decay = Math.exp(-Math.abs(residual) / spread);
    return 2 * decay / ((1 + decay) * (1 + decay) * spread);
  }

  @Override
  public double stepWeight(double residual) {
    return 2 * super.stepWeight(residual);
  }

  @Override
  public double typicalScore() {
    return 2 / Math.sqrt(Math.PI);
  }

  @Override
  public boolean isLinear() {
    return true;
  }

  @Override
  public double location(double[] residuals, RowWeights weights) {
    return Quantiles.median(residuals, weights.shares());
  }

  @Override
  public @Nullable Loss sharper() {
    return relativeWidth <= finalWidth ? null : sibling(scale(), relativeWidth / NARROWING);
  }
}
