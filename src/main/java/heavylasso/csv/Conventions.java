package heavylasso.csv;

import heavylasso.text.DateOrder;
import heavylasso.text.DecimalMark;
import heavylasso.text.Display;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * Settles each column's decimal mark and date order: by its own cells, a hint, or its neighbours.
 */
final class Conventions {
  private final CsvHints hints;
  private final char separator;
  private final Set<DecimalMark> marks = EnumSet.noneOf(DecimalMark.class);
  private final Set<DateOrder> orders = EnumSet.noneOf(DateOrder.class);

  Conventions(List<ColumnProfile> profiles, CsvHints hints, char separator) {
    this.hints = hints;
    this.separator = separator;
    for (ColumnProfile profile : profiles) {
      for (DecimalMark mark : DecimalMark.values()) {
        if (profile.isNumeric() && profile.numbers().needs(mark)) {
          marks.add(mark);
        }
      }
      for (DateOrder order : DateOrder.values()) {
        if (profile.isDate() && profile.needs(order)) {
          orders.add(order);
        }
      }
    }
  }

  DecimalMark mark(ColumnProfile profile, String name) {
    DecimalMark hinted = hints.decimalMark();
    for (DecimalMark mark : DecimalMark.values()) {
      if (profile.numbers().needs(mark)) {
        return profile.numbers().needs(mark.other()) && hinted != null ? hinted : mark;
      }
    }
    ColumnProfile.Sighting doubt = profile.doubtfulNumber();
    if (doubt == null) {
      return DecimalMark.POINT;
    }
    if (hinted != null || marks.size() == 1) {
      return hinted != null ? hinted : marks.iterator().next();
    }
    // 1.234 is the plain form, except among the semicolons of those who write 1,5, or next to 950.
    if (!doubt.cell().contains(",") && separator != ';' && !profile.hasBareHundreds()) {
      return DecimalMark.POINT;
    }
    throw CsvException.at(
        doubt.line(),
        name,
        Display.quoted(doubt.cell())
            + " could be "
            + Display.exact(DecimalMark.POINT.parse(doubt.cell()))
            + " or "
            + Display.exact(DecimalMark.COMMA.parse(doubt.cell()))
            + ". Add -decimal-mark point for the first, or -decimal-mark comma for the second.");
  }

  DateOrder order(ColumnProfile profile, String name) {
    for (DateOrder order : DateOrder.values()) {
      if (profile.needs(order)) {
        return order;
      }
    }
    ColumnProfile.Sighting doubt = profile.doubtfulDate();
    DateOrder hinted = hints.dateOrder();
    if (doubt == null) {
      return DateOrder.DMY;
    }
    if (hinted != null || orders.size() == 1) {
      return hinted != null ? hinted : orders.iterator().next();
    }
    throw CsvException.at(
        doubt.line(),
        name,
        Display.quoted(doubt.cell())
            + " is ambiguous: the day or the month could come first."
            + " Add -date-order dmy or -date-order mdy, or write the dates as 2025-04-03.");
  }
}
