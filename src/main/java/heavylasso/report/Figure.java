package heavylasso.report;

import heavylasso.text.Display;
import heavylasso.text.Escape;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.Base64;
import java.util.Locale;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.entity.ChartEntity;
import org.jfree.chart.entity.EntityCollection;

/** A chart as a piece of a web page: a picture, and a box over each point that names it. */
final class Figure {
  /** Pixels for each point, so that the plots are sharp on a dense screen. */
  private static final int SHARPNESS = 2;

  private Figure() {}

  static String of(JFreeChart chart, Sheet sheet) throws IOException {
    BufferedImage image =
        new BufferedImage(
            SHARPNESS * sheet.width, SHARPNESS * sheet.height, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.scale(SHARPNESS, SHARPNESS);
    ChartRenderingInfo drawn = new ChartRenderingInfo();
    chart.draw(graphics, new Rectangle2D.Double(0, 0, sheet.width, sheet.height), drawn);
    graphics.dispose();
    return String.format(
        Locale.ROOT,
        "<svg class=\"%1$s\" viewBox=\"0 0 %2$d %3$d\" role=\"img\" aria-label=\"%4$s\"><image"
            + " width=\"%2$d\" height=\"%3$d\" href=\"data:image/png;base64,%5$s\"/>%n%6$s</svg>%n",
        Display.word(sheet),
        sheet.width,
        sheet.height,
        Escape.html(chart.getTitle().getText()),
        Base64.getEncoder().encodeToString(ChartUtils.encodeAsPNG(image)),
        sheet == Sheet.WIDE ? tips(drawn.getEntityCollection()) : "");
  }

  private static String tips(EntityCollection points) {
    StringBuilder boxes = new StringBuilder();
    for (int k = 0; k < points.getEntityCount(); k++) {
      ChartEntity point = points.getEntity(k);
      Rectangle2D box = point.getArea().getBounds2D();
      if (point.getToolTipText() != null) {
        boxes.append(
            String.format(
                Locale.ROOT,
                "<rect x=\"%.0f\" y=\"%.0f\" width=\"%.0f\""
                    + " height=\"%.0f\"><title>%s</title></rect>%n",
                box.getX(),
                box.getY(),
                box.getWidth(),
                box.getHeight(),
                Escape.html(point.getToolTipText())));
      }
    }
    return boxes.toString();
  }
}
