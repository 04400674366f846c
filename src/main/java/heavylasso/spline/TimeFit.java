package heavylasso.spline;

import heavylasso.data.Column;
import heavylasso.data.DenseColumn;
import heavylasso.data.Splits;
import heavylasso.form.LevelTerm;
import heavylasso.form.Noise;
import heavylasso.form.Timeline;
import heavylasso.math.Kernels;
import heavylasso.math.Order;
import heavylasso.math.Workers;
import heavylasso.mixed.Columns;
import heavylasso.model.TimeRows;
import heavylasso.robust.RepeatedValue;
import heavylasso.table.Attribute;
import heavylasso.table.ClassColumn;
import heavylasso.table.Cycle;
import heavylasso.table.Feature;
import heavylasso.text.Display;
import heavylasso.time.Forecasts;
import heavylasso.time.Level;
import heavylasso.time.Outlook;
import heavylasso.time.Pilot;
import heavylasso.time.Readings;
import heavylasso.time.TimeColumns;
import heavylasso.tuning.TimeTuning;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Puts a level into the fit of a table that has a time. If its series clearly move, the other terms
 * are fitted beside a {@link Pilot}, and the {@link Level} is fitted again to what they leave.
 * Without a pilot, those terms fill in between the rows, and it serves later rows alone.
 */
final class TimeFit {
  final TimeColumns columns;
  final Basis basis;
  final SplineChoices choices;

  /** Null without a pilot. */
  final @Nullable Offsets offsets;

  private final Workers workers;

  private TimeFit(
      TimeColumns columns,
      Basis basis,
      SplineChoices choices,
      @Nullable Offsets offsets,
      Workers workers) {
    this.columns = columns;
    this.choices = choices;
    this.offsets = offsets;
    this.workers = workers;
    this.basis =
        offsets == null
            ? basis
            : basis.beside(
                offsets.of(basis.table()),
                some ->
                    columns.isSpaced()
                        && some.isAmount()
                        && some.attribute().equals(time(basis, columns)),
                told(basis.features(), columns.timeline()));
  }

  /**
   * Empty if the table has no time, or if its effect is constrained or the model must be short.
   *
   * @param rate the share of a longer table that these rows are
   */
  static Optional<TimeFit> of(
      Basis basis,
      double[] response,
      SplineChoices choices,
      @Nullable Attribute order,
      double rate,
      Workers workers) {
    return TimeColumns.in(
            basis.features(),
            basis.table(),
            order,
            rate,
            labels ->
                Axes.allows(basis, choices.maxOrder(), labels)
                    && (labels.axes().isEmpty() || choices.maxOrder() > 1))
        .filter(
            found ->
                found.isLong()
                    && choices.pools()
                    && basis.mayPool(found.timeline().clock().column()))
        .map(
            found ->
                ((rate == 1 || found.timeline().cells() <= TimeTuning.MAX_CELLS)
                            && found.fill()
                                >= rate
                                    * (choices.outcome() == null
                                        ? TimeTuning.MIN_FILL_OF_PILOT
                                        : TimeTuning.MIN_FILL_OF_COUNTS)
                        ? piloted(found, basis, response, choices, workers)
                        : Optional.<TimeFit>empty())
                    .orElseGet(() -> new TimeFit(found, basis, choices, null, workers)));
  }

  /**
   * Empty unless the level moves. Among many rows at each time it must also jump further than they
   * scatter, since the other terms follow any other level there better.
   */
  private static Optional<TimeFit> piloted(
      TimeColumns found, Basis basis, double[] response, SplineChoices choices, Workers workers) {
    OutcomeScale outcome = choices.outcome();
    if (!found.isSpaced()
        && (outcome != null || found.rows().length < 2 * found.timeline().cells())) {
      return Optional.empty();
    }
    RowSubset all =
        RowSubset.of(basis.weights(), i -> outcome == null || outcome.allows(response[i]));
    List<TransformedResponse> scales =
        outcome == null
            ? TransformedResponse.allowed(choices.transform(), response, all)
            : List.of(
                new OutcomeResponse(outcome.over(basis, response, all), basis, response, all));
    List<Readings> readings =
        scales.stream()
            .map(
                scale ->
                    readings(
                        found,
                        scale,
                        choices,
                        response,
                        scale.offsets(basis.table()),
                        basis.weights()))
            .toList();
    List<Pilot.Regressor> regressors = PilotColumns.of(basis, found);
    IntFunction<Pilot> pilotOf = k -> new Pilot(readings.get(k), regressors);
    List<Pilot> pilots = found.isSpaced() ? workers.map(scales.size(), pilotOf) : List.of();
    // The Box-Cox criterion: the likelihood of the class in its own units.
    int best =
        scales.size() == 1
            ? 0
            : Order.ascending(
                IntStream.range(0, scales.size())
                    .mapToDouble(
                        k -> {
                          TransformedResponse scale = scales.get(k);
                          double[] jacobians =
                              Arrays.stream(found.rows())
                                  .mapToDouble(
                                      i ->
                                          scale.transform.logSlope(response[i])
                                              - Math.log(scale.unit))
                                  .toArray();
                          return k * TimeTuning.TRANSFORM_COST
                              + (found.isSpaced()
                                  ? pilots.get(k).loss(jacobians)
                                  : jacobians.length * Math.log(readings.get(k).scatter())
                                      - Kernels.sum(jacobians));
                        })
                    .toArray())[0];

    return Optional.of(found.isSpaced() ? pilots.get(best) : pilotOf.apply(best))
        .filter(Pilot::settlesMoving)
        .filter(
            pilot ->
                found.isSpaced()
                    || pilot.largestJump() > TimeTuning.MIN_JUMP * readings.get(best).scatter())
        .map(Pilot::offsets)
        .map(
            offsets ->
                new TimeFit(
                    found,
                    basis,
                    outcome == null ? choices.on(scales.get(best)) : choices,
                    new Offsets(found.timeline(), offsets),
                    workers));
  }

  /**
   * A row that its family cannot have takes no part. Nor does a code such as -999, whose run would
   * pass for a jump.
   */
  private static Readings readings(
      TimeColumns found,
      TransformedResponse scaled,
      SplineChoices choices,
      double[] response,
      double[] bases,
      double[] weights) {
    OutcomeScale outcome = scaled.outcome();
    double code =
        RepeatedValue.code(Arrays.stream(response).filter(Double::isFinite).toArray())
            .map(RepeatedValue::value)
            .filter(value -> Display.exact(value).matches("-1|-?9+"))
            .orElse(Double.NaN);
    Function<IntToDoubleFunction, double[]> gathered =
        value -> Arrays.stream(found.rows()).mapToDouble(value).toArray();
    return new Readings(
        found.timeline(),
        found.cells(),
        gathered.apply(
            i -> outcome == null ? scaled.standardized(response[i]) : outcome.target(response[i])),
        gathered.apply(i -> bases.length == 0 ? 0 : bases[i]),
        gathered.apply(
            i ->
                response[i] != code && (outcome == null || outcome.allows(response[i]))
                    ? weights[i]
                    : 0),
        outcome == null && scaled.limits.endsAt(scaled.least)
            ? scaled.standardized(scaled.least)
            : Double.NaN,
        outcome == null ? null : outcome.family(),
        choices.family().isRobust() && outcome == null);
  }

  private static Attribute time(Basis basis, TimeColumns columns) {
    return basis.features().get(columns.timeline().clock().column()).attribute();
  }

  Attribute time() {
    return time(basis, columns);
  }

  boolean isPiloted() {
    return offsets != null;
  }

  /**
   * Beside a pilot, the rolling origins speak for later rows, so the folds need no order. They hold
   * whole times out, or what all series had on one day would pass for an effect of the calendar.
   */
  Splits splits(Splits asked) {
    if (!isPiloted()) {
      return asked;
    }
    Timeline timeline = columns.timeline();
    return new Splits(
        asked.isGrouped() || timeline.size() == 1
            ? asked.groups()
            : Arrays.stream(basis.table().values(timeline.clock().column()))
                .map(time -> Math.max(0, timeline.clock().stepAt(time)))
                .toArray(),
        new double[0]);
  }

  /** Some features, of which those that tell the series take a new label for a new series. */
  static List<Feature> told(List<Feature> features, Timeline timeline) {
    Set<Attribute> labels =
        features.stream()
            .filter(
                some ->
                    timeline.clock().labels().columns().anyMatch(column -> column == some.column()))
            .map(Feature::attribute)
            .collect(Collectors.toSet());
    return features.stream()
        .map(some -> labels.contains(some.attribute()) ? some.tellingNewLabels() : some)
        .toList();
  }

  /** The pilot's level in each cell. It can be sent to another machine. */
  @SuppressWarnings("ArrayRecordComponent")
  record Offsets(Timeline timeline, double[] ofCells) implements Serializable {
    /** A step outside its series has that of the nearest one. */
    double[] of(Columns rows) {
      double[] times = rows.values(timeline.clock().column());
      return IntStream.range(0, times.length)
          .mapToDouble(
              i -> {
                int series = timeline.series(rows.row(i));
                return series < 0
                    ? 0
                    : ofCells[
                        timeline.cell(
                            series,
                            Math.min(timeline.clock().stepAt(times[i]), timeline.last(series)))];
              })
          .toArray();
    }
  }

  /** A level with what the text tells of it. */
  record Result(LevelTerm term, Outlook outlook) {}

  /**
   * The level that a final surface leaves; empty if it does not move.
   *
   * @param sigma the scale of a family's working residuals
   * @param more under -stream, the sample and the latest rows
   */
  Optional<Result> finish(FinalFit fit, Noise noise, double sigma, @Nullable TimeRows more) {
    TransformedResponse scaled = fit.scaled();
    OutcomeScale outcome = scaled.outcome();
    Readings readings =
        more == null || !columns.isSpaced()
            ? readings(
                columns,
                scaled,
                choices,
                fit.validation().response,
                later(fit, basis.table()),
                IntStream.range(0, basis.rows())
                    .mapToDouble(
                        i -> outcome == null || fit.trusted().contains(i) ? basis.weights()[i] : 0)
                    .toArray())
            : readings(fit, more);
    double[] sampled = columns.deviations(k -> precision(fit, noise, sigma, columns.rows()[k]));
    double usual = Arrays.stream(sampled).sorted().toArray()[sampled.length / 2];
    IntToDoubleFunction ofSeries =
        s -> {
          int found = Arrays.binarySearch(columns.timeline().keys(), readings.timeline().keys()[s]);
          return found < 0 ? usual : sampled[found];
        };
    double[] held = scaled.residuals(choices.family(), fit.fitted());
    double[] own = scaled.residuals(choices.family(), fit.own());
    double cap =
        fit.trustedHeldOut().quantiles(Arrays.stream(held).map(Math::abs).toArray()).at(0.9);
    double ratio =
        fit.trustedHeldOut().mean(i -> Math.min(cap, Math.abs(held[i])))
            / fit.trustedHeldOut().mean(i -> Math.min(cap, Math.abs(own[i])));
    int year =
        time().isDate()
            ? (int)
                Math.max(1, Math.round(Cycle.SEASON.period() / columns.timeline().clock().step()))
            : 1;
    // Uneven times may be no series at all, so a smooth curve over them is left to go on by itself.
    boolean mayMove =
        columns.isEven()
            || isPiloted()
            || Level.of(
                    readings(
                        columns,
                        scaled,
                        choices,
                        fit.validation().response,
                        sums(fit, Extrapolation.withoutDetail(fit.surface()), basis.table()),
                        basis.weights()))
                .isPresent();
    return Level.of(readings)
        .filter(level -> mayMove)
        .map(
            level -> {
              Forecasts forecasts = level.forecasts(workers);
              // Terms that read the time have been fitted beside the pilot, which so has to stay.
              double[] past =
                  offsets == null
                      ? new double[0]
                      : columns.isSpaced() ? level.past() : offsets.ofCells;
              return new Result(
                  level.term(
                      forecasts,
                      scaled.unit,
                      past,
                      ofSeries,
                      ratio > 1 ? Math.min(ratio * ratio, 4) - 1 : 0),
                  level.outlook(
                      forecasts,
                      outcome == null
                          ? value -> scaled.original(scaled.clamp().nearest(value))
                          : outcome::original,
                      year,
                      isPiloted()));
            });
  }

  private Readings readings(FinalFit fit, TimeRows more) {
    Timeline.Clock clock = columns.timeline().clock();
    Set<Integer> read =
        IntStream.concat(
                IntStream.concat(fit.surface().columns(), clock.columns()),
                IntStream.of(basis.exposure()))
            .boxed()
            .collect(Collectors.toSet());
    int[] all = IntStream.range(0, more.table().size()).toArray();
    Columns table = more.columns(basis.features(), all, feature -> read.contains(feature.column()));
    int[] timed =
        Arrays.stream(all)
            .filter(
                i ->
                    !Double.isNaN(time().trustedIn(more.table().row(i)))
                        && clock.key(table.row(i)) >= 0)
            .toArray();
    ClassColumn classes = more.table().classColumn();
    return readings(
        TimeColumns.of(clock, table, timed).latest(more.rate()),
        fit.scaled(),
        choices,
        classes.values(),
        later(fit, table),
        classes.weights());
  }

  /** The sums of some rows if their time had the cycles that it has, but came after all others. */
  private double[] later(FinalFit fit, Columns rows) {
    Attribute time = time();
    Column[] all =
        basis.features().stream()
            .map(
                some ->
                    some.isAmount() && some.attribute().equals(time)
                        ? new DenseColumn(
                            DoubleStream.generate(() -> some.of(Double.MAX_VALUE))
                                .limit(rows.rows())
                                .toArray())
                        : rows.column(some.column()))
            .toArray(Column[]::new);
    return sums(fit, fit.surface(), new Columns(all, rows.rows()));
  }

  private static double[] sums(FinalFit fit, Surface surface, Columns rows) {
    double[] sums = surface.at(rows);
    double[] exposures = fit.scaled().offsets(rows);
    Kernels.addScaled(sums, 1, exposures, 0, exposures.length);
    return sums;
  }

  /** That which a row's interval stands for without a level, standardised. */
  private double precision(FinalFit fit, Noise noise, double sigma, int row) {
    TransformedResponse scaled = fit.scaled();
    return scaled instanceof OutcomeResponse own
        ? basis.weights()[row]
            * own.scale.family().weight(scaled.target[row], own.eta(row, fit.own()[row]))
            / (sigma * sigma)
        : Math.pow(
            scaled.unit
                / noise.deviation(basis.row(row), scaled.centre + scaled.unit * fit.own()[row]),
            2);
  }
}
