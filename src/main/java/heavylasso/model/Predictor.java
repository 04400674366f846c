package heavylasso.model;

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
    Input input,
    double slope,
    double typical,
    double missing,
    double unseen,
    Map<String, Double> effects) {
  public double contribution(Row row) {
    if (input.kind() == Input.Kind.LABEL) {
      String label = row.label(input);
      return label == null ? missing : effects.getOrDefault(label, unseen);
    }
    double number = row.number(input);
    return Double.isNaN(number) ? missing : slope * number;
  }
}
