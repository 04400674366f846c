package heavylasso.spark;

import heavylasso.pass.BlockBuilder;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Row;

/**
 * Checks rows of a vector, a label and a weight, and adds them to blocks. The strings name their
 * columns.
 */
record VectorRows(int width, String features, String label, String weight)
    implements CachedBlocks.Adder<Row> {
  @Override
  public void accept(Row row, BlockBuilder block) {
    Vector vector = Schemas.sized(row.getAs(0), width, features);
    int[] places = vector instanceof SparseVector sparse ? sparse.indices() : null;
    double[] values = vector instanceof SparseVector sparse ? sparse.values() : vector.toArray();
    for (int k = 0; k < values.length; k++) {
      int j = places == null ? k : places[k];
      if (!Double.isFinite(values[k])) {
        throw Schemas.unusable(values[k] + " at index " + j, features);
      }
      block.set(j, values[k]);
    }
    double rowWeight = number(row, 2, weight);
    if (rowWeight < 0) {
      throw Schemas.unusable("the negative weight " + rowWeight, weight);
    }
    block.endRow(number(row, 1, label), rowWeight);
  }

  private static double number(Row row, int place, String column) {
    if (row.isNullAt(place) || !Double.isFinite(row.getDouble(place))) {
      throw Schemas.unusable(String.valueOf(row.get(place)), column);
    }
    return row.getDouble(place);
  }
}
