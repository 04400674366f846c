package heavylasso.weka.lasso;

import heavylasso.text.Display;
import heavylasso.weka.encode.Feature;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import weka.core.Instances;
import weka.core.Range;

/**
 * The options that speak of attributes, which become one penalty factor for each column.
 *
 * @param unpenalized a Weka range, or empty
 * @param factors one for each attribute, with or without the class; or none
 */
public record ColumnPenalties(String unpenalized, List<Double> factors) {

  List<Double> forColumns(Instances data, List<Feature> features) {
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
    if (!unpenalized.isEmpty()) {
      Arrays.stream(selection(count)).forEach(attribute -> byAttribute.set(attribute, 0.0));
    }
    return features.stream().map(f -> byAttribute.get(f.source().attribute().index())).toList();
  }

  private int[] selection(int count) {
    // Weka's Range would quietly take a number past the end for the last attribute.
    Matcher numbers = Pattern.compile("\\d+").matcher(unpenalized);
    while (numbers.find()) {
      if (Double.parseDouble(numbers.group()) > count) {
        throw new IllegalArgumentException(
            "-unpenalized names attribute "
                + numbers.group()
                + ", but the data has only "
                + count
                + ".");
      }
    }
    Range range = new Range(unpenalized);
    range.setUpper(count - 1);
    return range.getSelection();
  }
}
