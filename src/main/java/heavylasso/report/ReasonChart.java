package heavylasso.report;

import heavylasso.form.Contributions;
import heavylasso.form.LevelTerm;
import heavylasso.model.FittedModel;
import heavylasso.model.RowSummary;
import heavylasso.table.Row;
import heavylasso.text.Display;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jfree.chart.JFreeChart;

/** Why one row has its prediction: what each attribute adds to that of a usual row. */
public final class ReasonChart {
  private static final int MOST_BARS = 12;

  private ReasonChart() {}

  /**
   * If the class was transformed, the parts are scaled to its own units, in which they then add up.
   *
   * @param cells an attribute's value in the row, by the attribute's name
   */
  public static JFreeChart of(
      FittedModel model, Row row, String rowName, UnaryOperator<String> cells) {
    Contributions why = model.reasons(row);
    double usual = model.inOriginalUnits(why.baseline());
    double predicted = model.predict(row);
    double factor =
        why.sum() == why.baseline() ? 1 : (predicted - usual) / (why.sum() - why.baseline());
    List<TermChart.Bar> bars = new ArrayList<>();
    why.parts()
        .forEach(
            (name, part) -> {
              String cell =
                  model.inputs().stream().anyMatch(input -> LevelTerm.name(input).equals(name))
                      ? ""
                      : cells.apply(name);
              String label =
                  cell.isEmpty()
                      ? Page.name(name)
                      : Display.shortName(name, Page.LONGEST_NAME / 2) + " = " + cell;
              bars.add(
                  new TermChart.Bar(
                      label,
                      RowSummary.compact(factor * part),
                      true,
                      Display.number(factor * part)
                          + " for "
                          + Display.name(cell.isEmpty() ? name : name + " = " + cell)));
            });
    bars.sort(Comparator.comparingDouble(bar -> -Math.abs(bar.size())));
    if (bars.size() > MOST_BARS) {
      List<TermChart.Bar> rest = bars.subList(MOST_BARS - 1, bars.size());
      double sum = rest.stream().mapToDouble(TermChart.Bar::size).sum();
      TermChart.Bar others =
          new TermChart.Bar(rest.size() + " others together", sum, true, Display.number(sum));
      rest.clear();
      bars.add(others);
    }
    return TermChart.of(
        Sheet.WIDE,
        "Why " + Page.name(rowName) + " gets " + Display.number(predicted),
        "A usual row gets "
            + Display.number(usual)
            + ". Blue bars add to that, and orange ones take away.",
        "Change in " + Page.name(model.predicted()),
        bars);
  }
}
