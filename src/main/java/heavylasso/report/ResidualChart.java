package heavylasso.report;

import heavylasso.model.Density;
import heavylasso.model.FittedModel;
import heavylasso.model.RowSummary;
import heavylasso.text.Display;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** Residuals against fitted values, shaded by weight. */
final class ResidualChart {

  private ResidualChart() {}

  /** The words say on which scale the residuals are, if it is not the class's own. */
  static JFreeChart of(FittedModel model, double sigma, String scaleWords, Sheet sheet) {
    RowSummary summary = model.rows();
    List<Density.Point> rows = summary.fittedPoints();
    ResidualAxis vertical = new ResidualAxis(rows, sigma, scaleWords);
    XYSeries points = new XYSeries("rows", false);
    rows.forEach(row -> points.add(row.prediction(), vertical.position(row.error()), false));
    XYLineAndShapeRenderer renderer = new RowDots(summary, rows, row -> false);
    NumberAxis horizontal = Style.axis("Fitted " + Style.name(model.className()));

    XYPlot plot = new XYPlot(new XYSeriesCollection(points), horizontal, vertical, renderer);
    if (points.getMinX() == points.getMaxX()) {
      double spread = Math.max(sigma, 0.01 * Math.abs(points.getMinX()));
      horizontal.setRange(points.getMinX() - spread, points.getMinX() + spread);
    }
    plot.addRangeMarker(Style.line(0, Style.THIN));
    for (int side = -1; side <= 1; side += 2) {
      plot.addRangeMarker(
          Style.line(vertical.position(side * RowSummary.OUTLIER_SIGMAS * sigma), Style.DASHED));
    }
    return RowDots.chart(
        "Residuals",
        "Rows beyond the dashed lines lie over "
            + Display.exact(RowSummary.OUTLIER_SIGMAS)
            + " sigma from the fit.",
        summary,
        plot,
        sheet);
  }
}
