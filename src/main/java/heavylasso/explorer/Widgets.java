package heavylasso.explorer;

import java.awt.FlowLayout;
import java.awt.Font;
import java.awt.GraphicsEnvironment;
import java.awt.Insets;
import java.awt.Rectangle;
import java.util.Arrays;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JFrame;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import javax.swing.WindowConstants;

/** Small parts of the windows. */
final class Widgets {
  private Widgets() {}

  /** Swing would render a user's text that starts with {@code <html>}, and fetch its images. */
  static <C extends JComponent> C plain(C component) {
    component.putClientProperty("html.disable", true);
    return component;
  }

  static JButton button(String text, Runnable action) {
    JButton button = new JButton(text);
    button.addActionListener(event -> action.run());
    return button;
  }

  static JPanel row(JComponent... parts) {
    JPanel row = new JPanel(new FlowLayout(FlowLayout.LEFT));
    Arrays.stream(parts).forEach(row::add);
    return row;
  }

  /** Sentences that wrap, and that can be copied. */
  static JTextArea sentences(String text) {
    JTextArea area = new JTextArea(text);
    area.setEditable(false);
    area.setLineWrap(true);
    area.setWrapStyleWord(true);
    area.setOpaque(false);
    area.setBorder(BorderFactory.createEmptyBorder(4, 6, 4, 6));
    return area;
  }

  /** Shows a window of about this size, or as large as the screen allows. */
  static JFrame show(String title, JComponent content, int width, int height) {
    JFrame frame = new JFrame(title);
    Rectangle screen = GraphicsEnvironment.getLocalGraphicsEnvironment().getMaximumWindowBounds();
    frame.setDefaultCloseOperation(WindowConstants.DISPOSE_ON_CLOSE);
    frame.add(content);
    frame.setSize(Math.min(width, screen.width), Math.min(height, screen.height));
    frame.setLocationByPlatform(true);
    frame.setVisible(true);
    return frame;
  }

  /** A text whose columns line up. */
  static JTextArea fixedWidth(String text) {
    JTextArea area = new JTextArea(text);
    area.setEditable(false);
    area.setFont(new Font(Font.MONOSPACED, Font.PLAIN, 12));
    area.setMargin(new Insets(6, 6, 6, 6));
    return area;
  }
}
