package heavylasso.data;

import heavylasso.math.Numbering;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Tells rows apart by their content, whatever their order and units. */
public final class Fingerprints {
  private Fingerprints() {}

  /** A fixed random mix of each row's standardised predictors. */
  public static double[] of(Design design) {
    int predictors = design.predictors();
    double[] mix = new SplittableRandom(1).doubles(predictors, 0.5, 1).toArray();
    double[] fingerprints = new double[design.rows()];
    design.combine(IntStream.range(0, predictors).toArray(), mix, predictors, fingerprints);
    return fingerprints;
  }

  /** For each row, the first row that is the same. */
  public static int[] originals(Design design, double[] response) {
    return numbering(design, response).originals();
  }

  static Numbering numbering(Design design, double[] response) {
    long[] keys = Arrays.stream(response).mapToLong(Double::doubleToLongBits).toArray();
    Numbering byResponse = Numbering.of(keys);
    if (byResponse.count() == keys.length) {
      return byResponse;
    }
    double[] fingerprints = of(design);
    Arrays.setAll(
        keys, i -> Numbering.scrambled(keys[i]) + Double.doubleToLongBits(fingerprints[i]));
    return Numbering.of(keys);
  }
}
