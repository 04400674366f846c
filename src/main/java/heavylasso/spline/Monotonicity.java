package heavylasso.spline;

import heavylasso.LassoSettings;
import heavylasso.Setting;
import heavylasso.text.Ranges;
import java.util.BitSet;

/** Which attributes may only raise or only lower the prediction. */
public final class Monotonicity {

  private Monotonicity() {}

  /** For each of so many attributes, 1 if it is increasing, -1 if decreasing, and otherwise 0. */
  public static int[] of(LassoSettings settings, int attributes) {
    BitSet rising = named(settings, Setting.INCREASING, attributes);
    BitSet falling = named(settings, Setting.DECREASING, attributes);
    int[] directions = new int[attributes];
    for (int j = 0; j < attributes; j++) {
      if (rising.get(j) && falling.get(j)) {
        throw new IllegalArgumentException(
            "Attribute "
                + (j + 1)
                + " is in both -increasing and -decreasing. Take it out of one.");
      }
      directions[j] = rising.get(j) ? 1 : falling.get(j) ? -1 : 0;
    }
    return directions;
  }

  private static BitSet named(LassoSettings settings, Setting<String> setting, int attributes) {
    return Ranges.members(setting.toString(), settings.get(setting), attributes);
  }
}
