package heavylasso.model;

import heavylasso.table.Attribute;
import heavylasso.table.Cycle;
import heavylasso.table.Encoder;
import heavylasso.table.Feature;
import heavylasso.table.Levels;
import heavylasso.table.Row;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What one attribute adds to a prediction.
 *
 * @param typical what the mean number, or the commonest label, adds
 * @param missing what a missing value adds
 * @param unseen what a label that training never saw adds
 * @param effects what each label adds; empty for a number
 * @param phases what each phase of a date's cycles adds, in the order of their terms
 */
public record Predictor(
    Attribute input,
    double slope,
    double typical,
    double missing,
    double unseen,
    Map<String, Double> effects,
    Map<Feature.Phase, Double> phases) {
  /** From one attribute's kept features and their slopes. */
  static Predictor of(List<Feature> features, double[] slopes, Encoder encoder) {
    Feature first = features.get(0);
    Attribute input = first.attribute();
    if (input.kind() != Attribute.Kind.LABEL) {
      double filled = slopes[0] * first.missing();
      Map<Feature.Phase, Double> phases = new LinkedHashMap<>();
      for (int k = 0; k < slopes.length; k++) {
        filled += k == 0 ? 0 : slopes[k] * features.get(k).missing();
        if (features.get(k).phase() != null) {
          phases.put(features.get(k).requirePhase(), slopes[k]);
        }
      }
      return new Predictor(
          input, first.phase() == null ? slopes[0] : 0, filled, filled, filled, Map.of(), phases);
    }
    Map<String, Double> effects = new LinkedHashMap<>();
    input.labels().forEach(label -> effects.put(label, 0.0));
    double ofGap = 0;
    for (int k = 0; k < slopes.length; k++) {
      if (features.get(k).role() == Feature.Role.GAP) {
        ofGap = slopes[k];
      } else {
        effects.put(features.get(k).label(), slopes[k]);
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
        first.unseenIsMissing()
            ? typical
            : (rare[(rare.length - 1) / 2] + rare[rare.length / 2]) / 2;
    return new Predictor(
        input, 0, typical, levels.hasGaps() ? ofGap : typical, unseen, effects, Map.of());
  }

  public double contribution(Row row) {
    if (input.kind() == Attribute.Kind.LABEL) {
      String label = row.label(input);
      return label == null ? missing : effects.getOrDefault(label, unseen);
    }
    double number = row.number(input);
    return Double.isNaN(number) ? missing : at(number);
  }

  /** What a number or a date adds. */
  double at(double number) {
    double sum = slope * number;
    Cycle cycle = null;
    double position = 0;
    for (Map.Entry<Feature.Phase, Double> phase : phases.entrySet()) {
      if (phase.getKey().cycle() != cycle) {
        cycle = phase.getKey().cycle();
        position = cycle.position(number);
      }
      sum += phase.getValue() * phase.getKey().cycle().hat(phase.getKey().knot(), position);
    }
    return sum;
  }
}
