package heavylasso.spline;

import heavylasso.data.Column;
import heavylasso.data.Dataset;
import heavylasso.data.DenseColumn;
import heavylasso.data.RowWeights;
import heavylasso.math.Kernels;
import heavylasso.math.Limits;
import heavylasso.math.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The hinges that one table offers. Every fold and transform shares it. */
final class Basis {

  /** From so many knots on, no curve shows its corners. */
  private static final int ENOUGH_KNOTS = 23;

  private final List<Axis> axes;
  private final int[] attributes;
  private final int[] directions;
  private final double[] weights;

  private Basis(List<Axis> axes, int[] attributes, int[] directions, double[] weights) {
    this.axes = axes;
    this.attributes = attributes;
    this.directions = directions;
    this.weights = weights;
  }

  /** For each column, the direction is 1 or -1 if its effect may only rise or fall, and else 0. */
  static Basis of(Dataset data, int[] directions, int innerKnots, Workers workers) {
    double[] shares = new RowWeights(data.weights()).shares();
    Axis[] axes = new Axis[directions.length];
    workers.split(
        axes.length,
        (long) axes.length * data.rows(),
        (from, to) -> {
          for (int j = from; j < to; j++) {
            Workers.checkInterrupt();
            axes[j] =
                new Axis(
                    j,
                    data.columns()[j],
                    Knots.of(data.columns()[j], shares, data.response(), innerKnots));
          }
        });
    return new Basis(List.of(axes), data.groups(), directions, data.weights());
  }

  /** The same without directions, and with one more column if one is given. */
  Basis unconstrained(double[]... extra) {
    List<Axis> all = new ArrayList<>(axes);
    int[] groups = Arrays.copyOf(attributes, axes.size() + extra.length);
    for (double[] values : extra) {
      groups[all.size()] = -1 - all.size();
      double[] shares = new RowWeights(weights).shares();
      Column column = new DenseColumn(values);
      all.add(
          new Axis(
              all.size(),
              column,
              Knots.of(column, shares, new double[rows()], usualKnots(count()))));
    }
    return new Basis(all, groups, new int[all.size()], weights);
  }

  static int usualKnots(double rows) {
    return (int) Math.min(ENOUGH_KNOTS, Math.sqrt(rows) / 2 + Limits.TIE);
  }

  int rows() {
    return weights.length;
  }

  /** The sample size n. */
  double count() {
    return Kernels.sum(weights);
  }

  double[] weights() {
    return weights;
  }

  int columns() {
    return axes.size();
  }

  Axis axis(int column) {
    return axes.get(column);
  }

  int attribute(int column) {
    return attributes[column];
  }

  int direction(int column) {
    return directions[column];
  }

  /** The value of a product in every row. */
  double[] values(Product product) {
    Workers.checkInterrupt();
    double[] values = new double[rows()];
    Arrays.fill(values, 1);
    product.hinges().forEach(hinge -> axis(hinge.column()).multiply(hinge, values));
    return values;
  }

  double[] values(Surface surface) {
    double[] sum = new double[rows()];
    Arrays.fill(sum, surface.intercept());
    surface.terms().forEach((product, b) -> Kernels.addScaled(sum, b, values(product), 0, rows()));
    return sum;
  }

  /**
   * Whether a product may have a coefficient of this sign. No hinge is negative, so a sum of terms
   * that each keep to the directions keeps to them everywhere.
   */
  boolean allows(Product product, double sign) {
    return product.hinges().stream().allMatch(hinge -> allows(hinge, sign));
  }

  boolean allows(Hinge hinge, double sign) {
    return directions[hinge.column()] * (hinge.rises() ? sign : -sign) >= 0;
  }

  /** Whether a product has a hinge that ends inside its column's range. */
  boolean hasJump(Product product) {
    return product.hinges().stream()
        .anyMatch(h -> h.end() != axis(h.column()).plain(h.rises()).end());
  }

  /** The penalty factor of a product with this standard deviation. */
  double price(Product product, double deviation) {
    Hinge first = product.hinges().get(0);
    boolean line = product.order() == 1 && first.equals(axis(first.column()).plain(true));
    return (line ? Prices.LINE : Prices.ofShape(product.order(), hasJump(product)))
        * Prices.ofThinness(deviation);
  }
}
