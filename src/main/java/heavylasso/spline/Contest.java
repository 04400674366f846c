package heavylasso.spline;

import heavylasso.math.Workers;
import heavylasso.text.Display;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Chooses the scale of the class, the kind of model and its lambda, and makes the final fit. */
final class Contest {

  /** The standard errors by which bends must beat the line, and products the bends alone. */
  private static final double BEND_MARGIN = 1;

  private static final double PRODUCT_MARGIN = 0.5;

  /** Few rows flatter the best of many curves. With a column for each row, they need this more. */
  private static final double WIDE_MARGIN = 1.5;

  /** The final fit has a quarter more rows than a fold's, and lambda goes as one over the root. */
  private static final double FINAL_LAMBDA = 0.9;

  /** A term that gains less than this, in sigmas squared, only lengthens the equation. */
  private static final double LEAST_GAIN = 0.25;

  /** How often a pruned surface may trade its terms for better ones. */
  private static final int TRADES = 3;

  private final Validation validation;
  private final Lines lines;
  private final SplineChoices choices;
  private final Workers workers;
  private final Consumer<String> progress;

  Contest(
      Validation validation,
      Lines lines,
      SplineChoices choices,
      Workers workers,
      Consumer<String> progress) {
    this.validation = validation;
    this.lines = lines;
    this.choices = choices;
    this.workers = workers;
    this.progress = progress;
  }

  /** The plainest kind of model that no richer one clearly beats. */
  Trial winner() {
    List<ScaledClass> scales =
        ScaledClass.candidates(choices.transform(), validation.response, validation.trusted);
    progress.accept("trying lines");
    Trial line = limited(line(scales.get(0)));
    Trial curves =
        scales.stream()
            .map(
                scale ->
                    limited(
                        path(
                            scale,
                            choices.noise(),
                            1,
                            "trying curves, transform " + Display.word(scale.scale.transform()))))
            .reduce((plainer, next) -> validation.beats(next, plainer, 0) ? next : plainer)
            .orElseThrow();
    if (choices.mostOrder() > 1 && validation.basis.columns() > 1) {
      Trial products =
          limited(
              path(curves.scaled(), choices.noise(), choices.mostOrder(), "trying interactions"));
      curves = validation.beats(products, curves, PRODUCT_MARGIN) ? products : curves;
    }
    double width = Math.min(1, validation.basis.columns() / validation.trusted.count());
    return validation.beats(curves, line, BEND_MARGIN + WIDE_MARGIN * width) ? curves : line;
  }

  private Trial line(ScaledClass scaled) {
    List<Sample> training = validation.training;
    List<Surface> surfaces = workers.map(training.size(), k -> lines.of(scaled, training.get(k)));
    return validation.trial(scaled, Trial.LINE, 0, surfaces);
  }

  /** The best point of a path; the words tell the user what it is for. */
  Trial path(ScaledClass scaled, Noise noise, int order, String words) {
    return FoldPaths.best(
        validation,
        scaled,
        noise,
        order,
        workers,
        terms -> progress.accept(words + ", " + terms + " terms"));
  }

  private Growth resumed(Trial trial, Sample sample, Surface start) {
    Growth.Task task =
        new Growth.Task(
            validation.basis, trial.scaled().target, choices.noise(), Math.max(1, trial.order()));
    return new Growth(task, sample, workers, start);
  }

  private Trial limited(Trial trial) {
    if (trial.surfaces().stream().allMatch(surface -> surface.size() <= choices.mostTerms())) {
      return trial;
    }
    List<Surface> surfaces =
        IntStream.range(0, trial.surfaces().size())
            .mapToObj(k -> limited(trial, validation.training.get(k), trial.surfaces().get(k)))
            .toList();
    return validation.trial(trial.scaled(), trial.order(), trial.lambda(), surfaces);
  }

  private Surface limited(Trial trial, Sample sample, Surface surface) {
    int most = choices.mostTerms();
    if (surface.size() <= most) {
      return surface;
    }
    Growth growth = resumed(trial, sample, surface).prune(trial.lambda(), most, 0);
    for (int trade = 0; trade < TRADES && trial.order() != Trial.LINE; trade++) {
      growth.step(trial.lambda(), List.of()).prune(trial.lambda(), most, 0);
    }
    return growth.surface();
  }

  /** The winner's kind of model, fitted to all the trusted rows. */
  Surface finish(Trial winner, Sample trusted) {
    progress.accept("fitting all rows");
    if (winner.order() == Trial.LINE) {
      return limited(winner, trusted, lines.of(winner.scaled(), trusted));
    }
    if (winner.surfaces().stream().allMatch(surface -> surface.size() == 0)) {
      // A step would move the level from the median, which is what the folds were judged by.
      return Surface.flat(trusted.quantiles(winner.scaled().target).at(0.5));
    }
    double lambda = FINAL_LAMBDA * winner.lambda();
    Growth growth =
        resumed(winner, trusted, winner.surfaces().get(0))
            .step(lambda, winner.surfaces())
            .step(lambda, List.of());
    growth.prune(lambda, Integer.MAX_VALUE, LEAST_GAIN);
    return limited(winner, trusted, growth.surface());
  }
}
