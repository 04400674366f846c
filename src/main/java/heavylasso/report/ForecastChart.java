package heavylasso.report;

import heavylasso.model.FittedModel;
import heavylasso.model.RowSummary;
import heavylasso.text.Display;
import heavylasso.time.Schedule;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.DateAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;

/** One series with its forecast. */
public final class ForecastChart {
  /** A time by its own clock, with a value and its bounds. */
  public record Point(double time, double value, double lower, double upper) {}

  private ForecastChart() {}

  public static JFreeChart of(
      FittedModel model,
      Schedule schedule,
      int track,
      List<Point> past,
      List<Point> future,
      Sheet sheet) {
    YIntervalSeriesCollection data = new YIntervalSeriesCollection();
    List<List<Point>> parts = List.of(past, future);
    for (List<Point> part : parts) {
      YIntervalSeries line = new YIntervalSeries(data.getSeriesCount());
      part.forEach(
          point ->
              line.add(
                  point.time,
                  RowSummary.compact(point.value),
                  RowSummary.compact(point.lower),
                  RowSummary.compact(point.upper)));
      data.addSeries(line);
    }
    DeviationRenderer lines = new DeviationRenderer(true, false);
    lines.setSeriesPaint(0, Style.MUTED);
    lines.setSeriesFillPaint(0, Style.MUTED);
    lines.setSeriesPaint(1, Style.BLUE);
    lines.setSeriesFillPaint(1, Style.BLUE);
    lines.setSeriesStroke(1, Style.THICK);
    lines.setSeriesShapesVisible(1, future.size() < 3);
    lines.setAlpha(0.22f);
    lines.setDefaultToolTipGenerator(
        (all, part, k) -> {
          Point point = parts.get(part).get(k);
          return Display.number(point.value)
              + (point.lower < point.upper
                  ? ", from " + Display.number(point.lower) + " to " + Display.number(point.upper)
                  : "");
        });
    String time = Page.name(schedule.time().name());
    ValueAxis along =
        schedule.time().isDate()
            ? Style.lettered(
                new DateAxis(time, TimeZone.getTimeZone(ZoneOffset.UTC), Locale.ENGLISH))
            : Style.axis(time);
    along.setTickLabelInsets(new RectangleInsets(2, 10, 2, 10));
    XYPlot plot =
        new XYPlot(
            data, along, Style.axis(Display.shortName(model.predicted(), sheet.letters)), lines);
    plot.addDomainMarker(Style.line(schedule.last(), Style.DASHED));
    String name = schedule.name(track);
    return Style.chart(
        name.isEmpty() ? "Forecast" : "Forecast for " + Display.shortName(name, 2 * sheet.letters),
        (schedule.tracks().get(track).recent().length == 0
                ? "Grey is the past as the model has fitted it"
                : schedule.isSpaced()
                    ? "Grey is the past"
                    : "Grey is the mean of the rows at each time")
            + ", and blue the forecast."
            + (model.outcome().isChance() ? "" : " The band should hold 95% of the rows."),
        plot);
  }
}
