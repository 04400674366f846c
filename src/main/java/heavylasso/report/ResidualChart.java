package heavylasso.report;

import heavylasso.model.RowSummary;
import heavylasso.text.Display;
import java.awt.Color;
import java.awt.Paint;
import java.awt.geom.Ellipse2D;
import java.util.ArrayList;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.LookupPaintScale;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.chart.ui.RectangleAnchor;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** Residuals against fitted values, shaded by weight. */
final class ResidualChart {
  private static final int NAMED_ROWS = 3;
  private static final int SHADES = 50;

  private ResidualChart() {}

  /** The words say on which scale the residuals are, if it is not the class's own. */
  static JFreeChart of(RowSummary summary, double sigma, String className, String scaleWords) {
    List<RowSummary.Shown> rows = summary.shown();
    ResidualAxis vertical = new ResidualAxis(rows, sigma, scaleWords);
    XYSeries points = new XYSeries("rows", false);
    rows.forEach(row -> points.add(row.fitted(), vertical.position(row.residual()), false));
    XYLineAndShapeRenderer renderer = new ShadedDots(rows);
    renderer.setDefaultToolTipGenerator((data, series, k) -> describe(rows.get(k)));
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
    nameWorstRows(plot, points, rows.subList(0, Math.min(NAMED_ROWS, summary.outliers())));
    String sample =
        rows.size() < summary.count()
            ? " Drawn: the worst rows and a sample, " + rows.size() + " of " + summary.count() + "."
            : "";
    JFreeChart chart =
        Style.chart(
            "Residuals", "Orange rows count less. Point at a row to identify it." + sample, plot);
    chart.addSubtitle(legend());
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
        XYTextAnnotation name = new XYTextAnnotation("  row " + worst.get(k).number(), x, y);
        name.setTextAnchor(TextAnchor.CENTER_LEFT);
        name.setFont(Style.TEXT);
        names.add(name);
      }
    }
    names.forEach(plot::addAnnotation);
  }

  private static String describe(RowSummary.Shown row) {
    return "row "
        + row.number()
        + ": fitted "
        + Display.number(row.fitted())
        + ", residual "
        + Display.number(row.residual())
        + ", weight "
        + Display.number(row.weight(), 2);
  }

  private static PaintScaleLegend legend() {
    LookupPaintScale scale = new LookupPaintScale(0, 1, Style.BLUE);
    for (int k = 0; k < SHADES; k++) {
      scale.add((double) k / SHADES, shade((double) k / SHADES, 255));
    }
    NumberAxis weights = Style.axis("Weight");
    weights.setTickUnit(new NumberTickUnit(0.25));
    return Style.legend(scale, weights);
  }

  /** From orange through grey to blue. */
  private static Color shade(double weight, int opacity) {
    Color end = weight < 0.5 ? Style.RED : Style.BLUE;
    return Style.mix(new Color(0xA8A8A8), end, Math.abs(2 * weight - 1), opacity);
  }

  /** Dots that each have the colour of their row's weight. */
  private static final class ShadedDots extends XYLineAndShapeRenderer {
    private static final long serialVersionUID = 1L;

    private final Color[] shades;

    ShadedDots(List<RowSummary.Shown> rows) {
      super(false, true);
      shades = rows.stream().map(row -> shade(row.weight(), 200)).toArray(Color[]::new);
      setSeriesShape(0, new Ellipse2D.Double(-3.5, -3.5, 7, 7));
      setDrawOutlines(false);
    }

    @Override
    public Paint getItemPaint(int series, int row) {
      return shades[row];
    }
  }
}
