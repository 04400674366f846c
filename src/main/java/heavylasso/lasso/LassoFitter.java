package heavylasso.lasso;

import heavylasso.LassoSettings;
import heavylasso.Setting;
import heavylasso.WeightKind;
import heavylasso.data.Dataset;
import heavylasso.data.Design;
import heavylasso.data.RowSource;
import heavylasso.lasso.PathFitter.FittedPath;
import heavylasso.math.Kernels;
import heavylasso.math.Limits;
import heavylasso.math.Order;
import heavylasso.math.Workers;
import heavylasso.pass.Block;
import heavylasso.pass.Blocks;
import heavylasso.pass.Fills;
import heavylasso.pass.HeldBlocks;
import heavylasso.pass.Moments;
import heavylasso.robust.CellEdits;
import heavylasso.robust.Repairs;
import heavylasso.robust.WrongCells;
import heavylasso.tuning.SplineTuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** From a user's rows to a {@link FittedLasso}: the steps around the path. */
public final class LassoFitter {
  /** The fit that judges doubted cells and rows, whatever the model itself is to be. */
  private static final Choices PILOT = Choices.DEFAULTS;

  private final Choices settings;
  private final Workers workers;
  private final Consumer<String> progress;
  private final List<String> notes = new ArrayList<>();

  /** Whether the weights are counts of rows. */
  private boolean counted;

  private LassoFitter(Choices settings, Workers workers, Consumer<String> progress) {
    this.settings = settings;
    this.workers = workers;
    this.progress = progress;
  }

  /** Fits, and tests by real folds where the approximate leave-one-out residuals would mislead. */
  public static FittedLasso fit(RowSource rows, LassoSettings settings, Consumer<String> progress) {
    boolean independent = rows.peek().splits().isRandom();
    FittedLasso fit = fitOnce(rows, settings, progress);
    if (independent && !fit.errors().needsFolds(fit.line().terms(), fit.columns())) {
      return fit;
    }
    LassoSettings inFolds = inFolds(new Choices(settings), fit.chosen().lambda());
    return HeldOutErrors.byFolds(
            rows, fit, settings, progress, part -> fitOnce(part, inFolds, step -> {})::residuals)
        .map(fit::with)
        .orElse(fit);
  }

  /**
   * The wrong rows are known by now. A cross-validated lambda is kept, since folds within folds
   * would cost much and change little.
   */
  private static LassoSettings inFolds(Choices settings, double lambda) {
    LassoSettings plain =
        settings
            .settings()
            .with(Setting.FIT_ALL_ROWS, true)
            .with(Setting.CONFIDENCE, false)
            .with(Setting.FULL_PATH, false);
    return settings.isCrossValidated() && !settings.isChanged(Setting.ALPHA)
        ? plain.with(Setting.LAMBDAS, List.of()).with(Setting.LAMBDA, lambda)
        : plain;
  }

  /** Checks the settings, and fits on as many threads as they allow. */
  public static FittedLasso fitOnce(
      RowSource rows, LassoSettings settings, Consumer<String> progress) {
    Choices choices = new Choices(settings);
    Conflicts.check(choices);
    try (Workers workers = new Workers(settings.get(Setting.NUM_SLOTS))) {
      FittedLasso whole = new LassoFitter(choices, workers, progress).fit(rows);
      if (!SubsetSelection.isNeeded(whole.chosen().line(), settings)) {
        return whole;
      }
      BitSet kept =
          SubsetSelection.of(
              rows.read(rows.rowsOf(whole.rowsSetAside())),
              whole.chosen().line(),
              whole.chosen().scale(),
              settings);
      return new LassoFitter(
              choices.with(Setting.CONFIDENCE, false),
              workers,
              step -> progress.accept("shortlist, " + step))
          .fit(rows.changed(data -> data.keeping(kept::get)))
          .asSubsetOf(whole);
    }
  }

  /**
   * The rows that a fit would set aside, as the source numbers them. The weights must be counts.
   */
  public static BitSet wrongRows(RowSource rows, LassoSettings settings, Workers workers) {
    Choices choices = new Choices(settings);
    return new LassoFitter(choices, workers, step -> {})
        .fitByPasses(rows, SplineTuning.TALL_LINE_ROWS)
        .map(fit -> rows.rowsOf(fit.rowsSetAside()))
        .orElseGet(() -> new Guard(rows, choices, workers, step -> {}).fit().leftOut());
  }

  private FittedLasso fit(RowSource given) {
    return fitByPasses(given, TallFitter.MIN_ROWS).orElseGet(() -> fitInMemory(given));
  }

  /** Empty where passes do not serve, or do not pay. */
  private Optional<FittedLasso> fitByPasses(RowSource given, int minRows) {
    if (!settings.isChanged(Setting.LAMBDA)
        && !given.vouchesForAny()
        && TallFitter.obstacle(settings).isEmpty()
        && TallFitter.paysOn(given.peek(), minRows)) {
      Dataset data = given.peek();
      Block rows = Block.of(data);
      Blocks held = new HeldBlocks(rows, workers);
      TallFitter tall =
          new TallFitter(held, data.groups(), new Fills(data.fills()), settings, workers, progress);
      Moments table = new Moments(data);
      if (table.extremeColumn() < 0) {
        TallFitter.Result result = tall.fit(table, minRows);
        BitSet aside = result.rowsSetAside() == 0 ? new BitSet() : result.rule().wrongRows(rows);
        FittedLasso fit = result.fit();
        return Optional.of(fit.with(rows(given, aside, fit.line().predictions(data))));
      }
    }
    return Optional.empty();
  }

  private FittedLasso fitInMemory(RowSource given) {
    Optional<ConstantColumn> own = ConstantColumn.in(given.peek(), settings);
    double divisor =
        Weighting.divisor(given.peek().weights(), settings.get(Setting.WEIGHTS), notes::add);
    counted = divisor == 1 && settings.get(Setting.WEIGHTS) != WeightKind.RELATIVE;
    RowSource source = divisor == 1 ? given : given.changed(data -> data.withWeightsOver(divisor));
    if (own.isPresent() && !settings.get(Setting.NON_NEGATIVE)) {
      source = source.changed(ConstantColumn::withoutFirstLabels);
    }
    Choices how = own.isPresent() ? settings.with(Setting.NO_INTERCEPT, false) : settings;
    FittedLasso fit =
        settings.get(Setting.RESIST_LEVERAGE)
            ? resisting(source, how)
            : guarded(source, how, new BitSet());
    return own.map(fit::withInterceptOn).orElse(fit);
  }

  private FittedLasso resisting(RowSource source, Choices how) {
    progress.accept("looking for wild cells");
    WrongCells cells = new WrongCells(source.peek());
    CellEdits doubted = cells.edits(source.peek());
    if (!doubted.isEmpty() || !cells.oddRows().isEmpty()) {
      RowSource cautious = source.changed(doubted::applyTo).without(cells.oddRows());
      FittedPath pilot =
          new Guard(cautious, PILOT, workers, message -> progress.accept("pilot " + message))
              .fit()
              .path();
      cells.settle(source.peek(), doubted, pilot.line(), pilot.point().scale());
    }
    CellEdits edits = cells.edits(source.peek());
    BitSet odd = how.get(Setting.FIT_ALL_ROWS) ? new BitSet() : cells.oddRows();
    if (!odd.isEmpty()) {
      notes.add(RowNotes.onOddRows(odd));
    }
    FittedLasso fit = guarded(source.changed(edits::applyTo), how, odd);
    return fit.with(
        new Repairs(edits.counts(), cells.mendings(source.peek(), fit.chosen().line().columns())));
  }

  /** Fits without the given rows, and without any that the guard finds wrong among the others. */
  private FittedLasso guarded(RowSource source, Choices how, BitSet odd) {
    int rows = source.peek().rows();
    Guard guard = new Guard(source.without(odd), how, workers, progress);
    Guard.Attempt result = guard.fit();
    Design all =
        odd.isEmpty()
            ? guard.design()
            : Formulation.design(source.read(new BitSet()), how, workers);
    int[] offered = Order.where(rows, i -> !odd.get(i));
    BitSet aside = new BitSet();
    result.leftOut().stream().forEach(row -> aside.set(offered[row]));
    notes.addAll(RowNotes.onAside(aside, all));
    aside.or(odd);
    FittedPath path = result.path();
    notes.addAll(path.notes());
    double[] predictions = path.line().predictions(all);
    return new FittedLasso(
        all.predictors(),
        path.points(),
        path.chosen(),
        path.iterations(),
        path.rowWeight(),
        rows(source, aside, predictions),
        HeldOutErrors.of(
            all,
            errors(path, aside, all.data().response(), predictions),
            predictions,
            aside,
            path.line(),
            source),
        Repairs.NONE,
        how.get(Setting.CONFIDENCE)
            ? new Confidence(source.without(aside), how, workers).estimates(counted, progress)
            : List.of(),
        List.copyOf(notes));
  }

  private static FittedLasso.Rows rows(RowSource source, BitSet aside, double[] sums) {
    return new FittedLasso.Rows(
        aside.stream().map(source::origin).toArray(), source.byOrigin(sums));
  }

  /**
   * The approximate leave-one-out residuals, and the plain ones of the rows that the fit has not
   * seen.
   */
  private static double[] errors(
      FittedPath path, BitSet aside, double[] response, double[] predictions) {
    double[] errors = new double[response.length];
    int[] next = {0};
    Arrays.setAll(
        errors,
        i ->
            path.unit()
                * (aside.get(i)
                    ? Limits.bounded((response[i] - predictions[i]) / path.unit())
                    : path.looResiduals()[next[0]++]));
    return errors;
  }

  /**
   * An unpenalised constant column in a model without an intercept. It is the intercept by another
   * name, so the model is fitted with one, which then becomes this column's coefficient.
   */
  record ConstantColumn(int column, double value) {
    static Optional<ConstantColumn> in(Dataset data, Choices settings) {
      List<Double> factors = settings.get(Setting.PENALTY_FACTORS);
      if (!settings.get(Setting.NO_INTERCEPT) || factors.size() != data.columns().length) {
        return Optional.empty();
      }
      return IntStream.range(0, factors.size())
          .filter(j -> factors.get(j) == 0 && isConstant(data.columns()[j].values(), data.rows()))
          .mapToObj(j -> new ConstantColumn(j, data.columns()[j].values()[0]))
          .findFirst();
    }

    private static boolean isConstant(double[] x, int rows) {
      return x.length == rows && x[0] != 0 && Kernels.allEqual(x);
    }

    /** Beside an intercept, the first of an attribute's two labels has no column of its own. */
    static Dataset withoutFirstLabels(Dataset data) {
      int[] groups = data.groups();
      for (int first = 0, end = 0; first < groups.length; first = end) {
        while (end < groups.length && groups[end] == groups[first]) {
          end++;
        }
        if (end - first == 2) {
          Arrays.fill(data.columns()[first].values(), 0);
        }
      }
      return data;
    }
  }
}
