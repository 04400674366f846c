package heavylasso.spline;

import heavylasso.math.Kernels;
import heavylasso.math.Workers;
import heavylasso.mixed.RandomEffect;
import heavylasso.table.Attribute;
import heavylasso.table.Cycle;
import heavylasso.table.Encoding;
import heavylasso.table.Feature;
import heavylasso.tuning.EffectTuning;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Partial dependence functions (Friedman, 2001) of a surface over the training rows: f_S(x_S) =
 * mean_i f(x_S, x_i without S), for each attribute and the strongest pairs.
 */
public final class PartialDependence {

  /**
   * Tables are slow to average, so with them the sizes and averages rest on a sample of so many
   * rows.
   */
  private static final int TABLE_ROWS = 2 * EffectTuning.TEST_ROWS;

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
            GridPoint point = points[variables.indexOf(Variable.of(feature))];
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

  /** The mean and the standard deviation of a term's product, or of a table, over the rows. */
  public record Moments(double mean, double deviation) {}

  private final Basis basis;
  private final Surface surface;
  private final RowSubset rows;
  private final RowSubset sample;

  private final Map<Product, Double> means = new HashMap<>();
  private final Map<RandomEffect, RandomEffect> averages = new HashMap<>();

  PartialDependence(Basis basis, Surface surface, RowSubset rows) {
    this.basis = basis;
    this.surface = surface;
    this.rows = rows;
    sample = surface.tables().isEmpty() ? rows : rows.thinned(TABLE_ROWS);
  }

  private Variable variable(int column) {
    return Variable.of(basis.features().get(column));
  }

  private IntPredicate columnsOf(Variable variable) {
    return column -> variable(column).equals(variable);
  }

  /** The attributes that the surface uses. */
  List<Part> singles() {
    return surface
        .columns()
        .mapToObj(column -> variable(column).input)
        .distinct()
        .map(input -> part(List.of(new Variable(input, null))))
        .toList();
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
  List<Pair> pairs(Predicate<List<Variable>> isClear) {
    Map<List<Variable>, Double> sizes = new LinkedHashMap<>();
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
                  sizes.computeIfAbsent(
                      List.of(own.get(first), own.get(second)),
                      pair -> deviation(interaction(pair), sample));
                }
              }
            });
    return sizes.entrySet().stream()
        .sorted(Comparator.comparingDouble(pair -> -pair.getValue()))
        .limit(EffectTuning.TESTED_PAIRS)
        .filter(pair -> isClear.test(pair.getKey()))
        .map(pair -> new Pair(part(pair.getKey()), pair.getValue()))
        .toList();
  }

  /** For each term of the surface in its order, and then for each table. */
  List<Moments> moments() {
    return Stream.concat(
            surface.terms().keySet().stream().map(basis::values),
            surface.tables().stream().map(basis::values))
        .map(values -> new Moments(Kernels.dot(values, rows.shares()), deviation(values, rows)))
        .toList();
  }

  private double mean(Product product) {
    return means.computeIfAbsent(product, same -> Kernels.dot(basis.values(same), rows.shares()));
  }

  private static double deviation(double[] values, RowSubset over) {
    return Math.sqrt(
        Kernels.weightedSquares(values, over.shares(), Kernels.dot(values, over.shares())));
  }

  RandomEffect averaged(RandomEffect table, IntPredicate columns) {
    Workers.checkInterrupt();
    return table.averagedOver(
        columns, basis.table(), sample.rows(), sample.gather(sample.shares()));
  }

  /**
   * For each row of the sample, the terms and tables that hold both variables, centred over each.
   */
  double[] interaction(List<Variable> pair) {
    List<IntPredicate> groups = pair.stream().map(this::columnsOf).toList();
    double[] sum = new double[basis.rows()];
    surface
        .terms()
        .forEach(
            (product, coefficient) -> {
              Product own =
                  product.only(
                      hinge -> groups.stream().anyMatch(group -> group.test(hinge.column())));
              if (own.order() == groups.size()) {
                double[] values =
                    basis.values(product.only(hinge -> !own.hinges().contains(hinge)));
                for (Hinge hinge : own.hinges()) {
                  double[] factor = basis.values(Product.ONE.times(hinge));
                  double mean = Kernels.dot(factor, rows.shares());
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
      double[] values = table.at(basis.table(), sample.rows());
      IntStream.range(0, values.length).forEach(k -> sum[sample.rows()[k]] += sign * values[k]);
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
