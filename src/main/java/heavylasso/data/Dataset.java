package heavylasso.data;

import heavylasso.math.Kernels;
import heavylasso.math.Limits;
import heavylasso.math.Order;
import heavylasso.math.Workers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finite predictors, responses and positive weights in the data's own units, by column. */
public final class Dataset {
  private final Column[] columns;
  private final double[] response;
  private final double[] weights;
  private final int[] groups;
  private final Splits splits;

  /** For each column that has had gaps filled in, the indicator of those rows. */
  private final Map<Integer, Column> gaps;

  private final double totalWeight;
  private @Nullable ColumnSummary[] summaries = {};

  /**
   * Takes ownership of the columns: a fit standardises the columns in place, so that it needs only
   * one copy of the data.
   *
   * @param groups for each column, the attribute or the cycle that it comes from; those of one are
   *     neighbours
   */
  public Dataset(Column[] columns, double[] response, double[] weights, int[] groups) {
    this(columns, response, weights, groups, Splits.RANDOM, Map.of());
  }

  /** The same for rows that need not be independent or complete. */
  public Dataset(
      Column[] columns,
      double[] response,
      double[] weights,
      int[] groups,
      Splits splits,
      Map<Integer, Column> gaps) {
    this.gaps = gaps;
    this.splits = splits;
    this.columns = columns;
    this.response = response;
    this.weights = weights;
    totalWeight = Kernels.sum(weights);
    this.groups = groups;
  }

  /** Checks and copies some rows of plain arrays. */
  static Dataset ofRows(double[][] x, double[] y, double[] weights, int[] kept) {
    int width = x[0].length;
    double[][] values = new double[width][kept.length];
    for (int k = 0; k < kept.length; k++) {
      checkRow(x[kept[k]], y[kept[k]], kept[k], width);
      for (int j = 0; j < width; j++) {
        values[j][k] = x[kept[k]][j];
      }
    }
    return new Dataset(
        Arrays.stream(values).map(DenseColumn::new).toArray(Column[]::new),
        Kernels.gather(y, kept),
        Kernels.gather(weights, kept),
        IntStream.range(0, width).toArray());
  }

  private static void checkRow(double[] row, double response, int index, int width) {
    Workers.checkInterrupt();
    if (row.length != width) {
      throw new IllegalArgumentException(
          "x[" + index + "] has " + row.length + " values, but x[0] has " + width + ".");
    }
    for (int j = 0; j <= width; j++) {
      double value = j < width ? row[j] : response;
      if (!Double.isFinite(value)) {
        String cell = j < width ? "x[" + index + "][" + j + "]" : "y[" + index + "]";
        throw new IllegalArgumentException(
            cell + " is " + value + ". Fill in a finite number, or give the row weight 0.");
      }
    }
  }

  /** Takes note of what the copying of the columns has found, and returns itself. */
  public Dataset knowing(@Nullable ColumnSummary[] some) {
    summaries = some;
    return this;
  }

  /** For whoever changes the columns in place. Returns itself. */
  Dataset forgetSummaries() {
    return knowing(new ColumnSummary[0]);
  }

  public ColumnSummary summary(int j) {
    ColumnSummary known = j < summaries.length ? summaries[j] : null;
    return known != null ? known : ColumnSummary.of(columns[j], weights, totalWeight);
  }

  /** The columns themselves, not a copy. */
  public Column[] columns() {
    return columns;
  }

  public double[] response() {
    return response;
  }

  public double[] weights() {
    return weights;
  }

  public int[] groups() {
    return groups;
  }

  public Splits splits() {
    return splits;
  }

  /** The same columns, to be split in another way. */
  public Dataset with(Splits other) {
    return new Dataset(columns, response, weights, groups, other, gaps);
  }

  /** The same columns with another response. */
  public Dataset with(double[] other) {
    return new Dataset(columns, other, weights, groups, splits, gaps);
  }

  public int rows() {
    return response.length;
  }

  /**
   * For each row, the standard deviation of what its gaps hide from a line; empty if no row has
   * any.
   */
  public double[] gapErrors(Line line) {
    Map<Column, Double> costs = new LinkedHashMap<>();
    for (int k = 0; k < line.terms(); k++) {
      Column indicator = gaps.get(line.columns()[k]);
      if (indicator != null) {
        // The filled cells have narrowed the column.
        costs.put(
            indicator,
            line.effects()[k]
                / Math.sqrt(Math.max(Limits.TIE, 1 - indicator.dot(weights) / totalWeight)));
      }
    }
    return gapErrors(costs, rows());
  }

  /** The same from the indicators of some gaps, and what each hides. */
  public static double[] gapErrors(Map<Column, Double> costs, int rows) {
    double[] errors = new double[costs.isEmpty() ? 0 : rows];
    costs.forEach(
        (indicator, cost) -> {
          for (int k = 0; k < indicator.values().length; k++) {
            errors[indicator.row(k)] =
                Kernels.hypot(errors[indicator.row(k)], cost * indicator.values()[k]);
          }
        });
    return errors;
  }

  /** What fills each column's gaps, before a fit has standardised it; NaN if it has none. */
  public double[] fills() {
    double[] fills = new double[columns.length];
    Arrays.fill(fills, Double.NaN);
    gaps.forEach(
        (j, indicator) ->
            IntStream.range(0, indicator.values().length)
                .filter(k -> indicator.values()[k] != 0)
                .findFirst()
                .ifPresent(k -> fills[j] = columns[j].value(indicator.row(k))));
    return fills;
  }

  /** The same columns, with every weight divided by a number. */
  public Dataset withWeightsOver(double divisor) {
    return new Dataset(columns, response, Kernels.over(weights, divisor), groups, splits, gaps);
  }

  /** The same rows, with zeros in the columns that are not wanted. */
  public Dataset keeping(IntPredicate wanted) {
    Column[] some = new Column[columns.length];
    Arrays.setAll(
        some,
        j -> wanted.test(j) ? columns[j] : SparseColumn.of(new int[0], new double[0], rows()));
    return new Dataset(some, response, weights, groups, splits, gaps);
  }

  /** The same rows with only some columns, which are numbered anew. */
  public Dataset only(IntPredicate wanted) {
    int[] kept = Order.where(columns.length, wanted);
    return new Dataset(
        Arrays.stream(kept).mapToObj(j -> columns[j]).toArray(Column[]::new),
        response,
        weights,
        Arrays.stream(kept).map(j -> groups[j]).toArray(),
        splits,
        IntStream.range(0, kept.length)
            .boxed()
            .filter(k -> gaps.containsKey(kept[k]))
            .collect(Collectors.toMap(k -> k, k -> gaps.get(kept[k]))));
  }

  /** The other rows. It uses this dataset up, and so never holds the columns twice. */
  public Dataset without(BitSet leftOut) {
    return leftOut.isEmpty() ? this : subset(i -> !leftOut.get(i), columns);
  }

  /** A copy of some of the rows. */
  public Dataset subset(IntPredicate wanted) {
    return subset(wanted, new Column[columns.length]);
  }

  private Dataset subset(IntPredicate wanted, Column[] copies) {
    int[] newRow = renumber(wanted);
    int kept = keptRows(newRow);
    for (int j = 0; j < copies.length; j++) {
      Workers.checkInterrupt();
      copies[j] = columns[j].keepRows(newRow, kept);
    }
    return new Dataset(
        copies,
        keep(response, newRow, kept),
        keep(weights, newRow, kept),
        groups,
        splits.keepRows(newRow, kept),
        gaps.entrySet().stream()
            .collect(
                Collectors.toMap(Map.Entry::getKey, own -> own.getValue().keepRows(newRow, kept))));
  }

  private int[] renumber(IntPredicate wanted) {
    int[] newRow = new int[rows()];
    int next = 0;
    for (int i = 0; i < newRow.length; i++) {
      newRow[i] = wanted.test(i) ? next++ : -1;
    }
    return newRow;
  }

  private static int keptRows(int[] newRow) {
    return Arrays.stream(newRow).max().orElse(-1) + 1;
  }

  static double[] keep(double[] values, int[] newRow, int keptRows) {
    double[] kept = new double[keptRows];
    for (int i = 0; i < values.length; i++) {
      if (newRow[i] >= 0) {
        kept[newRow[i]] = values[i];
      }
    }
    return kept;
  }
}
