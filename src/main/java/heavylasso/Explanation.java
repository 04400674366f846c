package heavylasso;

import heavylasso.text.Display;
import java.util.Collections;
import java.util.Map;
import java.util.stream.Collectors;

/** One prediction as a sum: a baseline, and what each attribute adds to it. It is immutable. */
public final class Explanation {
  private final double baseline;
  private final Map<String, Double> contributions;
  private final String scale;

  Explanation(double baseline, Map<String, Double> contributions, String scale) {
    this.baseline = baseline;
    this.contributions = Collections.unmodifiableMap(contributions);
    this.scale = scale;
  }

  /** The value for a usual row. */
  public double baseline() {
    return baseline;
  }

  /** By the name of each attribute that moves the predictions, the most important first. */
  public Map<String, Double> contributions() {
    return contributions;
  }

  /** The baseline plus the contributions, which is the prediction on the {@link #scale}. */
  public double sum() {
    return baseline + contributions.values().stream().mapToDouble(part -> part).sum();
  }

  /** What the sum is: the class's name, or a formula of it such as {@code log(price)}. */
  public String scale() {
    return scale;
  }

  @Override
  public String toString() {
    return scale
        + " = "
        + Display.number(baseline)
        + contributions.entrySet().stream()
            .map(
                part ->
                    (part.getValue() < 0 ? " - " : " + ")
                        + Display.number(Math.abs(part.getValue()))
                        + " ("
                        + Display.name(part.getKey())
                        + ")")
            .collect(Collectors.joining());
  }
}
