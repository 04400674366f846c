package heavylasso.confidence;

import heavylasso.data.Design;
import heavylasso.math.Kernels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Nodewise regression by Gram-Schmidt: the residual of each column on the base, and on any other
 * column that forward selection finds correlated with it beyond chance.
 */
final class NodewiseResiduals {

  /** Forward selection adds at most one column to the base for this many rows. */
  private static final double ROWS_PER_EXTRA_COLUMN = 10;

  private final Design design;
  private final double[] ones;
  private final OrthonormalBasis span;
  private final int[] others;
  private final double rows;

  /** The place of each column in the span. */
  private final Map<Integer, Integer> places = new HashMap<>();

  /** The columns of R in the base's QR factorisation. */
  private final List<double[]> triangle = new ArrayList<>();

  /** A column's residual, and the number of columns that it was regressed on. */
  @SuppressWarnings("ArrayRecordComponent")
  record Part(double[] values, int removed) {}

  /** The base may hold the intercept's column. The usable columns are all that have a slope. */
  NodewiseResiduals(Design design, int[] base, int[] usable, double rows) {
    this.design = design;
    this.rows = rows;
    ones = design.column(design.predictors()).values();
    span = new OrthonormalBasis(design.weights().shares());
    for (int j : base) {
      double[] rest = column(j);
      double[] coordinates = Arrays.copyOf(span.remove(rest), span.size() + 1);
      coordinates[span.size()] = span.add(rest);
      if (span.size() > triangle.size()) {
        places.put(j, triangle.size());
        triangle.add(coordinates);
      }
    }
    others = Arrays.stream(usable).filter(j -> !places.containsKey(j)).toArray();
  }

  private double[] column(int j) {
    double[] values = new double[design.rows()];
    design.weightedColumn(j, ones, values);
    return values;
  }

  Part of(int j) {
    Integer place = places.get(j);
    double[] part = place == null ? column(j) : residualOnRestOfBase(place);
    // For a column of the base, the residual is what the span has over the rest of the base.
    OrthonormalBasis own = new OrthonormalBasis(design.weights().shares());
    if (place == null) {
      span.remove(part);
    } else {
      own.add(part.clone());
    }
    OrthonormalBasis extras = new OrthonormalBasis(design.weights().shares());
    for (int extra = mostCorrelated(j, part);
        extra >= 0 && extras.size() < rows / ROWS_PER_EXTRA_COLUMN;
        extra = mostCorrelated(j, part)) {
      double[] rest = column(extra);
      double[] back = own.remove(rest.clone());
      span.remove(rest);
      for (int k = 0; k < back.length; k++) {
        Kernels.addScaled(rest, back[k], own.vector(k), 0, rest.length);
      }
      extras.remove(rest);
      if (extras.add(rest) == 0) {
        break;
      }
      extras.remove(part);
    }
    return new Part(part, span.size() + extras.size() - own.size());
  }

  /** The residual of a base column on the other base columns, from its row of R's inverse. */
  private double[] residualOnRestOfBase(int place) {
    double[] row = new double[span.size()];
    for (int k = place; k < row.length; k++) {
      double[] coordinates = triangle.get(k);
      row[k] = ((k == place ? 1 : 0) - Kernels.dot(coordinates, row)) / coordinates[k];
    }
    double squares = Kernels.dot(row, row);
    double[] part = new double[design.rows()];
    for (int k = place; k < row.length; k++) {
      Kernels.addScaled(part, row[k] / squares, span.vector(k), 0, part.length);
    }
    return part;
  }

  /** The column most correlated with a part, if chance among so many cannot explain it; or -1. */
  private int mostCorrelated(int own, double[] part) {
    double squares = Kernels.weightedSquares(part, design.weights().shares(), 0);
    double[] products = new double[others.length];
    design.dots(others, others.length, span.timesShares(part), products);
    double largest = Math.sqrt(squares * Math.min(0.5, 2 * Math.log(2.0 * others.length) / rows));
    int mostCorrelated = -1;
    for (int k = 0; k < others.length && squares > OrthonormalBasis.NOTHING; k++) {
      if (others[k] != own && Math.abs(products[k]) > largest) {
        largest = Math.abs(products[k]);
        mostCorrelated = others[k];
      }
    }
    return mostCorrelated;
  }

  /** Orthonormal vectors under the rows' weights, and what is left of a vector beside them. */
  static final class OrthonormalBasis {

    /** Of a standardised column, a mean square under this is rounding error. */
    static final double NOTHING = 1e-12;

    private final double[] shares;
    private final List<double[]> vectors = new ArrayList<>();
    private final List<double[]> weighted = new ArrayList<>();

    OrthonormalBasis(double[] shares) {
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
}
