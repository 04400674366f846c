package heavylasso.report;

import heavylasso.model.LassoModel;
import heavylasso.model.LinearModel;
import heavylasso.text.Display;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.plot.PlotOrientation;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;
import org.jfree.chart.renderer.xy.XYBarRenderer;
import org.jfree.data.xy.XYBarDataset;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** The kept coefficients as bars, standardised and largest first. */
final class TermChart {
  private static final int MOST_BARS = 25;
  private static final int FEWEST_SLOTS = 6;

  private TermChart() {}

  static JFreeChart of(LassoModel model) {
    List<LinearModel.Term> all = model.equation().terms();
    List<LinearModel.Term> terms =
        all.stream()
            .sorted(Comparator.comparingDouble(term -> -Math.abs(term.standardized())))
            .limit(MOST_BARS)
            .toList();
    XYSeriesCollection bars = new XYSeriesCollection();
    bars.addSeries(new XYSeries("raises"));
    bars.addSeries(new XYSeries("lowers"));
    String[] names = new String[Math.max(FEWEST_SLOTS, terms.size())];
    Arrays.fill(names, "");
    for (int k = 0; k < terms.size(); k++) {
      bars.getSeries(terms.get(k).slope() > 0 ? 0 : 1).add(k, terms.get(k).standardized());
      names[k] = Display.shortName(terms.get(k).name(), Style.LONGEST_NAME);
    }
    SymbolAxis labels = Style.lettered(new SymbolAxis(null, names));
    labels.setInverted(true);
    labels.setGridBandsVisible(false);
    labels.setTickMarksVisible(false);
    XYBarRenderer renderer = new XYBarRenderer();
    renderer.setBarPainter(new StandardXYBarPainter());
    renderer.setShadowVisible(false);
    renderer.setSeriesPaint(0, Style.BLUE);
    renderer.setSeriesPaint(1, Style.RED);
    renderer.setDefaultToolTipGenerator(
        (data, series, k) -> {
          LinearModel.Term term = terms.get((int) data.getXValue(series, k));
          return "slope " + Display.number(term.slope()) + " for " + Display.name(term.name());
        });
    NumberAxis effect =
        Style.axis(
            "Change in "
                + Display.shortName(model.equation().className(), Style.LONGEST_NAME)
                + " for one standard deviation");
    effect.setAutoRangeIncludesZero(true);
    XYPlot plot = new XYPlot(new XYBarDataset(bars, 0.7), labels, effect, renderer);
    plot.setOrientation(PlotOrientation.HORIZONTAL);
    plot.setRangeAxisLocation(AxisLocation.BOTTOM_OR_LEFT);
    plot.setDomainGridlinesVisible(false);
    plot.addRangeMarker(Style.line(0, Style.THIN));
    plot.setNoDataMessage("The model keeps no attribute.");
    String hint =
        "Blue terms raise the prediction and orange ones lower it."
            + (all.size() > terms.size()
                ? " The " + terms.size() + " largest of " + all.size() + " are drawn."
                : "");
    return Style.chart("Kept coefficients", hint, plot);
  }
}
