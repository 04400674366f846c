package heavylasso.robust;

import heavylasso.math.Kernels;
import heavylasso.math.Order;
import java.util.BitSet;

/**
 * Takes back far rows that are the line's fault. Where an effect bends, or the noise grows with the
 * class, the far rows gather at one end of the predictions, as mistakes would not.
 */
final class Misfit {
  /** How far from the middle their mean rank must lie, of 0.5 at most. */
  private static final double GATHERED = 0.2;

  /** The two-sided normal quantile of {@link Chance#LEVEL}. */
  private static final double STANDARD_ERRORS = 2.576;

  private Misfit() {}

  /** The given far rows if they gather, and otherwise none. */
  static BitSet among(BitSet far, double[] fitted, double[] response, double[] witnesses) {
    double count = far.stream().mapToDouble(i -> witnesses[i]).sum();
    double commonest = RepeatedValue.among(far, response).value();
    // A sentinel is far only where the prediction is far from it, and so gathers too.
    if (2 * far.stream().filter(i -> response[i] == commonest).mapToDouble(i -> witnesses[i]).sum()
        >= count) {
      return new BitSet();
    }
    double total = Kernels.sum(witnesses);
    int[] order = Order.ascending(fitted);
    double below = 0;
    double offset = 0;
    for (int from = 0, to = 0; from < order.length; from = to) {
      double tied = 0;
      double tiedFar = 0;
      for (; to < order.length && fitted[order[to]] == fitted[order[from]]; to++) {
        tied += witnesses[order[to]];
        tiedFar += far.get(order[to]) ? witnesses[order[to]] : 0;
      }
      offset += tiedFar / count * ((below + tied / 2) / total - 0.5);
      below += tied;
    }
    double standardError = Math.sqrt((1 - count / total) / (12 * count));
    return Math.abs(offset) > Math.max(GATHERED, STANDARD_ERRORS * standardError)
        ? far
        : new BitSet();
  }
}
