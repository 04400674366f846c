package heavylasso.spline;

import heavylasso.LassoSettings;
import heavylasso.Setting;
import heavylasso.data.ClassValues;
import heavylasso.data.RowSource;
import heavylasso.lasso.Conflicts;
import heavylasso.math.Workers;
import heavylasso.model.FamilyChoice;
import heavylasso.model.FieldReader;
import heavylasso.model.FieldWriter;
import heavylasso.model.Heap;
import heavylasso.model.Learner;
import heavylasso.model.TimeRows;
import heavylasso.model.Training;
import heavylasso.model.TrainingTable;
import heavylasso.table.EncodedTable;
import heavylasso.table.Encoder;
import heavylasso.table.EncodingStyle;
import heavylasso.table.MemoryTable;
import heavylasso.table.PassTable;
import heavylasso.table.Recoder;
import heavylasso.table.RowRoles;
import heavylasso.table.TableSample;
import heavylasso.table.WrongValues;
import heavylasso.tuning.PassTuning;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** Splines on a table: encodes it, fits the surface, and tabulates each effect. */
public final class SplineLearner implements Learner<SplineModel> {

  /** The columns, their standardised copy, a line's copy, and the terms of a fit. */
  private static final int COPIES = 8;

  /** What a fit by passes needs for its terms and tables, and for each cell of its sample. */
  private static final long BASE_BYTES = 48 << 20;

  private static final long BYTES_PER_CELL = 100;

  @Override
  public Training<SplineModel> train(
      String scheme, MemoryTable rawTable, LassoSettings asked, Consumer<String> progress) {
    try (Workers workers = new Workers(asked.get(Setting.NUM_SLOTS))) {
      return workers.run(
          () -> {
            TrainingTable raw = TrainingTable.of(rawTable, asked).withFamily();
            RowRoles.of(rawTable.schema(), asked).requireExposures(raw.rows());
            EncodedTable encoded = raw.encoded(EncodingStyle.SPLINES);
            TrainingTable given = raw.over(encoded);
            RowSource source = encoded.source();
            FamilyTrial trial =
                FamilyTrial.of(
                    asked,
                    given.settings(),
                    source,
                    settings ->
                        new SplineFitter(
                            source,
                            1,
                            encoded.encoder(),
                            given.classValues(),
                            settings,
                            workers,
                            progress));
            progress.accept("describing the effects");
            return new SplineDescription(given, encoded.encoder(), source, trial.fit(), workers)
                .of(scheme);
          });
    }
  }

  @Override
  public void requirePasses(LassoSettings settings) {
    SplineChoices.of(settings);
    Conflicts.requireUnchangedByPasses(settings, List.of(Setting.GROUP_BY));
  }

  @Override
  public void requireHeap(int attributes, int columns, int entries) {
    Heap.require(
        BASE_BYTES + BYTES_PER_CELL * TableSample.size(attributes) * attributes,
        attributes + " columns");
  }

  @Override
  public int mostLabels() {
    return PassTuning.MAX_LABELS;
  }

  @Override
  public Training<SplineModel> trainByPasses(String scheme, PassTable raw, LassoSettings asked) {
    requirePasses(asked);
    requireHeap(raw.schema().size(), 0, 0);
    WrongValues.ByPasses checked = WrongValues.in(raw, asked, TrainingTable.judgesCells(asked));
    PassTable table = checked.table();
    TableSample sample = checked.sample();
    TrainingTable given = TrainingTable.of(sample, asked).withFamily();
    EncodedTable encoded = EncodedTable.ofSample(given.rows(), given.settings(), checked);
    Encoder encoder = encoded.encoder();
    RowSource source = encoded.source();
    TimeRows latest = TimeRows.of(checked, encoder, asked);
    // Spark keeps a job's settings with its thread, so the passes start from the caller's.
    try (Workers workers = new Workers(asked.get(Setting.NUM_SLOTS))) {
      Function<LassoSettings, SplineFitter> fitter =
          settings ->
              new SplineFitter(
                  source,
                  sample.rate(),
                  encoder,
                  given.classValues(),
                  settings,
                  workers,
                  step -> {});
      Supplier<FamilyTrial> trial = () -> FamilyTrial.of(asked, given.settings(), source, fitter);
      if (sample.isWhole()) {
        SplineDescription whole =
            new SplineDescription(given, encoder, source, trial.get().fit(), workers);
        return whole.of(
            scheme,
            AllRows.renumbered(whole.rows.summary(), sample).completed(table, whole.form, encoder),
            List.of(),
            latest,
            null);
      }
      AllRows all =
          new AllRows(
              table.blocks(
                  new Recoder(encoder.encoding(), table.schema(), encoder.roles()), workers),
              sample,
              latest);
      SplineFitter.ByPasses fitted =
          fitter
              .apply(
                  FamilyTrial.isOpen(asked, given.settings())
                      ? trial.get().settings()
                      : given.settings())
              .fit(all);
      SplineDescription part = new SplineDescription(given, encoder, source, fitted.fit(), workers);
      AllRows.Review review =
          all.review(fitted.fit(), fitted.rule(), AllRows.renumbered(part.rows.summary(), sample));
      return part.of(
          scheme,
          review.summary().completed(table, part.form, encoder),
          review.notes(),
          latest,
          null);
    }
  }

  public static FittedSplines fit(
      EncodedTable encoded, LassoSettings settings, Consumer<String> progress) {
    try (Workers workers = new Workers(settings.get(Setting.NUM_SLOTS))) {
      RowSource source = encoded.source();
      ClassValues values = ClassValues.of(source.peek().response());
      LassoSettings resolved =
          new FamilyChoice(settings, encoded.table().schema().classAttribute(), values).resolved();
      return workers.run(
          () ->
              FamilyTrial.of(
                      settings,
                      resolved,
                      source,
                      own ->
                          new SplineFitter(
                              source, 1, encoded.encoder(), values, own, workers, progress))
                  .fit());
    }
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
