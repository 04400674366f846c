package heavylasso.spline;

import heavylasso.LassoSettings;
import heavylasso.Setting;
import heavylasso.data.RowSource;
import heavylasso.math.Workers;
import heavylasso.mixed.Columns;
import heavylasso.model.ApplicabilityDomain;
import heavylasso.model.CodeCheck;
import heavylasso.model.FieldReader;
import heavylasso.model.FieldWriter;
import heavylasso.model.Learner;
import heavylasso.model.RowFits;
import heavylasso.model.Training;
import heavylasso.model.TrainingSchema;
import heavylasso.model.TrainingTable;
import heavylasso.table.Attribute;
import heavylasso.table.EncodedTable;
import heavylasso.table.Encoder;
import heavylasso.table.Feature;
import heavylasso.table.MemoryTable;
import heavylasso.table.Observation;
import heavylasso.table.Row;
import heavylasso.tuning.SplineTuning;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Splines on a table: encodes it, fits the surface, and tabulates each effect. */
public final class SplineLearner implements Learner<SplineModel> {

  /** The columns, their standardised copy, a line's copy, and the terms of a fit. */
  private static final int COPIES = 8;

  @Override
  public Training<SplineModel> train(
      String scheme, MemoryTable rawTable, LassoSettings asked, Consumer<String> progress) {
    try (Workers workers = new Workers(asked.get(Setting.NUM_SLOTS))) {
      return workers.run(() -> train(scheme, rawTable, asked, workers, progress));
    }
  }

  private Training<SplineModel> train(
      String scheme,
      MemoryTable rawTable,
      LassoSettings asked,
      Workers workers,
      Consumer<String> progress) {
    TrainingTable given = TrainingTable.of(rawTable, asked);
    MemoryTable table = given.rows();
    LassoSettings settings = given.settings();
    EncodedTable encoded = EncodedTable.forSplines(table, settings);
    Encoder encoder = encoded.encoder();
    RowSource source = encoded.source();
    FittedSplines fit = fit(source, encoder, settings, workers, progress);
    Columns columns = new Columns(source.peek().columns(), source.peek().rows());
    double[] predictions = fit.curves().predict(columns);
    progress.accept("describing the effects");
    SplineModel.Function function =
        new SplineModel.Function(
            encoder.encoding(fit.usedColumns(), column -> 0), fit.curves(), fit.errors());
    RowFits rows =
        new RowFits(
            table,
            function::predict,
            source.byOrigin(i -> predictions[i]),
            new RowFits.Errors(
                fit.curves().transform()::residual, fit.summary().sigma(), fit::rowWeight),
            new RowFits.Origin(encoder.roles().ids(), fit.rowsSetAside(), fit.heldOut()),
            workers);
    List<Observation> trusted =
        IntStream.range(0, table.size()).filter(rows::isTrusted).mapToObj(table::row).toList();
    EffectTables tables = new EffectTables(fit, function.encoding(), table, given.splits());
    Supplier<List<String>> codes =
        workers.start(
            () -> CodeCheck.of(table, rows, encoder, contributions(source, columns, function)));
    Supplier<List<Interaction>> interactions = workers.start(tables::interactions);
    List<Effect> effects = tables.effects(workers);
    SplineModel model =
        new SplineModel(
            scheme,
            table.schema().classAttribute().name(),
            function,
            effects,
            interactions.get(),
            fit.moments(),
            fit.summary(),
            rows.summary(),
            Stream.of(
                    fit.notes(),
                    encoder.notes(false),
                    given.notes(
                        rows,
                        encoder,
                        effects.stream().map(Effect::influence).toList(),
                        time -> {
                          ToDoubleFunction<Row> trend = function.trend(time);
                          return row -> rows.error(row) + trend.applyAsDouble(table.row(row));
                        }),
                    codes.get())
                .flatMap(List::stream)
                .toList());
    return new Training<>(
        model,
        TrainingSchema.of(model, given, encoder, rows, deviations(model, encoder, trusted)),
        rows,
        null);
  }

  /** What a gap or a new label costs is measured, by giving one to some training rows. */
  private static Map<Attribute, ApplicabilityDomain.Deviations> deviations(
      SplineModel model, Encoder encoder, List<Observation> trusted) {
    int classIndex = encoder.schema().classIndex();
    List<Observation> sorted =
        trusted.stream().sorted(Comparator.comparingDouble(row -> row.value(classIndex))).toList();
    int count = Math.min(SplineTuning.DEVIATION_ROWS, sorted.size());
    List<IntToDoubleFunction> sample =
        IntStream.range(0, count)
            .mapToObj(
                k -> model.encoding().read(sorted.get((int) ((k + 0.5) * sorted.size() / count))))
            .toList();

    return model.effects().stream()
        .collect(
            Collectors.toMap(
                Effect::input,
                effect -> {
                  Attribute input = effect.input();
                  Surface surface = model.function().reading(input);
                  ToDoubleBiFunction<Surface, ToDoubleFunction<Feature>> loss =
                      (some, value) ->
                          sample.stream()
                                  .mapToDouble(
                                      row ->
                                          some.at(row)
                                              - some.at(
                                                  model
                                                      .function()
                                                      .replaced(
                                                          row,
                                                          feature ->
                                                              feature.attribute().equals(input),
                                                          value)))
                                  .reduce(0, Math::hypot)
                              / Math.sqrt(count);
                  boolean isNewLabel =
                      model.encoding().features().stream()
                          .anyMatch(
                              feature ->
                                  feature.attribute().equals(input) && !feature.unseenIsMissing());
                  double gap = loss.applyAsDouble(surface, Feature::missing);
                  return new ApplicabilityDomain.Deviations(
                      // Common gaps are in the held-out errors already, as are the tables' effects
                      // of a new
                      // label in the variance model.
                      encoder.gaps(input) < SplineTuning.COMMON_GAPS ? gap : 0,
                      isNewLabel
                          ? loss.applyAsDouble(surface.withoutTables(), Feature::ofNewLabel)
                          : gap,
                      effect.bend(model.curves().transform()));
                }));
  }

  private static CodeCheck.Contribution contributions(
      RowSource source, Columns columns, SplineModel.Function function) {
    Map<Attribute, double[]> known = new HashMap<>();
    return (attribute, row) ->
        known
            .computeIfAbsent(
                attribute,
                same -> {
                  double[] values = function.shareOf(attribute).at(columns);
                  return source.byOrigin(i -> values[i]);
                })[row];
  }

  public static FittedSplines fit(
      EncodedTable encoded, LassoSettings settings, Consumer<String> progress) {
    try (Workers workers = new Workers(settings.get(Setting.NUM_SLOTS))) {
      return workers.run(
          () -> fit(encoded.source(), encoded.encoder(), settings, workers, progress));
    }
  }

  private static FittedSplines fit(
      RowSource source,
      Encoder encoder,
      LassoSettings settings,
      Workers workers,
      Consumer<String> progress) {
    return SplineFitter.fit(
        source,
        encoder.features(),
        settings,
        Constraints.of(settings, encoder.schema(), encoder.features()),
        workers,
        progress);
  }

  @Override
  public void write(SplineModel model, FieldWriter out) {
    SplineFormat.write(model, out);
  }

  @Override
  public SplineModel read(FieldReader in) {
    return SplineFormat.read(in);
  }

  @Override
  public int copiesOfData(LassoSettings settings) {
    return COPIES;
  }
}
