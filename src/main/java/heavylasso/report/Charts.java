package heavylasso.report;

import heavylasso.Transform;
import heavylasso.model.BayesModel;
import heavylasso.model.LassoModel;
import heavylasso.model.SplineModel;
import heavylasso.spline.ClassScale;
import heavylasso.text.Display;
import java.util.ArrayList;
import java.util.List;
import org.jfree.chart.JFreeChart;

/** The plots of a model. */
public final class Charts {
  public static final int WIDTH = 900;
  public static final int HEIGHT = 580;

  private static final int MOST_MAPS = 3;

  private Charts() {}

  public static List<JFreeChart> of(LassoModel model) {
    return List.of(
        PathCharts.coefficients(model),
        PathCharts.selection(model),
        ResidualChart.of(model.rows(), model.path().model().scale(), model.className(), ""),
        TermChart.of(model));
  }

  public static List<JFreeChart> of(SplineModel model) {
    List<JFreeChart> charts = new ArrayList<>(EffectCharts.of(model));
    model.interactions().stream()
        .limit(MOST_MAPS)
        .forEach(pair -> charts.add(HeatMap.of(pair, model.className())));
    charts.add(TermChart.of(model));
    ClassScale scale = model.curves().scale();
    charts.add(
        ResidualChart.of(
            model.rows(),
            model.tuning().sigma(),
            model.className(),
            scale.transform() == Transform.NONE
                ? ""
                : ", in the " + Display.word(scale.transform())));
    return charts;
  }

  public static List<JFreeChart> of(BayesModel model) {
    return List.of(
        BayesCharts.intervals(model),
        BayesCharts.chains(model.run()),
        ResidualChart.of(model.rows(), model.run().sigma(), model.className(), ""));
  }
}
