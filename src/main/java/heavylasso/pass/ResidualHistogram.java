package heavylasso.pass;

import heavylasso.data.Line;
import heavylasso.data.RowWeights;
import heavylasso.loss.Bins;
import heavylasso.math.Kernels;
import heavylasso.math.Limits;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** The distribution of a line's residuals, over their rows' scales and in a given unit. */
public final class ResidualHistogram implements Pass<ResidualHistogram> {
  private static final long serialVersionUID = 1;

  private final Line line;
  private final RowScales scale;
  private final double unit;
  private final Bins below = new Bins();
  private final Bins above = new Bins();

  public ResidualHistogram(Line line, RowScales scale, double unit) {
    this.scale = scale;
    this.line = line;
    this.unit = unit;
  }

  @Override
  public void add(Block block) {
    Bins[] sides = {above, below};
    double[] residuals = scale.residuals(block, line);
    for (int i = 0; i < residuals.length; i++) {
      // An index, because a branch on a random sign is mispredicted half of the time.
      int side = (int) (Double.doubleToRawLongBits(residuals[i]) >>> 63);
      sides[side].add(Limits.bounded(residuals[i] / unit), block.weights()[i]);
    }
  }

  @Override
  public void merge(ResidualHistogram other) {
    below.merge(other.below);
    above.merge(other.above);
  }

  /** Residuals that stand for all the others. */
  public double[] residuals() {
    return DoubleStream.concat(
            Arrays.stream(below.pooled().sizes()).map(size -> -size),
            Arrays.stream(above.pooled().sizes()))
        .toArray();
  }

  /** The weight that each stands for, over a divisor. */
  public RowWeights weights(double divisor) {
    double[] all =
        DoubleStream.concat(
                Arrays.stream(below.pooled().weights()), Arrays.stream(above.pooled().weights()))
            .toArray();
    return new RowWeights(Kernels.over(all, divisor));
  }
}
