package heavylasso.data;

import heavylasso.math.Kernels;
import heavylasso.math.Numbering;
import heavylasso.math.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The standardised predictors, followed by a column of ones for the intercept. Every pass that the
 * solver makes over the predictors goes through here.
 *
 * <p>Standardised column j is {@code column(j)} minus {@code shift(j)}. The shift is how a sparse
 * column is centred without filling it in.
 */
public final class Design {

  private final Dataset data;
  private final Column[] columns;
  private final double[] shifts;
  private final Standardization[] standardizations;
  private final RowWeights weights;
  private final Workers workers;
  private volatile @Nullable Numbering distinctRows;

  /** Standardises the dataset's columns in place. */
  public Design(Dataset data, boolean centred, Workers workers) {
    this(
        data,
        workers,
        (j, shares) -> Standardization.apply(data.columns()[j], data.summary(j), shares, centred));
  }

  /** Standardises some rows of a table in place, as the whole table is. */
  public Design(Dataset data, List<Standardization> table) {
    this(
        data,
        Workers.NONE,
        (j, shares) -> {
          table.get(j).applyTo(data.columns()[j]);
          return table.get(j);
        });
  }

  private interface Standardizer {
    Standardization apply(int column, double[] shares);
  }

  private Design(Dataset data, Workers workers, Standardizer standardizer) {
    this.data = data;
    this.workers = workers;
    weights = new RowWeights(data.weights());
    int count = data.columns().length;
    columns = Arrays.copyOf(data.columns(), count + 1);
    shifts = new double[count + 1];
    standardizations = new Standardization[count];
    workers.forEach(count, (long) count * data.rows(), j -> standardize(j, standardizer));
    data.forgetSummaries();
    double[] ones = new double[data.rows()];
    Arrays.fill(ones, 1);
    columns[count] = new DenseColumn(ones);
  }

  private void standardize(int j, Standardizer standardizer) {
    Standardization how = standardizer.apply(j, weights.shares());
    standardizations[j] = how;
    shifts[j] = columns[j] instanceof SparseColumn ? how.centre() / how.divisor() : 0;
  }

  /** The responses, weights and groups; its columns are the standardised ones. */
  public Dataset data() {
    return data;
  }

  public int rows() {
    return data.rows();
  }

  /** The number of predictors, which is also the index of the intercept's column. */
  public int predictors() {
    return standardizations.length;
  }

  public RowWeights weights() {
    return weights;
  }

  /** The rows, of which the copies of one share a number. */
  public Numbering distinctRows() {
    Numbering known = distinctRows;
    distinctRows = known = known == null ? Fingerprints.numbering(this, data.response()) : known;
    return known;
  }

  Workers workers() {
    return workers;
  }

  public Column column(int j) {
    return columns[j];
  }

  /**
   * Column j if it is one of an attribute's several; else null. Whether such a column is sparse
   * does not depend on how the table stores its rows.
   */
  public @Nullable Column label(int j) {
    int[] groups = data.groups();
    boolean hasOthers =
        j < groups.length
            && ((j > 0 && groups[j - 1] == groups[j])
                || (j + 1 < groups.length && groups[j + 1] == groups[j]));
    return hasOthers ? columns[j] : null;
  }

  public double shift(int j) {
    return shifts[j];
  }

  public Standardization standardization(int j) {
    return standardizations[j];
  }

  /** A copy of some rows in the data's own units, for a fit that must see nothing else. */
  public Dataset rawSubset(IntPredicate wanted) {
    Dataset subset = data.subset(wanted);
    for (int j = 0; j < predictors(); j++) {
      standardizations[j].undo(subset.columns()[j], columns[j] instanceof DenseColumn);
    }
    return subset;
  }

  /** Sets out[k] to the dot product of column which[k] with u, for k below count. */
  public void dots(int[] which, int count, double[] u, double[] out) {
    multiply(which, count, new double[][] {u}, new double[][] {out});
  }

  /** The same as {@link #dots} for a few vectors, in one pass over the columns. */
  public void multiply(int[] which, int count, double[][] vectors, double[][] outs) {
    workers.split(
        count,
        (long) count * rows(),
        (from, to) -> new ColumnBatch(vectors, outs).multiply(this, which, from, to));
  }

  /** Sets the target to the sum of factors[k] times column which[k], for k below count. */
  public void combine(int[] which, double[] factors, int count, double[] target) {
    double shift = 0;
    for (int k = 0; k < count; k++) {
      shift += factors[k] * shifts[which[k]];
    }
    Arrays.fill(target, -shift);
    int[] dense = new int[count];
    int denseCount = 0;
    for (int k = 0; k < count; k++) {
      if (factors[k] != 0 && columns[which[k]] instanceof SparseColumn sparse) {
        sparse.addTo(target, factors[k]);
      } else if (factors[k] != 0) {
        dense[denseCount++] = k;
      }
    }
    int[] used = Arrays.copyOf(dense, denseCount);
    workers.split(
        rows(),
        (long) denseCount * rows(),
        (from, to) -> addDense(which, factors, used, target, from, to));
  }

  private void addDense(
      int[] which, double[] factors, int[] used, double[] target, int from, int to) {
    double[][] four = new double[4][];
    double[] fourFactors = new double[4];
    int k = 0;
    for (; k + 4 <= used.length; k += 4) {
      Workers.checkInterrupt();
      for (int lane = 0; lane < 4; lane++) {
        four[lane] = columns[which[used[k + lane]]].values();
        fourFactors[lane] = factors[used[k + lane]];
      }
      Kernels.addFour(target, fourFactors, four, from, to);
    }
    for (; k < used.length; k++) {
      Kernels.addScaled(target, factors[used[k]], columns[which[used[k]]].values(), from, to);
    }
  }

  /** Sets the target to standardised column j, each row multiplied by its weight. */
  public void weightedColumn(int j, double[] rowWeights, double[] target) {
    Arrays.fill(target, 0);
    Kernels.addScaled(target, -shifts[j], rowWeights, 0, target.length);
    columns[j].addWeightedTo(target, 1, rowWeights);
  }

  /** Multiplies columns by a few vectors, gathering dense columns four at a time. */
  private static final class ColumnBatch {
    private final double[][] vectors;
    private final double[][] outs;
    private final double[][] four = new double[4][];
    private final int[] places = new int[4];
    private final double[] products = new double[8];
    private double @Nullable [] sums;
    private int waiting;

    ColumnBatch(double[][] vectors, double[][] outs) {
      this.vectors = vectors;
      this.outs = outs;
    }

    void multiply(Design design, int[] which, int from, int to) {
      Workers.checkInterrupt();
      for (int k = from; k < to; k++) {
        Column column = design.column(which[k]);
        if (column instanceof DenseColumn) {
          four[waiting] = column.values();
          places[waiting++] = k;
          if (waiting == 4) {
            flush();
          }
        } else {
          double[] totals = sums();
          for (int v = 0; v < vectors.length; v++) {
            outs[v][k] = column.dot(vectors[v]) - design.shift(which[k]) * totals[v];
          }
        }
      }
      if (waiting > 0) {
        // One kernel for every column keeps a product the same however the work is split.
        Arrays.fill(four, waiting, 4, four[0]);
        flush();
      }
    }

    private double[] sums() {
      if (sums == null) {
        sums = Arrays.stream(vectors).mapToDouble(Kernels::sum).toArray();
      }
      return sums;
    }

    private void flush() {
      Workers.checkInterrupt();
      for (int v = 0; v < vectors.length; v += 2) {
        boolean pair = v + 1 < vectors.length;
        if (pair) {
          Kernels.dotFourByTwo(four, vectors[v], vectors[v + 1], products);
        } else {
          Kernels.dotFour(four, vectors[v], products);
        }
        for (int lane = 0; lane < waiting; lane++) {
          outs[v][places[lane]] = products[lane];
          if (pair) {
            outs[v + 1][places[lane]] = products[4 + lane];
          }
        }
      }
      waiting = 0;
    }
  }

  /** A cell in the data's own units. */
  public double rawValue(int j, int row) {
    return raw(j, columns[j].value(row));
  }

  /** The value in the data's own units of one that column j stores. */
  public double raw(int j, double stored) {
    return columns[j] instanceof SparseColumn
        ? stored * standardizations[j].divisor()
        : stored * standardizations[j].divisor() + standardizations[j].centre();
  }
}
