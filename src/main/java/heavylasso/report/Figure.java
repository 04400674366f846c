package heavylasso.report;

import heavylasso.text.Display;
import heavylasso.text.Escape;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.Base64;
import java.util.Locale;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;

/**
 * A chart as a picture in a web page. It has no tooltips, since whoever hands the page on would not
 * see the names in them.
 */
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
    chart.draw(graphics, new Rectangle2D.Double(0, 0, sheet.width, sheet.height));
    graphics.dispose();
    return String.format(
        Locale.ROOT,
        "<svg class=\"%1$s\" viewBox=\"0 0 %2$d %3$d\" role=\"img\" aria-label=\"%4$s\"><image"
            + " width=\"%2$d\" height=\"%3$d\" href=\"data:image/png;base64,%5$s\"/></svg>%n",
        Display.word(sheet),
        sheet.width,
        sheet.height,
        Escape.html(chart.getTitle().getText()),
        Base64.getEncoder().encodeToString(ChartUtils.encodeAsPNG(image)));
  }
}
