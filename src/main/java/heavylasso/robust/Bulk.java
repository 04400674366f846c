package heavylasso.robust;

import heavylasso.data.Response;
import heavylasso.math.Limits;
import heavylasso.math.Quantiles;
import java.util.Arrays;
import java.util.stream.IntStream;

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
    for (double pile : new double[] {quantiles.at(PILE), quantiles.at(1 - PILE)}) {
      double share = 0;
      for (int i = 0; i < values.length; i++) {
        share += values[i] == pile ? shares[i] : 0;
      }
      if (share > PILE + Limits.TIE && share < 0.5 + Limits.TIE) {
        int[] others = IntStream.range(0, values.length).filter(i -> values[i] != pile).toArray();
        return ofAll(
                    Arrays.stream(others).mapToDouble(i -> values[i]).toArray(),
                    Arrays.stream(others).mapToDouble(i -> shares[i]).toArray(),
                    0)
                .scale
            / 2;
      }
    }
    return 0;
  }

  /** The median and the median distance from it, taken again over the near values alone. */
  static Bulk of(double[] values, double[] shares, double leastScale) {
    Bulk bulk = new Bulk(0, Double.POSITIVE_INFINITY);
    for (double lastShare = Double.POSITIVE_INFINITY; ; ) {
      double[] near = new double[values.length];
      double[] nearShares = new double[values.length];
      int count = 0;
      double share = 0;
      for (int i = 0; i < values.length; i++) {
        if (Math.abs(values[i] - bulk.centre) <= NEAR * bulk.scale) {
          near[count] = values[i];
          nearShares[count++] = shares[i];
          share += shares[i];
        }
      }
      if (share < 0.5 || share > lastShare - NEGLIGIBLE) {
        return bulk;
      }
      lastShare = share;
      bulk = ofAll(Arrays.copyOf(near, count), Arrays.copyOf(nearShares, count), leastScale);
    }
  }

  /** Values tied with the median say nothing of the spread, and are passed over. */
  private static Bulk ofAll(double[] values, double[] shares, double leastScale) {
    double centre = Quantiles.median(values, shares);
    int count = 0;
    for (int i = 0; i < values.length; i++) {
      shares[count] = shares[i];
      values[count] = Math.abs(values[i] - centre);
      count += values[count] > 0 ? 1 : 0;
    }
    double distance =
        count == 0
            ? 0
            : Quantiles.median(Arrays.copyOf(values, count), Arrays.copyOf(shares, count));
    return new Bulk(centre, Math.max(leastScale, distance / Response.NORMAL_MAD));
  }

  /** The signed distances from the centre, in scales. */
  double[] scores(double[] values) {
    double[] scores = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      scores[i] = (values[i] - centre) / scale;
    }
    return scores;
  }

  boolean isGross(double value) {
    return Math.abs(value - centre) > GROSS * scale;
  }
}
