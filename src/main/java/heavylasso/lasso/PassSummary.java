package heavylasso.lasso;

import heavylasso.model.HeldOutError;
import heavylasso.model.RowSummary;
import heavylasso.pass.Blocks;
import heavylasso.pass.Outliers;
import heavylasso.table.PassTable;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;

/** How the rows of a table that is not in memory fit its model, from one more pass. */
final class PassSummary {
  private PassSummary() {}

  /** Summarises the residuals. {@code allRows} includes the rows that the fit could not use. */
  static RowSummary of(Blocks rows, long allRows, TallFitter.Result result) {
    FittedLasso fit = result.fit();
    double limit = RowSummary.OUTLIER_SIGMAS * fit.chosen().scale();
    long stride = 1 + (allRows - 1) / RowSummary.SAMPLE;
    Outliers outliers =
        rows.sum(
            () ->
                new Outliers(fit.chosen().line(), result.rule(), limit, RowSummary.WORST, stride));
    List<RowSummary.Shown> shown =
        outliers.shown().stream()
            .map(
                seen ->
                    new RowSummary.Shown(
                        capped(seen.row() + 1),
                        "",
                        RowSummary.compact(seen.actual() - seen.residual()),
                        seen.residual(),
                        RowSummary.compact(seen.residual()),
                        RowSummary.compact(result.heldOut().applyAsDouble(seen.residual())),
                        seen.setAside()
                            ? 0
                            : (float) fit.rowWeight().applyAsDouble(seen.residual())))
            .toList();
    return new RowSummary(
        capped(result.rows()),
        capped(outliers.count()),
        capped(result.rowsSetAside()),
        heldOutError(outliers.sample(), result.heldOut(), Double.isInfinite(fit.chosen().nu())),
        shown,
        null);
  }

  static RowSummary named(RowSummary rows, PassTable table) {
    Map<Integer, String> ids =
        table.ids(rows.shown().stream().map(RowSummary.Shown::number).collect(Collectors.toSet()));
    return rows.withIds(number -> ids.getOrDefault(number, ""));
  }

  private static HeldOutError heldOutError(
      List<Outliers.Seen> sample, DoubleUnaryOperator heldOut, boolean leastSquares) {
    return HeldOutError.of(
        sample.stream().mapToDouble(Outliers.Seen::actual).toArray(),
        sample.stream().mapToDouble(Outliers.Seen::residual).map(heldOut).toArray(),
        sample.stream().mapToDouble(seen -> 1).toArray(),
        leastSquares);
  }

  /** The saved form holds counts as ints. */
  private static int capped(long count) {
    return (int) Math.min(Integer.MAX_VALUE, count);
  }
}
