package heavylasso.report;

import heavylasso.model.Density;
import heavylasso.model.RowSummary;
import heavylasso.text.Display;
import java.awt.Color;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.Paint;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.AbstractXYAnnotation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.LookupPaintScale;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.data.xy.XYDataset;
import org.jspecify.annotations.Nullable;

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
    JFreeChart chart = Style.chart(title, hint + " " + caption(summary), plot);
    if (sheet == Sheet.WIDE) {
      chart.addSubtitle(legend());
    }
    return chart;
  }

  private static String caption(RowSummary summary) {
    if (summary.binned() != null) {
      return "Orange rows count less. Places are rounded, the wildest are drawn nearer, and a"
          + " larger dot is more rows, for the model was saved without -keep-rows.";
    }
    int drawn = summary.shown().size();
    return "Orange rows count less."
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

  /**
   * Names the first dots of a plot. It finds room as it draws, so that at any size or zoom no name
   * covers a dot or another name. A name without room is left out.
   */
  private static final class DotLabels extends AbstractXYAnnotation {
    private static final long serialVersionUID = 1L;
    private static final double CLEARANCE = RowDots.RADIUS + 1;

    /** Right, left, above, below and the corners, as steps from the dot. */
    private static final int[][] SIDES = {
      {1, 0}, {-1, 0}, {0, -1}, {0, 1}, {1, -1}, {-1, -1}, {1, 1}, {-1, 1}
    };

    private static final double[] GAPS = {4, 14, 28};

    private final String[] names;

    DotLabels(List<String> names) {
      this.names = names.toArray(String[]::new);
    }

    @Override
    public void draw(
        Graphics2D graphics,
        XYPlot plot,
        Rectangle2D area,
        ValueAxis across,
        ValueAxis up,
        int renderer,
        @Nullable PlotRenderingInfo info) {
      XYDataset dots = plot.getDataset();
      List<Rectangle2D> taken = new ArrayList<>();
      for (int k = 0; k < dots.getItemCount(0); k++) {
        double x = across.valueToJava2D(dots.getXValue(0, k), area, plot.getDomainAxisEdge());
        double y = up.valueToJava2D(dots.getYValue(0, k), area, plot.getRangeAxisEdge());
        taken.add(
            new Rectangle2D.Double(x - CLEARANCE, y - CLEARANCE, 2 * CLEARANCE, 2 * CLEARANCE));
      }
      graphics.setFont(Style.TEXT);

      FontMetrics font = graphics.getFontMetrics();
      for (int k = 0; k < names.length; k++) {
        Rectangle2D dot = taken.get(k);
        String name = names[k];
        Optional<Rectangle2D> room =
            Arrays.stream(area.intersects(dot) ? GAPS : new double[0])
                .boxed()
                .flatMap(
                    gap ->
                        Arrays.stream(SIDES)
                            .map(
                                side ->
                                    beside(
                                        dot, side, gap, font.stringWidth(name), font.getHeight())))
                .filter(box -> area.contains(box) && taken.stream().noneMatch(box::intersects))
                .findFirst();
        room.ifPresent(
            box -> {
              write(graphics, name, box, dot);
              taken.add(box);
              addEntity(info, box, renderer, "Far from the fit: " + name, null);
            });
      }
    }

    private static Rectangle2D beside(
        Rectangle2D dot, int[] side, double gap, double width, double height) {
      return new Rectangle2D.Double(
          dot.getCenterX() - width / 2 + side[0] * (width / 2 + CLEARANCE + gap),
          dot.getCenterY() - height / 2 + side[1] * (height / 2 + CLEARANCE + gap),
          width,
          height);
    }

    /** A line leads from the dot, which may have neighbours, to the nearest point of its name. */
    private static void write(Graphics2D graphics, String name, Rectangle2D box, Rectangle2D dot) {
      graphics.setPaint(Style.MUTED);
      graphics.setStroke(Style.THIN);
      graphics.draw(
          new Line2D.Double(
              dot.getCenterX(),
              dot.getCenterY(),
              Math.max(box.getMinX(), Math.min(box.getMaxX(), dot.getCenterX())),
              Math.max(box.getMinY(), Math.min(box.getMaxY(), dot.getCenterY()))));
      graphics.setPaint(Color.BLACK);
      graphics.drawString(
          name, (float) box.getX(), (float) box.getY() + graphics.getFontMetrics().getAscent());
    }
  }
}
