package heavylasso.lasso;

import heavylasso.LassoSettings;
import heavylasso.Selection;
import heavylasso.Setting;
import heavylasso.data.Dataset;
import heavylasso.data.Design;
import heavylasso.data.ErrorQuantiles;
import heavylasso.data.Line;
import heavylasso.data.RowSource;
import heavylasso.data.Standardization;
import heavylasso.lasso.PathFitter.FittedPath;
import heavylasso.loss.Loss;
import heavylasso.math.Kernels;
import heavylasso.math.Limits;
import heavylasso.math.Workers;
import heavylasso.model.Heap;
import heavylasso.pass.Block;
import heavylasso.pass.Blocks;
import heavylasso.pass.Fills;
import heavylasso.pass.Iterate;
import heavylasso.pass.Moments;
import heavylasso.pass.Pass;
import heavylasso.pass.RejectionRule;
import heavylasso.pass.ResidualHistogram;
import heavylasso.pass.RowSample;
import heavylasso.pass.RowScales;
import heavylasso.pass.WrongRowCounts;
import heavylasso.path.PolishedPoint;
import heavylasso.path.QuadraticPath;
import heavylasso.robust.ErrorDistribution;
import heavylasso.robust.Repairs;
import heavylasso.robust.RepeatedValue;
import heavylasso.robust.ScaleModel;
import heavylasso.solver.Coefficients;
import heavylasso.solver.PassSolver;
import heavylasso.solver.Problem;
import heavylasso.text.Display;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * Fits a tall table in a few passes over its rows, by proximal Newton steps with a subsampled
 * Hessian. A guarded fit of a sample gives the start and the rule for wrong rows. Each pass gives
 * the exact gradient, so the model meets the optimality conditions on all rows that it keeps.
 */
public final class TallFitter {
  /** A shorter table is fitted as a whole. */
  static final int MIN_ROWS = 20_000;

  /**
   * Options that need every point solved on the rows, which a {@link QuadraticPath} does not do.
   */
  private static final List<Setting<?>> NEEDING_ROWS =
      List.of(
          Setting.LOSS,
          Setting.PENALTY,
          Setting.RELAX,
          Setting.FULL_PATH,
          Setting.LAMBDAS,
          Setting.RESIST_LEVERAGE,
          Setting.CONFIDENCE);

  /** Rules that need folds or the residual sum of squares, which a quadratic path lacks. */
  private static final List<Selection> RULES_NEEDING_ROWS =
      List.of(Selection.CV, Selection.CV1SE, Selection.BIC_RSS, Selection.AIC_RSS);

  /** A short table of up to so many cells is its own sample. */
  private static final long SMALL_TABLE = 1 << 19;

  /** A cell of the sample or the matrix is held several times, and a row takes a few cells more. */
  private static final long BYTES_PER_CELL = 56;

  private static final long ROW_OVERHEAD = 8;

  /** A poor sample is drawn again, this many times as large. */
  private static final int ENLARGEMENT = 8;

  /** Round r takes max(1, r - this) EM steps. It takes several to detect a poor Hessian. */
  private static final int QUICK_ROUNDS = 2;

  /** Ends a cycle between two neighbouring lambdas that are equally good. */
  private static final int MAX_ROUNDS = 12;

  private final Blocks given;
  private final Blocks all;
  private final int[] groups;
  private final Fills fills;
  private final Choices settings;
  private final Workers workers;
  private final Consumer<String> progress;
  private final List<String> notes = new ArrayList<>();
  private int passes;

  /** What turns the weights into counts. */
  private double divisor = 1;

  /**
   * A fit, whose list of the rows that were set aside is empty.
   *
   * @param rule tells which rows those are
   * @param heldOut maps a residual to its approximate leave-one-out value
   */
  public record Result(
      FittedLasso fit,
      RejectionRule rule,
      long rows,
      long rowsSetAside,
      DoubleUnaryOperator heldOut) {}

  TallFitter(
      Blocks rows,
      int[] groups,
      Fills fills,
      Choices settings,
      Workers workers,
      Consumer<String> progress) {
    this.fills = fills;
    this.groups = groups;
    this.settings = settings;
    this.workers = workers;
    this.progress = progress;
    given = rows;
    all = counted(rows);
  }

  private Blocks counted(Blocks some) {
    return new Blocks() {
      @Override
      public <P extends Pass<P>> P sum(Supplier<P> empty) {
        progress.accept("pass " + ++passes + " over the rows");
        return some.sum(empty);
      }
    };
  }

  /**
   * Fits rows that are not in memory.
   *
   * @param groups for each column, the attribute that it comes from
   * @param names what a message calls a column
   */
  public static Result fit(
      Blocks rows, int[] groups, Fills fills, IntFunction<String> names, LassoSettings settings) {
    check(settings);
    TallFitter fitter =
        new TallFitter(rows, groups, fills, new Choices(settings), Workers.NONE, message -> {});
    Moments table = fitter.all.sum(() -> new Moments(groups.length));
    if (table.rows() == 0) {
      throw new IllegalArgumentException(
          "There are no rows to learn from. Give rows that have a class and a weight above 0.");
    }
    if (table.extremeColumn() >= 0) {
      throw new IllegalArgumentException(
          "The values of "
              + names.apply(table.extremeColumn())
              + " are too large or too small to be squared. Change its units.");
    }
    return fitter.fit(table, MIN_ROWS);
  }

  /** Refuses settings that contradict each other, or that need the rows in memory. */
  public static void check(LassoSettings settings) {
    Conflicts.check(new Choices(settings));
    Conflicts.requireUnchangedByPasses(
        settings, List.of(Setting.MAX_TERMS, Setting.GROUP_BY, Setting.ORDER_BY));
    Conflicts.refuseByPasses(obstacle(new Choices(settings)));
  }

  /**
   * Refuses so many columns, with so many entries a row, if the sample and the matrix would outgrow
   * the heap.
   */
  public static void requireHeap(int columns, int entries) {
    long sample = Math.max(SMALL_TABLE, RowSample.expectedRows(columns) * (entries + ROW_OVERHEAD));
    Heap.require(
        BYTES_PER_CELL * (sample + (long) columns * columns),
        columns + " columns, counting one for each label");
  }

  /** The first setting that passes cannot serve, as it is written. */
  static Optional<String> obstacle(Choices settings) {
    Selection rule = settings.get(Setting.SELECTION);
    if (settings.get(Setting.NO_INTERCEPT) && settings.get(Setting.PENALTY_FACTORS).contains(0.0)) {
      return Optional.of(Setting.NO_INTERCEPT + " with an unpenalised attribute");
    }
    return RULES_NEEDING_ROWS.contains(rule)
        ? Optional.of(Setting.SELECTION + " " + Display.word(rule))
        : NEEDING_ROWS.stream().filter(settings::isChanged).map(Setting::toString).findFirst();
  }

  /** Whether the sample and its matrix cost little beside the passes that they save. */
  static boolean paysOn(Dataset data, int minRows) {
    int width = data.columns().length;
    double entries =
        Arrays.stream(data.columns()).mapToDouble(column -> column.values().length).sum();
    return data.rows()
            >= Math.max(
                minRows, RowSample.expectedRows(width) * Math.max(4, entries / data.rows() / 20))
        && entries >= (double) width * width;
  }

  /** A table of fewer rows than given may be its own sample. */
  Result fit(Moments table, int minRows) {
    divisor =
        Weighting.divisor(
            table.totalWeight(),
            table.rows(),
            table.hasWholeWeights(),
            settings.get(Setting.WEIGHTS),
            notes::add);
    RowSample sample = draw(table, minRows);
    Dataset drawn = fills.marked(sample.rows(table.totalWeight() / divisor, groups));
    Block rows = Block.of(drawn);
    RowSource source = RowSource.of(drawn, row -> true);
    Guard guard =
        new Guard(source, settings, workers, message -> progress.accept("sample, " + message));
    Guard.Attempt pilot = guard.fit();
    FittedPoint start = pilot.path().point();
    RejectionRule rule =
        Guard.isOff(settings)
            ? RejectionRule.NONE
            : RejectionRule.learned(
                rows,
                start.line(),
                new RowScales(pilot.verdict().scale(), 1, fills, start.scale()),
                pilot.leftOut());
    long wrong = countAndNote(rule, rows, pilot.leftOut());

    Blocks kept = wrong == 0 ? all : counted(given.without(rule));
    FittedPath path = pilot.path();
    if (!sample.isWhole()) {
      Moments moments = wrong == 0 ? table : kept.sum(() -> new Moments(groups.length));
      Dataset stand =
          new Dataset(drawn.columns(), drawn.response(), sample.representation(), groups);
      path = refined(kept, moments, stand.without(rule.wrongRows(rows)), sample, start);
    }
    notes.addAll(path.notes());
    ScaleModel scale = ErrorDistribution.scaleOf(guard.design(), path.line(), pilot.leftOut());
    RowScales scales = new RowScales(scale, 0, fills, path.point().scale());
    return result(path, kept, scales, sample, rule, table.rows(), wrong);
  }

  /** Adds the errors of all rows but those set aside. */
  private Result result(
      FittedPath path,
      Blocks kept,
      RowScales scales,
      RowSample sample,
      RejectionRule rule,
      long count,
      long wrong) {
    double unit = path.unit();
    ResidualHistogram errors = histogram(kept, path, RowScales.even(groups.length));
    DoubleUnaryOperator leaveOneOut =
        PolishedPoint.leaveOneOut(
            errors.residuals(), errors.weights(divisor), path.loss(), path.leverage());
    Function<ResidualHistogram, ErrorQuantiles> quantiles =
        some ->
            ErrorQuantiles.of(
                Arrays.stream(some.residuals()).map(leaveOneOut).toArray(),
                some.weights(divisor),
                unit);
    HeldOutErrors heldOut =
        new HeldOutErrors(
            new double[0],
            quantiles.apply(errors),
            new ErrorDistribution(
                scales.scale(),
                quantiles.apply(scales.areEven() ? errors : histogram(kept, path, scales))),
            (int) sample.distinctRows());
    FittedLasso fit =
        new FittedLasso(
            groups.length,
            path.points(),
            path.chosen(),
            path.iterations(),
            path.rowWeight(),
            new FittedLasso.Rows(new int[0], new double[0]),
            heldOut,
            Repairs.NONE,
            List.of(),
            List.copyOf(notes));
    return new Result(
        fit, rule, count, wrong, r -> unit * leaveOneOut.applyAsDouble(Limits.bounded(r / unit)));
  }

  private static ResidualHistogram histogram(Blocks rows, FittedPath path, RowScales scale) {
    Line line = path.line();
    double unit = path.unit();
    return rows.sum(() -> new ResidualHistogram(line, scale, unit));
  }

  private RowSample draw(Moments table, int minRows) {
    long small =
        Math.max(
            RowSample.expectedRows(groups.length),
            Math.min(minRows - 1, SMALL_TABLE / (groups.length + ROW_OVERHEAD)));
    for (double size = table.rows() <= small ? (double) small : RowSample.EVEN_ROWS;
        ;
        size *= ENLARGEMENT) {
      double evenRows = size;
      RowSample sample = all.sum(() -> new RowSample(table, evenRows));
      if (sample.isWhole() || !sample.isPoor() || table.hasConstantResponse()) {
        return sample;
      }
    }
  }

  private long countAndNote(RejectionRule rule, Block sample, BitSet aside) {
    double commonest = RepeatedValue.among(aside, sample.response()).value();
    Optional<RepeatedValue> suspect = RowNotes.keptValue(aside, sample.response());
    WrongRowCounts counts =
        all.sum(
            () ->
                new WrongRowCounts(
                    rule, commonest, suspect.map(RepeatedValue::value).orElse(Double.NaN)));
    if (counts.wrong() > 0) {
      notes.add(RowNotes.onWrongRows(counts.wrong(), counts.amongWrong()));
    }
    suspect.ifPresent(value -> notes.add(RowNotes.onKeptValue(counts.amongKept())));
    return counts.wrong();
  }

  /**
   * Alternates choosing a point on the quadratic path with stepping to it, until the choice stays
   * put.
   */
  private FittedPath refined(
      Blocks kept, Moments moments, Dataset standIn, RowSample sample, FittedPoint pilot) {
    List<Standardization> columns = moments.standardizations(!settings.get(Setting.NO_INTERCEPT));
    double perRow = divisor * Kernels.sum(standIn.weights()) / moments.totalWeight();
    Design design = new Design(standIn.withWeightsOver(perRow), columns);
    Formulation formulation = new Formulation(design, settings, sample.distinctRows());
    Problem problem = formulation.problem();
    Iterate.Units units = Iterate.Units.of(columns, problem.response(), moments.totalWeight());
    Coefficients start = OriginalUnits.standardized(design, problem.response(), pilot.line());
    Loss loss = formulation.lossOf(pilot);
    PassSolver solver = new PassSolver(problem, kept, units, start, loss);
    QuadraticPath.RareTerms rare = new QuadraticPath.RareTerms(problem, start, loss);
    for (int round = 1; ; round++) {
      // A given lambda may shrink hard, and a sigma fitted to that shrinkage would collapse the
      // fit.
      QuadraticPath path =
          new QuadraticPath(
              problem,
              solver,
              rare,
              settings.isChanged(Setting.SCALE),
              settings.isChanged(Setting.LAMBDA));
      PathFitter fitter = new PathFitter(formulation, path, settings, workers, message -> {});
      PathFitter.Choice choice = fitter.choose();
      if (round == MAX_ROUNDS
          || !path.approach(choice.point(), Math.max(1, round - QUICK_ROUNDS))) {
        return fitter.finish(choice);
      }
    }
  }
}
