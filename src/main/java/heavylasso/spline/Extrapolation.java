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

  /** The places at which an effect is compared with a line. */
  private static final int PLACES = 33;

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
            share -> {
              double x =
                  side.rises()
                      ? low * (1 - share) + high * share
                      : high * (1 - share) + low * share;
              return average.at(j -> j == column ? x : 0);
            };
        double outer = slope(effect, 0.5, SplineTuning.OUTER_HALF_R_SQUARED);
        double rise = Double.isNaN(outer) ? overall(effect) : outer;
        if (Math.abs(rise) > 0 && Double.isFinite(side.end())) {
          terms.put(Product.ONE.times(side), rise);
        }
      }
    }
    return new Surface(0, terms);
  }

  private static double overall(DoubleUnaryOperator effect) {
    double slope = slope(effect, 0, SplineTuning.WHOLE_RANGE_R_SQUARED);
    return slope(effect, 0.5, 0) / slope >= SplineTuning.MIN_OUTER_SLOPE_RATIO ? slope : Double.NaN;
  }

  /**
   * The least-squares slope of an effect over [from, 1] of its range; NaN if its R^2 is below the
   * share.
   */
  private static double slope(DoubleUnaryOperator effect, double from, double share) {
    double[] places =
        IntStream.range(0, PLACES)
            .mapToDouble(k -> (k / (PLACES - 1.0) - 0.5) * (1 - from))
            .toArray();
    double last = effect.applyAsDouble(1);
    double[] values =
        Arrays.stream(places)
            .map(place -> effect.applyAsDouble((1 + from) / 2 + place) - last)
            .toArray();
    double slope = Kernels.dot(places, values) / Kernels.dot(places, places);
    double squares = Kernels.dot(values, values) - Math.pow(Kernels.sum(values), 2) / PLACES;
    return slope * Kernels.dot(places, values) >= share * squares ? slope : Double.NaN;
  }
}
