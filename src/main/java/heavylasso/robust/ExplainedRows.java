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
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Finds the far rows that are no mistakes. Mistakes fall at random, so rows that are far on one
 * side are right if they gather, beyond chance, under one label, at one end of a column or of the
 * predictions, or in a corner of a few columns.
 *
 * <p>Where they are most of the rows there, or nearly all if they hold one code, that is an effect,
 * and may be of any size. Otherwise it is lack of fit, as at a bend, which accounts only for
 * moderate errors.
 */
final class ExplainedRows {
  /** A column whose correlation with the far rows is under this many standard errors is passed. */
  private static final double WORTH_A_LOOK = 2.5;

  /**
   * Lack of fit holds most of the far rows in under half of the table, and they are at least so
   * many times as common as elsewhere.
   */
  private static final double MIN_RATE_RATIO = 4;

  /** The most columns in a corner. */
  private static final int MAX_CORNER = 3;

  private final Design design;
  private final double[] scores;
  private final Column predictions;
  private final double[] witnesses;
  private final double total;
  private final BitSet explained = new BitSet();

  /** The far rows in question that nothing has explained yet. */
  private final BitSet far = new BitSet();

  private final IntToDoubleFunction oddsOf;
  private double farTotal;
  private double odds;

  /**
   * The share of far rows in a group where they are most of the rows, and yet too few. A purer part
   * of that must beat this rate.
   */
  private double crowding;

  /**
   * The function says how many times a far row's kind must outnumber the others to be an effect.
   */
  ExplainedRows(
      Design design,
      double[] scores,
      double[] predictions,
      double[] witnesses,
      IntToDoubleFunction oddsOf) {
    this.oddsOf = oddsOf;
    this.design = design;
    this.scores = scores;
    this.predictions = new DenseColumn(predictions);
    this.witnesses = witnesses;
    total = Kernels.sum(witnesses);
  }

  /**
   * The rows that are explained.
   *
   * @param moderate those whose errors lack of fit can account for
   * @param certain whether a score equals an effect that the table is known to have
   */
  BitSet among(BitSet moderate, DoublePredicate certain) {

    for (int side : new int[] {1, -1}) {
      search(i -> side * scores[i] > Bulk.GROSS, true, certain);

      // The huge errors count too. Without them, the typos of small values would seem to gather.
      BitSet excusable = (BitSet) moderate.clone();
      excusable.or(explained);
      search(i -> side * scores[i] > Bulk.GROSS, false, score -> false);
      explained.and(excusable);
    }
    return explained;
  }

  private void search(IntPredicate isFar, boolean asEffect, DoublePredicate certain) {
    far.clear();
    IntStream.range(0, scores.length)
        .filter(i -> isFar.test(i) && !explained.get(i))
        .forEach(far::set);
    farTotal = far.stream().mapToDouble(i -> witnesses[i]).sum();
    odds =
        far.stream().mapToDouble(oddsOf).sorted().skip(far.cardinality() / 2).findFirst().orElse(1);
    crowding = 0;
    for (int left = Integer.MAX_VALUE; far.cardinality() < left && !far.isEmpty(); ) {
      left = far.cardinality();
      int[] candidates = candidates();
      if (!asEffect) {
        examine(predictions, false, 1);
      }
      for (int k = 0; k < candidates.length && !far.isEmpty(); k++) {
        Workers.checkInterrupt();
        Column column = design.column(candidates[k]);
        // Several labels can share one effect, and then the witnesses of one speak for the others.
        int[] entries = IntStream.range(0, column.values().length).toArray();
        if (Arrays.stream(entries).allMatch(entry -> certain.test(scores[column.row(entry)]))) {
          takeBack(column, entries, entries.length);
        }
        examine(column, asEffect, Chance.CAUTION * design.predictors());
      }
      for (int count = 2;
          asEffect && count <= Math.min(MAX_CORNER, candidates.length) && !far.isEmpty();
          count++) {
        examine(
            corner(Arrays.copyOf(candidates, count)),
            true,
            Chance.CAUTION * Math.pow(design.predictors(), count));
      }
    }
  }

  /** The columns that are correlated with being far, the strongest first. */
  private int[] candidates() {
    double rate = far.stream().mapToDouble(i -> design.weights().shares()[i]).sum();
    int[] columns = IntStream.range(0, design.predictors()).toArray();
    double[] keys = covariances(columns, rate);
    for (int j : columns) {
      Standardization how = design.standardization(j);
      keys[j] = how.isConstant() ? 0 : -Math.abs(keys[j]) * how.divisor() / how.deviation();
    }
    double least = WORTH_A_LOOK * Math.sqrt(rate * (1 - rate) / total);
    return Arrays.stream(Order.ascending(keys)).filter(j -> -keys[j] > least).toArray();
  }

  /** Of some columns with being far, which rows are at some rate. */
  private double[] covariances(int[] columns, double rate) {
    double[] centred = new double[scores.length];
    Arrays.setAll(centred, i -> design.weights().shares()[i] * ((far.get(i) ? 1 : 0) - rate));
    double[] covariances = new double[columns.length];
    design.dots(columns, columns.length, centred, covariances);
    return covariances;
  }

  /**
   * The sum of some columns, each weighted by its covariance with being far. The corner lies at its
   * upper end.
   */
  private Column corner(int[] columns) {
    double[] sums = new double[scores.length];
    design.combine(
        columns,
        covariances(columns, far.stream().mapToDouble(i -> design.weights().shares()[i]).sum()),
        columns.length,
        sums);
    return new DenseColumn(sums);
  }

  private void examine(Column column, boolean asEffect, double tries) {
    int[] rising = Order.ascending(column.values());
    int[] falling =
        IntStream.range(0, rising.length).map(k -> rising[rising.length - 1 - k]).toArray();
    takeBack(column, rising, groupSize(column, rising, -1, asEffect, tries));
    takeBack(column, falling, groupSize(column, falling, 1, asEffect, tries));
  }

  /**
   * How many entries from one end make the group that chance explains least; 0 if it explains all.
   */
  private int groupSize(Column column, int[] order, int end, boolean asEffect, double tries) {
    double[] x = column.values();
    boolean whole = column instanceof DenseColumn;
    double rate = Math.max(crowding, farTotal / total);
    double purity = 0;
    double hits = 0;
    double misses = 0;
    // One row is no group, and a group that is longer by misses alone is no further try.
    double hitsBefore = 1;
    int places = 0;
    int size = 0;
    double most = 0;
    for (int k = 0; k < order.length && (whole || end * x[order[k]] > 0); k++) {
      int row = column.row(order[k]);
      hits += far.get(row) ? witnesses[row] : 0;
      misses += far.get(row) ? 0 : witnesses[row];
      double otherHits = Math.max(0, farTotal - hits);
      double otherMisses = Math.max(0, total - farTotal - misses);
      boolean gathers =
          asEffect
              ? hits > misses + Limits.TIE
              : hits > otherHits
                  && 2 * (hits + misses) < total
                  && hits * (otherHits + otherMisses)
                      > MIN_RATE_RATIO * otherHits * (hits + misses);
      if (gathers
          && hits > hitsBefore + Limits.TIE
          && (k + 1 == order.length || x[order[k + 1]] != x[order[k]])) {
        places++;
        hitsBefore = hits;
        double evidence =
            Chance.evidence(hits, misses, rate)
                + (crowding > 0 ? 0 : Chance.evidence(otherMisses, otherHits, 1 - rate));
        size = evidence > most ? k + 1 : size;
        purity = evidence > most ? hits / (hits + misses) : purity;
        most = Math.max(most, evidence);
      }
    }
    if (places == 0 || most <= Chance.needed(tries * places)) {
      return 0;
    }
    boolean pure = !asEffect || purity > odds / (1 + odds);
    crowding = pure ? crowding : purity;
    return pure ? size : 0;
  }

  /** A group can hold wrong rows of its own, which are gross even beside its other far rows. */
  private void takeBack(Column column, int[] order, int size) {
    int[] rows = Arrays.stream(order, 0, size).map(column::row).filter(far::get).toArray();
    if (rows.length == 0) {
      return;
    }
    double[] weights = Kernels.gather(witnesses, rows);
    Bulk group = Bulk.of(Kernels.gather(scores, rows), new RowWeights(weights).shares(), 1);
    for (int row : rows) {
      if (!group.isGross(scores[row])) {
        explained.set(row);
        far.clear(row);
        farTotal -= witnesses[row];
      }
    }
  }
}
