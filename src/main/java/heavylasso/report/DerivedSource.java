package heavylasso.report;

import heavylasso.table.Attribute;
import heavylasso.table.DateParts;
import heavylasso.table.Derivation;
import heavylasso.text.Escape;
import heavylasso.text.TagList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Java source that works an attribute out as its {@link Derivation} does. */
final class DerivedSource {
  private static final String TAG =
      """

        private static Object tag(Object list, char separator, String tag) {
          for (String part : list == null ? new String[0] : list.toString().split("\\\\" + separator)) {
            if (part.replaceAll(%s, "").toLowerCase(java.util.Locale.ROOT).equals(tag)) {
              return 1.0;
            }
          }
          return 0.0;
        }
      """;

  private static final String DATE =
      """

        // The start of a week, month or quarter, of which a year has so many. A day past its month's end counts as the last.
        private static Object date(int periods, double written, double number, double day) {
          double year = written >= 100 || written < 0 ? written : written + (written < 50 ? 2000 : 1900);
          if (!(year >= 1600 && year < 2200 && number >= 1 && number <= periods && day >= 1 && day <= 31 && year % 1 + number % 1 + day % 1 == 0)) {
            return null;
          }
          java.time.LocalDate first = periods == 53
              ? java.time.LocalDate.of((int) year, 1, 4).with(java.time.DayOfWeek.MONDAY).plusWeeks((long) number - 1)
              : java.time.LocalDate.of((int) year, ((int) number - 1) * 12 / periods + 1, 1);
          return first.plusDays(Math.min((int) day, first.lengthOfMonth()) - 1).atStartOfDay();
        }

        // A number, or what a label stands for by pairs of a label and its number.
        private static double part(Object value, Object... pairs) {
          for (int k = 0; k < pairs.length; k += 2) {
            value = pairs[k].toString().equalsIgnoreCase(String.valueOf(value)) ? pairs[k + 1] : value;
          }
          return number(value, 1, Double.NaN);
        }
      """;

  private DerivedSource() {}

  /** An expression for an attribute's value. */
  static String value(Attribute input) {
    if (input.derivation() instanceof Derivation.Tag tag) {
      return "tag("
          + value(input.whole())
          + ", (char) "
          + (int) tag.lists().separator()
          + ", "
          + Escape.javaLiteral(tag.tag())
          + ")";
    }
    if (input.derivation() instanceof DateParts date) {
      return Stream.concat(
              date.sources().stream().map(source -> part(date, source)), Stream.of("1"))
          .limit(3)
          .collect(Collectors.joining(", ", "date(" + date.period().perYear() + ", ", ")"));
    }
    return "i[" + input.index() + "]";
  }

  private static String part(DateParts date, Attribute source) {
    return source.labels().stream()
        .filter(label -> !Double.isNaN(date.number(label)))
        .map(label -> ", " + Escape.javaLiteral(label) + ", " + date.number(label))
        .collect(Collectors.joining("", "part(" + value(source), ")"));
  }

  /** The methods that {@link #value} needs for some inputs. */
  static String readers(List<Attribute> inputs) {
    return (inputs.stream().anyMatch(input -> input.derivation() instanceof Derivation.Tag)
            ? TAG.replace("%s", Escape.javaLiteral(TagList.WRAPPING.pattern()))
            : "")
        + (inputs.stream().anyMatch(input -> input.derivation() instanceof DateParts) ? DATE : "");
  }
}
