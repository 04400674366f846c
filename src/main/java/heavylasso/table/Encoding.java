package heavylasso.table;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * How attributes become columns. An {@link Encoder} learns it from the training rows, a {@link
 * Recoder} applies it to whole tables, and a model keeps the features that it uses, to read new
 * rows.
 */
public final class Encoding {
  private final List<Feature> features;
  private final int[] columns;

  /** The features are in the order of their columns. */
  public Encoding(List<Feature> features) {
    this.features = features;
    columns = features.stream().mapToInt(Feature::column).toArray();
  }

  public List<Feature> features() {
    return features;
  }

  public Feature of(int column) {
    return features.get(Arrays.binarySearch(columns, column));
  }

  /** The attributes that the columns come from. */
  public List<Attribute> attributes() {
    return features.stream().map(Feature::attribute).distinct().toList();
  }

  /** A row as a function of the column, which reads a value when it is first asked for. */
  public IntToDoubleFunction read(Row row) {
    double[] values = new double[columns.length];
    Arrays.fill(values, Double.NaN);
    return column -> {
      int place = Arrays.binarySearch(columns, column);
      if (Double.isNaN(values[place])) {
        values[place] = features.get(place).of(row);
      }
      return values[place];
    };
  }
}
