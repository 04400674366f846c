package heavylasso.form;

import heavylasso.math.Workers;
import heavylasso.mixed.Columns;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Hinges of different attributes, multiplied. They are in the order of their columns. */
public record Product(List<Hinge> hinges) implements Serializable {

  public static final Product ONE = new Product(List.of());

  public int order() {
    return hinges.size();
  }

  public IntStream columns() {
    return hinges.stream().mapToInt(Hinge::column);
  }

  public Product times(Hinge other) {
    List<Hinge> all = new ArrayList<>(hinges);
    all.add(other);
    all.sort(Comparator.comparingInt(Hinge::column));
    return new Product(List.copyOf(all));
  }

  /** The product of some of the hinges. */
  public Product only(Predicate<Hinge> wanted) {
    return new Product(hinges.stream().filter(wanted).toList());
  }

  /** This product, and then each that lacks one of its hinges. */
  public Stream<Product> withParents() {
    return Stream.concat(
        Stream.of(this), hinges.stream().map(dropped -> only(hinge -> !hinge.equals(dropped))));
  }

  public double at(IntToDoubleFunction row) {
    double value = 1;
    for (int k = 0; k < hinges.size() && value != 0; k++) {
      Hinge hinge = hinges.get(k);
      value *= hinge.at(row.applyAsDouble(hinge.column()));
    }
    return value;
  }

  /** A factor times its value in every row. */
  public double[] at(Columns table, double factor) {
    return fill(table, factor, new double[table.rows()]);
  }

  /** The same into an array, which it returns. */
  public double[] fill(Columns table, double factor, double[] values) {
    Workers.checkInterrupt();
    Arrays.fill(values, factor);
    hinges.forEach(hinge -> hinge.multiply(table, values));
    return values;
  }
}
