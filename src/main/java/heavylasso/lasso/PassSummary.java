package heavylasso.lasso;

import heavylasso.data.Line;
import heavylasso.model.HeldOutError;
import heavylasso.model.RowSummary;
import heavylasso.pass.Blocks;
import heavylasso.pass.Outliers;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** How the rows of a table that is not in memory fit its model, from one more pass. */
final class PassSummary {
  private PassSummary() {}

  /** Summarises the residuals. {@code allRows} includes the rows that the fit could not use. */
  static RowSummary of(Blocks rows, long allRows, TallFitter.Result result) {
    FittedLasso fit = result.fit();
    double limit = RowSummary.OUTLIER_SIGMAS * fit.chosen().scale();
    long stride = 1 + (allRows - 1) / RowSummary.SAMPLE;
    Line line = fit.chosen().line();
    Outliers outliers =
        rows.sum(
            () ->
                new Outliers(
                    block -> block.residuals(line),
                    result.rule(),
                    limit,
                    RowSummary.WORST,
                    stride));
    List<RowSummary.Shown> shown =
        outliers.shown().stream()
            .map(
                seen ->
                    new RowSummary.Shown(
                        RowSummary.capped(seen.row() + 1),
                        "",
                        RowSummary.compact(seen.actual() - seen.residual()),
                        seen.actual() - RowSummary.compact(seen.actual() - seen.residual()),
                        RowSummary.compact(seen.residual()),
                        RowSummary.compact(result.heldOut().applyAsDouble(seen.residual())),
                        seen.setAside()
                            ? 0
                            : (float) fit.rowWeight().applyAsDouble(seen.residual())))
            .toList();
    return new RowSummary(
        RowSummary.capped(result.rows()),
        RowSummary.capped(outliers.count()),
        RowSummary.capped(result.rowsSetAside()),
        heldOutError(
            outliers.sample().stream().filter(seen -> !seen.setAside()).toList(),
            result.heldOut(),
            Double.isInfinite(fit.chosen().nu())),
        shown);
  }

  private static HeldOutError heldOutError(
      List<Outliers.Seen> sample, DoubleUnaryOperator heldOut, boolean leastSquares) {
    return HeldOutError.of(
        sample.stream().mapToDouble(Outliers.Seen::actual).toArray(),
        sample.stream().mapToDouble(Outliers.Seen::residual).map(heldOut).toArray(),
        sample.stream().mapToDouble(seen -> 1).toArray(),
        leastSquares);
  }
}
