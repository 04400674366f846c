package heavylasso.solver;

import heavylasso.data.Design;
import heavylasso.data.Overlaps;
import heavylasso.math.Kernels;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * A sparse Gram matrix, of the uncentred columns that share a row. Centring would fill it in, and
 * is applied as a low-rank correction.
 */
final class SparseCurvature implements Curvature {
  final Direction direction;
  private final Design design;
  private final WorkingSet set;
  private final Overlaps overlaps;
  private final double[][] products;
  private final double[] weights;

  private double totalWeight;

  // These go by column, and not by position in the working set.
  private final double[] squares;
  private final double[] weightedSums;
  private final double[] negGradients;
  private final int[] entries;
  private final int[] takenBy;

  private double movedShift;
  private double movedTotal;
  private int families;

  SparseCurvature(Design design, WorkingSet set, Overlaps overlaps, double[] rowWeights) {
    this.design = design;
    this.set = set;
    this.overlaps = overlaps;
    products = new double[design.predictors() + 1][];
    Arrays.setAll(products, j -> new double[overlaps.of(j).length]);
    weights = new double[rowWeights.length];

    squares = new double[products.length];
    weightedSums = new double[products.length];
    negGradients = new double[products.length];
    takenBy = new int[products.length];
    direction = new Direction(products.length);
    entries = new int[products.length];
    Arrays.setAll(entries, j -> design.column(j).values().length);
    follow(rowWeights.clone(), 1);
  }

  /**
   * Updates the matrix by the rows whose weights have changed by over a factor. It overwrites the
   * new ones.
   */
  void follow(double[] changes, double factor) {
    for (int i = 0; i < weights.length; i++) {
      boolean stale = changes[i] > factor * weights[i] || weights[i] > factor * changes[i];
      changes[i] = stale ? changes[i] - weights[i] : 0;
    }
    Kernels.addScaled(weights, 1, changes, 0, weights.length);
    totalWeight = Kernels.sum(weights);
    overlaps.addProducts(changes, products);
    // The intercept overlaps every column that has entries, so its products are their sums.
    int[] all = overlaps.of(design.predictors());
    for (int k = 0; k < all.length; k++) {
      squares[all[k]] = products[all[k]][overlaps.diagonalIndex(all[k])];
      weightedSums[all[k]] = products[design.predictors()][k];
    }
  }

  @Override
  public void extend() {}

  @Override
  public int cost() {
    return 5;
  }

  @Override
  public double diagonal(int k) {
    int j = set.columns[k];
    return centred(squares[j], design.shift(j), weightedSums[j]);
  }

  private double centred(double square, double shift, double weightedSum) {
    return square + shift * (shift * totalWeight - 2 * weightedSum);
  }

  @Override
  public void begin(double[] start) {
    for (int k = 0; k < start.length; k++) {
      negGradients[set.columns[k]] = start[k];
    }
    movedShift = 0;
    movedTotal = 0;
  }

  @Override
  public double negGradient(int k) {
    int j = set.columns[k];
    return negGradients[j] + movedShift * weightedSums[j] + design.shift(j) * movedTotal;
  }

  @Override
  public void move(int k, double change) {
    int j = set.columns[k];
    int[] others = overlaps.of(j);
    double[] row = products[j];
    for (int at = 0; at < others.length; at++) {
      negGradients[others[at]] -= change * row[at];
    }
    movedShift += change * design.shift(j);
    movedTotal += change * (weightedSums[j] - design.shift(j) * totalWeight);
  }

  /**
   * Sets the direction in which a label's coefficient grows while the smaller labels within it give
   * way, as a make does against its models. Returns the curvature along it.
   *
   * @param free tells the positions that may give way
   */
  double family(int parent, IntPredicate free) {
    int j = set.columns[parent];
    boolean isIntercept = j == design.predictors();
    int[] others = overlaps.of(j);
    direction.start(parent);
    if ((entries[j] == design.rows() && !isIntercept)
        || entries[others[others.length - 1]] == entries[j]) {
      return 0;
    }
    families++;
    double square = squares[j];
    double shift = design.shift(j);
    double weightedSum = weightedSums[j];
    for (int at = 0; at < others.length; at++) {
      int child = others[at];
      if (takenBy[child] != families
          && entries[child] < entries[j]
          && set.contains(child)
          && free.test(set.position(child))) {
        double share = products[j][at] / squares[child];
        direction.add(set.position(child), -share);
        square -= share * products[j][at];
        shift -= share * design.shift(child);
        weightedSum -= share * weightedSums[child];
        // Children that share no row leave no cross terms.
        for (int overlapping : overlaps.of(child)) {
          takenBy[overlapping] = families;
        }
      }
    }
    direction.amounts[0] += isIntercept ? shift : 0;
    return Math.max(0, isIntercept ? square : centred(square, shift, weightedSum));
  }

  /** A change of a few coefficients at once, by their positions in the working set. */
  static final class Direction {
    final int[] positions;
    final double[] amounts;
    int size;

    Direction(int capacity) {
      positions = new int[capacity];
      amounts = new double[capacity];
    }

    void start(int position) {
      size = 0;
      add(position, 1);
    }

    void add(int position, double amount) {
      positions[size] = position;
      amounts[size++] = amount;
    }
  }
}
