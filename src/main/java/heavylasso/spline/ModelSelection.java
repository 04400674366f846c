package heavylasso.spline;

import heavylasso.Transform;
import heavylasso.data.Line;
import heavylasso.math.Workers;
import heavylasso.text.Display;
import heavylasso.tuning.SplineTuning;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses among the linear model, additive curves under each transform, curves in the logarithms of
 * skewed attributes, and interactions. A richer model must beat the simpler one by a margin, in
 * standard errors of the paired held-out difference, as in the one-standard-error rule. Transforms
 * compete without a margin, and the linear model is tried only under the first. It then makes the
 * final fit.
 */
final class ModelSelection {

  final CrossValidation validation;
  private final Basis withoutLogs;
  private final LinearBaseline baseline;
  private final SplineChoices choices;
  private final Workers workers;
  private final Consumer<String> progress;
  private final List<TransformedResponse> transforms;

  /** For each fold, the rows on which the transform is chosen. */
  private final List<RowSubset> samples;

  private final ValidatedFit sampled;

  /** Fits the first curves, which need no line to compare them with. */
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
    transforms =
        TransformedResponse.candidates(
            choices.transform(), validation.response, validation.trusted);
    samples =
        validation.training.stream()
            .map(rows -> transforms.size() > 1 ? rows.thinned(SplineTuning.SCREENING_ROWS) : rows)
            .toList();
    sampled = screen();
  }

  /**
   * The simplest model that no richer one beats by its margin.
   *
   * @param ofAllRows a robust line that has seen the held-out rows too, if one is at hand
   */
  ValidatedFit select(@Nullable Line ofAllRows) {
    double columnsPerRow = Math.min(1, withoutLogs.varyingColumns() / validation.trusted.count());
    double margin = SplineTuning.CURVE_MARGIN + SplineTuning.WIDE_TABLE_MARGIN * columnsPerRow;
    // Curves that beat a line which has seen the answers save the folds their own.
    Optional<ValidatedFit> seen = Optional.ofNullable(ofAllRows).flatMap(this::scored);
    Predicate<ValidatedFit> isAhead =
        fit -> seen.filter(line -> validation.beats(fit, line, margin)).isPresent();
    Supplier<ValidatedFit> ofFolds = isAhead.test(sampled) ? this::line : workers.start(this::line);
    ValidatedFit curves = curves();
    if (isAhead.test(curves)) {
      return curves;
    }
    ValidatedFit line = ofFolds.get();
    return validation.beats(curves, line, margin) ? curves : line;
  }

  /** Empty where the folds would fit another kind of line. */
  private Optional<ValidatedFit> scored(Line line) {
    TransformedResponse first = transforms.get(0);
    if (first.transform.kind() != Transform.NONE || choices.leastSquares()) {
      return Optional.empty();
    }
    Surface surface = baseline.surface(line).scaled(1 / first.unit, -first.centre / first.unit);
    return Optional.of(
        validation.score(
            first, ValidatedFit.LINE, 0, Collections.nCopies(validation.training.size(), surface)));
  }

  /** The screened curves on all rows, or interactions if they are better. */
  private ValidatedFit curves() {
    if (choices.maxOrder() == 1 || withoutLogs.varyingColumns() <= 1) {
      return onAllRows();
    }
    Supplier<ValidatedFit> additive = workers.start(this::onAllRows);
    ValidatedFit interactions =
        limited(path(sampled, choices.noise(), choices.maxOrder(), "trying interactions"));
    return validation.beats(interactions, additive.get(), SplineTuning.INTERACTION_MARGIN)
        ? interactions
        : additive.get();
  }

  /**
   * The best additive curves. A sample suffices to choose the transform, and whether to take
   * logarithms.
   */
  private ValidatedFit screen() {
    ValidatedFit plain =
        workers.map(transforms.size(), k -> curves(withoutLogs, transforms.get(k))).stream()
            .reduce((best, next) -> validation.beats(next, best, 0) ? next : best)
            .orElseThrow();
    // With the last transform, which is the logarithm if there is a choice, these are power laws.
    List<TransformedResponse> withLogs =
        IntStream.range(0, validation.basis.columns()).anyMatch(validation.basis::isLog)
            ? Stream.of(plain.scaled(), transforms.get(transforms.size() - 1)).distinct().toList()
            : List.of();
    ValidatedFit best = plain;
    for (ValidatedFit logs :
        workers.map(withLogs.size(), k -> curves(validation.basis, withLogs.get(k)))) {
      // The margin favours the shorter model, and a power law can be far shorter than its hinges.
      double margin =
          2 * logs.terms() <= best.terms() ? -SplineTuning.LOG_MARGIN : SplineTuning.LOG_MARGIN;
      best = validation.beats(logs, best, margin) ? logs : best;
    }
    return best;
  }

  private ValidatedFit curves(Basis basis, TransformedResponse scaled) {
    return limited(
        path(
            new ColumnGeneration.Task(basis, scaled, choices.noise(), 1),
            samples,
            "trying curves, transform " + Display.word(scaled.transform.kind())));
  }

  /** Goes on with the path that a sample has begun. */
  private ValidatedFit onAllRows() {
    if (samples.get(0).count() == validation.training.get(0).count()) {
      return sampled;
    }
    List<ColumnGeneration> paths =
        workers.map(
            validation.training.size(),
            k -> resumed(sampled, validation.training.get(k), sampled.surfaces().get(k)));
    return limited(bestPoint(paths, sampled.lambda(), "fitting curves"));
  }

  /** A fit goes on with logarithms only if it has some. */
  private Basis basisOf(ValidatedFit fit) {
    return fit.surfaces().stream().flatMapToInt(Surface::columns).anyMatch(validation.basis::isLog)
        ? validation.basis
        : withoutLogs;
  }

  private ValidatedFit line() {
    progress.accept("trying lines");
    TransformedResponse scaled = transforms.get(0);
    List<RowSubset> training = validation.training;
    List<Surface> surfaces =
        workers.map(training.size(), k -> baseline.of(scaled, training.get(k)));
    return limited(validation.score(scaled, ValidatedFit.LINE, 0, surfaces));
  }

  /**
   * The best point of another path, under a fit's transform. The label goes into the progress
   * messages.
   */
  ValidatedFit path(ValidatedFit like, NoiseModel noise, int order, String label) {
    return path(
        new ColumnGeneration.Task(basisOf(like), like.scaled(), noise, order),
        validation.training,
        label);
  }

  private ValidatedFit path(ColumnGeneration.Task task, List<RowSubset> subsets, String label) {
    List<ColumnGeneration> paths =
        workers.map(subsets.size(), k -> new ColumnGeneration(task, subsets.get(k), workers));
    return bestPoint(paths, paths.get(0).largestLambda(), label);
  }

  private ValidatedFit bestPoint(List<ColumnGeneration> paths, double start, String label) {
    return validation.bestOnPath(
        paths,
        start,
        choices.pathTerms(),
        workers,
        terms -> progress.accept(label + ", " + terms + " terms"));
  }

  private ColumnGeneration resumed(ValidatedFit fit, RowSubset sample, Surface start) {
    ColumnGeneration.Task task =
        new ColumnGeneration.Task(
            basisOf(fit), fit.scaled(), choices.noise(), Math.max(1, fit.order()));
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
        resumed(selected, trusted, selected.surfaces().get(0)).step(lambda, selected.surfaces());
    // In a long table, tables fit further detail at less cost.
    if (selected.surfaces().size() > 1 || !choices.pools()) {
      path.step(lambda, List.of());
    }
    path.prune(lambda, Integer.MAX_VALUE, SplineTuning.MIN_TERM_GAIN);
    return limited(selected, trusted, path.surface());
  }
}
