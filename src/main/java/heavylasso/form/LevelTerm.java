package heavylasso.form;

import static heavylasso.form.Expression.Operator.DIFFERENCE;
import static heavylasso.form.Expression.Operator.FLOOR;
import static heavylasso.form.Expression.Operator.IF_LESS;
import static heavylasso.form.Expression.Operator.MAX;
import static heavylasso.form.Expression.Operator.PRODUCT;
import static heavylasso.form.Expression.Operator.QUOTIENT;
import static heavylasso.form.Expression.Operator.SUM;

import heavylasso.mixed.Axis;
import heavylasso.mixed.CellGrid;
import heavylasso.mixed.Columns;
import heavylasso.mixed.RandomEffect;
import heavylasso.table.Attribute;
import heavylasso.table.Encoding;
import heavylasso.text.Display;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The level of each series over time. Up to the series' last row it is a table of steps. After that
 * it is a path by the horizon, plus the series' own season. A new series has the level 0.
 *
 * @param past one value for each cell; empty if other terms fill in between the rows
 * @param horizons the steps after a series' end at which its path has knots, from 1
 * @param ahead one for each series
 * @param deviation that of the level of a new series
 * @param correlation of the moves of two series
 */
@SuppressWarnings("ArrayRecordComponent")
public record LevelTerm(
    Timeline timeline,
    double[] past,
    double[] horizons,
    List<Ahead> ahead,
    double deviation,
    double correlation)
    implements Term, Serializable {
  /**
   * What is known of one series after its end.
   *
   * @param errors at each knot, the deviation that an error has beyond that of filling in
   * @param shared at each knot, that of the error which the series' later rows have in common
   * @param calm what the noise of filling in is multiplied by, for a series that has less
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Ahead(double[] path, double[] season, double[] errors, double[] shared, double calm)
      implements Serializable {}

  private static final int LONG_AGO = 7;

  /** What its part of an explanation is called. */
  public static String name(Attribute time) {
    return time.name() + " (level)";
  }

  @Override
  public IntStream columns() {
    return timeline.clock().columns();
  }

  private int step(IntToDoubleFunction row) {
    return timeline.clock().stepAt(row.applyAsDouble(timeline.clock().column()));
  }

  @Override
  public double at(IntToDoubleFunction row) {
    int series = timeline.series(row);
    return series < 0 ? 0 : at(series, step(row));
  }

  public double at(int series, int step) {
    return step > timeline.last(series)
        ? along(ahead.get(series).path, step - timeline.last(series))
            + ahead.get(series).season[timeline.phase(step)]
        : past.length == 0 ? 0 : past[timeline.cell(series, step)];
  }

  /** The values for all rows of a table. */
  public double[] at(Columns table) {
    return IntStream.range(0, table.rows()).mapToDouble(i -> at(table.row(i))).toArray();
  }

  /** The value at some horizon, of those at the knots. */
  public double along(double[] values, int horizon) {
    double place = new Axis.Line(0, horizons).coordinate(horizon);
    int below = (int) place;
    return place == below
        ? values[below]
        : (below + 1 - place) * values[below] + (place - below) * values[below + 1];
  }

  @Override
  public double usual() {
    return 0;
  }

  /** It is told apart from the errors of the other terms: see {@link #drift}. */
  @Override
  public double error(IntToDoubleFunction row, double errorOfMean) {
    return 0;
  }

  /** How far the level may be off at a row, beyond what the errors of filling in have in them. */
  double drift(IntToDoubleFunction row) {
    int series = timeline.series(row);
    if (series < 0) {
      return deviation;
    }
    int outside =
        Math.max(step(row) - timeline.last(series), timeline.firsts()[series] - step(row));
    return outside > 0 ? along(ahead.get(series).errors, outside) : 0;
  }

  /** The deviation of the error that a row shares with the others of its series. */
  double shared(IntToDoubleFunction row) {
    int series = timeline.series(row);
    return series < 0
        ? deviation
        : step(row) > timeline.last(series)
            ? along(ahead.get(series).shared, step(row) - timeline.last(series))
            : 0;
  }

  /** Whether a row comes after the end of its series. */
  public boolean isLater(IntToDoubleFunction row) {
    int series = timeline.series(row);
    return series >= 0 && step(row) > timeline.last(series);
  }

  double calm(IntToDoubleFunction row) {
    return isLater(row) ? ahead.get(timeline.series(row)).calm : 1;
  }

  /** On a series that is new, or that ended long before the others. */
  public Optional<String> remark(IntToDoubleFunction row) {
    int series = timeline.series(row);
    if (series < 0) {
      return Optional.of("new series, whose level is not known");
    }
    int missed = Math.min(step(row), timeline.end()) - timeline.last(series);
    return Optional.of("its series has ended long ago")
        .filter(words -> missed > Math.max(LONG_AGO, timeline.clock().period()));
  }

  @Override
  public Expression expression(Encoding encoding) {
    Timeline.Clock clock = timeline.clock();
    Expression series =
        clock.labels().axes().isEmpty()
            ? Expression.of(0)
            : new Expression.Named(
                "series",
                DIFFERENCE.of(
                    new Expression.Lookup(
                        new RandomEffect(
                            clock.labels(),
                            timeline.keys(),
                            IntStream.rangeClosed(1, timeline.size()).asDoubleStream().toArray(),
                            0),
                        clock
                            .labels()
                            .columns()
                            .mapToObj(column -> Expression.of(encoding.of(column)))
                            .toList()),
                    Expression.of(1)));
    Expression step =
        new Expression.Named(
            "step",
            FLOOR.of(
                QUOTIENT.of(
                    DIFFERENCE.of(
                        Expression.of(encoding.of(clock.column())), Expression.of(clock.start())),
                    Expression.of(clock.step()))));
    Function<IntToDoubleFunction, Expression> ofSeries =
        value ->
            lookup(
                new Axis.Levels(1, 1),
                s -> new double[] {value.applyAsDouble(s)},
                series,
                Expression.of(0));
    Expression horizon =
        new Expression.Named("horizon", DIFFERENCE.of(step, ofSeries.apply(timeline::last)));
    Expression period = Expression.of(clock.period());
    return IF_LESS.of(
        Expression.of(0),
        horizon,
        SUM.of(
            lookup(new Axis.Line(1, horizons), s -> ahead.get(s).path, series, horizon),
            lookup(
                new Axis.Levels(1, clock.period()),
                s -> ahead.get(s).season,
                series,
                DIFFERENCE.of(step, PRODUCT.of(period, FLOOR.of(QUOTIENT.of(step, period)))))),
        past.length == 0
            ? Expression.of(0)
            : lookup(
                new Axis.Levels(
                    1, IntStream.range(0, timeline.size()).map(timeline::length).max().orElse(1)),
                s -> Arrays.copyOfRange(past, timeline.starts()[s], timeline.starts()[s + 1]),
                series,
                MAX.of(
                    Expression.of(0),
                    DIFFERENCE.of(step, ofSeries.apply(s -> timeline.firsts()[s])))));
  }

  /** A table with a line of values for each series. */
  private Expression lookup(
      Axis axis, IntFunction<double[]> line, Expression series, Expression place) {
    List<double[]> lines = IntStream.range(0, timeline.size()).mapToObj(line).toList();
    return new Expression.Lookup(
        new RandomEffect(
            new CellGrid(List.of(new Axis.Levels(0, lines.size()), axis)),
            LongStream.range(0, lines.size())
                .flatMap(
                    s ->
                        LongStream.range(0, lines.get((int) s).length)
                            .map(k -> s * axis.size() + k))
                .toArray(),
            lines.stream().flatMapToDouble(Arrays::stream).toArray(),
            0),
        List.of(series, place));
  }

  /** For each series, where its path starts. */
  @Override
  public List<Coefficient> coefficients(Encoding encoding, Formula formula) {
    CellGrid labels = timeline.clock().labels();
    String name = Display.name(name(encoding.of(timeline.clock().column()).attribute()));
    return IntStream.range(0, timeline.size())
        .mapToObj(
            s ->
                new Coefficient(
                    labels.axes().isEmpty()
                        ? name
                        : name + " * " + TableTerm.name(labels, timeline.keys()[s], encoding),
                    ahead.get(s).path[0],
                    Double.NaN))
        .toList();
  }
}
