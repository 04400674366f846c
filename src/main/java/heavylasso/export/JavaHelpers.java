package heavylasso.export;

import heavylasso.form.Expression;
import heavylasso.table.Attribute;
import heavylasso.table.DateParts;
import heavylasso.table.Derivation;
import heavylasso.text.Cells;
import heavylasso.text.DecimalMark;
import heavylasso.text.Escape;
import heavylasso.text.TagList;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;

/** The methods that a model's Java source calls. Each does what the class that it names does. */
final class JavaHelpers {
  private static final String ALWAYS =
      """

        private static double number(Object value) {
          return value instanceof Number ? ((Number) value).doubleValue() : Double.NaN;
        }

        private static double clip(double value, double low, double high) {
          return Math.max(low, Math.min(high, value));
        }

        private static double[] numbers(String... texts) {
          return java.util.Arrays.stream(String.join("", texts).split(" ")).filter(text -> !text.isEmpty()).mapToDouble(Double::parseDouble).toArray();
        }
      """;

  /** {@link Cells#trim} and {@link Cells#narrow}. */
  private static final String TEXTS =
      """

        // Without padding, and with ASCII in place of full-width signs and other scripts' digits.
        private static String plain(Object value) {
          char[] text = value.toString().replaceAll("^[\\\\x00-\\\\x20\\\\p{Z}\\\\ufeff\\\\u200b]+|[\\\\x00-\\\\x20\\\\p{Z}\\\\ufeff\\\\u200b]+\\\\z", "").toCharArray();
          for (int at = 0; at < text.length; at++) {
            char c = text[at];
            text[at] = (char) (c >= 0xff01 && c <= 0xff5e ? c - 0xff01 + '!' : Character.isDigit(c) ? '0' + Character.digit(c, 10) : c);
          }
          return new String(text);
        }
      """;

  /** {@link Attribute#indexOf} of the matching label. */
  private static final String LABELS =
      """

        // The texts hold each label after its length. A label is kept under = and itself, and under ~ and its folded form.
        private static java.util.Map<String, Integer> levels(String... texts) {
          java.util.Map<String, Integer> levels = new java.util.HashMap<>();
          String text = String.join("", texts);
          for (int at = 0, level = 0; at < text.length(); level++) {
            int start = text.indexOf(':', at) + 1;
            at = start + Integer.parseInt(text.substring(at, start - 1));
            levels.put("=" + text.substring(start, at), level);
            levels.merge("~" + folded(text.substring(start, at)), level, (one, other) -> -1);
          }
          return levels;
        }

        // A new label matches the one label of training that differs from it only in case, padding or idle zeros.
        private static double level(Object value, java.util.Map<String, Integer> levels) {
          if (value == null || (value instanceof Number && Double.isNaN(number(value)))) {
            return Double.NaN;
          }
          String label = Math.abs(number(value)) < 1e15 && number(value) %% 1 == 0 ? "" + (long) number(value) : value.toString();
          Integer level = levels.get("=" + label);
          return level != null ? level : levels.getOrDefault("~" + folded(label), -1);
        }

        private static String folded(String label) {
          return plain(label).replaceFirst(%s, "$1$2").toLowerCase(java.util.Locale.ROOT);
        }
      """
          .formatted(Escape.javaLiteral("^" + Cells.CODE.pattern() + "\\z"));

  /** {@link DecimalMark#parse}. */
  private static final String NUMBERS_IN_TEXT =
      """

        private static double parse(Object value, char mark) {
          if (value == null || value instanceof Number) {
            return number(value);
          }
          java.util.regex.Matcher dressed = java.util.regex.Pattern.compile(%s).matcher(plain(value));
          if (!dressed.matches() || !dressed.group(3).matches(mark == '.' ? %s : %s)) {
            return Double.NaN;
          }
          String signs = ("" + dressed.group(1) + dressed.group(2) + "0" + dressed.group(5)).replace("null", "");
          double size = Double.parseDouble(dressed.group(3).replaceAll("[^\\\\deE+" + mark + "-]", "").replace(mark, '.'));
          return (signs.matches("[+]?0") ? 1 : signs.matches("[-\\\\u2212]0|[(]0[)]|0-") ? -1 : Double.NaN) * size / (dressed.group(4) == null ? 1 : 100);
        }
      """
          .formatted(
              Escape.javaLiteral(DecimalMark.DRESSED.pattern()),
              Escape.javaLiteral(DecimalMark.POINT.digits()),
              Escape.javaLiteral(DecimalMark.COMMA.digits()));

  /** {@link heavylasso.text.WallClock#localTime}. */
  private static final String LOCAL_TIMES =
      """

        // Milliseconds since 1970 on the date's own clock. A number is an instant. It is read in this
        // machine's zone, or with the offsets of training: pairs of a start and the seconds from then on.
        private static double localTime(Object value, double[] offsets) {
          if (value instanceof java.time.LocalDateTime) {
            return ((java.time.LocalDateTime) value).toInstant(java.time.ZoneOffset.UTC).toEpochMilli();
          }
          double instant = number(value);
          if (offsets.length > 0) {
            int k = offsets.length - 2;
            while (k > 0 && offsets[k] > instant) {
              k -= 2;
            }
            return instant + 1000 * offsets[k + 1];
          }
          // Half a millisecond marks a time that the start of summer time has skipped.
          double whole = Math.floor(instant);
          java.time.Instant inForce = java.time.Instant.ofEpochMilli((long) whole - (instant - whole == 0.5 ? 86400000 : 0));
          return whole + 1000.0 * java.time.ZoneId.systemDefault().getRules().getOffset(inForce).getTotalSeconds();
        }
      """;

  /** {@link heavylasso.mixed.RandomEffect#at(java.util.function.IntToDoubleFunction)}. */
  private static final String TABLES =
      """

        // The number of the knot below a value, plus its share of the way to the next.
        private static double between(double x, double[] knots) {
          int found = java.util.Arrays.binarySearch(knots, x + 0.0);
          int above = -found - 1;
          if (found >= 0 || above == 0 || above == knots.length) {
            return found >= 0 ? found : Math.max(0, above - 1);
          }
          return above - 1 + (x / 2 - knots[above - 1] / 2) / (knots[above] / 2 - knots[above - 1] / 2);
        }

        // Interpolates in a table. Each axis has two places in the last array: the row's coordinate and the number of cells.
        private static double table(double[] keys, double[] values, int depth, double key, double... axes) {
          if (depth == axes.length) {
            int found = java.util.Arrays.binarySearch(keys, key);
            return found < 0 ? 0 : values[found];
          }
          if (!(axes[depth] >= 0)) {
            return 0;
          }
          double cell = Math.floor(axes[depth]);
          double fraction = axes[depth] - cell;
          double size = axes[depth + 1];
          return (1 - fraction) * table(keys, values, depth + 2, key * size + cell, axes)
              + (fraction > 0 ? fraction * table(keys, values, depth + 2, key * size + (cell + 1) % size, axes) : 0);
        }
      """;

  /** {@link Derivation.Tag}. */
  private static final String TAGS =
      """

        private static Object tag(Object list, char separator, String tag) {
          for (String part : list == null ? new String[0] : list.toString().split("\\\\" + separator)) {
            if (part.replaceAll(%s, "").toLowerCase(java.util.Locale.ROOT).equals(tag)) {
              return 1.0;
            }
          }
          return 0.0;
        }
      """
          .formatted(Escape.javaLiteral(TagList.WRAPPING.pattern()));

  /** {@link DateParts}. */
  private static final String DATES_IN_PARTS =
      """

        // The start of a week, month or quarter, of which a year has so many. A day past its month's end counts as the last.
        private static Object date(int periods, double written, double number, double day) {
          double year = written >= 100 || written < 0 ? written : written + (written < 50 ? 2000 : 1900);
          if (!(year >= 1600 && year < 2200 && number >= 1 && number <= periods && day >= 1 && day <= 31 && year %% 1 + number %% 1 + day %% 1 == 0)) {
            return null;
          }
          java.time.LocalDate first =
              periods == 53
                  ? java.time.LocalDate.of((int) year, 1, 4).with(java.time.DayOfWeek.MONDAY).plusWeeks((long) number - 1)
                  : java.time.LocalDate.of((int) year, ((int) number - 1) * 12 / periods + 1, 1);
          return first.plusDays(Math.min((int) day, first.lengthOfMonth()) - 1).atStartOfDay();
        }

        // A number, one that a label spells, or what a label stands for by pairs of a label and its number.
        private static double part(Object value, Object... pairs) {
          for (int k = 0; k < pairs.length; k += 2) {
            value = pairs[k].toString().equalsIgnoreCase(String.valueOf(value).trim()) ? pairs[k + 1] : value;
          }
          java.util.regex.Matcher digits = java.util.regex.Pattern.compile(%s).matcher(value instanceof String ? (String) value : "");
          return digits.matches() ? Integer.parseInt(digits.group(1)) : number(value);
        }
      """
          .formatted(Escape.javaLiteral(DateParts.WHOLE_NUMBER.pattern()));

  private JavaHelpers() {}

  /** Those that some inputs and some kinds of expression need. */
  static String of(List<Attribute> inputs, Set<Class<?>> kinds) {
    BiFunction<Predicate<Attribute>, String, String> ifAny =
        (needs, text) -> inputs.stream().anyMatch(needs) ? text : "";
    return ALWAYS
        + ifAny.apply(Attribute::isText, TEXTS)
        + ifAny.apply(input -> input.kind() == Attribute.Kind.LABEL, LABELS)
        + ifAny.apply(
            input -> input.isText() && input.kind() != Attribute.Kind.LABEL, NUMBERS_IN_TEXT)
        + ifAny.apply(input -> input.kind() == Attribute.Kind.LOCAL_TIME, LOCAL_TIMES)
        + ifAny.apply(input -> input.derivation() instanceof Derivation.Tag, TAGS)
        + ifAny.apply(input -> input.derivation() instanceof DateParts, DATES_IN_PARTS)
        + (kinds.contains(Expression.Lookup.class) ? TABLES : "");
  }
}
