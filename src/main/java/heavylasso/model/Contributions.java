package heavylasso.model;

import java.util.Map;

/**
 * One prediction as a sum.
 *
 * @param parts what each attribute adds to the baseline, by its name
 */
public record Contributions(double baseline, Map<String, Double> parts) {
  public double sum() {
    return baseline + parts.values().stream().mapToDouble(part -> part).sum();
  }
}
