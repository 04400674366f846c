package heavylasso.weka.gui;

import java.awt.Color;

/**
 * The colour of an error's text, with a contrast of over 4.5 to 1 on Weka's light and dark themes.
 */
public final class ErrorColour {
  private static final Color ON_LIGHT = new Color(0xB00020);
  private static final Color ON_DARK = new Color(0xFFB4AB);

  private ErrorColour() {}

  public static Color on(Color background) {
    return background.getRed() + background.getGreen() + background.getBlue() > 3 * 128
        ? ON_LIGHT
        : ON_DARK;
  }
}
