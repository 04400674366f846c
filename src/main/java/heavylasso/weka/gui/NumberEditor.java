package heavylasso.weka.gui;

import heavylasso.Setting;
import heavylasso.text.DecimalMark;
import heavylasso.text.Display;
import java.beans.PropertyEditorSupport;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Edits a number of the filter or the generator, where Weka's own field would turn 0,5 into 0. */
public final class NumberEditor extends PropertyEditorSupport {
  /** A decimal comma, unless it may as well mark thousands, as in 1,000. */
  private static final Pattern DECIMAL_COMMA =
      Pattern.compile("(?![1-9]\\d{0,2},\\d{3}$)\\d*,\\d+([eE][-+]?\\d+)?");

  private @Nullable Object first;

  /** Weka creates the editor by its class. */
  public NumberEditor() {}

  static String withPoint(String text) {
    return DECIMAL_COMMA.matcher(text).matches() ? text.replace(',', '.') : text;
  }

  @Override
  public String getAsText() {
    double value = (Double) getValue();
    return value == Setting.AUTO ? "auto" : Display.exact(value);
  }

  /** Text that is no number brings back the value that the editor was opened with. */
  @Override
  public void setAsText(String text) {
    first = first == null ? getValue() : first;
    String number = withPoint(text.strip()).replaceFirst("(?i)^auto$", Display.exact(Setting.AUTO));
    setValue(DecimalMark.POINT.isPlain(number) ? Double.valueOf(number) : first);
  }
}
