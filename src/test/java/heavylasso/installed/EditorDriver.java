package heavylasso.installed;

import java.awt.Frame;
import java.awt.Window;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import javax.swing.AbstractButton;
import javax.swing.JTextField;
import javax.swing.SwingUtilities;
import weka.classifiers.AbstractClassifier;
import weka.classifiers.Classifier;
import weka.core.Utils;
import weka.core.WekaPackageManager;
import weka.gui.GenericObjectEditor;
import weka.gui.PropertyDialog;
import weka.gui.PropertyPanel;

/** Opens the schemes' editors as Weka does, and prints what it saw. */
public final class EditorDriver {
  /** A virtual display draws none. */
  private static final int TITLE_BAR = 40;

  private EditorDriver() {}

  public static void main(String[] arguments) {
    try {
      drive();
      System.exit(0);
    } catch (Exception e) {
      e.printStackTrace();
      System.exit(1);
    }
  }

  private static void drive() throws Exception {
    WekaPackageManager.loadPackages(false);
    GenericObjectEditor.registerEditors();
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
              Screen.all(outer, PropertyPanel.class).findFirst().orElseThrow().showPropertyDialog();
              return outer.getEditor().getValue();
            });
    SwingUtilities.invokeLater(closed);
    SwingUtilities.invokeAndWait(
        () -> {
          Window inner = outer.getOwnedWindows()[0];
          Screen.all(inner, JTextField.class)
              .filter(field -> "lambda".equals(field.getName()))
              .forEach(field -> field.setText("0,5"));
          Screen.button(Screen.all(inner, AbstractButton.class), "OK").orElseThrow().doClick();
        });
    System.out.println(
        "Edited inside FilteredClassifier: "
            + Utils.toCommandLine(closed.get(30, TimeUnit.SECONDS))
                .replaceAll(".*(-lambda \\S+).*", "$1"));
  }
}
