package heavylasso.spline;

import heavylasso.data.Column;
import heavylasso.data.Dataset;
import heavylasso.data.RowWeights;
import heavylasso.form.Hinge;
import heavylasso.form.Product;
import heavylasso.math.Kernels;
import heavylasso.math.Limits;
import heavylasso.math.Workers;
import heavylasso.mixed.Columns;
import heavylasso.mixed.RandomEffect;
import heavylasso.table.Attribute;
import heavylasso.table.Feature;
import heavylasso.tuning.SplineTuning;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;

/**
 * The hinges of one table, with their penalty factors and monotonicity constraints. Every fold and
 * transform shares it.
 */
final class Basis {

  private final List<BinnedColumn> binned;
  private final List<Feature> features;
  private final int[] attributes;
  private final Constraints constraints;
  private final double[] weights;
  private final Columns table;

  private Basis(
      List<BinnedColumn> binned,
      List<Feature> features,
      int[] attributes,
      Constraints constraints,
      double[] weights,
      double[] offsets) {
    this.binned = binned;
    this.features = features;
    this.attributes = attributes;
    this.constraints = constraints;
    this.weights = weights;
    table =
        new Columns(
            binned.stream().map(own -> own.column).toArray(Column[]::new), weights.length, offsets);
  }

  static Basis of(
      Dataset data,
      List<Feature> features,
      Constraints constraints,
      int innerKnots,
      Workers workers) {
    double[] shares = new RowWeights(data.weights()).shares();
    BinnedColumn[] binned = new BinnedColumn[features.size()];
    workers.split(
        binned.length,
        (long) binned.length * data.rows(),
        (from, to) -> {
          for (int j = from; j < to; j++) {
            Workers.checkInterrupt();
            binned[j] =
                new BinnedColumn(
                    j,
                    data.columns()[j],
                    switch (features.get(j).role()) {
                      case LEVEL, POSITION -> new double[] {0};
                      case PHASE -> new double[] {0, 1};
                      case NUMBER, LOG, LABEL, GAP ->
                          j == constraints.exposure()
                                  || (constraints.straight().get(j)
                                      && features.get(j).role() == Feature.Role.LOG)
                              ? new double[] {0}
                              : Knots.of(
                                  data.columns()[j],
                                  shares,
                                  data.response(),
                                  constraints.straight().get(j)
                                      ? 0
                                      : Math.min(
                                          innerKnots, trendKnots(data.columns()[j], features, j)));
                    });
          }
        });
    return new Basis(
        List.of(binned), features, data.groups(), constraints, data.weights(), new double[0]);
  }

  /**
   * A date that has cycles may bend once in the longest of their periods. With more knots, its
   * trend would take over parts of that cycle, and these would not repeat.
   */
  private static int trendKnots(Column date, List<Feature> features, int column) {
    Attribute attribute = features.get(column).attribute();
    if (!attribute.isDate()) {
      return Integer.MAX_VALUE;
    }
    double period =
        features.stream()
            .filter(some -> some.attribute().equals(attribute) && some.isIndex())
            .mapToDouble(some -> some.requirePhase().cycle().period())
            .max()
            .orElse(0);
    DoubleSummaryStatistics range = Arrays.stream(date.values()).summaryStatistics();
    return period == 0 ? Integer.MAX_VALUE : (int) ((range.getMax() - range.getMin()) / period);
  }

  /** The same hinges over a copy of some rows, which are numbered anew. */
  Basis over(RowSubset some) {
    if (some.rows().length == rows()) {
      return this;
    }
    Columns copy = table.subset(some.rows());
    return new Basis(
        binned.stream()
            .map(own -> new BinnedColumn(own.index, copy.column(own.index), own.knots))
            .toList(),
        features,
        attributes,
        constraints,
        some.weights(),
        copy.offsets);
  }

  /**
   * The same beside a level, which has an offset in each row and takes the place of some features.
   */
  Basis beside(double[] offsets, Predicate<Feature> replaced, List<Feature> others) {
    return new Basis(
        binned.stream()
            .map(
                own ->
                    replaced.test(features.get(own.index))
                        ? new BinnedColumn(own.index, own.column, new double[] {0})
                        : own)
            .toList(),
        others,
        attributes,
        constraints.withStraight(j -> replaced.test(features.get(j))),
        weights,
        offsets);
  }

  boolean isLog(int column) {
    return features.get(column).role() == Feature.Role.LOG;
  }

  /** The default number of inner knots. */
  static int usualKnots(double rows) {
    return (int) Math.min(SplineTuning.MAX_KNOTS, Math.sqrt(rows) / 2 + Limits.TIE);
  }

  int rows() {
    return weights.length;
  }

  /** The sample size n: the sum of the weights. */
  double count() {
    return Kernels.sum(weights);
  }

  double[] weights() {
    return weights;
  }

  int columns() {
    return binned.size();
  }

  /** The number of columns that have hinges, logarithms aside. */
  int varyingColumns() {
    return (int) binned.stream().filter(own -> own.segments() > 0 && !isLog(own.index)).count();
  }

  List<Feature> features() {
    return features;
  }

  BinnedColumn binned(int column) {
    return binned.get(column);
  }

  int attribute(int column) {
    return attributes[column];
  }

  int direction(int column) {
    return constraints.directions()[column];
  }

  /** Whether pooled effects may bend a column's effect. */
  boolean mayPool(int column) {
    return direction(column) == 0 && !constraints.straight().get(column) && column != exposure();
  }

  /** Its column, or -1. */
  int exposure() {
    return constraints.exposure();
  }

  /** Whether two columns may be in one term or table. */
  boolean mayMeet(int one, int other) {
    return attributes[one] == attributes[other]
        || !(constraints.alone().get(one) || constraints.alone().get(other));
  }

  /** The value of a product in every row. */
  double[] values(Product product) {
    return product.at(table, 1);
  }

  double[] values(Surface surface) {
    return surface.at(table);
  }

  double[] values(RandomEffect effect) {
    return effect.at(table);
  }

  Columns table() {
    return table;
  }

  /** A row as a function of the column. */
  IntToDoubleFunction row(int row) {
    return table.row(row);
  }

  /**
   * Whether a product may have a coefficient of this sign. No hinge is negative, so if every term
   * obeys the monotonicity constraints, their sum obeys them everywhere.
   */
  boolean allows(Product product, double sign) {
    return product.hinges().stream().allMatch(hinge -> allows(hinge, sign));
  }

  boolean allows(Hinge hinge, double sign) {
    return direction(hinge.column()) * (hinge.rises() ? sign : -sign) >= 0;
  }

  /** Whether a product has a step: a hinge that ends inside its column's range. */
  boolean hasStep(Product product) {
    return product.hinges().stream()
        .anyMatch(h -> h.end() != binned(h.column()).linear(h.rises()).end());
  }

  /**
   * What lambda is multiplied by for a product's coefficient: its penalty factor times its standard
   * deviation.
   */
  double cost(Product product, Column values, double[] shares) {
    double mean = values.dot(shares);
    double deviation =
        Math.sqrt(Math.max(Double.MIN_NORMAL, values.weightedSquares(shares) - mean * mean));
    return deviation * penaltyFactor(product, deviation);
  }

  /** The penalty factor of a product with this standard deviation. */
  double penaltyFactor(Product product, double deviation) {
    Hinge first = product.hinges().get(0);
    boolean linear = product.order() == 1 && first.equals(binned(first.column()).linear(true));
    return (linear ? SplineTuning.LINEAR_FACTOR : shapeFactor(product.order(), hasStep(product)))
        * sparsityFactor(deviation);
  }

  /** The least {@link #sparsityFactor}: that of a column which is half 0 and half 1. */
  static final double MIN_SPARSITY_FACTOR = sparsityFactor(0.5);

  /** The penalty factor of a product of so many hinges, before its {@link #sparsityFactor}. */
  static double shapeFactor(int order, boolean withStep) {
    return Math.pow(SplineTuning.INTERACTION_FACTOR, order - 1)
        * (withStep ? SplineTuning.STEP_FACTOR : 1);
  }

  /**
   * (reference / deviation)^(1/4). A term on few rows moves them far for its standardised size, and
   * so is penalised more. Without it, the real sets lose 1% to 3%.
   */
  static double sparsityFactor(double deviation) {
    return Math.sqrt(Math.sqrt(SplineTuning.REFERENCE_DEVIATION / deviation));
  }
}
