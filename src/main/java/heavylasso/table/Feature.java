package heavylasso.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One column of the design matrix, as a function of one attribute.
 *
 * @param column its index among all the columns of the fit
 * @param label the one that it indicates; empty for the other roles
 * @param offset what an indicator holds where it is off: 0, or -1 to keep that of a majority
 *     sparse. For a logarithm, what is added first.
 * @param missing what it holds where the attribute is missing
 * @param unseenIsMissing whether a new label counts as missing, and not as none of the known ones
 * @param phase for the roles that read a cycle
 */
public record Feature(
    int column,
    Attribute attribute,
    Role role,
    String label,
    double offset,
    double missing,
    boolean unseenIsMissing,
    @Nullable Phase phase) {
  /** The level of a label that training never saw, and the position of a missing date. */
  public static final double NOWHERE = -1;

  /** What the column holds. Saved models hold these names. */
  public enum Role {
    NUMBER,
    /** The indicator of a label. */
    LABEL,
    /** The indicator of a missing value. */
    GAP,
    /** The logarithm of a number. */
    LOG,
    /** The index of the label. That of a gap follows the last, if training had gaps. */
    LEVEL,
    /**
     * The hat function at one phase of a cycle. For a cycle of whole days, that is an indicator.
     */
    PHASE,
    /** The position in a cycle. */
    POSITION
  }

  /** A whole position in a cycle. */
  public record Phase(Cycle cycle, int knot) {}

  public Feature(
      int column,
      Attribute attribute,
      Role role,
      String label,
      double offset,
      double missing,
      boolean unseenIsMissing) {
    this(column, attribute, role, label, offset, missing, unseenIsMissing, null);
  }

  /** A missing date gets the average of the cycle's hat functions. */
  static Feature ofPhase(int column, Attribute date, Cycle cycle, int knot, int knots) {
    return new Feature(column, date, Role.PHASE, "", 0, 1.0 / knots, true, new Phase(cycle, knot));
  }

  static Feature ofPosition(int column, Attribute date, Cycle cycle) {
    return new Feature(column, date, Role.POSITION, "", 0, NOWHERE, true, new Phase(cycle, 0));
  }

  /** The cycle that it reads, if any. */
  public @Nullable Cycle cycle() {
    return phase == null ? null : phase.cycle;
  }

  /** Whether it is a number, or the logarithm of one. */
  public boolean isAmount() {
    return role == Role.NUMBER || role == Role.LOG;
  }

  /** Whether it only says which cell a row is in, so that no slope can multiply it. */
  public boolean isIndex() {
    return role == Role.LEVEL || role == Role.POSITION;
  }

  /** Such as {@code age}, {@code town=Leeds} or {@code date=Sunday}. */
  public String name() {
    return switch (role) {
      case NUMBER, LEVEL -> attribute.name();
      case LOG -> "log(" + attribute.name() + ")";
      case GAP -> attribute.name() + "=(missing)";
      case LABEL -> attribute.name() + "=" + label;
      case PHASE -> attribute.name() + "=" + requirePhase().cycle.name(requirePhase().knot);
      case POSITION -> requirePhase().cycle.of(attribute.name());
    };
  }

  public Phase requirePhase() {
    return Objects.requireNonNull(phase);
  }

  public Feature inColumn(int other) {
    return new Feature(other, attribute, role, label, offset, missing, unseenIsMissing, phase);
  }

  /** The same where a new label is none of the known ones. */
  public Feature tellingNewLabels() {
    return new Feature(column, attribute, role, label, offset, missing, false, phase);
  }

  Feature withMissing(double other) {
    return new Feature(column, attribute, role, label, offset, other, unseenIsMissing, phase);
  }

  public double of(Row row) {
    return attribute.kind() == Attribute.Kind.LABEL
        ? ofLabel(row.label(attribute))
        : of(attribute.trustedIn(row));
  }

  /** Null is a gap. */
  public double ofLabel(@Nullable String found) {
    if (found == null || (unseenIsMissing && !attribute.hasLabel(found))) {
      return missing;
    }
    return role == Role.LEVEL
        ? attribute.indexOf(found)
        : role == Role.LABEL && found.equals(label) ? offset + 1 : offset;
  }

  /** The number at which an amount has this value. Rounding undoes the error of the logarithm. */
  public double numberAt(double value) {
    return role == Role.LOG
        ? new BigDecimal(Math.min(Double.MAX_VALUE, Math.exp(value)))
                .round(new MathContext(12))
                .doubleValue()
            - offset
        : value;
  }

  /** For a feature of a cycle, at a position in that. */
  public double at(double position) {
    return role == Role.PHASE ? requirePhase().cycle.hat(requirePhase().knot, position) : position;
  }

  /** For the value of an attribute that holds no labels. */
  public double of(double number) {
    return Double.isNaN(number)
        ? missing
        : switch (role) {
          case GAP -> 0;
          case LOG -> logarithm(number, offset);
          case PHASE, POSITION -> at(requirePhase().cycle.position(number));
          case NUMBER, LABEL, LEVEL -> number;
        };
  }

  static double logarithm(double number, double offset) {
    return Math.log(Math.max(Double.MIN_NORMAL, number + offset));
  }

  /** For a label that training never saw, unless that counts as missing. */
  public double ofNewLabel() {
    return role == Role.LEVEL ? NOWHERE : offset;
  }
}
