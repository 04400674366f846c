package heavylasso.table;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * How attributes become columns. An {@link Encoder} learns it from the training rows, a {@link
 * Recoder} applies it to whole tables, and a model keeps the features that it uses, to read new
 * rows.
 */
public final class Encoding {
  private final List<Feature> features;

  /** For each column, its place among the features. */
  private final int[] places;

  /** The features are in the order of their columns. */
  public Encoding(List<Feature> features) {
    this.features = features;
    places = new int[features.stream().mapToInt(Feature::column).max().orElse(-1) + 1];
    Arrays.fill(places, -1);
    IntStream.range(0, features.size()).forEach(k -> places[features.get(k).column()] = k);
  }

  public List<Feature> features() {
    return features;
  }

  public Feature of(int column) {
    return features.get(places[column]);
  }

  /** The attributes that the columns come from. */
  public List<Attribute> attributes() {
    return features.stream().map(Feature::attribute).distinct().toList();
  }

  /** A row as a function of the column, which reads a value when it is first asked for. */
  public IntToDoubleFunction read(Row row) {
    double[] values = new double[features.size()];
    Arrays.fill(values, Double.NaN);
    return column -> {
      int place = places[column];
      if (Double.isNaN(values[place])) {
        values[place] = features.get(place).of(row);
      }
      return values[place];
    };
  }
}
