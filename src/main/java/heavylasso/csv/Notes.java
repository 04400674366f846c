package heavylasso.csv;

import heavylasso.text.Display;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** What had to be inferred about a file, for one line. */
final class Notes {
  private static final int MOST_COLUMNS = 5;

  private final Map<String, String> said = new LinkedHashMap<>();
  private final Map<String, Integer> columns = new HashMap<>();

  void add(String what) {
    once(what, "");
  }

  /** Only the first example of a matter is given. */
  void once(String what, String example) {
    said.putIfAbsent(what, example);
  }

  void onLine(String what, long line) {
    if (!said.containsKey(what)) {
      once(what, line > 0 ? " (first on line " + line + ")" : "");
    }
  }

  /** A matter with the first few columns that it applies to, each with its detail if it has one. */
  void inColumn(String what, String name, String detail) {
    int count = columns.merge(what, 1, Integer::sum);
    String column = Display.quoted(name) + (detail.isEmpty() ? "" : " (" + detail + ")");
    if (count <= MOST_COLUMNS + 1) {
      said.merge(
          what,
          count == 1 ? " in " + column : count > MOST_COLUMNS ? " and more" : ", " + column,
          String::concat);
    }
  }

  int count() {
    return said.size();
  }

  @Override
  public String toString() {
    return said.entrySet().stream()
        .map(note -> note.getKey() + note.getValue())
        .collect(Collectors.joining("; "));
  }
}
