package heavylasso.pass;

import heavylasso.data.Line;
import heavylasso.math.Kernels;
import heavylasso.robust.ScaleModel;
import java.io.Serializable;
import java.util.Arrays;

/**
 * How much larger a row's error is than a usual one's: sqrt(scale^2 + gap variance / sigma^2).
 *
 * @param least the scale counts as so much at least
 */
public record RowScales(ScaleModel scale, double least, Fills fills, double sigma)
    implements Serializable {
  /** Every row is a usual one. */
  public static RowScales even(int width) {
    return new RowScales(ScaleModel.CONSTANT, 1, Fills.none(width), 1);
  }

  public boolean areEven() {
    return scale.isConstant() && Arrays.stream(fills.values()).allMatch(Double::isNaN);
  }

  /** A line's residuals, each over its row's scale. */
  double[] residuals(Block block, Line line) {
    double[] residuals = block.residuals(line);
    double[] hidden = fills.variances(block, line);
    for (int i = 0; i < residuals.length && (hidden.length > 0 || !scale.isConstant()); i++) {
      int row = i;
      double own =
          scale.isConstant()
              ? 1
              : Math.max(
                  least,
                  scale.at(column -> block.value(row, column), block.response()[i] - residuals[i]));
      residuals[i] /=
          hidden.length == 0 || hidden[i] == 0
              ? own
              : Kernels.hypot(own, Math.sqrt(hidden[i]) / sigma);
    }
    return residuals;
  }
}
