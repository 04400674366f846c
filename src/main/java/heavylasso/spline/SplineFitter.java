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
import heavylasso.math.Interval;
import heavylasso.math.Kernels;
import heavylasso.math.Workers;
import heavylasso.robust.ErrorDistribution;
import heavylasso.robust.WrongRows;
import heavylasso.table.Feature;
import heavylasso.tuning.SplineTuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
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
  private final Dataset data;
  private final Basis basis;

  /** The columns that a line can use, by their numbers in the data, and their design. */
  private final int[] linearColumns;

  private final Design design;
  private final LinearBaseline baseline;

  private SplineFitter(
      Dataset given,
      List<Feature> features,
      Constraints constraints,
      SplineChoices asked,
      Workers workers,
      Consumer<String> progress) {
    this.workers = workers;
    this.progress = progress;
    LassoSettings settings = asked.settings();
    data =
        given.withWeightsOver(
            Weighting.divisor(given.weights(), settings.get(Setting.WEIGHTS), notes::add));
    RowSubset all = RowSubset.of(data.weights(), i -> true);
    Interval limits =
        new TransformedResponse(ResponseTransform.IDENTITY, data.response(), all).limits;
    double shareAtLimits = all.mean(i -> limits.endsAt(data.response()[i]) ? 1 : 0);
    choices = asked.forClass(ClassValues.of(data.response()), shareAtLimits);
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

  /** Checks the settings, and fits. */
  static FittedSplines fit(
      RowSource rows,
      List<Feature> features,
      LassoSettings settings,
      Constraints constraints,
      Workers workers,
      Consumer<String> progress) {
    SplineChoices choices = SplineChoices.of(settings);
    progress.accept("placing knots");
    return new SplineFitter(rows.peek(), features, constraints, choices, workers, progress)
        .fit(rows);
  }

  private FittedSplines fit(RowSource rows) {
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
      return finish(select(asked, new BitSet(), null), new BitSet(), rows);
    }
    progress.accept("looking for wrong rows");
    LassoFitter.GuardedLine line = baseline.guarded();
    BitSet aside = (BitSet) line.aside().clone();
    for (int round = 1; ; round++) {
      Selected selected = select(random, aside, line.line());
      BitSet wrong = review(selected, aside);
      aside.xor(wrong);
      double changed = aside.stream().mapToDouble(i -> data.weights()[i]).sum() / basis.count();
      if (changed < SplineTuning.RESELECT_SHARE || round == SplineTuning.MAX_SELECTION_ROUNDS) {
        return finish(
            asked.equals(random) ? selected : select(asked, wrong, line.line()), wrong, rows);
      }
      aside = wrong;
    }
  }

  /** The hinges that one cross-validation has selected. */
  private record Selected(CrossValidation validation, ModelSelection selection, ValidatedFit fit) {}

  private Selected select(Folds folds, BitSet aside, @Nullable Line ofAllRows) {
    CrossValidation validation =
        new CrossValidation(basis, data.response(), folds, aside, choices.leastSquares());
    ModelSelection selection = new ModelSelection(validation, baseline, choices, workers, progress);
    return new Selected(validation, selection, validation.completed(selection.select(ofAllRows)));
  }

  /** Adds pooled effects, takes back the rows that these explain, and fits all trusted rows. */
  private FittedSplines finish(Selected hinges, BitSet aside, RowSource rows) {
    CrossValidation validation = hinges.validation;
    ValidatedFit plain = hinges.fit;
    // Rows that only a table explains would mislead the hinges, so these need not wait for the
    // tables.
    Supplier<Surface> terms =
        workers.start(
            () -> hinges.selection.finish(plain, RowSubset.of(data.weights(), i -> !aside.get(i))));
    Pooling pooling =
        choices.pools() ? new Pooling(data, basis, plain, choices, workers, progress) : null;
    ValidatedFit selected =
        pooling == null ? plain : validation.completed(pooling.select(validation, plain));
    BitSet wrong = (BitSet) aside.clone();
    if (pooling != null) {
      wrong.andNot(pooling.explained(aside, plain, selected));
    }
    RowSubset trusted = RowSubset.of(data.weights(), i -> !wrong.get(i));
    noteOn(trusted, wrong);
    Surface surface = terms.get();
    return new ModelAssembly(validation, selected, trusted, choices, workers)
        .of(
            pooling == null ? surface : pooling.finish(surface, trusted),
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

  private void noteOn(RowSubset trusted, BitSet wrong) {
    double[] kept = trusted.gather(data.response());
    notes.addAll(
        RowNotes.onClass(trusted.count(), Arrays.stream(kept).allMatch(y -> y == kept[0])));
    notes.addAll(RowNotes.onAside(wrong, design));
  }
}
