package heavylasso.spline;

import heavylasso.data.RowSource;
import heavylasso.form.Term;
import heavylasso.math.Interval;
import heavylasso.math.Workers;
import heavylasso.mixed.CellGrid;
import heavylasso.model.TimeRows;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the final surface into a model in original units, with its noise and its effects. */
record ModelAssembly(
    FinalFit fit,
    RowSource rows,
    SplineChoices choices,
    @Nullable TimeFit time,
    @Nullable TimeRows more,
    Workers workers) {
  /** The range is that of the class in all trusted rows. */
  FittedSplines of(
      Interval range,
      Function<UnknownTerms, ErrorModel> errorModel,
      BitSet aside,
      @Nullable CellGrid cases,
      List<String> notes) {
    Basis basis = fit.basis();
    TransformedResponse scaled = fit.scaled();
    PartialDependence effects = new PartialDependence(basis, without(cases), fit.trusted());
    List<PartialDependence.Part> singles = effects.singles(workers);

    UnknownTerms unknown = new UnknownTerms(basis, fit.surface(), fit.trusted(), scaled.unit);
    ErrorModel errors = errorModel.apply(unknown);
    TimeFit.Result level =
        time == null
            ? null
            : time.finish(fit, errors.noise(List.of()), errors.scale(), more).orElse(null);
    // The level carries the effect of time on, and may leave the class's range.
    Extrapolation beyond =
        new Extrapolation(
            basis,
            singles.stream()
                .filter(
                    part ->
                        time == null
                            || level == null
                            || !part.variables().get(0).input().equals(time.time()))
                .toList(),
            scaled.room(range));
    double[] response = fit.validation().response;
    return new FittedSplines(
        new Curves(
            fit.surface().scaled(scaled.unit, scaled.centre),
            beyond.surface().scaled(scaled.unit, 0),
            level == null ? null : level.term(),
            level == null || scaled.outcome() != null ? errors.link() : errors.link().unclamped(),
            scaled.outcome()),
        level == null ? null : level.outlook(),
        errors.noise(unknown.all(singles, beyond, errors.scale())),
        errors.outcome(),
        unknown.features(),
        parts(effects, singles, errors),
        Stream.<Term>concat(
                new PartialDependence(basis, fit.surface(), fit.trusted())
                    .terms(scaled.unit, workers).stream(),
                Stream.ofNullable(level).map(TimeFit.Result::term))
            .toList(),
        errors.summary(
            2
                * fit.trustedHeldOut()
                    .mean(i -> Math.abs(response[i] / 2 - errors.predicted(i) / 2))),
        errors.rowWeight(),
        scaled.unit,
        aside.stream().map(rows::origin).distinct().toArray(),
        rows.byOrigin(
            i -> fit.heldOut().contains(i) ? response[i] - errors.predicted(i) : Double.NaN),
        Stream.concat(notes.stream(), errors.notes().stream()).toList());
  }

  /** What a case adds is no effect of the numbers by which it is known. */
  private Surface without(@Nullable CellGrid cases) {
    return new Surface(
        fit.surface().intercept(),
        fit.surface().terms(),
        fit.surface().tables().stream().filter(table -> !table.grid().equals(cases)).toList());
  }

  private FittedSplines.Parts parts(
      PartialDependence effects, List<PartialDependence.Part> singles, ErrorModel errors) {
    TransformedResponse scaled = fit.scaled();
    WorkingResiduals working = errors.residuals();
    List<PartialDependence.Pair> pairs =
        choices.maxOrder() == 1
                || fit.surface().columnSets().allMatch(columns -> columns.count() < 2)
            ? List.of()
            : effects.pairs(
                new InteractionEvidence(
                        fit.validation(),
                        fit.selected(),
                        fit.trustedHeldOut(),
                        errors::ofHeldOut,
                        workers)
                    ::isClear,
                workers);
    UnaryOperator<PartialDependence.Part> unstandardized =
        part -> part.scaled(scaled.unit, scaled.centre);
    return new FittedSplines.Parts(
        singles.stream().map(unstandardized).toList(),
        effects.cycles().stream().map(unstandardized).toList(),
        pairs.stream()
            .map(
                pair ->
                    new PartialDependence.Pair(unstandardized.apply(pair.part()), pair.strength()))
            .toList(),
        new WorkingResiduals(
            rows.byOrigin(i -> working.values()[i]),
            rows.sumByOrigin(i -> working.precisions()[i])),
        scaled.usual());
  }
}
