package heavylasso.text;

import java.text.Normalizer;
import java.time.DayOfWeek;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The JDK's names of months and weekdays, in any case, with or without accents, whole or cut short.
 */
public final class CalendarNames {
  /**
   * Where a word is two months, as listopad is in Polish and in Croatian, the earlier language
   * wins.
   */
  public static final List<Locale> LANGUAGES =
      Stream.of(
              "en de fr es it pt nl sv da no fi pl cs sk hu ro hr sl sr ru uk bg el tr ca et lv lt id ms ar he hi ja zh ko"
                  .split(" "))
          .map(Locale::forLanguageTag)
          .toList();

  private static final int FEWEST_LETTERS = 3;
  private static final Pattern MARKS = Pattern.compile("[\\p{M}.]");

  /** Each language is loaded when a word first needs it, since most files need English alone. */
  private static final Map<Locale, Map<String, Integer>> MONTHS = new ConcurrentHashMap<>();

  private static final Map<Locale, Map<String, Integer>> WEEKDAYS = new ConcurrentHashMap<>();

  private CalendarNames() {}

  /** In lower case, and without accents and full stops. */
  public static String key(String word) {
    return MARKS
        .matcher(Normalizer.normalize(word.toLowerCase(Locale.ROOT), Normalizer.Form.NFD))
        .replaceAll("");
  }

  /** From 1 to 12, or 0 if the word is no month of this language. */
  public static int month(String word, Locale language) {
    return months(language).getOrDefault(key(word), 0);
  }

  /**
   * The months that a word can be: its month in the given language, or else those in the others.
   */
  static Iterator<Integer> meanings(String word, Locale language) {
    String key = key(word);
    Integer own = months(language).get(key);
    return own != null
        ? List.of(own).iterator()
        : LANGUAGES.stream()
            .map(other -> months(other).get(key))
            .filter(Objects::nonNull)
            .iterator();
  }

  /** The first language that knows the most of some month names, starting with the given one. */
  public static Locale languageOf(Collection<String> words, Locale likeliest) {
    Locale best = likeliest;
    for (int k = 0; k < LANGUAGES.size() && known(words, best) < words.size(); k++) {
      best = known(words, LANGUAGES.get(k)) > known(words, best) ? LANGUAGES.get(k) : best;
    }
    return best;
  }

  private static long known(Collection<String> words, Locale language) {
    return words.stream().filter(word -> month(word, language) > 0).count();
  }

  static boolean isWeekday(String word) {
    String key = key(word);
    return LANGUAGES.stream()
        .anyMatch(
            language ->
                WEEKDAYS
                    .computeIfAbsent(
                        language,
                        same ->
                            names(7, (day, style) -> DayOfWeek.of(day).getDisplayName(style, same)))
                    .containsKey(key));
  }

  private static Map<String, Integer> months(Locale language) {
    return MONTHS.computeIfAbsent(
        language, same -> names(12, (month, style) -> Month.of(month).getDisplayName(style, same)));
  }

  /** Each name, and each start of one that no other has: jui is neither juin nor juillet. */
  private static Map<String, Integer> names(
      int count, BiFunction<Integer, TextStyle, String> name) {
    Map<String, Integer> starts = new HashMap<>();
    Map<String, Integer> whole = new HashMap<>();
    for (TextStyle style :
        List.of(
            TextStyle.FULL,
            TextStyle.FULL_STANDALONE,
            TextStyle.SHORT,
            TextStyle.SHORT_STANDALONE)) {
      for (int number = 1; number <= count; number++) {
        // The Catalan name of a month in a date starts with "de".
        String key = key(name.apply(number, style)).replaceFirst("^d(e |\u2019)", "");
        whole.putIfAbsent(key, number);
        for (int end = FEWEST_LETTERS; end < key.length(); end++) {
          starts.merge(key.substring(0, end), number, (one, other) -> one.equals(other) ? one : 0);
        }
      }
    }
    starts.values().removeIf(number -> number == 0);
    starts.putAll(whole);
    return starts;
  }
}
