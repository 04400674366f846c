package heavylasso.data;

import heavylasso.math.Order;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Training rows that can be read more than once. A fit uses its dataset up, and reading again for
 * the next one saves holding a second copy.
 */
public final class RowSource {
  /** Reads every row, in the data's own units. */
  @FunctionalInterface
  public interface Reader {
    /** What is estimated on the way, such as the value of a gap, rests on the trusted rows. */
    Dataset read(BitSet distrusted);
  }

  private final Reader reader;
  private final int[] origins;

  /** By origin, the rows that are known to be right. */
  private final BitSet vouched;

  private @Nullable Dataset unused;

  /** The origins say, for each row, which of the caller's rows it is. */
  public RowSource(Reader reader, int[] origins) {
    this(reader, origins, new BitSet());
  }

  /** The same with some of the caller's rows that must not be set aside. */
  public RowSource(Reader reader, int[] origins, BitSet vouched) {
    this.vouched = vouched;
    this.reader = reader;
    this.origins = origins;
  }

  /**
   * Rows that are at hand, of which each reading copies some. They keep their numbers as origins.
   */
  public static RowSource of(Dataset data, IntPredicate wanted) {
    return new RowSource(distrusted -> data.subset(wanted), Order.where(data.rows(), wanted));
  }

  /** Checks plain arrays, which each reading copies. Rows of weight 0 are left out. */
  public static RowSource of(double[][] x, double[] y, double[] weights) {
    if (x.length != y.length || weights.length != y.length) {
      throw new IllegalArgumentException(
          "There are "
              + x.length
              + " rows of predictors, "
              + y.length
              + " responses and "
              + weights.length
              + " weights. Give one of each for every row.");
    }
    if (y.length == 0) {
      throw new IllegalArgumentException("There are no rows to learn from.");
    }
    int[] kept = RowWeights.positiveRows(weights);
    return new RowSource(distrusted -> Dataset.ofRows(x, y, weights, kept), kept);
  }

  /** All rows, to look at and not to change. The next {@link #read} may use them up. */
  public Dataset peek() {
    if (unused == null) {
      unused = reader.read(new BitSet());
    }
    return unused;
  }

  /** A dataset without some rows, which the caller may use up. */
  public Dataset read(BitSet leftOut) {
    return readAll(leftOut).without(leftOut);
  }

  private Dataset readAll(BitSet distrusted) {
    Dataset ready = distrusted.isEmpty() ? unused : null;
    unused = null;
    return ready == null ? reader.read(distrusted) : ready;
  }

  /** The same rows with a change that keeps their number and order. */
  public RowSource changed(UnaryOperator<Dataset> change) {
    return new RowSource(
        distrusted -> change.apply(readAll(distrusted)).forgetSummaries(), origins, vouched);
  }

  /** The other rows, numbered anew. */
  public RowSource without(BitSet dropped) {
    if (dropped.isEmpty()) {
      return this;
    }
    int[] kept = Order.where(origins.length, i -> !dropped.get(i));
    Reader rest =
        distrusted -> {
          BitSet both = (BitSet) dropped.clone();
          distrusted.stream().forEach(row -> both.set(kept[row]));
          return readAll(both).without(dropped);
        };
    return new RowSource(rest, Arrays.stream(kept).map(i -> origins[i]).toArray(), vouched);
  }

  public boolean vouchesForAny() {
    return !vouched.isEmpty();
  }

  /** Those of some rows that may be set aside. */
  public BitSet unvouched(BitSet rows) {
    BitSet rest = new BitSet();
    rows.stream().filter(row -> !vouched.get(origins[row])).forEach(rest::set);
    return rest;
  }

  public int origin(int row) {
    return origins[row];
  }

  /** The rows that have these origins. */
  public BitSet rowsOf(int[] someOrigins) {
    BitSet rows = new BitSet();
    Arrays.stream(someOrigins).forEach(origin -> rows.set(Arrays.binarySearch(origins, origin)));
    return rows;
  }

  /** A value for each of the caller's rows up to the last of these; NaN for the others. */
  public double[] byOrigin(IntToDoubleFunction ofRow) {
    double[] values = new double[origins.length == 0 ? 0 : origins[origins.length - 1] + 1];
    Arrays.fill(values, Double.NaN);
    for (int row = 0; row < origins.length; row++) {
      values[origins[row]] = ofRow.applyAsDouble(row);
    }
    return values;
  }

  /** The same from an array, which it may return. */
  public double[] byOrigin(double[] ofRows) {
    boolean isSame = origins.length > 0 && origins[origins.length - 1] == origins.length - 1;
    return isSame ? ofRows : byOrigin(row -> ofRows[row]);
  }

  /** The same, added up over the rows that share an origin. */
  public double[] sumByOrigin(IntToDoubleFunction ofRow) {
    double[] sums = byOrigin(row -> 0);
    IntStream.range(0, origins.length)
        .forEach(row -> sums[origins[row]] += ofRow.applyAsDouble(row));
    return sums;
  }
}
