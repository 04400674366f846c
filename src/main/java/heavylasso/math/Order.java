package heavylasso.math;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Sorts indices by their keys, without boxing. */
public final class Order {

  /** Up to this length, inserting is quicker than merging. */
  private static final int SHORT_RUN = 12;

  private static final int FIRST_ROOM = 32;

  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  private Order() {}

  /**
   * The k-th index of a sample, in steps of the golden ratio, which no period in the rows can keep
   * time with.
   */
  public static int scattered(int k, int count) {
    double turns = k * GOLDEN;
    return (int) ((turns - Math.floor(turns)) * count);
  }

  /** Up to so many different indices in such steps; all of them in order if there are no more. */
  public static int[] spread(int most, int count) {
    if (count <= most) {
      return IntStream.range(0, count).toArray();
    }
    BitSet seen = new BitSet();
    return IntStream.range(0, most)
        .map(k -> scattered(k, count))
        .filter(
            i -> {
              boolean isNew = !seen.get(i);
              seen.set(i);
              return isNew;
            })
        .toArray();
  }

  /** The indices below a count that pass a test. */
  public static int[] where(int count, IntPredicate wanted) {
    int[] found = new int[Math.min(count, FIRST_ROOM)];
    int size = 0;
    for (int i = 0; i < count; i++) {
      if (wanted.test(i)) {
        // As many more as the rate so far foretells.
        found =
            size < found.length
                ? found
                : Arrays.copyOf(
                    found,
                    (int) Math.min(count, size + Math.max(size, (long) size * (count - i) / i)));
        found[size++] = i;
      }
    }
    return size == found.length ? found : Arrays.copyOf(found, size);
  }

  /**
   * The last place at which rising keys do not exceed a value, or else 0. This binary search has no
   * branch to mispredict.
   */
  public static int floor(double[] keys, double value) {
    int below = 0;
    for (int length = keys.length; length > 1; length -= length >> 1) {
      int middle = below + (length >> 1);
      below = keys[middle] <= value ? middle : below;
    }
    return below;
  }

  /** The indices of the keys from the smallest key up; equal keys stay in index order. */
  public static int[] ascending(double[] keys) {
    int[] order = IntStream.range(0, keys.length).toArray();
    sort(order, keys);
    return order;
  }

  /** Sorts indices by key, stably, and in linear time if they are in order already. */
  public static void sort(int[] order, double[] keys) {
    mergeSort(order, new int[order.length], keys, 0, order.length);
  }

  private static void mergeSort(int[] order, int[] spare, double[] keys, int from, int to) {
    if (to - from <= SHORT_RUN) {
      insertionSort(order, keys, from, to);
      return;
    }
    int middle = (from + to) >>> 1;
    mergeSort(order, spare, keys, from, middle);
    mergeSort(order, spare, keys, middle, to);
    if (keys[order[middle - 1]] <= keys[order[middle]]) {
      return;
    }
    System.arraycopy(order, from, spare, from, middle - from);
    int left = from;
    int right = middle;
    for (int out = from; left < middle; out++) {
      boolean takeRight = right < to && keys[order[right]] < keys[spare[left]];
      order[out] = takeRight ? order[right++] : spare[left++];
    }
  }

  private static void insertionSort(int[] order, double[] keys, int from, int to) {
    for (int i = from + 1; i < to; i++) {
      int moved = order[i];
      int place = i;
      for (; place > from && keys[order[place - 1]] > keys[moved]; place--) {
        order[place] = order[place - 1];
      }
      order[place] = moved;
    }
  }
}
