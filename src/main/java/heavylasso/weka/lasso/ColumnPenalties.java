package heavylasso.weka.lasso;

import heavylasso.text.Display;
import heavylasso.text.Ranges;
import heavylasso.weka.encode.Feature;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import weka.core.Instances;

/**
 * The options that speak of attributes, which become one penalty factor for each column.
 *
 * @param unpenalized a Weka range, or empty
 * @param factors one for each attribute, with or without the class; or none
 */
public record ColumnPenalties(String unpenalized, List<Double> factors) {

  public List<Double> forColumns(Instances data, List<Feature> features) {
    if (unpenalized.isEmpty() && factors.isEmpty()) {
      return List.of();
    }
    int count = data.numAttributes();
    List<Double> byAttribute =
        new ArrayList<>(factors.isEmpty() ? Collections.nCopies(count, 1.0) : factors);
    if (byAttribute.size() == count - 1) {
      byAttribute.add(data.classIndex(), 1.0);
    }
    if (byAttribute.size() != count) {
      throw new IllegalArgumentException(
          "-penalty-factors has "
              + Display.count(factors.size(), "number")
              + ", but the data has "
              + Display.count(count - 1, "attribute")
              + " besides the class. Give one for each.");
    }
    Ranges.members("-unpenalized", unpenalized, count).stream()
        .forEach(attribute -> byAttribute.set(attribute, 0.0));
    return features.stream().map(f -> byAttribute.get(f.source().attribute().index())).toList();
  }
}
