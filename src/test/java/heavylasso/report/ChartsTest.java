package heavylasso.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import heavylasso.explorer.ResultPlugin;
import heavylasso.scheme.GraphText;
import heavylasso.study.support.Schemes;
import heavylasso.study.support.Tables;
import heavylasso.testing.Slow;
import heavylasso.weka.ModelHolder;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.entity.ChartEntity;
import org.jfree.chart.plot.CombinedRangeXYPlot;
import org.jfree.data.xy.XYDataset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import weka.core.Drawable;
import weka.core.Instances;

/** What the plots hold, and that they can be drawn for any model. */
class ChartsTest {

  private static List<JFreeChart> charts(String scheme, Instances data) {
    return Schemes.unchecked(
        () ->
            GraphText.model(((Drawable) Schemes.trained(scheme, data)).graph())
                .orElseThrow()
                .call()
                .trained()
                .charts(Sheet.WIDE)
                .all());
  }

  private static String page(String scheme, Instances data) throws IOException {
    return ModelHolder.of(Schemes.trained(scheme, data)).page(List.of(), Map.of());
  }

  @ParameterizedTest
  @CsvSource({"900,580", "360,420"})
  void noNameCoversADotOrAnotherName(int width, int height) {
    Instances data = Tables.generated("-n 300 -p 3 -noise cauchy");
    IntStream.range(0, 20).forEach(i -> data.get(i).setClassValue(200 + i));
    List<JFreeChart> charts = charts("", data);
    for (JFreeChart chart : List.of(charts.get(0), charts.get(2))) {
      ChartRenderingInfo drawn = new ChartRenderingInfo();
      chart.createBufferedImage(width, height, drawn);
      List<ChartEntity> marks =
          IntStream.range(0, drawn.getEntityCollection().getEntityCount())
              .mapToObj(drawn.getEntityCollection()::getEntity)
              .filter(mark -> mark.getToolTipText() != null)
              .toList();

      assertThat(marks)
          .filteredOn(mark -> mark.getToolTipText().startsWith("Far from the fit"))
          .isNotEmpty()
          .allSatisfy(
              name ->
                  assertThat(marks)
                      .filteredOn(mark -> mark.getArea().intersects(name.getArea().getBounds2D()))
                      .containsExactly(name));
    }
  }

  @Test
  void theMenuItemIsForOurSchemesOnly() {
    assertThat(new ResultPlugin().getVisualizeMenuItem("digraph J48Tree {}", "")).isNull();
    assertThat(
            new ResultPlugin()
                .getVisualizeMenuItem(Schemes.fit("", Tables.mixed(1)).graph(), "")
                .getText())
        .isEqualTo("HeavyLasso plots, report and predictions");
  }

  @Test
  void theWorstOfManyRowsIsDrawnAndNamed() {
    Instances data = Tables.generated("-n 30000 -p 3");
    data.get(12_344).setClassValue(1e9);
    JFreeChart chart = charts("", data).get(2);
    XYDataset points = chart.getXYPlot().getDataset();

    assertThat(points.getItemCount(0)).isBetween(500, 600);
    assertThat(
            chart
                .getXYPlot()
                .getRenderer()
                .getDefaultToolTipGenerator()
                .generateToolTip(points, 0, 0))
        .startsWith("row 12345:");
  }

  @Test
  void barsAreStandardizedSlopes() {
    Instances data =
        Tables.mapped(Tables.generated("-n 500 -p 4 -sparsity 1 -noise gauss"), 0, x -> 1000 * x);

    assertThat(charts("", data).get(1).getXYPlot().getDataset().getYValue(0, 0))
        .isCloseTo(1, within(0.15));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "-selection cv",
        "-lambda 0",
        "-lambda 1e9",
        "-num-lambdas 1",
        "QuantileLasso",
        "RankLasso",
        "HeavySplines",
        "HeavySplines -predict mean -max-terms 1"
      })
  @Slow
  void degenerateModelsAreDrawn(String scheme) throws IOException {
    Instances data = Tables.generated("-n 40 -p 3");
    Instances wild = new Instances(data);
    wild.get(0).setClassValue(1e300);
    for (Instances rows :
        List.of(
            wild,
            Tables.mapped(data, 3, y -> 5),
            Tables.mapped(data, 3, y -> y * 1e-20),
            Tables.mapped(data, 3, y -> y * 1e60),
            new Instances(data, 0, 1))) {
      List<JFreeChart> charts = charts(scheme, rows);
      assertThat(charts).extracting(chart -> chart.getTitle().getText()).contains("Residuals");
      assertThat(page(scheme, rows).split("<svg class=.wide")).hasSize(charts.size() + 1);
    }
  }

  @Test
  void splinesShowCurvesBarsAndMaps() throws IOException {
    Instances data = Tables.mixed(1);
    data.forEach(row -> row.setClassValue(row.classValue() + 2 * row.value(0) * row.value(2)));
    List<JFreeChart> charts = charts("HeavySplines", data);
    assertThat(charts)
        .extracting(chart -> chart.getTitle().getText())
        .containsSubsequence("Importance", "size, colour, shape", "size and shape", "Residuals");
    XYDataset curve =
        ((CombinedRangeXYPlot) charts.get(2).getPlot()).getSubplots().get(0).getDataset();
    int last = curve.getItemCount(0) - 1;
    // The slope is 2 for half of the rows, and 4 for the others.
    assertThat(
            (curve.getYValue(0, last) - curve.getYValue(0, 0))
                / (curve.getXValue(0, last) - curve.getXValue(0, 0)))
        .isCloseTo(3, within(0.3));
    assertThat(page("HeavySplines", data)).contains("<li>colour: ", "<li>size: rises by");
  }

  @Test
  void allEffectsShareOneScaleThatHoldsThem() {
    List<CombinedRangeXYPlot> rows =
        charts("HeavySplines", Tables.friedman(400, 5, 1, 1)).stream()
            .map(JFreeChart::getPlot)
            .filter(CombinedRangeXYPlot.class::isInstance)
            .map(CombinedRangeXYPlot.class::cast)
            .toList();
    assertThat(rows).hasSize(2);
    rows.get(1).getRangeAxis().setAutoRange(true);
    // The effect of x4 runs from -5 to 5.
    assertThat(rows.get(1).getRangeAxis().getRange())
        .isEqualTo(rows.get(0).getRangeAxis().getRange())
        .matches(range -> range.contains(-4.5) && range.contains(4.5));
  }

  /** One row in a hundred lies where x1 adds up to 100. Otherwise, the effects span 4 and 1. */
  @Test
  void aFarTailDoesNotFlattenTheOtherCurves() {
    Instances data = Tables.uniform(3000, 2, x -> 4 * x[1] + x[0], 0.1, 1);
    for (int i = 0; i < data.size(); i += 100) {
      data.get(i).setClassValue(data.get(i).classValue() + 99 * data.get(i).value(0));
      data.get(i).setValue(0, 100 * data.get(i).value(0));
    }
    CombinedRangeXYPlot plot = (CombinedRangeXYPlot) charts("HeavySplines", data).get(2).getPlot();

    assertThat(plot.getRangeAxis().getRange().getLength()).isBetween(4.0, 20.0);
  }
}
