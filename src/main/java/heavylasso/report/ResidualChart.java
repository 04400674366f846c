package heavylasso.report;

import heavylasso.model.Density;
import heavylasso.model.RowSummary;
import heavylasso.text.Display;
import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleAnchor;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** Residuals against fitted values, shaded by weight. */
final class ResidualChart {
  private static final int NAMED_ROWS = 3;

  private ResidualChart() {}

  /** The words say on which scale the residuals are, if it is not the class's own. */
  static JFreeChart of(RowSummary summary, double sigma, String className, String scaleWords) {
    List<Density.Point> rows = summary.fittedPoints();
    ResidualAxis vertical = new ResidualAxis(rows, sigma, scaleWords);
    XYSeries points = new XYSeries("rows", false);
    rows.forEach(row -> points.add(row.prediction(), vertical.position(row.error()), false));
    XYLineAndShapeRenderer renderer = new RowDots(summary, rows);
    NumberAxis horizontal =
        Style.axis("Fitted " + Display.shortName(className, Style.LONGEST_NAME));
    horizontal.setUpperMargin(0.12);
    XYPlot plot = new XYPlot(new XYSeriesCollection(points), horizontal, vertical, renderer);
    if (points.getMinX() == points.getMaxX()) {
      double spread = Math.max(sigma, 0.01 * Math.abs(points.getMinX()));
      horizontal.setRange(points.getMinX() - spread, points.getMinX() + spread);
    }
    plot.addRangeMarker(Style.line(0, Style.THIN));
    for (int side = -1; side <= 1; side += 2) {
      ValueMarker limit =
          Style.line(vertical.position(side * RowSummary.OUTLIER_SIGMAS * sigma), Style.DASHED);
      limit.setLabel(Display.exact(RowSummary.OUTLIER_SIGMAS) + " sigma");
      limit.setLabelBackgroundColor(new Color(0, true));
      limit.setLabelAnchor(side > 0 ? RectangleAnchor.TOP_RIGHT : RectangleAnchor.BOTTOM_RIGHT);
      limit.setLabelTextAnchor(side > 0 ? TextAnchor.BOTTOM_RIGHT : TextAnchor.TOP_RIGHT);
      plot.addRangeMarker(limit);
    }
    nameWorstRows(plot, points, summary.binned() == null ? summary.worst(NAMED_ROWS) : List.of());
    JFreeChart chart = Style.chart("Residuals", RowDots.caption(summary), plot);
    chart.addSubtitle(RowDots.legend());
    return chart;
  }

  /** Names the first points, but for any whose name would be printed over another. */
  private static void nameWorstRows(XYPlot plot, XYSeries points, List<RowSummary.Shown> worst) {
    double width = 0.12 * (points.getMaxX() - points.getMinX());
    double height = 0.04 * (points.getMaxY() - points.getMinY());
    List<XYTextAnnotation> names = new ArrayList<>();
    for (int k = 0; k < worst.size(); k++) {
      double x = points.getX(k).doubleValue();
      double y = points.getY(k).doubleValue();
      if (names.stream()
          .noneMatch(n -> Math.abs(n.getX() - x) <= width && Math.abs(n.getY() - y) <= height)) {
        XYTextAnnotation name = new XYTextAnnotation("  " + Style.name(worst.get(k).name()), x, y);
        name.setTextAnchor(TextAnchor.CENTER_LEFT);
        name.setFont(Style.TEXT);
        names.add(name);
      }
    }
    names.forEach(plot::addAnnotation);
  }
}
