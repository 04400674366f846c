package heavylasso.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Arrays;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The two ways of writing a number: 1,234.5 and 1.234,5. */
public enum DecimalMark {
  POINT('.', ','),
  COMMA(',', '.');

  /** Apostrophes and the four kinds of space group digits under either mark. */
  private static final String GROUPERS = "'\u2019 \u00a0\u202f\u2009";

  private static final String AROUND = "[\\p{Sc}\\h]*";

  /**
   * Its groups are a sign before and after any currency, the digits, a per cent sign, and a closing
   * sign.
   */
  public static final Pattern DRESSED =
      Pattern.compile(
          "(\\(|[+\u2212-])?+" + AROUND + "+([+\u2212-])?+(.{1,60}?)" + AROUND + "(%)?([)-])?");

  private final char mark;
  private final String groupers;
  private final Pattern digits;

  DecimalMark(char mark, char grouper) {
    this.mark = mark;
    groupers = GROUPERS + grouper;
    // Groups of three, or of two and then three as in India.
    String grouped =
        "[1-9]\\d{0,2}([" + groupers + "])(?:(?:\\d{3}\\1){0,20}|(?:\\d{2}\\1){1,20})\\d{3}";
    String fraction = "[" + mark + "]";
    digits =
        Pattern.compile(
            "(?:(?:\\d+|"
                + grouped
                + ")(?:"
                + fraction
                + "\\d*)?|"
                + fraction
                + "\\d+)"
                + "(?:[eE][+-]?\\d+)?");
  }

  /** The number that a trimmed text spells, or NaN. Infinity counts as a number. */
  public double parse(String text) {
    if (isPlain(text)) {
      return parsePlain(text.toCharArray(), 0, text.length());
    }
    if (!mayBeNumber(text)) {
      return Double.NaN;
    }
    Matcher dressed = DRESSED.matcher(Cells.narrow(text));
    if (text.length() > 70 || !dressed.matches()) {
      return Double.NaN;
    }
    String signs = Objects.toString(dressed.group(1), "") + Objects.toString(dressed.group(2), "");
    // Ledgers put a negative number in brackets, or its sign behind it.
    String closing = Objects.toString(dressed.group(5), "");
    double sign =
        switch (signs + "0" + closing) {
          case "0", "+0" -> 1;
          case "-0", "\u22120", "(0)", "0-" -> -1;
          default -> Double.NaN;
        };
    return sign * unsigned(dressed.group(3)) / (dressed.group(4) == null ? 1 : 100);
  }

  /** Spares most words and dates the patterns. */
  private static boolean mayBeNumber(String text) {
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      boolean innerDash =
          c == '-' && at > 0 && at + 1 < text.length() && Character.isDigit(text.charAt(at - 1));
      if (innerDash
          || c == '/'
          || c == ':'
          || (c >= 'A' && c <= 'z' && "eEinftyINFTY".indexOf(c) < 0)) {
        return false;
      }
    }
    return true;
  }

  private double unsigned(String body) {
    if (body.equalsIgnoreCase("inf")
        || body.equalsIgnoreCase("infinity")
        || body.equals("\u221e")) {
      return Double.POSITIVE_INFINITY;
    }
    if (!digits.matcher(body).matches()) {
      return Double.NaN;
    }
    StringBuilder bare = new StringBuilder();
    for (int at = 0; at < body.length(); at++) {
      char c = body.charAt(at);
      if (groupers.indexOf(c) < 0) {
        bare.append(c == mark ? '.' : c);
      }
    }
    return Double.parseDouble(bare.toString());
  }

  /** Whether the text is a sign, digits with at most one mark, and an exponent: the quick case. */
  public boolean isPlain(String text) {
    return plainMarks(text.toCharArray(), 0, text.length()) >= 0;
  }

  /** The number of decimal marks in a plain number, which is 0 or 1; -1 for anything else. */
  public int plainMarks(char[] text, int from, int to) {
    int start = skipSign(text, from, to);
    int end = skipDigits(text, start, to);
    int count = end - start;
    boolean marked = end < to && text[end] == mark;
    if (marked) {
      int afterMark = end + 1;
      end = skipDigits(text, afterMark, to);
      count += end - afterMark;
    }
    if (end < to && (text[end] == 'e' || text[end] == 'E')) {
      int exponent = skipSign(text, end + 1, to);
      end = skipDigits(text, exponent, to);
      count = end > exponent ? count : 0;
    }
    return count == 0 || end < to ? -1 : marked ? 1 : 0;
  }

  /** The number in a range that is known to be plain. */
  public double parsePlain(char[] text, int from, int to) {
    if (this == POINT) {
      return JavaDoubleParser.parseDouble(text, from, to - from);
    }
    char[] pointed = Arrays.copyOfRange(text, from, to);
    for (int at = 0; at < pointed.length; at++) {
      pointed[at] = pointed[at] == mark ? '.' : pointed[at];
    }
    return JavaDoubleParser.parseDouble(pointed);
  }

  private static int skipSign(char[] text, int at, int to) {
    return at < to && (text[at] == '-' || text[at] == '+') ? at + 1 : at;
  }

  private static int skipDigits(char[] text, int from, int to) {
    int at = from;
    while (at < to && text[at] >= '0' && text[at] <= '9') {
      at++;
    }
    return at;
  }

  /** The pattern of a number without its sign. */
  public String digits() {
    return digits.pattern();
  }

  public DecimalMark other() {
    return this == POINT ? COMMA : POINT;
  }
}
