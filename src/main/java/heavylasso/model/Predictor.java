package heavylasso.model;

import heavylasso.table.Attribute;
import heavylasso.table.Encoder;
import heavylasso.table.Feature;
import heavylasso.table.Levels;
import heavylasso.table.Row;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What one attribute adds to a prediction.
 *
 * @param typical what the mean number, or the commonest label, adds
 * @param missing what a missing value adds
 * @param unseen what a label that training never saw adds
 * @param effects what each label adds; empty for a number
 */
public record Predictor(
    Attribute input,
    double slope,
    double typical,
    double missing,
    double unseen,
    Map<String, Double> effects) {
  /** From the slopes of one attribute's kept features. */
  static Predictor of(Map<Feature, Double> slopes, Encoder encoder) {
    Map.Entry<Feature, Double> any = slopes.entrySet().iterator().next();
    Attribute input = any.getKey().attribute();
    if (input.kind() != Attribute.Kind.LABEL) {
      double filled = any.getValue() * any.getKey().missing();
      return new Predictor(input, any.getValue(), filled, filled, filled, Map.of());
    }
    Map<String, Double> effects = new LinkedHashMap<>();
    input.labels().forEach(label -> effects.put(label, 0.0));
    double ofGap = 0;
    for (Map.Entry<Feature, Double> slope : slopes.entrySet()) {
      if (slope.getKey().role() == Feature.Role.GAP) {
        ofGap = slope.getValue();
      } else {
        effects.put(slope.getKey().label(), slope.getValue());
      }
    }
    Levels levels = encoder.levels(input);
    double typical = effects.getOrDefault(levels.commonest(), 0.0);
    // An unseen label gets the median effect of the rare ones.
    double[] rare =
        levels.rare().stream()
            .mapToDouble(label -> effects.getOrDefault(label, 0.0))
            .sorted()
            .toArray();
    double unseen =
        any.getKey().unseenIsMissing()
            ? typical
            : (rare[(rare.length - 1) / 2] + rare[rare.length / 2]) / 2;
    return new Predictor(input, 0, typical, levels.hasGaps() ? ofGap : typical, unseen, effects);
  }

  public double contribution(Row row) {
    if (input.kind() == Attribute.Kind.LABEL) {
      String label = row.label(input);
      return label == null ? missing : effects.getOrDefault(label, unseen);
    }
    double number = row.number(input);
    return Double.isNaN(number) ? missing : slope * number;
  }
}
