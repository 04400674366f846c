package heavylasso.csv;

import heavylasso.text.ColumnForm;
import heavylasso.text.DateOrder;
import heavylasso.text.DecimalMark;
import heavylasso.text.Display;
import heavylasso.text.WrittenDate;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Settles each column's decimal mark and date order: by its own cells, a hint, its neighbours, or
 * the file that a model was trained on.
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
        if (profile.areAmounts() && profile.numbers().needs(mark)) {
          marks.add(mark);
        }
      }
      for (DateOrder order : DateOrder.values()) {
        if (profile.isDate() && profile.dates().needs(order)) {
          orders.add(order);
        }
      }
    }
  }

  boolean isAmongCommas() {
    return separator == ',';
  }

  /** The mark that this file or its user shows; null if neither does. */
  private @Nullable DecimalMark shownMark(ColumnProfile profile) {
    DecimalMark hinted = hints.decimalMark();
    for (DecimalMark mark : DecimalMark.values()) {
      if (profile.numbers().needs(mark)) {
        return profile.numbers().needs(mark.other()) && hinted != null ? hinted : mark;
      }
    }
    return hinted != null || marks.size() != 1 ? hinted : marks.iterator().next();
  }

  /** Null if the cells read alike under both marks, and nothing tells which is meant. */
  @Nullable DecimalMark mark(ColumnProfile profile, String name, ColumnForm trained) {
    DecimalMark shown = shownMark(profile);
    ColumnProfile.Sighting doubt = profile.doubtfulNumber;
    if (shown != null || doubt == null) {
      return shown;
    }
    // 1.234 is the plain form, except among the semicolons of those who write 1,5, or next to 950.
    boolean plain = !doubt.cell().contains(",") && separator != ';' && !profile.bareHundreds;
    if (trained.mark() != null && (!plain || trained.amongCommas() == isAmongCommas())) {
      return trained.mark();
    }
    if (plain) {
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

  /** Null if the cells read alike in both orders. */
  @Nullable DateOrder order(DateEvidence dates, String name, ColumnForm trained) {
    for (DateOrder order : DateOrder.values()) {
      if (dates.needs(order)) {
        return order;
      }
    }
    ColumnProfile.Sighting doubt = dates.doubtful;
    if (doubt == null || hints.dateOrder() != null) {
      return doubt == null ? null : hints.dateOrder();
    }
    boolean dotted = Objects.requireNonNull(WrittenDate.of(doubt.cell())).isDotted();
    if (dotted || orders.size() == 1) {
      return dotted ? DateOrder.DMY : orders.iterator().next();
    }
    if (trained.order() != null) {
      return trained.order();
    }
    throw CsvException.at(
        doubt.line(),
        name,
        Display.quoted(doubt.cell())
            + " is ambiguous: the day or the month could come first."
            + " Add -date-order dmy or -date-order mdy, or write the dates as 2025-04-03.");
  }
}
