package heavylasso.table;

import heavylasso.math.Interval;
import heavylasso.text.Cells;
import heavylasso.text.ColumnForm;
import heavylasso.text.DateSpelling;
import heavylasso.text.DecimalMark;
import heavylasso.text.Display;
import heavylasso.text.Extent;
import heavylasso.text.UtcOffsets;
import heavylasso.text.WallClock;
import java.io.Serializable;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One named column of a table: what it holds, and how its file wrote it. A model keeps those that
 * it reads, and finds them in new rows by their names, so their order there does not matter.
 */
public final class Attribute {
  /** What the values are. Saved models hold these names. */
  public enum Kind {
    NUMBER,
    /** Milliseconds since 1970. */
    DATE,
    /** A date that a model reads by its own clock: see {@link WallClock}. */
    LOCAL_TIME,
    /** The index of one of the labels. */
    LABEL,
    /** Free text, held as labels are. It is no predictor unless it spells numbers. */
    TEXT,
    /** Labels or text that a model reads as numbers with a decimal point. */
    TEXT_WITH_POINT,
    /** The same with a decimal comma. */
    TEXT_WITH_COMMA
  }

  /**
   * A century of summer times. More changes than these come from mixed zones, and would give rows
   * away.
   */
  private static final int MOST_KEPT_OFFSETS = 200;

  private final int index;
  private final String name;
  private final Kind kind;
  private final List<String> labels;
  private final ColumnForm form;
  private final Extent extent;
  private final @Nullable ZoneId zone;
  private final UtcOffsets offsets;

  /** Set only on a new copy, before anyone else sees it. */
  private @Nullable Derivation derivation;

  /** Likewise. */
  private Interval fence = Interval.ALL;

  /** Likewise. For a class of two labels, the indices that its table has for them. */
  private List<Integer> levels = List.of();

  /** Made on demand, because most attributes of a wide table are never asked for a label. */
  private volatile @Nullable Map<String, Integer> labelIndices;

  private volatile @Nullable Map<String, List<String>> labelsByFolded;

  /** The labels are not copied. */
  public Attribute(int index, String name, Kind kind, List<String> labels) {
    this(index, name, kind, labels, ColumnForm.UNKNOWN, Extent.UNKNOWN, null, UtcOffsets.NONE);
  }

  private Attribute(
      int index,
      String name,
      Kind kind,
      List<String> labels,
      ColumnForm form,
      Extent extent,
      @Nullable ZoneId zone,
      UtcOffsets offsets) {
    if (index < 0) {
      throw new IllegalArgumentException("An attribute cannot have the index " + index + ".");
    }
    this.index = index;
    this.name = name;
    this.kind = kind;
    this.labels = labels;
    this.form = form;
    this.extent = extent;
    this.zone = zone;
    this.offsets = offsets;
  }

  /** The same as a file wrote it. The zone is kept only for dates that name none. */
  public Attribute writtenAs(ColumnForm other, @Nullable ZoneId readIn) {
    return new Attribute(
            index,
            name,
            kind,
            labels,
            other,
            extent,
            other.kind() == ColumnForm.Kind.DATES ? readIn : null,
            offsets)
        .keeping(derivation, fence, levels);
  }

  public Attribute with(Extent other) {
    return new Attribute(index, name, kind, labels, form, other, zone, offsets)
        .keeping(derivation, fence, levels);
  }

  public Attribute withLabels(List<String> others) {
    return new Attribute(index, name, kind, others, form, extent, zone, offsets)
        .keeping(derivation, fence, levels);
  }

  public Attribute with(UtcOffsets other) {
    return new Attribute(index, name, kind, labels, form, extent, zone, other)
        .keeping(derivation, fence, levels);
  }

  /** The same as one that a model works out from other columns. */
  public Attribute derivedBy(@Nullable Derivation how) {
    return with(offsets).keeping(how, fence, levels);
  }

  /** The same as one whose numbers beyond a fence are wrong. */
  public Attribute within(Interval other) {
    return with(offsets).keeping(derivation, other, levels);
  }

  /** These labels as a class of numbers, which is 1 for the event and 0 for the other. */
  Attribute asChanceOf(int level, int other) {
    return new Attribute(index, name, Kind.NUMBER, List.of(labels.get(other), labels.get(level)))
        .keeping(null, fence, List.of(other, level));
  }

  public List<Integer> levels() {
    return levels;
  }

  /** For a class, the number that a learner sees for a cell. Beyond the fence it is missing. */
  Reading reading() {
    return new Reading(levels.isEmpty() ? -1 : levels.get(1), fence);
  }

  /**
   * It can be sent to another machine. The event is the label that stands for 1, or -1 for numbers.
   */
  record Reading(int event, Interval fence) implements Serializable {
    double of(double cell) {
      return Double.isFinite(cell) && !fence.contains(cell)
          ? Double.NaN
          : event < 0 || Double.isNaN(cell) ? cell : cell == event ? 1 : 0;
    }
  }

  private Attribute keeping(@Nullable Derivation how, Interval trusted, List<Integer> ofLabels) {
    levels = ofLabels;
    derivation = how;
    fence = trusted;
    return this;
  }

  /** The numbers that a model trusts. Beyond them, training has had wrong cells. */
  public Interval fence() {
    return fence;
  }

  /** A row's number, or NaN if that is missing or beyond the fence. */
  public double trustedIn(Row row) {
    double number = row.number(this);
    return fence.contains(number) ? number : Double.NaN;
  }

  /** A value that is present, as a person would write it. */
  public String text(double value) {
    return switch (kind) {
      case NUMBER -> levels.isEmpty() ? Display.exact(value) : labels.get((int) value);
      case DATE -> {
        DateSpelling spelling = form.spelling();
        OffsetDateTime time = clock().written(value);
        yield spelling == null
            ? DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time)
            : spelling.write(time);
      }
      case LOCAL_TIME ->
          DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(
              Instant.ofEpochMilli((long) value).atOffset(ZoneOffset.UTC));
      default -> labels.get((int) value);
    };
  }

  /** Null for a column of the table itself. */
  public @Nullable Derivation derivation() {
    return derivation;
  }

  /** The columns of the table that it is read from. */
  public List<Attribute> sources() {
    return derivation == null ? List.of(this) : derivation.sources();
  }

  /**
   * What it counts under in a ranking or an explanation: its list if it is a tag, and otherwise
   * itself.
   */
  public Attribute whole() {
    return derivation instanceof Derivation.Tag tag ? tag.lists().column() : this;
  }

  /** This date, for a model that reads it by its clock. */
  public Attribute asLocalTime() {
    Map<Long, Integer> changes = offsets.changes();
    return new Attribute(index, name, Kind.LOCAL_TIME, List.of())
        .with(changes.size() > MOST_KEPT_OFFSETS ? UtcOffsets.UTC : offsets)
        .keeping(derivation, fence, levels);
  }

  /** Its place in its table; for a model's attribute, in the training table. */
  public int index() {
    return index;
  }

  public String name() {
    return name;
  }

  public Kind kind() {
    return kind;
  }

  /**
   * None for numbers and dates, unless they stand for a class of two labels. A model's attribute
   * has only those that training has seen.
   */
  public List<String> labels() {
    return labels;
  }

  public ColumnForm form() {
    return form;
  }

  /** The range of its numbers, where that has been measured. */
  public Extent extent() {
    return extent;
  }

  /** The zone in which its local times were read; null if it holds none, or does not say. */
  public @Nullable ZoneId zone() {
    return zone;
  }

  /** Those that its dates were written with; none for local times. */
  public UtcOffsets offsets() {
    return offsets;
  }

  /** Gives the local times of its instants. */
  public WallClock clock() {
    return new WallClock(zone == null ? ZoneId.systemDefault() : zone, offsets);
  }

  /** The zone in which a model's values of this date show their clock. */
  public ZoneId displayZone() {
    return kind == Kind.LOCAL_TIME ? ZoneOffset.UTC : ZoneId.systemDefault();
  }

  public boolean isDate() {
    return kind == Kind.DATE || kind == Kind.LOCAL_TIME;
  }

  /** Whether the values are labels, and not numbers or dates. */
  public boolean isText() {
    return kind != Kind.NUMBER && !isDate();
  }

  public boolean hasLabel(String label) {
    return indexOf(label) >= 0;
  }

  /** The index of a label, or -1. */
  public int indexOf(String label) {
    Map<String, Integer> indices = labelIndices;
    if (indices == null) {
      indices = new HashMap<>();
      for (int k = 0; k < labels.size(); k++) {
        indices.put(labels.get(k), k);
      }
      labelIndices = indices;
    }
    return indices.getOrDefault(label, -1);
  }

  /** The one label that differs from a new one only in case or padding; or else the new one. */
  String matching(String label) {
    if (hasLabel(label)) {
      return label;
    }
    Map<String, List<String>> byFolded = labelsByFolded;
    if (byFolded == null) {
      byFolded = labels.stream().collect(Collectors.groupingBy(Cells::folded));
      labelsByFolded = byFolded;
    }
    List<String> alike = byFolded.getOrDefault(Cells.folded(label), List.of());
    return alike.size() == 1 ? alike.get(0) : label;
  }

  /** The number that a label spells, or NaN. */
  double parse(String label) {
    return (kind == Kind.TEXT_WITH_COMMA ? DecimalMark.COMMA : DecimalMark.POINT)
        .parse(Cells.trim(label));
  }

  /** The fault of an infinite value, in a row that is numbered from 1. */
  public IllegalArgumentException infiniteIn(long row) {
    return new IllegalArgumentException(
        "Attribute "
            + Display.quoted(name)
            + " is infinite in row "
            + row
            + ". Replace the value with a number, or mark it as missing.");
  }

  /** Equal attributes are the same column of one table, whatever else is known of it. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Attribute that && index == that.index && name.equals(that.name);
  }

  @Override
  public int hashCode() {
    return 31 * index + name.hashCode();
  }

  @Override
  public String toString() {
    return name;
  }
}
