package heavylasso.text;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;

/** Weka's ranges of attributes, such as 1,3-5 or first-3. */
public final class Ranges {

  private static final Pattern PART =
      Pattern.compile("(first|last|[1-9]\\d{0,8})(-(first|last|[1-9]\\d{0,8}))?");

  private Ranges() {}

  /** Whether a list is empty, or holds only numbers and ranges. */
  public static boolean isRange(String list) {
    return list.isEmpty() || Arrays.stream(list.split(",", -1)).allMatch(PART.asMatchPredicate());
  }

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

  /** The same as {@link #named}, but in a list without names a number is always a place. */
  public static BitSet listed(String option, String list, List<String> names) {
    return isRange(list) ? members(option, list, names.size()) : named(option, list, names);
  }

  /** The columns that an option lists by name, number or range, with commas between them. */
  public static BitSet named(String option, String list, List<String> names) {
    BitSet members = new BitSet();
    for (String given :
        names.contains(list) || list.isBlank() ? new String[] {list} : list.split(",", -1)) {
      String part = given.strip();
      int place =
          names.contains(part)
              ? names.indexOf(part)
              : names.stream().map(Cells::folded).toList().indexOf(Cells.folded(part));
      if (place >= 0) {
        members.set(place);
      } else if (PART.matcher(part).matches()) {
        members.or(members(option, part, names.size()));
      } else if (!part.isEmpty()) {
        throw new IllegalArgumentException(
            option
                + " "
                + Display.quoted(part)
                + " is no column."
                + Nearest.hint(part, names)
                + " Give numbers from 1 to "
                + names.size()
                + ", or names such as "
                + Display.some(names)
                + ".");
      }
    }
    return members;
  }
}
