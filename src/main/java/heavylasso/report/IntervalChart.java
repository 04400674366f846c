package heavylasso.report;

import heavylasso.math.Interval;
import heavylasso.text.Display;
import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.util.Arrays;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;

/** A forest plot: each term's standardised effect with its 95% interval. */
final class IntervalChart {
  private static final int FEWEST_SLOTS = 6;

  private IntervalChart() {}

  /**
   * One term.
   *
   * @param slope the bounds in its own units
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Bar(
      String name,
      String inBrackets,
      double centre,
      Interval interval,
      double[] slope,
      boolean isClear) {}

  /** The words say what stands in brackets, and which bars are grey. */
  static JFreeChart of(List<Bar> all, String words, String className, Sheet sheet) {
    List<Bar> bars = all.stream().limit(sheet.names).toList();
    YIntervalSeriesCollection data = new YIntervalSeriesCollection();
    data.addSeries(new YIntervalSeries("clear"));
    data.addSeries(new YIntervalSeries("others"));
    String[] names = new String[Math.max(FEWEST_SLOTS, bars.size())];
    Arrays.fill(names, "");
    for (int k = 0; k < bars.size(); k++) {
      Bar bar = bars.get(k);
      data.getSeries(bar.isClear ? 0 : 1)
          .add(k, bar.centre, bar.interval.low(), bar.interval.high());
      names[k] = Display.shortName(bar.name, sheet.letters) + "  (" + bar.inBrackets + ")";
    }
    XYErrorRenderer renderer = new XYErrorRenderer();
    renderer.setDrawXError(false);
    renderer.setErrorStroke(Style.THICK);
    for (int series = 0; series < 2; series++) {
      renderer.setSeriesPaint(series, series == 0 ? Style.BLUE : Color.GRAY);
      renderer.setSeriesShape(series, new Ellipse2D.Double(-4, -4, 8, 8));
    }
    renderer.setDefaultToolTipGenerator(
        (points, series, k) -> {
          Bar bar = bars.get((int) points.getXValue(series, k));
          return "slope " + Page.interval(bar.slope) + " for " + Display.name(bar.name);
        });
    XYPlot plot = Style.ranking(data, names, Style.changeIn(className, sheet), renderer);
    plot.setNoDataMessage("No term is probable.");
    return Style.chart(
        "Intervals",
        "Estimates with 95% intervals, and in brackets "
            + words
            + (all.size() > bars.size()
                ? " The first " + bars.size() + " of " + all.size() + " are drawn."
                : ""),
        plot);
  }
}
