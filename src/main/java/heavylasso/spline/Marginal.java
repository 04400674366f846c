package heavylasso.spline;

import heavylasso.form.Hinge;
import heavylasso.math.Kernels;
import heavylasso.math.Limits;
import heavylasso.math.Order;
import heavylasso.mixed.Axis;
import heavylasso.table.Attribute;
import heavylasso.table.Cycle;
import heavylasso.table.Row;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The distribution of one variable in the training rows, and grid points that stand for it. */
final class Marginal {

  private final Attribute input;

  private final List<Row> rows;
  private final double[] shares;

  /** NaN where the value is missing or a label. */
  private final double[] numbers;

  private int @Nullable [] sorted;

  Marginal(PartialDependence.Variable variable, List<Row> rows, double[] shares) {
    input = variable.input();
    this.rows = rows;
    this.shares = shares;
    numbers =
        rows.stream().mapToDouble(row -> isOfLabels() ? Double.NaN : row.number(input)).toArray();
    if (variable.cycle() != null) {
      Cycle own = variable.cycle();
      Arrays.setAll(numbers, i -> Double.isNaN(numbers[i]) ? Double.NaN : own.position(numbers[i]));
    }
  }

  /** Of so many equally spaced positions in a cycle, those that have rows. */
  List<GridPoint> positions(Cycle own, int count) {
    double[] mass = new double[count];
    for (int i = 0; i < numbers.length; i++) {
      if (!Double.isNaN(numbers[i])) {
        mass[(int) (Math.round(numbers[i] * count / own.size()) % count)] += shares[i];
      }
    }
    return IntStream.range(0, count)
        .filter(k -> mass[k] > 0)
        .mapToObj(
            k -> {
              double position = (double) k * own.size() / count;
              return new GridPoint(own.name(position), position, (float) mass[k]);
            })
        .toList();
  }

  boolean isOfLabels() {
    return input.kind() == Attribute.Kind.LABEL;
  }

  /** Every label, the commonest first. */
  List<GridPoint> labels() {
    Map<String, Double> mass = new TreeMap<>();
    input.labels().forEach(label -> mass.put(label, 0.0));
    for (int i = 0; i < shares.length; i++) {
      String label = rows.get(i).label(input);
      if (label != null) {
        mass.merge(label, shares[i], Double::sum);
      }
    }
    return mass.entrySet().stream()
        .map(entry -> new GridPoint(entry.getKey(), Double.NaN, entry.getValue().floatValue()))
        .sorted(Comparator.comparingDouble(point -> -point.share()))
        .toList();
  }

  /** The numbers that have these shares of the rows below them. */
  DoubleStream quantiles(DoubleStream probabilities) {
    int[] order = order();
    double[] cumulative = Kernels.gather(shares, order);
    Arrays.parallelPrefix(cumulative, Double::sum);
    return probabilities.map(
        share -> {
          int found =
              Arrays.binarySearch(
                  cumulative, (share - Limits.TIE) * cumulative[cumulative.length - 1]);
          return numbers[order[found < 0 ? -found - 1 : found]] + 0.0;
        });
  }

  /** The rows that have a number, from the least up. */
  int[] order() {
    if (sorted == null) {
      sorted = Order.where(numbers.length, i -> !Double.isNaN(numbers[i]));
      Order.sort(sorted, numbers);
    }
    return sorted;
  }

  /** Grid points at some numbers, each with the share of the rows that lie nearest to it. */
  List<GridPoint> at(DoubleStream wanted) {
    double[] points = wanted.distinct().sorted().toArray();
    double[] mass = new double[points.length];
    for (int i = 0; i < numbers.length; i++) {
      if (!Double.isNaN(numbers[i])) {
        mass[nearest(points, numbers[i])] += shares[i];
      }
    }
    return IntStream.range(0, points.length)
        .mapToObj(k -> new GridPoint("", points[k], (float) mass[k]))
        .toList();
  }

  private static int nearest(double[] points, double number) {
    int found = Arrays.binarySearch(points, number);
    int above = Math.min(points.length - 1, found < 0 ? -found - 1 : found);
    return above > 0 && number - points[above - 1] < points[above] - number ? above - 1 : above;
  }

  /** For each row, the grid point that stands for it, or -1. */
  int[] gridIndices(List<GridPoint> grid) {
    double[] points = grid.stream().mapToDouble(GridPoint::number).toArray();
    List<String> labels = grid.stream().map(GridPoint::label).toList();
    return IntStream.range(0, numbers.length)
        .map(
            i -> {
              String label = isOfLabels() ? rows.get(i).label(input) : null;
              return label != null
                  ? labels.indexOf(label)
                  : Double.isNaN(numbers[i]) ? -1 : nearest(points, numbers[i]);
            })
        .toArray();
  }

  /** The shares of the rows in equal bins from low to high. */
  List<Float> histogram(double low, double high, int bins) {
    double[] mass = new double[bins];
    Hinge range = new Hinge(0, low, high);
    for (int i = 0; i < numbers.length; i++) {
      if (!Double.isNaN(numbers[i])) {
        mass[Math.min(bins - 1, (int) (bins * range.at(numbers[i])))] += shares[i];
      }
    }
    return Arrays.stream(mass).mapToObj(share -> (float) share).toList();
  }

  /**
   * For each row, its grid point and for a curve a fraction towards the next. A gap follows the
   * last.
   */
  float[] coordinates(List<GridPoint> grid, boolean interpolated) {
    Map<String, Integer> places = new HashMap<>();
    IntStream.range(0, grid.size()).forEach(k -> places.put(grid.get(k).label(), k));
    Axis line = new Axis.Line(0, grid.stream().mapToDouble(GridPoint::number).toArray());
    float[] coordinates = new float[numbers.length];
    for (int i = 0; i < coordinates.length; i++) {
      double place =
          isOfLabels()
              ? places.getOrDefault(rows.get(i).label(input), grid.size())
              : Double.isNaN(numbers[i]) || grid.isEmpty()
                  ? grid.size()
                  : line.coordinate(numbers[i]);
      coordinates[i] = (float) (interpolated ? place : Math.rint(place));
    }
    return coordinates;
  }
}
