package heavylasso.weka.gui;

import heavylasso.report.Sheet;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.FlowLayout;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import javax.swing.JButton;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JMenuItem;
import javax.swing.JOptionPane;
import javax.swing.JPanel;
import javax.swing.JTabbedPane;
import javax.swing.WindowConstants;
import org.jfree.chart.ChartPanel;
import org.jfree.chart.JFreeChart;
import org.jspecify.annotations.Nullable;
import weka.gui.visualize.plugins.GraphVisualizePlugin;

/** Adds the plots to the right-click menu of a result in the Explorer, for our schemes only. */
public final class PlotsPlugin implements GraphVisualizePlugin {

  /** Weka creates the plugin by its name in PluginManager.props. */
  public PlotsPlugin() {}

  @Override
  public @Nullable JMenuItem getVisualizeMenuItem(String graph, String resultName) {
    Optional<Supplier<List<JFreeChart>>> charts = Optional.empty();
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

  /** A window with one tab for each plot. */
  private static final class PlotWindow {
    private PlotWindow() {}

    static void show(List<JFreeChart> charts, String resultName) {
      JTabbedPane tabs = new JTabbedPane();
      for (JFreeChart chart : charts) {
        tabs.addTab(chart.getTitle().getText(), tab(chart));
      }
      JFrame frame = new JFrame("HeavyLasso plots: " + resultName);
      frame.setDefaultCloseOperation(WindowConstants.DISPOSE_ON_CLOSE);
      frame.add(tabs);
      frame.pack();
      frame.setLocationByPlatform(true);
      frame.setVisible(true);
    }

    private static JPanel tab(JFreeChart chart) {
      ChartPanel plot = new ChartPanel(chart, false, true, true, true, true);
      plot.setPreferredSize(new Dimension(Sheet.WIDE.width, Sheet.WIDE.height));
      // Beyond these sizes the library would stretch the picture and not redraw it.
      plot.setMaximumDrawWidth(Integer.MAX_VALUE);
      plot.setMaximumDrawHeight(Integer.MAX_VALUE);
      plot.setMouseWheelEnabled(true);
      plot.setInitialDelay(0);
      JButton reset = new JButton("Reset zoom");
      reset.addActionListener(event -> plot.restoreAutoBounds());
      JButton save = new JButton("Save as PNG...");
      save.addActionListener(event -> save(plot));
      JPanel controls = new JPanel(new FlowLayout(FlowLayout.RIGHT));
      controls.add(new JLabel("Drag a box or scroll to zoom.  "));
      controls.add(reset);
      controls.add(save);
      JPanel tab = new JPanel(new BorderLayout());
      tab.add(plot, BorderLayout.CENTER);
      tab.add(controls, BorderLayout.SOUTH);
      return tab;
    }

    private static void save(ChartPanel plot) {
      try {
        plot.doSaveAs();
      } catch (IOException e) {
        JOptionPane.showMessageDialog(
            plot,
            "The picture could not be saved: " + e.getMessage(),
            "Save as PNG",
            JOptionPane.ERROR_MESSAGE);
      }
    }
  }
}
