package heavylasso.installed;

import java.awt.Frame;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Window;
import java.awt.event.MouseEvent;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.AbstractButton;
import javax.swing.JCheckBox;
import javax.swing.JFileChooser;
import javax.swing.JFrame;
import javax.swing.JList;
import javax.swing.JMenu;
import javax.swing.JOptionPane;
import javax.swing.JPopupMenu;
import javax.swing.JTabbedPane;
import javax.swing.JTable;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import javax.swing.MenuSelectionManager;
import javax.swing.RowSorter;
import javax.swing.SortOrder;
import javax.swing.SwingUtilities;
import weka.classifiers.AbstractClassifier;
import weka.classifiers.Classifier;
import weka.core.Attribute;
import weka.core.Instances;
import weka.core.Utils;
import weka.core.WekaPackageManager;
import weka.core.converters.AbstractFileLoader;
import weka.gui.GenericObjectEditor;
import weka.gui.LookAndFeel;
import weka.gui.PropertyDialog;
import weka.gui.PropertyPanel;
import weka.gui.explorer.ClassifierPanel;
import weka.gui.explorer.Explorer;

/**
 * A newcomer's way through the real Explorer, from a table to the files. It prints what it saw, and
 * takes a picture of each window. The arguments are the folders of the examples and of the
 * pictures, and a workbook.
 */
public final class ExplorerDriver {
  private final Path examples;
  private final Path pictures;
  private final Explorer explorer = new Explorer();
  private final ClassifierPanel panel =
      Screen.all(explorer, ClassifierPanel.class).findFirst().orElseThrow();
  private final JFrame frame = new JFrame("Explorer");

  private ExplorerDriver(Path examples, Path pictures) {
    this.examples = examples;
    this.pictures = pictures;
  }

  public static void main(String[] arguments) {
    try {
      WekaPackageManager.loadPackages(false);
      LookAndFeel.setLookAndFeel();
      GenericObjectEditor.registerEditors();
      Screen.ask(() -> new ExplorerDriver(Path.of(arguments[0]), Path.of(arguments[1])))
          .drive(Path.of(arguments[2]));
      System.exit(0);
    } catch (Exception e) {
      e.printStackTrace();
      System.exit(1);
    }
  }

  private void drive(Path workbook) throws Exception {
    AbstractFileLoader loader =
        (AbstractFileLoader)
            Utils.forName(
                AbstractFileLoader.class, "weka.core.converters.HeavyLassoCSVLoader", null);
    loader.setFile(examples.resolve("houses.csv").toFile());
    Instances data = loader.getDataSet();
    SwingUtilities.invokeAndWait(
        () -> {
          frame.add(explorer);
          frame.setSize(1100, 720);
          frame.setVisible(true);
        });
    open(workbook);
    SwingUtilities.invokeAndWait(
        () -> {
          panel.setInstances(data);
          explorer.getTabbedPane().setEnabledAt(1, true);
          explorer.getTabbedPane().setSelectedComponent(panel);
        });
    start("functions.HeavySplines");
    SwingUtilities.invokeAndWait(
        () ->
            Screen.all(panel, JTextArea.class)
                .filter(area -> area.getText().contains("What matters"))
                .forEach(area -> area.scrollRectToVisible(new Rectangle(0, 300, 1, 1))));
    Screen.photograph(frame, pictures.resolve("explorer.png"));
    freshResult();
    loadedResult();
    String filtered =
        "meta.FilteredClassifier -F \"weka.filters.unsupervised.attribute.Remove -R 1\" -W"
            + " weka.classifiers.functions.HeavyLasso";
    // Weka wraps a scheme in the second for a test set with other columns.
    for (String wrapper :
        List.of(
            filtered,
            "misc.InputMappedClassifier -W weka.classifiers."
                + filtered.replaceFirst(" ", " -- "))) {
      String[] words = Utils.splitOptions(wrapper);
      start(words[0], Arrays.copyOfRange(words, 1, words.length));
      Frame wrapped = openResult();
      System.out.println(Screen.status(wrapped, "inside another scheme"));
      SwingUtilities.invokeAndWait(wrapped::dispose);
    }
    start("rules.ZeroR");
    System.out.println("ZeroR has our item: " + Screen.ask(() -> ourItem().isPresent()));
    compare();
    labels(loader);
    forecast(loader, examples.resolve("sales.csv"));
  }

  private void forecast(AbstractFileLoader loader, Path table) throws Exception {
    SwingUtilities.invokeAndWait(Screen.window("HeavyLasso: ")::dispose);
    loader.setFile(table.toFile());
    Instances data = loader.getDataSet();
    SwingUtilities.invokeAndWait(
        () -> {
          panel.getResultHistory().clearResults();
          panel.setInstances(data);
        });
    start("functions.HeavySplines");
    Frame window = openResult();
    for (String steps : List.of("soon", "24")) {
      Screen.press(window, "Forecast...");
      JOptionPane question = question();
      SwingUtilities.invokeAndWait(
          () -> Screen.all(question, JTextField.class).forEach(field -> field.setText(steps)));
      Screen.press(question, "OK");
      System.out.println(Screen.status(window, steps));
    }
    SwingUtilities.invokeAndWait(
        () -> Screen.all(window, JList.class).forEach(list -> list.setSelectedIndex(1)));
    Screen.photograph(window, pictures.resolve("forecast.png"));
    Screen.press(window, "Save forecast...", Path.of("forecast.csv"));
    Screen.status(window, "Saved");
    Screen.press(window, "Save totals...");
    JOptionPane columns = question();
    Screen.press(columns, "shop");
    Screen.photograph(SwingUtilities.getWindowAncestor(columns), pictures.resolve("totals.png"));
    Screen.press(columns, "OK", Path.of("totals.csv"));
    Screen.status(window, "totals.csv.");
    Screen.press(window, "Export model...");
    Screen.press(question(), "OK", Path.of("calculator"));
    System.out.println(Screen.status(window, "calculator.xlsx."));
    pick();
  }

  private static JOptionPane question() throws Exception {
    return Screen.await(
        () ->
            Arrays.stream(Window.getWindows())
                .filter(Window::isShowing)
                .flatMap(some -> Screen.all(some, JOptionPane.class))
                .findFirst());
  }

  /** In the scheme's editor, a column is picked from those of the open table. */
  private void pick() throws Exception {
    SwingUtilities.invokeLater(
        () ->
            Screen.all(panel, PropertyPanel.class).findFirst().orElseThrow().showPropertyDialog());
    Window editor =
        Screen.await(
            () ->
                Arrays.stream(Window.getWindows())
                    .filter(some -> some instanceof PropertyDialog && some.isShowing())
                    .findFirst());
    Screen.photograph(editor, pictures.resolve("editor.png"));
    Screen.press(editor, "Pick...");
    SwingUtilities.invokeAndWait(
        () ->
            Screen.button(
                    Screen.all(
                        (JPopupMenu) MenuSelectionManager.defaultManager().getSelectedPath()[0],
                        AbstractButton.class),
                    "town")
                .orElseThrow()
                .doClick());
    System.out.println(
        "Picked "
            + Screen.ask(
                () -> Screen.all(editor, JTextField.class).findFirst().orElseThrow().getText()));
  }

  private void open(Path file) throws Exception {
    Screen.press(frame, "Open file...");
    JFileChooser chooser = Screen.chooser();
    SwingUtilities.invokeAndWait(
        () ->
            Stream.of(chooser.getChoosableFileFilters())
                .filter(type -> type.getDescription().endsWith("by HeavyLasso (*.xlsx)"))
                .forEach(chooser::setFileFilter));
    Screen.choose(file);
    Instances opened =
        Screen.await(() -> Optional.ofNullable(explorer.getPreprocessPanel().getInstances()));
    System.out.println(
        "Opened "
            + opened.size()
            + " rows of "
            + Collections.list(opened.enumerateAttributes()).stream()
                .map(Attribute::name)
                .toList());
  }

  private void start(String scheme, String... options) throws Exception {
    Classifier classifier = AbstractClassifier.forName("weka.classifiers." + scheme, options);
    AbstractButton start =
        Screen.button(Screen.all(panel, AbstractButton.class), "Start").orElseThrow();
    SwingUtilities.invokeAndWait(
        () -> {
          Screen.editor(panel).setValue(classifier);
          start.doClick();
        });
    System.out.println(
        Screen.await(
            () ->
                Optional.ofNullable(panel.getResultHistory().getSelectedName())
                    .filter(name -> name.endsWith(scheme) && start.isEnabled())
                    .map(panel.getResultHistory()::getNamedBuffer)));
  }

  private Stream<AbstractButton> resultMenu() {
    JList<?> results = panel.getResultHistory().getList();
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
    MenuSelectionManager.defaultManager().clearSelectedPath();
    return Stream.concat(Stream.of(menu), Screen.all(menu, JMenu.class).map(JMenu::getPopupMenu))
        .flatMap(some -> Screen.all(some, AbstractButton.class));
  }

  private Optional<AbstractButton> ourItem() {
    return Screen.button(resultMenu(), "HeavyLasso plots, report and predictions");
  }

  private Frame openResult() throws Exception {
    SwingUtilities.invokeAndWait(() -> ourItem().orElseThrow().doClick());
    return Screen.window("HeavyLasso: ");
  }

  private void freshResult() throws Exception {
    Frame window = openResult();
    JTabbedPane plots =
        Screen.await(() -> Screen.all(window, JTabbedPane.class).skip(1).findFirst());
    System.out.println(
        Screen.ask(
            () -> IntStream.range(0, plots.getTabCount()).mapToObj(plots::getTitleAt).toList()));
    SwingUtilities.invokeAndWait(() -> plots.setSelectedIndex(2));
    Screen.photograph(window, pictures.resolve("effects.png"));
    for (String file : List.of("report.html", "coefficients.csv", "effects.csv")) {
      Screen.press(window, "Save " + file.replaceFirst("\\..*", "..."), Path.of(file));
      Screen.status(window, file + ".");
      Screen.status(window, "Saved");
    }
    Screen.press(window, "Predict new rows...", examples.resolve("example.arff"));
    System.out.println(Screen.status(window, "lacks"));
    Screen.press(
        window,
        "Predict new rows...",
        Files.writeString(Path.of("header.csv"), "house,district,area,age,garage,floor\n"));
    System.out.println(Screen.status(window, "header.csv has no"));
    predict(window, "fresh.csv");

    for (String input : List.of("new-houses.csv", "houses.csv")) {
      Screen.press(window, "Save predictions...", examples.resolve(input));
      System.out.println(Screen.status(window, File.separator + input));
    }
    Screen.press(window, "Save predictions...", Path.of("scored.xlsx"));
    System.out.println(Screen.status(window, "scored.xlsx."));
    SwingUtilities.invokeAndWait(window::dispose);
  }

  private void predict(Frame window, String file) throws Exception {
    Screen.press(window, "Predict new rows...", examples.resolve("new-houses.csv"));
    System.out.println(Screen.status(window, "Predicted"));
    JTable table = Screen.all(window, JTable.class).findFirst().orElseThrow();
    SwingUtilities.invokeAndWait(() -> table.changeSelection(3, 0, false, false));
    Screen.photograph(window, pictures.resolve("predictions.png"));
    Screen.press(window, "with the reasons");
    Screen.press(window, "Save predictions...", Path.of(file));
    Screen.status(window, "Saved");
  }

  /** This time by the button beside Start. */
  private void loadedResult() throws Exception {
    for (String item : List.of("Save model", "Load model")) {
      SwingUtilities.invokeLater(() -> Screen.button(resultMenu(), item).orElseThrow().doClick());
      Screen.choose(Path.of("houses.model"));
    }
    Screen.await(
        () ->
            Optional.ofNullable(panel.getResultHistory().getSelectedName())
                .filter(name -> name.contains("from file")));
    fromButton("HeavyLasso plots, report and predictions");
    Frame window = Screen.window("HeavyLasso: ");
    predict(window, "loaded.csv");
    SwingUtilities.invokeAndWait(window::dispose);
  }

  private void fromButton(String item) throws Exception {
    SwingUtilities.invokeAndWait(
        () -> {
          Screen.button(Screen.all(panel, AbstractButton.class), "HeavyLasso")
              .orElseThrow()
              .doClick();
          JPopupMenu menu = (JPopupMenu) MenuSelectionManager.defaultManager().getSelectedPath()[0];
          MenuSelectionManager.defaultManager().clearSelectedPath();
          Screen.button(Screen.all(menu, AbstractButton.class), item).orElseThrow().doClick();
        });
  }

  private void compare() throws Exception {
    fromButton("Compare the schemes on this table");
    Frame window = Screen.window("HeavyLasso: compare");
    Screen.press(window, "Compare");
    Screen.status(window, "Testing HeavySplines");
    Screen.press(window, "Stop");
    System.out.println(Screen.status(window, "Stopped"));
    SwingUtilities.invokeAndWait(
        () ->
            Screen.all(window, JCheckBox.class)
                .forEach(
                    box ->
                        box.setSelected(
                            List.of("HeavyLasso", "RandomForest", "M5P").contains(box.getText()))));
    Screen.press(window, "Compare");
    Screen.status(window, "Done");
    Screen.photograph(window, pictures.resolve("compare.png"));
    System.out.println(Screen.ask(panel.getResultHistory()::getSelectedBuffer));
  }

  /** A class of two labels, of which a few are wrong. */
  private void labels(AbstractFileLoader loader) throws Exception {
    loader.setFile(examples.resolve("customers.csv").toFile());
    Instances data = loader.getDataSet();
    SwingUtilities.invokeAndWait(() -> panel.setInstances(data));
    start("functions.HeavySplines");
    SwingUtilities.invokeAndWait(Screen.window("HeavyLasso: compare")::dispose);
    Frame window = openResult();
    JTabbedPane plots =
        Screen.await(() -> Screen.all(window, JTabbedPane.class).skip(1).findFirst());
    for (int plot = 0; plot < 2; plot++) {
      int shown = plot;
      SwingUtilities.invokeAndWait(() -> plots.setSelectedIndex(shown));
      System.out.println(Screen.ask(() -> plots.getTitleAt(shown)));
      Screen.photograph(window, pictures.resolve("labels-" + plot + ".png"));
    }
    SwingUtilities.invokeAndWait(
        () -> Screen.all(window, JTabbedPane.class).findFirst().orElseThrow().setSelectedIndex(3));
    Screen.photograph(window, pictures.resolve("checks.png"));
    Screen.press(window, "Save checks...", Path.of("checks.csv"));
    Screen.status(window, "Saved");
    Screen.press(window, "Predict new rows...", examples.resolve("customers.csv"));
    Screen.status(window, "Predicted 1200 rows");
    JTable rows = Screen.all(window, JTable.class).findFirst().orElseThrow();
    int chance = Screen.ask(() -> rows.getColumn("p(yes)").getModelIndex());
    SwingUtilities.invokeAndWait(
        () ->
            rows.getRowSorter()
                .setSortKeys(List.of(new RowSorter.SortKey(chance, SortOrder.DESCENDING))));
    Screen.photograph(window, pictures.resolve("labels-predictions.png"));
    Screen.press(window, "Save predictions...", Path.of("leavers.xlsx"));
    Screen.status(window, "leavers.xlsx.");
    Screen.press(window, "Save report...", Path.of("leavers.html"));
    Screen.status(window, "leavers.html.");
    System.out.println(
        "First label: "
            + Screen.ask(() -> rows.getValueAt(0, rows.getColumn("predicted").getModelIndex())));
  }
}
