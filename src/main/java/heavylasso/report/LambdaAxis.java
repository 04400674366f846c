package heavylasso.report;

import heavylasso.lasso.PathSummary;
import heavylasso.text.Display;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleAnchor;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;

/** An axis over log lambda whose ticks stand at points of the path, and tell something of each. */
final class LambdaAxis extends NumberAxis {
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
        Style.lettered(new LambdaAxis("Terms kept", path, step -> Integer.toString(step.terms())));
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
