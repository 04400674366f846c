package heavylasso.form;

import java.util.List;
import heavylasso.FamilyKind;
/**
 * What kind of thing a model predicts.
 *
 * @param labels for a class of two labels, the other one and then that whose chance is predicted; otherwise none
 * @param exposure the column that the prediction is proportional to, or -1
 */
public record Outcome(FamilyKind family, List<String> labels, int exposure, Dispersion dispersion) {
  public static final Outcome MEASUREMENT = new Outcome(FamilyKind.STUDENT, List.of(), -1, Dispersion.NONE);

  public boolean isMeasurement() { return family == FamilyKind.STUDENT; }

  public boolean isChance() { return family == FamilyKind.BINOMIAL; }

  /** Whether it is a count or an amount, whose effects multiply. */
  public boolean multiplies() { return !isMeasurement() && !isChance(); }

  public boolean hasLabels() { return !labels.isEmpty(); }

  public Outcome with(List<String> others) { return new Outcome(family, others, exposure, dispersion); }

  /** The likelier label, given the prediction. */
  public String label(double chance) { return labels.get(chance > 0.5 ? 1 : 0); }
}
