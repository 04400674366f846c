package heavylasso.lasso;

import heavylasso.LossKind;
import heavylasso.PenaltyKind;
import heavylasso.Setting;
import heavylasso.confidence.Debiasing;
import heavylasso.confidence.Estimate;
import heavylasso.data.Dataset;
import heavylasso.data.RowSource;
import heavylasso.data.RowWeights;
import heavylasso.lasso.PathFitter.FittedPath;
import heavylasso.math.Kernels;
import heavylasso.math.Limits;
import heavylasso.math.Order;
import heavylasso.math.Workers;
import heavylasso.tuning.LassoTuning;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Prepares the debiased lasso: selects a base of columns, and fits it without shrinkage. */
final class Confidence {

  private final RowSource rows;
  private final Choices baseSettings;
  private final Workers workers;

  /** The rows are those that the model has trusted. */
  Confidence(RowSource rows, Choices settings, Workers workers) {
    this.rows = rows;
    this.workers = workers;
    // All these losses estimate the same slopes under symmetric noise, so the Student loss is used
    // unless the user has tuned another.
    boolean ownLoss = settings.isChanged(Setting.THRESHOLD) || settings.isChanged(Setting.TAU);
    Choices loss = copy(Setting.NO_INTERCEPT, settings, Choices.DEFAULTS);
    for (Setting<?> kept :
        ownLoss || settings.get(Setting.LOSS) == LossKind.STUDENT
            ? List.of(Setting.LOSS, Setting.NU, Setting.THRESHOLD, Setting.TAU, Setting.SCALE)
            : List.<Setting<?>>of()) {
      loss = copy(kept, settings, loss);
    }
    baseSettings = loss;
  }

  private static <T> Choices copy(Setting<T> setting, Choices from, Choices to) {
    return to.with(setting, from.get(setting));
  }

  /** The debiased estimate of each column; {@code counts} says that weights are frequencies. */
  List<Estimate> estimates(boolean counts, Consumer<String> progress) {
    int columns = rows.peek().columns().length;
    boolean intercept = !baseSettings.get(Setting.NO_INTERCEPT);
    BitSet references = intercept ? references(rows.peek()) : new BitSet();
    int[] usable = Order.where(columns, j -> !references.get(j));
    double count = Math.min(rows.peek().rows(), Kernels.sum(rows.peek().weights()));
    boolean canSelect = count >= LassoTuning.ROWS_PER_LOG_COLUMN * Math.log(usable.length);
    boolean allInBase =
        (canSelect ? LassoTuning.FULL_BASE_ROWS_PER_COLUMN : LassoTuning.LEAST_ROWS_PER_COLUMN)
                * usable.length
            <= count;
    if (!canSelect && !allInBase) {
      return IntStream.range(0, columns)
          .mapToObj(
              j ->
                  Estimate.without(
                      references.get(j) ? Estimate.Status.REFERENCE : Estimate.Status.CROWDED))
          .toList();
    }
    progress.accept("confidence intervals");
    int[] base = allInBase ? usable : selected(references);
    FittedPath unshrunk =
        fit(j -> Arrays.binarySearch(base, j) >= 0, baseSettings.with(Setting.LAMBDA, 0.0));
    Dataset data = rows.read(new BitSet());
    Debiasing.Pilot pilot =
        new Debiasing.Pilot(
            IntStream.concat(
                    intercept ? IntStream.of(columns) : IntStream.empty(), Arrays.stream(base))
                .toArray(),
            unshrunk.line(),
            unshrunk.line().residuals(data),
            unshrunk.loss().scale() * unshrunk.unit(),
            unshrunk.rowWeight());
    List<Estimate> found =
        Debiasing.of(
            Formulation.design(data, baseSettings, Workers.NONE),
            pilot,
            usable,
            counts,
            workers,
            k -> progress.accept("confidence interval " + (k + 1) + " of " + usable.length));
    return IntStream.range(0, columns)
        .mapToObj(
            j ->
                references.get(j)
                    ? Estimate.without(Estimate.Status.REFERENCE)
                    : found.get(Arrays.binarySearch(usable, j)))
        .toList();
  }

  /** MCP finds strong terms without shrinking them. */
  private int[] selected(BitSet references) {
    return fit(j -> !references.get(j), baseSettings.with(Setting.PENALTY, PenaltyKind.MCP))
        .line()
        .columns();
  }

  private FittedPath fit(IntPredicate wanted, Choices how) {
    Dataset data = rows.read(new BitSet()).keeping(wanted);
    return new PathFitter(
            new Formulation(Formulation.design(data, how, workers), how), how, workers, step -> {})
        .fit();
  }

  /** The commonest label of each attribute whose indicators add up to the intercept. */
  private static BitSet references(Dataset data) {
    int[] groups = data.groups();
    double[] shares = new RowWeights(data.weights()).shares();
    BitSet references = new BitSet();
    for (int first = 0, end = 0; first < groups.length; first = end) {
      while (end < groups.length && groups[end] == groups[first]) {
        end++;
      }
      int commonest = first;
      double most = 0;
      for (int j = first; j < end && end - first > 2; j++) {
        // The indicator of a label that most rows have is stored less 1.
        double mean = data.columns()[j].dot(shares);
        double share = mean < 0 ? 1 + mean : mean;
        commonest = share > most + Limits.TIE ? j : commonest;
        most = Math.max(most, share);
      }
      references.set(commonest, end - first > 1);
    }
    return references;
  }
}
