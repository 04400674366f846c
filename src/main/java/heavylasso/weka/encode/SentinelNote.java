package heavylasso.weka.encode;

import heavylasso.robust.Sentinel;
import heavylasso.text.Display;
import java.util.ArrayList;
import java.util.List;

/** Tells the user of the attributes that seem to hold a {@link Sentinel}. */
final class SentinelNote {
  private static final int MOST_NAMED = 5;

  private final List<String> found = new ArrayList<>();

  void add(String attribute, Sentinel sentinel) {
    found.add(
        Display.quoted(attribute)
            + " has "
            + Display.count(sentinel.cells(), "cell")
            + " of "
            + Display.exact(sentinel.value())
            + " among values from "
            + Display.number(sentinel.low())
            + " to "
            + Display.number(sentinel.high()));
  }

  /** The ending follows the advice to mark the value as missing. */
  void addTo(List<String> notes, String ending) {
    int more = found.size() - MOST_NAMED;
    if (!found.isEmpty()) {
      notes.add(
          String.join("; ", found.subList(0, Math.min(MOST_NAMED, found.size())))
              + (more > 0 ? "; and the like in " + Display.count(more, "more attribute") : "")
              + ". Such a value can hide its attribute's effect. If it is no real value, mark it as"
              + " missing"
              + ending);
    }
  }
}
