package heavylasso;

import heavylasso.data.Response;
import heavylasso.data.Workers;
import heavylasso.select.Grid;
import heavylasso.select.HeldOutCurve;
import heavylasso.select.PivotalLambda;
import heavylasso.select.Walk;
import heavylasso.solver.Outcome;
import heavylasso.solver.Point;
import heavylasso.solver.Problem;
import heavylasso.solver.Solution;
import heavylasso.solver.Trail;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One fit from start to end: the path, the choice of a point, and the notes on both. */
final class Fitter {
  private final LassoSettings settings;
  private final Workers workers;
  private final Consumer<String> progress;
  private final Model model;
  private final Trail trail;
  private final List<String> notes = new ArrayList<>();
  private @Nullable HeldOutCurve curve;

  Fitter(Model model, LassoSettings settings, Workers workers, Consumer<String> progress) {
    this.settings = settings;
    this.workers = workers;
    this.progress = progress;
    this.model = model;
    trail = model.newTrail(listener(progress, "pilot lambda "));
  }

  private static Walk.Listener listener(Consumer<String> progress, String label) {
    return (number, outOf, point) ->
        progress.accept(
            label + number + " of " + outOf + ", " + point.quality().terms() + " terms");
  }

  FittedPath fit() {
    noteOnData();
    Selection selection = settings.get(Setting.SELECTION);
    boolean fixed = settings.isChanged(Setting.LAMBDA) || selection == Selection.PIVOTAL;
    Walk walk = new Walk(trail, grid(), model.criterion(selection), listener(progress, "lambda "));
    walk.run(fixed || settings.get(Setting.FULL_PATH) || settings.isChanged(Setting.LAMBDAS));
    int chosen = walk.best();
    if (fixed) {
      chosen = walk.points().size() - 1;
    } else if (selection == Selection.CV || selection == Selection.CV1SE) {
      chosen = crossValidate(walk, selection == Selection.CV1SE);
    }
    if (!fixed) {
      noteOnChoice(walk, chosen);
    } else if (walk.points().get(chosen).quality().searched() > model.problem().sizeCap()) {
      notes.add(
          "The model has more than one term for every two distinct rows, so sigma and the"
              + " prediction intervals may be too small. Raise -lambda.");
    }
    noteOnPenalty(walk.points().get(chosen));
    return assemble(walk, chosen);
  }

  private Grid grid() {
    Grid automatic = model.grid(trail);
    if (settings.isChanged(Setting.LAMBDA)) {
      return automatic.downTo(standardized(settings.get(Setting.LAMBDA)));
    }
    if (settings.get(Setting.SELECTION) == Selection.PIVOTAL) {
      progress.accept("simulating lambda");
      return automatic.downTo(PivotalLambda.of(model.problem(), settings.get(Setting.SEED)));
    }
    List<Double> given = settings.get(Setting.LAMBDAS);
    return given.isEmpty()
        ? automatic
        : Grid.of(given.stream().mapToDouble(this::standardized).toArray());
  }

  private double standardized(double lambda) {
    return Math.min(lambda / model.lambdaUnit(), Double.MAX_VALUE);
  }

  private int crossValidate(Walk walk, boolean simplest) {
    CrossValidation validation = new CrossValidation(model, settings, workers, progress);
    if (validation.folds() < 2) {
      notes.add("One distinct row cannot be cross-validated, so -selection loo was used.");
      return walk.best();
    }
    if (validation.folds() < settings.get(Setting.FOLDS)) {
      notes.add(
          "There are fewer distinct rows than -folds, so "
              + validation.folds()
              + " folds were used.");
    }
    while (true) {
      HeldOutCurve scored = validation.curve(walk.points());
      curve = scored;
      int last = walk.points().size() - 1;
      int lowest = scored.lowest(walk::isEligible);
      if (lowest < last || !walk.goOn()) {
        return simplest ? scored.simplestNear(lowest) : lowest;
      }
    }
  }

  private void noteOnData() {
    Response response = model.problem().response();
    if (model.problem().count() < 4.5) {
      notes.add("There are fewer than five rows, which is too few to trust the model. Add rows.");
    }
    if (response.isConstant()) {
      notes.add("The class is constant, so the model is that constant.");
    } else if (response.isMostlyTied() && !settings.isChanged(Setting.SCALE)) {
      notes.add(
          "Over half of the class values are equal, so sigma rests on a fallback scale: the spread"
              + " of the other values.");
    }
  }

  private void noteOnChoice(Walk walk, int chosen) {
    int last = walk.points().size() - 1;
    double size = walk.points().get(chosen).quality().searched();
    boolean nearCap =
        chosen < last && (!walk.isEligible(chosen + 1) || size >= 0.85 * trail.sizeCap());
    if (nearCap && !walk.isEligible(last) && trail.sizeCap() >= model.problem().sizeCap()) {
      notes.add(
          "The best model lies at the size cap of one term for every two distinct rows. For a"
              + " smaller one use -selection ebic; for a larger one set -lambda, or add rows.");
    } else if (chosen > 0
        && (isGridGiven() ? chosen >= 0.85 * last : walk.isImproving() && chosen == last)) {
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
              + model.givenLambda(chosen.lambda())
              + " -alpha "
              + model.givenAlpha()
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

  private FittedPath assemble(Walk walk, int chosen) {
    Point best = walk.points().get(chosen);
    Solution solution = trail.finish(best);
    List<PathPoint> path = new ArrayList<>();
    for (Point point : walk.points()) {
      boolean isBest = path.size() == chosen;
      Equation equation =
          isBest
              ? model.equation(solution.coefficients(), solution.location())
              : model.equation(point.coefficients(), point.location());
      Outcome outcome = isBest ? solution.outcome() : point.outcome();
      path.add(new PathPoint(model, point, equation, outcome, score(walk, path.size())));
    }
    requireFinite(path.get(chosen).equation());
    if (!solution.outcome().converged()) {
      notes.add(
          "The chosen model did not converge within -max-iterations. Raise that, or -tolerance.");
    }
    Problem problem = model.problem();
    return new FittedPath(
        path,
        chosen,
        trail.iterations() + solution.outcome().iterations(),
        notes,
        best.loss(),
        problem.response().unit(),
        Math.min(best.quality().searched(), problem.sizeCap()) / (2 * problem.sizeCap()),
        solution.leftOutResiduals());
  }

  /** The criterion and its standard error, in the data's units. */
  private double[] score(Walk walk, int index) {
    if (curve == null) {
      return new double[] {walk.score(index) + model.criterionOffset(), Double.NaN};
    }
    double unit = model.lambdaUnit() * model.problem().response().unit();
    return new double[] {curve.mean(index) * unit, curve.standardError(index) * unit};
  }

  private static void requireFinite(Equation equation) {
    boolean finite = Double.isFinite(equation.intercept());
    for (int k = 0; k < equation.terms(); k++) {
      finite &=
          Math.abs(equation.slope(k)) >= Double.MIN_NORMAL && Double.isFinite(equation.slope(k));
    }
    if (!finite) {
      throw new IllegalArgumentException(
          "A coefficient is too large or too small for a number to hold. Change the units of the"
              + " class or of the most extreme attribute.");
    }
  }
}
