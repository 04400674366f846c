package heavylasso.text;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a cell of a table can be, apart from a number or a date. */
public final class Cells {
  private static final Set<String> MISSING = Set.of("", "?", "na", "n/a", "#n/a", "nan", "null");

  private static final Pattern PLACEHOLDER =
      Pattern.compile("[-.\u2013\u2014]{1,3}|[*#?_\u2026]+|#[A-Z/0]+[!?]|(?i:n\\.a\\.?)");

  /** Three zeros after the mark are likelier thousands. */
  public static final Pattern CODE = Pattern.compile("(-?)0*(\\d+)(?:[.,](?!000$)0+)?");

  private Cells() {}

  /** Strips white space, with the no-break spaces that spreadsheets pad with. */
  public static String trim(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && isBlank(cell.charAt(from))) {
      from++;
    }
    while (to > from && isBlank(cell.charAt(to - 1))) {
      to--;
    }
    return cell.substring(from, to);
  }

  public static boolean isBlank(char c) {
    return c <= ' ' || (c > 127 && (Character.isSpaceChar(c) || c == '\ufeff' || c == '\u200b'));
  }

  /** Whether a trimmed cell stands for a missing value. */
  public static boolean isMissing(String cell) {
    return cell.length() <= 4
        && (cell.isEmpty() || "?nN#".indexOf(cell.charAt(0)) >= 0)
        && MISSING.contains(cell.toLowerCase(Locale.ROOT));
  }

  /** Whether a trimmed cell is dashes, stars or a spreadsheet's error: missing, among numbers. */
  public static boolean isPlaceholder(String cell) {
    return !cell.isEmpty()
        && cell.length() <= 20
        && (!Character.isLetterOrDigit(cell.charAt(0))
            || Character.toLowerCase(cell.charAt(0)) == 'n')
        && !DecimalMark.POINT.isPlain(cell)
        && PLACEHOLDER.matcher(cell).matches();
  }

  /** Whether a trimmed cell is a number under either decimal mark. */
  public static boolean isNumber(String cell) {
    return !Double.isNaN(DecimalMark.POINT.parse(cell))
        || !Double.isNaN(DecimalMark.COMMA.parse(cell));
  }

  /** The text with ASCII in place of full-width signs, and of the digits of other scripts. */
  public static String narrow(String text) {
    char[] narrowed = null;
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      boolean wide = c >= '\uff01' && c <= '\uff5e';
      if (wide || (c > 127 && Character.isDigit(c))) {
        narrowed = narrowed == null ? text.toCharArray() : narrowed;
        narrowed[at] = (char) (wide ? c - '\uff01' + '!' : '0' + Character.digit(c, 10));
      }
    }
    return narrowed == null ? text : new String(narrowed);
  }

  /**
   * What is left of a label without its case, its padding, and the zeros that lead a code or end
   * it, as in 3.0.
   */
  public static String folded(String label) {
    String bare = narrow(trim(label));
    Matcher code = bare.startsWith("0") || bare.endsWith("0") ? CODE.matcher(bare) : null;
    return code != null && code.matches()
        ? code.group(1) + code.group(2)
        : bare.toLowerCase(Locale.ROOT);
  }
}
