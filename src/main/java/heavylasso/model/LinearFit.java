package heavylasso.model;

import heavylasso.Setting;
import heavylasso.data.Dataset;
import heavylasso.data.Line;
import heavylasso.data.RowSource;
import heavylasso.math.Interval;
import heavylasso.math.Workers;
import heavylasso.robust.Mending;
import heavylasso.table.EncodedTable;
import heavylasso.table.Encoder;
import heavylasso.table.MemoryTable;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * A fit of a linear scheme on a table in memory.
 *
 * @param rows how the table's rows fit the equation
 * @param hints notes on the table, and on what the equation misses
 * @param <F> the fitter's own result
 */
public record LinearFit<F extends LinearFit.Result>(
    F result, Encoder encoder, LinearModel equation, RowFits rows, List<String> hints) {

  /** What every linear fitter gives. */
  public interface Result {
    Line line();

    default List<Mending> mendings() {
      return List.of();
    }

    /** The size of an ordinary error. */
    double sigma();

    /** How much a row with this residual counts, from 1 for a perfect fit down to 0. */
    double weightOf(double residual);

    /** As the caller numbers them. */
    int[] rowsSetAside();

    /**
     * For each of the caller's rows, its residual under a fit without it, or NaN; empty if that is
     * its own.
     */
    double[] heldOut();
  }

  /**
   * Fits, and checks the table. It fits again if rows were set aside that a cycle explains, or if
   * single days of the year stand out.
   */
  public static <F extends Result> LinearFit<F> checked(
      TrainingTable given, BiFunction<Encoder, RowSource, F> fitter) {
    MemoryTable table = given.rows();
    EncodedTable encoded = EncodedTable.of(table, given.settings());
    LinearFit<F> first = of(given, encoded.encoder(), encoded.source(), fitter);
    CycleCheck cycles = new CycleCheck(table, first.rows, encoded.encoder());
    EncodedTable richer =
        cycles.singleDays.isEmpty() ? encoded : encoded.withDays(cycles.singleDays);
    LinearFit<F> last =
        !cycles.singleDays.isEmpty() || first.rows.setsAsideAny(cycles.explained)
            ? of(given, richer.encoder(), richer.source(cycles.explained), fitter)
            : first;
    List<String> codes =
        CodeCheck.of(table, last.rows, last.encoder, last.equation.contributionsIn(table));
    List<String> traps =
        given.notes(last.rows, last.encoder, last.equation.influences(), time -> last.rows::error);
    return new LinearFit<>(
        last.result,
        last.encoder,
        last.equation,
        last.rows,
        Stream.of(traps, cycles.notes, codes).flatMap(List::stream).toList());
  }

  private static <F extends Result> LinearFit<F> of(
      TrainingTable given,
      Encoder encoder,
      RowSource source,
      BiFunction<Encoder, RowSource, F> fitter) {
    F fit = fitter.apply(encoder, source);
    MemoryTable table = given.rows();
    LinearModel equation =
        LinearModel.of(fit.line(), fit.mendings(), given.limits(fit.rowsSetAside()), encoder);
    double[] heldOut = fit.heldOut().clone();
    for (int i = 0; i < heldOut.length && !equation.limits().equals(Interval.ALL); i++) {
      double actual = table.classColumn().values()[i];
      heldOut[i] = actual - equation.held(actual - heldOut[i]);
    }
    try (Workers workers = new Workers(given.settings().get(Setting.NUM_SLOTS))) {
      RowFits rows =
          new RowFits(
              table,
              equation.overEntries(table.schema().size()),
              byColumns(fit.line(), equation, encoder, source),
              new RowFits.Errors(fit.sigma(), fit::weightOf),
              new RowFits.Origin(encoder.roles().ids(), fit.rowsSetAside(), heldOut),
              workers);
      return new LinearFit<>(fit, encoder, equation, rows, List.of());
    }
  }

  /**
   * The predictions from columns that a fit by passes has left, which is quicker than row by row.
   * None if gaps are filled in them, since the equation may fill those otherwise.
   */
  private static double[] byColumns(
      Line line, LinearModel equation, Encoder encoder, RowSource source) {
    Dataset data = source.unusedRows().orElse(null);
    if (data == null
        || !equation.mendings().isEmpty()
        || equation.predictors().stream().anyMatch(some -> encoder.gaps(some.input()) > 0)) {
      return new double[0];
    }
    double[] sums = new double[data.rows()];
    Arrays.fill(sums, line.intercept());
    for (int k = 0; k < line.terms(); k++) {
      data.columns()[line.columns()[k]].addTo(sums, line.slopes()[k]);
    }
    return source.byOrigin(i -> equation.held(sums[i]));
  }

  /** What a model of this fit remembers of its table. */
  public TrainingSchema schema(FittedModel model, TrainingTable given) {
    return TrainingSchema.of(model, given, encoder, rows, equation.deviations(encoder));
  }
}
