package heavylasso.report;

import heavylasso.Transform;
import heavylasso.model.BayesModel;
import heavylasso.model.LassoModel;
import heavylasso.model.SplineModel;
import heavylasso.text.Display;
import java.util.ArrayList;
import java.util.List;
import org.jfree.chart.JFreeChart;

/** The plots of a model. */
public final class Charts {
  private static final int MOST_MAPS = 3;

  private Charts() {}

  public static Gallery of(LassoModel model, Sheet sheet) {
    return new Gallery(
        List.of(HeldOutChart.of(model, sheet)),
        List.of(TermChart.of(model, sheet)),
        List.of(ResidualChart.of(model, model.path().model().scale(), "", sheet)),
        List.of(PathCharts.coefficients(model, sheet), PathCharts.selection(model)));
  }

  public static Gallery of(SplineModel model, Sheet sheet) {
    List<JFreeChart> effects = new ArrayList<>(List.of(TermChart.of(model, sheet)));
    effects.addAll(EffectCharts.of(model, sheet));
    model.interactions().stream()
        .limit(MOST_MAPS)
        .forEach(pair -> effects.add(HeatMap.of(pair, model.className())));
    Transform transform = model.curves().scale().transform();
    String scale = transform == Transform.NONE ? "" : ", in the " + Display.word(transform);
    return new Gallery(
        List.of(HeldOutChart.of(model, sheet)),
        effects,
        List.of(ResidualChart.of(model, model.tuning().sigma(), scale, sheet)),
        List.of());
  }

  public static Gallery of(BayesModel model, Sheet sheet) {
    return new Gallery(
        List.of(HeldOutChart.of(model, sheet)),
        List.of(BayesCharts.intervals(model, sheet)),
        List.of(ResidualChart.of(model, model.run().sigma(), "", sheet)),
        List.of(BayesCharts.chains(model.run())));
  }
}
