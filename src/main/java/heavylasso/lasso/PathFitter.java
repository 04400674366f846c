package heavylasso.lasso;

import heavylasso.Selection;
import heavylasso.Setting;
import heavylasso.data.Line;
import heavylasso.data.Response;
import heavylasso.loss.Loss;
import heavylasso.math.Limits;
import heavylasso.math.Workers;
import heavylasso.path.Grid;
import heavylasso.path.PathSearch;
import heavylasso.path.PathSolver;
import heavylasso.path.PivotalLambda;
import heavylasso.path.Point;
import heavylasso.path.PolishedPoint;
import heavylasso.solver.Outcome;
import heavylasso.solver.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** One fit from start to end: the path, the choice of a point, and the notes on both. */
final class PathFitter {

  /** A choice this far towards a limit might have gone past it, and gets a note. */
  private static final double NEAR_END = 0.85;

  private final Choices settings;
  private final Workers workers;
  private final Consumer<String> progress;
  private final Formulation formulation;
  private final PathSolver path;
  private final List<String> notes = new ArrayList<>();
  private @Nullable HeldOutCurve curve;

  PathFitter(
      Formulation formulation, Choices settings, Workers workers, Consumer<String> progress) {
    this(
        formulation,
        formulation.plan().newPath(listener(progress, "pilot lambda ")),
        settings,
        workers,
        progress);
  }

  PathFitter(
      Formulation formulation,
      PathSolver path,
      Choices settings,
      Workers workers,
      Consumer<String> progress) {
    this.settings = settings;
    this.workers = workers;
    this.progress = progress;
    this.formulation = formulation;
    this.path = path;
  }

  private static PathSearch.Listener listener(Consumer<String> progress, String label) {
    return (number, outOf, point) ->
        progress.accept(
            label + number + " of " + outOf + ", " + point.statistics().terms() + " terms");
  }

  /** A path that has been searched, and the index of its chosen point. */
  record Choice(PathSearch search, int index) {
    Point point() {
      return search.points().get(index);
    }
  }

  FittedPath fit() {
    return finish(choose());
  }

  private boolean isFixed() {
    return settings.isChanged(Setting.LAMBDA)
        || settings.get(Setting.SELECTION) == Selection.PIVOTAL;
  }

  Choice choose() {
    noteOnData();
    Selection selection = settings.get(Setting.SELECTION);
    PathSearch search =
        new PathSearch(
            path, grid(), formulation.plan().criterion(selection), listener(progress, "lambda "));
    search.run(isFixed() || settings.get(Setting.FULL_PATH) || settings.isChanged(Setting.LAMBDAS));
    if (isFixed()) {
      return new Choice(search, search.points().size() - 1);
    }
    return new Choice(
        search,
        settings.isCrossValidated()
            ? crossValidate(search, selection == Selection.CV1SE)
            : search.best());
  }

  FittedPath finish(Choice choice) {
    PathSearch search = choice.search;
    int chosen = choice.index;
    if (!isFixed()) {
      noteOnChoice(search, chosen);
    } else if (search.points().get(chosen).statistics().selectionDf()
        > formulation.problem().sizeCap()) {
      notes.add(
          "The model has more than one term for every two distinct rows, so sigma and the"
              + " prediction intervals may be too small. Raise -lambda.");
    }
    noteOnPenalty(search.points().get(chosen));
    return assemble(search, chosen);
  }

  private Grid grid() {
    Grid automatic = formulation.plan().grid(path);
    if (settings.isChanged(Setting.LAMBDA)) {
      return automatic.downTo(standardized(settings.get(Setting.LAMBDA)));
    }
    if (settings.get(Setting.SELECTION) == Selection.PIVOTAL) {
      progress.accept("simulating lambda");
      return automatic.downTo(PivotalLambda.of(formulation.problem(), settings.get(Setting.SEED)));
    }
    List<Double> given = settings.get(Setting.LAMBDAS);
    return given.isEmpty()
        ? automatic
        : Grid.of(given.stream().mapToDouble(this::standardized).toArray());
  }

  private double standardized(double lambda) {
    return Math.min(lambda / formulation.lambdaUnit(), Double.MAX_VALUE);
  }

  private int crossValidate(PathSearch search, boolean simplest) {
    CrossValidation validation = new CrossValidation(formulation, settings, workers, progress);
    if (validation.folds() < 2) {
      notes.add("The rows allow no two folds, so -selection loo was used.");
      return search.best();
    }
    if (validation.folds() < settings.get(Setting.FOLDS)) {
      notes.add(
          (formulation.problem().design().data().splits().isRandom()
                  ? "There are fewer distinct rows than -folds, so "
                  : "The groups or times allow fewer than -folds, so ")
              + validation.folds()
              + " folds were used.");
    }
    while (true) {
      HeldOutCurve scored = validation.curve(search.points());
      curve = scored;
      int last = search.points().size() - 1;
      int lowest = scored.lowest(search::isEligible);
      if (lowest < last || !search.goOn()) {
        return simplest ? scored.oneStandardErrorChoice(lowest) : lowest;
      }
    }
  }

  private void noteOnData() {
    Response response = formulation.problem().response();
    notes.addAll(RowNotes.onClass(formulation.problem().sampleSize(), response.isConstant()));
    if (response.isMostlyTied() && !settings.isChanged(Setting.SCALE) && !settings.isSquared()) {
      notes.add(
          "Over half of the class values are equal, so sigma rests on a fallback scale: the spread"
              + " of the other values.");
    }
  }

  private void noteOnChoice(PathSearch search, int chosen) {
    int last = search.points().size() - 1;
    double size = search.points().get(chosen).statistics().selectionDf();
    boolean nearCap =
        chosen < last && (!search.isEligible(chosen + 1) || size >= NEAR_END * path.sizeCap());
    if (nearCap && !search.isEligible(last) && path.sizeCap() >= formulation.problem().sizeCap()) {
      notes.add(
          "The best model lies at the size cap of one term for every two distinct rows. For a"
              + " smaller one use -selection ebic; for a larger one set -lambda, or add rows.");
    } else if (chosen > 0
        && (isGridGiven() ? chosen >= NEAR_END * last : search.isImproving() && chosen == last)) {
      notes.add(
          "The best lambda lies at the end of the grid, so a smaller one may be better. "
              + (settings.isChanged(Setting.LAMBDAS)
                  ? "Add smaller values to -lambdas"
                  : "Lower -lambda-min-ratio")
              + ", or set -lambda 0.");
    }
  }

  private void noteOnPenalty(Point chosen) {
    if (settings.isChanged(Setting.LAMBDA) || settings.isChanged(Setting.LAMBDAS)) {
      return;
    }
    if (settings.isChanged(Setting.ALPHA)) {
      notes.add(
          "So that the model does not depend on the class's units, the mix of lasso and ridge was"
              + " taken in units of the class's spread. The chosen penalty is that of -lambda "
              + formulation.givenLambda(chosen.lambda())
              + " -alpha "
              + formulation.givenAlpha()
              + " in the data's own units.");
    }
    if (settings.get(Setting.SELECTION) == Selection.PIVOTAL) {
      notes.add(
          "The pivotal lambda keeps only what stands clearly above the noise, and shrinks it hard."
              + " -selection aicc keeps more terms, and usually predicts better.");
    }
  }

  private boolean isGridGiven() {
    return settings.isChanged(Setting.LAMBDAS) || settings.isChanged(Setting.LAMBDA_MIN_RATIO);
  }

  private FittedPath assemble(PathSearch search, int chosen) {
    Point best = search.points().get(chosen);
    PolishedPoint polished = path.finish(best);
    List<FittedPoint> points = new ArrayList<>();
    for (Point point : search.points()) {
      boolean isBest = points.size() == chosen;
      Line line =
          isBest
              ? formulation.line(polished.coefficients(), polished.location())
              : formulation.line(point.coefficients(), point.location());
      Outcome outcome = isBest ? polished.outcome() : point.outcome();
      points.add(
          inOwnUnits(
              point.lambda(),
              isBest ? polished.loss() : point.loss(),
              line,
              outcome,
              score(search, points.size())));
    }
    requireFinite(points.get(chosen).line());
    if (!polished.outcome().converged()) {
      notes.add(
          "The chosen model did not converge within -max-iterations. Raise that, or -tolerance.");
    }
    Problem problem = formulation.problem();
    return new FittedPath(
        List.copyOf(points),
        chosen,
        path.iterations() + polished.outcome().iterations(),
        notes,
        polished.loss(),
        problem.response().unit(),
        Math.min(best.statistics().selectionDf(), problem.sizeCap()) / (2 * problem.sizeCap()),
        polished.looResiduals());
  }

  private FittedPoint inOwnUnits(
      double lambda, Loss loss, Line line, Outcome outcome, double[] score) {
    return new FittedPoint(
        formulation.givenLambda(lambda),
        line,
        loss.scale() * formulation.problem().response().unit(),
        loss.nu(),
        score[0],
        score[1],
        outcome.violation() * formulation.lambdaUnit(),
        outcome.converged());
  }

  /** The criterion and its standard error, in the data's units. */
  private double[] score(PathSearch search, int index) {
    if (curve == null) {
      return new double[] {search.score(index) + formulation.criterionOffset(), Double.NaN};
    }
    double unit = formulation.lambdaUnit() * formulation.problem().response().unit();
    return new double[] {curve.mean(index) * unit, curve.standardError(index) * unit};
  }

  private static void requireFinite(Line line) {
    boolean finite = Double.isFinite(line.intercept());
    for (int k = 0; k < line.terms(); k++) {
      finite &=
          Math.abs(line.slopes()[k]) >= Double.MIN_NORMAL && Double.isFinite(line.slopes()[k]);
    }
    if (!finite) {
      throw new IllegalArgumentException(
          "A coefficient is too large or too small for a number to hold. Change the units of the"
              + " class or of the most extreme attribute.");
    }
  }

  /**
   * The path over one set of rows, with its chosen point.
   *
   * @param loss that of the chosen point, in standardised units
   * @param unit the spread of the response, by which it was standardised
   * @param leverage the chosen point's mean leverage df / n, without the intercept; 0.5 at most
   * @param looResiduals the approximate leave-one-out residuals, standardised
   */
  @SuppressWarnings("ArrayRecordComponent")
  record FittedPath(
      List<FittedPoint> points,
      int chosen,
      int iterations,
      List<String> notes,
      Loss loss,
      double unit,
      double leverage,
      double[] looResiduals) {
    FittedPoint point() {
      return points.get(chosen);
    }

    Line line() {
      return point().line();
    }

    /** How much a row with a given residual, in the data's own units, counts. */
    DoubleUnaryOperator rowWeight() {
      Loss own = loss;
      double spread = unit;
      // The result outlives the path, and must not hold on to its rows.
      return residual -> own.relativeWeight(Math.min(Math.abs(residual / spread), Limits.FARTHEST));
    }
  }
}
