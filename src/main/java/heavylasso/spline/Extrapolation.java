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
 * one more width of that range. Any other effect stays constant beyond the range. Either way, the
 * true slope there is the less sure, the more the effect bends.
 */
final class Extrapolation {

  /** The number of points at which an effect is compared with a line. */
  private static final int POINTS = 33;

  /** From this share of its range on, an effect shows the slope with which it ends. */
  private static final double LAST_PART = 0.75;

  private final double maxRise;
  private final Map<Product, Double> terms = new LinkedHashMap<>();

  /** For each side of a number, the standard deviation of what its slope lacks. */
  final Map<Hinge, Double> slopeErrors = new LinkedHashMap<>();

  /** For each number, the root mean square distance of its effect from a straight line. */
  final Map<Attribute, Double> bends = new LinkedHashMap<>();

  /** Hinges that start at the ends of the columns' ranges. */
  Surface surface() {
    return new Surface(0, terms);
  }

  /** The effect of a number rises by at most so much, or a logarithm would let it explode. */
  Extrapolation(Basis basis, List<PartialDependence.Part> singles, double maxRise) {
    this.maxRise = maxRise;
    Map<Attribute, List<Feature>> scales =
        basis.features().stream()
            .filter(Feature::isAmount)
            .collect(Collectors.groupingBy(Feature::attribute));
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
        // Downwards, a logarithm would go far for a small step to 0.
        if (Double.isFinite(side.end()) && (side.rises() || along.role() != Feature.Role.LOG)) {
          add(along.attribute(), side, effect(basis, lasting, along, side.rises()));
        }
      }
    }
  }

  private void add(Attribute input, Hinge side, DoubleUnaryOperator effect) {
    double rise = rise(effect);
    if (Math.abs(rise) > 0) {
      double share = rise > maxRise && !input.isDate() ? maxRise / rise : 1;
      terms.put(
          Product.ONE.times(
              new Hinge(
                  side.column(),
                  side.knot(),
                  share < 1 ? side.knot() * (1 - share) + side.end() * share : side.end())),
          share * rise);
    }
    if (!input.isDate()) {
      double bend = Trend.of(effect, 0).bend;
      bends.put(input, bend);
      // The two add up, since a bend that goes on takes the slope further the same way.
      slopeErrors.put(
          side,
          Math.abs(Trend.of(effect, LAST_PART).slope - rise) + SplineTuning.BEND_GROWTH * bend);
    }
  }

  /** Fine tables say nothing of the way on. */
  static Surface withoutDetail(Surface average) {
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

  /**
   * The least-squares line of an effect, and its root mean square residual. A constant one has an
   * R^2 of 1.
   */
  private record Trend(double slope, double rSquared, double bend) {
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
          slope,
          totalSquares > 0 ? slope * Kernels.dot(offsets, values) / totalSquares : 1,
          Math.sqrt(Math.max(0, totalSquares - slope * Kernels.dot(offsets, values)) / POINTS));
    }
  }
}
