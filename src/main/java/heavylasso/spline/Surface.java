package heavylasso.spline;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/** An intercept plus a coefficient times each product. The map is ordered, and never changed. */
public record Surface(double intercept, Map<Product, Double> terms) {

  static Surface flat(double level) {
    return new Surface(level, Map.of());
  }

  public int size() {
    return terms.size();
  }

  /** The value for a row, which is given as a function of the column. */
  public double at(IntToDoubleFunction row) {
    double sum = intercept;
    for (Map.Entry<Product, Double> term : terms.entrySet()) {
      sum += term.getValue() * term.getKey().at(row);
    }
    return sum;
  }

  public Stream<Hinge> hinges() {
    return terms.keySet().stream().flatMap(product -> product.hinges().stream());
  }

  /** The most attributes in one term. */
  public int order() {
    return terms.keySet().stream().mapToInt(Product::order).max().orElse(0);
  }

  /** This surface times a factor, plus a constant. */
  Surface scaled(double factor, double added) {
    Map<Product, Double> scaled = new LinkedHashMap<>(terms);
    scaled.replaceAll((product, coefficient) -> factor * coefficient);
    return new Surface(factor * intercept + added, scaled);
  }
}
