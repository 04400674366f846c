package heavylasso.spline;

import heavylasso.data.Column;
import heavylasso.data.SparseColumn;
import heavylasso.form.Product;
import heavylasso.loss.Bins;
import heavylasso.loss.Family;
import heavylasso.math.Kernels;
import heavylasso.math.Workers;
import heavylasso.mixed.CellDesign;
import heavylasso.mixed.CellSet;
import heavylasso.mixed.Columns;
import heavylasso.pass.RowSample;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Some rows with the values of the terms in them: X for the products, and Z for the cells of the
 * tables. It keeps the columns of the terms that stay from one move to the next.
 */
final class TermMatrix {
  static final int POWER = 16;

  final Columns table;

  /** The case weights; 0 for a row that takes no part. */
  final double[] counts;

  /**
   * After {@link #weigh}: each count times its working weight, and the working response less eta.
   */
  final double[] weights;

  final double[] residuals;

  /** The rows whose count is 0 because they seem wrong at the present values. */
  final BitSet setAside = new BitSet();

  final double[] response;

  /** The part of eta that is not fitted. */
  final double[] offsets;

  private final IntToLongFunction ids;
  private final Workers workers;
  private final Map<Product, Column> knownColumns = new ConcurrentHashMap<>();
  private final Map<CellSet, CellDesign> knownDesigns = new HashMap<>();
  private List<Product> products = List.of();
  private List<Column> columns = List.of();
  private List<CellDesign> designs = List.of();
  private int[] starts = {0};
  private double[] eta = new double[0];
  private @Nullable Family weighedBy;

  /** The offsets may be empty. A row's id seeds its simulated noise. */
  TermMatrix(
      Columns table,
      double[] response,
      double[] offsets,
      double[] counts,
      IntToLongFunction ids,
      Workers workers) {
    this.table = table;
    this.response = response;
    this.offsets = offsets;
    this.counts = counts;
    this.ids = ids;
    this.workers = workers;
    weights = new double[counts.length];
    residuals = new double[counts.length];
  }

  Column column(Product product) {
    return knownColumns.computeIfAbsent(product, same -> SparseColumn.of(product.at(table, 1)));
  }

  /** The cells that a design has found these rows in. */
  CellSet adopt(CellDesign design) {
    knownDesigns.put(design.occupied(), design);
    return design.occupied();
  }

  void moveTo(Unknowns unknowns) {
    if (!unknowns.products().equals(products)) {
      products = unknowns.products();
      knownColumns.keySet().retainAll(new HashSet<>(products));
      workers.forEach(
          products.size(), (long) products.size() * counts.length, j -> column(products.get(j)));
      columns = products.stream().map(this::column).toList();
    }
    knownDesigns.keySet().retainAll(unknowns.tables());
    designs =
        unknowns.tables().stream()
            .map(cells -> knownDesigns.computeIfAbsent(cells, same -> new CellDesign(cells, table)))
            .toList();
    starts = new int[designs.size() + 1];
    Arrays.setAll(starts, t -> t == 0 ? 0 : starts[t - 1] + unknowns.tables().get(t - 1).size());
    eta = ofProducts(unknowns.coefficients());
    Kernels.addScaled(eta, 1, offsets, 0, offsets.length);
    Kernels.addScaled(eta, 1, table.offsets, 0, table.offsets.length);
    if (!designs.isEmpty()) {
      Kernels.addScaled(eta, 1, ofCells(unknowns.effects(), 0), 0, eta.length);
    }
    weighedBy = null;
  }

  /** The additive predictor of each row. */
  double[] eta() {
    return eta;
  }

  /** The E-step. */
  TermMatrix weigh(Family family) {
    if (!family.equals(weighedBy)) {
      for (int i = 0; i < eta.length; i++) {
        weights[i] = counts[i] * family.weight(response[i], eta[i]);
        residuals[i] = family.response(response[i], eta[i]) - eta[i];
      }
      weighedBy = family;
    }
    return this;
  }

  /** Adds what a family is fitted to. */
  void addSizes(Family family, Bins bins) {
    for (int i = 0; i < eta.length; i++) {
      bins.add(family.size(response[i], eta[i]), counts[i]);
    }
  }

  /**
   * The sum of v to the {@link #POWER}. Its root is a little above the largest v, and a pass can
   * add it up.
   */
  double powerSum(double[] v) {
    double sum = 0;
    for (int i = 0; i < v.length; i++) {
      double power = v[i];
      for (int k = 1; k < POWER; k *= 2) {
        power *= power;
      }
      sum += counts[i] > 0 ? power : 0;
    }
    return sum;
  }

  /** W v. */
  double[] weighted(double[] v) {
    double[] product = new double[v.length];
    for (int i = 0; i < v.length; i++) {
      product[i] = weights[i] * v[i];
    }
    return product;
  }

  /** The residuals of a simulated response, whose noise is 1 / sqrt(weight) with a random sign. */
  double[] simulatedResiduals(double[] errorsOfCells) {
    double[] simulated = ofCells(errorsOfCells, 0);
    for (int i = 0; i < simulated.length; i++) {
      double sign = RowSample.mixed(ids.applyAsLong(i)) < 0 ? -1 : 1;
      simulated[i] = weights[i] > 0 ? sign / Math.sqrt(weights[i]) - simulated[i] : 0;
    }
    return simulated;
  }

  /** X b. */
  double[] ofProducts(double[] b) {
    double[] sum = new double[counts.length];
    for (int j = 0; j < b.length; j++) {
      if (b[j] != 0) {
        columns.get(j).addTo(sum, b[j]);
      }
    }
    return sum;
  }

  /** Adds X' v to a sum, for as many products as that has places. */
  void addToProducts(double[] v, double[] sum) {
    workers.forEach(sum.length, (long) sum.length * v.length, j -> sum[j] += columns.get(j).dot(v));
  }

  /** W times one product's column, for any weights. */
  double[] weightedColumn(int product, double[] someWeights) {
    double[] weighted = new double[counts.length];
    columns.get(product).addWeightedTo(weighted, 1, someWeights);
    return weighted;
  }

  /**
   * Z u, where u starts at some place. It is summed in two halves, however many threads there are.
   */
  double[] ofCells(double[] u, int from) {
    double[][] halves = new double[2][counts.length];
    workers.forEach(
        2,
        work(),
        half -> {
          for (int t = half; t < designs.size(); t += 2) {
            designs.get(t).addProduct(u, from + starts[t], halves[half]);
          }
        });
    Kernels.addScaled(halves[0], 1, halves[1], 0, counts.length);
    return halves[0];
  }

  /** Adds Z' v to a sum, from some place on. */
  void addToCells(double[] v, double[] sum, int from) {
    workers.forEach(
        designs.size(), work(), t -> designs.get(t).addTransposedProduct(v, sum, from + starts[t]));
  }

  /** Adds the diagonal of Z'WZ to a sum. */
  void addMasses(double[] sum) {
    workers.forEach(
        designs.size(), work(), t -> designs.get(t).addWeightedSquares(weights, sum, starts[t]));
  }

  /** About that of one product with Z, in multiplications. */
  private long work() {
    return 4L * designs.size() * counts.length;
  }
}
