package heavylasso.spline;

import heavylasso.math.Limits;
import heavylasso.math.Order;
import heavylasso.math.Workers;
import heavylasso.table.Attribute;
import heavylasso.table.Encoding;
import heavylasso.table.Feature;
import heavylasso.table.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tabulates partial dependence on grids of training values, for the text and the charts. */
public final class EffectTables {

  /** Quantile intervals in a curve's grid. Knots alone would miss the transform's curvature. */
  private static final int CURVE_STEPS = 12;

  private static final int HISTOGRAM_BINS = 30;
  private static final int MAX_LABELS = 16;

  private static final GridPoint MISSING = new GridPoint("", Double.NaN, -1);

  private final Curves curves;
  private final Encoding encoding;
  private final List<Row> rows;
  private final double[] shares;
  private final Map<Integer, Attribute> inputs = new HashMap<>();

  /** The rows are those that the fit has trusted. */
  public EffectTables(Curves curves, Encoding encoding, List<Row> rows, double[] shares) {
    this.curves = curves;
    this.encoding = encoding;
    this.rows = rows;
    this.shares = shares;
    encoding
        .features()
        .forEach(feature -> inputs.put(feature.attribute().index(), feature.attribute()));
  }

  private Attribute input(PartialDependence.Part part, int which) {
    Workers.checkInterrupt();
    return Objects.requireNonNull(inputs.get(part.attributes().get(which)));
  }

  public Effect effect(PartialDependence.Part part) {
    Attribute input = input(part, 0);
    Marginal marginal = new Marginal(input, rows, shares);
    ToDoubleFunction<GridPoint> at = point -> predict(part, new GridRow(input, point, point));
    List<GridPoint> grid =
        marginal.isOfLabels() ? largestEffects(marginal.labels(), at) : curve(part, marginal);
    boolean gapCounts = roles(part).anyMatch(Feature.Role.GAP::equals);
    return new Effect(
        input,
        part.size(),
        grid,
        grid.stream().map(at::applyAsDouble).toList(),
        gapCounts ? at.applyAsDouble(MISSING) : Double.NaN,
        marginal.isOfLabels()
            ? List.of()
            : marginal.histogram(
                grid.get(0).number(), grid.get(grid.size() - 1).number(), HISTOGRAM_BINS));
  }

  private Stream<Feature.Role> roles(PartialDependence.Part part) {
    return part.average().hinges().map(hinge -> encoding.of(hinge.column()).role());
  }

  private List<GridPoint> curve(PartialDependence.Part part, Marginal marginal) {
    DoubleStream knots =
        part.average()
            .hinges()
            .filter(hinge -> encoding.of(hinge.column()).role() == Feature.Role.NUMBER)
            .flatMapToDouble(hinge -> DoubleStream.of(hinge.knot(), hinge.end()));
    DoubleStream steps =
        IntStream.rangeClosed(0, CURVE_STEPS).mapToDouble(k -> (double) k / CURVE_STEPS);
    return marginal.at(DoubleStream.concat(knots, marginal.quantiles(steps)));
  }

  /** The labels that account for most of the effect, from the highest prediction down. */
  private static List<GridPoint> largestEffects(
      List<GridPoint> labels, ToDoubleFunction<GridPoint> at) {
    Map<GridPoint, Double> values =
        labels.stream().collect(Collectors.toMap(label -> label, at::applyAsDouble));
    ToDoubleFunction<GridPoint> value = label -> values.getOrDefault(label, 0.0);
    double mean =
        labels.stream().mapToDouble(label -> label.share() * value.applyAsDouble(label)).sum();
    return labels.stream()
        .sorted(
            Comparator.comparingDouble(
                label -> -Math.sqrt(label.share()) * Math.abs(value.applyAsDouble(label) - mean)))
        .limit(MAX_LABELS)
        .sorted(Comparator.comparingDouble(label -> -value.applyAsDouble(label)))
        .toList();
  }

  public Interaction interaction(PartialDependence.Part part) {
    Marginal across = new Marginal(input(part, 0), rows, shares);
    Marginal down = new Marginal(input(part, 1), rows, shares);
    Interaction.Side first = new Interaction.Side(input(part, 0), pairGrid(part, across));
    Interaction.Side second = new Interaction.Side(input(part, 1), pairGrid(part, down));
    int[] firsts = across.gridIndices(first.grid());
    int[] seconds = down.gridIndices(second.grid());
    BitSet seen = new BitSet();
    IntStream.range(0, firsts.length)
        .filter(i -> firsts[i] >= 0 && seconds[i] >= 0)
        .forEach(i -> seen.set(firsts[i] * second.grid().size() + seconds[i]));
    List<Interaction.Cell> cells = new ArrayList<>();
    for (GridPoint one : first.grid()) {
      for (GridPoint other : second.grid()) {
        double prediction = predict(part, new GridRow(first.input(), one, other));
        cells.add(new Interaction.Cell(prediction, seen.get(cells.size())));
      }
    }
    return new Interaction(first, second, part.size(), cells);
  }

  /**
   * One axis of an interaction: evenly spaced quantiles, or labels, preferring those in products.
   */
  private List<GridPoint> pairGrid(PartialDependence.Part part, Marginal marginal) {
    if (marginal.isOfLabels()) {
      Set<String> paired =
          part.average().terms().keySet().stream()
              .filter(product -> product.hinges().size() > 1)
              .flatMap(product -> product.hinges().stream())
              .map(hinge -> encoding.of(hinge.column()).label())
              .collect(Collectors.toSet());
      return marginal.labels().stream()
          .sorted(Comparator.comparing(point -> !paired.contains(point.label())))
          .limit(Interaction.MAX_GRID)
          .sorted(Comparator.comparing(GridPoint::label))
          .toList();
    }
    List<GridPoint> inner =
        marginal.at(
            marginal.quantiles(
                IntStream.range(0, Interaction.MAX_GRID)
                    .mapToDouble(k -> (k + 0.5) / Interaction.MAX_GRID)));
    return inner.size() > 1 ? inner : marginal.at(marginal.quantiles(DoubleStream.of(0, 0.5, 1)));
  }

  private double predict(PartialDependence.Part part, Row row) {
    return curves.predictionOf(part.average().at(encoding.read(row)));
  }

  /** A row in which one attribute is at one grid point, and any other at the second. */
  private record GridRow(Attribute input, GridPoint own, GridPoint other) implements Row {

    private GridPoint of(Attribute asked) {
      return asked.index() == input.index() ? own : other;
    }

    @Override
    public double number(Attribute asked) {
      return of(asked).number();
    }

    @Override
    public @Nullable String label(Attribute asked) {
      return of(asked).equals(MISSING) ? null : of(asked).label();
    }
  }

  /** The distribution of one attribute in the training rows, and grid points that stand for it. */
  private static final class Marginal {

    private final Attribute input;
    private final List<Row> rows;
    private final double[] shares;

    /** NaN where the value is missing or a label. */
    private final double[] numbers;

    Marginal(Attribute input, List<Row> rows, double[] shares) {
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
      int[] order =
          IntStream.range(0, numbers.length).filter(i -> !Double.isNaN(numbers[i])).toArray();
      Order.sort(order, numbers);
      double[] cumulative = Arrays.stream(order).mapToDouble(i -> shares[i]).toArray();
      Arrays.parallelPrefix(cumulative, Double::sum);
      return probabilities.map(
          share -> {
            int found =
                Arrays.binarySearch(
                    cumulative, (share - Limits.TIE) * cumulative[cumulative.length - 1]);
            return numbers[order[found < 0 ? -found - 1 : found]] + 0.0;
          });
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
  }
}
