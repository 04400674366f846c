package heavylasso;

import heavylasso.text.Ranges;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;

/** Makes a {@link Setting} of each type, with the words for what it accepts. */
final class Settings {

  private Settings() {}

  static boolean isSize(double value) {
    return value > 0 && Double.isFinite(value);
  }

  static boolean isAmount(double value) {
    return value >= 0 && Double.isFinite(value);
  }

  static boolean isFraction(double value) {
    return value > 0 && value < 1;
  }

  static Setting<Double> number(
      String name, double standard, String expected, Predicate<Double> accepts) {
    return new Setting<>(name, standard, expected, Double.class::cast, accepts);
  }

  static Setting<Double> automatic(String name, String expected, Predicate<Double> accepts) {
    return number(name, Setting.AUTO, expected + ", or auto", accepts.or(v -> v == Setting.AUTO));
  }

  static Setting<Double> share(String name) {
    return number(name, 1, "a number from 0 to 1", v -> v >= 0 && v <= 1);
  }

  static Setting<Integer> whole(String name, int standard, int least, int most) {
    String expected = wholeNumber(least, most);
    return new Setting<>(
        name, standard, expected, Integer.class::cast, v -> v >= least && v <= most);
  }

  static Setting<Integer> automaticWhole(String name, int least, int most) {
    return new Setting<>(
        name,
        (int) Setting.AUTO,
        wholeNumber(least, most) + ", or auto",
        Integer.class::cast,
        v -> v == Setting.AUTO || (v >= least && v <= most));
  }

  static String wholeNumber(int least, int most) {
    String range =
        most == Integer.MAX_VALUE ? " of " + least + " or more" : " from " + least + " to " + most;
    return "a whole number" + (least == Integer.MIN_VALUE ? "" : range);
  }

  /** Names can be checked only against a table. */
  static Setting<String> attributes(String name) {
    return new Setting<>(
        name,
        "",
        "names or numbers of attributes, such as age,3-5",
        text ->
            Ranges.isRange(compact((String) text))
                ? compact((String) text)
                : ((String) text).strip(),
        text -> true);
  }

  private static String compact(String range) {
    return range.replace(" ", "").toLowerCase(Locale.ROOT);
  }

  static Setting<Boolean> flag(String name) {
    return new Setting<>(name, false, "on or off", Boolean.class::cast, v -> true);
  }

  static <E extends Enum<E>> Setting<E> choice(String name, Class<E> type, E standard) {
    return new Setting<>(name, standard, "one of the listed words", type::cast, v -> true);
  }

  static Setting<List<Double>> amounts(String name) {
    return new Setting<>(
        name,
        List.of(),
        "a list of numbers of 0 or more, with commas between them",
        list -> ((List<?>) list).stream().map(Double.class::cast).toList(),
        list -> list.stream().allMatch(Settings::isAmount));
  }

  static Setting<String> columnName(String name) {
    return new Setting<>(name, "", "the name of a column", String.class::cast, v -> true);
  }
}
