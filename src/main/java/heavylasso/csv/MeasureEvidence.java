package heavylasso.csv;

import heavylasso.text.Angle;
import heavylasso.text.Elapsed;
import heavylasso.text.NumberEvidence;
import heavylasso.text.Quantity;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What one column holds of units, limits, angles and durations. */
final class MeasureEvidence implements Serializable {
  private static final long serialVersionUID = 1;

  /** With more different units than this, the cells are codes or addresses. */
  private static final int MOST_UNITS = 4;

  /** The first cell of each unit, by the unit's key. */
  private final LinkedHashMap<String, ColumnProfile.Sighting> units = new LinkedHashMap<>();

  /** As the first cell that has one spells it. */
  String unit = "";

  private String lastUnit = "";
  long withUnit;
  long limits;
  private long exact;
  private long clocks;
  private long angles;

  /** Whether each unit is a letter or capitals, right behind its number as in 12A or 4WD. */
  boolean likeCodes = true;

  private boolean onlyTimeUnits = true;
  private double leastOpen = Double.POSITIVE_INFINITY;
  private double mostOpen;
  private double mostClosed = Double.NaN;

  /** Takes in a cell that is no bare number, and returns whether it is a measure. */
  boolean add(String cell, long line, NumberEvidence numbers) {
    if (!Double.isNaN(Angle.degrees(cell))) {
      angles++;
      return true;
    }
    Quantity quantity = Quantity.of(cell);
    if (quantity == null) {
      return addClock(Elapsed.of(cell));
    }
    if (!quantity.unit().isEmpty()) {
      if (!quantity.unit().equals(lastUnit)) {
        String key = Quantity.key(quantity.unit());
        if (units.size() > MOST_UNITS && !units.containsKey(key)) {
          return false;
        }
        units.putIfAbsent(key, new ColumnProfile.Sighting(line, cell));
        lastUnit = quantity.unit();
        unit = unit.isEmpty() ? lastUnit : unit;
        onlyTimeUnits &= Elapsed.of(cell) != null;
        likeCodes &= quantity.glued() && lastUnit.matches("\\p{Lu}+|\\p{Ll}");
      }
      withUnit++;
    }
    limits += quantity.side() == 0 ? 0 : 1;
    exact += quantity.side() == 0 ? 1 : 0;
    return numbers.add(quantity.number());
  }

  private boolean addClock(@Nullable Elapsed clock) {
    if (clock == null) {
      return false;
    }
    clocks++;
    if (clock.isOpen()) {
      leastOpen = Math.min(leastOpen, clock.seconds());
      mostOpen = Math.max(mostOpen, clock.seconds());
    } else if (!(clock.seconds() <= mostClosed)) {
      mostClosed = clock.seconds();
    }
    return true;
  }

  void merge(MeasureEvidence other) {
    other.units.forEach(units::putIfAbsent);
    unit = unit.isEmpty() ? other.unit : unit;
    withUnit += other.withUnit;
    limits += other.limits;
    exact += other.exact;
    clocks += other.clocks;
    angles += other.angles;
    likeCodes &= other.likeCodes;
    onlyTimeUnits &= other.onlyTimeUnits;
    leastOpen = Math.min(leastOpen, other.leastOpen);
    mostOpen = Math.max(mostOpen, other.mostOpen);
    mostClosed =
        Double.isNaN(mostClosed) || other.mostClosed > mostClosed ? other.mostClosed : mostClosed;
  }

  /** 45m alone is a duration only if one is expected. */
  boolean areDurations(boolean expected) {
    return (expected || clocks > 0) && limits == 0 && onlyTimeUnits;
  }

  boolean hasAngles() {
    return angles > 0;
  }

  boolean hasClocks() {
    return clocks > 0;
  }

  /** Whether 59:30 is under an hour: no day has such an hour, or it stands beside 1:02:10. */
  boolean hasMinutesFirst() {
    return mostOpen > Elapsed.DAY || (mostOpen > 0 && leastOpen > mostClosed);
  }

  /** The first cell of each unit. */
  List<ColumnProfile.Sighting> units() {
    return List.copyOf(units.values());
  }

  Set<String> unitKeys() {
    return units.keySet();
  }

  boolean hasTooManyUnits() {
    return units.size() > MOST_UNITS;
  }

  /** Whether some number with a unit is no limit. */
  boolean hasExact() {
    return exact + angles > 0;
  }
}
