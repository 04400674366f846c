package heavylasso.pass;

import heavylasso.data.CrossProducts;
import heavylasso.data.Design;
import heavylasso.math.Kernels;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The M-step's matrix over all columns, the intercept's last. */
public final class Gram implements Pass<Gram> {
  private static final long serialVersionUID = 1;

  private final Iterate iterate;

  /** The lower triangle. */
  private final double[][] matrix;

  public Gram(Iterate iterate) {
    this.iterate = iterate;
    matrix = new double[iterate.coefficients().length][];
    Arrays.setAll(matrix, j -> new double[j + 1]);
  }

  @Override
  public void add(Block block) {
    Iterate.Units units = iterate.units();
    double[] shares = Kernels.over(block.weights(), units.totalWeight());
    double[] weights =
        iterate.loss().stepWeights(iterate.residuals(block, new double[block.rows()]), shares);

    Design design = new Design(block.toDataset(new int[0]), units.columns());
    CrossProducts.add(
        design, IntStream.range(0, matrix.length).toArray(), 0, matrix.length, weights, matrix);
  }

  @Override
  public void merge(Gram other) {
    for (int j = 0; j < matrix.length; j++) {
      Kernels.addScaled(matrix[j], 1, other.matrix[j], 0, j + 1);
    }
  }

  public double at(int row, int column) {
    return matrix[Math.max(row, column)][Math.min(row, column)];
  }
}
