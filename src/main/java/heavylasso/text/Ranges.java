package heavylasso.text;

import java.util.Arrays;
import java.util.BitSet;

/** Weka's ranges of attributes, such as 1,3-5 or first-3. */
public final class Ranges {

  private Ranges() {}

  /** The attributes, from 0, that an option's well-formed range names among so many. */
  public static BitSet members(String option, String range, int count) {
    BitSet members = new BitSet();
    for (String part : range.isEmpty() ? new String[0] : range.split(",", -1)) {
      int[] ends =
          Arrays.stream(part.split("-", -1))
              .mapToInt(
                  end ->
                      end.equals("first") ? 1 : end.equals("last") ? count : Integer.parseInt(end))
              .sorted()
              .toArray();
      int last = ends[ends.length - 1];
      if (last > count) {
        throw new IllegalArgumentException(
            option + " names attribute " + last + ", but the data has only " + count + ".");
      }
      members.set(Math.max(0, ends[0] - 1), last);
    }
    return members;
  }
}
