package heavylasso.spline;

import heavylasso.data.Column;
import heavylasso.data.Dataset;
import heavylasso.data.Design;
import heavylasso.data.RowSource;
import heavylasso.data.SparseColumn;
import heavylasso.math.Kernels;
import heavylasso.math.Workers;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A table that lists each combination of attributes and class once, with its count as the weight.
 * No fold could hold out a part of such a row, so it is written out as the rows that it stands for.
 */
final class FrequencyTable {
  /** Beyond this, a written row stands for several. */
  private static final double MAX_ROWS = 10_000;

  private FrequencyTable() {}

  /** Any other table is returned as it is. The weights are counts. */
  static RowSource writtenOut(RowSource source, Workers workers) {
    Dataset data = source.peek();
    double[] weights = data.weights();
    double total = Kernels.sum(weights);
    if (total <= data.rows()
        || data.rows() > MAX_ROWS / 2
        || !data.splits().isRandom()
        || !Kernels.areWhole(weights)) {
      return source;
    }
    Design design = new Design(data.subset(i -> true), true, workers);
    if (design.distinctRows().count() < data.rows()
        || !Copies.areByChance(design, data.response())) {
      return source;
    }
    int[] parts =
        Arrays.stream(weights)
            .mapToInt(weight -> (int) Math.ceil(weight * Math.min(1, MAX_ROWS / total)))
            .toArray();
    int[] rows =
        IntStream.range(0, parts.length)
            .flatMap(i -> IntStream.generate(() -> i).limit(parts[i]))
            .toArray();
    Dataset all =
        new Dataset(
            Arrays.stream(data.columns())
                .map(
                    column ->
                        SparseColumn.of(Arrays.stream(rows).mapToDouble(column::value).toArray()))
                .toArray(Column[]::new),
            Kernels.gather(data.response(), rows),
            Arrays.stream(rows).mapToDouble(i -> weights[i] / parts[i]).toArray(),
            data.groups());
    return new RowSource(
        distrusted -> all.subset(i -> true), Arrays.stream(rows).map(source::origin).toArray());
  }
}
