package heavylasso.explorer;

import heavylasso.scheme.GraphText;
import java.util.Optional;
import javax.swing.JMenuItem;
import org.jspecify.annotations.Nullable;
import weka.gui.visualize.plugins.GraphVisualizePlugin;

/** Adds our window to the right-click menu of a result, for our schemes only. */
public final class ResultPlugin implements GraphVisualizePlugin {
  static final String ITEM = "HeavyLasso plots, report and predictions";

  /** Weka creates the plugin by its name in PluginManager.props. */
  public ResultPlugin() {}

  @Override
  public @Nullable JMenuItem getVisualizeMenuItem(String graph, String resultName) {
    return Optional.ofNullable(graph)
        .flatMap(GraphText::model)
        .map(
            model -> {
              JMenuItem item = new JMenuItem(ITEM);
              item.addActionListener(
                  event ->
                      new ResultWindow(
                              resultName,
                              GraphText.reading(graph).orElse(""),
                              ResultObjects.of(resultName, graph))
                          .open(model));
              return item;
            })
        .orElse(null);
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
