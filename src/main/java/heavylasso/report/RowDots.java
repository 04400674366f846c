package heavylasso.report;

import heavylasso.model.Density;
import heavylasso.model.RowSummary;
import heavylasso.text.Display;
import java.awt.Color;
import java.awt.Paint;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.LookupPaintScale;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.PaintScaleLegend;

/** Draws rows in the colour of their weight, or bins of rows in a size that tells how many. */
final class RowDots extends XYLineAndShapeRenderer {
  private static final long serialVersionUID = 1L;
  private static final int SHADES = 50;
  static final double RADIUS = 3.5;

  private final Color[] shades;
  private final double[] radii;
  private final BitSet squares = new BitSet();

  /** A row that is not drawn where it lies is a square. */
  RowDots(RowSummary summary, List<Density.Point> points, Predicate<Density.Point> displaced) {
    super(false, true);
    IntStream.range(0, points.size())
        .filter(k -> displaced.test(points.get(k)))
        .forEach(squares::set);
    shades = points.stream().map(point -> shade(point.weight(), 200)).toArray(Color[]::new);
    radii =
        points.stream()
            .mapToDouble(point -> RADIUS * Math.min(4, Math.sqrt(point.rows())))
            .toArray();
    setDrawOutlines(false);
    setDefaultToolTipGenerator(
        (data, series, k) ->
            summary.binned() == null
                ? describe(summary.shown().get(k))
                : Display.count(points.get(k).rows(), "row"));
  }

  private static String describe(RowSummary.Shown row) {
    // Swing would render a tip that starts with <html>, so an id never comes first.
    return "row "
        + row.number()
        + (row.id().isEmpty() ? "" : ", " + Display.name(row.id()))
        + ": fitted "
        + Display.number(row.fitted())
        + ", residual "
        + Display.number(row.residual())
        + ", weight "
        + Display.number(row.weight(), 2);
  }

  /** Makes a plot of such dots a chart, in which the worst rows have their names. */
  static JFreeChart chart(String title, String hint, RowSummary summary, XYPlot plot, Sheet sheet) {
    if (summary.binned() == null) {
      plot.addAnnotation(
          new DotLabels(
              summary.named().stream()
                  .map(row -> Display.shortName(row.name(), sheet.letters))
                  .toList()));
    }
    JFreeChart chart = Style.chart(title, hint + " " + caption(summary, sheet), plot);
    if (sheet == Sheet.WIDE) {
      chart.addSubtitle(legend());
    }
    return chart;
  }

  private static String caption(RowSummary summary, Sheet sheet) {
    if (summary.binned() != null) {
      return "Orange rows count less. A larger dot is more rows: the model was saved without"
          + " -keep-rows.";
    }
    int drawn = summary.shown().size();
    return "Orange rows count less."
        + (sheet == Sheet.WIDE ? " Point at a row to identify it." : "")
        + (drawn < summary.count()
            ? " Drawn: the worst rows and a sample, " + drawn + " of " + summary.count() + "."
            : "");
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

  @Override
  public Paint getItemPaint(int series, int row) {
    return shades[row];
  }

  @Override
  public Shape getItemShape(int series, int row) {
    Shape dot = new Ellipse2D.Double(-radii[row], -radii[row], 2 * radii[row], 2 * radii[row]);
    return squares.get(row) ? dot.getBounds2D() : dot;
  }
}
