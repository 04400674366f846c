package heavylasso.pass;

import heavylasso.data.Dataset;
import heavylasso.data.RowEntries;
import heavylasso.data.Standardization;
import heavylasso.math.Kernels;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A Poisson sample of the distinct rows, with probabilities that grow with a row's leverage. The
 * random number is a hash of the row's content, so order and partitions do not matter, and copies
 * go together.
 *
 * <p>Leverage is approximated by the squared standardised predictors, which add up to the same for
 * every column. So each rare label has its rows in the sample. The probability never depends on the
 * response, so the sample follows the same regression as the table.
 */
public final class RowSample implements Pass<RowSample> {
  /** So many rows are drawn evenly. They give sigma within 2%. */
  public static final int EVEN_ROWS = 2000;

  /** So many more are drawn for each column. */
  private static final int ROWS_PER_COLUMN = 16;

  private static final long serialVersionUID = 1;
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;

  private final double[] means;
  private final double[] precisions;
  private final double totalWeight;
  private final double tableRows;
  private final double evenRows;
  private final TreeMap<Long, Drawn> drawn = new TreeMap<>();
  private long[] keys = {};
  private double[] squares = {};

  /**
   * One row with its copies.
   *
   * @param share of the table's weight, over the probability of an even draw
   * @param standsFor that share over the inclusion probability: the Horvitz-Thompson weight
   * @param rarity one over the inclusion probability
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Drawn(
      int[] columns,
      double[] values,
      double response,
      double share,
      double standsFor,
      double rarity)
      implements Serializable {
    Drawn plus(Drawn copy) {
      return new Drawn(
          columns,
          values,
          response,
          share + copy.share,
          standsFor + copy.standsFor,
          Math.min(rarity, copy.rarity));
    }
  }

  /** Draws about so many rows evenly, and more for each column. */
  public RowSample(Moments table, double evenRows) {
    List<Standardization> columns = table.standardizations(true);
    means = columns.stream().mapToDouble(Standardization::mean).toArray();
    precisions =
        columns.stream()
            .mapToDouble(how -> how.isConstant() ? 0 : Math.pow(how.deviation(), -2))
            .toArray();
    totalWeight = table.totalWeight();
    tableRows = (double) table.rows();
    this.evenRows = evenRows;
  }

  /** The rows of a first sample from so many columns. */
  public static long expectedRows(int columns) {
    return EVEN_ROWS + (long) ROWS_PER_COLUMN * columns;
  }

  @Override
  public void add(Block block) {
    keys = keys.length == block.rows() ? keys : new long[block.rows()];
    squares = Kernels.sized(squares, block.rows());
    describe(block);
    double perWeight = 1 / totalWeight;
    double meanShare = 1 / tableRows;
    for (int i = 0; i < keys.length; i++) {
      double share = block.weights()[i] * perWeight;
      double even = evenRows * (share > meanShare ? share : meanShare);
      double inclusionProbability = even + ROWS_PER_COLUMN * share * squares[i];
      long key = mixed(mixed(keys[i]) + Double.doubleToRawLongBits(block.response()[i] + 0.0));
      if (share > 0 && uniform(key) < inclusionProbability) {
        double rarity = Math.max(1, 1 / inclusionProbability);
        drawn.merge(
            key,
            new Drawn(
                block.columnsOf(i),
                block.valuesOf(i),
                block.response()[i],
                share / Math.min(1, even),
                share * rarity,
                rarity),
            Drawn::plus);
      }
    }
  }

  /** A cell that holds 0 adds nothing to a key, so it does not matter how a block stores it. */
  private void describe(Block block) {
    Arrays.fill(keys, 0);
    Block.Predictors x = block.predictors();

    Arrays.fill(squares, Kernels.weightedSquares(block.ofSparse(means), precisions, 0));
    for (int d = 0; d < x.dense().length; d++) {
      addColumn(x.denseColumns()[d], x.dense()[d], block.offset(), keys, squares);
    }
    for (int i = 0; i < keys.length && x.values().length > 0; i++) {
      for (int k = block.start(i); k < block.start(i + 1); k++) {
        int j = x.columns()[k];
        keys[i] += factor(j) * bits(x.values()[k]);
        squares[i] += precisions[j] * x.values()[k] * (x.values()[k] - 2 * means[j]);
      }
    }
  }

  private void addColumn(int j, double[] values, int offset, long[] keys, double[] squares) {
    long factor = factor(j);
    double mean = means[j];
    double precision = precisions[j];
    for (int i = 0; i < keys.length; i++) {
      double value = values[offset + i];
      keys[i] += factor * bits(value);
      squares[i] += precision * (value - mean) * (value - mean);
    }
  }

  private static long factor(int column) {
    return mixed(column) | 1;
  }

  /** Without the last digits, which in a mean that fills a gap depend on the order of the rows. */
  private static long bits(double value) {
    long bits = (Double.doubleToRawLongBits(value + 0.0) + (1 << 19)) >>> 20;
    return bits ^ (bits >>> 22);
  }

  /** A number from 0 to 1 that a well-mixed key stands for. */
  public static double uniform(long key) {
    return (key >>> 11) * 0x1p-53;
  }

  public static long mixed(long key) {
    long bits = (key + 1) * GOLDEN;
    bits = (bits ^ (bits >>> 32)) * GOLDEN;
    return (bits ^ (bits >>> 29)) * GOLDEN;
  }

  @Override
  public void merge(RowSample other) {
    other.drawn.forEach((key, row) -> drawn.merge(key, row, Drawn::plus));
  }

  /** Whether it holds every row. */
  public boolean isWhole() {
    return evenRows >= tableRows;
  }

  /** Copies can leave a sample with too few distinct rows, or with one value of the class. */
  public boolean isPoor() {
    return drawn.size() < EVEN_ROWS / 2
        || (drawn.size() < expectedRows(means.length) * 2
            && drawn.values().stream().mapToDouble(Drawn::response).distinct().limit(2).count()
                < 2);
  }

  /** The Horvitz-Thompson estimate of the table's number of distinct rows. */
  public double distinctRows() {
    return drawn.values().stream().mapToDouble(Drawn::rarity).sum();
  }

  /** The rows as a table in its own right, for one whose weights add up to a given count. */
  public Dataset rows(double count, int[] groups) {
    List<Drawn> rows = List.copyOf(drawn.values());
    double total = isWhole() ? count : Math.min(count, evenRows);
    return new Dataset(
        RowEntries.toColumns(
            rows.size(),
            means.length,
            sink ->
                IntStream.range(0, rows.size())
                    .forEach(
                        i ->
                            sink.add(
                                i,
                                rows.get(i).columns,
                                rows.get(i).values,
                                0,
                                rows.get(i).values.length))),
        rows.stream().mapToDouble(Drawn::response).toArray(),
        rows.stream().mapToDouble(row -> row.share * total).toArray(),
        groups);
  }

  /** For each of those rows, the share of the table that it stands for. */
  public double[] representation() {
    return drawn.values().stream().mapToDouble(Drawn::standsFor).toArray();
  }
}
