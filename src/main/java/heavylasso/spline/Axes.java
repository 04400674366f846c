package heavylasso.spline;

import heavylasso.mixed.Axis;
import heavylasso.mixed.CellGrid;
import heavylasso.mixed.Sample;
import heavylasso.table.Attribute;
import heavylasso.table.Cycle;
import heavylasso.table.Feature;
import heavylasso.tuning.PoolingTuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The axes that the features of a table offer to pooled effects. A monotone or straight number
 * offers none.
 */
final class Axes {
  /** Each label, gap and cycle, and each number at several resolutions. */
  final List<Axis> all = new ArrayList<>();

  /** Those whose cells a person would name, such as a label or an hour. */
  final List<Axis> named = new ArrayList<>();

  private final Basis basis;
  private final int maxOrder;

  /**
   * The knots lie at quantiles of the sample, or under -knots at those of the basis.
   *
   * @param surface in a wide table, it tells which attributes matter
   */
  Axes(Basis basis, Sample sample, Surface surface, SplineChoices choices) {
    this.basis = basis;
    maxOrder = choices.maxOrder();
    Set<Integer> used =
        surface
            .columns()
            .mapToObj(basis::attribute)
            .distinct()
            .limit(PoolingTuning.MAX_ATTRIBUTES)
            .collect(Collectors.toSet());
    boolean narrow =
        IntStream.range(0, basis.columns()).map(basis::attribute).distinct().count()
            <= PoolingTuning.MAX_ATTRIBUTES;
    int[] rows = sample.thinned(PoolingTuning.KNOT_ROWS);
    for (Feature feature : basis.features()) {
      int column = feature.column();
      Attribute attribute = feature.attribute();
      if (!basis.mayPool(column)
          || !(narrow
              || used.contains(attribute.index())
              || attribute.isDate()
              || attribute.labels().size() > PoolingTuning.MANY_LABELS)) {
        continue;
      }
      if (feature.role() == Feature.Role.LEVEL) {
        addNamed(new Axis.Levels(column, attribute.labels().size() + 1));
      } else if (feature.role() == Feature.Role.GAP && attribute.kind() != Attribute.Kind.LABEL) {
        all.add(new Axis.Levels(column, 2));
      } else if (feature.role() == Feature.Role.POSITION) {
        addCycle(column, feature.requirePhase().cycle());
      } else if (feature.role() == Feature.Role.NUMBER && choices.hasOwnKnots()) {
        addLine(feature, basis.binned(column).knots, false);
      } else if (feature.role() == Feature.Role.NUMBER) {
        double[] values = sample.table().values(column);
        addLines(
            feature,
            Arrays.stream(rows)
                .mapToDouble(k -> values[sample.rows()[k]] + 0.0)
                .sorted()
                .toArray());
      }
    }
  }

  /** Whether the user's limits on interactions allow a grid. */
  boolean allows(CellGrid grid) {
    return allows(basis, maxOrder, grid);
  }

  static boolean allows(Basis basis, int maxOrder, CellGrid grid) {
    List<Axis> own = grid.axes();
    int attributes = 0;
    for (int k = 0; k < own.size(); k++) {
      int column = own.get(k).column();
      for (int before = 0; before < k; before++) {
        if (!basis.mayMeet(own.get(before).column(), column)
            || singlesOutDays(
                basis.features().get(own.get(before).column()).cycle(),
                basis.features().get(column).cycle())) {
          return false;
        }
      }
      // The columns of one attribute are neighbours.
      attributes +=
          k > 0 && basis.attribute(own.get(k - 1).column()) == basis.attribute(column) ? 0 : 1;
    }
    return attributes <= maxOrder;
  }

  /**
   * Days that move may differ by the hour. Crossed with more, their cells would be days that never
   * return.
   */
  private static boolean singlesOutDays(@Nullable Cycle earlier, @Nullable Cycle later) {
    return earlier != null
        && later != null
        && later.compareTo(Cycle.YEARLY_WEEKDAY) > 0
        && earlier.compareTo(Cycle.WEEKDAY) >= 0;
  }

  private void addNamed(Axis axis) {
    all.add(axis);
    named.add(axis);
  }

  private void addCycle(int column, Cycle cycle) {

    if (!cycle.isContinuous()) {
      addNamed(new Axis.Levels(column, cycle.size()));
      return;
    }
    for (int cells :
        cycle == Cycle.SEASON ? PoolingTuning.CELLS_A_YEAR : PoolingTuning.CELLS_A_DAY) {
      Axis axis = new Axis.Circle(column, cells, cycle.size());
      all.add(axis);
      if (cells == cycle.size()) {
        named.add(axis);
      }
    }
  }

  /**
   * Axes of rising resolution. The finest has a knot at every value, which is how whole numbers
   * that are codes get an effect each.
   */
  private void addLines(Feature feature, double[] sorted) {
    double[] distinct = distinct(sorted);
    int previous = 1;
    for (long segments = PoolingTuning.FIRST_SEGMENTS;
        previous < distinct.length;
        segments *= PoolingTuning.REFINEMENT) {
      long parts = segments;
      double[] knots =
          parts >= distinct.length - 1
              ? distinct
              : distinct(
                  LongStream.rangeClosed(0, parts)
                      .mapToDouble(k -> sorted[(int) (k * (sorted.length - 1) / parts)])
                      .toArray());
      if (knots.length > previous) {
        addLine(
            feature,
            knots,
            feature.attribute().isDate() && knots.length > PoolingTuning.LASTING_KNOTS);
        previous = knots.length;
      }
    }
  }

  private static double[] distinct(double[] sorted) {
    return IntStream.range(0, sorted.length)
        .filter(k -> k == 0 || Knots.differ(sorted[k - 1], sorted[k]))
        .mapToDouble(k -> sorted[k])
        .toArray();
  }

  /**
   * A fine effect of a date ends with its rows, at a further knot whose cell has none. The level
   * takes over there.
   */
  private void addLine(Feature feature, double[] knots, boolean ends) {
    double last = knots[knots.length - 1];
    double margin = Math.ulp(Math.max(Math.abs(knots[0]), Math.abs(last)));
    all.add(
        new Axis.Line(
            feature.column(),
            ends
                ? DoubleStream.concat(
                        Arrays.stream(knots), DoubleStream.of(knots[0] - margin, last + margin))
                    .sorted()
                    .toArray()
                : knots));
  }
}
