package heavylasso.spline;

import heavylasso.math.Workers;
import heavylasso.text.Display;
import heavylasso.tuning.SplineTuning;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Chooses among the linear model, additive curves under each transform, and interactions. A richer
 * model must beat the simpler one by a margin, in standard errors of the paired held-out
 * difference, as in the one-standard-error rule. Transforms compete without a margin, and the
 * linear model is tried only under the first. It then makes the final fit.
 */
final class ModelSelection {

  private final CrossValidation validation;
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
            .map(
                scaled ->
                    limited(
                        path(
                            scaled,
                            choices.noise(),
                            1,
                            "trying curves, transform " + Display.word(scaled.transform.kind()))))
            .reduce((best, next) -> validation.beats(next, best, 0) ? next : best)
            .orElseThrow();
    if (choices.maxOrder() > 1 && validation.basis.columns() > 1) {
      ValidatedFit interactions =
          limited(
              path(curves.scaled(), choices.noise(), choices.maxOrder(), "trying interactions"));
      curves =
          validation.beats(interactions, curves, SplineTuning.INTERACTION_MARGIN)
              ? interactions
              : curves;
    }
    double columnsPerRow = Math.min(1, validation.basis.columns() / validation.trusted.count());
    return validation.beats(
            curves,
            line,
            SplineTuning.CURVE_MARGIN + SplineTuning.WIDE_TABLE_MARGIN * columnsPerRow)
        ? curves
        : line;
  }

  private ValidatedFit line(TransformedResponse scaled) {
    List<RowSubset> training = validation.training;
    List<Surface> surfaces =
        workers.map(training.size(), k -> baseline.of(scaled, training.get(k)));
    return validation.score(scaled, ValidatedFit.LINE, 0, surfaces);
  }

  /** The best point of a cross-validated path. The label goes into the progress messages. */
  ValidatedFit path(TransformedResponse scaled, NoiseModel noise, int order, String label) {
    return validation.bestOnPath(
        scaled, noise, order, workers, terms -> progress.accept(label + ", " + terms + " terms"));
  }

  private ColumnGeneration resumed(ValidatedFit fit, RowSubset sample, Surface start) {
    ColumnGeneration.Task task =
        new ColumnGeneration.Task(
            validation.basis, fit.scaled().target, choices.noise(), Math.max(1, fit.order()));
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
