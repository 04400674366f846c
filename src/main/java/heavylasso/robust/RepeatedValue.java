package heavylasso.robust;

import java.util.BitSet;

/** The class value that most of some rows hold, and how many of them hold it. */
public record RepeatedValue(double value, long rows) {
  /** Of equally common values, the least. */
  public static RepeatedValue among(BitSet rows, double[] response) {
    double[] sorted = rows.stream().mapToDouble(i -> response[i] + 0.0).sorted().toArray();
    RepeatedValue commonest = new RepeatedValue(Double.NaN, 0);
    for (int from = 0, to = 0; from < sorted.length; from = to) {
      while (to < sorted.length && sorted[to] == sorted[from]) {
        to++;
      }
      commonest =
          to - from > commonest.rows ? new RepeatedValue(sorted[from], to - from) : commonest;
    }
    return commonest;
  }
}
