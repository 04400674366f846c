package heavylasso.math;

import java.util.Arrays;

/**
 * Finds keys in a rising array. A directory of their leading bits leaves the binary search a key or
 * two, which pays for itself within as many look-ups as there are keys.
 */
public final class SortedKeys {
  private final long[] keys;
  private final int shift;

  /** For each value of the leading bits, and one more, the place of the first such key. */
  private final int[] starts;

  /** No key is negative. */
  public SortedKeys(long[] keys) {
    this.keys = keys;
    long greatest = keys.length == 0 ? 0 : keys[keys.length - 1];
    shift = Long.SIZE - Long.numberOfLeadingZeros(greatest / (4L * keys.length + 1));
    starts = new int[(int) (greatest >> shift) + 2];
    for (long key : keys) {
      starts[(int) (key >> shift) + 1]++;
    }
    for (int bucket = 1; bucket < starts.length; bucket++) {
      starts[bucket] += starts[bucket - 1];
    }
  }

  /** The distinct ones of some keys, rising, without the negative ones. */
  public static long[] distinct(long[] keys) {
    int[] firsts = Numbering.of(keys).firsts();
    long[] distinct = new long[firsts.length];
    int count = 0;
    for (int first : firsts) {
      distinct[count] = keys[first];
      count += keys[first] < 0 ? 0 : 1;
    }
    Arrays.sort(distinct, 0, count);
    return Arrays.copyOf(distinct, count);
  }

  /** A key's place, or a negative number if it is not there. */
  public int find(long key) {
    long bucket = key >> shift;
    return bucket < 0 || bucket >= starts.length - 1
        ? -1
        : Arrays.binarySearch(keys, starts[(int) bucket], starts[(int) bucket + 1], key);
  }
}
