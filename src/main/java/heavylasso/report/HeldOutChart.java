package heavylasso.report;

import heavylasso.model.Density;
import heavylasso.model.FittedModel;
import heavylasso.text.Display;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYLineAnnotation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.Layer;
import org.jfree.data.Range;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** Each row's class against what a fit without that row predicts. */
final class HeldOutChart {
  /** Rows that count less than this may widen the frame by only so much of itself. */
  private static final double ORDINARY_WEIGHT = 0.05;

  private static final double WIDENING = 0.15;
  private static final double MARGIN = 0.04;

  private HeldOutChart() {}

  static JFreeChart of(FittedModel model, Sheet sheet) {
    List<Density.Point> rows = model.rows().heldOutPoints();
    Range all = span(rows.stream());
    Range ordinary =
        rows.stream().anyMatch(HeldOutChart::isOrdinary)
            ? span(rows.stream().filter(HeldOutChart::isOrdinary))
            : all;
    Range widest = Range.expand(ordinary, WIDENING, WIDENING);
    Range frame =
        new Range(widest.constrain(all.getLowerBound()), widest.constrain(all.getUpperBound()));
    XYSeries points = new XYSeries("rows", false);
    for (Density.Point row : rows) {
      boolean known = Double.isFinite(row.prediction() + row.error());
      points.add(
          known ? frame.constrain(row.prediction()) : Double.NaN,
          known ? frame.constrain(row.prediction() + row.error()) : Double.NaN,
          false);
    }
    String name = Display.shortName(model.className(), sheet.letters);
    XYPlot plot =
        new XYPlot(
            new XYSeriesCollection(points),
            axis("Predicted " + name, frame),
            axis("Actual " + name, frame),
            new RowDots(
                model.rows(),
                rows,
                row ->
                    !frame.contains(row.prediction())
                        || !frame.contains(row.prediction() + row.error())));
    plot.getRenderer()
        .addAnnotation(
            new XYLineAnnotation(
                frame.getLowerBound(),
                frame.getLowerBound(),
                frame.getUpperBound(),
                frame.getUpperBound(),
                Style.THIN,
                Style.MUTED),
            Layer.BACKGROUND);
    String hint =
        (model.rows().heldOutError().isKnown()
                ? "Each row is predicted as if it were new. "
                : "The training rows. ")
            + "Perfect predictions lie on the line."
            + (frame.equals(all) ? "" : " A square stands for a row beyond the frame.");
    return RowDots.chart("Actual against predicted", hint, model.rows(), plot, sheet);
  }

  private static boolean isOrdinary(Density.Point row) {
    return row.weight() >= ORDINARY_WEIGHT && Double.isFinite(row.prediction() + row.error());
  }

  /** Never of width 0, which no axis can show. */
  private static Range span(Stream<Density.Point> rows) {
    DoubleSummaryStatistics values =
        rows.flatMapToDouble(
                row -> DoubleStream.of(row.prediction(), row.prediction() + row.error()))
            .filter(Double::isFinite)
            .map(value -> Math.max(-Float.MAX_VALUE, Math.min(Float.MAX_VALUE, value)))
            .summaryStatistics();
    double low = values.getCount() == 0 ? 0 : values.getMin();
    double least = low == 0 && !(values.getMax() > 0) ? 1 : 1e-5 * Math.abs(low);
    return new Range(low, Math.max(values.getMax(), low + least));
  }

  private static NumberAxis axis(String label, Range frame) {
    NumberAxis axis = Style.axis(label);
    axis.setRange(Range.expand(frame, MARGIN, MARGIN));
    return axis;
  }
}
