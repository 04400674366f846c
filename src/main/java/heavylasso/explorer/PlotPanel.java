package heavylasso.explorer;

import java.awt.BorderLayout;
import java.awt.image.BufferedImage;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JToolTip;
import org.jfree.chart.ChartPanel;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;

/** A chart that can be zoomed and saved. */
final class PlotPanel extends ChartPanel {
  private static final long serialVersionUID = 1L;

  PlotPanel(JFreeChart chart) {
    super(chart, false, false, true, true, true);
    // Outside these sizes the library would stretch the picture and not redraw it.
    setMinimumDrawHeight(0);
    setMaximumDrawWidth(Integer.MAX_VALUE);
    setMaximumDrawHeight(Integer.MAX_VALUE);
    setMouseWheelEnabled(true);
    setInitialDelay(0);
  }

  @Override
  public JToolTip createToolTip() {
    return Widgets.plain(super.createToolTip());
  }

  JPanel withControls(FileDialogs files) {
    JPanel whole = new JPanel(new BorderLayout());
    whole.add(this, BorderLayout.CENTER);
    whole.add(
        Widgets.row(
            Widgets.button("Save as PNG...", () -> save(files)),
            Widgets.button("Reset zoom", this::restoreAutoBounds),
            new JLabel("Point at a dot or a bar to identify it. Drag a box or scroll to zoom.")),
        BorderLayout.SOUTH);
    return whole;
  }

  private void save(FileDialogs files) {
    BufferedImage image = getChart().createBufferedImage(getWidth(), getHeight());
    files.save(
        getChart().getTitle().getText() + ".png",
        stream -> ChartUtils.writeBufferedImageAsPNG(stream, image));
  }
}
