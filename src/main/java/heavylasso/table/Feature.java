package heavylasso.table;

/**
 * One column of the design matrix, as a function of one attribute.
 *
 * @param column its index among all the columns of the fit
 * @param label the one that it indicates; empty for the other roles
 * @param offset what an indicator holds where it is off: 0, or -1 to keep that of a majority sparse
 * @param missing what it holds where the attribute is missing
 * @param unseenIsMissing whether a new label counts as missing, and not as none of the known ones
 */
public record Feature(
    int column,
    Attribute attribute,
    Role role,
    String label,
    double offset,
    double missing,
    boolean unseenIsMissing) {
  /** What the column holds. Saved models hold these names. */
  public enum Role {
    NUMBER,
    /** The indicator of a label. */
    LABEL,
    /** The indicator of a missing value. */
    GAP
  }

  /** The attribute's name, or {@code attribute=label}. */
  public String name() {
    return role == Role.NUMBER
        ? attribute.name()
        : attribute.name() + "=" + (role == Role.GAP ? "(missing)" : label);
  }

  Feature withMissing(double other) {
    return new Feature(column, attribute, role, label, offset, other, unseenIsMissing);
  }

  public double of(Row row) {
    if (attribute.kind() != Attribute.Kind.LABEL) {
      double number = row.number(attribute);
      return Double.isNaN(number) ? missing : role == Role.GAP ? 0 : number;
    }
    String found = row.label(attribute);
    if (found == null || (unseenIsMissing && !attribute.hasLabel(found))) {
      return missing;
    }
    return role == Role.LABEL && found.equals(label) ? offset + 1 : offset;
  }
}
