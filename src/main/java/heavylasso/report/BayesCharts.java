package heavylasso.report;

import heavylasso.bayes.BayesModel;
import heavylasso.bayes.FittedBayes;
import heavylasso.bayes.Slope;
import heavylasso.model.RowSummary;
import heavylasso.text.Display;
import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.util.Arrays;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;

/** The intervals of a posterior, and its chains. */
final class BayesCharts {

  private static final int FEWEST_SLOTS = 6;

  private BayesCharts() {}

  static JFreeChart intervals(BayesModel model, Sheet sheet) {
    List<BayesModel.Term> all = BayesText.shown(model);
    List<BayesModel.Term> terms = all.stream().limit(sheet.names).toList();
    YIntervalSeriesCollection data = new YIntervalSeriesCollection();
    data.addSeries(new YIntervalSeries("listed"));
    data.addSeries(new YIntervalSeries("others"));
    String[] names = new String[Math.max(FEWEST_SLOTS, terms.size())];
    Arrays.fill(names, "");
    for (int k = 0; k < terms.size(); k++) {
      Slope effect = model.slope(terms.get(k)).times(terms.get(k).deviation());
      double[] bounds = effect.interval(BayesText.LEVEL);
      data.getSeries(k < model.listing().count() ? 0 : 1)
          .add(k, effect.mean(), bounds[0], bounds[1]);
      names[k] =
          Display.shortName(terms.get(k).name(), sheet.letters)
              + "  ("
              + BayesText.probability(effect.probability())
              + ")";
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
          BayesModel.Term term = terms.get((int) points.getXValue(series, k));
          return "slope "
              + Page.interval(model.slope(term).interval(BayesText.LEVEL))
              + " for "
              + Display.name(term.name());
        });
    XYPlot plot = Style.ranking(data, names, Style.changeIn(model.className(), sheet), renderer);
    plot.setNoDataMessage("No term is probable.");
    return Style.chart(
        "Intervals",
        "Estimates with 95% intervals, and in brackets the probability of each term. Grey ones are"
            + " not listed."
            + (all.size() > terms.size()
                ? " The first " + terms.size() + " of " + all.size() + " are drawn."
                : ""),
        plot);
  }

  static JFreeChart chains(FittedBayes.Run run) {
    CombinedDomainXYPlot plot = new CombinedDomainXYPlot(Style.axis("Draw"));
    plot.setGap(16);
    plot.add(traces("Terms in the model", run.sizes(), 1, run.samples()));
    plot.add(traces("Sigma", run.sigmas(), run.sigma(), run.samples()));
    return Style.chart(
        "Chains", "Each colour is a chain. Chains that agree overlap, and none drifts.", plot);
  }

  private static XYPlot traces(String name, List<List<Float>> chains, double unit, int samples) {
    XYSeriesCollection data = new XYSeriesCollection();
    XYLineAndShapeRenderer lines = new XYLineAndShapeRenderer(true, false);
    for (List<Float> chain : chains) {
      XYSeries series = new XYSeries(data.getSeriesCount());
      for (int k = 0; k < chain.size(); k++) {
        series.add(
            1 + (double) k * samples / chain.size(), RowSummary.compact(unit * chain.get(k)));
      }
      lines.setSeriesPaint(
          data.getSeriesCount(), Style.COLOURS.get(data.getSeriesCount() % Style.COLOURS.size()));
      data.addSeries(series);
    }
    NumberAxis values = Style.axis(name);
    values.setAutoRangeMinimumSize(Math.max(Float.MIN_NORMAL, RowSummary.compact(0.01 * unit)));
    XYPlot plot = new XYPlot(data, null, values, lines);
    Style.grid(plot);
    return plot;
  }
}
