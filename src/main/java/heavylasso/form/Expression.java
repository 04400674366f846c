package heavylasso.form;

import heavylasso.math.Interval;
import heavylasso.mixed.RandomEffect;
import heavylasso.table.Attribute;
import heavylasso.table.Cycle;
import heavylasso.table.Feature;
import heavylasso.text.Display;
import java.util.List;

/** A prediction, or a part of one, as a formula of a row's attributes. A gap is NaN. */
public sealed interface Expression {
  /** What a {@link Call} does with its arguments a, b, c and d. */
  enum Operator {
    /** Of any number of arguments, as is the product. */
    SUM,
    PRODUCT,
    DIFFERENCE,
    QUOTIENT,
    /** Gives a, but at least b and at most c. */
    CLIP,
    MAX,
    ABS,
    FLOOR,
    LOG,
    EXP,
    /** 1 / (1 + exp(-a)). */
    LOGISTIC,
    SQUARE,
    /** Gives b if a is a gap, and otherwise c. */
    IF_GAP,
    /** Gives c if a is less than b, and otherwise d. */
    IF_LESS,
    /** Gives c if a equals b, and otherwise d. */
    IF_EQUAL;

    public Expression of(Expression... arguments) {
      return new Call(this, List.of(arguments));
    }
  }

  /**
   * A number.
   *
   * @param spareDigits how many more digits than usual a person needs of it
   */
  record Constant(double value, int spareDigits) implements Expression {}

  /**
   * A number or date; or the place of a label among those of training, which is -1 for a new one.
   */
  record Input(Attribute attribute) implements Expression {}

  /** The {@link Cycle#position} of a local time. */
  record Position(Cycle cycle, Expression time) implements Expression {}

  /** A table's value, given the value on each of its axes. */
  record Lookup(RandomEffect table, List<Expression> values) implements Expression {}

  /** An operator with its arguments. */
  record Call(Operator operator, List<Expression> arguments) implements Expression {}

  /** A part that a person reads by its name, and that a program needs to compute only once. */
  record Named(String name, Expression definition) implements Expression {}

  static Expression of(double value) {
    return new Constant(value, 0);
  }

  /** A constant that is printed with all its digits. */
  static Expression exact(double value) {
    return new Constant(value, Display.ALL_DIGITS);
  }

  /** An input that is a gap beyond its attribute's fence. */
  static Expression of(Attribute attribute) {
    Expression x = new Input(attribute);
    Interval fence = attribute.fence();
    return fence.isAll()
        ? x
        : Operator.IF_EQUAL.of(
            x, Operator.CLIP.of(x, of(fence.low()), of(fence.high())), x, of(Double.NaN));
  }

  /** What {@link Feature#of(heavylasso.table.Row)} gives. */
  static Expression of(Feature feature) {
    Expression input = of(feature.attribute());
    Expression missing = of(feature.missing());
    boolean isLabel = feature.attribute().kind() == Attribute.Kind.LABEL;
    Expression known =
        switch (feature.role()) {
          case NUMBER, LEVEL -> input;
          case GAP -> of(feature.offset());
          case LOG ->
              Operator.LOG.of(
                  Operator.MAX.of(
                      of(Double.MIN_NORMAL), Operator.SUM.of(input, of(feature.offset()))));
          case LABEL ->
              Operator.IF_EQUAL.of(
                  input,
                  of(feature.attribute().indexOf(feature.label())),
                  of(feature.offset() + 1),
                  of(feature.offset()));
          case POSITION -> new Position(feature.requirePhase().cycle(), input);
          case PHASE -> hat(feature.requirePhase(), input);
        };
    return new Named(
        feature.role() == Feature.Role.LOG
            ? "log("
                + Display.name(feature.attribute().name())
                + (feature.offset() == 0 ? "" : " + " + Display.exact(feature.offset()))
                + ")"
            : Display.name(feature.name()),
        Operator.IF_GAP.of(
            input,
            missing,
            isLabel && feature.unseenIsMissing()
                ? Operator.IF_LESS.of(input, of(0), missing, known)
                : known));
  }

  /**
   * {@link Cycle#hat}. With d the distance from the knot, the distance round a cycle of 2 h is h -
   * |d - h|.
   */
  static Expression hat(Feature.Phase phase, Expression time) {
    double half = phase.cycle().size() / 2.0;
    Expression distance =
        Operator.ABS.of(
            Operator.DIFFERENCE.of(new Position(phase.cycle(), time), of(phase.knot())));
    return Operator.MAX.of(
        of(0),
        Operator.DIFFERENCE.of(
            Operator.ABS.of(Operator.DIFFERENCE.of(distance, of(half))), of(half - 1)));
  }
}
