package heavylasso.report;

import heavylasso.model.Density;
import heavylasso.model.FittedModel;
import heavylasso.model.RowSummary;
import heavylasso.text.Display;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;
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
    NumberAxis horizontal = Style.axis("Fitted " + Page.name(model.className()));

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

  /**
   * An axis that is linear near 0 and logarithmic far out, so that a wild residual does not flatten
   * all the others into one line. Without wild residuals it is linear throughout.
   */
  private static final class ResidualAxis extends NumberAxis {
    private static final long serialVersionUID = 1L;
    private static final double WILD_SIGMAS = 20;
    private static final int TICK_PIXELS = 28;

    private final double knee;

    ResidualAxis(List<Density.Point> points, double sigma, String scaleWords) {
      boolean wild =
          points.stream().anyMatch(point -> Math.abs(point.error()) > WILD_SIGMAS * sigma);
      knee = wild ? 2 * sigma : 0;
      setLabel("Actual minus fitted" + scaleWords + (wild ? " (compressed)" : ""));
      setLabelFont(Style.TEXT.deriveFont(13f));
      setTickLabelFont(Style.TEXT);
      setAutoRangeMinimumSize(Math.max(Float.MIN_NORMAL, wild ? 1 : sigma));
      setAutoRangeStickyZero(false);
      setNumberFormatOverride(new Style.Ticks(8));
    }

    double position(double residual) {
      return knee == 0
          ? residual
          : Math.copySign(
              Math.log1p(Math.min(Math.abs(residual) / knee, Double.MAX_VALUE)), residual);
    }

    @Override
    public List<?> refreshTicks(
        Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
      if (knee == 0) {
        return super.refreshTicks(graphics, state, area, edge);
      }
      List<NumberTick> ticks = new ArrayList<>();
      addTick(ticks, 0);
      double last = valueToJava2D(0, area, edge);
      for (int power = (int) Math.log10(knee) - 2; power < 308; power++) {
        for (int digit : new int[] {1, 2, 5}) {
          double residual = digit * Math.pow(10, power);
          double pixel = valueToJava2D(position(residual), area, edge);
          if (last - pixel >= TICK_PIXELS) {
            addTick(ticks, residual);
            addTick(ticks, -residual);
            last = pixel;
          }
        }
      }
      return ticks;
    }

    private void addTick(List<NumberTick> ticks, double residual) {
      if (getRange().contains(position(residual))) {
        TextAnchor anchor = TextAnchor.CENTER_RIGHT;
        ticks.add(
            new NumberTick(position(residual), Display.number(residual, 1), anchor, anchor, 0));
      }
    }
  }
}
