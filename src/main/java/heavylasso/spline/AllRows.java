package heavylasso.spline;

import heavylasso.lasso.RowNotes;
import heavylasso.model.RowSummary;
import heavylasso.model.TimeRows;
import heavylasso.pass.Block;
import heavylasso.pass.Blocks;
import heavylasso.pass.Outliers;
import heavylasso.pass.RowTest;
import heavylasso.pass.WrongRowCounts;
import heavylasso.robust.RepeatedValue;
import heavylasso.table.TableSample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/** The rows of a table that is not in memory, with the sample that stands for them. */
record AllRows(Blocks blocks, TableSample sample, TimeRows latest) {
  /** How they fit a model, and what the user is told of them. */
  record Review(RowSummary summary, List<String> notes) {}

  private record Residuals(Curves curves) implements Outliers.Fit {
    @Override
    public double[] residuals(Block block) {
      double[] values = curves.predict(PassTarget.columns(block));
      Arrays.setAll(values, i -> block.response()[i] - values[i]);
      return values;
    }

    @Override
    public double error(double actual, double residual) {
      return curves.error(actual, actual - residual);
    }
  }

  /** The summary of a sample's rows, under their numbers in the table. */
  static RowSummary renumbered(RowSummary own, TableSample sample) {
    return new RowSummary(
        own.count(),
        own.outliers(),
        own.setAside(),
        own.heldOutError(),
        own.shown().stream()
            .map(row -> row.numbered(RowSummary.capped(sample.places()[row.number() - 1] + 1)))
            .toList());
  }

  /** The counts and the worst rows come from two more passes, and the errors from the sample. */
  Review review(FittedSplines fit, RowTest rule, RowSummary sampled) {
    double[] classes = sample.rows().classColumn().values();
    double[] wrongValues = Arrays.stream(fit.rowsSetAside()).mapToDouble(i -> classes[i]).toArray();
    BitSet all = new BitSet();
    all.set(0, wrongValues.length);
    double commonest = RepeatedValue.among(all, wrongValues).value();
    WrongRowCounts counts = blocks.sum(() -> new WrongRowCounts(rule, commonest, Double.NaN));
    Residuals residuals = new Residuals(fit.curves());
    double limit = RowSummary.OUTLIER_SIGMAS * fit.summary().sigma();
    Outliers outliers =
        blocks.sum(() -> new Outliers(residuals, rule, limit, RowSummary.WORST, Long.MAX_VALUE));
    Stream<RowSummary.Shown> worst =
        outliers.shown().stream()
            .limit(RowSummary.WORST)
            .map(
                seen ->
                    new RowSummary.Shown(
                        RowSummary.capped(seen.row() + 1),
                        "",
                        RowSummary.compact(seen.actual() - seen.residual()),
                        seen.actual() - RowSummary.compact(seen.actual() - seen.residual()),
                        RowSummary.compact(seen.error()),
                        Float.NaN,
                        seen.setAside() ? 0 : (float) fit.rowWeight().applyAsDouble(seen.error())));
    long rows = sample.tally().rows();
    List<String> notes = new ArrayList<>();
    if (counts.wrong() > 0) {
      notes.add(RowNotes.onWrongRows(counts.wrong(), counts.amongWrong()));
    }
    notes.add(
        "The model was fitted to all "
            + rows
            + " rows. A random "
            + sample.places().length
            + " chose its terms, and gave its errors and the checks of the data. The bands rest on"
            + " those too, and so are wider than they need be.");
    return new Review(
        new RowSummary(
            RowSummary.capped(rows),
            RowSummary.capped(outliers.count()),
            RowSummary.capped(counts.wrong()),
            sampled.heldOutError(),
            Stream.concat(worst, sampled.shown().stream().skip(RowSummary.WORST)).toList()),
        notes);
  }
}
