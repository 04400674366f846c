package heavylasso.spline;

import heavylasso.form.Hinge;
import heavylasso.form.Product;
import heavylasso.math.Kernels;
import heavylasso.mixed.Columns;
import heavylasso.mixed.RandomEffect;
import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An intercept, plus a coefficient times each product, plus tables of pooled effects. The map is
 * ordered, and never changed.
 */
public record Surface(double intercept, Map<Product, Double> terms, List<RandomEffect> tables)
    implements Serializable {
  Surface(double intercept, Map<Product, Double> terms) {
    this(intercept, terms, List.of());
  }

  /** This surface with further tables. One without axes goes into the intercept. */
  Surface plus(List<RandomEffect> others) {
    double constant =
        others.stream()
            .filter(table -> table.grid().axes().isEmpty())
            .mapToDouble(table -> table.at(column -> 0))
            .sum();
    Stream<RandomEffect> proper =
        others.stream().filter(table -> !table.grid().axes().isEmpty() && table.keys().length > 0);
    return new Surface(
        intercept + constant, terms, Stream.concat(tables.stream(), proper).toList());
  }

  /** The standard error of the sum of its tables in a row. */
  double errorOfTables(IntToDoubleFunction row) {
    return tables.stream().mapToDouble(table -> table.error(row)).reduce(0, Kernels::hypot);
  }

  /** The columns that it reads, each once and rising. */
  public IntStream columns() {
    return columnSets().flatMapToInt(columns -> columns).distinct().sorted();
  }

  /** The columns of each term in order, and then those of each table. */
  Stream<IntStream> columnSets() {
    return Stream.concat(
        terms.keySet().stream().map(Product::columns),
        tables.stream().map(table -> table.grid().columns()));
  }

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
    for (RandomEffect table : tables) {
      sum += table.at(row);
    }
    return sum;
  }

  /** The value for every row, with any offsets of the rows. */
  double[] at(Columns rows) {
    double[] sum = new double[rows.rows()];
    Arrays.fill(sum, intercept);
    Kernels.addScaled(sum, 1, rows.offsets, 0, rows.offsets.length);
    double[] scratch = new double[sum.length];
    terms.forEach(
        (product, b) -> Kernels.addScaled(sum, b, product.fill(rows, 1, scratch), 0, sum.length));
    tables.forEach(table -> Kernels.addScaled(sum, 1, table.at(rows), 0, sum.length));
    return sum;
  }

  Surface withoutTables() {
    return new Surface(intercept, terms);
  }

  public Stream<Hinge> hinges() {
    return terms.keySet().stream().flatMap(product -> product.hinges().stream());
  }

  /** This surface times a factor, plus a constant. */
  Surface scaled(double factor, double added) {
    Map<Product, Double> scaled = new LinkedHashMap<>(terms);
    scaled.replaceAll((product, coefficient) -> factor * coefficient);
    return new Surface(
        factor * intercept + added,
        scaled,
        tables.stream().map(table -> table.times(factor)).toList());
  }

  /** The terms and tables that read one of some columns. */
  Surface reading(IntPredicate columns) {
    Map<Product, Double> some = new LinkedHashMap<>(terms);
    some.keySet().removeIf(product -> product.columns().noneMatch(columns));
    return new Surface(
        0,
        some,
        tables.stream().filter(table -> table.grid().columns().anyMatch(columns)).toList());
  }
}
