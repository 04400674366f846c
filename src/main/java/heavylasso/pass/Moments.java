package heavylasso.pass;

import heavylasso.data.DenseColumn;
import heavylasso.data.RowWeights;
import heavylasso.data.Standardization;
import heavylasso.math.Kernels;
import java.util.List;
import java.util.stream.IntStream;

/** The number of rows, their weight, and the mean and variance of each predictor. */
public final class Moments implements Pass<Moments> {
  private static final long serialVersionUID = 1;

  private double[] means = new double[0];
  private double[] squares = new double[0];
  private long rows;
  private double total;
  private boolean wholeWeights = true;
  private double least = Double.POSITIVE_INFINITY;
  private double most = Double.NEGATIVE_INFINITY;

  @Override
  public void add(Block block) {
    Moments own = new Moments();
    own.count(block);
    if (own.rows > 0) {
      own.measure(block);
      merge(own);
    }
  }

  private void count(Block block) {
    double[] weights = block.weights();
    total = Kernels.sum(weights);
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] > 0) {
        double y = block.response()[i];
        rows++;
        wholeWeights &= weights[i] == Math.rint(weights[i]);
        least = y < least ? y : least;
        most = y > most ? y : most;
      }
    }
  }

  private void measure(Block block) {
    Block.Predictors x = block.predictors();
    double[] weights = block.weights();
    means = new double[block.width()];
    squares = new double[block.width()];
    double[] column = new double[block.rows()];
    double[] stored = new double[block.width()];
    for (int i = 0; i < weights.length && x.values().length > 0; i++) {
      for (int k = block.start(i); k < block.start(i + 1); k++) {
        int j = x.columns()[k];
        // West's update, over the entries alone.
        double distance = x.values()[k] - means[j];
        stored[j] += weights[i];
        means[j] += weights[i] == 0 ? 0 : weights[i] / stored[j] * distance;
        squares[j] += weights[i] * distance * (x.values()[k] - means[j]);
      }
    }
    for (int j = 0; j < means.length; j++) {
      squares[j] += stored[j] * Math.max(0, 1 - stored[j] / total) * means[j] * means[j];
      means[j] *= stored[j] / total;
    }
    double[] shares = new RowWeights(weights).shares();
    for (int d = 0; d < x.dense().length; d++) {
      int j = x.denseColumns()[d];
      System.arraycopy(x.dense()[d], block.offset(), column, 0, column.length);
      means[j] = Standardization.meanOf(new DenseColumn(column), shares);
      squares[j] = Kernels.weightedSquares(column, weights, means[j]);
    }
  }

  @Override
  public void merge(Moments other) {
    if (rows == 0) {
      means = other.means;
      squares = other.squares;
    }
    // Chan's pairwise update of means and sums of squares.
    double share = other.total / (total + other.total);
    for (int j = 0; rows > 0 && j < other.means.length; j++) {
      double distance = other.means[j] - means[j];
      means[j] += share * distance;
      squares[j] += other.squares[j] + total * share * distance * distance;
    }
    rows += other.rows;
    total += other.total;
    wholeWeights &= other.wholeWeights;
    least = Math.min(least, other.least);
    most = Math.max(most, other.most);
  }

  /** The number of rows whose weight is above 0. */
  public long rows() {
    return rows;
  }

  public double totalWeight() {
    return total;
  }

  public boolean hasWholeWeights() {
    return wholeWeights;
  }

  public boolean hasConstantResponse() {
    return least == most;
  }

  /** A column whose values are so large or so small that their squares are lost; else -1. */
  public int extremeColumn() {
    return IntStream.range(0, means.length)
        .filter(
            j ->
                !Standardization.isSafe(
                        squares[j] > 0
                            ? squares[j] / total
                            : means[j] == 0 ? 1 : Math.min(1, means[j] * means[j]))
                    || Double.isNaN(squares[j]))
        .findFirst()
        .orElse(-1);
  }

  public List<Standardization> standardizations(boolean centred) {
    return IntStream.range(0, means.length)
        .mapToObj(j -> Standardization.of(means[j], Math.sqrt(squares[j] / total), centred))
        .toList();
  }
}
