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

  /** For each feature, the place of the first one of its attribute. */
  private final int[] leads;

  /** The features are in the order of their columns. */
  public Encoding(List<Feature> features) {
    this.features = features;
    columns = features.stream().mapToInt(Feature::column).toArray();
    leads = new int[features.size()];
    Arrays.setAll(
        leads,
        k ->
            k > 0 && features.get(k).attribute().equals(features.get(k - 1).attribute())
                ? leads[k - 1]
                : k);
  }

  public List<Feature> features() {
    return features;
  }

  public Feature of(int column) {
    return features.get(place(column));
  }

  private int place(int column) {
    return column < columns.length && columns[column] == column
        ? column
        : Arrays.binarySearch(columns, column);
  }

  /** The attributes that the columns come from. */
  public List<Attribute> attributes() {
    return features.stream().map(Feature::attribute).distinct().toList();
  }

  /** A row as a function of the column. It reads each attribute once, when that is first needed. */
  public IntToDoubleFunction read(Row row) {
    double[] values = new double[features.size()];
    Arrays.fill(values, Double.NaN);
    return column -> {
      int place = place(column);
      if (Double.isNaN(values[place])) {
        readAttribute(row, leads[place], values);
      }
      return values[place];
    };
  }

  private void readAttribute(Row row, int lead, double[] values) {
    Attribute attribute = features.get(lead).attribute();
    boolean isLabel = attribute.kind() == Attribute.Kind.LABEL;
    String label = isLabel ? row.label(attribute) : null;
    double number = isLabel ? Double.NaN : attribute.trustedIn(row);
    for (int k = lead; k < leads.length && leads[k] == lead; k++) {
      values[k] = isLabel ? features.get(k).ofLabel(label) : features.get(k).of(number);
    }
  }
}
