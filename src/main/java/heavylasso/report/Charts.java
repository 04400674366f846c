package heavylasso.report;

import heavylasso.model.LassoModel;
import java.util.List;
import org.jfree.chart.JFreeChart;

/** The four plots of a model. */
public final class Charts {
  public static final int WIDTH = 900;
  public static final int HEIGHT = 580;

  private Charts() {}

  public static List<JFreeChart> of(LassoModel model) {
    return List.of(
        PathCharts.coefficients(model),
        PathCharts.selection(model),
        ResidualChart.of(model),
        TermChart.of(model));
  }
}
