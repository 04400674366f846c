package heavylasso.spline;

import heavylasso.loss.Bins;
import heavylasso.math.Kernels;
import heavylasso.mixed.CellDesign;
import heavylasso.mixed.Columns;
import heavylasso.pass.Block;
import heavylasso.pass.Pass;
import java.util.Arrays;
import java.util.List;

/**
 * One pass of weighted least squares at some unknowns u. With Z the values of the terms and cells,
 * and r and W the residuals and their weights, it sums the gradient Z'Wr, and Z'WZ times a
 * direction. Without a direction it sums the cells' diagonal of Z'WZ.
 */
final class NormalEquations implements Pass<NormalEquations> {
  private static final long serialVersionUID = 1;

  final double[] gradient;
  final double[] curvature;

  /** The sizes of the residuals, and the range of the class, in the rows that count. */
  final Bins sizes = new Bins();

  double least = Double.POSITIVE_INFINITY;
  double greatest = Double.NEGATIVE_INFINITY;

  private final Unknowns unknowns;
  private final double[] u;
  private final double[] direction;
  private final PassTarget target;
  private final PassTarget.RowLoss loss;

  NormalEquations(
      Unknowns unknowns,
      double[] u,
      double[] direction,
      PassTarget target,
      PassTarget.RowLoss loss) {
    this.unknowns = unknowns;
    this.u = u;
    this.direction = direction;
    this.target = target;
    this.loss = loss;
    gradient = new double[u.length];
    curvature = new double[u.length];
  }

  /** Z in one block. */
  private record Matrix(List<double[]> terms, List<CellDesign> tables) {
    double[] times(double[] vector) {
      double[] product = new double[terms.get(0).length];
      Kernels.addCombination(product, Arrays.copyOf(vector, terms.size()), terms);
      tables.forEach(table -> table.addProduct(vector, product));
      return product;
    }

    /** Adds Z'Wv to a sum. */
    void addTransposed(double[] weights, double[] v, double[] sum) {
      double[] weighted = new double[v.length];
      Arrays.setAll(weighted, i -> weights[i] * v[i]);
      Kernels.addScaled(sum, 1, Kernels.dots(terms, weighted), 0, terms.size());
      tables.forEach(table -> table.addTransposedProduct(weighted, sum));
    }
  }

  @Override
  public void add(Block block) {
    Columns columns = PassTarget.columns(block);
    Matrix z =
        new Matrix(
            unknowns.terms.stream().map(term -> term.at(columns, 1)).toList(),
            unknowns.tables.stream()
                .map(table -> new CellDesign(table.grid(), columns, table::place))
                .toList());
    double[] residuals = target.residuals(block, z.times(u));
    double[] counts = target.counts(block);
    double[] weights = target.weights(block, counts, residuals, loss);
    z.addTransposed(weights, residuals, gradient);
    if (direction.length == 0) {
      z.tables.forEach(table -> table.addWeightedSquares(weights, curvature));
    } else {
      z.addTransposed(weights, z.times(direction), curvature);
    }
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] > 0) {
        sizes.add(residuals[i], counts[i]);
        widen(block.response()[i], block.response()[i]);
      }
    }
  }

  private void widen(double low, double high) {
    least = Math.min(least, low);
    greatest = Math.max(greatest, high);
  }

  @Override
  public void merge(NormalEquations other) {
    Kernels.addScaled(gradient, 1, other.gradient, 0, gradient.length);
    Kernels.addScaled(curvature, 1, other.curvature, 0, curvature.length);
    sizes.merge(other.sizes);
    widen(other.least, other.greatest);
  }
}
