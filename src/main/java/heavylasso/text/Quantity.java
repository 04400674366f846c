package heavylasso.text;

import java.text.Normalizer;
import java.util.Currency;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number with a unit or a limit, such as {@code 45 kg}, {@code CHF 12} or {@code <0.5 mg/L}.
 *
 * @param side -1 if the true value lies below the number, 1 if above, and else 0
 * @param number its text, under either decimal mark
 * @param unit empty if there is none
 * @param glued whether the unit follows the number without a space
 */
public record Quantity(int side, String number, String unit, boolean glued) {
  private static final String WORD =
      "[\\p{L}\u00b0\u2030\u2103\u2109\u3380-\u33df][\\p{L}\u00b7.]{0,14}(?:(?<![xX])\\^?[23\u00b2\u00b3])?";
  private static final Pattern SPELLING =
      Pattern.compile(
          "(?:([<\u2264])|([>\u2265]))?=?\\h*(?:([A-Z]{3}|kr\\.?|Rs\\.?|[A-Z]{1,2}\\$)\\h*)?"
              + "([-+\u2212\\p{Sc}]{0,2}[.,]?\\d(?:[\\d.,'\u2019\\h]{0,30}\\d)?(?:[eE][-+]?\\d+)?(?:\\h?[%\\p{Sc}])?)"
              + "(?:(\\h*)((?:"
              + WORD
              + ")?(?:/\\d{0,4}"
              + WORD
              + "){1,2}|"
              + WORD
              + "|\u00b0 [CF]|\\p{Ll}{1,9}\\.? \\p{Ll}{1,9}\\.?))?");
  private static final Set<String> ORDINALS =
      Set.of("st", "nd", "rd", "th", "er", "e", "\u00ba", "\u00aa");

  /** What a trimmed cell spells; null if it is no such thing. A bare number is one. */
  public static @Nullable Quantity of(String cell) {
    Matcher parts = SPELLING.matcher(Cells.narrow(cell));
    if (cell.length() > 60
        || cell.startsWith("=")
        || !parts.matches()
        || !Cells.isNumber(parts.group(4))) {
      return null;
    }
    String before = Objects.toString(parts.group(3), "");
    String after = Objects.toString(parts.group(6), "");
    boolean glued = !after.isEmpty() && parts.group(5).isEmpty();
    if ((glued && ORDINALS.contains(after))
        || CalendarNames.month(after, Locale.ENGLISH) > 0
        || (!before.isEmpty() && !(after.isEmpty() && isMoney(before)))) {
      return null;
    }
    int side = parts.group(1) != null ? -1 : parts.group(2) != null ? 1 : 0;
    return new Quantity(side, parts.group(4), before + after, glued);
  }

  private static boolean isMoney(String word) {
    try {
      return !word.matches("[A-Z]{3}")
          || Currency.getInstance(word).getDefaultFractionDigits() >= 0;
    } catch (IllegalArgumentException noCurrency) {
      return false;
    }
  }

  /** Below a limit of detection, half of it is the usual guess; above one, the limit itself. */
  public double value(DecimalMark mark) {
    double value = mark.parse(number);
    return side < 0 && value > 0 ? value / 2 : value;
  }

  /** A unit without its plural, full stop and case; but m is milli, and M is mega. */
  public static String key(String unit) {
    String bare = Normalizer.normalize(unit, Normalizer.Form.NFKC).replaceAll("[.^ ]", "");
    String single = bare.matches("\\p{L}{2,}[sS]") ? bare.substring(0, bare.length() - 1) : bare;
    return (single.matches("M\\p{L}?|MWh") ? "M" : "") + single.toLowerCase(Locale.ROOT);
  }
}
