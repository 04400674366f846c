package heavylasso.spline;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Hinges of different attributes, multiplied. They are in the order of their columns. */
public record Product(List<Hinge> hinges) {

  static final Product ONE = new Product(List.of());

  int order() {
    return hinges.size();
  }

  IntStream columns() {
    return hinges.stream().mapToInt(Hinge::column);
  }

  Product times(Hinge other) {
    List<Hinge> all = new ArrayList<>(hinges);
    all.add(other);
    all.sort(Comparator.comparingInt(Hinge::column));
    return new Product(List.copyOf(all));
  }

  /** The product of some of the hinges. */
  Product only(Predicate<Hinge> wanted) {
    return new Product(hinges.stream().filter(wanted).toList());
  }

  public double at(IntToDoubleFunction row) {
    double value = 1;
    for (Hinge hinge : hinges) {
      value *= hinge.at(row.applyAsDouble(hinge.column()));
    }
    return value;
  }
}
