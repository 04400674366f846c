package heavylasso.export;

import static heavylasso.form.Expression.Operator.CLIP;
import static heavylasso.form.Expression.Operator.DIFFERENCE;
import static heavylasso.form.Expression.Operator.FLOOR;
import static heavylasso.form.Expression.Operator.IF_LESS;
import static heavylasso.form.Expression.Operator.PRODUCT;
import static heavylasso.form.Expression.Operator.QUOTIENT;
import static heavylasso.form.Expression.Operator.SUM;

import heavylasso.form.Expression;
import heavylasso.mixed.Axis;
import heavylasso.mixed.RandomEffect;
import heavylasso.model.TrainingSchema;
import heavylasso.table.Attribute;
import heavylasso.table.DateParts;
import heavylasso.table.Derivation;
import heavylasso.text.Cells;
import heavylasso.text.ColumnForm;
import java.time.Instant;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Prints an {@link Expression} as a list of steps, each of which computes one variable from earlier
 * ones. It breaks tables, cycles and time zones down, so that a language needs only arithmetic, a
 * look-up and a way to read its inputs.
 */
abstract class Printer {
  /**
   * Stands for infinity, and its inverse for the least number. A spreadsheet has none beyond them.
   */
  private static final double LARGEST = 1e307;

  /** Beyond this, exp overflows or underflows, which some languages take for an error. */
  private static final double LARGEST_POWER = 700;

  private static final int MOST_ADDENDS = 20;

  /** The changes of a zone's offset are followed up to this year. */
  private static final int LAST_YEAR = 2100;

  /** What a cell is read as. A time is in milliseconds since 1970. */
  enum Reading {
    NUMBER,
    /** A time as its clock shows it. */
    CLOCK,
    /** A time with its zone. */
    INSTANT
  }

  /** A formula, and how many layers of steps lie below it. */
  record Code(String text, int depth) {}

  /** The name is for a reader, and may be empty. */
  record Step(String variable, String name, String formula, int depth) {}

  /** Values by whole keys, which rise. Any other key has 0. */
  record Numbers(List<Long> keys, List<Double> values) {}

  final List<Step> steps = new ArrayList<>();
  final List<Numbers> tables = new ArrayList<>();
  final TrainingSchema schema;

  private final int longest;
  private final Map<String, Code> variables = new HashMap<>();
  private final IdentityHashMap<Expression, Code> printed = new IdentityHashMap<>();
  private final IdentityHashMap<Attribute, Code> inputs = new IdentityHashMap<>();
  private final Map<Code, CalendarFormulas> calendars = new HashMap<>();

  /** A formula of more than so many characters becomes a step. */
  Printer(TrainingSchema schema, int longest) {
    this.schema = schema;
    this.longest = longest;
  }

  abstract String variable(int step);

  abstract String gap();

  /** Of the operators that are no plain arithmetic. */
  abstract String call(Expression.Operator operator, List<String> arguments);

  abstract String read(String column, Reading reading);

  /** The place of a cell's label among those of a column; -1 if it is new. */
  abstract String level(Attribute column);

  /**
   * 1 if a cell holds a text, and else 0. The cell is first put in lower case and between
   * separators, and loses each of {@link #WRAPPING}.
   */
  abstract String contains(String column, String separator, String text);

  abstract String value(int table, String key);

  /** How many of a table's values, which rise, are at most x. */
  abstract String rank(int table, String x);

  static final List<String> WRAPPING = List.of(" ", "'", "\"", "[", "]", "{", "}");

  /**
   * The levels by what a label is without its case and padding, unless two labels share that. A
   * database may write the code 7 as 7.0, and may leave the capitals beyond ASCII as they are.
   */
  static Map<String, Integer> folded(List<String> labels) {
    Map<String, Integer> levels = new LinkedHashMap<>();
    for (int k = 0; k < labels.size(); k++) {
      String folded = Cells.folded(labels.get(k));
      String capitals =
          folded
              .codePoints()
              .map(c -> c < 128 ? c : Character.toUpperCase(c))
              .mapToObj(Character::toString)
              .collect(Collectors.joining());
      for (String spelling :
          Stream.of(folded, folded.matches("-?\\d+") ? folded + ".0" : capitals)
              .distinct()
              .toList()) {
        levels.merge(spelling, k, (one, other) -> -1);
      }
    }
    levels.values().removeIf(level -> level < 0);
    return levels;
  }

  final Code print(Expression expression) {
    Code code = printed.get(expression);
    if (code == null) {
      code = translate(expression);
      printed.put(expression, code);
    }
    return code;
  }

  private Code translate(Expression expression) {
    if (expression instanceof Expression.Constant constant) {
      return of(constant.value());
    }
    if (expression instanceof Expression.Named named) {
      return step(named.name(), print(named.definition()));
    }
    if (expression instanceof Expression.Input input) {
      return input(input.attribute());
    }
    if (expression instanceof Expression.Position position) {
      return print(
          calendars
              .computeIfAbsent(
                  print(position.time()), time -> new CalendarFormulas(position.time()))
              .position(position.cycle()));
    }
    if (expression instanceof Expression.Lookup lookup) {
      return lookup(lookup);
    }
    Expression.Call call = (Expression.Call) expression;
    return of(call.operator(), call.arguments().stream().map(this::print).toArray(Code[]::new));
  }

  private Code of(double value) {
    double size = value == 0 ? 0 : Math.max(1 / LARGEST, Math.min(LARGEST, Math.abs(value)));
    return new Code(
        Double.isNaN(value) ? gap() : value < 0 ? "(-" + size + ")" : Double.toString(size), 0);
  }

  private Code of(Expression.Operator operator, Code... arguments) {
    if (operator == SUM && arguments.length > MOST_ADDENDS) {
      return of(
          SUM,
          IntStream.iterate(0, from -> from < arguments.length, from -> from + MOST_ADDENDS)
              .mapToObj(
                  from ->
                      step(
                          "",
                          of(
                              SUM,
                              Arrays.copyOfRange(
                                  arguments,
                                  from,
                                  Math.min(arguments.length, from + MOST_ADDENDS)))))
              .toArray(Code[]::new));
    }
    if ((operator == SUM || operator == PRODUCT) && arguments.length == 1) {
      return arguments[0];
    }
    if (operator == Expression.Operator.LOGISTIC) {
      return of(
          QUOTIENT,
          of(1),
          of(SUM, of(1), of(Expression.Operator.EXP, of(PRODUCT, of(-1), arguments[0]))));
    }
    List<String> a = Stream.of(arguments).map(Code::text).toList();
    String text =
        switch (operator) {
          case SUM -> "(" + String.join(" + ", a) + ")";
          case PRODUCT -> "(" + String.join(" * ", a) + ")";
          case DIFFERENCE -> "(" + String.join(" - ", a) + ")";
          case QUOTIENT -> "(" + String.join(" / ", a) + ")";
          case EXP ->
              call(
                  operator,
                  List.of(
                      call(
                          CLIP,
                          List.of(a.get(0), of(-LARGEST_POWER).text, of(LARGEST_POWER).text))));
          default -> call(operator, a);
        };
    Code code = new Code(text, Stream.of(arguments).mapToInt(Code::depth).max().orElse(0));
    return text.length() > longest ? step("", code) : code;
  }

  /** Each formula is computed once. */
  private Code step(String name, Code formula) {
    Code variable = variables.get(formula.text);
    if (variable == null) {
      variable = new Code(variable(steps.size()), formula.depth + 1);
      steps.add(new Step(variable.text, name, formula.text, formula.depth));
      variables.put(formula.text, variable);
      variables.put(variable.text, variable);
    }
    return variable;
  }

  private Code input(Attribute input) {
    Code code = inputs.get(input);
    if (code == null) {
      code =
          input.derivation() instanceof DateParts date
              ? print(CalendarFormulas.of(date))
              : step(input.name(), new Code(cell(input), 0));
      code =
          input.kind() == Attribute.Kind.DATE && input.derivation() == null && !hasZones(input)
              ? instant(code)
              : code;
      inputs.put(input, code);
    }
    return code;
  }

  private boolean hasZones(Attribute date) {
    return schema.used().counterpartOf(date).form().kind() == ColumnForm.Kind.MOMENTS;
  }

  private String cell(Attribute input) {
    if (input.derivation() instanceof Derivation.Tag tag) {
      String separator = String.valueOf(tag.lists().separator());
      return contains(
          input.whole().name(),
          separator,
          separator
              + WRAPPING.stream().reduce(tag.tag(), (text, sign) -> text.replace(sign, ""))
              + separator);
    }
    return switch (input.kind()) {
      case LABEL, TEXT -> level(input);
      case LOCAL_TIME -> read(input.name(), Reading.CLOCK);
      case DATE -> read(input.name(), hasZones(input) ? Reading.INSTANT : Reading.CLOCK);
      case NUMBER, TEXT_WITH_POINT, TEXT_WITH_COMMA -> read(input.name(), Reading.NUMBER);
    };
  }

  /**
   * A clock's time in the zone of training. Around a change of the offset, the earlier one holds.
   */
  private Code instant(Code clock) {
    ZoneRules rules = schema.zoneOrLocal().getRules();
    List<ZoneOffsetTransition> changes =
        Stream.iterate(
                rules.nextTransition(Instant.MIN),
                change -> change != null && change.getDateTimeAfter().getYear() <= LAST_YEAR,
                change -> rules.nextTransition(change.getInstant()))
            .toList();
    if (changes.isEmpty()) {
      return of(DIFFERENCE, clock, of(1000.0 * rules.getOffset(Instant.EPOCH).getTotalSeconds()));
    }
    int ends =
        table(
            changes.stream()
                .mapToDouble(
                    change ->
                        1000.0
                            * (double)
                                (change.toEpochSecond()
                                    + Math.max(
                                        change.getOffsetBefore().getTotalSeconds(),
                                        change.getOffsetAfter().getTotalSeconds()))));
    int offsets =
        table(
            Stream.concat(
                    Stream.of(changes.get(0).getOffsetBefore()),
                    changes.stream().map(ZoneOffsetTransition::getOffsetAfter))
                .mapToDouble(offset -> 1000.0 * offset.getTotalSeconds()));
    return step("instant", of(DIFFERENCE, clock, value(offsets, rank(ends, clock))));
  }

  private int table(DoubleStream values) {
    double[] all = values.toArray();
    return table(LongStream.range(0, all.length).toArray(), all);
  }

  private int table(long[] keys, double[] values) {
    Numbers table =
        new Numbers(Arrays.stream(keys).boxed().toList(), Arrays.stream(values).boxed().toList());
    if (!tables.contains(table)) {
      tables.add(table);
    }
    return tables.indexOf(table);
  }

  private Code value(int table, Code key) {
    return new Code(value(table, key.text), key.depth);
  }

  private Code rank(int table, Code x) {
    return step("", new Code(rank(table, x.text), x.depth));
  }

  /** A cell of one axis, and its weight unless that is 1. */
  private record Corner(Code cell, List<Code> weights) {}

  /**
   * What {@link RandomEffect#at(java.util.function.IntToDoubleFunction)} gives: the sum over the
   * cells around a point.
   */
  private Code lookup(Expression.Lookup lookup) {
    RandomEffect effects = lookup.table();
    if (effects.keys().length == 0) {
      return of(0);
    }
    List<Corner> corners = List.of();
    for (int k = 0; k < lookup.values().size(); k++) {
      Axis axis = effects.grid().axes().get(k);
      List<Corner> own = around(axis, lookup.values().get(k), of(-effects.grid().size()));
      corners =
          k == 0
              ? own
              : corners.stream()
                  .flatMap(
                      earlier ->
                          own.stream()
                              .map(
                                  corner ->
                                      new Corner(
                                          of(
                                              SUM,
                                              of(PRODUCT, earlier.cell, of(axis.size())),
                                              corner.cell),
                                          Stream.concat(
                                                  earlier.weights.stream(), corner.weights.stream())
                                              .toList())))
                  .toList();
    }
    int table = table(effects.keys(), effects.values());
    return of(
        SUM,
        corners.stream()
            .map(
                corner ->
                    of(
                        PRODUCT,
                        Stream.concat(corner.weights.stream(), Stream.of(value(table, corner.cell)))
                            .toArray(Code[]::new)))
            .toArray(Code[]::new));
  }

  /** A value that has no cell gets one so far below 0 that the key of all axes is negative. */
  private List<Corner> around(Axis axis, Expression value, Code nowhere) {
    Code x = step("", print(value));
    Code size = of(axis.size());
    if (axis instanceof Axis.Line line) {
      if (line.size() == 1) {
        return List.of(new Corner(of(0), List.of()));
      }
      int knots = table(Arrays.stream(line.knots()));
      Code cell =
          step("", of(CLIP, of(DIFFERENCE, rank(knots, x), of(1)), of(0), of(line.size() - 2)));
      Code next = of(SUM, cell, of(1));
      // A spreadsheet rounds the difference of two close knots to 0, so the widths are looked up.
      double[] at = line.knots();
      int widths = table(IntStream.range(1, at.length).mapToDouble(k -> at[k] - at[k - 1]));
      return between(
          cell,
          next,
          of(
              CLIP,
              of(QUOTIENT, of(DIFFERENCE, x, value(knots, cell)), value(widths, cell)),
              of(0),
              of(1)));
    }
    Code place =
        axis instanceof Axis.Circle circle
            ? step("", of(QUOTIENT, of(PRODUCT, x, size), of(circle.period())))
            : x;
    UnaryOperator<Code> checked =
        cell ->
            step("", of(IF_LESS, place, of(0), nowhere, of(IF_LESS, place, size, cell, nowhere)));
    if (axis instanceof Axis.Levels && isWhole(value)) {
      return List.of(new Corner(checked.apply(x), List.of()));
    }
    Code cell = of(FLOOR, place);
    return between(
        checked.apply(cell),
        checked.apply(of(IF_LESS, cell, of(axis.size() - 1), of(SUM, cell, of(1)), of(0))),
        of(DIFFERENCE, place, cell));
  }

  private List<Corner> between(Code cell, Code next, Code share) {
    Code fraction = step("", share);
    return List.of(
        new Corner(cell, List.of(of(DIFFERENCE, of(1), fraction))),
        new Corner(next, List.of(fraction)));
  }

  /** False if a column of numbers can make it a fraction. */
  private static boolean isWhole(Expression value) {
    return value instanceof Expression.Input input
        ? input.attribute().kind() == Attribute.Kind.LABEL
        : value instanceof Expression.Named named
            ? isWhole(named.definition())
            : value instanceof Expression.Position position
                ? !position.cycle().isContinuous()
                : !(value instanceof Expression.Call call)
                    || call.operator() == FLOOR
                    || call.arguments().stream()
                        .skip(call.operator() == Expression.Operator.IF_GAP ? 1 : 0)
                        .allMatch(Printer::isWhole);
  }
}
