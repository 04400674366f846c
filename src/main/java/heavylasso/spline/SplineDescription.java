package heavylasso.spline;

import heavylasso.data.RowSource;
import heavylasso.math.Order;
import heavylasso.math.Workers;
import heavylasso.mixed.Columns;
import heavylasso.model.ApplicabilityDomain;
import heavylasso.model.CodeCheck;
import heavylasso.model.RowFits;
import heavylasso.model.RowSummary;
import heavylasso.model.Training;
import heavylasso.model.TrainingSchema;
import heavylasso.model.TrainingTable;
import heavylasso.table.Attribute;
import heavylasso.table.Encoder;
import heavylasso.table.Feature;
import heavylasso.table.MemoryTable;
import heavylasso.table.Row;
import heavylasso.tuning.SplineTuning;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes a model of a fit: how its rows fit, the tables of its effects, and its notes. */
final class SplineDescription {
  final RowFits rows;
  private final TrainingTable given;
  private final MemoryTable table;
  private final Encoder encoder;
  private final RowSource source;
  private final Columns columns;
  private final FittedSplines fit;
  private final SplineModel.Function function;
  private final Workers workers;

  SplineDescription(
      TrainingTable given, Encoder encoder, RowSource source, FittedSplines fit, Workers workers) {
    this.given = given;
    this.encoder = encoder;
    this.source = source;
    this.fit = fit;
    this.workers = workers;
    table = given.rows();
    columns = new Columns(source.peek().columns(), source.peek().rows());
    function =
        new SplineModel.Function(
            encoder.encoding(fit.usedColumns(), column -> 0), fit.curves(), fit.errors());
    double[] predictions = fit.curves().predict(columns);
    rows =
        new RowFits(
            table,
            function::predict,
            source.byOrigin(i -> predictions[i]),
            new RowFits.Errors(
                fit.curves().transform()::residual, fit.summary().sigma(), fit::rowWeight),
            new RowFits.Origin(encoder.roles().ids(), fit.rowsSetAside(), fit.heldOut()),
            workers);
  }

  /** For a table in memory. */
  Training<SplineModel> of(String scheme) {
    return of(scheme, rows.summary(), List.of(), rows);
  }

  /**
   * For a sample, with what passes have found in its whole table. That has no detail of each row.
   */
  Training<SplineModel> of(
      String scheme, RowSummary summary, List<String> notes, @Nullable RowFits detail) {
    EffectTables tables = new EffectTables(fit, function.encoding(), table, given.splits());
    Supplier<List<String>> codes =
        workers.start(() -> CodeCheck.of(table, rows, encoder, contributions()));
    Supplier<List<Interaction>> interactions = workers.start(tables::interactions);
    List<Effect> effects = tables.effects(workers);
    Supplier<Map<Attribute, ApplicabilityDomain.Deviations>> deviations =
        workers.start(() -> deviations(effects));
    List<String> traps =
        given.notes(
            rows,
            encoder,
            effects.stream().map(Effect::influence).toList(),
            this::errorsWithoutTrend);
    SplineModel model =
        new SplineModel(
            scheme,
            table.schema().classAttribute().name(),
            function,
            effects,
            interactions.get(),
            fit.moments(),
            fit.summary(),
            summary,
            Stream.of(fit.notes(), notes, encoder.notes(false), traps, codes.get())
                .flatMap(List::stream)
                .toList());
    return new Training<>(
        model, TrainingSchema.of(model, given, encoder, rows, deviations.get()), detail, null);
  }

  private IntToDoubleFunction errorsWithoutTrend(Attribute time) {
    ToDoubleFunction<Row> trend = function.trend(time);
    return row -> rows.error(row) + trend.applyAsDouble(table.row(row));
  }

  private CodeCheck.Contribution contributions() {
    Map<Attribute, double[]> known = new HashMap<>();
    return (attribute, row) -> known.computeIfAbsent(attribute, this::contributionsOf)[row];
  }

  private double[] contributionsOf(Attribute attribute) {
    double[] values = function.shareOf(attribute).at(columns);
    return source.byOrigin(i -> values[i]);
  }

  /** What a gap or a new label costs is measured, by giving one to some training rows. */
  private Map<Attribute, ApplicabilityDomain.Deviations> deviations(List<Effect> effects) {
    int[] trusted = IntStream.range(0, table.size()).filter(rows::isTrusted).toArray();
    Order.sort(trusted, table.classColumn().values());
    int count = Math.min(SplineTuning.DEVIATION_ROWS, trusted.length);
    List<IntToDoubleFunction> sample =
        IntStream.range(0, count)
            .mapToObj(k -> table.row(trusted[(int) ((k + 0.5) * trusted.length / count)]))
            .map(function.encoding()::read)
            .toList();
    return effects.stream()
        .collect(Collectors.toMap(Effect::input, effect -> deviations(effect, sample)));
  }

  private ApplicabilityDomain.Deviations deviations(
      Effect effect, List<IntToDoubleFunction> sample) {
    Attribute input = effect.input();
    Predicate<Feature> own = feature -> feature.attribute().equals(input);
    ToDoubleBiFunction<Surface, ToDoubleFunction<Feature>> loss =
        (some, value) ->
            sample.stream()
                    .mapToDouble(row -> some.at(row) - some.at(function.replaced(row, own, value)))
                    .reduce(0, Math::hypot)
                / Math.sqrt(sample.size());
    Surface surface = function.reading(input);
    double gap = loss.applyAsDouble(surface, Feature::missing);
    boolean isNewLabel =
        function.encoding().features().stream()
            .filter(own)
            .anyMatch(feature -> !feature.unseenIsMissing());
    // Common gaps are in the held-out errors already, and the tables' effects of a new label are in
    // the variance model.
    return new ApplicabilityDomain.Deviations(
        encoder.gaps(input) < SplineTuning.COMMON_GAPS ? gap : 0,
        isNewLabel ? loss.applyAsDouble(surface.withoutTables(), Feature::ofNewLabel) : gap,
        effect.bend(fit.curves().transform()));
  }
}
