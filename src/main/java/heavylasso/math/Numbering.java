package heavylasso.math;

import java.util.Arrays;

/**
 * Numbers the distinct keys of an array in the order of their first appearance. It uses an open
 * hash table, which is several times quicker than a sort.
 *
 * @param numbers for each place, that of its key
 * @param firsts for each number, the first place that has it
 */
@SuppressWarnings("ArrayRecordComponent")
public record Numbering(int[] numbers, int[] firsts) {
  public static Numbering of(long[] keys) {
    int bits = 33 - Integer.numberOfLeadingZeros(keys.length);
    int[] table = new int[1 << bits];
    int[] numbers = new int[keys.length];
    int[] firsts = new int[keys.length];
    int count = 0;
    for (int i = 0; i < keys.length; i++) {
      int slot = (int) (scrambled(keys[i]) >>> (64 - bits));
      while (table[slot] != 0 && keys[table[slot] - 1] != keys[i]) {
        slot = (slot + 1) & (table.length - 1);
      }
      if (table[slot] == 0) {
        table[slot] = i + 1;
        firsts[count] = i;
        numbers[i] = count++;
      } else {
        numbers[i] = numbers[table[slot] - 1];
      }
    }
    return new Numbering(numbers, count == firsts.length ? firsts : Arrays.copyOf(firsts, count));
  }

  /** For numbers, of which 0 and -0 are one. */
  public static Numbering of(double[] values) {
    long[] keys = new long[values.length];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = Double.doubleToLongBits(values[i] + 0.0);
    }
    return of(keys);
  }

  /** The distinct ones among some numbers, rising. */
  public static double[] distinct(double[] values) {
    return Arrays.stream(of(values).firsts).mapToDouble(i -> values[i] + 0.0).sorted().toArray();
  }

  public int count() {
    return firsts.length;
  }

  /** For each place, the first that has its key. */
  public int[] originals() {
    return Arrays.stream(numbers).map(number -> firsts[number]).toArray();
  }

  /** Fibonacci hashing, which spreads every bit over the high ones. */
  public static long scrambled(long key) {
    return (key ^ (key >>> 32)) * 0x9E3779B97F4A7C15L;
  }
}
