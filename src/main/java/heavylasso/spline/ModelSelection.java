package heavylasso.spline;

import heavylasso.math.Workers;
import heavylasso.text.Display;
import heavylasso.tuning.SplineTuning;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Chooses among the linear model, additive curves under each transform, curves in the logarithms of
 * skewed attributes, and interactions. A richer model must beat the simpler one by a margin, in
 * standard errors of the paired held-out difference, as in the one-standard-error rule. Transforms
 * compete without a margin, and the linear model is tried only under the first. It then makes the
 * final fit.
 */
final class ModelSelection {

  private final CrossValidation validation;
  private final Basis withoutLogs;
  private final LinearBaseline baseline;
  private final SplineChoices choices;
  private final Workers workers;
  private final Consumer<String> progress;

  ModelSelection(
      CrossValidation validation,
      LinearBaseline baseline,
      SplineChoices choices,
      Workers workers,
      Consumer<String> progress) {
    this.validation = validation;
    withoutLogs = validation.basis.withoutLogs();
    this.baseline = baseline;
    this.choices = choices;
    this.workers = workers;
    this.progress = progress;
  }

  /** The simplest model that no richer one beats by its margin. */
  ValidatedFit select() {
    List<TransformedResponse> transforms =
        TransformedResponse.candidates(
            choices.transform(), validation.response, validation.trusted);
    progress.accept("trying lines");
    ValidatedFit line = limited(line(transforms.get(0)));
    ValidatedFit curves =
        transforms.stream()
            .map(scaled -> curves(withoutLogs, scaled))
            .reduce((best, next) -> validation.beats(next, best, 0) ? next : best)
            .orElseThrow();
    if (IntStream.range(0, validation.basis.columns()).anyMatch(validation.basis::isLog)) {
      // With the last transform, which is the logarithm if there is a choice, these are power laws.
      for (TransformedResponse scaled :
          Stream.of(curves.scaled(), transforms.get(transforms.size() - 1)).distinct().toList()) {
        ValidatedFit logs = curves(validation.basis, scaled);
        // The margin favours the shorter model, and a power law can be far shorter than its hinges.
        double margin =
            2 * logs.terms() <= curves.terms() ? -SplineTuning.LOG_MARGIN : SplineTuning.LOG_MARGIN;
        curves = validation.beats(logs, curves, margin) ? logs : curves;
      }
    }
    if (choices.maxOrder() > 1 && withoutLogs.varyingColumns() > 1) {
      ValidatedFit interactions =
          limited(path(curves, choices.noise(), choices.maxOrder(), "trying interactions"));
      curves =
          validation.beats(interactions, curves, SplineTuning.INTERACTION_MARGIN)
              ? interactions
              : curves;
    }
    double columnsPerRow = Math.min(1, withoutLogs.varyingColumns() / validation.trusted.count());
    return validation.beats(
            curves,
            line,
            SplineTuning.CURVE_MARGIN + SplineTuning.WIDE_TABLE_MARGIN * columnsPerRow)
        ? curves
        : line;
  }

  private ValidatedFit curves(Basis basis, TransformedResponse scaled) {
    return limited(
        path(
            basis,
            scaled,
            choices.noise(),
            1,
            "trying curves, transform " + Display.word(scaled.transform.kind())));
  }

  /** A fit goes on with logarithms only if it has some. */
  private Basis basisOf(ValidatedFit fit) {
    return fit.surfaces().stream().flatMapToInt(Surface::columns).anyMatch(validation.basis::isLog)
        ? validation.basis
        : withoutLogs;
  }

  private ValidatedFit line(TransformedResponse scaled) {
    List<RowSubset> training = validation.training;
    List<Surface> surfaces =
        workers.map(training.size(), k -> baseline.of(scaled, training.get(k)));
    return validation.score(scaled, ValidatedFit.LINE, 0, surfaces);
  }

  /**
   * The best point of another path, under a fit's transform. The label goes into the progress
   * messages.
   */
  ValidatedFit path(ValidatedFit like, NoiseModel noise, int order, String label) {
    return path(basisOf(like), like.scaled(), noise, order, label);
  }

  private ValidatedFit path(
      Basis basis, TransformedResponse scaled, NoiseModel noise, int order, String label) {
    return validation.bestOnPath(
        basis,
        scaled,
        noise,
        order,
        choices.pathTerms(),
        workers,
        terms -> progress.accept(label + ", " + terms + " terms"));
  }

  private ColumnGeneration resumed(ValidatedFit fit, RowSubset sample, Surface start) {
    ColumnGeneration.Task task =
        new ColumnGeneration.Task(
            basisOf(fit), fit.scaled().target, choices.noise(), Math.max(1, fit.order()));
    return new ColumnGeneration(task, sample, workers, start);
  }

  /** The same fit, with each fold's surface pruned to -max-terms. */
  private ValidatedFit limited(ValidatedFit fit) {
    if (fit.surfaces().stream().allMatch(surface -> surface.size() <= choices.maxTerms())) {
      return fit;
    }
    List<Surface> surfaces =
        IntStream.range(0, fit.surfaces().size())
            .mapToObj(k -> limited(fit, validation.training.get(k), fit.surfaces().get(k)))
            .toList();
    return validation.score(fit.scaled(), fit.order(), fit.lambda(), surfaces);
  }

  private Surface limited(ValidatedFit fit, RowSubset sample, Surface surface) {
    int maxTerms = choices.maxTerms();
    if (surface.size() <= maxTerms) {
      return surface;
    }
    ColumnGeneration path = resumed(fit, sample, surface).prune(fit.lambda(), maxTerms, 0);
    for (int round = 0;
        round < SplineTuning.EXCHANGE_ROUNDS && fit.order() != ValidatedFit.LINE;
        round++) {
      path.step(fit.lambda(), List.of()).prune(fit.lambda(), maxTerms, 0);
    }
    return path.surface();
  }

  /** Refits the selected model on all trusted rows, from the union of the folds' terms. */
  Surface finish(ValidatedFit selected, RowSubset trusted) {
    progress.accept("fitting all rows");
    if (selected.order() == ValidatedFit.LINE) {
      return limited(selected, trusted, baseline.of(selected.scaled(), trusted));
    }
    if (selected.surfaces().stream().allMatch(surface -> surface.size() == 0)) {
      // A lasso step would move the intercept from the median, which is what the folds were judged
      // by.
      return Surface.flat(trusted.quantiles(selected.scaled().target).at(0.5));
    }
    double lambda = SplineTuning.FINAL_LAMBDA_FACTOR * selected.lambda();
    ColumnGeneration path =
        resumed(selected, trusted, selected.surfaces().get(0))
            .step(lambda, selected.surfaces())
            .step(lambda, List.of());
    path.prune(lambda, Integer.MAX_VALUE, SplineTuning.MIN_TERM_GAIN);
    return limited(selected, trusted, path.surface());
  }
}
