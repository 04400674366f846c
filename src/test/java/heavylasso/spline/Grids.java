package heavylasso.spline;

import heavylasso.data.Column;
import heavylasso.data.Dataset;
import heavylasso.data.DenseColumn;
import heavylasso.form.Hinge;
import heavylasso.form.Product;
import heavylasso.math.Workers;
import heavylasso.table.Attribute;
import heavylasso.table.Feature;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Small tables for the tests of single steps. Every weight is 1. */
final class Grids {
  private Grids() {}

  static double[] ones(int count) {
    return DoubleStream.generate(() -> 1).limit(count).toArray();
  }

  static double[] of(int count, IntToDoubleFunction value) {
    return IntStream.range(0, count).mapToDouble(value).toArray();
  }

  static RowSubset all(int count) {
    return RowSubset.of(ones(count), i -> true);
  }

  static Dataset data(double[] response, double[]... columns) {
    return new Dataset(
        Arrays.stream(columns)
            .map(values -> new DenseColumn(values.clone()))
            .toArray(Column[]::new),
        response,
        ones(response.length),
        IntStream.range(0, columns.length).toArray());
  }

  /** With up to nine inner knots, and no constraint. */
  static Basis basis(double[]... columns) {
    return basis(
        data(new double[columns[0].length], columns), new int[columns.length], 9, Workers.NONE);
  }

  /** All 121 pairs of 0, 0.1, ... 1. Each value is a knot. */
  static Basis square() {
    return basis(of(121, i -> i / 11 / 10.0), of(121, i -> i % 11 / 10.0));
  }

  static Product term(Hinge... hinges) {
    return new Product(List.of(hinges));
  }

  /** The basis of columns that are plain numbers. */
  static Basis basis(Dataset data, int[] directions, int knots, Workers workers) {
    List<Feature> features =
        IntStream.range(0, directions.length)
            .mapToObj(
                j ->
                    new Feature(
                        j,
                        new Attribute(
                            data.groups()[j],
                            "x" + data.groups()[j],
                            Attribute.Kind.NUMBER,
                            List.of()),
                        Feature.Role.NUMBER,
                        "",
                        0,
                        0,
                        true))
            .toList();
    return Basis.of(
        data,
        features,
        new Constraints(directions, new BitSet(), new BitSet(), -1),
        knots,
        workers);
  }
}
