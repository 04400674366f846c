package heavylasso.report;

import java.awt.Color;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jfree.chart.annotations.AbstractXYAnnotation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.data.xy.XYDataset;
import org.jspecify.annotations.Nullable;

/**
 * Names the first dots of a plot. It finds room as it draws, so that at any size or zoom no name
 * covers a dot or another name. A name without room is left out.
 */
final class DotLabels extends AbstractXYAnnotation {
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
      taken.add(new Rectangle2D.Double(x - CLEARANCE, y - CLEARANCE, 2 * CLEARANCE, 2 * CLEARANCE));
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
                                  beside(dot, side, gap, font.stringWidth(name), font.getHeight())))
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
