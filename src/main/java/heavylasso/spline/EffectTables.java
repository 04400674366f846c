package heavylasso.spline;

import heavylasso.data.RowWeights;
import heavylasso.data.Splits;
import heavylasso.math.Interval;
import heavylasso.math.Kernels;
import heavylasso.math.Order;
import heavylasso.math.StudentQuantiles;
import heavylasso.math.Workers;
import heavylasso.model.RowFits;
import heavylasso.table.Attribute;
import heavylasso.table.Encoding;
import heavylasso.table.Feature;
import heavylasso.table.MemoryTable;
import heavylasso.table.Row;
import heavylasso.tuning.EffectTuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;

/**
 * Tabulates a fit's effects with their bands, and its interactions, for the text and the charts.
 */
public final class EffectTables {
  private static final int HISTOGRAM_BINS = 30;

  /** Pairs beyond the strongest few are not described. */
  private static final int MAX_PAIRS = 6;

  /** Importances rest on a sample of so many rows. */
  private static final int IMPORTANCE_ROWS = 3000;

  private final FittedSplines fit;
  private final Encoding encoding;
  private final Splits splits;
  private final int attributes;

  /** The numbers of the rows that the fit has trusted. The arrays below are in this order. */
  private final int[] trusted;

  private final List<Row> rows;
  private final double[] shares;
  private final WorkingResiduals residuals;

  /** The splits are those of all rows of the table. */
  public EffectTables(FittedSplines fit, Encoding encoding, MemoryTable table, Splits splits) {
    this.fit = fit;
    this.encoding = encoding;
    this.splits = splits;
    attributes = table.schema().size() - 1;
    WorkingResiduals all = fit.parts().residuals();
    trusted = Order.where(all.precisions().length, i -> all.precisions()[i] > 0);
    rows =
        Arrays.stream(trusted).<Row>mapToObj(i -> new RowFits.TrainingRow(table.row(i))).toList();
    shares = new RowWeights(gather(i -> table.row(i).weight())).shares();
    residuals =
        new WorkingResiduals(gather(i -> all.values()[i]), gather(i -> all.precisions()[i]));
  }

  private double[] gather(IntToDoubleFunction ofRow) {
    return Arrays.stream(trusted).mapToDouble(ofRow).toArray();
  }

  /** The most important first. */
  public List<Effect> effects(Workers workers) {
    MainEffects tabulation = new MainEffects(fit, encoding, rows, shares);
    Map<Attribute, List<MainEffect>> byInput = new LinkedHashMap<>();
    Map<Attribute, List<Float>> histograms = new ConcurrentHashMap<>();
    List<PartialDependence.Part> parts =
        Stream.concat(fit.parts().singles().stream(), fit.parts().cycles().stream()).toList();
    workers
        .map(
            parts.size(),
            k -> {
              Marginal marginal = new Marginal(parts.get(k).variables().get(0), rows, shares);
              MainEffect main = levelled(tabulation.of(parts.get(k), marginal));
              if (main.variable().cycle() == null && !marginal.isOfLabels()) {
                histograms.put(
                    main.variable().input(),
                    marginal.histogram(
                        main.grid().get(0).number(),
                        main.grid().get(main.grid().size() - 1).number(),
                        HISTOGRAM_BINS));
              }
              return main;
            })
        .forEach(
            main ->
                byInput
                    .computeIfAbsent(main.variable().input(), input -> new ArrayList<>())
                    .add(main));
    List<List<MainEffect>> mains = List.copyOf(byInput.values());
    double[] net = netDeviations(mains);
    double[] importances =
        IntStream.range(0, net.length)
            .mapToDouble(
                j -> strengths(mains.get(j).get(0).variable().input()).reduce(net[j], Math::hypot))
            .toArray();
    // The size of the effect itself breaks ties. As floats, so that rounding does not.
    int[] ranking =
        Order.ascending(
            mains.stream()
                .mapToDouble(
                    own ->
                        (float)
                            -Kernels.weightedSquares(own.get(0).values(), own.get(0).shares(), 0))
                .toArray());
    Order.sort(ranking, Arrays.stream(importances).map(size -> (float) -size).toArray());
    Map<PartialDependence.Variable, AdditivePosterior.Estimate> estimates =
        new AdditivePosterior(residuals)
            .of(Arrays.stream(ranking).mapToObj(mains::get).flatMap(List::stream).toList());
    List<Effect> effects = new ArrayList<>();
    for (int j : ranking) {
      List<Profile> profiles =
          mains.get(j).stream()
              .map(main -> profile(main, Objects.requireNonNull(estimates.get(main.variable()))))
              .toList();
      MainEffect own = mains.get(j).get(0);
      Attribute input = own.variable().input();
      effects.add(
          new Effect(
              profiles.get(0),
              fit.outcome().isMeasurement()
                  ? fit.inOriginalUnits(importances[j])
                  : ofMean(mains.get(j), profiles, net[j]),
              hasGapTerm(j) ? prediction(own, own.values()[own.grid().size()]) : Double.NaN,
              histograms.getOrDefault(input, List.of()),
              profiles.subList(1, profiles.size()),
              strengths(input).findAny().isPresent()));
    }
    if (!fit.outcome().isMeasurement()) {
      effects.sort(Comparator.comparingDouble(effect -> (float) -effect.importance()));
    }
    return effects;
  }

  private boolean hasGapTerm(int single) {
    return fit.parts()
        .singles()
        .get(single)
        .average()
        .columns()
        .anyMatch(column -> encoding.of(column).role() == Feature.Role.GAP);
  }

  /**
   * The importance for a chance or a mean, from the predictions themselves. A label that never has
   * the event lies endlessly far off in the log-odds, but only a few points.
   */
  private double ofMean(List<MainEffect> mains, List<Profile> profiles, double net) {
    double gross =
        Math.sqrt(
            mains.stream()
                .mapToDouble(own -> Kernels.weightedSquares(own.values(), own.shares(), 0))
                .sum());
    double own = profiles.stream().mapToDouble(Profile::deviation).reduce(0, Math::hypot);
    return strengths(mains.get(0).variable().input())
        .map(fit::inOriginalUnits)
        .reduce(net < gross ? own * net / gross : own, Math::hypot);
  }

  private MainEffect levelled(MainEffect main) {
    double level =
        main.level()
            + fit.shift(
                Arrays.stream(main.values())
                    .map(value -> main.level() + fit.unit() * value)
                    .toArray(),
                main.shares());
    return new MainEffect(
        main.variable(), main.grid(), level, main.values(), main.variances(), main.coordinates());
  }

  /** Standardised: see {@link Importance}. */
  private double[] netDeviations(List<List<MainEffect>> mains) {
    RowSubset sample = RowSubset.of(shares, i -> true).thinned(IMPORTANCE_ROWS);
    return Importance.of(
        mains.stream().map(own -> sumIn(sample.rows(), own)).toList(),
        sample.gather(sample.shares()));
  }

  private static double[] sumIn(int[] rows, List<MainEffect> effects) {
    double[] sums = new double[rows.length];
    for (MainEffect effect : effects) {
      for (int k = 0; k < rows.length; k++) {
        sums[k] += effect.at(rows[k]);
      }
    }
    return sums;
  }

  private DoubleStream strengths(Attribute input) {
    return fit.parts().pairs().stream()
        .filter(
            pair ->
                pair.part().variables().stream()
                    .anyMatch(variable -> variable.input().equals(input)))
        .mapToDouble(PartialDependence.Pair::strength);
  }

  private double prediction(MainEffect main, double value) {
    return fit.curves().link().predict(main.level() + fit.unit() * value, 0);
  }

  /**
   * The simultaneous band is Bonferroni's, over the points of this grid and the table's attributes.
   */
  private Profile profile(MainEffect main, AdditivePosterior.Estimate estimate) {
    int points = main.grid().size();
    double widening =
        Math.sqrt(
            splits.designEffect(
                row -> {
                  int i = Arrays.binarySearch(trusted, row);
                  return i < 0 ? 0 : residuals.precisions()[i] * residuals.values()[i] * main.at(i);
                }));
    double chance = EffectTuning.FAMILY_ERROR / Math.max(1, attributes);
    double degrees = Math.max(1, rows.size() - 2);
    List<Interval> pointwise =
        intervals(main, estimate, widening * StudentQuantiles.at(degrees, 0.975));
    List<Interval> simultaneous =
        intervals(main, estimate, -widening * StudentQuantiles.at(degrees, chance / (2 * points)));
    boolean excludesFlat =
        simultaneous.stream().limit(points).mapToDouble(Interval::low).max().orElse(0)
            > simultaneous.stream().limit(points).mapToDouble(Interval::high).min().orElse(0);
    // Many labels can differ clearly as a whole while no single one does.
    double chiSquared =
        IntStream.range(0, points)
            .mapToDouble(k -> Math.pow(estimate.values()[k] / estimate.errors()[k] / widening, 2))
            .sum();
    boolean differ =
        !main.isCurve()
            && points > 2
            && ChiSquaredDistribution.of(points).survivalProbability(chiSquared) < chance / points;
    return new Profile(
        main.variable(),
        main.grid(),
        Arrays.stream(main.values(), 0, points).mapToObj(value -> prediction(main, value)).toList(),
        new Band(pointwise, simultaneous, excludesFlat || differ));
  }

  /** Each reaches so many standard errors from the estimate, and on to the model's own value. */
  private List<Interval> intervals(
      MainEffect main, AdditivePosterior.Estimate estimate, double errors) {
    return IntStream.range(0, main.values().length)
        .mapToObj(
            k ->
                new Interval(
                    prediction(
                        main,
                        Math.min(
                            main.values()[k],
                            estimate.values()[k] - errors * estimate.errors()[k])),
                    prediction(
                        main,
                        Math.max(
                            main.values()[k],
                            estimate.values()[k] + errors * estimate.errors()[k]))))
        .toList();
  }

  /** The strongest of the clear ones, in order. */
  List<Interaction> interactions() {
    InteractionTables tables = new InteractionTables(fit, encoding, rows, shares);
    return fit.parts().pairs().stream()
        .limit(MAX_PAIRS)
        .map(pair -> tables.of(pair.part(), fit.inOriginalUnits(pair.strength())))
        .toList();
  }
}
