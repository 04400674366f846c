package heavylasso.lasso;

import heavylasso.LassoSettings;
import heavylasso.Setting;
import heavylasso.table.Encoder;
import heavylasso.text.Display;
import heavylasso.text.Ranges;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Turns the settings that speak of attributes into one penalty factor for each column. */
public final class PenaltyFactors {
  private PenaltyFactors() {}

  /** The settings for a fit of an encoded table. */
  public static LassoSettings forColumns(LassoSettings settings, Encoder encoder) {
    return forColumns(
        settings, encoder.schema().names(), encoder.schema().classIndex(), encoder.groups());
  }

  /** The settings for plain arrays, where each column is an attribute. */
  public static LassoSettings forArrays(LassoSettings settings, double[][] x) {
    int[] columns = IntStream.range(0, x.length == 0 ? 0 : x[0].length).toArray();
    return settings.get(Setting.UNPENALIZED).isEmpty()
        ? settings
        : forColumns(settings, Arrays.stream(columns).mapToObj(j -> "x" + j).toList(), -1, columns);
  }

  private static LassoSettings forColumns(
      LassoSettings settings, List<String> names, int classIndex, int[] groups) {
    int attributes = names.size();
    String unpenalized = settings.get(Setting.UNPENALIZED);
    List<Double> given = settings.get(Setting.PENALTY_FACTORS);
    if (unpenalized.isEmpty() && given.isEmpty()) {
      return settings;
    }
    List<Double> factors =
        new ArrayList<>(given.isEmpty() ? Collections.nCopies(attributes, 1.0) : given);
    int predictors = attributes - (classIndex < 0 ? 0 : 1);
    if (classIndex >= 0 && factors.size() == predictors) {
      factors.add(classIndex, 1.0);
    }
    if (factors.size() != attributes) {
      throw new IllegalArgumentException(
          "-penalty-factors has "
              + Display.count(given.size(), "number")
              + ", but the data has "
              + Display.count(predictors, "attribute")
              + " besides the class. Give one for each.");
    }
    Ranges.listed(Setting.UNPENALIZED.toString(), unpenalized, names).stream()
        .forEach(attribute -> factors.set(attribute, 0.0));
    return settings
        .with(Setting.UNPENALIZED, "")
        .with(Setting.PENALTY_FACTORS, Arrays.stream(groups).mapToObj(factors::get).toList());
  }
}
