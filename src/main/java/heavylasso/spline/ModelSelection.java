package heavylasso.spline;

import heavylasso.loss.Family;
import heavylasso.math.Workers;
import heavylasso.mixed.CellGrid;
import heavylasso.mixed.ExceptionalCells;
import heavylasso.mixed.RandomEffect;
import heavylasso.mixed.Sample;
import heavylasso.text.Display;
import heavylasso.tuning.PoolingTuning;
import heavylasso.tuning.SplineTuning;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Grows ever richer models in every fold, and lets the held-out rows choose: the transform, curves,
 * logarithms, interactions, and tables. A richer model must beat the simpler one by a margin, in
 * standard errors of the paired difference, as in the one-standard-error rule.
 */
final class ModelSelection {
  final CrossValidation validation;
  final Choice choice;
  private final Copies copies;
  private final SplineChoices choices;
  private final Workers workers;
  private final Consumer<String> progress;
  private final List<ModelPath.Fold> folds;
  private @Nullable Axes axes;

  /** Chooses a whole model, for rows that may repeat some cases. */
  ModelSelection(
      CrossValidation validation,
      @Nullable Cases cases,
      Copies copies,
      SplineChoices choices,
      Workers workers,
      Consumer<String> progress) {
    this(validation, copies, choices, workers, progress, own -> own.whole(cases));
  }

  private ModelSelection(
      CrossValidation validation,
      Copies copies,
      SplineChoices choices,
      Workers workers,
      Consumer<String> progress,
      Function<ModelSelection, Choice> chooser) {
    this.validation = validation;
    this.copies = copies;
    this.choices = choices;
    this.workers = workers;
    this.progress = progress;
    folds = workers.map(validation.training.size(), k -> copies.fold(validation.training.get(k)));
    choice = chooser.apply(this);
  }

  /**
   * If the model may have learned who is who, the products are chosen again on whole cases, and the
   * cases get a table. That model stands unless it is clearly worse on further rows of known cases.
   */
  private Choice whole(@Nullable Cases cases) {
    if (!choices.pools()) {
      return products();
    }
    Choice plain = withTables(products(), List.of());
    if (cases == null || !cases.areToldApartBy(validation.basis, plain.best().surfaces().get(0))) {
      return plain;
    }
    ValidatedFit best =
        new ModelSelection(
                validation.under(cases.splits()),
                copies,
                choices,
                workers,
                progress,
                ModelSelection::products)
            .choice.best();
    // Only its settings carry over, since its terms have seen the rows that these folds hold out.
    List<ModelPath> paths = workers.map(folds.size(), k -> grown(best, folds.get(k)));
    Choice refitted = Choice.of(score(best.task(), best.lambda(), paths));
    Choice pooled = withTables(refitted, List.of(cases.grid()));
    ValidatedFit own = pooled.best();
    // Beside the cases' table, weaker effects stand out. That buys 6% on TeachingRatings.
    Choice grown =
        path(
            resumed(own).stream().map(path -> path.solve(own.lambda())).toList(),
            own.task(),
            own.lambda(),
            choices.pathTerms(),
            "fitting curves");
    return or(or(pooled, grown, SplineTuning.CASE_MARGIN), plain, SplineTuning.CASE_MARGIN);
  }

  /** Null unless tables are allowed. */
  @Nullable Axes axes() {
    return axes;
  }

  private Choice or(Choice simpler, Choice richer, double margin) {
    return simpler.or(richer, validation.juries, validation.beatsBy(margin));
  }

  private Choice products() {
    List<TransformedResponse> transforms = choices.responses(validation);
    Supplier<Choice> line =
        workers.start(
            () ->
                path(
                    new ModelPath.Task(transforms.get(0), ModelPath.Task.LINE, false),
                    folds,
                    "trying lines"));
    boolean isLong =
        transforms.size() > 1
            && validation.training.get(0).rows().length > SplineTuning.SCREENING_ROWS;
    Choice screened =
        screen(
            transforms,
            isLong
                ? validation.training.stream()
                    .map(rows -> copies.fold(rows.thinned(SplineTuning.SCREENING_ROWS)))
                    .toList()
                : folds);
    ValidatedFit start = screened.best();
    Supplier<Choice> additive =
        workers.start(
            () ->
                isLong
                    ? path(
                        resumed(start),
                        start.task(),
                        start.lambda(),
                        choices.pathTerms(),
                        "fitting curves")
                    : screened);
    int columns = validation.basis.varyingColumns();
    Choice curves;
    if (choices.maxOrder() > 1 && columns > 1) {
      Choice interactions =
          path(start.task().withOrder(choices.maxOrder()), folds, "trying interactions");
      curves = or(additive.get(), interactions, SplineTuning.INTERACTION_MARGIN);
    } else {
      curves = additive.get();
    }
    double wide =
        SplineTuning.WIDE_TABLE_MARGIN * Math.min(1, columns / validation.trusted.count());
    ModelPath.Task straight = line.get().best().task();
    Choice constant =
        Choice.of(
            validation.score(
                straight,
                line.get().best().lambda(),
                folds.stream().map(fold -> flat(straight, fold)).toList(),
                1));
    // Labels and counts say so little that a margin would keep a line for one bent table in eight.
    double margin = choices.outcome() == null ? SplineTuning.CURVE_MARGIN : 0;
    Choice chosen = or(or(constant, line.get(), wide), curves, margin + wide);
    ValidatedFit best = chosen.best();
    // Tables can take over from long curves and from many labels, but not from hundreds of slopes.
    return best.isLine()
            && best.surfaces()
                    .get(0)
                    .columns()
                    .filter(j -> validation.basis.features().get(j).isAmount())
                    .count()
                > choices.pathTerms()
        ? path(resumed(best), best.task(), best.lambda(), Integer.MAX_VALUE, "fitting lines")
        : chosen;
  }

  /**
   * The best additive curves. A sample suffices to choose the transform, and whether to take
   * logarithms.
   */
  private Choice screen(List<TransformedResponse> transforms, List<ModelPath.Fold> samples) {
    BiFunction<TransformedResponse, Boolean, Choice> curves =
        (scaled, logs) ->
            path(
                new ModelPath.Task(scaled, 1, logs),
                samples,
                "trying curves, transform " + Display.word(scaled.transform.kind()));

    Choice best =
        workers.map(transforms.size(), k -> curves.apply(transforms.get(k), false)).stream()
            .reduce((held, next) -> or(held, next, 0))
            .orElseThrow();
    // With the logarithm of the class too, these are power laws. They buy 0.1% on the real sets,
    // but without them a law goes on along a straight line.
    List<TransformedResponse> withLogs =
        IntStream.range(0, validation.basis.columns()).anyMatch(validation.basis::isLog)
            ? Stream.of(best.best().scaled(), transforms.get(transforms.size() - 1))
                .distinct()
                .toList()
            : List.of();
    for (Choice logs : workers.map(withLogs.size(), k -> curves.apply(withLogs.get(k), true))) {
      // The margin favours the shorter model, and a power law can be far shorter than its hinges.
      best =
          best.or(
              logs,
              validation.juries,
              validation.beatsBy(
                  2 * logs.best().size() <= best.best().size()
                      ? -SplineTuning.CURVE_MARGIN
                      : SplineTuning.LOG_MARGIN,
                  transforms.size() > 1));
    }
    return best;
  }

  private Family family(ModelPath.Task task) {
    return task.order() == ModelPath.Task.LINE ? choices.familyOfLine() : choices.family();
  }

  private List<ModelPath> resumed(ValidatedFit fit) {
    return workers.map(folds.size(), k -> resumed(fit, folds.get(k), fit.surfaces().get(k)));
  }

  private ModelPath resumed(ValidatedFit fit, ModelPath.Fold rows, Surface start) {
    return new ModelPath(
        fit.task(),
        rows,
        start.tables().isEmpty() ? family(fit.task()) : choices.family(),
        start,
        fit.sigma(),
        workers);
  }

  /** A path from the constant down to the lambda of a fit. */
  private ModelPath grown(ValidatedFit fit, ModelPath.Fold rows) {
    ModelPath path =
        new ModelPath(fit.task(), rows, family(fit.task()), flat(fit.task(), rows), 1, workers);
    for (double lambda = path.largestLambda(); lambda > fit.lambda() && fit.size() > 0; ) {
      lambda = Math.max(fit.lambda(), lambda * SplineTuning.LAMBDA_RATIO);
      path.step(lambda);
    }
    return path;
  }

  /** The best point of a path from the constant on. The label goes into the progress messages. */
  private Choice path(ModelPath.Task task, List<ModelPath.Fold> rows, String label) {
    List<ModelPath> paths =
        workers.map(
            rows.size(),
            k ->
                new ModelPath(
                    task, rows.get(k), family(task), flat(task, rows.get(k)), 1, workers));
    return path(paths, task, paths.get(0).largestLambda(), choices.pathTerms(), label);
  }

  private static Surface flat(ModelPath.Task task, ModelPath.Fold fold) {
    return Surface.flat(
        task.scaled().start(fold.rows(), fold.basis().weights(), fold.basis().table().offsets));
  }

  private ValidatedFit score(ModelPath.Task task, double lambda, List<ModelPath> paths) {
    return validation.score(
        task, lambda, workers.map(paths.size(), k -> paths.get(k).surface()), paths.get(0).sigma());
  }

  /**
   * Steps the paths of all folds together from some lambda down, with early stopping, or until the
   * first has too many terms.
   */
  private Choice path(
      List<ModelPath> paths, ModelPath.Task task, double start, int maxTerms, String label) {
    Choice best = Choice.of(score(task, start, paths));
    for (int step = 1, stalled = 0;
        step <= SplineTuning.MAX_LAMBDAS && stalled < SplineTuning.PATIENCE && start > 0;
        step++) {
      double lambda = start * Math.pow(SplineTuning.LAMBDA_RATIO, step);
      double sigma;
      // The loss redescends, so a fit under a much larger sigma would not hold under its own.
      do {
        sigma = paths.get(0).sigma();
        workers.map(paths.size(), k -> paths.get(k).step(lambda));
      } while (sigma > SplineTuning.SETTLED_SIGMA * paths.get(0).sigma());

      // Lambda is in units of sigma, which the step has changed.
      ValidatedFit fit = score(task, lambda * sigma / paths.get(0).sigma(), paths);
      best =
          best.or(
              Choice.of(fit),
              validation.juries,
              CrossValidation.gainsOver(SplineTuning.MIN_RELATIVE_GAIN));
      int terms = fit.surfaces().get(0).size();
      stalled = best.best().equals(fit) || terms == 0 ? 0 : stalled + 1;
      progress.accept(label + ", " + terms + " terms");
      if (terms > maxTerms) {
        break;
      }
    }
    ValidatedFit fit = best.best();
    return fit.surfaces().stream().allMatch(surface -> surface.size() <= choices.maxTerms())
        ? best
        : Choice.of(
            score(
                task,
                fit.lambda(),
                resumed(fit).stream().map(path -> limited(path, fit.lambda())).toList()));
  }

  /** Prunes to -max-terms, and lets new candidates replace kept terms. */
  private ModelPath limited(ModelPath path, double lambda) {
    if (path.surface().size() > choices.maxTerms()) {
      path.prune(lambda, choices.maxTerms(), 0);
      for (int round = 0; round < SplineTuning.EXCHANGE_ROUNDS; round++) {
        path.step(lambda).prune(lambda, choices.maxTerms(), 0);
      }
    }
    return path;
  }

  /**
   * Goes on from the best products and some given tables, in rounds that each propose a few more.
   */
  private Choice withTables(Choice products, List<CellGrid> given) {
    ValidatedFit plain = products.best();
    double lambda = plain.lambda() * SplineTuning.POOLED_LAMBDA_FACTOR;
    double[] first = validation.basis.values(plain.surfaces().get(0));
    Sample residuals =
        copies.sample(
            i ->
                plain.scaled().target[i]
                    - (validation.isHeldOut(i) ? plain.fitted()[i] : first[i]));
    Axes offered = new Axes(validation.basis, residuals, plain.surfaces().get(0), choices);
    axes = offered;
    // A mean family discounts no row, and so needs no exception to be made.
    List<RandomEffect> exceptions =
        choices.outcome() != null
            ? List.of()
            : ExceptionalCells.of(
                residuals,
                offered.named,
                axis -> validation.basis.features().get(axis.column()).cycle() != null,
                (one, other) -> offered.allows(new CellGrid(List.of(one, other))));
    List<ModelPath> paths =
        workers.map(
            folds.size(),
            k -> {
              ModelPath path =
                  new ModelPath(
                      plain.task(),
                      folds.get(k),
                      choices.family(),
                      plain.surfaces().get(k).plus(exceptions),
                      plain.sigma(),
                      workers);
              return exceptions.isEmpty() ? path : path.solve(plain.lambda());
            });
    Choice start =
        exceptions.isEmpty() ? products : Choice.of(score(plain.task(), plain.lambda(), paths));
    Choice best = start;
    if (!given.isEmpty()) {
      workers.map(paths.size(), k -> paths.get(k).extend(given, lambda));
      best =
          best.or(
              Choice.of(score(plain.task(), lambda, paths)),
              validation.juries,
              CrossValidation.gainsOver(0));
    }
    // The first round has the best grids, so if they do not help, no later ones will.
    for (int round = 1, stalled = SplineTuning.PATIENCE - 1;
        round <= PoolingTuning.MAX_ROUNDS && stalled < SplineTuning.PATIENCE;
        round++) {
      progress.accept("pooling effects, round " + round);
      // Most small tables have nothing to pool, which the first fold shows at a fifth of the cost.
      boolean extended = paths.get(0).extend(offered, lambda);
      if (!paths.get(0).isPooled()) {
        break;
      }
      extended |=
          workers
              .map(paths.size() - 1, k -> paths.get(k + 1).extend(offered, lambda))
              .contains(true);
      ValidatedFit fit = score(plain.task(), lambda, paths);
      best =
          best.or(
              Choice.of(fit),
              validation.juries,
              CrossValidation.gainsOver(round * PoolingTuning.MIN_ROUND_GAIN));
      stalled = best.best().equals(fit) ? 0 : extended ? stalled + 1 : SplineTuning.PATIENCE;
    }
    return or(start, best, PoolingTuning.MARGIN);
  }

  /** Fits the terms of a final surface to slightly other rows. */
  Surface refit(Surface surface, RowSubset rows) {
    ValidatedFit best = choice.best();
    return surface.columns().findAny().isEmpty()
        ? flat(best.task(), copies.fold(rows))
        : resumed(best, copies.fold(rows), surface)
            .prune(SplineTuning.FINAL_LAMBDA_FACTOR * best.lambda(), Integer.MAX_VALUE, 0)
            .surface();
  }

  /**
   * Fits the chosen model to some rows, from the first fold's tables and the products of all folds.
   */
  Surface finish(RowSubset rows) {
    progress.accept("fitting all rows");
    ValidatedFit best = choice.best();
    ModelPath.Fold all = copies.fold(rows);
    if (best.surfaces().stream().allMatch(surface -> surface.columns().findAny().isEmpty())) {
      // A step of the solver would move the intercept from the median, which is what the folds were
      // judged by.
      return flat(best.task(), all);
    }
    double lambda = SplineTuning.FINAL_LAMBDA_FACTOR * best.lambda();
    ModelPath path =
        resumed(best, all, best.surfaces().get(0)).offerProductsOf(best.surfaces()).solve(lambda);

    return limited(path.prune(lambda, Integer.MAX_VALUE, SplineTuning.MIN_TERM_GAIN), lambda)
        .surface();
  }
}
