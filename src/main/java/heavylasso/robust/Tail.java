package heavylasso.robust;

import heavylasso.data.RowWeights;
import heavylasso.math.Kernels;
import heavylasso.math.Order;
import heavylasso.math.Quantiles;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Tells a heavy tail of the noise, which the loss is made for, from rows that lie beyond it. */
public final class Tail {
  /** Under the Cauchy law, a quarter of the rows beyond c / 4 lie beyond c. */
  private static final double WINDOW = 4;

  /** The Cauchy law leaves a wider gap before its last row in one table of twenty. */
  private static final double WIDEST_GAP = 20;

  /** The Cauchy law has 14% of its rows beyond so many scales. */
  private static final double OUT = 3;

  /** Clearly more than that. */
  private static final double CROWD = 0.2;

  /** The mean's distance from the median, in standard deviations, of the exponential law. */
  private static final double LOPSIDED = 0.3;

  /** A second population has at least this share of the rows. */
  private static final double MIN_POPULATION = 0.05;

  /**
   * For each of its far rows, so many are explained at least. On taxi it is 0.17; mistakes have 0.
   */
  private static final double MIN_EXPLAINED = 0.1;

  private Tail() {}

  /**
   * The least gross score past which rows stand alone, or are more than a tail as heavy as Cauchy's
   * would put there. Scores are tried in doublings.
   */
  static double end(double[] scores, double[] witnesses) {
    int[] outer = Order.where(scores.length, i -> Math.abs(scores[i]) > Bulk.GROSS / WINDOW);
    for (double end = Bulk.GROSS; ; end *= 2) {
      double beyond = 0;
      double approaching = 0;
      double longest = 0;
      for (int i : outer) {
        double size = Math.abs(scores[i]);
        beyond += size > end ? witnesses[i] : 0;
        approaching += size <= end && size > end / WINDOW ? witnesses[i] : 0;
        longest = size <= end ? Math.max(longest, size) : longest;
      }
      if (end >= aloneFrom(longest)
          || Chance.evidence(beyond, approaching, 1 / WINDOW) > Chance.needed(1)) {
        return end;
      }
    }
  }

  /**
   * Whether the rows that a fit has seen are lopsided, or more of them lie out than under the
   * Cauchy law. Either is a sign of a second crowd, which has widened the scale until it is near.
   */
  static boolean isCrowded(double[] scores, RowWeights weights, BitSet leftOut) {
    double[] shares = weights.shares();
    double seen = 0;
    double lean = 0;
    double squares = 0;
    double out = 0;
    double remote = 0;
    for (int i = leftOut.nextClearBit(0); i < scores.length; i = leftOut.nextClearBit(i + 1)) {
      double size = Math.abs(scores[i]);
      seen += shares[i];
      double near = size < Bulk.GROSS ? scores[i] : 0;
      lean += shares[i] * near;
      squares += shares[i] * near * near;
      remote += size > 2 * OUT ? shares[i] : 0;
      out += size > OUT ? shares[i] : 0;
    }
    // A skewed class is lopsided too, but has a long tail as well.
    boolean lopsided = Math.abs(lean) > LOPSIDED * Math.sqrt(squares * seen - lean * lean);
    return (lopsided && remote < Chance.LEVEL * seen) || out > CROWD * seen;
  }

  /**
   * The score up to which far rows are a second population, such as the trips to an airport, and no
   * mistakes: they are many, and an attribute explains a fair share of the rows that lie as far. It
   * is 0 if there is no such population.
   */
  static double reachOfPopulation(double[] scores, BitSet far, BitSet explained, double[] shares) {
    double[] own = far.stream().mapToDouble(i -> shares[i]).toArray();
    if (Kernels.sum(own) < MIN_POPULATION) {
      return 0;
    }
    double usual = Quantiles.median(far.stream().mapToDouble(i -> scores[i]).toArray(), own);
    double right =
        explained.stream().filter(i -> scores[i] / usual > 0.5).mapToDouble(i -> shares[i]).sum();
    return right > MIN_EXPLAINED * Kernels.sum(own) ? WINDOW * Math.abs(usual) : 0;
  }

  /** The longer a tail has proved to be, the wider the gaps that it can have. */
  private static double aloneFrom(double longest) {
    return longest * Math.max(WINDOW, Math.min(WIDEST_GAP, longest));
  }

  /**
   * The score from which a new row is wrong, to judge by a sample that the guard has reviewed:
   * where it would stand alone, or else midway, on a log scale, to the nearest row that was set
   * aside on its side.
   */
  public static double limit(double[] scores, BitSet aside, int side) {
    double longest =
        IntStream.range(0, scores.length)
            .filter(i -> !aside.get(i))
            .mapToDouble(i -> Math.abs(scores[i]))
            .max()
            .orElse(0);
    double nearest =
        aside.stream()
            .mapToDouble(i -> side * scores[i])
            .filter(score -> score > longest)
            .min()
            .orElse(Double.POSITIVE_INFINITY);
    return side
        * Math.max(
            Bulk.GROSS,
            longest == 0 ? 0 : Math.min(aloneFrom(longest), Math.sqrt(longest * nearest)));
  }
}
