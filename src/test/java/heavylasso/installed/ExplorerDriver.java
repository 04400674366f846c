package heavylasso.installed;

import java.awt.Component;
import java.awt.Container;
import java.awt.Frame;
import java.awt.Point;
import java.awt.Window;
import java.awt.event.MouseEvent;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.AbstractButton;
import javax.swing.JFrame;
import javax.swing.JList;
import javax.swing.JMenu;
import javax.swing.JPopupMenu;
import javax.swing.JTabbedPane;
import javax.swing.JTextField;
import javax.swing.MenuSelectionManager;
import javax.swing.SwingUtilities;
import weka.classifiers.AbstractClassifier;
import weka.classifiers.Classifier;
import weka.core.Instances;
import weka.core.Utils;
import weka.core.WekaPackageManager;
import weka.core.converters.ConverterUtils;
import weka.gui.GenericObjectEditor;
import weka.gui.PropertyDialog;
import weka.gui.PropertyPanel;
import weka.gui.explorer.ClassifierPanel;
import weka.gui.explorer.Explorer;

/**
 * Presses Start in the real Explorer, opens the plots from the result's menu, and prints what it
 * saw.
 */
public final class ExplorerDriver {
  /** A virtual display draws none. */
  private static final int TITLE_BAR = 40;

  private ExplorerDriver() {}

  public static void main(String[] arguments) {
    try {
      drive(arguments[0]);
      System.exit(0);
    } catch (Exception e) {
      e.printStackTrace();
      System.exit(1);
    }
  }

  private static void drive(String file) throws Exception {
    WekaPackageManager.loadPackages(false);
    GenericObjectEditor.registerEditors();
    Explorer explorer = new Explorer();
    ClassifierPanel panel = all(explorer, ClassifierPanel.class).findFirst().orElseThrow();
    Instances data = ConverterUtils.DataSource.read(file);
    SwingUtilities.invokeAndWait(
        () -> {
          JFrame frame = new JFrame();
          frame.add(explorer);
          frame.setSize(1000, 700);
          frame.setVisible(true);
          panel.setInstances(data);
          explorer.getTabbedPane().setSelectedComponent(panel);
        });
    for (String scheme : List.of("functions.HeavyLasso", "trees.REPTree")) {
      Classifier classifier = AbstractClassifier.forName("weka.classifiers." + scheme, null);
      AbstractButton start = button(all(panel, AbstractButton.class), "Start").orElseThrow();
      SwingUtilities.invokeAndWait(
          () -> {
            editor(panel).setValue(classifier);
            start.doClick();
          });
      do {
        Thread.sleep(300);
      } while (!start.isEnabled());
      SwingUtilities.invokeAndWait(() -> openPlots(panel, scheme));
    }
    List<String> tall = new ArrayList<>();
    for (String scheme :
        List.of(
            "HeavyLasso",
            "HuberLasso",
            "QuantileLasso",
            "RankLasso",
            "ExponentialLasso",
            "HeavySplines",
            "HeavyBayes")) {
      Classifier classifier =
          AbstractClassifier.forName("weka.classifiers.functions." + scheme, null);
      SwingUtilities.invokeAndWait(
          () ->
              tall.addAll(
                  dialog(classifier).getHeight() + TITLE_BAR > 620 ? List.of(scheme) : List.of()));
    }
    System.out.println("Editors over 620 pixels: " + tall);
    Classifier outer =
        AbstractClassifier.forName(
            "weka.classifiers.meta.FilteredClassifier",
            new String[] {"-W", "weka.classifiers.functions.HeavyLasso"});
    editInside(dialog(outer));
  }

  /** As the Experimenter opens it, which adds a line with Choose to the Explorer's. */
  private static PropertyDialog dialog(Classifier classifier) {
    GenericObjectEditor editor = new GenericObjectEditor(true);
    editor.setClassType(Classifier.class);
    editor.setValue(classifier);
    return new PropertyDialog((Frame) null, editor, 0, 0);
  }

  /** Both dialogs are modal, so showing one returns only when it is closed. */
  private static void editInside(PropertyDialog outer) throws Exception {
    SwingUtilities.invokeLater(() -> outer.setVisible(true));
    FutureTask<Object> closed =
        new FutureTask<>(
            () -> {
              all(outer, PropertyPanel.class).findFirst().orElseThrow().showPropertyDialog();
              return outer.getEditor().getValue();
            });
    SwingUtilities.invokeLater(closed);
    SwingUtilities.invokeAndWait(
        () -> {
          Window inner = outer.getOwnedWindows()[0];
          all(inner, JTextField.class)
              .filter(field -> "lambda".equals(field.getName()))
              .forEach(field -> field.setText("0,5"));
          button(all(inner, AbstractButton.class), "OK").orElseThrow().doClick();
        });
    System.out.println(
        "Edited inside FilteredClassifier: "
            + Utils.toCommandLine(closed.get(30, TimeUnit.SECONDS))
                .replaceAll(".*(-lambda \\S+).*", "$1"));
  }

  private static GenericObjectEditor editor(ClassifierPanel panel) {
    try {
      Field field = ClassifierPanel.class.getDeclaredField("m_ClassifierEditor");
      field.setAccessible(true);
      return (GenericObjectEditor) field.get(panel);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static void openPlots(ClassifierPanel panel, String scheme) {
    JList<?> results = panel.getResultHistory().getList();
    System.out.println(panel.getResultHistory().getSelectedBuffer());
    Point place = results.indexToLocation(results.getSelectedIndex());
    results.dispatchEvent(
        new MouseEvent(
            results,
            MouseEvent.MOUSE_CLICKED,
            0,
            0,
            place.x + 5,
            place.y + 5,
            1,
            true,
            MouseEvent.BUTTON3));
    JPopupMenu menu = (JPopupMenu) MenuSelectionManager.defaultManager().getSelectedPath()[0];
    Stream<AbstractButton> items =
        all(menu, JMenu.class).flatMap(sub -> all(sub.getPopupMenu(), AbstractButton.class));
    Optional<AbstractButton> plots = button(items, "HeavyLasso plots");
    System.out.println(scheme + " offers plots: " + plots.isPresent());
    MenuSelectionManager.defaultManager().clearSelectedPath();
    plots.ifPresent(AbstractButton::doClick);
    Arrays.stream(Frame.getFrames())
        .filter(frame -> frame.getTitle().startsWith("HeavyLasso plots"))
        .flatMap(frame -> all(frame, JTabbedPane.class))
        .forEach(
            tabs ->
                System.out.println(
                    IntStream.range(0, tabs.getTabCount()).mapToObj(tabs::getTitleAt).toList()));
  }

  private static Optional<AbstractButton> button(Stream<AbstractButton> buttons, String text) {
    return buttons.filter(button -> text.equals(button.getText())).findFirst();
  }

  private static <T> Stream<T> all(Component root, Class<T> type) {
    Stream<Component> children =
        root instanceof Container container
            ? Arrays.stream(container.getComponents())
            : Stream.empty();
    return Stream.concat(
        Stream.of(root).filter(type::isInstance).map(type::cast),
        children.flatMap(child -> all(child, type)));
  }
}
