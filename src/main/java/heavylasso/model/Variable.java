package heavylasso.model;

/**
 * How one column of a spline model is read from a row.
 *
 * @param label the one that is indicated; empty for the other roles
 * @param offset what an indicator holds where it is off
 * @param missing what the column holds if the value is missing
 * @param unseenIsMissing whether a new label counts as missing, and not as none of the known ones
 */
public record Variable(
    int column,
    Input input,
    Role role,
    String label,
    double offset,
    double missing,
    boolean unseenIsMissing) {

  /** What the column holds. Saved models hold these names. */
  public enum Role {
    NUMBER,
    LABEL,
    GAP
  }

  public double of(Row row) {
    if (input.kind() != Input.Kind.LABEL) {
      double number = row.number(input);
      return Double.isNaN(number) ? missing : role == Role.GAP ? 0 : number;
    }
    String found = row.label(input);
    if (found == null || (unseenIsMissing && !input.labels().contains(found))) {
      return missing;
    }
    return role == Role.LABEL && found.equals(label) ? offset + 1 : offset;
  }
}
