package heavylasso.form;

import heavylasso.FamilyKind;
import heavylasso.table.Attribute;
import java.util.List;

/**
 * What kind of thing a model predicts.
 *
 * @param labels for a class of two labels, the other one and then that whose chance is predicted;
 *     otherwise none
 * @param levels their places in the header of training
 * @param exposure the column that the prediction is proportional to, or -1
 */
public record Outcome(
    FamilyKind family,
    List<String> labels,
    List<Integer> levels,
    int exposure,
    Dispersion dispersion) {
  public static final Outcome MEASUREMENT =
      new Outcome(FamilyKind.STUDENT, List.of(), List.of(), -1, Dispersion.NONE);

  public boolean isMeasurement() {
    return family == FamilyKind.STUDENT;
  }

  public boolean isChance() {
    return family == FamilyKind.BINOMIAL;
  }

  /** Whether it is a count or an amount, whose effects multiply. */
  public boolean multiplies() {
    return !isMeasurement() && !isChance();
  }

  public boolean hasLabels() {
    return !labels.isEmpty();
  }

  /** The same with the labels of a class. */
  public Outcome of(Attribute target) {
    return new Outcome(family, target.labels(), target.levels(), exposure, dispersion);
  }

  /** Such as p(yes). */
  public String heading(int label) {
    return "p(" + labels.get(label) + ")";
  }

  /** The likelier label, given the prediction. */
  public String label(double chance) {
    return labels.get(chance > 0.5 ? 1 : 0);
  }
}
