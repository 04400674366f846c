package heavylasso.weka.gui;

import heavylasso.scheme.GraphText;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import javax.swing.JMenuItem;
import org.jfree.chart.JFreeChart;
import org.jspecify.annotations.Nullable;
import weka.gui.visualize.plugins.GraphVisualizePlugin;

/** Adds the plots to the right-click menu of a result in the Explorer, for our schemes only. */
public final class PlotsPlugin implements GraphVisualizePlugin {

  /** Weka creates the plugin by its name in PluginManager.props. */
  public PlotsPlugin() {}

  @Override
  public @Nullable JMenuItem getVisualizeMenuItem(String graph, String resultName) {
    Optional<Supplier<List<JFreeChart>>> charts =
        Optional.ofNullable(graph).flatMap(GraphText::charts);
    if (charts.isEmpty()) {
      return null;
    }
    JMenuItem item = new JMenuItem("HeavyLasso plots");
    item.addActionListener(event -> PlotWindow.show(charts.get().get(), resultName));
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
