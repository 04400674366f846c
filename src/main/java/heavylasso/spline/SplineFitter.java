package heavylasso.spline;

import heavylasso.LassoSettings;
import heavylasso.Setting;
import heavylasso.data.Dataset;
import heavylasso.data.Design;
import heavylasso.data.Folds;
import heavylasso.data.RowSource;
import heavylasso.lasso.FittedLasso;
import heavylasso.lasso.RowNotes;
import heavylasso.lasso.Weighting;
import heavylasso.math.Kernels;
import heavylasso.math.Workers;
import heavylasso.robust.WrongRows;
import heavylasso.table.Feature;
import heavylasso.tuning.SplineTuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;

/**
 * Alternates model selection with a review of the wrong rows until those are stable, and then makes
 * the final fit.
 */
public final class SplineFitter {

  private final SplineChoices choices;
  private final Workers workers;
  private final Consumer<String> progress;
  private final List<String> notes = new ArrayList<>();
  private final Dataset data;
  private final Basis basis;
  private final Folds folds;
  private final LinearBaseline baseline;
  private final OutlierReview outliers;

  private SplineFitter(
      Dataset given,
      List<Feature> features,
      int[] directions,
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
    Curves.Range limits =
        new TransformedResponse(ResponseTransform.IDENTITY, data.response(), all).limits;
    double shareAtLimits = all.mean(i -> limits.endsAt(data.response()[i]) ? 1 : 0);
    choices = asked.forShareAtLimits(shareAtLimits);
    if (shareAtLimits > 0.5 && limits.low() < limits.high() && !choices.predictsMean()) {
      notes.add(
          "Most rows have the class's least or greatest value, so typical predictions keep close to"
              + " it. For totals and averages, add -predict mean.");
    }
    basis =
        Basis.of(data, features, directions, choices.knots(Kernels.sum(data.weights())), workers);
    IntPredicate linear = j -> !features.get(j).isIndex() && !basis.isLog(j);
    Design design = new Design(data.only(linear).subset(i -> true), true, workers);
    folds = new Folds(design, data.response(), SplineTuning.FOLDS, settings.get(Setting.SEED));
    baseline = new LinearBaseline(data.keeping(linear), basis, choices);

    outliers = new OutlierReview(basis, design, folds);
  }

  /** Checks the settings, and fits. The directions are one for each column. */
  public static FittedSplines fit(
      RowSource rows,
      List<Feature> features,
      LassoSettings settings,
      int[] directions,
      Consumer<String> progress) {
    SplineChoices choices = SplineChoices.of(settings);
    try (Workers workers = new Workers(settings.get(Setting.NUM_SLOTS))) {
      progress.accept("placing knots");
      return new SplineFitter(rows.peek(), features, directions, choices, workers, progress)
          .fit(rows);
    }
  }

  private FittedSplines fit(RowSource rows) {
    BitSet aside = choices.guards() ? farFromLine() : new BitSet();
    for (int round = 1; ; round++) {
      CrossValidation validation =
          new CrossValidation(basis, data.response(), folds, aside, choices.leastSquares());
      ModelSelection selection =
          new ModelSelection(validation, baseline, choices, workers, progress);
      ValidatedFit selected = selection.select();
      BitSet wrong = choices.guards() ? review(selection, selected, aside) : aside;
      BitSet changed = (BitSet) wrong.clone();
      changed.xor(aside);
      aside = wrong;
      double share = changed.stream().mapToDouble(i -> data.weights()[i]).sum() / basis.count();
      if (share < SplineTuning.RESELECT_SHARE || round == SplineTuning.MAX_SELECTION_ROUNDS) {
        return finish(validation, selection, selected, wrong, rows);
      }
    }
  }

  /** Adds pooled effects, takes back the rows that these explain, and fits all trusted rows. */
  private FittedSplines finish(
      CrossValidation validation,
      ModelSelection selection,
      ValidatedFit plain,
      BitSet aside,
      RowSource rows) {
    Pooling pooling =
        choices.pools() ? new Pooling(data, basis, plain, choices, workers, progress) : null;
    ValidatedFit selected = pooling == null ? plain : pooling.select(validation, plain);
    BitSet wrong = (BitSet) aside.clone();
    if (pooling != null) {
      wrong.andNot(pooling.explained(aside, plain, selected));
    }
    RowSubset trusted = RowSubset.of(data.weights(), i -> !wrong.get(i));
    noteOn(trusted, wrong);
    Surface surface = selection.finish(plain, trusted);
    return new ModelAssembly(validation, selected, trusted, choices)
        .of(pooling == null ? surface : pooling.finish(surface, trusted), rows, wrong, notes);
  }

  /**
   * The rows that the linear lasso sets aside, less those that a curve or an interaction explains.
   */
  private BitSet farFromLine() {
    progress.accept("looking for wrong rows");
    FittedLasso line = baseline.guarded();
    BitSet far = new BitSet();
    Arrays.stream(line.rowsSetAside()).forEach(far::set);
    return outliers.unexplained(
        far, line.chosen().line().residuals(data), choices.maxOrder(), workers);
  }

  /** The wrong rows, judged by the selected model's held-out errors. */
  private BitSet review(ModelSelection selection, ValidatedFit selected, BitSet aside) {
    if (selected.order() == ValidatedFit.LINE || choices.leastSquares()) {
      return aside;
    }
    WrongRows.Verdict verdict = outliers.review(selected, aside);
    if (verdict.blurred()) {
      verdict =
          outliers.review(
              selection.path(
                  selected, NoiseModel.CAUCHY, selected.order(), "looking for wrong rows"),
              aside);
    }
    double[] residuals = selected.scaled().target.clone();
    Kernels.addScaled(residuals, -1, selected.fitted(), 0, residuals.length);
    return verdict.wrong().equals(aside)
        ? aside
        : outliers.unexplained(verdict.wrong(), residuals, choices.maxOrder(), workers);
  }

  private void noteOn(RowSubset trusted, BitSet wrong) {
    double[] kept = trusted.gather(data.response());
    notes.addAll(
        RowNotes.onClass(trusted.count(), Arrays.stream(kept).allMatch(y -> y == kept[0])));
    notes.addAll(RowNotes.onAside(wrong, data.response()));
  }
}
