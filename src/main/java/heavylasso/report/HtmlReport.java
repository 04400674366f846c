package heavylasso.report;

import heavylasso.text.Escape;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.entity.ChartEntity;

/** One web page with the plots and the model. It has no scripts, and loads nothing. */
public final class HtmlReport {
  /** Pixels for each point, so that the plots are sharp on a dense screen. */
  private static final int SHARPNESS = 2;

  @SuppressWarnings("InlineFormatString")
  private static final String PAGE =
      """
      <!DOCTYPE html>
      <html lang="en">
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>%1$s</title>
      <style>
      body { font-family: sans-serif; color: #222; max-width: 56rem; margin: 2rem auto; padding: 0 1rem; }
      pre { background: #f5f5f5; padding: 1rem; white-space: pre-wrap; overflow-wrap: anywhere; }
      svg { display: block; margin: 2rem 0; }
      rect { fill: transparent; }
      rect:hover { stroke: #222; }
      </style>
      <h1>%1$s</h1>
      <p>%2$s</p>
      %3$s<h2>The model</h2>
      <pre>%4$s</pre>
      </html>
      """;

  private HtmlReport() {}

  /** The charts are made only once it is settled that they need no display. */
  public static String of(
      String title, String summary, Supplier<List<JFreeChart>> charts, String text)
      throws IOException {
    // Drawing into an image needs no display, even if the environment names one that is not there.
    System.getProperties().putIfAbsent("java.awt.headless", "true");
    StringBuilder figures = new StringBuilder();
    try {
      for (JFreeChart chart : charts.get()) {
        appendFigure(figures, chart);
      }
    } catch (LinkageError | InternalError noFonts) {
      throw new IOException(
          "this Java cannot draw text. Install fontconfig and a font, or a Java that is not"
              + " headless.",
          noFonts);
    }
    return String.format(
        Locale.ROOT, PAGE, Escape.html(title), Escape.html(summary), figures, Escape.html(text));
  }

  /** A picture, with an invisible box over each point that names it when pointed at. */
  private static void appendFigure(StringBuilder page, JFreeChart chart) throws IOException {
    BufferedImage image =
        new BufferedImage(
            SHARPNESS * Charts.WIDTH, SHARPNESS * Charts.HEIGHT, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.scale(SHARPNESS, SHARPNESS);
    ChartRenderingInfo drawn = new ChartRenderingInfo();
    chart.draw(graphics, new Rectangle2D.Double(0, 0, Charts.WIDTH, Charts.HEIGHT), drawn);
    graphics.dispose();
    page.append(
        String.format(
            Locale.ROOT,
            "<svg viewBox=\"0 0 %1$d %2$d\" role=\"img\" aria-label=\"%3$s\">"
                + "<image width=\"%1$d\" height=\"%2$d\" href=\"data:image/png;base64,%4$s\"/>%n",
            Charts.WIDTH,
            Charts.HEIGHT,
            Escape.html(chart.getTitle().getText()),
            Base64.getEncoder().encodeToString(ChartUtils.encodeAsPNG(image))));
    for (int k = 0; k < drawn.getEntityCollection().getEntityCount(); k++) {
      ChartEntity point = drawn.getEntityCollection().getEntity(k);
      Rectangle2D box = point.getArea().getBounds2D();
      if (point.getToolTipText() != null) {
        page.append(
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
    page.append("</svg>\n");
  }
}
