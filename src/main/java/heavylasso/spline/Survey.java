package heavylasso.spline;

import heavylasso.math.Limits;
import heavylasso.math.Order;
import heavylasso.table.Attribute;
import heavylasso.table.Row;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The values that one attribute has in the training rows, and the stations that stand for them. */
final class Survey {

  private final Attribute input;
  private final List<Row> rows;
  private final double[] shares;

  /** NaN where the value is missing or a label. */
  private final double[] numbers;

  Survey(Attribute input, List<Row> rows, double[] shares) {
    this.input = input;
    this.rows = rows;
    this.shares = shares;
    numbers =
        rows.stream().mapToDouble(row -> isOfLabels() ? Double.NaN : row.number(input)).toArray();
  }

  boolean isOfLabels() {
    return input.kind() == Attribute.Kind.LABEL;
  }

  /** Every label, the commonest first. */
  List<GridPoint> labels() {
    Map<String, Double> held = new TreeMap<>();
    input.labels().forEach(label -> held.put(label, 0.0));
    for (int i = 0; i < shares.length; i++) {
      String label = rows.get(i).label(input);
      if (label != null) {
        held.merge(label, shares[i], Double::sum);
      }
    }
    return held.entrySet().stream()
        .map(entry -> new GridPoint(entry.getKey(), Double.NaN, entry.getValue().floatValue()))
        .sorted(Comparator.comparingDouble(station -> -station.share()))
        .toList();
  }

  /** The numbers that have these shares of the rows below them. */
  DoubleStream quantiles(DoubleStream below) {
    int[] order =
        IntStream.range(0, numbers.length).filter(i -> !Double.isNaN(numbers[i])).toArray();
    Order.sort(order, numbers);
    double[] upTo = Arrays.stream(order).mapToDouble(i -> shares[i]).toArray();
    Arrays.parallelPrefix(upTo, Double::sum);
    return below.map(
        share -> {
          int found = Arrays.binarySearch(upTo, (share - Limits.TIE) * upTo[upTo.length - 1]);
          return numbers[order[found < 0 ? -found - 1 : found]] + 0.0;
        });
  }

  /** Stations at some numbers, each with the share of the rows that lie nearest to it. */
  List<GridPoint> at(DoubleStream wanted) {
    double[] places = wanted.distinct().sorted().toArray();
    double[] held = new double[places.length];
    for (int i = 0; i < numbers.length; i++) {
      if (!Double.isNaN(numbers[i])) {
        held[nearest(places, numbers[i])] += shares[i];
      }
    }
    return IntStream.range(0, places.length)
        .mapToObj(k -> new GridPoint("", places[k], (float) held[k]))
        .toList();
  }

  private static int nearest(double[] places, double number) {
    int found = Arrays.binarySearch(places, number);
    int above = Math.min(places.length - 1, found < 0 ? -found - 1 : found);
    return above > 0 && number - places[above - 1] < places[above] - number ? above - 1 : above;
  }

  /** For each row, the station that stands for it, or -1. */
  int[] placesAmong(List<GridPoint> stations) {
    double[] places = stations.stream().mapToDouble(GridPoint::number).toArray();
    List<String> labels = stations.stream().map(GridPoint::label).toList();
    return IntStream.range(0, numbers.length)
        .map(
            i -> {
              String label = isOfLabels() ? rows.get(i).label(input) : null;
              return label != null
                  ? labels.indexOf(label)
                  : Double.isNaN(numbers[i]) ? -1 : nearest(places, numbers[i]);
            })
        .toArray();
  }

  /** The shares of the rows in so many equal steps from one number to another. */
  List<Float> spread(double low, double high, int steps) {
    double[] held = new double[steps];
    Hinge range = new Hinge(0, low, high);
    for (int i = 0; i < numbers.length; i++) {
      if (!Double.isNaN(numbers[i])) {
        held[Math.min(steps - 1, (int) (steps * range.at(numbers[i])))] += shares[i];
      }
    }
    return Arrays.stream(held).mapToObj(share -> (float) share).toList();
  }
}
