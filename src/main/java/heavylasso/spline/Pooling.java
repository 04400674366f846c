package heavylasso.spline;

import heavylasso.data.Dataset;
import heavylasso.data.Design;
import heavylasso.data.Fingerprints;
import heavylasso.data.Folds;
import heavylasso.math.Workers;
import heavylasso.mixed.Axis;
import heavylasso.mixed.CellGrid;
import heavylasso.mixed.ExceptionalCells;
import heavylasso.mixed.GridSearch;
import heavylasso.mixed.MixedModel;
import heavylasso.mixed.RandomEffect;
import heavylasso.mixed.Sample;
import heavylasso.tuning.PoolingTuning;
import heavylasso.tuning.SplineTuning;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Adds tables of pooled effects to a surface, fitted to its residuals. Each fold selects its own,
 * and held-out rows decide when to stop and whether to keep any.
 */
final class Pooling {
  private final Dataset data;
  private final Basis basis;
  private final SplineChoices choices;
  private final Workers workers;
  private final Consumer<String> progress;
  private final TransformedResponse scaled;

  /** All rows, in an order that does not depend on the table's. */
  private final int[] order;

  /** For each row, the first of its copies. */
  private final int[] originals;

  private final Axes axes;

  /** The first fold's model, if the tables were worth keeping. */
  private @Nullable MixedModel selected;

  /** Its grids in the best round. */
  private List<CellGrid> bestGrids = List.of();

  /** Prepares to add tables to a cross-validated fit of hinges. */
  Pooling(
      Dataset data,
      Basis basis,
      ValidatedFit fit,
      SplineChoices choices,
      Workers workers,
      Consumer<String> progress) {
    this.data = data;
    this.basis = basis;
    this.choices = choices;
    this.workers = workers;
    this.progress = progress;
    scaled = fit.scaled();
    Design design = new Design(data.subset(i -> true), true, workers);
    order = Folds.canonicalOrder(design, data.response());
    originals = Fingerprints.originals(design, data.response());
    axes =
        new Axes(
            basis, sample(fit.fitted(), i -> true), fit.surfaces().get(0), choices.hasOwnKnots());
  }

  /** The residuals of some rows. Copies are merged, or their agreement would pass for a pattern. */
  private Sample sample(double[] fitted, IntPredicate wanted) {
    double[] weights = new double[fitted.length];
    IntStream.range(0, weights.length)
        .filter(wanted)
        .forEach(i -> weights[originals[i]] += data.weights()[i]);
    int[] rows = Arrays.stream(order).filter(i -> weights[i] > 0).toArray();
    return new Sample(
        basis.table(),
        rows,
        Arrays.stream(rows).mapToDouble(i -> scaled.target[i] - fitted[i]).toArray(),
        Arrays.stream(rows).mapToDouble(i -> weights[i]).toArray());
  }

  private List<RandomEffect> exceptions(double[] fitted, IntPredicate rows) {
    return ExceptionalCells.of(
        sample(fitted, rows),
        axes.named,
        (one, other) -> allows(new CellGrid(List.of(one, other))));
  }

  List<Axis> axes() {
    return axes.all;
  }

  boolean allows(CellGrid grid) {
    List<Axis> own = grid.axes();
    int attributes = 0;
    for (int k = 0; k < own.size(); k++) {
      int column = own.get(k).column();
      for (int before = 0; before < k; before++) {
        if (!basis.mayMeet(own.get(before).column(), column)) {
          return false;
        }
      }
      // The columns of one attribute are neighbours.
      attributes +=
          k > 0 && basis.attribute(own.get(k - 1).column()) == basis.attribute(column) ? 0 : 1;
    }
    return attributes <= choices.maxOrder();
  }

  private Surface withExceptions(Surface surface, IntPredicate rows) {
    return surface.plus(exceptions(basis.values(surface), rows));
  }

  /** A mixed model of a surface's residuals, with the search for its grids. */
  private record Path(MixedModel model, GridSearch search) {
    boolean extend() {
      return model.extend(search);
    }
  }

  private MixedModel model(Sample sample) {
    return new MixedModel(
        sample,
        Double.isInfinite(choices.noise().nu())
            ? Double.POSITIVE_INFINITY
            : PoolingTuning.HUBER_THRESHOLD,
        workers);
  }

  private Path path(Surface surface, RowSubset rows) {
    Sample sample = sample(basis.values(surface), rows::contains);
    return new Path(model(sample), new GridSearch(axes.all, this::allows, sample, workers));
  }

  /**
   * The fit with each fold's exceptional cells, and with its pooled effects if these lower the
   * held-out error by a standard error.
   */
  ValidatedFit select(CrossValidation validation, ValidatedFit plain) {
    int folds = plain.surfaces().size();
    Function<List<Surface>, ValidatedFit> score =
        surfaces -> validation.score(scaled, plain.order(), plain.lambda(), surfaces);
    ValidatedFit start =
        score.apply(
            workers.map(
                folds,
                k -> withExceptions(plain.surfaces().get(k), i -> validation.mayTrain(k, i))));
    List<Path> paths =
        workers.map(folds, k -> path(start.surfaces().get(k), validation.training.get(k)));
    ValidatedFit best = start;
    // The first round has the best grids, so if they do not help, no later ones will.
    for (int round = 1, stalled = SplineTuning.PATIENCE - 1;
        round <= PoolingTuning.MAX_ROUNDS && stalled < SplineTuning.PATIENCE;
        round++) {
      progress.accept("pooling effects, round " + round);
      // Most small tables have nothing to pool, which the first fold shows at a fifth of the cost.
      boolean extended = paths.get(0).extend();
      if (paths.get(0).model.isEmpty()) {
        break;
      }
      extended |= workers.map(folds - 1, k -> paths.get(k + 1).extend()).contains(true);
      ValidatedFit fit =
          score.apply(
              IntStream.range(0, folds)
                  .mapToObj(k -> start.surfaces().get(k).plus(paths.get(k).model.effects()))
                  .toList());
      boolean better = validation.gain(fit, best) > round * PoolingTuning.MIN_ROUND_GAIN;
      best = better ? fit : best;
      bestGrids = better ? paths.get(0).model.grids() : bestGrids;
      stalled = better ? 0 : extended ? stalled + 1 : SplineTuning.PATIENCE;
    }
    selected = validation.beats(best, start, PoolingTuning.MARGIN) ? paths.get(0).model : null;
    return selected == null ? start : best;
  }

  /**
   * Of the rows set aside, those that lie in an exceptional cell or that the pooled effects
   * predict.
   */
  BitSet explained(BitSet aside, ValidatedFit plain, ValidatedFit pooled) {
    BitSet explained = new BitSet();
    if (!aside.isEmpty()) {
      Surface exceptions = Surface.flat(0).plus(exceptions(plain.fitted(), i -> true));
      aside.stream()
          .filter(
              i -> {
                double error = scaled.target[i] - plain.fitted()[i];
                double left =
                    Math.min(
                        Math.abs(error - exceptions.at(basis.row(i))),
                        Math.abs(scaled.target[i] - pooled.fitted()[i]));
                return left < PoolingTuning.EXPLAINED_SHARE * Math.abs(error);
              })
          .forEach(explained::set);
    }
    return explained;
  }

  /** The final surface with its tables, which start from the first fold's. */
  Surface finish(Surface plain, RowSubset trusted) {
    Surface surface = withExceptions(plain, trusted::contains);
    MixedModel start = selected;
    if (start == null) {
      return surface;
    }
    progress.accept("pooling effects of all rows");
    MixedModel model = model(sample(basis.values(surface), trusted::contains));
    model.startFrom(start, bestGrids);
    return surface.plus(model.effects());
  }
}
