package heavylasso.spline;

import heavylasso.math.Kernels;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Partial dependence functions (Friedman, 2001) of a surface, ranked by importance, over the
 * training rows: f_S(x_S) = mean_i f(x_S, x_i without S), for each attribute and the strongest
 * pairs.
 */
public final class PartialDependence {

  /** Pairs beyond the strongest few are not described. */
  private static final int MAX_PAIRS = 6;

  /**
   * The part of a surface that belongs to one attribute or two.
   *
   * @param size the standard deviation of what they add to the rows. For one attribute that
   *     includes its interactions, and for two it is their interaction alone. {@code ModelAssembly}
   *     restates it in original units.
   * @param average the surface in their columns, with all others averaged over the rows
   */
  public record Part(List<Integer> attributes, double size, Surface average) {}

  /** The mean and the standard deviation of a term's product over the rows. */
  public record Moments(double mean, double deviation) {}

  private final Basis basis;
  private final Surface surface;
  private final RowSubset rows;
  private final Map<Product, Double> means = new HashMap<>();

  PartialDependence(Basis basis, Surface surface, RowSubset rows) {
    this.basis = basis;
    this.surface = surface;
    this.rows = rows;
  }

  /** The attributes that the surface uses, the most important first. */
  List<Part> singles() {
    return ranked(surface.hinges().map(hinge -> List.of(attribute(hinge))), Integer.MAX_VALUE);
  }

  List<Part> pairs() {
    List<List<Integer>> pairs = new ArrayList<>();
    for (Product product : surface.terms().keySet()) {
      for (int second = 1; second < product.order(); second++) {
        for (int first = 0; first < second; first++) {
          pairs.add(
              List.of(
                  attribute(product.hinges().get(first)), attribute(product.hinges().get(second))));
        }
      }
    }
    return ranked(pairs.stream(), MAX_PAIRS);
  }

  /** For each term of the surface, in its order. */
  List<Moments> moments() {
    return surface.terms().keySet().stream()
        .map(
            product ->
                new Moments(
                    mean(product),
                    Math.sqrt(
                        Kernels.weightedSquares(
                            basis.values(product), rows.shares(), mean(product)))))
        .toList();
  }

  private int attribute(Hinge hinge) {
    return basis.attribute(hinge.column());
  }

  private List<Part> ranked(Stream<List<Integer>> groups, int limit) {
    return groups
        .distinct()
        .map(attributes -> new Part(attributes, size(attributes), surface))
        .sorted(Comparator.comparingDouble(part -> -part.size))
        .limit(limit)
        .map(part -> new Part(part.attributes, part.size, average(part.attributes)))
        .toList();
  }

  private double mean(Product product) {
    return means.computeIfAbsent(product, same -> Kernels.dot(basis.values(same), rows.shares()));
  }

  /**
   * The standard deviation of the terms that hold all these attributes, with their hinges centred.
   */
  private double size(List<Integer> attributes) {
    double[] sum = new double[basis.rows()];
    for (Map.Entry<Product, Double> term : surface.terms().entrySet()) {
      Product own = term.getKey().only(hinge -> attributes.contains(attribute(hinge)));
      if (own.order() == attributes.size()) {
        double[] values = basis.values(term.getKey().only(hinge -> !own.hinges().contains(hinge)));
        for (Hinge hinge : own.hinges()) {
          double[] factor = basis.values(Product.ONE.times(hinge));
          double mean = Kernels.dot(factor, rows.shares());
          for (int i = 0; i < values.length; i++) {
            values[i] *= factor[i] - mean;
          }
        }
        Kernels.addScaled(sum, term.getValue(), values, 0, sum.length);
      }
    }
    return Math.sqrt(Kernels.weightedSquares(sum, rows.shares(), Kernels.dot(sum, rows.shares())));
  }

  /** Friedman's partial dependence, which for a sum of products is such a sum again. */
  private Surface average(List<Integer> attributes) {
    Predicate<Hinge> own = hinge -> attributes.contains(attribute(hinge));
    double intercept = surface.intercept();
    Map<Product, Double> terms = new LinkedHashMap<>();
    for (Map.Entry<Product, Double> term : surface.terms().entrySet()) {
      Product kept = term.getKey().only(own);
      double coefficient = term.getValue() * mean(term.getKey().only(own.negate()));
      if (kept.order() == 0) {
        intercept += coefficient;
      } else {
        terms.merge(kept, coefficient, Double::sum);
      }
    }
    return new Surface(intercept, terms);
  }
}
