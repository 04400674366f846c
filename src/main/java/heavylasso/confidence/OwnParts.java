package heavylasso.confidence;

import heavylasso.data.Design;
import heavylasso.math.Kernels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * For each column, the part of it that the other columns do not explain. It is taken beside all the
 * columns of a base, whose slopes matter, and beside any other that is clearly correlated with it.
 */
final class OwnParts {

  /** One column in so many rows, at most, is taken out besides the base. */
  private static final double ROWS_AN_EXTRA = 10;

  private final Design design;
  private final double[] ones;
  private final Span span;
  private final int[] others;
  private final double rows;

  /** The place of each column in the span. */
  private final Map<Integer, Integer> places = new HashMap<>();

  /** The coordinates of those columns, which form a triangle. */
  private final List<double[]> triangle = new ArrayList<>();

  /** A column's own part, and the number of columns that were taken out of it. */
  @SuppressWarnings("ArrayRecordComponent")
  record Part(double[] values, int removed) {}

  /** The base may hold the intercept's column. The usable columns are all that have a slope. */
  OwnParts(Design design, int[] base, int[] usable, double rows) {
    this.design = design;
    this.rows = rows;
    ones = design.column(design.predictors()).values();
    span = new Span(design.weights().shares());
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
    double[] part = place == null ? column(j) : besideTheRestOfTheBase(place);
    // For a column of the base, its own part is what the span has over the rest of the base.
    Span own = new Span(design.weights().shares());
    if (place == null) {
      span.remove(part);
    } else {
      own.add(part.clone());
    }
    Span extras = new Span(design.weights().shares());
    for (int extra = likest(j, part);
        extra >= 0 && extras.size() < rows / ROWS_AN_EXTRA;
        extra = likest(j, part)) {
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

  private double[] besideTheRestOfTheBase(int place) {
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
  private int likest(int own, double[] part) {
    double squares = Kernels.weightedSquares(part, design.weights().shares(), 0);
    double[] products = new double[others.length];
    design.dots(others, others.length, span.timesShares(part), products);
    double largest = Math.sqrt(squares * Math.min(0.5, 2 * Math.log(2.0 * others.length) / rows));
    int likest = -1;
    for (int k = 0; k < others.length && squares > Span.NOTHING; k++) {
      if (others[k] != own && Math.abs(products[k]) > largest) {
        largest = Math.abs(products[k]);
        likest = others[k];
      }
    }
    return likest;
  }
}
