package heavylasso.report;

import heavylasso.model.Calibration;
import heavylasso.model.FittedModel;
import heavylasso.model.RowSummary;
import heavylasso.text.Display;
import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYLineAnnotation;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.LookupPaintScale;
import org.jfree.chart.renderer.xy.XYBlockRenderer;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.data.Range;
import org.jfree.data.xy.DefaultXYZDataset;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;

/** How the means or chances of a model bear out on unseen rows. */
final class CalibrationCharts {
  /** The whiskers reach so many standard errors. */
  private static final double WHISKER = 2;

  private CalibrationCharts() {}

  static List<JFreeChart> of(FittedModel model, Calibration calibration, Sheet sheet) {
    return calibration.confusion().isEmpty()
        ? List.of(bins(model, calibration, sheet))
        : List.of(bins(model, calibration, sheet), confusion(model, calibration));
  }

  private static JFreeChart bins(FittedModel model, Calibration calibration, Sheet sheet) {
    YIntervalSeries points = new YIntervalSeries("groups");
    double highest = Float.MIN_NORMAL;
    for (Calibration.Bin bin : calibration.bins()) {
      double top = RowSummary.compact(bin.actual() + WHISKER * bin.error());
      points.add(
          RowSummary.compact(bin.predicted()),
          RowSummary.compact(bin.actual()),
          RowSummary.compact(bin.actual() - WHISKER * bin.error()),
          top);
      highest = Math.max(highest, Math.max(top, RowSummary.compact(bin.predicted())));
    }
    YIntervalSeriesCollection data = new YIntervalSeriesCollection();
    data.addSeries(points);
    XYErrorRenderer dots = new XYErrorRenderer();
    dots.setDrawXError(false);
    dots.setSeriesPaint(0, Style.BLUE);
    dots.setSeriesShape(
        0,
        new Ellipse2D.Double(
            -RowDots.RADIUS, -RowDots.RADIUS, 2 * RowDots.RADIUS, 2 * RowDots.RADIUS));
    dots.setDefaultToolTipGenerator(
        (all, series, k) ->
            "predicted "
                + Display.number(all.getXValue(series, k))
                + ", actual "
                + Display.number(all.getYValue(series, k)));
    dots.addAnnotation(
        new XYLineAnnotation(0, 0, highest, highest, Style.THIN, Style.MUTED), Layer.BACKGROUND);
    boolean isChance = model.outcome().isChance();
    String name =
        isChance
            ? OutcomeWords.value(model, 1)
            : Display.shortName(model.className(), sheet.letters);
    Range frame = Range.expand(new Range(0, highest), 0.03, 0.03);
    return Style.chart(
        "Calibration",
        "The unseen rows are sorted by their prediction, and each dot is a group of them. The dots"
            + " of a right model lie on the line, within about their whiskers.",
        new XYPlot(
            data,
            Style.fixed((isChance ? "Predicted chance of " : "Mean predicted ") + name, frame),
            Style.fixed((isChance ? "Actual share of " : "Mean actual ") + name, frame),
            dots));
  }

  private static JFreeChart confusion(FittedModel model, Calibration calibration) {
    String[] values = {OutcomeWords.value(model, 0), OutcomeWords.value(model, 1)};
    DefaultXYZDataset data = new DefaultXYZDataset();
    data.addSeries("cells", new double[][] {{0, 1, 0, 1}, {0, 0, 1, 1}, {1, 0, 0, 1}});
    LookupPaintScale colours = new LookupPaintScale(0, 2, Color.WHITE);
    colours.add(0, Style.mix(Color.WHITE, Style.RED, 0.3, 255));
    colours.add(1, Style.mix(Color.WHITE, Style.BLUE, 0.3, 255));
    XYBlockRenderer blocks = new XYBlockRenderer();
    blocks.setPaintScale(colours);
    XYPlot plot =
        new XYPlot(
            data, Style.symbols("Predicted", values), Style.symbols("Actual", values), blocks);
    plot.getRangeAxis().setInverted(true);
    for (int cell = 0; cell < 4; cell++) {
      XYTextAnnotation rows =
          new XYTextAnnotation(
              Display.count(Math.round(calibration.confusion().get(cell)), "row"),
              cell % 2,
              Math.floorDiv(cell, 2));
      rows.setFont(Style.TEXT.deriveFont(18f));
      plot.addAnnotation(rows);
    }
    JFreeChart chart =
        Style.chart(
            "Confusion table",
            "Each unseen row gets its likelier class. Those in the blue cells get the right one.",
            plot);
    plot.setDomainGridlinesVisible(false);
    plot.setRangeGridlinesVisible(false);
    return chart;
  }
}
