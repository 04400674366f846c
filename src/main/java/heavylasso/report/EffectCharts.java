package heavylasso.report;

import heavylasso.math.Interval;
import heavylasso.model.RowSummary;
import heavylasso.spline.Effect;
import heavylasso.spline.Profile;
import heavylasso.spline.SplineModel;
import heavylasso.table.Cycle;
import heavylasso.text.Display;
import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.DateAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.CombinedRangeXYPlot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.Range;
import org.jfree.data.general.DatasetUtils;
import org.jfree.data.xy.XYBarDataset;
import org.jfree.data.xy.XYDataset;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;

/**
 * Each attribute's effect as a curve or as bars with its band, a few side by side, and all on one
 * scale.
 */
final class EffectCharts {

  private static final int PANEL_WIDTH = 300;
  private static final int MOST_CHARTS = 8;
  private static final int LONGEST_LABEL = 14;

  /** Of more bars than twice this, only so many at each end are drawn. */
  private static final int BARS_AN_END = 8;

  /** The share of a panel's height that the tallest bar of the rows' spread takes. */
  private static final double SPREAD_HEIGHT = 0.12;

  private static final Color SPREAD = new Color(0xBBBBBB);
  private static final Color BAR = Style.mix(Color.WHITE, Style.BLUE, 0.7, 200);

  /** A band may widen the scale by this share of the effects' own range, at each end. */
  private static final double BAND_ROOM = 0.25;

  /** The share of the rows at each end of a curve that may widen the scale by no more than half. */
  private static final double TAIL = 0.025;

  private EffectCharts() {}

  /** A panel's points, with the range of all but those in the tails of a curve. */
  private static final class Points extends YIntervalSeriesCollection {
    private static final long serialVersionUID = 1L;

    private Range core = new Range(0, 0);
  }

  static List<JFreeChart> of(SplineModel model, Sheet sheet) {
    int panels = sheet.width / PANEL_WIDTH;
    List<XYPlot> drawn =
        model.effects().stream()
            .flatMap(effect -> panels(effect, model))
            .limit((long) panels * MOST_CHARTS)
            .toList();
    Range scale = scale(drawn);
    String hint =
        "Blue is how far the prediction lies from its average, the dashed line. "
            + (model.hasBands()
                ? "The true effect lies within the pale band or the whiskers, with 95% confidence. "
                : "")
            + "Grey bars show where the rows lie. All effects have this scale, which the far tail"
            + " of a curve may leave.";
    List<JFreeChart> charts = new ArrayList<>();
    for (int from = 0; from < drawn.size(); from += panels) {
      List<XYPlot> some = drawn.subList(from, Math.min(drawn.size(), from + panels));
      CombinedRangeXYPlot plot =
          new CombinedRangeXYPlot(
              Style.fixed(
                  "Change in " + Display.shortName(model.predicted(), sheet.letters), scale));
      plot.setGap(24);
      some.forEach(plot::add);
      charts.add(
          Style.chart(
              some.stream()
                  .map(
                      panel ->
                          panel
                              .getDomainAxis()
                              .getLabel()
                              .replaceFirst(" \\((no clear effect|\\d+ of \\d+)\\).*", ""))
                  .collect(Collectors.joining(", ")),
              hint,
              plot));
    }
    return charts;
  }

  /** It leaves room below for the grey bars. */
  private static Range scale(List<XYPlot> panels) {
    Range effects = new Range(-Float.MIN_NORMAL, Float.MIN_NORMAL);
    Range bands = effects;
    Range core = effects;
    for (XYPlot panel : panels) {
      core = Range.combine(core, ((Points) panel.getDataset()).core);
      effects = Range.combine(effects, DatasetUtils.findRangeBounds(panel.getDataset(), false));
      bands = Range.combine(bands, DatasetUtils.findRangeBounds(panel.getDataset(), true));
    }
    Range most = core.getLength() > 4 * Float.MIN_NORMAL ? Range.expand(core, 0.5, 0.5) : effects;
    Range room =
        Range.expand(
            new Range(
                most.constrain(effects.getLowerBound()), most.constrain(effects.getUpperBound())),
            BAND_ROOM,
            BAND_ROOM);
    return Range.expand(
        new Range(room.constrain(bands.getLowerBound()), room.constrain(bands.getUpperBound())),
        1.5 * SPREAD_HEIGHT,
        0.03);
  }

  /** One point of a panel, with its change from the average and the bounds of that. */
  private record Mark(String name, double place, double change, Interval band, float share) {}

  /** A date has one for each of its clear cycles, and then one for its trend. */
  private static Stream<XYPlot> panels(Effect effect, SplineModel model) {
    List<Mark> marks = marks(effect.own(), new Values(effect.own())::of);
    String name =
        Page.name(effect.input().name()) + (model.matters(effect) ? "" : " (no clear effect)");
    XYPlot own =
        effect.isOfLabels()
            ? ranking(marks, name, effect.input().labels().size())
            : curve(effect, marks, name);
    return Stream.concat(
        EffectWords.clearCycles(effect).stream().map(cycle -> cycle(cycle, name)),
        Stream.of(own).filter(trend -> effect.cycles().isEmpty() || effect.own().height() > 0));
  }

  private static List<Mark> marks(Profile effect, IntFunction<String> names) {
    double average = effect.average();
    DoubleUnaryOperator change = prediction -> RowSummary.compact(prediction - average);
    return IntStream.range(0, effect.grid().size())
        .mapToObj(
            k ->
                new Mark(
                    names.apply(k),
                    effect.grid().get(k).number(),
                    change.applyAsDouble(effect.predictions().get(k)),
                    new Interval(
                        change.applyAsDouble(effect.interval(k).low()),
                        change.applyAsDouble(effect.interval(k).high())),
                    effect.grid().get(k).share()))
        .toList();
  }

  private static XYDataset points(List<Mark> marks, IntToDoubleFunction place) {
    YIntervalSeries points = new YIntervalSeries("effect");
    for (int k = 0; k < marks.size(); k++) {
      Mark mark = marks.get(k);
      points.add(place.applyAsDouble(k), mark.change, mark.band.low(), mark.band.high());
    }
    Points data = new Points();
    data.addSeries(points);
    marks.forEach(mark -> data.core = Range.expandToInclude(data.core, mark.change));
    return data;
  }

  private static XYPlot curve(Effect effect, List<Mark> marks, String name) {
    ValueAxis along =
        effect.input().isDate()
            ? Style.lettered(
                new DateAxis(
                    name, TimeZone.getTimeZone(effect.input().displayZone()), Locale.ENGLISH))
            : Style.axis(name);
    // The room around a label decides how many there are.
    along.setTickLabelInsets(new RectangleInsets(2, 10, 2, 10));
    XYPlot plot = line(marks, along);
    Points points = (Points) plot.getDataset();
    points.core = new Range(0, 0);
    double all = marks.stream().mapToDouble(Mark::share).sum();
    double before = 0;
    for (Mark mark : marks) {
      boolean isInner = before + mark.share > TAIL * all && before < (1 - TAIL) * all;
      points.core = isInner ? Range.expandToInclude(points.core, mark.change) : points.core;
      before += mark.share;
    }
    double step =
        (marks.get(marks.size() - 1).place - marks.get(0).place) / effect.histogram().size();
    addSpread(plot, effect.histogram(), marks.get(0).place + step / 2, step, step);
    return plot;
  }

  private static XYPlot cycle(Profile effect, String date) {
    Cycle cycle = effect.cycle();
    String name = cycle.of(date);
    List<Mark> marks = marks(effect, k -> effect.grid().get(k).label());
    return switch (cycle) {
      case WEEKDAY, MONTH -> bars(marks, name, mark -> mark.name.substring(0, 3));

      case DAY_OF_MONTH ->
          line(marks, Style.named(name, 7, place -> String.valueOf((int) place + 1)));
      case TIME_OF_DAY, HOUR -> line(marks, Style.named(name, 6, cycle::name));
      // Early January lies at the end of the cycle, and is drawn first.
      case SEASON ->
          line(
              marks.stream()
                  .map(
                      mark ->
                          new Mark(
                              mark.name,
                              (mark.place + 0.5) % 12 - 0.5,
                              mark.change,
                              mark.band,
                              mark.share))
                  .sorted(Comparator.comparingDouble(Mark::place))
                  .toList(),
              Style.named(name, 2, place -> cycle.name(Math.max(0, place)).substring(0, 3)));
      default -> days(marks, name);
    };
  }

  /** The few days of the year that lie furthest from the average, from the highest down. */
  private static XYPlot days(List<Mark> marks, String name) {
    List<Mark> furthest =
        marks.stream()
            .sorted(Comparator.comparingDouble(mark -> -Math.abs(mark.change)))
            .limit(BARS_AN_END)
            .sorted(Comparator.comparingDouble(mark -> -mark.change))
            .toList();
    return bars(furthest, name, mark -> mark.name.replaceAll("(\\p{Lu}\\p{Ll}{2})\\p{Ll}+", "$1"));
  }

  /** The marks run from the highest prediction down. */
  private static XYPlot ranking(List<Mark> marks, String name, int all) {
    List<Mark> ends =
        IntStream.range(0, marks.size())
            .filter(k -> k < BARS_AN_END || k >= marks.size() - BARS_AN_END)
            .mapToObj(marks::get)
            .toList();
    XYPlot plot =
        bars(
            ends,
            name + (all > ends.size() ? " (" + ends.size() + " of " + all + ")" : ""),
            mark -> Display.shortName(mark.name, LONGEST_LABEL));
    addSpread(plot, ends.stream().map(Mark::share).toList(), 0, 1, 0.7);
    return plot;
  }

  private static XYPlot line(List<Mark> marks, ValueAxis along) {
    DeviationRenderer line = new DeviationRenderer(true, marks.size() <= 2);
    line.setSeriesFillPaint(0, Style.BLUE);
    line.setAlpha(0.22f);
    line.setSeriesPaint(0, Style.BLUE);
    line.setSeriesStroke(0, Style.THICK);
    return panel(new XYPlot(points(marks, k -> marks.get(k).place), along, null, line), marks);
  }

  private static XYPlot bars(List<Mark> marks, String name, Function<Mark, String> tick) {
    XYSeries bars = new XYSeries("effect");
    IntStream.range(0, marks.size()).forEach(k -> bars.add(k, marks.get(k).change));
    XYErrorRenderer whiskers = new XYErrorRenderer();
    whiskers.setDrawXError(false);
    whiskers.setErrorPaint(Color.BLACK);
    whiskers.setSeriesPaint(0, Style.BLUE);
    whiskers.setSeriesShape(0, new Rectangle2D.Double(-3, -1, 6, 2));
    String[] words = marks.stream().map(tick).toArray(String[]::new);
    SymbolAxis labels = Style.symbols(name, words);
    labels.setVerticalTickLabels(String.join(" ", words).length() > 2 * LONGEST_LABEL);
    XYPlot plot = new XYPlot(points(marks, k -> k), labels, null, whiskers);
    plot.setDataset(2, new XYBarDataset(new XYSeriesCollection(bars), 0.7));
    plot.setRenderer(2, Style.bars(BAR));
    plot.setDomainGridlinesVisible(false);
    return panel(plot, marks);
  }

  private static XYPlot panel(XYPlot plot, List<Mark> marks) {
    plot.getRenderer()
        .setDefaultToolTipGenerator(
            (data, series, k) ->
                plot.getDomainAxis().getLabel()
                    + " "
                    + marks.get(k).name
                    + ": "
                    + Display.number(marks.get(k).change));
    plot.addRangeMarker(Style.line(0, Style.DASHED));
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
