package heavylasso.weka.plot;

import heavylasso.weka.model.TrainedModel;
import java.util.List;
import org.jfree.chart.JFreeChart;

/** The four plots of a model. */
final class Charts {
  static final int WIDTH = 900;
  static final int HEIGHT = 580;

  private Charts() {}

  static List<JFreeChart> of(TrainedModel model) {
    return List.of(
        PathCharts.coefficients(model),
        PathCharts.selection(model),
        ResidualChart.of(model),
        TermChart.of(model));
  }
}
