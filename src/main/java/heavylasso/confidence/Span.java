package heavylasso.confidence;

import heavylasso.math.Kernels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Orthonormal vectors under the rows' weights, and what is left of a vector beside them. */
final class Span {

  /** Of a standardised column, a mean square under this is rounding error. */
  static final double NOTHING = 1e-12;

  private final double[] shares;
  private final List<double[]> vectors = new ArrayList<>();
  private final List<double[]> weighted = new ArrayList<>();

  Span(double[] shares) {
    this.shares = shares;
  }

  int size() {
    return vectors.size();
  }

  double[] vector(int k) {
    return vectors.get(k);
  }

  /** Takes the span's part out of a vector, and returns that part's coordinates. */
  double[] remove(double[] vector) {
    double[] coordinates = new double[size()];
    for (int k = 0; k < coordinates.length; k++) {
      coordinates[k] = Kernels.dot(weighted.get(k), vector);
      Kernels.addScaled(vector, -coordinates[k], vectors.get(k), 0, vector.length);
    }
    return coordinates;
  }

  /**
   * Takes over a vector that is orthogonal to the span; returns its length, or 0 if it has none.
   */
  double add(double[] rest) {
    double squares = Kernels.weightedSquares(rest, shares, 0);
    if (squares < NOTHING) {
      return 0;
    }
    double length = Math.sqrt(squares);
    Arrays.setAll(rest, i -> rest[i] / length);
    vectors.add(rest);
    weighted.add(timesShares(rest));
    return length;
  }

  double[] timesShares(double[] vector) {
    double[] products = new double[vector.length];
    for (int i = 0; i < products.length; i++) {
      products[i] = shares[i] * vector[i];
    }
    return products;
  }
}
