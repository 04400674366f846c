package heavylasso.report;

import heavylasso.spline.Effect;
import heavylasso.spline.GridPoint;
import heavylasso.spline.SplineModel;
import heavylasso.table.Attribute;
import heavylasso.text.Display;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.DateAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.CombinedRangeXYPlot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYBarRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYBarDataset;
import org.jfree.data.xy.XYIntervalSeries;
import org.jfree.data.xy.XYIntervalSeriesCollection;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** Each attribute's effect as a curve or as bars, a few side by side on one scale. */
final class EffectCharts {

  private static final int PANEL_WIDTH = 300;
  private static final int MOST_CHARTS = 8;
  private static final int LONGEST_LABEL = 14;

  /** The share of a panel's height that the tallest bar of the rows' spread takes. */
  private static final double SPREAD_HEIGHT = 0.12;

  private static final Color SPREAD = new Color(0xBBBBBB);

  private EffectCharts() {}

  static List<JFreeChart> of(SplineModel model, Sheet sheet) {
    int panels = sheet.width / PANEL_WIDTH;
    List<Effect> drawn = model.effects().stream().limit((long) panels * MOST_CHARTS).toList();
    List<JFreeChart> charts = new ArrayList<>();
    for (int from = 0; from < drawn.size(); from += panels) {
      List<Effect> some = drawn.subList(from, Math.min(drawn.size(), from + panels));
      NumberAxis predicted = Style.axis("Predicted " + Style.name(model.className()));
      predicted.setLowerMargin(2 * SPREAD_HEIGHT);
      CombinedRangeXYPlot plot = new CombinedRangeXYPlot(predicted);
      plot.setGap(24);
      some.forEach(effect -> plot.add(panel(effect)));
      charts.add(
          Style.chart(
              some.size() == 1
                  ? "Effect " + (from + 1)
                  : "Effects " + (from + 1) + " to " + (from + some.size()),
              "The other attributes are averaged out. The grey bars show where the rows lie.",
              plot));
    }
    return charts;
  }

  private static XYPlot panel(Effect effect) {
    XYPlot plot = effect.isOfLabels() ? bars(effect) : curve(effect);
    Values values = new Values(effect.input(), effect.grid());
    plot.getRenderer()
        .setDefaultToolTipGenerator(
            (data, series, k) ->
                Display.name(effect.input().name())
                    + " "
                    + values.of(k)
                    + ": "
                    + Display.number(effect.predictions().get(k)));
    plot.addRangeMarker(Style.line(effect.average(), Style.DASHED));
    plot.setOutlinePaint(Color.LIGHT_GRAY);
    Style.grid(plot);
    return plot;
  }

  private static XYPlot curve(Effect effect) {
    List<GridPoint> grid = effect.grid();
    XYSeries points = new XYSeries("effect");
    for (int k = 0; k < grid.size(); k++) {
      points.add(grid.get(k).number(), effect.predictions().get(k));
    }
    XYLineAndShapeRenderer line = new XYLineAndShapeRenderer(true, grid.size() <= 2);
    line.setSeriesPaint(0, Style.BLUE);
    line.setSeriesStroke(0, Style.THICK);
    String name = Style.name(effect.input().name());
    ValueAxis along =
        effect.input().kind() == Attribute.Kind.DATE
            ? Style.lettered(new DateAxis(name))
            : Style.axis(name);
    XYPlot plot = new XYPlot(new XYSeriesCollection(points), along, null, line);
    double step = (points.getMaxX() - points.getMinX()) / effect.histogram().size();
    addSpread(plot, effect.histogram(), points.getMinX() + step / 2, step, step);
    return plot;
  }

  private static XYPlot bars(Effect effect) {
    List<GridPoint> grid = effect.grid();
    double average = effect.average();
    XYIntervalSeries bars = new XYIntervalSeries("effect");
    for (int k = 0; k < grid.size(); k++) {
      double value = effect.predictions().get(k);
      bars.add(k, k - 0.35, k + 0.35, value, Math.min(value, average), Math.max(value, average));
    }
    XYIntervalSeriesCollection data = new XYIntervalSeriesCollection();
    data.addSeries(bars);
    XYBarRenderer renderer = Style.bars(Style.BLUE);
    renderer.setUseYInterval(true);
    int all = effect.input().labels().size();
    String[] words =
        grid.stream()
            .map(at -> Display.shortName(at.label(), LONGEST_LABEL))
            .toArray(String[]::new);
    SymbolAxis labels =
        Style.symbols(
            Style.name(effect.input().name())
                + (all > words.length ? " (" + words.length + " of " + all + ")" : ""),
            words);
    labels.setVerticalTickLabels(String.join("  ", words).length() > 2 * LONGEST_LABEL);
    XYPlot plot = new XYPlot(data, labels, null, renderer);
    plot.setDomainGridlinesVisible(false);
    addSpread(plot, grid.stream().map(GridPoint::share).toList(), 0, 1, 0.7);
    return plot;
  }

  private static void addSpread(
      XYPlot plot, List<Float> shares, double first, double step, double width) {
    XYSeries bars = new XYSeries("rows");
    for (int k = 0; k < shares.size(); k++) {
      bars.add(first + k * step, shares.get(k));
    }
    NumberAxis hidden = new NumberAxis();
    hidden.setVisible(false);
    hidden.setRange(0, Math.max(Float.MIN_NORMAL, Collections.max(shares)) / SPREAD_HEIGHT);
    plot.setRangeAxis(1, hidden);
    plot.setDataset(1, new XYBarDataset(new XYSeriesCollection(bars), width));
    plot.setRenderer(1, Style.bars(SPREAD));
    plot.mapDatasetToRangeAxis(1, 1);
  }
}
