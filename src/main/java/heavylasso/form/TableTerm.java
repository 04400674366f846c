package heavylasso.form;

import heavylasso.mixed.Axis;
import heavylasso.mixed.CellGrid;
import heavylasso.mixed.RandomEffect;
import heavylasso.table.Encoding;
import heavylasso.table.Feature;
import heavylasso.text.Display;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A table of pooled effects.
 *
 * @param usual its mean over the training rows
 */
public record TableTerm(RandomEffect table, double usual) implements Term {
  @Override
  public IntStream columns() {
    return table.grid().columns();
  }

  @Override
  public double at(IntToDoubleFunction row) {
    return table.at(row);
  }

  @Override
  public double error(IntToDoubleFunction row, double errorOfMean) {
    return table.error(row);
  }

  @Override
  public Expression expression(Encoding encoding) {
    return new Expression.Lookup(
        table, columns().mapToObj(column -> Expression.of(encoding.of(column))).toList());
  }

  /** One for each cell. */
  @Override
  public List<Coefficient> coefficients(Encoding encoding, Formula formula) {
    return IntStream.range(0, table.keys().length)
        .mapToObj(
            cell ->
                new Coefficient(
                    name(table.grid(), table.keys()[cell], encoding),
                    table.values()[cell],
                    Double.NaN))
        .toList();
  }

  static String name(CellGrid grid, long key, Encoding encoding) {
    List<Axis> axes = grid.axes();
    int[] digits = grid.digits(key);
    return IntStream.range(0, digits.length)
        .mapToObj(k -> factor(axes.get(k), encoding.of(axes.get(k).column()), digits[k]))
        .collect(Collectors.joining(" * "));
  }

  /** The weight of one cell of an axis. */
  private static String factor(Axis axis, Feature feature, int cell) {
    if (!(axis instanceof Axis.Levels)) {
      return IntStream.rangeClosed(cell - 1, cell + 1)
          .mapToObj(k -> Display.exact(knot(axis, k)))
          .collect(Collectors.joining(", ", "hat(" + Display.name(feature.name()) + ", ", ")"));
    }
    List<String> labels = feature.attribute().labels();
    return "["
        + Display.name(feature.attribute().name())
        + switch (feature.role()) {
          case POSITION -> " = " + feature.requirePhase().cycle().name(cell);
          case LEVEL ->
              cell < labels.size() ? " = " + Display.name(labels.get(cell)) : " is missing";
          case NUMBER -> " = " + cell;
          default -> cell == 1 ? " is missing" : " is known";
        }
        + "]";
  }

  private static double knot(Axis axis, int k) {
    if (axis instanceof Axis.Line line) {
      return k < 0
          ? Double.NEGATIVE_INFINITY
          : k < line.size() ? line.knots()[k] : Double.POSITIVE_INFINITY;
    }
    return Math.floorMod(k, axis.size()) * ((Axis.Circle) axis).period() / axis.size();
  }
}
