package heavylasso.spark;

import heavylasso.data.Dataset;
import heavylasso.math.Interval;
import heavylasso.pass.BlockBuilder;
import heavylasso.robust.CellJudge;
import heavylasso.table.TableSample;
import heavylasso.text.Display;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Row;
import org.apache.spark.util.LongAccumulator;
import org.jspecify.annotations.Nullable;

/**
 * Checks rows of a vector, a label and a weight, and adds them to blocks. The strings name their
 * columns.
 *
 * @param judge a cell that it finds wrong gets its column's mean, as a gap would
 * @param wrongCells counts those
 */
record VectorRows(
    int width,
    String features,
    String label,
    String weight,
    @Nullable CellJudge judge,
    LongAccumulator wrongCells)
    implements CachedBlocks.Adder<Row> {
  @Override
  public void accept(Row row, BlockBuilder block) {
    Vector vector = Schemas.sized(row.getAs(0), width, features);
    int[] places = vector instanceof SparseVector sparse ? sparse.indices() : null;
    double[] values = vector instanceof SparseVector sparse ? sparse.values() : vector.toArray();
    Map<Integer, Double> mended = mended(vector, number(row, 1, label));
    for (int k = 0; k < values.length; k++) {
      int j = places == null ? k : places[k];
      if (!Double.isFinite(values[k])) {
        throw Schemas.unusable(values[k] + " at index " + j, features);
      }
      block.set(j, mended.isEmpty() ? values[k] : mended.getOrDefault(j, values[k]));
    }
    double rowWeight = number(row, 2, weight);
    if (rowWeight < 0) {
      throw Schemas.unusable("the negative weight " + rowWeight, weight);
    }
    block.endRow(number(row, 1, label), rowWeight);
  }

  private Map<Integer, Double> mended(Vector vector, double response) {
    Map<Integer, Double> mended = new HashMap<>();
    if (judge != null) {
      for (CellJudge.WrongCell cell : judge.judge(0, vector::apply, response)) {
        mended.put(cell.column(), judge.usual(cell.column()));
        wrongCells.add(1);
      }
    }
    return mended;
  }

  /** The same with a judge that has learned from a sample of some rows. */
  VectorRows judging(JavaRDD<Row> rows) {
    long count = Jobs.plainly(rows::count);
    List<Row> sample =
        Jobs.plainly(
            () ->
                rows.sample(false, Math.min(1, (double) TableSample.size(width) / count), 1)
                    .collect());
    BlockBuilder block = new BlockBuilder(width, sample.size());
    sample.forEach(row -> accept(row, block));
    Dataset all = block.build().toDataset(new int[width]);
    Dataset data = all.subset(i -> all.weights()[i] > 0);
    // The sample cannot tell how far out the other rows lie.
    Interval any = new Interval(-Double.MAX_VALUE, Double.MAX_VALUE);
    return data.rows() == 0
        ? this
        : new VectorRows(
            width,
            features,
            label,
            weight,
            CellJudge.of(CellJudge.Cells.of(data, j -> any, (double) sample.size() / count))
                .orElse(null),
            wrongCells);
  }

  /** What the user is told, once all rows have been read. */
  Stream<String> notes() {
    return Stream.of(wrongCells.sum())
        .filter(count -> count > 0)
        .map(
            count ->
                "Taken for gaps: "
                    + Display.count(count, "cell")
                    + " far out in "
                    + Display.quoted(features)
                    + ", which the label does not follow. To keep every cell, set fitAllRows.");
  }

  private static double number(Row row, int place, String column) {
    if (row.isNullAt(place) || !Double.isFinite(row.getDouble(place))) {
      throw Schemas.unusable(String.valueOf(row.get(place)), column);
    }
    return row.getDouble(place);
  }
}
