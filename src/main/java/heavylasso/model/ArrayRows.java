package heavylasso.model;

import heavylasso.LassoSettings;
import heavylasso.data.Dataset;
import heavylasso.data.RowSource;
import heavylasso.robust.CellJudge;
import heavylasso.table.ArrayTable;
import heavylasso.table.EncodedTable;
import heavylasso.table.EncodingStyle;
import java.util.List;

/**
 * Plain arrays as a linear scheme learns from them, with gaps for their wrong cells.
 *
 * @param notes one on those cells, if there are any
 */
public record ArrayRows(RowSource source, List<String> notes) {
  /** Also checks them. */
  public static ArrayRows of(double[][] x, double[] y, double[] weights, LassoSettings settings) {
    RowSource plain = RowSource.of(x, y, weights);
    Dataset data = plain.peek();
    if (!TrainingTable.judgesCells(settings)
        || CellJudge.of(CellJudge.Cells.of(data, j -> data.summary(j).range(), 1))
            .filter(judge -> !judge.found().isEmpty())
            .isEmpty()) {
      return new ArrayRows(plain, List.of());
    }
    // Only a table can have gaps, and it costs a further copy.
    EncodedTable encoded =
        EncodedTable.of(
            ArrayTable.of(x, y, weights), LassoSettings.defaults(), EncodingStyle.LINEAR, true);
    return new ArrayRows(
        encoded.source(), encoded.encoder().wrongValues().note().stream().toList());
  }
}
