package heavylasso.form;

import heavylasso.math.Limits;
import java.util.LinkedHashMap;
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

  /**
   * The same with another sum. The excess is taken in proportion from the parts that push the sum
   * outwards.
   */
  public Contributions heldAt(double value) {
    double excess = sum() - value;
    double outwards =
        parts.values().stream().mapToDouble(part -> part).filter(part -> part * excess > 0).sum();
    Map<String, Double> held = new LinkedHashMap<>(parts);
    held.replaceAll((name, part) -> part * excess > 0 ? part - part / outwards * excess : part);
    return new Contributions(
        outwards == 0 && Math.abs(excess) > Limits.TIE * Math.abs(baseline)
            ? baseline - excess
            : baseline,
        held);
  }
}
