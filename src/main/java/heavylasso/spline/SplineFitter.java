package heavylasso.spline;

import heavylasso.LassoSettings;
import heavylasso.Setting;
import heavylasso.data.ClassValues;
import heavylasso.data.Dataset;
import heavylasso.data.Design;
import heavylasso.data.Folds;
import heavylasso.data.Line;
import heavylasso.data.Response;
import heavylasso.data.RowSource;
import heavylasso.lasso.LassoFitter;
import heavylasso.lasso.RowNotes;
import heavylasso.lasso.Weighting;
import heavylasso.loss.Loss;
import heavylasso.math.Interval;
import heavylasso.math.Kernels;
import heavylasso.math.Workers;
import heavylasso.pass.Cutoffs;
import heavylasso.pass.RowTest;
import heavylasso.robust.ErrorDistribution;
import heavylasso.robust.WrongRows;
import heavylasso.table.Encoder;
import heavylasso.table.Feature;
import heavylasso.tuning.SplineTuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Alternates model selection with a review of the wrong rows until those are stable, and then makes
 * the final fit.
 */
final class SplineFitter {

  private final SplineChoices choices;
  private final Workers workers;
  private final Consumer<String> progress;
  private final List<String> notes = new ArrayList<>();
  private final RowSource rows;

  /** What the weights were divided by. */
  private final double divisor;

  private final Dataset data;
  private final Basis basis;

  /** The columns that a line can use, by their numbers in the data, and their design. */
  private final int[] linearColumns;

  private final Design design;
  private final LinearBaseline baseline;

  private SplineFitter(
      RowSource rows,
      List<Feature> features,
      Constraints constraints,
      ClassValues values,
      SplineChoices asked,
      Workers workers,
      Consumer<String> progress) {
    this.workers = workers;
    this.progress = progress;
    this.rows = rows;
    divisor =
        Weighting.divisor(rows.peek().weights(), asked.settings().get(Setting.WEIGHTS), notes::add);
    data = rows.peek().withWeightsOver(divisor);
    RowSubset all = RowSubset.of(data.weights(), i -> true);
    Interval limits =
        new TransformedResponse(ResponseTransform.IDENTITY, data.response(), all).limits;
    double shareAtLimits = all.mean(i -> limits.endsAt(data.response()[i]) ? 1 : 0);
    choices = asked.forClass(values, shareAtLimits);
    if (shareAtLimits > 0.5 && limits.low() < limits.high() && !choices.predictsMean()) {
      notes.add(
          "Most rows have the class's least or greatest value, so typical predictions keep close to"
              + " it. For totals and averages, add -predict mean.");
    }
    basis =
        Basis.of(data, features, constraints, choices.knots(Kernels.sum(data.weights())), workers);
    IntPredicate linear = j -> !features.get(j).isIndex() && !basis.isLog(j);
    linearColumns = IntStream.range(0, features.size()).filter(linear).toArray();
    design = new Design(data.only(linear).subset(i -> true), true, workers);
    baseline = new LinearBaseline(data.keeping(linear), basis, choices, workers);
  }

  /** Checks the settings, and places the knots. */
  static SplineFitter of(
      RowSource rows,
      Encoder encoder,
      ClassValues values,
      LassoSettings settings,
      Workers workers,
      Consumer<String> progress) {
    List<Feature> features = encoder.features();
    Constraints constraints = Constraints.of(settings, encoder.schema(), features);
    SplineChoices choices = SplineChoices.of(settings);
    progress.accept("placing knots");
    return new SplineFitter(rows, features, constraints, values, choices, workers, progress);
  }

  private Selected selectGuarded() {
    long seed = choices.settings().get(Setting.SEED);
    // Whether a row is wrong is a question for its neighbours, so the guard's folds are random
    // whatever the splits.
    Folds random = Folds.atRandom(design, data.response(), SplineTuning.FOLDS, seed);
    Folds asked =
        Optional.of(data.splits())
            .filter(splits -> !splits.isRandom())
            .map(splits -> new Folds(splits, SplineTuning.FOLDS, seed))
            .filter(folds -> folds.count() > 0)
            .orElse(random);
    if (!choices.guards()) {
      return select(selection(asked, new BitSet()), new BitSet(), null);
    }
    progress.accept("looking for wrong rows");
    // Most tables have no wrong rows, so a spare thread goes ahead as if this had none.
    Supplier<ModelSelection> ofAllRows = workers.start(() -> selection(random, new BitSet()));
    LassoFitter.GuardedLine line = baseline.guarded();
    BitSet aside = (BitSet) line.aside().clone();
    for (int round = 1; ; round++) {
      Selected selected =
          select(aside.isEmpty() ? ofAllRows.get() : selection(random, aside), aside, line.line());
      BitSet wrong = review(selected, aside);
      aside.xor(wrong);
      double changed = aside.stream().mapToDouble(i -> data.weights()[i]).sum() / basis.count();
      if (changed < SplineTuning.RESELECT_SHARE || round == SplineTuning.MAX_SELECTION_ROUNDS) {
        return asked.equals(random)
            ? new Selected(selected.validation, selected.selection, selected.fit, wrong)
            : select(selection(asked, wrong), wrong, line.line());
      }
      aside = wrong;
    }
  }

  /** The hinges that one cross-validation has selected, and the rows that are set aside. */
  private record Selected(
      CrossValidation validation, ModelSelection selection, ValidatedFit fit, BitSet aside) {}

  private ModelSelection selection(Folds folds, BitSet aside) {
    CrossValidation validation =
        new CrossValidation(basis, data.response(), folds, aside, choices.leastSquares());
    return new ModelSelection(validation, baseline, choices, workers, progress);
  }

  private static Selected select(ModelSelection selection, BitSet aside, @Nullable Line line) {
    CrossValidation validation = selection.validation;
    return new Selected(validation, selection, validation.completed(selection.select(line)), aside);
  }

  /** The selected model with its pooled effects, and the rows that are still wrong under those. */
  private record Pooled(@Nullable Pooling pooling, ValidatedFit fit, BitSet wrong) {}

  private Pooled pool(Selected hinges) {
    BitSet wrong = (BitSet) hinges.aside.clone();
    if (!choices.pools()) {
      return new Pooled(null, hinges.fit, wrong);
    }
    Pooling pooling = new Pooling(data, basis, hinges.fit, choices, workers, progress);
    ValidatedFit fit = hinges.validation.completed(pooling.select(hinges.validation, hinges.fit));
    wrong.andNot(pooling.explained(hinges.aside, hinges.fit, fit));
    return new Pooled(pooling, fit, wrong);
  }

  /** Selects a model, and fits it to all trusted rows. */
  FittedSplines fit() {
    Selected hinges = selectGuarded();
    // Rows that only a table explains would mislead the hinges, so these need not wait for the
    // tables.
    Supplier<Surface> terms =
        workers.start(() -> hinges.selection.finish(hinges.fit, without(hinges.aside)));
    Pooled pooled = pool(hinges);
    RowSubset trusted = without(pooled.wrong);
    double[] kept = trusted.gather(data.response());
    DoubleSummaryStatistics range = Arrays.stream(kept).summaryStatistics();
    notes.addAll(RowNotes.onClass(trusted.count(), range.getMin() == range.getMax()));
    notes.addAll(RowNotes.onAside(pooled.wrong, design));
    Surface surface =
        pooled.pooling == null ? terms.get() : pooled.pooling.finish(terms.get(), trusted);
    return assemble(
        hinges.validation,
        pooled.fit,
        surface,
        new Interval(range.getMin(), range.getMax()),
        pooled.wrong);
  }

  /** A fit of a whole table, and the test that has set its wrong rows aside. */
  record ByPasses(FittedSplines fit, RowTest rule) {}

  /** Selects a model on these rows, which are a sample, and fits it to all. */
  ByPasses fit(AllRows all) {
    Selected hinges = selectGuarded();
    CrossValidation validation = hinges.validation;
    Pooled pooled = pool(hinges);
    TransformedResponse scaled = pooled.fit.scaled();
    double[] errors =
        IntStream.range(0, basis.rows())
            .mapToDouble(i -> scaled.target[i] - pooled.fit.fitted()[i])
            .toArray();
    Loss loss = choices.noise().fittedTo(validation.heldOut.gather(errors), validation.heldOut, 0);
    Cutoffs cutoffs =
        choices.guards()
            ? Cutoffs.learned(data.response(), errors, loss.scale(), pooled.wrong)
            : Cutoffs.NONE;
    long[] heldOut =
        IntStream.range(0, errors.length)
            .filter(validation::isHeldOut)
            .mapToLong(i -> all.sample().places()[rows.origin(i)])
            .toArray();
    PassTarget target =
        new PassTarget(
            scaled.transform,
            scaled.centre,
            scaled.unit,
            choices.guards() ? Double.NEGATIVE_INFINITY : scaled.standardized(scaled.least),
            cutoffs,
            divisor,
            heldOut);
    Pooling pooling = pooled.pooling;
    PassFitter.Result result =
        new PassFitter(
                all.blocks(),
                new SurfaceSolver(all.blocks(), basis, loss.nu()),
                pooling == null ? List.of() : pooling.axes(),
                grid -> pooling != null && pooling.allows(grid))
            .fit(pooled.fit.surfaces().get(0), loss.scale(), target);
    Surface surface = result.last().surface();
    double[] fitted = basis.values(surface);
    BitSet wrong =
        IntStream.range(0, fitted.length)
            .filter(i -> cutoffs.isWrong(data.response()[i], scaled.target[i] - fitted[i]))
            .collect(BitSet::new, BitSet::set, BitSet::or);
    ValidatedFit validated =
        validation.completed(
            validation.score(
                scaled,
                pooled.fit.order(),
                pooled.fit.lambda(),
                Collections.nCopies(validation.training.size(), result.validated())));
    Interval range = result.last().range();
    notes.addAll(RowNotes.onClass(basis.count(), range.low() == range.high()));
    return new ByPasses(
        assemble(validation, validated, surface, range, wrong), target.against(surface));
  }

  private RowSubset without(BitSet aside) {
    return RowSubset.of(data.weights(), i -> !aside.get(i));
  }

  private FittedSplines assemble(
      CrossValidation validation,
      ValidatedFit selected,
      Surface surface,
      Interval range,
      BitSet wrong) {
    return new ModelAssembly(validation, selected, without(wrong), choices, workers)
        .of(
            surface,
            range,
            (errors, levels) ->
                ErrorDistribution.scaleOf(design, errors, levels, wrong)
                    .renumbered(j -> linearColumns[j]),
            rows,
            wrong,
            notes);
  }

  /** The wrong rows. A line has had its review already. */
  private BitSet review(Selected selected, BitSet aside) {
    ValidatedFit fit = selected.fit;
    if (fit.order() == ValidatedFit.LINE || choices.leastSquares()) {
      return (BitSet) aside.clone();
    }
    WrongRows guard =
        new WrongRows(
            new Response(fit.scaled().target, design.weights(), true, true),
            design.weights(),
            SplineTuning.MIN_SCALE);
    guard.suspect(aside);
    WrongRows.Verdict verdict =
        guard.review(design, selected.validation.forGuard(fit, workers), aside);
    if (verdict.blurred()) {
      ValidatedFit resistant =
          selected.selection.path(fit, NoiseModel.CAUCHY, fit.order(), "looking for wrong rows");
      verdict =
          guard.review(
              design,
              selected.validation.forGuard(selected.validation.completed(resistant), workers),
              aside);
    }
    return (BitSet) verdict.wrong().clone();
  }
}
