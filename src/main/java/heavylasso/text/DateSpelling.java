package heavylasso.text;

import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * How a column wrote its dates, so that others can be written alike.
 *
 * @param pattern one of {@link DateTimeFormatter}, such as {@code uuuu 'Q'Q}
 */
public record DateSpelling(String pattern, Locale language) {
  public static final DateSpelling ISO = new DateSpelling("uuuu-MM-dd", Locale.ENGLISH);

  /** In ISO form if the pattern would lose some of it, as that of a month loses the day. */
  public String write(OffsetDateTime time) {
    String text = format(time);
    for (DateOrder order : DateOrder.values()) {
      WrittenDate back = WrittenDate.of(text, order, language, time.getYear());
      if (back != null && back.time().equals(time.toLocalDateTime())) {
        return text;
      }
    }
    return time.toLocalDateTime().toString().replaceFirst("T00:00$", "");
  }

  String format(OffsetDateTime time) {
    return DateTimeFormatter.ofPattern(pattern, language).format(time);
  }

  String encoded() {
    return language.toLanguageTag() + " " + pattern;
  }

  /** Null for an empty text. */
  static @Nullable DateSpelling decoded(String text) {
    String[] parts = text.split(" ", 2);
    return text.isEmpty() ? null : new DateSpelling(parts[1], Locale.forLanguageTag(parts[0]));
  }
}
