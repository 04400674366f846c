package heavylasso.model;

import heavylasso.math.Numbering;
import heavylasso.math.Order;
import heavylasso.pass.RowSample;
import heavylasso.table.Attribute;
import heavylasso.table.Encoder;
import heavylasso.table.MemoryTable;
import heavylasso.table.Observation;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * Finds rows that are copies of others. In a table of few values rows are equal by chance too, so
 * there must be far more copies than if each row had another's class.
 */
final class CopyCheck {
  /** A longer table is sampled by the rows' content, which keeps copies together. */
  private static final int MAX_ROWS = 5000;

  private static final double MIN_SHARE = 0.1;
  private static final int MIN_COPIES = 5;
  private static final double TIMES_CHANCE = 5;

  private CopyCheck() {}

  static Optional<String> of(MemoryTable table, RowFits fits, Encoder encoder) {
    // Copies have equal classes and fits, so most tables are cleared without a look at their rows.
    IntToLongFunction key = i -> RowSample.mixed(Double.doubleToLongBits(fits.residual(i)));
    double rate = (double) MAX_ROWS / table.size();
    int[] rows =
        Order.where(
            table.size(), i -> fits.wasOffered(i) && RowSample.uniform(key.applyAsLong(i)) < rate);
    double least = Math.max(MIN_COPIES, MIN_SHARE * rows.length);
    if (repeats(rows.length, k -> key.applyAsLong(rows[k])) < least) {
      return Optional.empty();
    }
    BitSet predictors =
        encoder
            .predictors()
            .mapToInt(Attribute::index)
            .collect(BitSet::new, BitSet::set, BitSet::or);
    long[] cells = Arrays.stream(rows).mapToLong(i -> hash(table.row(i), predictors)).toArray();
    IntToLongFunction classOf =
        k -> Double.doubleToLongBits(table.row(rows[k]).value(table.schema().classIndex()));
    int copies = repeats(rows.length, k -> cells[k] + classOf.applyAsLong(k));
    int byChance =
        repeats(
            rows.length, k -> cells[k] + classOf.applyAsLong(Order.scattered(k + 1, rows.length)));
    return copies < least || copies < TIMES_CHANCE * byChance
        ? Optional.empty()
        : Optional.of(
            (rate < 1 ? "About " : "")
                + Math.round(100.0 * copies / rows.length)
                + "% of the rows are copies of others. Weka's cross-validation then tests on rows"
                + " that it has trained on, so its errors are too low, and terms look surer than"
                + " they are. If the copies are no real repeats, remove them with the filter"
                + " RemoveDuplicates.");
  }

  private static long hash(Observation row, BitSet predictors) {
    long hash = 0;
    for (int k = 0; k < row.entries(); k++) {
      if (row.valueOfEntry(k) != 0 && predictors.get(row.attributeOfEntry(k))) {
        hash +=
            RowSample.mixed(
                RowSample.mixed(row.attributeOfEntry(k))
                    + Double.doubleToLongBits(row.valueOfEntry(k)));
      }
    }
    return hash;
  }

  private static int repeats(int count, IntToLongFunction key) {
    return count - Numbering.of(IntStream.range(0, count).mapToLong(key).toArray()).count();
  }
}
