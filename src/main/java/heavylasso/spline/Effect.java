package heavylasso.spline;

import heavylasso.form.Influence;
import heavylasso.table.Attribute;
import java.util.List;

/**
 * What one attribute does to the prediction.
 *
 * @param own over its values; for a date, its trend alone
 * @param importance how far one standard deviation of its effect moves the median response: see
 *     {@link Importance}
 * @param whenMissing the prediction if a gap has an effect of its own, and otherwise NaN
 * @param histogram for a number, the shares of the rows in equal bins over the grid
 * @param cycles for a date, the cycles that it acts through
 * @param interacts whether it is part of a clear interaction
 */
public record Effect(
    Profile own,
    double importance,
    double whenMissing,
    List<Float> histogram,
    List<Profile> cycles,
    boolean interacts) {
  public Attribute input() {
    return own.variable().input();
  }

  public boolean isOfLabels() {
    return input().kind() == Attribute.Kind.LABEL;
  }

  /** Whether a gap clearly differs from the average. */
  public boolean gapCounts() {
    return !Double.isNaN(whenMissing)
        && !(own.band().isKnown() && own.simultaneous(own.grid().size()).contains(own.average()));
  }

  /** Whether the data show that it matters in any way. */
  public boolean isClear() {
    return own.band().isClear()
        || interacts
        || gapCounts()
        || cycles.stream().anyMatch(cycle -> cycle.band().isClear());
  }

  /** 1 if the prediction rises with a number and nowhere falls, -1 for the opposite, and else 0. */
  private int direction() {
    boolean mainlyCycles = !cycles.isEmpty() && own.height() < importance;
    return isOfLabels() || mainlyCycles || !own.band().isClear() || own.grid().size() < 2
        ? 0
        : new Shape(own).direction();
  }

  Influence influence() {
    return new Influence(input(), importance, direction());
  }
}
