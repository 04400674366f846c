package heavylasso.table;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.stream.IntStream;

/** Which parts of each {@link Cycle} the local times of one attribute cover. */
public final class CycleCoverage implements Serializable {
  private static final long serialVersionUID = 1;

  /** Over fewer periods than this, a cycle is the trend in disguise. */
  private static final double MIN_PERIODS = 1.8;

  private final EnumMap<Cycle, BitSet> occupied = new EnumMap<>(Cycle.class);
  private final BitSet minutes = new BitSet();
  private double first = Double.POSITIVE_INFINITY;
  private double last = Double.NEGATIVE_INFINITY;

  /** NaN is passed over. */
  public void add(double localTime) {
    if (!Double.isNaN(localTime)) {
      first = Math.min(first, localTime);
      last = Math.max(last, localTime);
      minutes.set(Math.floorMod(Math.round(localTime / 60_000), 60));
      for (Cycle cycle : Cycle.values()) {
        occupied(cycle).set(cycle.nearest(cycle.position(localTime)));
      }
    }
  }

  private BitSet occupied(Cycle cycle) {
    return occupied.computeIfAbsent(cycle, same -> new BitSet());
  }

  void merge(CycleCoverage other) {
    first = Math.min(first, other.first);
    last = Math.max(last, other.last);
    minutes.or(other.minutes);
    other.occupied.forEach((cycle, knots) -> occupied(cycle).or(knots));
  }

  /** The cycles that a fit can learn. */
  public List<Cycle> cycles() {
    return Arrays.stream(Cycle.values()).filter(this::isLearnable).toList();
  }

  private boolean isLearnable(Cycle cycle) {
    // Monthly rows fall on any weekday and on few dates of the month, by an accident of the
    // calendar.
    boolean monthly =
        occupied(Cycle.DAY_OF_MONTH).cardinality() <= 4
            && last - first > Cycle.DAY_OF_MONTH.period();
    boolean offTheHour = minutes.cardinality() == 1 && !minutes.get(0);
    boolean suits =
        switch (cycle) {
          case TIME_OF_DAY -> !offTheHour;
          case HOUR -> offTheHour;
          case MONTH -> monthly;
          case WEEKDAY, DAY_OF_MONTH, SEASON, YEARLY_DATE, YEARLY_WEEKDAY -> !monthly;
          default -> !monthly && occupied(Cycle.WEEKDAY).cardinality() > 1;
        };
    return suits
        && last - first >= MIN_PERIODS * cycle.period()
        && occupied(cycle).cardinality() > 1;
  }

  /** The whole positions that have rows. */
  IntStream knots(Cycle cycle) {
    return occupied(cycle).stream();
  }
}
