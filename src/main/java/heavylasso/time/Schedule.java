package heavylasso.time;

import heavylasso.table.ArrayTable;
import heavylasso.table.Attribute;
import heavylasso.table.DateParts;
import heavylasso.table.Schema;
import heavylasso.text.ColumnForm;
import heavylasso.text.DateSpelling;
import heavylasso.text.WallClock;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What it takes to make the future rows of a table.
 *
 * @param time as the table declares it
 * @param last the latest time, by its own clock
 * @param closed the steps after that, within one season, at which the table never has rows
 * @param length the steps from its first time to its last
 * @param known the labels of the series, and after them the columns that keep their last value
 * @param tracks the series that have not ended, the largest first
 */
public record Schedule(
    Attribute time,
    double last,
    double step,
    int period,
    Set<Integer> closed,
    int length,
    boolean isSpaced,
    List<Attribute> known,
    int labels,
    List<Track> tracks) {
  private static final int MOST_ROWS = 1_000_000;

  /** However short a table is, it may be forecast so far. */
  private static final int LEAST_LIMIT = 24;

  /**
   * One series.
   *
   * @param values those of the known columns
   * @param recent its class at the last steps of the table, with NaN where it has none; empty if
   *     rows were not saved
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Track(double[] values, double[] recent) {}

  /** The time so many steps after the last. A month's last day stays one. */
  public double timeAt(int steps) {
    long months = Math.round(step / Spacing.MONTH);
    if (!time.isDate() || months == 0 || step % Spacing.DAY == 0) {
      return last + steps * step;
    }
    LocalDateTime from = local(last);
    LocalDateTime moved = from.plusMonths(steps * months);
    return (double)
        (from.plusDays(1).getDayOfMonth() == 1
                ? moved.with(TemporalAdjusters.lastDayOfMonth())
                : moved)
            .toInstant(ZoneOffset.UTC)
            .toEpochMilli();
  }

  private static LocalDateTime local(double time) {
    return LocalDateTime.ofInstant(Instant.ofEpochMilli((long) time), ZoneOffset.UTC);
  }

  public boolean isOpen(int steps) {
    return !closed.contains(Math.floorMod(steps, period));
  }

  /** The next so many steps that have rows. */
  public int[] next(int count) {
    int most = Math.min(Math.max(LEAST_LIMIT, length), Math.max(1, MOST_ROWS / tracks.size()));
    if (count < 1 || count > most) {
      throw new IllegalArgumentException(
          "A forecast of "
              + count
              + " steps is not possible. The table spans "
              + Steps.words(length, step, time)
              + " in "
              + tracks.size()
              + " series. Ask for 1 to "
              + most
              + " steps.");
    }
    return IntStream.iterate(1, k -> k + 1).filter(this::isOpen).limit(count).toArray();
  }

  /** As far as one might want to look: a few seasons, unless the table is short. */
  public int usualSteps() {
    int wanted = period == 7 ? 28 : period > 12 ? period : Math.max(8, 2 * period);
    return Math.min(
        Math.max(1, MOST_ROWS / tracks.size()), Math.max(3, Math.min(length / 3, wanted)));
  }

  /** The columns that say which row it is: those of the time, and the labels. */
  public List<String> names() {
    return Stream.concat(time.sources().stream(), known.stream().limit(labels))
        .map(Attribute::name)
        .toList();
  }

  /** Such as "Leeds, tea"; empty for the only series. */
  public String name(int track) {
    return IntStream.range(0, labels)
        .mapToObj(
            j ->
                Double.isNaN(tracks.get(track).values[j])
                    ? "(missing)"
                    : known.get(j).text(tracks.get(track).values[j]))
        .collect(Collectors.joining(", "));
  }

  /**
   * The rows of some series at some steps, step after step.
   *
   * @param others further columns, which have gaps
   * @param zone that in which local times are read
   */
  public ArrayTable rows(int[] some, int[] steps, List<String> others, ZoneId zone) {
    List<Attribute> columns = new ArrayList<>();
    for (Attribute source : Stream.concat(time.sources().stream(), known.stream()).toList()) {
      columns.add(
          source.isDate()
              ? spelled(zone)
              : new Attribute(
                  columns.size(),
                  source.name(),
                  source.isText() ? Attribute.Kind.LABEL : Attribute.Kind.NUMBER,
                  source.labels()));
    }
    others.stream()
        .filter(name -> columns.stream().noneMatch(own -> own.name().equals(name)))
        .forEach(
            name ->
                columns.add(new Attribute(columns.size(), name, Attribute.Kind.NUMBER, List.of())));
    List<double[]> rows = new ArrayList<>();
    for (int k : steps) {
      double[] cells = cellsOf(timeAt(k), zone);
      for (int track : some) {
        rows.add(
            DoubleStream.concat(
                    DoubleStream.concat(
                        Arrays.stream(cells), Arrays.stream(tracks.get(track).values)),
                    DoubleStream.generate(() -> Double.NaN))
                .limit(columns.size())
                .toArray());
      }
    }
    return new ArrayTable(new Schema(columns, -1), rows, i -> 1);
  }

  private Attribute spelled(ZoneId zone) {
    ColumnForm form = time.form();
    return new Attribute(0, time.name(), Attribute.Kind.DATE, List.of())
        .with(time.offsets())
        .writtenAs(
            form.spelling() != null
                ? form
                : ColumnForm.of(ColumnForm.Kind.DATES).with(DateSpelling.ISO),
            zone);
  }

  private double[] cellsOf(double at, ZoneId zone) {
    if (time.derivation() instanceof DateParts parts) {
      return parts.cellsOf(local(at).toLocalDate());
    }
    return new double[] {
      !time.isDate()
          ? new BigDecimal(at).round(new MathContext(13)).doubleValue()
          : time.offsets().isEmpty()
              ? WallClock.instant(local(at), zone)
              : at - time.offsets().at(at)
    };
  }
}
