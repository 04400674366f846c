package heavylasso.table;

import heavylasso.CalendarKind;
import heavylasso.LassoSettings;
import heavylasso.Setting;

/** Whom the columns are for. */
public enum EncodingStyle {
  LINEAR,
  /**
   * Gaps get the median or the mode, and a column that marks them. A skewed number also gets its
   * logarithm. Labels and cycles also get an index, by which their effects are pooled, so rare
   * labels need no indicator.
   */
  SPLINES;

  boolean fillsMedian(LassoSettings settings) {
    return this == SPLINES || settings.get(Setting.RESIST_LEVERAGE);
  }

  boolean readsCalendar(LassoSettings settings) {
    CalendarKind wanted = settings.get(Setting.CALENDAR);
    return wanted == CalendarKind.AUTO || (wanted == CalendarKind.DEFAULT && this == SPLINES);
  }
}
