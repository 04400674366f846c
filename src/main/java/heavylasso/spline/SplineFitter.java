package heavylasso.spline;

import heavylasso.LassoSettings;
import heavylasso.Setting;
import heavylasso.data.Dataset;
import heavylasso.data.Design;
import heavylasso.data.RowSource;
import heavylasso.lasso.FittedLasso;
import heavylasso.lasso.RowNotes;
import heavylasso.lasso.Weighting;
import heavylasso.math.Kernels;
import heavylasso.math.Workers;
import heavylasso.robust.WrongRows;
import heavylasso.select.Folds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;

/** From a user's rows to {@link FittedSplines}: the steps around the contest. */
public final class SplineFitter {

  /** If the rows set aside change by this share of all, the contest was not a fair one. */
  private static final double CHANGED = 0.02;

  private static final int MOST_CONTESTS = 3;

  private final SplineChoices choices;
  private final Workers workers;
  private final Consumer<String> progress;
  private final List<String> notes = new ArrayList<>();
  private final Dataset data;
  private final Basis basis;
  private final Folds folds;
  private final Lines lines;
  private final TrustedRows judge;

  private SplineFitter(
      Dataset given,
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
    Sample all = Sample.of(data.weights(), i -> true);
    Curves.Range walls = new ScaledClass(ClassScale.OWN, data.response(), all).walls;
    double pile = all.mean(i -> walls.endsAt(data.response()[i]) ? 1 : 0);
    choices = asked.forPile(pile);
    if (pile > 0.5 && walls.low() < walls.high() && !choices.predictsMean()) {
      notes.add(
          "Most rows have the class's least or greatest value, so typical predictions keep close to"
              + " it. For totals and averages, add -predict mean.");
    }
    basis = Basis.of(data, directions, choices.knots(Kernels.sum(data.weights())), workers);
    Design design = new Design(data.subset(i -> true), true, workers);
    folds = new Folds(design, data.response(), Validation.FOLDS, settings.get(Setting.SEED));
    lines = new Lines(data, basis, choices);
    judge = new TrustedRows(basis, design, folds);
  }

  /** Checks the settings, and fits. The directions are one for each column. */
  public static FittedSplines fit(
      RowSource rows, LassoSettings settings, int[] directions, Consumer<String> progress) {
    SplineChoices choices = SplineChoices.of(settings);
    try (Workers workers = new Workers(settings.get(Setting.NUM_SLOTS))) {
      progress.accept("placing knots");
      return new SplineFitter(rows.peek(), directions, choices, workers, progress).fit(rows);
    }
  }

  private FittedSplines fit(RowSource rows) {
    BitSet aside = choices.guards() ? farFromLine() : new BitSet();
    for (int round = 1; ; round++) {
      Validation validation =
          new Validation(basis, data.response(), folds, aside, choices.bySquares());
      Contest contest = new Contest(validation, lines, choices, workers, progress);
      Trial winner = contest.winner();
      BitSet wrong = choices.guards() ? review(contest, winner, aside) : aside;
      BitSet changed = (BitSet) wrong.clone();
      changed.xor(aside);
      aside = wrong;
      double share = changed.stream().mapToDouble(i -> data.weights()[i]).sum() / basis.count();
      if (share < CHANGED || round == MOST_CONTESTS) {
        Sample trusted = Sample.of(data.weights(), i -> !wrong.get(i));
        noteOn(trusted, wrong);
        Surface surface = contest.finish(winner, trusted);
        return new Summary(validation, winner, trusted, choices).of(surface, rows, wrong, notes);
      }
    }
  }

  private BitSet farFromLine() {
    progress.accept("looking for wrong rows");
    FittedLasso line = lines.guarded();
    BitSet far = new BitSet();
    Arrays.stream(line.rowsSetAside()).forEach(far::set);
    return judge.unexplained(
        far, line.chosen().line().residuals(data), choices.mostOrder(), workers);
  }

  private BitSet review(Contest contest, Trial winner, BitSet aside) {
    if (winner.order() == Trial.LINE || choices.bySquares()) {
      return aside;
    }
    WrongRows.Verdict verdict = judge.review(winner, aside);
    if (verdict.blurred()) {
      verdict =
          judge.review(
              contest.path(winner.scaled(), Noise.SCOUT, winner.order(), "looking for wrong rows"),
              aside);
    }
    double[] residuals = winner.scaled().target.clone();
    Kernels.addScaled(residuals, -1, winner.fitted(), 0, residuals.length);
    return verdict.wrong().equals(aside)
        ? aside
        : judge.unexplained(verdict.wrong(), residuals, choices.mostOrder(), workers);
  }

  private void noteOn(Sample trusted, BitSet wrong) {
    double[] kept = trusted.gather(data.response());
    notes.addAll(
        RowNotes.onClass(trusted.count(), Arrays.stream(kept).allMatch(y -> y == kept[0])));
    notes.addAll(RowNotes.onAside(wrong, data.response()));
  }
}
