package heavylasso.model;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;

/** The columns that a spline model reads, in rising order. */
public final class Variables {

  private final List<Variable> all;
  private final int[] columns;

  public Variables(List<Variable> all) {
    this.all = all;
    columns = all.stream().mapToInt(Variable::column).toArray();
  }

  public List<Variable> all() {
    return all;
  }

  public Variable of(int column) {
    return all.get(Arrays.binarySearch(columns, column));
  }

  /** The attributes that the columns come from. */
  List<Input> inputs() {
    return all.stream().map(Variable::input).distinct().toList();
  }

  void write(FieldWriter out) {
    List<Input> inputs = inputs();
    out.list(
        inputs,
        input ->
            out.whole(input.index())
                .text(input.name())
                .text(input.kind().name())
                .list(new TreeSet<>(input.labels()), out::text));
    out.list(
        all,
        variable -> {
          out.whole(variable.column()).whole(inputs.indexOf(variable.input()));
          out.text(variable.role().name()).text(variable.label());
          out.number(variable.offset()).number(variable.missing()).flag(variable.unseenIsMissing());
        });
  }

  static Variables from(FieldReader in) {
    List<Input> inputs =
        in.list(
            () ->
                new Input(
                    in.whole(),
                    in.text(),
                    Input.Kind.valueOf(in.text()),
                    Set.copyOf(in.list(in::text))));
    return new Variables(
        in.list(
            () ->
                new Variable(
                    in.whole(),
                    inputs.get(in.whole()),
                    Variable.Role.valueOf(in.text()),
                    in.text(),
                    in.number(),
                    in.number(),
                    in.flag())));
  }

  /** A row as a function of the column, which reads a value when it is first asked for. */
  public IntToDoubleFunction read(Row row) {
    double[] values = new double[columns.length];
    Arrays.fill(values, Double.NaN);
    return column -> {
      int place = Arrays.binarySearch(columns, column);
      if (Double.isNaN(values[place])) {
        values[place] = all.get(place).of(row);
      }
      return values[place];
    };
  }
}
