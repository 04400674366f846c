package heavylasso.report;

import heavylasso.lasso.LassoModel;
import heavylasso.spline.SplineModel;
import heavylasso.text.Display;
import java.awt.Color;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYBarRenderer;
import org.jfree.data.xy.XYBarDataset;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** What matters to a model, as bars with the largest first. */
final class TermChart {

  private static final int FEWEST_SLOTS = 6;

  record Bar(String name, double size, boolean isClear, String tip) {}

  private TermChart() {}

  /** The kept coefficients, standardised. */
  static JFreeChart of(LassoModel model, Sheet sheet) {
    return of(
        sheet,
        "Kept coefficients",
        "Blue terms raise the prediction and orange ones lower it.",
        Style.changeIn(model.className(), sheet),
        model.form().coefficients().stream()
            .map(
                term ->
                    new Bar(
                        term.name(),
                        term.standardized(),
                        true,
                        "slope "
                            + Display.number(term.value())
                            + " for "
                            + Display.name(term.name())))
            .toList());
  }

  static JFreeChart of(SplineModel model, Sheet sheet) {
    return of(
        sheet,
        "Importance",
        "Each attribute counts with its interactions, and less what correlated ones cancel."
            + (model.effects().stream().allMatch(model::matters)
                ? ""
                : " Grey ones have no clear effect."),
        "How far it moves a "
            + (sheet == Sheet.WIDE
                ? "usual prediction of " + Page.name(model.predicted())
                : "prediction"),
        Stream.concat(
                model.effects().stream()
                    .map(
                        effect ->
                            new Bar(
                                effect.input().name(),
                                effect.importance(),
                                model.matters(effect),
                                EffectWords.of(effect, model)
                                    + " ("
                                    + Display.name(effect.input().name())
                                    + ")")),
                LevelWords.of(model).stream()
                    .filter(level -> level.outlook().size() > 0)
                    .map(
                        level ->
                            new Bar(level.name(), level.outlook().size(), true, level.course())))
            .sorted(Comparator.comparingDouble(bar -> model.outlook() == null ? 0 : -bar.size))
            .toList());
  }

  static JFreeChart of(Sheet sheet, String title, String hint, String measure, List<Bar> all) {
    List<Bar> drawn =
        all.stream()
            .sorted(Comparator.comparingDouble(bar -> -Math.abs(bar.size)))
            .limit(sheet.names)
            .toList();
    XYSeriesCollection bars = new XYSeriesCollection();
    bars.addSeries(new XYSeries("raises"));
    bars.addSeries(new XYSeries("lowers"));
    bars.addSeries(new XYSeries("unclear"));
    String[] names = new String[Math.max(FEWEST_SLOTS, drawn.size())];
    Arrays.fill(names, "");
    for (int k = 0; k < drawn.size(); k++) {
      bars.getSeries(!drawn.get(k).isClear ? 2 : drawn.get(k).size > 0 ? 0 : 1)
          .add(k, drawn.get(k).size);
      names[k] = Display.shortName(drawn.get(k).name, sheet.letters);
    }
    XYBarRenderer renderer = Style.bars(Style.BLUE, Style.RED, Color.LIGHT_GRAY);
    renderer.setDefaultToolTipGenerator(
        (data, series, k) -> drawn.get((int) data.getXValue(series, k)).tip);
    XYPlot plot = Style.ranking(new XYBarDataset(bars, 0.7), names, measure, renderer);
    plot.setNoDataMessage("The model keeps no attribute.");
    String cut = " The " + drawn.size() + " largest of " + all.size() + " are drawn.";
    return Style.chart(title, hint + (all.size() > drawn.size() ? cut : ""), plot);
  }
}
