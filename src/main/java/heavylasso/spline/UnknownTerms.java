package heavylasso.spline;

import heavylasso.data.Column;
import heavylasso.data.Dataset;
import heavylasso.form.Hinge;
import heavylasso.form.TableTerm;
import heavylasso.form.Term;
import heavylasso.form.UnknownSlope;
import heavylasso.math.Kernels;
import heavylasso.math.Limits;
import heavylasso.math.Numbering;
import heavylasso.mixed.Axis;
import heavylasso.mixed.CellDesign;
import heavylasso.mixed.CellGrid;
import heavylasso.mixed.CellSet;
import heavylasso.mixed.RandomEffect;
import heavylasso.table.Attribute;
import heavylasso.table.Feature;
import heavylasso.tuning.SplineTuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The terms that no training row could show: what a gap or a new label adds, the slope beyond a
 * range, and the effects of values and combinations between those that occur. Each has the estimate
 * 0, and a prior deviation that is measured on the fitted surface. So they widen an interval just
 * as the errors of the fitted terms do.
 */
final class UnknownTerms {
  /** Combinations are told apart among so many numbers, on axes of at most so many segments. */
  private static final int PAIRED_NUMBERS = 4;

  private static final int SEGMENTS = 8;

  /** Two numbers whose rows fill more of their grid than this are as good as independent. */
  private static final double MAX_FILLED = 0.75;

  private final Basis basis;
  private final Surface surface;
  private final RowSubset trusted;

  /** Takes a standardised size to the transformed scale. */
  private final double unit;

  private final List<Feature> added = new ArrayList<>();
  private final Map<Attribute, List<Feature>> used;
  private final Map<Attribute, Double> gapCosts = new HashMap<>();
  private final List<IntToDoubleFunction> sample;

  /** For a standardised surface. */
  UnknownTerms(Basis basis, Surface surface, RowSubset trusted, double unit) {
    this.basis = basis;
    this.surface = surface;
    this.trusted = trusted;
    this.unit = unit;
    Set<Integer> attributes =
        surface.columns().mapToObj(basis::attribute).collect(Collectors.toSet());
    used =
        basis.features().stream()
            .filter(feature -> attributes.contains(feature.attribute().index()))
            .collect(
                Collectors.groupingBy(Feature::attribute, LinkedHashMap::new, Collectors.toList()));
    sample =
        Arrays.stream(trusted.thinned(SplineTuning.DEVIATION_ROWS).rows())
            .mapToObj(basis::row)
            .toList();
  }

  /** The features that these terms read beside those of the fit. */
  List<Feature> features() {
    return List.copyOf(added);
  }

  /** What an attribute's terms lose if its features get other values, as a root mean square. */
  private double loss(Surface whole, Attribute input, ToDoubleFunction<Feature> value) {
    IntPredicate own = column -> basis.attribute(column) == input.index();
    Surface some = whole.reading(own);
    double loss = 0;
    for (IntToDoubleFunction row : sample) {
      loss =
          Kernels.hypot(
              loss,
              some.at(row)
                  - some.at(
                      j ->
                          own.test(j)
                              ? value.applyAsDouble(basis.features().get(j))
                              : row.applyAsDouble(j)));
    }
    return unit * loss / Math.sqrt(sample.size());
  }

  /** Only the rows that have the attribute can lose it. */
  private double gapCost(Attribute input) {
    return gapCosts.computeIfAbsent(
        input,
        same ->
            loss(surface, input, Feature::missing)
                / Math.sqrt(Math.max(Limits.TIE, 1 - gaps(input) / basis.count())));
  }

  private Optional<Column> gapIndicator(Attribute input) {
    return used.getOrDefault(input, List.of()).stream()
        .filter(feature -> feature.role() == Feature.Role.GAP)
        .map(feature -> basis.table().column(feature.column()))
        .findFirst();
  }

  private double gaps(Attribute input) {
    return gapIndicator(input).map(indicator -> indicator.dot(basis.weights())).orElse(0.0);
  }

  /** See {@link Dataset#gapErrors}; of the attributes that have under so many gaps. */
  double[] gapErrors(double most) {
    Map<Column, Double> costs = new LinkedHashMap<>();
    used.keySet().stream()
        .filter(input -> gaps(input) < most)
        .forEach(
            input ->
                gapIndicator(input).ifPresent(indicator -> costs.put(indicator, gapCost(input))));
    return Dataset.gapErrors(costs, basis.rows());
  }

  /** All of them. Sigma is standardised. */
  List<Term> all(List<PartialDependence.Part> singles, Extrapolation beyond, double sigma) {
    List<Term> terms = new ArrayList<>();
    used.forEach((input, features) -> addAbsent(input, features.get(0).unseenIsMissing(), terms));
    beyond.slopeErrors.forEach((side, error) -> terms.add(new UnknownSlope(side, unit * error)));
    double slight = SplineTuning.SLIGHT_DOUBT * sigma;
    singles.forEach(part -> between(part, slight).ifPresent(terms::add));
    List<Attribute> bent =
        beyond.bends.keySet().stream()
            .sorted(Comparator.comparingDouble(input -> (float) (-gapCost(input) / unit)))
            .limit(PAIRED_NUMBERS)
            .toList();
    for (int second = 0; second < bent.size(); second++) {
      for (int first = 0; first < second; first++) {
        double deviation =
            SplineTuning.BEND_GROWTH
                * Math.hypot(
                    beyond.bends.getOrDefault(bent.get(first), 0.0),
                    beyond.bends.getOrDefault(bent.get(second), 0.0));
        if (deviation > slight) {
          combinations(bent.get(first), bent.get(second), deviation).ifPresent(terms::add);
        }
      }
    }
    return terms;
  }

  /** Common gaps are in the scale model already, and a table knows what a new label costs it. */
  private void addAbsent(Attribute input, boolean unseenIsMissing, List<Term> terms) {
    if (gaps(input) < SplineTuning.COMMON_GAPS) {
      terms.add(
          new UnknownSlope(
              new Hinge(add(input, Feature.Role.GAP, 1, unseenIsMissing), 0, 1), gapCost(input)));
    }
    if (!unseenIsMissing) {
      terms.add(
          new UnknownSlope(
              new Hinge(add(input, Feature.Role.LEVEL, 0, false), 0, Feature.NOWHERE),
              loss(surface.withoutTables(), input, Feature::ofNewLabel)));
    }
  }

  private int add(Attribute input, Feature.Role role, double missing, boolean unseenIsMissing) {
    int column = basis.columns() + added.size();
    added.add(new Feature(column, input, role, "", 0, missing, unseenIsMissing));
    return column;
  }

  /** The first feature of a number is the number itself. */
  private int columnOf(Attribute input) {
    return Objects.requireNonNull(used.get(input)).get(0).column();
  }

  /**
   * For a number with few values, a table whose empty cells lie midway between them. Its deviation
   * is the error of interpolating the effect at each value from its two neighbours.
   */
  private Optional<Term> between(PartialDependence.Part part, double slight) {
    Attribute input = part.variables().get(0).input();
    if (input.kind() != Attribute.Kind.NUMBER) {
      return Optional.empty();
    }
    double[] all = basis.table().values(columnOf(input));
    Numbering values = Numbering.of(all);
    if (values.count() < 3 || values.count() * SplineTuning.ROWS_A_VALUE > trusted.count()) {
      return Optional.empty();
    }
    double[] x = Arrays.stream(values.firsts()).mapToDouble(i -> all[i]).sorted().toArray();
    double[] y =
        Arrays.stream(x)
            .map(at -> part.average().at(j -> basis.features().get(j).of(at)))
            .toArray();
    double error = 0;
    for (int k = 1; k + 1 < x.length; k++) {
      double share = new Hinge(0, x[k - 1], x[k + 1]).at(x[k]);
      error = Kernels.hypot(error, y[k] - (1 - share) * y[k - 1] - share * y[k + 1]);
    }
    error /= Math.sqrt(x.length - 2);
    double[] knots =
        IntStream.range(0, 2 * x.length - 1)
            .mapToDouble(k -> x[k / 2] / 2 + x[(k + 1) / 2] / 2)
            .distinct()
            .toArray();
    return error > slight
        ? Optional.of(table(occupied(new Axis.Line(columnOf(input), knots)), error))
        : Optional.empty();
  }

  /**
   * For two numbers that go together, a table whose empty cells are the combinations without rows.
   */
  private Optional<Term> combinations(Attribute first, Attribute second, double deviation) {
    return Optional.of(occupied(coarse(first), coarse(second)))
        .filter(cells -> cells.size() < MAX_FILLED * cells.grid().size())
        .map(cells -> table(cells, deviation));
  }

  private Axis coarse(Attribute input) {
    double[] knots = basis.binned(columnOf(input)).knots;
    return new Axis.Line(
        columnOf(input),
        IntStream.rangeClosed(0, SEGMENTS)
            .map(k -> k * (knots.length - 1) / SEGMENTS)
            .distinct()
            .mapToDouble(k -> knots[k])
            .toArray());
  }

  private CellSet occupied(Axis... axes) {
    return new CellDesign(new CellGrid(List.of(axes)), basis.table()).occupied();
  }

  private Term table(CellSet cells, double deviation) {
    return new TableTerm(
        new RandomEffect(
            cells.grid(),
            Objects.requireNonNull(cells.keys()),
            new double[cells.size()],
            unit * deviation),
        0);
  }
}
