package heavylasso.robust;

import heavylasso.data.Response;
import heavylasso.math.Kernels;
import heavylasso.math.Limits;
import heavylasso.math.Order;
import heavylasso.math.Quantiles;
import java.util.Arrays;
import java.util.function.DoublePredicate;

/**
 * Where most values lie, whatever the others do.
 *
 * @param scale the standard deviation, if the bulk is normal
 */
record Bulk(double centre, double scale) {
  /** A value this many scales from the centre is gross. */
  static final double GROSS = 10;

  /** Normal noise stays within so many scales, so values beyond them say nothing of its own. */
  private static final double NEAR = 4;

  /** Leaving out less than this share of the values would hardly move the estimates. */
  private static final double NEGLIGIBLE = 0.05;

  /** A value that over this share of the rows hold draws the median distance towards 0. */
  private static final double PILE = 1.0 / 3;

  /**
   * The least scale of a class. If its rows pile up on one value, as amounts do on 0, that is half
   * the spread of the other values, or all of these would be gross.
   */
  static double leastScale(double[] values, double[] shares) {
    Quantiles quantiles = new Quantiles(values, shares);
    for (double pile : quantiles.at(new double[] {PILE, 1 - PILE})) {
      double share = quantiles.shareNear(pile, 0);
      if (share > PILE + Limits.TIE && share < 0.5 + Limits.TIE) {
        return of(among(values, shares, value -> value != pile), 0).scale / 2;
      }
    }
    return 0;
  }

  /** The median and the median distance from it, taken again over the near values alone. */
  static Bulk of(double[] values, double[] shares, double leastScale) {
    Quantiles distances = new Quantiles(values, shares);
    Bulk bulk = of(distances, leastScale);
    double lastShare = 1;
    double share = distances.shareNear(0, NEAR * bulk.scale);
    while (share >= 0.5 && share <= lastShare - NEGLIGIBLE) {
      Bulk wider = bulk;
      bulk =
          of(
              among(values, shares, value -> Math.abs(value - wider.centre) <= NEAR * wider.scale),
              leastScale);
      lastShare = share;
      share = new Quantiles(values, shares).shareNear(bulk.centre, NEAR * bulk.scale);
    }
    return bulk;
  }

  /** Turns the values into distances. Those of 0 say nothing of the spread, and are passed over. */
  private static Bulk of(Quantiles values, double leastScale) {
    double centre = values.at(0.5);
    double tied = values.distancesFrom(centre).shareNear(0, 0);
    return new Bulk(centre, Math.max(leastScale, values.at((1 + tied) / 2) / Response.NORMAL_MAD));
  }

  private static Quantiles among(double[] values, double[] shares, DoublePredicate wanted) {
    int[] some = Order.where(values.length, i -> wanted.test(values[i]));
    return new Quantiles(Kernels.gather(values, some), Kernels.gather(shares, some));
  }

  /** The signed distances from the centre, in scales. */
  double[] scores(double[] values) {
    double[] scores = new double[values.length];
    Arrays.setAll(scores, i -> (values[i] - centre) / scale);
    return scores;
  }

  boolean isGross(double value) {
    return Math.abs(value - centre) > GROSS * scale;
  }
}
