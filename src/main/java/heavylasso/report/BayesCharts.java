package heavylasso.report;

import heavylasso.bayes.BayesModel;
import heavylasso.bayes.FittedBayes;
import heavylasso.bayes.Slope;
import heavylasso.math.Interval;
import heavylasso.model.RowSummary;
import java.util.List;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** The intervals of a posterior, and its chains. */
final class BayesCharts {

  private BayesCharts() {}

  static JFreeChart intervals(BayesModel model, Sheet sheet) {
    List<BayesModel.Term> terms = BayesText.shown(model);
    List<IntervalChart.Bar> bars =
        IntStream.range(0, terms.size())
            .mapToObj(
                k -> {
                  Slope slope = model.slope(terms.get(k));
                  Slope effect = slope.times(terms.get(k).deviation());
                  double[] bounds = effect.interval(BayesText.LEVEL);
                  return new IntervalChart.Bar(
                      terms.get(k).name(),
                      BayesText.probability(effect.probability()),
                      effect.mean(),
                      new Interval(bounds[0], bounds[1]),
                      slope.interval(BayesText.LEVEL),
                      k < model.listing().count());
                })
            .toList();
    return IntervalChart.of(
        bars, "the probability of each term. Grey ones are not listed.", model.className(), sheet);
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
