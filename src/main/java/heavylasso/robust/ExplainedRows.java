package heavylasso.robust;

import heavylasso.data.Column;
import heavylasso.data.DenseColumn;
import heavylasso.data.Design;
import heavylasso.data.RowWeights;
import heavylasso.data.Standardization;
import heavylasso.math.Kernels;
import heavylasso.math.Limits;
import heavylasso.math.Order;
import heavylasso.math.Workers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/**
 * Takes back far rows that an attribute explains. Mistakes fall at random, so if the rows at one
 * end of a column are mostly far on the same side, and chance cannot account for it, they are
 * right.
 */
final class ExplainedRows {
  /** A column whose correlation with the far rows is under this many standard errors is passed. */
  private static final double WORTH_A_LOOK = 2.5;

  private final Design design;
  private final double[] scores;
  private final double[] witnesses;
  private final DoublePredicate certain;
  private final double total;

  /** The rows far on the side in question that no column has explained yet. */
  private final BitSet far = new BitSet();

  private final BitSet explained = new BitSet();
  private double farTotal;

  private ExplainedRows(
      Design design, double[] scores, double[] witnesses, DoublePredicate certain) {
    this.certain = certain;
    this.design = design;
    this.scores = scores;
    this.witnesses = witnesses;
    total = Kernels.sum(witnesses);
  }

  /** The predicate tells whether a score equals an effect that the table is known to have. */
  static BitSet of(Design design, double[] scores, double[] witnesses, DoublePredicate certain) {
    ExplainedRows search = new ExplainedRows(design, scores, witnesses, certain);
    search.onSide(1);
    search.onSide(-1);
    return search.explained;
  }

  private void onSide(int side) {
    far.clear();
    IntStream.range(0, scores.length).filter(i -> side * scores[i] > Bulk.GROSS).forEach(far::set);
    farTotal = far.stream().mapToDouble(i -> witnesses[i]).sum();
    int[] candidates = far.isEmpty() ? new int[0] : candidates();
    for (int left = Integer.MAX_VALUE; far.cardinality() < left; ) {
      left = far.cardinality();
      for (int k = 0; k < candidates.length && !far.isEmpty(); k++) {
        Workers.checkInterrupt();
        examine(design.column(candidates[k]));
      }
    }
  }

  /** The columns that are correlated with being far, the strongest first. */
  private int[] candidates() {
    double[] shares = design.weights().shares();
    double rate = far.stream().mapToDouble(i -> shares[i]).sum();
    double[] centred = new double[scores.length];
    Arrays.setAll(centred, i -> shares[i] * ((far.get(i) ? 1 : 0) - rate));
    int[] columns = IntStream.range(0, design.predictors()).toArray();
    double[] keys = new double[columns.length];
    design.dots(columns, columns.length, centred, keys);
    for (int j : columns) {
      Standardization how = design.standardization(j);
      keys[j] = how.isConstant() ? 0 : -Math.abs(keys[j]) * how.divisor() / how.deviation();
    }
    double least = WORTH_A_LOOK * Math.sqrt(rate * (1 - rate) / total);
    return Arrays.stream(Order.ascending(keys)).filter(j -> -keys[j] > least).toArray();
  }

  private void examine(Column column) {
    int[] rising = Order.ascending(column.values());
    if (isWhollyAKnownEffect(column)) {
      takeBack(column, rising, rising.length);
    }
    int[] falling =
        IntStream.range(0, rising.length).map(k -> rising[rising.length - 1 - k]).toArray();
    takeBack(column, rising, groupSize(column, rising, -1));
    takeBack(column, falling, groupSize(column, falling, 1));
  }

  /** Several labels can share one effect, and then the witnesses of one speak for the others. */
  private boolean isWhollyAKnownEffect(Column column) {
    return IntStream.range(0, column.values().length)
        .allMatch(k -> certain.test(scores[column.row(k)]));
  }

  /**
   * How many entries from one end make the group that chance explains least; 0 if it explains all.
   */
  private int groupSize(Column column, int[] order, int end) {
    double[] x = column.values();
    boolean whole = column instanceof DenseColumn;
    double hits = 0;
    double misses = 0;
    int places = 0;
    int size = 0;
    double most = 0;
    for (int k = 0; k < order.length && (whole || end * x[order[k]] > 0); k++) {
      int row = column.row(order[k]);
      hits += far.get(row) ? witnesses[row] : 0;
      misses += far.get(row) ? 0 : witnesses[row];
      if (hits > Math.max(1, misses) + Limits.TIE
          && (k + 1 == order.length || x[order[k + 1]] != x[order[k]])) {
        places++;
        double rate = farTotal / total;
        double otherHits = Math.max(0, farTotal - hits);
        double otherMisses = Math.max(0, total - farTotal - misses);
        double evidence =
            Chance.evidence(hits, misses, rate) + Chance.evidence(otherMisses, otherHits, 1 - rate);
        size = evidence > most ? k + 1 : size;
        most = Math.max(most, evidence);
      }
    }
    return most > Chance.needed(Chance.CAUTION * design.predictors() * places) ? size : 0;
  }

  /** A group can hold wrong rows of its own, which are gross even beside its other far rows. */
  private void takeBack(Column column, int[] order, int size) {
    int[] rows = Arrays.stream(order, 0, size).map(column::row).filter(far::get).toArray();
    if (rows.length == 0) {
      return;
    }
    double[] weights = Arrays.stream(rows).mapToDouble(i -> witnesses[i]).toArray();
    Bulk group =
        Bulk.of(
            Arrays.stream(rows).mapToDouble(i -> scores[i]).toArray(),
            new RowWeights(weights).shares(),
            1);
    for (int row : rows) {
      if (!group.isGross(scores[row])) {
        explained.set(row);
        far.clear(row);
        farTotal -= witnesses[row];
      }
    }
  }
}
