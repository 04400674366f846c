package heavylasso.report;

import heavylasso.spline.CycleEffect;
import heavylasso.spline.Effect;
import heavylasso.spline.GridPoint;
import heavylasso.spline.SplineModel;
import heavylasso.table.Cycle;
import heavylasso.text.Display;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

  /** Of more bars than twice this, only so many at each end are drawn. */
  private static final int BARS_AN_END = 8;

  /** The share of a panel's height that the tallest bar of the rows' spread takes. */
  private static final double SPREAD_HEIGHT = 0.12;

  private static final Color SPREAD = new Color(0xBBBBBB);

  private EffectCharts() {}

  static List<JFreeChart> of(SplineModel model, Sheet sheet) {
    int panels = sheet.width / PANEL_WIDTH;
    List<XYPlot> drawn =
        model.effects().stream()
            .flatMap(EffectCharts::panels)
            .limit((long) panels * MOST_CHARTS)
            .toList();
    List<JFreeChart> charts = new ArrayList<>();
    for (int from = 0; from < drawn.size(); from += panels) {
      List<XYPlot> some = drawn.subList(from, Math.min(drawn.size(), from + panels));
      NumberAxis predicted = Style.axis("Predicted " + Style.name(model.className()));
      predicted.setLowerMargin(2 * SPREAD_HEIGHT);
      CombinedRangeXYPlot plot = new CombinedRangeXYPlot(predicted);
      plot.setGap(24);
      some.forEach(plot::add);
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

  /** One point of a panel. */
  private record Mark(String name, double place, double prediction, float share) {}

  /** A date has one for each of its clear cycles, and then one for its trend. */
  private static Stream<XYPlot> panels(Effect effect) {
    Values values = new Values(effect);
    List<Mark> marks = marks(effect.grid(), effect.predictions(), values::of);
    String name = Style.name(effect.input().name());
    XYPlot own =
        effect.isOfLabels()
            ? ranking(marks, name, effect.input().labels().size(), effect.average())
            : curve(effect, marks, name);
    return Stream.concat(
        EffectWords.clearCycles(effect).stream().map(cycle -> cycle(cycle, name)), Stream.of(own));
  }

  private static List<Mark> marks(
      List<GridPoint> grid, List<Double> predictions, IntFunction<String> names) {
    return IntStream.range(0, grid.size())
        .mapToObj(
            k ->
                new Mark(
                    names.apply(k), grid.get(k).number(), predictions.get(k), grid.get(k).share()))
        .toList();
  }

  private static XYPlot curve(Effect effect, List<Mark> marks, String name) {
    ValueAxis along =
        effect.input().isDate()
            ? Style.lettered(
                new DateAxis(
                    name, TimeZone.getTimeZone(effect.input().displayZone()), Locale.ENGLISH))
            : Style.axis(name);
    XYPlot plot = line(marks, along, effect.average());
    double step =
        (marks.get(marks.size() - 1).place - marks.get(0).place) / effect.histogram().size();
    addSpread(plot, effect.histogram(), marks.get(0).place + step / 2, step, step);
    return plot;
  }

  private static XYPlot cycle(CycleEffect effect, String date) {
    Cycle cycle = effect.cycle();
    String name = cycle.of(date);
    List<Mark> marks =
        marks(effect.grid(), effect.predictions(), k -> effect.grid().get(k).label());
    return switch (cycle) {
      case WEEKDAY, MONTH -> bars(marks, name, mark -> mark.name.substring(0, 3), effect.average());
      case YEARLY_DATE, YEARLY_WEEKDAY -> days(marks, name, effect.average());
      case DAY_OF_MONTH ->
          line(
              marks,
              Style.named(name, 7, place -> String.valueOf((int) place + 1)),
              effect.average());
      case TIME_OF_DAY, HOUR -> line(marks, Style.named(name, 6, cycle::name), effect.average());
      // Early January lies at the end of the cycle, and is drawn first.
      case SEASON ->
          line(
              marks.stream()
                  .map(
                      mark ->
                          new Mark(
                              mark.name,
                              (mark.place + 0.5) % 12 - 0.5,
                              mark.prediction,
                              mark.share))
                  .sorted(Comparator.comparingDouble(Mark::place))
                  .toList(),
              Style.named(name, 2, place -> cycle.name(Math.max(0, place)).substring(0, 3)),
              effect.average());
    };
  }

  /** The few days of the year that lie furthest from the average, from the highest down. */
  private static XYPlot days(List<Mark> marks, String name, double average) {
    List<Mark> furthest =
        marks.stream()
            .sorted(Comparator.comparingDouble(mark -> -Math.abs(mark.prediction - average)))
            .limit(BARS_AN_END)
            .sorted(Comparator.comparingDouble(mark -> -mark.prediction))
            .toList();
    return bars(
        furthest, name, mark -> mark.name.replaceAll("(\\p{Lu}\\p{Ll}{2})\\p{Ll}+", "$1"), average);
  }

  /** The marks run from the highest prediction down. */
  private static XYPlot ranking(List<Mark> marks, String name, int all, double average) {
    List<Mark> ends =
        IntStream.range(0, marks.size())
            .filter(k -> k < BARS_AN_END || k >= marks.size() - BARS_AN_END)
            .mapToObj(marks::get)
            .toList();
    XYPlot plot =
        bars(
            ends,
            name + (all > ends.size() ? " (" + ends.size() + " of " + all + ")" : ""),
            mark -> Display.shortName(mark.name, LONGEST_LABEL),
            average);
    addSpread(plot, ends.stream().map(Mark::share).toList(), 0, 1, 0.7);
    return plot;
  }

  private static XYPlot line(List<Mark> marks, ValueAxis along, double average) {
    XYSeries points = new XYSeries("effect");
    marks.forEach(mark -> points.add(mark.place, mark.prediction));
    XYLineAndShapeRenderer line = new XYLineAndShapeRenderer(true, marks.size() <= 2);
    line.setSeriesPaint(0, Style.BLUE);
    line.setSeriesStroke(0, Style.THICK);
    return panel(new XYPlot(new XYSeriesCollection(points), along, null, line), marks, average);
  }

  private static XYPlot bars(
      List<Mark> marks, String name, Function<Mark, String> tick, double average) {
    XYIntervalSeries bars = new XYIntervalSeries("effect");
    for (int k = 0; k < marks.size(); k++) {
      double value = marks.get(k).prediction;
      bars.add(k, k - 0.35, k + 0.35, value, Math.min(value, average), Math.max(value, average));
    }
    XYIntervalSeriesCollection data = new XYIntervalSeriesCollection();
    data.addSeries(bars);
    XYBarRenderer renderer = Style.bars(Style.BLUE);
    renderer.setUseYInterval(true);
    String[] words = marks.stream().map(tick).toArray(String[]::new);
    SymbolAxis labels = Style.symbols(name, words);
    labels.setVerticalTickLabels(String.join(" ", words).length() > 2 * LONGEST_LABEL);
    XYPlot plot = new XYPlot(data, labels, null, renderer);
    plot.setDomainGridlinesVisible(false);
    return panel(plot, marks, average);
  }

  private static XYPlot panel(XYPlot plot, List<Mark> marks, double average) {
    plot.getRenderer()
        .setDefaultToolTipGenerator(
            (data, series, k) ->
                plot.getDomainAxis().getLabel()
                    + " "
                    + marks.get(k).name
                    + ": "
                    + Display.number(marks.get(k).prediction));
    plot.addRangeMarker(Style.line(average, Style.DASHED));
    plot.setOutlinePaint(Color.LIGHT_GRAY);
    Style.grid(plot);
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
