package heavylasso.model;

import heavylasso.data.RowSource;
import heavylasso.table.EncodedTable;
import heavylasso.table.MemoryTable;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A fit of a linear scheme on a table in memory.
 *
 * @param rows how the table's rows fit the equation
 * @param hints notes on what the equation misses
 * @param <F> the fitter's own result
 */
public record LinearFit<F>(F result, LinearModel equation, RowFits rows, List<String> hints) {
  public LinearFit(F result, LinearModel equation, RowFits rows) {
    this(result, equation, rows, List.of());
  }

  /**
   * Fits, and looks for cycles and codes. If rows were set aside that a cycle explains, it fits
   * again with them.
   */
  public static <F> LinearFit<F> checked(
      MemoryTable table, EncodedTable encoded, Function<RowSource, LinearFit<F>> fitter) {
    LinearFit<F> first = fitter.apply(encoded.source());
    CycleCheck cycles = new CycleCheck(table, first.rows, encoded.encoder());
    LinearFit<F> last =
        first.rows.setsAsideAny(cycles.explained)
            ? fitter.apply(encoded.source(cycles.explained))
            : first;
    List<String> codes =
        CodeCheck.of(table, last.rows, encoded.encoder(), last.equation.contributionsIn(table));
    return new LinearFit<>(
        last.result,
        last.equation,
        last.rows,
        Stream.concat(cycles.notes.stream(), codes.stream()).toList());
  }
}
