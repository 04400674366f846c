package heavylasso.data;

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

  /** The number of rows, with the copies of a row counted once. */
  public static int distinctRows(Design design, double[] response) {
    return distinct(originals(design, response));
  }

  /** For each row, the first row that is the same. */
  public static int[] originals(Design design, double[] response) {
    long[] keys = Arrays.stream(response).mapToLong(Double::doubleToLongBits).toArray();
    int[] firsts = firstPlaces(keys);
    if (distinct(firsts) == keys.length) {
      return firsts;
    }
    double[] fingerprints = of(design);
    Arrays.setAll(keys, i -> scrambled(keys[i]) + Double.doubleToLongBits(fingerprints[i]));
    return firstPlaces(keys);
  }

  /** The number of different keys. */
  public static int distinct(long[] keys) {
    return distinct(firstPlaces(keys));
  }

  private static int distinct(int[] firsts) {
    int count = 0;
    for (int i = 0; i < firsts.length; i++) {
      count += firsts[i] == i ? 1 : 0;
    }
    return count;
  }

  /** Uses an open hash table of positions, which is several times quicker than a sort. */
  private static int[] firstPlaces(long[] keys) {
    int bits = 33 - Integer.numberOfLeadingZeros(keys.length);
    int[] table = new int[1 << bits];
    int[] firsts = new int[keys.length];
    for (int i = 0; i < keys.length; i++) {
      int slot = (int) (scrambled(keys[i]) >>> (64 - bits));
      while (table[slot] != 0 && keys[table[slot] - 1] != keys[i]) {
        slot = (slot + 1) & (table.length - 1);
      }
      table[slot] = table[slot] == 0 ? i + 1 : table[slot];
      firsts[i] = table[slot] - 1;
    }
    return firsts;
  }

  private static long scrambled(long key) {
    return (key ^ (key >>> 32)) * 0x9E3779B97F4A7C15L;
  }
}
