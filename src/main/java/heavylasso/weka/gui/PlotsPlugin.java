package heavylasso.weka.gui;

import heavylasso.model.LassoModel;
import heavylasso.report.GraphText;
import javax.swing.JMenuItem;
import org.jspecify.annotations.Nullable;
import weka.gui.visualize.plugins.GraphVisualizePlugin;

/** Adds the plots to the right-click menu of a result in the Explorer, for our schemes only. */
public final class PlotsPlugin implements GraphVisualizePlugin {

  /** Weka creates the plugin by its name in PluginManager.props. */
  public PlotsPlugin() {}

  @Override
  public @Nullable JMenuItem getVisualizeMenuItem(String graph, String resultName) {
    LassoModel model = GraphText.parse(graph);
    if (model == null) {
      return null;
    }
    JMenuItem item = new JMenuItem("HeavyLasso plots");
    item.addActionListener(event -> PlotWindow.show(model, resultName));
    return item;
  }

  @Override
  public String getMinVersion() {
    return "3.8.6";
  }

  @Override
  public String getMaxVersion() {
    return "4.0.0";
  }

  @Override
  public String getDesignVersion() {
    return "3.8.7";
  }
}
