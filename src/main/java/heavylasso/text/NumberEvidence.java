package heavylasso.text;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** Collects what the cells of one column say about its decimal mark. */
public final class NumberEvidence implements Serializable {
  private static final long serialVersionUID = 1;

  private boolean needsPoint;
  private boolean needsComma;
  private boolean dressed;
  private @Nullable String ambiguous;

  /** Takes in a trimmed cell, and returns whether it is a number. */
  public boolean add(String cell) {
    boolean plainPoint = DecimalMark.POINT.isPlain(cell);
    if (plainPoint && (needsPoint || cell.indexOf('.') < 0)) {
      return true;
    }
    if (needsComma && cell.indexOf(',') >= 0 && DecimalMark.COMMA.isPlain(cell)) {
      return true;
    }
    double point = DecimalMark.POINT.parse(cell);
    double comma = DecimalMark.COMMA.parse(cell);
    if (Double.isNaN(point) && Double.isNaN(comma)) {
      return false;
    }
    needsPoint |= Double.isNaN(comma);
    needsComma |= Double.isNaN(point);
    dressed |= !plainPoint && !DecimalMark.COMMA.isPlain(cell);
    if (point < comma || point > comma) {
      noteAmbiguous(cell);
    }
    return true;
  }

  /** Takes in the evidence of later cells. */
  public void merge(NumberEvidence other) {
    needsPoint |= other.needsPoint;
    needsComma |= other.needsComma;
    dressed |= other.dressed;
    if (other.ambiguous != null) {
      noteAmbiguous(other.ambiguous);
    }
  }

  /** A doubtful comma outranks a doubtful point, which is only the plain form. */
  private void noteAmbiguous(String cell) {
    if (ambiguous == null || (cell.contains(",") && !ambiguous.contains(","))) {
      ambiguous = cell;
    }
  }

  /** Whether some cell can be read only with this mark. */
  public boolean needs(DecimalMark mark) {
    return mark == DecimalMark.POINT ? needsPoint : needsComma;
  }

  /** A cell, such as 1,234, that is a different number under each mark. */
  public @Nullable String ambiguous() {
    return ambiguous;
  }

  /** Whether some cell has grouped digits, a currency sign, a percent sign or the like. */
  public boolean isDressed() {
    return dressed;
  }
}
