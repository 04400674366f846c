package heavylasso.installed;

import java.awt.Color;
import java.awt.Component;
import java.awt.Container;
import java.awt.Frame;
import java.awt.Graphics2D;
import java.awt.Window;
import java.awt.image.BufferedImage;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.swing.AbstractButton;
import javax.swing.JFileChooser;
import javax.swing.JRootPane;
import javax.swing.JTextArea;
import javax.swing.SwingUtilities;
import weka.gui.GenericObjectEditor;
import weka.gui.explorer.ClassifierPanel;

/** Finds and uses what Swing shows, from a thread that is not Swing's. */
final class Screen {
  private static final Duration PATIENCE = Duration.ofSeconds(120);

  private Screen() {}

  static GenericObjectEditor editor(ClassifierPanel panel) {
    try {
      Field field = ClassifierPanel.class.getDeclaredField("m_ClassifierEditor");
      field.setAccessible(true);
      return (GenericObjectEditor) field.get(panel);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  static Optional<AbstractButton> button(Stream<AbstractButton> buttons, String text) {
    return buttons.filter(button -> text.equals(button.getText())).findFirst();
  }

  static <T> Stream<T> all(Component root, Class<T> type) {
    Stream<Component> children =
        root instanceof Container container
            ? Arrays.stream(container.getComponents())
            : Stream.empty();
    return Stream.concat(
        Stream.of(root).filter(type::isInstance).map(type::cast),
        children.flatMap(child -> all(child, type)));
  }

  static <T> T ask(Callable<T> question) throws Exception {
    FutureTask<T> task = new FutureTask<>(question);
    SwingUtilities.invokeLater(task);
    return task.get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
  }

  static <T> T await(Callable<Optional<T>> question) throws Exception {
    for (Instant end = Instant.now().plus(PATIENCE);
        Instant.now().isBefore(end);
        Thread.sleep(50)) {
      Optional<T> answer = ask(question);
      if (answer.isPresent()) {
        return answer.get();
      }
    }
    throw new TimeoutException();
  }

  static Frame window(String title) throws Exception {
    return await(
        () ->
            Arrays.stream(Frame.getFrames())
                .filter(frame -> frame.isShowing() && frame.getTitle().startsWith(title))
                .findFirst());
  }

  /** It does not wait for the action, which may open a modal dialog. */
  static void press(Component root, String text) throws Exception {
    SwingUtilities.invokeLater(
        await(() -> button(all(root, AbstractButton.class).filter(Component::isShowing), text))
            ::doClick);
  }

  /** Presses a button, and answers its dialog with a file. */
  static void press(Component root, String text, Path file) throws Exception {
    press(root, text);
    choose(file);
  }

  static JFileChooser chooser() throws Exception {
    return await(
        () ->
            Arrays.stream(Window.getWindows())
                .filter(Window::isShowing)
                .flatMap(window -> all(window, JFileChooser.class))
                .findFirst());
  }

  static void choose(Path file) throws Exception {
    JFileChooser chooser = chooser();
    SwingUtilities.invokeAndWait(
        () -> {
          chooser.setSelectedFile(file.toAbsolutePath().toFile());
          chooser.approveSelection();
        });
  }

  /** Waits until the bar of one of our windows has this text, and returns all of it. */
  static String status(Component window, String part) throws Exception {
    return await(
        () ->
            all(window, JTextArea.class)
                .filter(area -> "status".equals(area.getName()))
                .map(JTextArea::getText)
                .filter(text -> text.contains(part))
                .findFirst());
  }

  static void photograph(Window window, Path file) throws Exception {
    ImageIO.write(
        ask(
            () -> {
              window.validate();
              JRootPane pane = SwingUtilities.getRootPane(window);
              BufferedImage image =
                  new BufferedImage(pane.getWidth(), pane.getHeight(), BufferedImage.TYPE_INT_RGB);
              Graphics2D graphics = image.createGraphics();
              // Weka clears some fields to the background, which for an image is black.
              graphics.setBackground(Color.WHITE);
              pane.paint(graphics);
              return image;
            }),
        "png",
        file.toFile());
  }
}
