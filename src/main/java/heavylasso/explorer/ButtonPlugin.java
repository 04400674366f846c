package heavylasso.explorer;

import java.util.List;
import java.util.Objects;
import javax.swing.JMenuItem;
import javax.swing.JPopupMenu;
import org.jspecify.annotations.Nullable;
import weka.gui.ResultHistoryPanel;
import weka.gui.explorer.ClassifierPanel;
import weka.gui.explorer.ClassifierPanelLaunchHandlerPlugin;

/**
 * The button beside Start and Stop, with a menu for the selected result and for the loaded table.
 */
public final class ButtonPlugin implements ClassifierPanelLaunchHandlerPlugin {
  private @Nullable ClassifierPanel panel;

  /** Weka creates the plugin by its name in PluginManager.props. */
  public ButtonPlugin() {}

  @Override
  public void setClassifierPanel(ClassifierPanel classify) {
    panel = classify;
  }

  @Override
  public String getLaunchCommand() {
    return "HeavyLasso";
  }

  @Override
  public void launch() {
    ClassifierPanel classify = Objects.requireNonNull(panel);
    JPopupMenu menu = new JPopupMenu();
    menu.add(resultItem(classify.getResultHistory()));
    menu.add("Compare the schemes on this table")
        .addActionListener(event -> new CompareWindow(classify).open());
    menu.show(classify.getResultHistory(), 0, 0);
  }

  /** Weka keeps a result's graph as the one string among its objects. */
  private static JMenuItem resultItem(ResultHistoryPanel results) {
    if (results.getSelectedObject() instanceof List<?> objects) {
      for (Object object : objects) {
        JMenuItem item =
            object instanceof String graph
                ? new ResultPlugin().getVisualizeMenuItem(graph, results.getSelectedName())
                : null;
        if (item != null) {
          return item;
        }
      }
    }
    JMenuItem none =
        new JMenuItem(ResultPlugin.ITEM + " (select a finished result of its schemes)");
    none.setEnabled(false);
    return none;
  }
}
