package heavylasso.spline;

import heavylasso.form.Hinge;
import heavylasso.form.Product;
import heavylasso.math.Kernels;
import heavylasso.table.Attribute;
import heavylasso.table.Feature;
import heavylasso.tuning.PoolingTuning;
import heavylasso.tuning.SplineTuning;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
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
  static Surface of(Basis basis, List<PartialDependence.Part> singles) {
    Map<Attribute, List<Feature>> scales =
        basis.features().stream()
            .filter(Feature::isAmount)
            .collect(Collectors.groupingBy(Feature::attribute));
    Map<Product, Double> terms = new LinkedHashMap<>();
    for (PartialDependence.Part part : singles) {
      List<Feature> own =
          scales.getOrDefault(part.variables().get(0).input(), List.of()).stream()
              .filter(
                  scale ->
                      scale.role() == Feature.Role.NUMBER
                          || part.average().columns().anyMatch(column -> column == scale.column()))
              .toList();
      if (own.isEmpty()
          || basis.binned(own.get(0).column()).segments() == 0
          || basis.binned(own.get(0).column()).isTwoValued()) {
        continue;
      }
      Surface lasting = withoutDetail(part.average());
      // A number that has a logarithm goes on along the scale on which its effect is straighter.
      Feature along =
          Collections.max(
              own,
              Comparator.comparingDouble(
                  scale -> Trend.of(effect(basis, lasting, scale, true), 0).rSquared));
      Hinge range = basis.binned(along.column()).linear(true);
      double width = range.end() - range.knot();
      for (Hinge side :
          List.of(
              new Hinge(along.column(), range.end(), range.end() + width),
              new Hinge(along.column(), range.knot(), range.knot() - width))) {
        double rise = rise(effect(basis, lasting, along, side.rises()));
        // Downwards, a logarithm would go far for a small step to 0.
        if (Math.abs(rise) > 0
            && Double.isFinite(side.end())
            && (side.rises() || along.role() != Feature.Role.LOG)) {
          terms.put(Product.ONE.times(side), rise);
        }
      }
    }
    return new Surface(0, terms);
  }

  /** Fine tables say nothing of the way on. */
  private static Surface withoutDetail(Surface average) {
    return new Surface(
        average.intercept(),
        average.terms(),
        average.tables().stream()
            .filter(
                table ->
                    table.grid().axes().stream()
                        .allMatch(axis -> axis.size() <= PoolingTuning.LASTING_KNOTS))
            .toList());
  }

  /** The effect at a share of the way along one feature's range, upwards or downwards. */
  private static DoubleUnaryOperator effect(
      Basis basis, Surface average, Feature along, boolean upwards) {
    Hinge range = basis.binned(along.column()).linear(upwards);
    return position -> {
      double x = range.knot() * (1 - position) + range.end() * position;
      double number = along.numberAt(x);
      return average.at(column -> basis.features().get(column).of(number));
    };
  }

  /**
   * The slope of a straight outer half; or else of a mainly straight whole that does not flatten;
   * or else 0.
   */
  private static double rise(DoubleUnaryOperator effect) {
    Trend outer = Trend.of(effect, 0.5);
    Trend whole = Trend.of(effect, 0);
    if (outer.rSquared >= SplineTuning.OUTER_HALF_R_SQUARED) {
      return outer.slope;
    }
    return whole.rSquared >= SplineTuning.WHOLE_RANGE_R_SQUARED
            && outer.slope / whole.slope >= SplineTuning.MIN_OUTER_SLOPE_RATIO
        ? whole.slope
        : 0;
  }

  /** The least-squares line of an effect. A constant one has an R^2 of 1. */
  private record Trend(double slope, double rSquared) {
    /** Over [from, 1] of its range. */
    static Trend of(DoubleUnaryOperator effect, double from) {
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
      return new Trend(
          slope, totalSquares > 0 ? slope * Kernels.dot(offsets, values) / totalSquares : 1);
    }
  }
}
