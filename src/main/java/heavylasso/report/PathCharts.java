package heavylasso.report;

import heavylasso.lasso.LassoModel;
import heavylasso.lasso.PathSummary;
import heavylasso.text.Display;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.RectangleAnchor;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;

/** The two plots against lambda. */
final class PathCharts {
  private static final Color UNNAMED = new Color(0xBBBBBB);
  private static final Ellipse2D DOT = new Ellipse2D.Double(-3, -3, 6, 6);

  private PathCharts() {}

  static JFreeChart coefficients(LassoModel model, Sheet sheet) {
    PathSummary path = model.path();
    double[] positions = LambdaAxis.positions(path);
    XYSeriesCollection lines = new XYSeriesCollection();
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, positions.length == 1);
    for (PathSummary.Trace trace : path.traces()) {
      int index = lines.getSeriesCount();
      XYSeries line = new XYSeries(index, false);
      for (int k = 0; k < positions.length; k++) {
        line.add(positions[k], trace.values().get(k), false);
      }
      lines.addSeries(line);
      boolean named =
          index < Style.COLOURS.size()
              && (index < path.model().terms() || path.model().terms() == 0);
      renderer.setSeriesPaint(index, named ? Style.COLOURS.get(index) : UNNAMED);
      renderer.setSeriesStroke(index, named ? Style.THICK : Style.THIN);
      renderer.setSeriesVisibleInLegend(index, named);
    }
    renderer.setLegendItemLabelGenerator(
        (data, line) -> Display.shortName(path.traces().get(line).name(), Page.LONGEST_NAME));
    // Swing would render a tip that starts with <html>, so a name never comes first.
    renderer.setDefaultToolTipGenerator(
        (data, line, k) ->
            Display.number(data.getYValue(line, k))
                + " for "
                + Display.name(path.traces().get(line).name()));
    NumberAxis vertical = Style.axis("Effect of one standard deviation");
    vertical.setAutoRangeIncludesZero(true);
    vertical.setUpperMargin(0.16);
    XYPlot plot = LambdaAxis.plot(path, vertical);
    plot.setDataset(lines);
    plot.setRenderer(renderer);
    plot.setSeriesRenderingOrder(SeriesRenderingOrder.REVERSE);
    plot.setNoDataMessage("No attribute enters the model.");
    int most = path.steps().stream().mapToInt(PathSummary.Step::terms).max().orElse(0);
    String hint =
        "Each line is one term. Those that leave 0 first matter most."
            + (most > path.traces().size()
                ? " The " + path.traces().size() + " largest are drawn."
                : "");
    JFreeChart chart = Style.chart("Coefficient paths", hint, plot);
    LegendTitle legend = new LegendTitle(renderer);
    legend.setItemFont(Style.TEXT);
    legend.setPosition(sheet == Sheet.WIDE ? RectangleEdge.RIGHT : RectangleEdge.BOTTOM);
    chart.addLegend(legend);
    return chart;
  }

  static JFreeChart selection(LassoModel model) {
    PathSummary path = model.path();
    double[] positions = LambdaAxis.positions(path);
    YIntervalSeries curve = new YIntervalSeries("criterion", false, true);
    boolean bars = !Double.isNaN(path.model().error());
    for (int k = 0; k < positions.length; k++) {
      PathSummary.Step step = path.steps().get(k);
      double error = bars ? step.error() : 0;
      curve.add(positions[k], step.criterion(), step.criterion() - error, step.criterion() + error);
    }
    YIntervalSeriesCollection data = new YIntervalSeriesCollection();
    data.addSeries(curve);
    XYErrorRenderer renderer = new XYErrorRenderer();
    renderer.setDrawXError(false);
    renderer.setDrawYError(bars);
    renderer.setErrorPaint(UNNAMED);
    renderer.setSeriesLinesVisible(0, true);
    renderer.setSeriesPaint(0, Style.BLUE);
    renderer.setSeriesShape(0, DOT);
    renderer.setDefaultToolTipGenerator((unused, series, k) -> describe(path.steps().get(k)));
    String criterion = model.provenance().criterion();
    NumberAxis vertical =
        Style.axis(criterion.substring(0, 1).toUpperCase(Locale.ROOT) + criterion.substring(1));
    vertical.setUpperMargin(0.16);
    XYPlot plot = LambdaAxis.plot(path, vertical);
    plot.setDataset(data);
    plot.setRenderer(renderer);
    String hint =
        "Lower is better. Lambda was "
            + model.provenance().lambdaOrigin()
            + "."
            + (bars ? " Bars are one standard error." : "");
    return Style.chart("Selection curve", hint, plot);
  }

  private static String describe(PathSummary.Step step) {
    return "lambda "
        + Display.number(step.lambda())
        + ": "
        + Display.number(step.criterion(), 6)
        + ", "
        + Display.count(step.terms(), "term");
  }

  /**
   * An axis over log lambda whose ticks stand at points of the path, and tell something of each.
   */
  private static final class LambdaAxis extends NumberAxis {
    private static final long serialVersionUID = 1L;
    private static final int TICK_PIXELS = 64;

    private final double[] positions;
    private final String[] labels;

    private LambdaAxis(String label, PathSummary path, Function<PathSummary.Step, String> tick) {
      super(label);
      positions = positions(path);
      labels = path.steps().stream().map(tick).toArray(String[]::new);
      double margin = Math.max(0.02, 0.03 * (positions[0] - positions[positions.length - 1]));
      setRange(positions[positions.length - 1] - margin, positions[0] + margin);
      setDefaultAutoRange(getRange());
      setInverted(true);
    }

    /** The logarithm of each lambda; a lambda of 0 stands a little beyond the one before it. */
    static double[] positions(PathSummary path) {
      double[] positions = new double[path.steps().size()];
      for (int k = 0; k < positions.length; k++) {
        double lambda = path.steps().get(k).lambda();
        positions[k] = lambda > 0 ? Math.log10(lambda) : k == 0 ? 0 : positions[k - 1] - 0.3;
      }
      return positions;
    }

    /** A plot with lambda below, the model's size above, and the chosen lambda marked. */
    static XYPlot plot(PathSummary path, ValueAxis vertical) {
      LambdaAxis below =
          Style.lettered(
              new LambdaAxis(
                  "Lambda (log scale; weaker to the right)",
                  path,
                  step -> Display.number(step.lambda(), 2)));
      LambdaAxis above =
          Style.lettered(
              new LambdaAxis("Terms kept", path, step -> Integer.toString(step.terms())));
      XYPlot plot = new XYPlot(null, below, vertical, null);
      plot.setDomainAxis(1, above);
      plot.setDomainAxisLocation(1, AxisLocation.TOP_OR_LEFT);
      ValueMarker chosen = Style.line(positions(path)[path.chosen()], Style.DASHED);
      boolean late = 2 * path.chosen() >= path.steps().size();
      chosen.setLabel("chosen: " + Display.number(path.model().lambda(), 3));
      chosen.setLabelBackgroundColor(Color.WHITE);
      chosen.setLabelAnchor(late ? RectangleAnchor.TOP_LEFT : RectangleAnchor.TOP_RIGHT);
      chosen.setLabelTextAnchor(late ? TextAnchor.TOP_RIGHT : TextAnchor.TOP_LEFT);
      chosen.setLabelOffset(new RectangleInsets(4, 6, 4, 6));
      plot.addDomainMarker(chosen);
      return plot;
    }

    /** Both axes go back to the whole path, although only one of them carries data. */
    @Override
    protected void autoAdjustRange() {
      setRange(getDefaultAutoRange(), false, false);
    }

    @Override
    public List<NumberTick> refreshTicks(
        Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
      List<NumberTick> ticks = new ArrayList<>();
      TextAnchor anchor =
          edge.equals(RectangleEdge.TOP) ? TextAnchor.BOTTOM_CENTER : TextAnchor.TOP_CENTER;
      double last = Double.NEGATIVE_INFINITY;
      for (int k = 0; k < positions.length; k++) {
        double pixel = valueToJava2D(positions[k], area, edge);
        if (getRange().contains(positions[k]) && pixel - last >= TICK_PIXELS) {
          ticks.add(new NumberTick(positions[k], labels[k], anchor, anchor, 0));
          last = pixel;
        }
      }
      return ticks;
    }
  }
}
