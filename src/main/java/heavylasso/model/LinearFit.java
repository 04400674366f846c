package heavylasso.model;

import heavylasso.LassoSettings;
import heavylasso.data.RowSource;
import heavylasso.table.EncodedTable;
import heavylasso.table.Encoder;
import heavylasso.table.MemoryTable;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * A fit of a linear scheme on a table in memory.
 *
 * @param rows how the table's rows fit the equation
 * @param hints notes on what the equation misses
 * @param <F> the fitter's own result
 */
public record LinearFit<F>(
    F result, Encoder encoder, LinearModel equation, RowFits rows, List<String> hints) {
  public LinearFit(F result, Encoder encoder, LinearModel equation, RowFits rows) {
    this(result, encoder, equation, rows, List.of());
  }

  /**
   * Fits, and looks for cycles and codes. It fits again if rows were set aside that a cycle
   * explains, or if single days of the year stand out.
   */
  public static <F> LinearFit<F> checked(
      MemoryTable table,
      LassoSettings settings,
      BiFunction<Encoder, RowSource, LinearFit<F>> fitter) {
    EncodedTable encoded = EncodedTable.of(table, settings);
    LinearFit<F> first = fitter.apply(encoded.encoder(), encoded.source());
    CycleCheck cycles = new CycleCheck(table, first.rows, encoded.encoder());
    EncodedTable richer =
        cycles.singleDays.isEmpty() ? encoded : encoded.withDays(cycles.singleDays);
    LinearFit<F> last =
        !cycles.singleDays.isEmpty() || first.rows.setsAsideAny(cycles.explained)
            ? fitter.apply(richer.encoder(), richer.source(cycles.explained))
            : first;
    List<String> codes =
        CodeCheck.of(table, last.rows, last.encoder, last.equation.contributionsIn(table));
    return new LinearFit<>(
        last.result,
        last.encoder,
        last.equation,
        last.rows,
        Stream.concat(cycles.notes.stream(), codes.stream()).toList());
  }
}
