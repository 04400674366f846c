package heavylasso.spline;

import heavylasso.math.Workers;
import heavylasso.table.Attribute;
import heavylasso.table.Encoding;
import heavylasso.table.Feature;
import heavylasso.table.Row;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tabulates the parts of a fit at the values that the training rows have, to be told and drawn. */
public final class EffectTables {

  /** A curve is taken at its knots, and at so many quantiles, for the transform bends it too. */
  private static final int CURVE_STEPS = 12;

  private static final int SPREAD_STEPS = 30;
  private static final int MOST_LABELS = 16;
  private static final int MAP_STEPS = 10;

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

  private Attribute input(Effects.Part part, int which) {
    Workers.checkInterrupt();
    return Objects.requireNonNull(inputs.get(part.attributes().get(which)));
  }

  public Effect effect(Effects.Part part) {
    Attribute input = input(part, 0);
    Survey survey = new Survey(input, rows, shares);
    ToDoubleFunction<GridPoint> at = station -> predict(part, new Place(input, station, station));
    List<GridPoint> stations =
        survey.isOfLabels() ? telling(survey.labels(), at) : curve(part, survey);
    boolean gapCounts = roles(part).anyMatch(Feature.Role.GAP::equals);
    return new Effect(
        input,
        part.size(),
        stations,
        stations.stream().map(at::applyAsDouble).toList(),
        gapCounts ? at.applyAsDouble(MISSING) : Double.NaN,
        survey.isOfLabels()
            ? List.of()
            : survey.spread(
                stations.get(0).number(),
                stations.get(stations.size() - 1).number(),
                SPREAD_STEPS));
  }

  private Stream<Feature.Role> roles(Effects.Part part) {
    return part.average().hinges().map(hinge -> encoding.of(hinge.column()).role());
  }

  private List<GridPoint> curve(Effects.Part part, Survey survey) {
    DoubleStream knots =
        part.average()
            .hinges()
            .filter(hinge -> encoding.of(hinge.column()).role() == Feature.Role.NUMBER)
            .flatMapToDouble(hinge -> DoubleStream.of(hinge.knot(), hinge.end()));
    DoubleStream steps =
        IntStream.rangeClosed(0, CURVE_STEPS).mapToDouble(k -> (double) k / CURVE_STEPS);
    return survey.at(DoubleStream.concat(knots, survey.quantiles(steps)));
  }

  /** The labels that account for most of the effect, from the highest prediction down. */
  private static List<GridPoint> telling(List<GridPoint> labels, ToDoubleFunction<GridPoint> at) {
    Map<GridPoint, Double> values =
        labels.stream().collect(Collectors.toMap(label -> label, at::applyAsDouble));
    ToDoubleFunction<GridPoint> value = label -> values.getOrDefault(label, 0.0);
    double mean =
        labels.stream().mapToDouble(label -> label.share() * value.applyAsDouble(label)).sum();
    return labels.stream()
        .sorted(
            Comparator.comparingDouble(
                label -> -Math.sqrt(label.share()) * Math.abs(value.applyAsDouble(label) - mean)))
        .limit(MOST_LABELS)
        .sorted(Comparator.comparingDouble(label -> -value.applyAsDouble(label)))
        .toList();
  }

  public Interaction interaction(Effects.Part part) {
    Survey across = new Survey(input(part, 0), rows, shares);
    Survey down = new Survey(input(part, 1), rows, shares);
    Interaction.Side first = new Interaction.Side(input(part, 0), grid(part, across));
    Interaction.Side second = new Interaction.Side(input(part, 1), grid(part, down));
    int[] firsts = across.placesAmong(first.stations());
    int[] seconds = down.placesAmong(second.stations());
    BitSet seen = new BitSet();
    IntStream.range(0, firsts.length)
        .filter(i -> firsts[i] >= 0 && seconds[i] >= 0)
        .forEach(i -> seen.set(firsts[i] * second.stations().size() + seconds[i]));
    List<Interaction.Cell> cells = new ArrayList<>();
    for (GridPoint one : first.stations()) {
      for (GridPoint other : second.stations()) {
        double prediction = predict(part, new Place(first.input(), one, other));
        cells.add(new Interaction.Cell(prediction, seen.get(cells.size())));
      }
    }
    return new Interaction(first, second, part.size(), cells);
  }

  /** Numbers with as many rows between any two, or the labels, those in products first. */
  private List<GridPoint> grid(Effects.Part part, Survey survey) {
    if (survey.isOfLabels()) {
      Set<String> paired =
          part.average().terms().keySet().stream()
              .filter(product -> product.hinges().size() > 1)
              .flatMap(product -> product.hinges().stream())
              .map(hinge -> encoding.of(hinge.column()).label())
              .collect(Collectors.toSet());
      return survey.labels().stream()
          .sorted(Comparator.comparing(station -> !paired.contains(station.label())))
          .limit(MAP_STEPS)
          .sorted(Comparator.comparing(GridPoint::label))
          .toList();
    }
    List<GridPoint> inner =
        survey.at(
            survey.quantiles(
                IntStream.range(0, MAP_STEPS).mapToDouble(k -> (k + 0.5) / MAP_STEPS)));
    return inner.size() > 1 ? inner : survey.at(survey.quantiles(DoubleStream.of(0, 0.5, 1)));
  }

  private double predict(Effects.Part part, Row row) {
    return curves.ownValue(part.average().at(encoding.read(row)));
  }

  /** A row in which one attribute is at one station, and any other at the second. */
  private record Place(Attribute input, GridPoint own, GridPoint other) implements Row {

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
}
