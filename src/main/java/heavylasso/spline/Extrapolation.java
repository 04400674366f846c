package heavylasso.spline;

import heavylasso.math.Kernels;
import heavylasso.tuning.SplineTuning;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Linear extrapolation. An effect that is nearly linear towards an end of its range continues for
 * one more width of that range. Any other effect stays constant beyond the range.
 */
final class Extrapolation {

  /** The number of points at which an effect is compared with a line. */
  private static final int POINTS = 33;

  private Extrapolation() {}

  /** Hinges that start at the ends of the columns' ranges. */
  static Surface of(Basis basis, Surface surface, List<PartialDependence.Part> singles) {
    Map<Integer, Surface> averages = new HashMap<>();
    singles.forEach(part -> averages.put(part.attributes().get(0), part.average()));
    Map<Product, Double> terms = new LinkedHashMap<>();
    for (int column : surface.hinges().mapToInt(Hinge::column).distinct().sorted().toArray()) {
      if (basis.binned(column).isTwoValued()) {
        continue;
      }
      Surface average = averages.getOrDefault(basis.attribute(column), surface);
      double low = basis.binned(column).linear(true).knot();
      double high = basis.binned(column).linear(true).end();
      for (Hinge side :
          List.of(
              new Hinge(column, high, high + (high - low)),
              new Hinge(column, low, low - (high - low)))) {
        DoubleUnaryOperator effect =
            position -> {
              double x =
                  side.rises()
                      ? low * (1 - position) + high * position
                      : high * (1 - position) + low * position;
              return average.at(j -> j == column ? x : 0);
            };
        double outer = slope(effect, 0.5, SplineTuning.OUTER_HALF_R_SQUARED);
        double rise = Double.isNaN(outer) ? wholeRangeSlope(effect) : outer;
        if (Math.abs(rise) > 0 && Double.isFinite(side.end())) {
          terms.put(Product.ONE.times(side), rise);
        }
      }
    }
    return new Surface(0, terms);
  }

  /** The slope over the whole range; NaN if a line fits badly or the outer half flattens. */
  private static double wholeRangeSlope(DoubleUnaryOperator effect) {
    double slope = slope(effect, 0, SplineTuning.WHOLE_RANGE_R_SQUARED);
    return slope(effect, 0.5, 0) / slope >= SplineTuning.MIN_OUTER_SLOPE_RATIO ? slope : Double.NaN;
  }

  /**
   * The least-squares slope of an effect over [from, 1] of its range; NaN if its R^2 is below the
   * minimum.
   */
  private static double slope(DoubleUnaryOperator effect, double from, double minRSquared) {
    double[] offsets =
        IntStream.range(0, POINTS)
            .mapToDouble(k -> (k / (POINTS - 1.0) - 0.5) * (1 - from))
            .toArray();
    double last = effect.applyAsDouble(1);
    double[] values =
        Arrays.stream(offsets)
            .map(offset -> effect.applyAsDouble((1 + from) / 2 + offset) - last)
            .toArray();
    double slope = Kernels.dot(offsets, values) / Kernels.dot(offsets, offsets);
    double totalSquares = Kernels.dot(values, values) - Math.pow(Kernels.sum(values), 2) / POINTS;
    return slope * Kernels.dot(offsets, values) >= minRSquared * totalSquares ? slope : Double.NaN;
  }
}
