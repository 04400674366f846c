package heavylasso.weka.encode;

import heavylasso.csv.CsvColumn;
import heavylasso.csv.Expectations;
import heavylasso.model.Background;
import heavylasso.model.Input;
import heavylasso.model.Model;
import heavylasso.text.Extent;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import weka.core.Attribute;
import weka.core.Instance;
import weka.core.Instances;

/** Makes a model's {@link Background}, and from it what the CSV reader expects of new files. */
public final class Backgrounds {
  private Backgrounds() {}

  public static Background of(Model model, Instances data, Set<String> leftOut) {
    int[] numeric =
        IntStream.concat(
                model.inputs().stream().mapToInt(Input::index),
                IntStream.of(data.classIndex()).filter(j -> data.attribute(j).isDate()))
            .filter(j -> data.attribute(j).isNumeric())
            .toArray();
    return of(model, data, leftOut, extents(data, numeric));
  }

  /** The function gives the range of a numeric attribute. */
  public static Background of(
      Model model, Instances header, Set<String> leftOut, IntFunction<Extent> extents) {
    Map<String, Background.Column> columns = new HashMap<>();
    IntStream.concat(
            model.inputs().stream().mapToInt(Input::index), IntStream.of(header.classIndex()))
        .mapToObj(header::attribute)
        .forEach(
            attribute -> {
              // The extremes of the class would give two rows away, and only dates need them.
              boolean ranged =
                  attribute.index() == header.classIndex()
                      ? attribute.isDate()
                      : attribute.isNumeric();
              columns.put(
                  attribute.name(),
                  new Background.Column(
                      ColumnForms.of(attribute),
                      ranged ? extents.apply(attribute.index()) : Extent.UNKNOWN));
            });
    return new Background(ZoneId.systemDefault(), columns, leftOut);
  }

  /** One walk over the rows that count, in which a sparse one costs only its own entries. */
  private static IntFunction<Extent> extents(Instances data, int[] attributes) {
    double[] low = new double[data.numAttributes()];
    double[] high = new double[low.length];
    int[] stored = new int[low.length];
    Arrays.fill(low, Double.POSITIVE_INFINITY);
    Arrays.fill(high, Double.NEGATIVE_INFINITY);
    int rows = 0;
    for (Instance row : attributes.length == 0 ? List.<Instance>of() : data) {
      if (row.weight() > 0 && (data.classIndex() < 0 || !row.classIsMissing())) {
        rows++;
        boolean sparse = row.numValues() < low.length;
        for (int k = 0; k < (sparse ? row.numValues() : attributes.length); k++) {
          int j = sparse ? row.index(k) : attributes[k];
          double value = row.valueSparse(sparse ? k : j);
          low[j] = value < low[j] ? value : low[j];
          high[j] = value > high[j] ? value : high[j];
          stored[j]++;
        }
      }
    }
    int all = rows;
    return j ->
        stored[j] < all
            ? new Extent(Math.min(0, low[j]), Math.max(0, high[j]))
            : new Extent(low[j], high[j]);
  }

  /** For a file that a model is to score. */
  public static Expectations expectedBy(Model model, Background background) {
    Map<String, Expectations.Known> known = new HashMap<>();
    Background.Column target = background.of(model.className());
    known.put(
        model.className(),
        new Expectations.Known(
            target.extent().isKnown() ? CsvColumn.Type.DATE : CsvColumn.Type.NUMBER,
            target.form(),
            target.extent(),
            Set.of()));
    for (Input input : model.inputs()) {
      Background.Column column = background.of(input.name());
      CsvColumn.Type type =
          input.isText()
              ? CsvColumn.Type.LABEL
              : input.kind() == Input.Kind.DATE ? CsvColumn.Type.DATE : CsvColumn.Type.NUMBER;
      known.put(
          input.name(),
          new Expectations.Known(type, column.form(), column.extent(), input.labels()));
    }
    return Expectations.scoring(known, background.zoneOrLocal());
  }

  /** For a file with the columns of another table. */
  public static Expectations expectedAfter(Instances first) {
    IntFunction<Extent> extents =
        extents(first, IntStream.range(0, first.numAttributes()).toArray());
    Map<String, Expectations.Known> known = new HashMap<>();
    for (int j = 0; j < first.numAttributes(); j++) {
      Attribute attribute = first.attribute(j);
      CsvColumn.Type type =
          attribute.isDate()
              ? CsvColumn.Type.DATE
              : attribute.isNumeric() ? CsvColumn.Type.NUMBER : CsvColumn.Type.LABEL;
      Set<String> labels =
          IntStream.range(0, attribute.numValues())
              .mapToObj(attribute::value)
              .collect(Collectors.toSet());
      known.put(
          attribute.name(),
          new Expectations.Known(type, ColumnForms.of(attribute), extents.apply(j), labels));
    }
    return Expectations.scoring(known, ZoneId.systemDefault());
  }
}
