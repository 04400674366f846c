package heavylasso.lasso;

import heavylasso.WeightKind;
import heavylasso.math.Kernels;
import heavylasso.math.Limits;
import java.util.function.Consumer;

/** Reads instance weights as counts or as ratios, which sets the sample size of every criterion. */
public final class Weighting {
  /** Tables seldom repeat their rows this often on average, and survey weights mostly do. */
  private static final double LARGE = 10;

  private Weighting() {}

  /** What the positive weights are divided by to become counts. */
  public static double divisor(double[] weights, WeightKind kind, Consumer<String> notes) {
    return divisor(Kernels.sum(weights), weights.length, Kernels.areWhole(weights), kind, notes);
  }

  static double divisor(
      double total, long rows, boolean whole, WeightKind kind, Consumer<String> notes) {
    double mean = total / rows;
    if (kind == WeightKind.COUNTS && total < 1 - Limits.TIE) {
      throw new IllegalArgumentException(
          "The instance weights add up to less than one row, so they cannot be counts. Use -weights"
              + " relative.");
    }
    return switch (kind) {
      case COUNTS -> 1;
      case RELATIVE -> mean;
      case AUTO -> mean > LARGE ? ofLarge(whole, mean, notes) : Math.min(1, mean);
    };
  }

  private static double ofLarge(boolean whole, double mean, Consumer<String> notes) {
    notes.accept(
        "The instance weights average "
            + Math.round(mean)
            + (whole
                ? ", and were read as counts of repeated rows. If they are survey weights, that"
                    + " keeps too many terms: use -weights relative."
                : " and are not whole numbers, so they were read as relative, and scaled to a mean"
                    + " of 1. If they count rows, use -weights counts."));
    return whole ? 1 : mean;
  }
}
