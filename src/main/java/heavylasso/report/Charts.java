package heavylasso.report;

import heavylasso.Transform;
import heavylasso.model.BayesModel;
import heavylasso.model.LassoModel;
import heavylasso.model.RowSummary;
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
    RowSummary rows = model.rows();
    List<RowSummary.Shown> onScale =
        rows.shown().stream()
            .map(
                row ->
                    new RowSummary.Shown(
                        row.number(), row.fitted(), errorOf(row, scale), row.weight()))
            .toList();
    charts.add(
        ResidualChart.of(
            new RowSummary(rows.count(), rows.outliers(), rows.setAside(), onScale),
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

  private static double errorOf(RowSummary.Shown row, ClassScale scale) {
    double error = scale.residual(row.fitted() + row.residual(), row.fitted());
    return scale.transform() != Transform.NONE && Double.isFinite(error) ? error : row.residual();
  }
}
