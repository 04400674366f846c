package heavylasso.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.function.ToIntFunction;

/** Finds the name that a mistyped one stands for. */
public final class Nearest {
  private Nearest() {}

  /** A sentence with a space before it, such as " Did you mean 'price'?"; empty if none is near. */
  public static String hint(String typed, Collection<String> names) {
    String wanted = typed.toLowerCase(Locale.ROOT);
    ToIntFunction<String> distance = name -> edits(wanted, name.toLowerCase(Locale.ROOT));
    int most = Math.max(1, wanted.length() / 3);
    return names.stream()
        .filter(
            name ->
                Math.abs(name.length() - wanted.length()) <= most
                    && distance.applyAsInt(name) <= most)
        .min(Comparator.comparingInt(distance))
        .or(
            () ->
                names.stream()
                    .filter(
                        name ->
                            wanted.length() > 3 && name.toLowerCase(Locale.ROOT).contains(wanted))
                    .findFirst())
        .map(name -> " Did you mean " + Display.quoted(name) + "?")
        .orElse("");
  }

  /** The fewest letters to add, drop, change or swap with a neighbour. */
  private static int edits(String from, String to) {
    int[][] rows = new int[3][to.length() + 1];
    for (int i = 0; i <= from.length(); i++) {
      int[] row = rows[i % 3];
      int[] above = rows[(i + 2) % 3];
      row[0] = i;
      for (int j = 1; j <= to.length(); j++) {
        row[j] =
            i == 0
                ? j
                : Math.min(
                    1 + Math.min(row[j - 1], above[j]),
                    above[j - 1] + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1));
        if (i > 1
            && j > 1
            && from.charAt(i - 1) == to.charAt(j - 2)
            && from.charAt(i - 2) == to.charAt(j - 1)) {
          row[j] = Math.min(row[j], rows[(i + 1) % 3][j - 2] + 1);
        }
      }
    }
    return rows[from.length() % 3][to.length()];
  }
}
