package heavylasso.spline;

import heavylasso.math.Interval;
import java.util.List;

/**
 * How sure a tabulated effect is. Each interval holds the model's prediction too.
 *
 * @param pointwise for each grid point, and last for a gap, a 95% interval of the true value
 * @param simultaneous wider ones, meant to hold at all points of all attributes at once. Words rest
 *     on these, or one attribute in twenty would be told an effect that it lacks.
 * @param isClear whether the effect can be told from none, gaps aside
 */
public record Band(List<Interval> pointwise, List<Interval> simultaneous, boolean isClear) {
  /** That of a model of format 2. */
  static final Band UNKNOWN = new Band(List.of(), List.of(), true);

  public boolean isKnown() {
    return !pointwise.isEmpty();
  }
}
