package heavylasso.spline;

import heavylasso.form.Hinge;
import heavylasso.form.HingeTerm;
import heavylasso.form.Product;
import heavylasso.form.TableTerm;
import heavylasso.form.Term;
import heavylasso.math.Kernels;
import heavylasso.math.Order;
import heavylasso.math.Workers;
import heavylasso.mixed.Columns;
import heavylasso.mixed.RandomEffect;
import heavylasso.table.Attribute;
import heavylasso.table.Cycle;
import heavylasso.table.Encoding;
import heavylasso.table.Feature;
import heavylasso.tuning.EffectTuning;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Partial dependence functions (Friedman, 2001) of a surface over the training rows: f_S(x_S) =
 * mean_i f(x_S, x_i without S), for each attribute and the strongest pairs.
 */
public final class PartialDependence {

  /** The interactions, and the averages of tables, rest on a sample of so many rows. */
  private static final int SAMPLE_ROWS = 2 * EffectTuning.TEST_ROWS;

  /** An attribute's own value, or one cycle of a date. */
  public record Variable(Attribute input, @Nullable Cycle cycle) {
    static Variable of(Feature feature) {
      return new Variable(feature.attribute(), feature.cycle());
    }

    /** Such as "date (weekday)". */
    public String name() {
      return cycle == null ? input.name() : cycle.of(input.name());
    }
  }

  /** The surface in the columns of one variable or two, with all others averaged over the rows. */
  public record Part(List<Variable> variables, Surface average) {
    /** With each of its variables at a grid point. */
    double at(Encoding encoding, GridPoint... points) {
      return average.at(
          column -> {
            Feature feature = encoding.of(column);
            GridPoint point =
                points[points.length == 1 ? 0 : variables.indexOf(Variable.of(feature))];
            return feature.cycle() != null
                ? feature.at(point.number())
                : feature.attribute().kind() == Attribute.Kind.LABEL
                    ? feature.ofLabel(point.equals(GridPoint.MISSING) ? null : point.label())
                    : feature.of(point.number());
          });
    }

    Part scaled(double factor, double added) {
      return new Part(variables, average.scaled(factor, added));
    }
  }

  /** Two variables, and the standard deviation of their interaction alone. */
  public record Pair(Part part, double strength) {}

  private final Basis basis;
  private final Surface surface;
  private final RowSubset rows;

  /** An even sample of the rows, and a copy of them. */
  private final RowSubset sample;

  private final Columns sampled;

  private final double[] sampleShares;
  private final Map<Product, Double> means = new ConcurrentHashMap<>();
  private final Map<RandomEffect, RandomEffect> averages = new ConcurrentHashMap<>();

  PartialDependence(Basis basis, Surface surface, RowSubset rows) {
    this.basis = basis;
    this.surface = surface;
    this.rows = rows;
    sample = rows.thinned(SAMPLE_ROWS);
    sampled = basis.table().subset(sample.rows());
    sampleShares = sample.gather(sample.shares());
  }

  Variable variable(int column) {
    return Variable.of(basis.features().get(column));
  }

  private IntPredicate columnsOf(Variable variable) {
    return column -> variable(column).equals(variable);
  }

  /** The attributes that the surface uses. */
  List<Part> singles(Workers workers) {
    List<Attribute> inputs =
        surface.columns().mapToObj(column -> variable(column).input).distinct().toList();
    return workers.map(inputs.size(), k -> part(List.of(new Variable(inputs.get(k), null))));
  }

  /** The cycles that the surface uses. */
  List<Part> cycles() {
    return surface
        .columns()
        .mapToObj(this::variable)
        .filter(variable -> variable.cycle != null)
        .distinct()
        .map(cycle -> part(List.of(cycle)))
        .toList();
  }

  /**
   * Those of the strongest that pass a test, in order. Single days of the year are too many for a
   * map.
   */
  List<Pair> pairs(Predicate<List<Variable>> isClear, Workers workers) {
    Set<List<Variable>> found = new LinkedHashSet<>();
    surface
        .columnSets()
        .forEach(
            columns -> {
              List<Variable> own =
                  columns
                      .mapToObj(this::variable)
                      .filter(some -> some.cycle == null || !some.cycle.isOfSingleDays())
                      .toList();
              for (int second = 1; second < own.size(); second++) {
                for (int first = 0; first < second; first++) {
                  found.add(List.of(own.get(first), own.get(second)));
                }
              }
            });
    List<List<Variable>> all = List.copyOf(found);
    List<Double> sizes =
        workers.map(all.size(), k -> deviation(interaction(all.get(k)), sampleShares));
    int[] strongest = Order.ascending(sizes.stream().mapToDouble(size -> -size).toArray());
    return workers
        .map(
            Math.min(strongest.length, EffectTuning.TESTED_PAIRS),
            k ->
                Optional.of(all.get(strongest[k]))
                    .filter(isClear)
                    .map(pair -> new Pair(part(pair), sizes.get(strongest[k]))))
        .stream()
        .flatMap(Optional::stream)
        .toList();
  }

  /** The surface times a factor, as terms that know their means and deviations over the rows. */
  List<Term> terms(double factor, Workers workers) {
    List<Map.Entry<Product, Double>> products = List.copyOf(surface.terms().entrySet());
    return workers.map(
        products.size() + surface.tables().size(),
        k -> {
          if (k >= products.size()) {
            RandomEffect table = surface.tables().get(k - products.size()).times(factor);
            return new TableTerm(table, Kernels.dot(basis.values(table), rows.shares()));
          }
          double[] values = basis.values(products.get(k).getKey());
          return new HingeTerm(
              products.get(k).getKey(),
              factor * products.get(k).getValue(),
              Kernels.dot(values, rows.shares()),
              deviation(values, rows.shares()));
        });
  }

  /** The rows that {@link #interaction} has values for. */
  Columns sampled() {
    return sampled;
  }

  private double mean(Product product) {
    return means.computeIfAbsent(product, same -> Kernels.dot(basis.values(same), rows.shares()));
  }

  private static double deviation(double[] values, double[] shares) {
    return Math.sqrt(Kernels.weightedSquares(values, shares, Kernels.dot(values, shares)));
  }

  RandomEffect averaged(RandomEffect table, IntPredicate columns) {
    Workers.checkInterrupt();
    return table.averagedOver(columns, sampled, sampleShares);
  }

  /**
   * For each row of the sample, the terms and tables that hold both variables, centred over each.
   */
  double[] interaction(List<Variable> pair) {
    List<IntPredicate> groups = pair.stream().map(this::columnsOf).toList();
    double[] sum = new double[sampled.rows()];
    surface
        .terms()
        .forEach(
            (product, coefficient) -> {
              Product own =
                  product.only(
                      hinge -> groups.stream().anyMatch(group -> group.test(hinge.column())));
              if (own.order() == groups.size()) {
                double[] values =
                    product.only(hinge -> !own.hinges().contains(hinge)).at(sampled, 1);
                for (Hinge hinge : own.hinges()) {
                  double[] factor = Product.ONE.times(hinge).at(sampled, 1);
                  double mean = Kernels.dot(factor, sampleShares);
                  Arrays.setAll(values, i -> values[i] * (factor[i] - mean));
                }
                Kernels.addScaled(sum, coefficient, values, 0, sum.length);
              }
            });
    surface.tables().stream()
        .filter(table -> groups.stream().allMatch(group -> table.grid().columns().anyMatch(group)))
        .forEach(table -> addCentred(table, groups, 1, sum));
    return sum;
  }

  /** Adds sign times the table less its average over the first group, and so on for each group. */
  private void addCentred(
      RandomEffect table, List<IntPredicate> groups, double sign, double[] sum) {
    if (groups.isEmpty()) {
      Kernels.addScaled(sum, sign, table.at(sampled), 0, sum.length);
      return;
    }
    List<IntPredicate> rest = groups.subList(1, groups.size());
    addCentred(table, rest, sign, sum);
    addCentred(averaged(table, groups.get(0)), rest, -sign, sum);
  }

  /** Friedman's partial dependence, which for a sum of products and tables is such a sum again. */
  private Part part(List<Variable> variables) {
    IntPredicate own = column -> variables.contains(variable(column));
    double intercept = surface.intercept();
    Map<Product, Double> terms = new LinkedHashMap<>();
    for (Map.Entry<Product, Double> term : surface.terms().entrySet()) {
      Product kept = term.getKey().only(hinge -> own.test(hinge.column()));
      double coefficient =
          term.getValue() * mean(term.getKey().only(hinge -> !own.test(hinge.column())));
      if (kept.order() == 0) {
        intercept += coefficient;
      } else {
        terms.merge(kept, coefficient, Double::sum);
      }
    }
    List<RandomEffect> tables =
        surface.tables().stream()
            .map(
                table ->
                    table.grid().columns().anyMatch(own)
                        ? averaged(table, own.negate())
                        : averages.computeIfAbsent(table, same -> averaged(table, column -> true)))
            .toList();
    return new Part(variables, new Surface(intercept, terms).plus(tables));
  }
}
