package heavylasso.robust;

import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * How far the residuals of a table may go, to judge by a sample that the guard has reviewed.
 *
 * @param far the size from which the guard looks at a row
 */
public record Reach(double low, double high, double far) {
  /** From the sample's residuals, its sigma, and the rows that it has set aside. */
  public static Reach of(double[] residuals, double sigma, BitSet aside) {
    double longest =
        IntStream.range(0, residuals.length)
            .filter(i -> !aside.get(i))
            .mapToDouble(i -> Math.abs(residuals[i]) / sigma)
            .max()
            .orElse(0);
    return new Reach(
        -sigma * end(residuals, -sigma, aside, longest),
        sigma * end(residuals, sigma, aside, longest),
        sigma * Bulk.GROSS / 2);
  }

  /** Where a row would stand alone, or else midway to the nearest one that was set aside. */
  private static double end(double[] residuals, double unit, BitSet aside, double longest) {
    double nearest =
        aside.stream()
            .mapToDouble(i -> residuals[i] / unit)
            .filter(score -> score > longest)
            .min()
            .orElse(Double.POSITIVE_INFINITY);
    return Math.max(
        Bulk.GROSS,
        longest == 0 ? 0 : Math.min(Tail.aloneFrom(longest), Math.sqrt(longest * nearest)));
  }
}
