package heavylasso.spline;

import heavylasso.math.Kernels;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Lets a straight effect go on beyond the training rows, for as far again as they reach. A curved
 * one gives no ground for a guess, and stays where it ends.
 */
final class Trends {

  /** A line must account for this share of an effect over the outer half of its range. */
  private static final double STRAIGHT = 0.9;

  /** Or for this share over all of it, as under seasons, if the outer half keeps up so well. */
  private static final double MAINLY_STRAIGHT = 0.75;

  private static final double KEEPS_UP = 1.0 / 3;

  /** The places at which an effect is compared with a line. */
  private static final int PLACES = 33;

  private Trends() {}

  /** Hinges that start at the ends of the columns' ranges. */
  static Surface of(Basis basis, Surface surface, List<Effects.Part> singles) {
    Map<Integer, Surface> averages = new HashMap<>();
    singles.forEach(part -> averages.put(part.attributes().get(0), part.average()));
    Map<Product, Double> terms = new LinkedHashMap<>();
    for (int column : surface.hinges().mapToInt(Hinge::column).distinct().sorted().toArray()) {
      if (basis.axis(column).isTwoValued()) {
        continue;
      }
      Surface average = averages.getOrDefault(basis.attribute(column), surface);
      double low = basis.axis(column).plain(true).knot();
      double high = basis.axis(column).plain(true).end();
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
        double outer = slope(effect, 0.5, STRAIGHT);
        double rise = Double.isNaN(outer) ? overall(effect) : outer;
        if (Math.abs(rise) > 0 && Double.isFinite(side.end())) {
          terms.put(Product.ONE.times(side), rise);
        }
      }
    }
    return new Surface(0, terms);
  }

  private static double overall(DoubleUnaryOperator effect) {
    double slope = slope(effect, 0, MAINLY_STRAIGHT);
    return slope(effect, 0.5, 0) / slope >= KEEPS_UP ? slope : Double.NaN;
  }

  /** The slope of an effect from a share of its range up to 1, or NaN if it is not straight. */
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
