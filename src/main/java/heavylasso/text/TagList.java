package heavylasso.text;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How the cells of a column list tags, as {@code pool|garage} or {@code ['pool', 'garage']} do.
 *
 * @param tags those worth an effect, in lower case and in alphabetical order
 */
public record TagList(char separator, List<String> tags) {
  private static final List<Character> SEPARATORS = List.of('|', ';', ',', '\n', '+', '/');

  /** What may stand around a tag. */
  public static final Pattern WRAPPING = Pattern.compile("^[\\[{'\"\\s\\h]+|[]}'\"\\s\\h]+$");

  private static final int MOST_TAGS = 200;

  /** So many cells tell whether all are worth splitting. */
  private static final int SAMPLE = 2000;

  /**
   * From the different cells of a column; null if they are no lists. Most tags of a list stand now
   * at one place in it and now at another, which the parts of {@code Leeds, UK} do not.
   */
  public static @Nullable TagList of(List<String> cells) {
    int step = 1 + cells.size() / SAMPLE;
    List<String> some =
        IntStream.range(0, cells.size() / step).mapToObj(k -> cells.get(k * step)).toList();
    for (char separator : SEPARATORS) {
      if (5 * some.stream().filter(cell -> cell.indexOf(separator) > 0).count() >= some.size()
          && of(some, separator) != null) {
        return of(cells, separator);
      }
    }
    return null;
  }

  private static @Nullable TagList of(List<String> cells, char separator) {
    Map<String, Integer> counts = new TreeMap<>();
    Map<String, Integer> firstPlaces = new HashMap<>();
    Set<String> moving = new HashSet<>();
    Set<String> alone = new HashSet<>();
    int values = 0;
    for (String cell : cells) {
      List<String> tags = split(cell, separator);
      for (int place = 0; place < tags.size(); place++) {
        counts.merge(tags.get(place), 1, Integer::sum);
        if (firstPlaces.merge(tags.get(place), place, (first, later) -> first) != place) {
          moving.add(tags.get(place));
        }
      }
      alone.addAll(tags.size() == 1 ? tags : List.of());
      values +=
          tags.size() > 1
                  && (Cells.isNumber(cell)
                      || WrittenDate.of(cell) != null
                      || cell.matches("\\d+/\\d+"))
              ? 1
              : 0;
    }
    // A word that one cell has among others could be a person's name. Tags must also be clearly
    // fewer than the lists, which a, b and a+b are not.
    List<String> common =
        counts.keySet().stream()
            .filter(tag -> counts.getOrDefault(tag, 0) > 1 || alone.contains(tag))
            .toList();
    long all = counts.values().stream().mapToLong(count -> count).sum();
    long moved = moving.stream().mapToLong(tag -> counts.getOrDefault(tag, 0)).sum();
    return moving.isEmpty()
            || 2 * moved < all
            || common.size() + 1 >= cells.size()
            || 5 * values > cells.size()
        ? null
        : new TagList(
            separator,
            common.stream()
                .sorted(Comparator.comparing(tag -> -counts.getOrDefault(tag, 0)))
                .limit(MOST_TAGS)
                .sorted()
                .toList());
  }

  /** The different tags of a cell, known or not. */
  public static List<String> split(String cell, char separator) {
    return Stream.of(cell.split("\\" + separator))
        .map(tag -> WRAPPING.matcher(tag).replaceAll("").toLowerCase(Locale.ROOT))
        .filter(tag -> !tag.isEmpty())
        .distinct()
        .toList();
  }
}
