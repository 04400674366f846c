package heavylasso.text;

import java.util.Locale;
import java.util.regex.Pattern;

/** Keeps a user's text from being read as markup, code or a formula. */
public final class Escape {
  private static final Pattern FORMULA = Pattern.compile("'*+(\\s*[=+@-]|[\t\r])");

  private Escape() {}

  public static String html(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  /** A Java string literal in ASCII. It is safe in a line comment too. */
  public static String javaLiteral(String text) {
    StringBuilder literal = new StringBuilder("\"");
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c == '"' || c == '\\') {
        literal.append('\\').append(c);
      } else if (c < ' ') {
        // The compiler would turn a Unicode escape of a line break into a real one.
        literal.append(String.format(Locale.ROOT, "\\%03o", (int) c));
      } else if (c > '~') {
        literal.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
      } else {
        literal.append(c);
      }
    }
    return literal.append('"').toString();
  }

  /**
   * A leading apostrophe stops a spreadsheet from running the cell as a formula. A text that looks
   * guarded already gets one more.
   */
  public static String spreadsheet(String text) {
    return needsGuard(text) ? "'" + text : text;
  }

  /** The inverse of {@link #spreadsheet}. */
  public static String unguarded(String cell) {
    return cell.startsWith("'") && needsGuard(cell.substring(1)) ? cell.substring(1) : cell;
  }

  private static boolean needsGuard(String text) {
    return text.length() > 1
        && FORMULA.matcher(text).lookingAt()
        && !DecimalMark.POINT.isPlain(text);
  }
}
