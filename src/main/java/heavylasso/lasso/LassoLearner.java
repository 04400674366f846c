package heavylasso.lasso;

import heavylasso.LassoSettings;
import heavylasso.LossKind;
import heavylasso.Selection;
import heavylasso.Setting;
import heavylasso.confidence.Estimate;
import heavylasso.data.Line;
import heavylasso.form.LinearForm;
import heavylasso.form.Regression;
import heavylasso.math.Workers;
import heavylasso.model.FieldReader;
import heavylasso.model.FieldWriter;
import heavylasso.model.GapCheck;
import heavylasso.model.Learner;
import heavylasso.model.LinearFit;
import heavylasso.model.RowFits;
import heavylasso.model.RowSummary;
import heavylasso.model.TimeRows;
import heavylasso.model.Training;
import heavylasso.model.TrainingSchema;
import heavylasso.model.TrainingTable;
import heavylasso.pass.Blocks;
import heavylasso.pass.Fills;
import heavylasso.table.Attribute;
import heavylasso.table.DerivedColumns;
import heavylasso.table.Encoder;
import heavylasso.table.Extras;
import heavylasso.table.Feature;
import heavylasso.table.MemoryTable;
import heavylasso.table.PassTable;
import heavylasso.table.Recoder;
import heavylasso.table.Tally;
import heavylasso.table.WrongValues;
import heavylasso.text.Display;
import heavylasso.text.TextTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The lasso on a table: encodes it, fits the path, and states the result over the attributes. */
public final class LassoLearner implements Learner<LassoModel> {
  /** No heap holds the matrix of more columns than these. */
  private static final int MOST_LABELS = 20_000;

  @Override
  public Training<LassoModel> train(
      String scheme, MemoryTable table, LassoSettings settings, Consumer<String> progress) {

    TrainingTable given = TrainingTable.of(table, settings).withoutStrays();
    // BIC counts rows as if they were independent, so the splits must choose lambda where they are
    // not.
    LassoSettings resolved =
        !given.isSplitAtRandom() && settings.get(Setting.SELECTION) == Selection.BIC
            ? given.settings().with(Setting.SELECTION, Selection.CV)
            : given.settings();
    LinearFit<FittedLasso> linear =
        LinearFit.checked(
            given,
            (encoder, source) ->
                LassoFitter.fit(source, PenaltyFactors.forColumns(resolved, encoder), progress));
    Encoder encoder = linear.encoder();
    FittedLasso fit = linear.result();
    Regression equation = linear.equation();
    RowFits rows = linear.rows();
    LassoModel model =
        model(
            Provenance.of(scheme, settings, resolved, fit.path().size()),
            equation,
            fit,
            encoder,
            linear.summary(),
            Stream.concat(
                    linear.hints().stream(),
                    given.isSplitAtRandom() && !given.classValues().isTwoValued()
                        ? CurveHint.of(linear.table().rows(), rows, equation).stream()
                        : Stream.empty())
                .toList());
    return new Training<>(model, linear.schema(model), rows, () -> pathTable(fit, encoder));
  }

  @Override
  public void requirePasses(LassoSettings settings) {
    if (settings.get(Setting.LOSS) != LossKind.STUDENT) {
      Learner.super.requirePasses(settings);
    }
    TallFitter.check(settings);
  }

  @Override
  public void requireHeap(int attributes, int columns, int entries) {
    TallFitter.requireHeap(columns, entries);
  }

  @Override
  public int mostLabels() {
    return MOST_LABELS;
  }

  @Override
  public Training<LassoModel> trainByPasses(String scheme, PassTable raw, LassoSettings settings) {
    requirePasses(settings);
    WrongValues.ByPasses checked =
        WrongValues.in(raw, settings, TrainingTable.judgesCells(settings));
    return TrainingTable.fenced(raw.schema(), settings, checked.sample().tally().classValues())
        .map(own -> trainByPasses(scheme, new DerivedColumns(own, settings).over(raw), settings))
        .orElseGet(() -> trainByPasses(scheme, checked, settings, Extras.NONE));
  }

  /** It fits again if some gaps turn out to have a reason. */
  private static Training<LassoModel> trainByPasses(
      String scheme, WrongValues.ByPasses checked, LassoSettings settings, Extras extras) {
    PassTable table = checked.table();
    Tally tally = checked.sample().tally();
    Encoder encoder = new Encoder(checked, settings, extras);

    TallFitter.requireHeap(encoder.groups().length, 0);
    LassoSettings resolved = TrainingTable.forClass(settings, tally.classValues());
    LassoSettings byColumn = PenaltyFactors.forColumns(resolved, encoder);
    try (Workers workers = new Workers(settings.get(Setting.NUM_SLOTS))) {
      Blocks blocks =
          table.blocks(new Recoder(encoder.encoding(), table.schema(), encoder.roles()), workers);
      TallFitter.Result result =
          TallFitter.fit(
              blocks,
              encoder.labelSets(),
              new Fills(
                  encoder.features().stream()
                      .mapToDouble(
                          feature -> encoder.isFilled(feature) ? feature.missing() : Double.NaN)
                      .toArray()),
              j -> Display.quoted(encoder.feature(j).name()),
              byColumn);
      FittedLasso fit = result.fit();
      TimeRows latest = TimeRows.of(checked, encoder, settings);
      Regression form =
          latest.widened(
              LinearForm.of(
                      fit.line(),
                      List.of(),
                      TrainingTable.limits(settings, tally.classValues()),
                      encoder)
                  .build(fit.noise(encoder.rows()), encoder::fitted));
      Set<Attribute> gaps =
          extras.gaps().isEmpty() ? GapCheck.of(checked.sample().rows(), form, encoder) : Set.of();
      if (!gaps.isEmpty()) {
        return trainByPasses(scheme, checked, settings, new Extras(Map.of(), gaps));
      }
      LassoModel model =
          model(
              Provenance.of(scheme, settings, resolved, fit.path().size()),
              form,
              fit,
              encoder,
              PassSummary.of(blocks, tally.allRows(), result).completed(table, form, encoder),
              TrainingTable.onClass(resolved, tally.classValues()).stream().toList());
      return new Training<>(
          model,
          TrainingSchema.of(model, latest, tally, resolved),
          null,
          () -> pathTable(fit, encoder));
    }
  }

  private static LassoModel model(
      Provenance provenance,
      Regression equation,
      FittedLasso fit,
      Encoder encoder,
      RowSummary rows,
      List<String> hints) {

    return new LassoModel(
        provenance,
        equation,
        encoder.positions().shown(),
        encoder.groups().length,
        PathSummary.of(fit, column -> encoder.feature(column).name()),
        rows,
        new LassoModel.Convergence(
            fit.chosen().converged(), fit.iterations(), fit.chosen().violation()),
        Stream.of(fit.notes(), noteOnRepairs(fit, encoder), encoder.notes(), hints)
            .flatMap(List::stream)
            .toList(),
        namedEstimates(fit.estimates(), encoder));
  }

  private static List<String> noteOnRepairs(FittedLasso fit, Encoder encoder) {
    Map<Integer, Integer> mended = fit.repairs().mendedCells();
    if (mended.isEmpty()) {
      return List.of();
    }
    List<String> names =
        mended.keySet().stream().map(column -> encoder.feature(column).name()).toList();
    return List.of(
        "Mended "
            + Display.count(mended.values().stream().mapToInt(count -> count).sum(), "wild cell")
            + " from the rest of their rows, in "
            + Display.some(names)
            + ". Such cells are mended when predicting too.");
  }

  @Override
  public void write(LassoModel model, FieldWriter out) {
    LassoModel.write(model, out);
  }

  @Override
  public LassoModel read(FieldReader in) {
    return LassoModel.read(in);
  }

  @Override
  public int copiesOfData(LassoSettings settings) {

    int slots = settings.get(Setting.NUM_SLOTS);
    int threads = slots == 0 ? Runtime.getRuntime().availableProcessors() : slots;
    int folds = Math.min(threads, settings.get(Setting.FOLDS));
    return new Choices(settings).isCrossValidated() ? 1 + folds : 1;
  }

  /** The debiased estimates, in the order of the coefficients. */
  private static List<LassoModel.NamedEstimate> namedEstimates(
      List<Estimate> estimates, Encoder encoder) {
    LassoModel.NamedEstimate unseen =
        new LassoModel.NamedEstimate("", Estimate.without(Estimate.Status.CONSTANT));
    List<LassoModel.NamedEstimate> namedEstimates =
        new ArrayList<>(
            Collections.nCopies(estimates.isEmpty() ? 0 : encoder.positions().all(), unseen));
    for (int j = 0; j < estimates.size(); j++) {
      Feature feature = encoder.feature(j);
      namedEstimates.set(
          encoder.positions().of(feature),
          new LassoModel.NamedEstimate(feature.name(), estimates.get(j)));
      if (feature.role() == Feature.Role.LABEL) {
        // Of two labels, the first has no column.
        String label = feature.attribute().labels().get(0);
        int first = encoder.positions().of(feature.attribute(), label);
        if (namedEstimates.get(first).equals(unseen)) {
          namedEstimates.set(
              first,
              new LassoModel.NamedEstimate(
                  feature.attribute().name() + "=" + label,
                  Estimate.without(Estimate.Status.REFERENCE)));
        }
      }
    }
    return namedEstimates;
  }

  private static final List<String> PATH_COLUMNS =
      List.of("lambda", "chosen", "terms", "sigma", "nu", "criterion", "criterion_se", "intercept");

  /** The whole path, with a column for each term that it ever holds. */
  private static TextTable pathTable(FittedLasso fit, Encoder encoder) {
    int[] columns =
        fit.path().stream()
            .flatMapToInt(point -> Arrays.stream(point.line().columns()))
            .distinct()
            .sorted()
            .toArray();
    Stream<String> names = Arrays.stream(columns).mapToObj(j -> encoder.feature(j).name());
    return new TextTable(
        Stream.concat(PATH_COLUMNS.stream(), names).toList(),
        fit.path().size(),
        index -> TextTable.cells(pathRow(fit, index, columns, encoder)));
  }

  private static double[] pathRow(FittedLasso fit, int index, int[] columns, Encoder encoder) {
    FittedPoint point = fit.path().get(index);
    Line line = point.line();
    double[] summary = {
      point.lambda(),
      index == fit.chosenIndex() ? 1 : 0,
      line.terms(),
      point.scale(),
      point.nu(),
      point.criterion(),
      point.criterionError(),
      LinearForm.intercept(line, encoder)
    };
    double[] row = Arrays.copyOf(summary, summary.length + columns.length);
    for (int k = 0; k < line.terms(); k++) {
      row[summary.length + Arrays.binarySearch(columns, line.columns()[k])] = line.slopes()[k];
    }
    return row;
  }
}
