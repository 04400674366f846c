package heavylasso.export;

import static heavylasso.form.Expression.Operator.CLIP;
import static heavylasso.form.Expression.Operator.DIFFERENCE;
import static heavylasso.form.Expression.Operator.FLOOR;
import static heavylasso.form.Expression.Operator.IF_EQUAL;
import static heavylasso.form.Expression.Operator.IF_GAP;
import static heavylasso.form.Expression.Operator.IF_LESS;
import static heavylasso.form.Expression.Operator.PRODUCT;
import static heavylasso.form.Expression.Operator.QUOTIENT;
import static heavylasso.form.Expression.Operator.SUM;

import heavylasso.form.Expression;
import heavylasso.mixed.Axis;
import heavylasso.mixed.CellGrid;
import heavylasso.mixed.RandomEffect;
import heavylasso.table.Attribute;
import heavylasso.table.Cycle;
import heavylasso.table.DateParts;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * The calendar as plain arithmetic, which every language has. A civil date comes from its day since
 * 1970 by Hinnant's algorithm, in which a year starts in March.
 */
final class CalendarFormulas {
  private static final double DAY = 86_400_000;

  /** From 1 March of the year 0 to 1970. */
  private static final int EPOCH = 719_468;

  private static final int DAYS_IN_400_YEARS = 146_097;

  private final Expression day;
  private final Expression ofDay;
  private final Expression weekday;
  private final Expression year;
  private final Expression sinceMarch;

  /** From 0. */
  private final Expression month;

  /** The days of the month before and after this one. */
  private final Expression before;

  private final Expression left;

  /** For a local time in milliseconds. */
  CalendarFormulas(Expression time) {
    Expression millis = named("millisecond", FLOOR.of(plus(time, 0.5)));
    day = named("day", div(millis, DAY));
    ofDay = mod(millis, DAY);
    weekday = named("weekday", mod(plus(day, 3), 7));
    Expression ofEra = named("day of the era", mod(plus(day, EPOCH), DAYS_IN_400_YEARS));
    Expression years =
        named(
            "year of the era",
            div(
                SUM.of(
                    ofEra,
                    times(-1, div(ofEra, 1460)),
                    div(ofEra, 36_524),
                    times(-1, div(ofEra, DAYS_IN_400_YEARS - 1))),
                365));
    sinceMarch = named("days since March", DIFFERENCE.of(ofEra, daysOfYears(years)));
    Expression months = named("months since March", div(plus(times(5, sinceMarch), 2), 153));
    before = named("days before", DIFFERENCE.of(sinceMarch, daysOfMonths(months)));
    month = named("month", mod(plus(months, 2), 12));
    year =
        named(
            "year",
            SUM.of(years, times(400, div(plus(day, EPOCH), DAYS_IN_400_YEARS)), div(months, 10)));
    left = named("days left", DIFFERENCE.of(first(year, plus(month, 1)), plus(day, 1)));
  }

  /** What {@link Cycle#position} gives. */
  Expression position(Cycle cycle) {
    Expression other = Expression.of(cycle.size() - 1);
    Expression ofMonth = SUM.of(times(7, div(before, 7)), weekday);
    return named(
        cycle.noun(),
        switch (cycle) {
          case TIME_OF_DAY -> QUOTIENT.of(ofDay, Expression.of(DAY / 24));
          case HOUR -> div(ofDay, DAY / 24);
          case MONTH -> month;
          case WEEKDAY -> weekday;
          case DAY_OF_MONTH -> before;
          case SEASON -> season();
          case YEARLY_DATE -> mod(plus(sinceMarch, 60), 366);
          case YEARLY_WEEKDAY -> SUM.of(times(35, month), ofMonth);
          case YEARLY_LAST_WEEKDAY -> below(left, 7, SUM.of(times(7, month), weekday), other);
          case EASTER -> {
            Expression place =
                named("place from Easter", plus(DIFFERENCE.of(day, easter()), Cycle.EASTER_SUNDAY));
            yield below(place, 0, other, atMost(place, cycle.size() - 1));
          }
          case MONTHLY_WEEKDAY -> ofMonth;
          case MONTHLY_LAST_WEEKDAY -> below(left, 7, weekday, other);
          case MONTH_END -> atMost(left, cycle.size() - 1);
          case WORKING_DAY ->
              below(
                  weekday,
                  5,
                  below(
                      left,
                      7,
                      workingDays(weekday, left),
                      atMost(
                          plus(workingDays(DIFFERENCE.of(Expression.of(4), weekday), before), 5),
                          cycle.size() - 1)),
                  other);
        });
  }

  private Expression season() {
    Expression start = first(year, Expression.of(0));
    Expression days = SUM.of(DIFFERENCE.of(day, start), QUOTIENT.of(ofDay, Expression.of(DAY)));
    Expression length = DIFFERENCE.of(first(year, Expression.of(12)), start);
    return mod(named("twelfths", plus(QUOTIENT.of(times(12, days), length), 11.5)), 12);
  }

  private static Expression workingDays(Expression from, Expression days) {
    Expression end = SUM.of(from, days);
    return DIFFERENCE.of(SUM.of(times(5, div(end, 7)), atMost(mod(end, 7), 4)), from);
  }

  /** The day of Easter Sunday, by Gauss's formula as Lichtenberg (1997) has completed it. */
  private Expression easter() {
    Expression century = div(year, 100);
    Expression solar = named("solar correction", div(plus(times(3, century), 3), 4));
    Expression golden = named("golden number", mod(year, 19));
    Expression moon =
        named(
            "moon",
            mod(
                DIFFERENCE.of(
                    SUM.of(times(19, golden), solar, Expression.of(15)),
                    div(plus(times(8, century), 13), 25)),
                30));
    Expression fullMoon =
        named(
            "full moon",
            DIFFERENCE.of(
                SUM.of(first(year, Expression.of(2)), moon, Expression.of(20)),
                div(SUM.of(moon, div(golden, 11)), 29)));
    return DIFFERENCE.of(plus(fullMoon, 7), mod(plus(fullMoon, 4), 7));
  }

  /** What {@link DateParts#of} gives. */
  static Expression of(DateParts date) {
    List<Expression> parts = date.sources().stream().map(source -> number(date, source)).toList();
    Expression written = parts.get(0);
    Expression year =
        named(
            "full year",
            SUM.of(
                written,
                below(
                    written,
                    50,
                    Expression.of(2000),
                    below(written, 100, Expression.of(1900), Expression.of(0)))));
    Expression number = plus(parts.get(1), -1);
    Expression start =
        switch (date.period()) {
          case WEEK -> {
            Expression fourth = plus(first(year, Expression.of(0)), 3);
            yield SUM.of(DIFFERENCE.of(fourth, mod(plus(fourth, 3), 7)), times(7, number));
          }
          case QUARTER -> first(year, times(3, number));
          case MONTH ->
              parts.size() < 3
                  ? first(year, number)
                  : CLIP.of(
                      SUM.of(first(year, number), plus(parts.get(2), -1)),
                      first(year, number),
                      plus(first(year, parts.get(1)), -1));
        };
    Expression valid =
        within(
            year,
            1600,
            2199,
            within(
                parts.get(1),
                1,
                date.period().perYear(),
                parts.size() < 3 ? start : within(parts.get(2), 1, 31, start)));
    return named("date", times(DAY, valid));
  }

  /** A gap unless x is a whole number in a range. */
  private static Expression within(Expression x, int low, int high, Expression value) {
    Expression gap = Expression.of(Double.NaN);
    return IF_GAP.of(
        x,
        gap,
        IF_EQUAL.of(x, CLIP.of(FLOOR.of(x), Expression.of(low), Expression.of(high)), value, gap));
  }

  /** A column of labels may also hold the months and quarters that training has lacked. */
  private static Expression number(DateParts date, Attribute source) {
    if (!source.isText()) {
      return new Expression.Input(source);
    }
    List<String> labels =
        Stream.of(
                source.labels().stream(),
                IntStream.rangeClosed(1, 53).mapToObj(Integer::toString),
                IntStream.rangeClosed(1, 4).mapToObj(quarter -> "Q" + quarter),
                Stream.of(TextStyle.FULL_STANDALONE, TextStyle.SHORT_STANDALONE)
                    .flatMap(
                        style ->
                            Stream.of(Month.values())
                                .map(month -> month.getDisplayName(style, date.language()))))
            .flatMap(some -> some)
            .distinct()
            .filter(label -> !Double.isNaN(date.number(label)))
            .toList();
    Expression level =
        new Expression.Input(
            new Attribute(source.index(), source.name(), Attribute.Kind.LABEL, labels));
    RandomEffect numbers =
        new RandomEffect(
            CellGrid.POINT.with(new Axis.Levels(0, labels.size())),
            LongStream.range(0, labels.size()).toArray(),
            labels.stream().mapToDouble(date::number).toArray(),
            0);
    Expression gap = Expression.of(Double.NaN);
    return named(
        source.name(),
        IF_GAP.of(
            level, gap, below(level, 0, gap, new Expression.Lookup(numbers, List.of(level)))));
  }

  /** The day on which a month begins. It counts from 0, and may run into the next year. */
  private static Expression first(Expression year, Expression month) {
    Expression since = plus(month, -2);
    return named(
        "first of a month",
        SUM.of(
            daysOfYears(named("year from March", SUM.of(year, div(since, 12)))),
            daysOfMonths(mod(since, 12)),
            Expression.of(-EPOCH)));
  }

  private static Expression daysOfYears(Expression years) {
    return SUM.of(times(365, years), div(years, 4), times(-1, div(years, 100)), div(years, 400));
  }

  private static Expression daysOfMonths(Expression sinceMarch) {
    return div(plus(times(153, sinceMarch), 2), 5);
  }

  private static Expression named(String name, Expression definition) {
    return new Expression.Named(name, definition);
  }

  private static Expression below(
      Expression x, double bound, Expression then, Expression otherwise) {
    return IF_LESS.of(x, Expression.of(bound), then, otherwise);
  }

  private static Expression atMost(Expression x, double most) {
    return CLIP.of(x, Expression.of(0), Expression.of(most));
  }

  private static Expression plus(Expression x, double number) {
    return SUM.of(x, Expression.of(number));
  }

  private static Expression times(double number, Expression x) {
    return PRODUCT.of(Expression.of(number), x);
  }

  private static Expression div(Expression x, double divisor) {
    return FLOOR.of(QUOTIENT.of(x, Expression.of(divisor)));
  }

  private static Expression mod(Expression x, double divisor) {
    return DIFFERENCE.of(x, times(divisor, div(x, divisor)));
  }
}
