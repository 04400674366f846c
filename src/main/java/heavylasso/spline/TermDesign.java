package heavylasso.spline;

import heavylasso.data.Column;
import heavylasso.data.Dataset;
import heavylasso.data.DenseColumn;
import heavylasso.data.Design;
import heavylasso.data.SparseColumn;
import heavylasso.data.Standardization;
import heavylasso.loss.Loss;
import heavylasso.math.Workers;
import heavylasso.penalty.Groups;
import heavylasso.penalty.Penalty;
import heavylasso.penalty.Taper;
import heavylasso.solver.Coefficients;
import heavylasso.solver.PointSolver;
import heavylasso.solver.Precision;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The design matrix of some products, and the lasso on it. Each column is multiplied by the sign of
 * its coefficient, so that a non-negative lasso enforces every monotonicity constraint.
 */
final class TermDesign {

  /** The most cells of a design with dense columns, which are faster. A larger one is sparse. */
  private static final long DENSE_VALUES = 1 << 22;

  /** A loose tolerance, since the next step along the path refines the solution. */
  private static final Precision PRECISION = new Precision(3e-4, 30, true);

  private final Basis basis;
  private final List<Product> products;
  private final double[] signs;
  private final Design design;

  TermDesign(Basis basis, Map<Product, Double> signed, Workers workers) {
    this.basis = basis;
    products = List.copyOf(signed.keySet());
    signs = signed.values().stream().mapToDouble(Math::signum).toArray();
    boolean dense = (long) products.size() * basis.rows() <= DENSE_VALUES;
    Column[] columns = new Column[products.size()];
    workers.split(
        columns.length,
        (long) columns.length * basis.rows(),
        (from, to) -> {
          for (int j = from; j < to; j++) {
            double[] values = products.get(j).at(basis.table(), signs[j]);
            columns[j] = dense ? new DenseColumn(values) : SparseColumn.of(values);
          }
        });
    double[] unusedResponse = new double[basis.rows()];
    design =
        new Design(
            new Dataset(columns, unusedResponse, basis.weights(), new int[columns.length]),
            true,
            workers);
  }

  Design design() {
    return design;
  }

  /** Solves the lasso from a start that has no other products; the solver holds the solution. */
  PointSolver solve(Surface start, double[] response, Loss loss, double lambda) {
    int count = products.size();
    double[] factors = new double[count + 1];
    double[] ones = new double[count + 1];
    Arrays.fill(ones, 1);
    for (int j = 0; j < count; j++) {
      Standardization standardization = design.standardization(j);
      factors[j] =
          standardization.isConstant()
              ? Penalty.EXCLUDED
              : basis.penaltyFactor(products.get(j), standardization.deviation());
    }
    Penalty penalty =
        new Penalty(
            factors,
            ones,
            new Groups(IntStream.rangeClosed(0, count).toArray(), j -> true),
            new Penalty.Shape(1, 0, Taper.NONE, true));
    PointSolver solver = new PointSolver(design, response, loss, penalty);
    solver.restart(Coefficients.of(standardized(start)), loss, penalty);
    solver.solve(lambda, PRECISION);
    return solver;
  }

  /** The coefficient of each column, and the intercept last. */
  double[] standardized(Surface surface) {
    int count = products.size();
    double[] values = new double[count + 1];
    values[count] = surface.intercept();
    for (int j = 0; j < count; j++) {
      double slope = signs[j] * surface.terms().getOrDefault(products.get(j), 0.0);
      values[j] = slope * design.standardization(j).deviation();
      values[count] += slope * design.standardization(j).mean();
    }
    return values;
  }

  /** The inverse of {@link #standardized}. */
  Surface surface(IntToDoubleFunction standardized) {
    double intercept = standardized.applyAsDouble(products.size());
    Map<Product, Double> terms = new LinkedHashMap<>();
    for (int j = 0; j < products.size(); j++) {
      double slope = standardized.applyAsDouble(j) / design.standardization(j).divisor();
      if (slope != 0) {
        intercept -= slope * design.standardization(j).mean();
        terms.put(products.get(j), signs[j] * slope);
      }
    }
    return new Surface(intercept, terms);
  }
}
