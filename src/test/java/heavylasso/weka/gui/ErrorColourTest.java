package heavylasso.weka.gui;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import java.awt.color.ColorSpace;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ErrorColourTest {
  /** WCAG's relative luminance, plus its 0.05 for flare. */
  private static double luminance(Color colour) {
    float[] linear =
        colour.getColorComponents(ColorSpace.getInstance(ColorSpace.CS_LINEAR_RGB), null);
    return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2] + 0.05;
  }

  /** The panels of Metal, Nimbus and FlatLaf's light and dark themes. */
  @ParameterizedTest
  @ValueSource(ints = {0xFFFFFF, 0xEEEEEE, 0xD6D9DF, 0xF2F2F2, 0x3C3F41, 0x46494B, 0x1E1E1E})
  void anErrorHasTheContrastThatWcagAsksFor(int rgb) {
    double back = luminance(new Color(rgb));
    double text = luminance(ErrorColour.on(new Color(rgb)));

    assertThat(Math.max(back, text) / Math.min(back, text)).isGreaterThan(4.5);
  }
}
