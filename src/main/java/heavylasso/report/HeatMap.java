package heavylasso.report;

import heavylasso.spline.Interaction;
import heavylasso.text.Display;
import java.awt.Color;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYLineAnnotation;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.LookupPaintScale;
import org.jfree.chart.renderer.xy.XYBlockRenderer;
import org.jfree.data.xy.DefaultXYZDataset;

/** The prediction over two attributes that interact. */
final class HeatMap {

  private static final int SHADES = 64;

  /** From light to dark, which keeps its order in grey and under colour blindness. */
  private static final List<Color> STOPS =
      Stream.of(0xFDF3C4, 0x8FD0B9, 0x2E8FBE, 0x16246B).map(Color::new).toList();

  private HeatMap() {}

  static JFreeChart of(Interaction pair, String className) {
    Values first = new Values(pair.first());
    Values second = new Values(pair.second());
    int height = second.grid().size();
    double[][] cells = new double[3][pair.cells().size()];
    Arrays.setAll(cells[0], k -> Math.floorDiv(k, height));
    Arrays.setAll(cells[1], k -> k % height);
    Arrays.setAll(cells[2], k -> pair.cells().get(k).prediction());
    DefaultXYZDataset data = new DefaultXYZDataset();
    data.addSeries("prediction", cells);
    LookupPaintScale scale = scale(Arrays.stream(cells[2]).summaryStatistics());
    XYBlockRenderer renderer = new XYBlockRenderer();
    renderer.setPaintScale(scale);
    renderer.setDefaultToolTipGenerator(
        (all, series, k) ->
            first.of(k / height)
                + " and "
                + second.of(k % height)
                + ": "
                + Display.number(cells[2][k]));
    XYPlot plot = new XYPlot(data, axis(first), axis(second), renderer);
    plot.setDomainGridlinesVisible(false);
    plot.setRangeGridlinesVisible(false);
    for (int k = 0; k < cells[0].length; k++) {
      if (pair.cells().get(k).rows() == 0) {
        double x = cells[0][k];
        double y = cells[1][k];
        plot.addAnnotation(
            new XYLineAnnotation(x - 0.5, y - 0.5, x + 0.5, y + 0.5, Style.THIN, Color.GRAY));
      }
    }
    JFreeChart chart =
        Style.chart(
            Page.name(first.name()) + " and " + Page.name(second.name()),
            "The other attributes are averaged out. No training row lies in a cell that is struck"
                + " through.",
            plot);
    chart.addSubtitle(
        Style.legend(
            scale,
            Style.axis(
                "Predicted " + Page.name(className.replaceFirst("^the (?=chance of )", "")))));
    return chart;
  }

  private static SymbolAxis axis(Values values) {
    String[] words =
        IntStream.range(0, values.grid().size()).mapToObj(values::of).toArray(String[]::new);
    return Style.symbols(Page.name(values.name()), words);
  }

  private static LookupPaintScale scale(DoubleSummaryStatistics range) {
    double low = range.getMin();
    double high = Math.max(range.getMax(), low + Math.max(Float.MIN_NORMAL, 1e-6 * Math.abs(low)));
    LookupPaintScale scale = new LookupPaintScale(low, high, STOPS.get(0));
    for (int k = 0; k < SHADES; k++) {
      double place = (STOPS.size() - 1.0) * k / SHADES;
      int stop = (int) place;
      scale.add(
          low + (high - low) * k / SHADES,
          Style.mix(STOPS.get(stop), STOPS.get(stop + 1), place - stop, 255));
    }
    return scale;
  }
}
