package heavylasso.report;

import heavylasso.Transform;
import heavylasso.bayes.BayesModel;
import heavylasso.lasso.LassoModel;
import heavylasso.model.Calibration;
import heavylasso.model.FittedModel;
import heavylasso.spline.SplineModel;
import heavylasso.text.Display;
import heavylasso.text.TextTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;

/**
 * How one kind of model is shown: as text, plots and a table of coefficients.
 *
 * @param <M> the model
 */
public interface View<M extends FittedModel> {
  View<LassoModel> LASSO =
      new View<>() {
        @Override
        public String text(LassoModel model, int digits, Detail detail) {
          return LassoText.of(model, digits, detail == Detail.WITH_PATH);
        }

        @Override
        public String summary(LassoModel model) {
          return LassoText.summary(model);
        }

        @Override
        public TextTable coefficients(LassoModel model, double level) {
          return CoefficientTable.of(model, level);
        }

        @Override
        public Gallery charts(LassoModel model, Sheet sheet) {
          return new Gallery(
              List.of(HeldOutChart.of(model, sheet)),
              Stream.concat(
                      Stream.of(TermChart.of(model, sheet)),
                      ConfidenceTable.of(model).chart(model.className(), sheet))
                  .toList(),
              List.of(ResidualChart.of(model, model.path().model().scale(), "", sheet)),
              List.of(PathCharts.coefficients(model, sheet), PathCharts.selection(model)));
        }
      };

  View<SplineModel> SPLINES =
      new View<>() {
        private static final int MOST_HEAT_MAPS = 3;

        @Override
        public String text(SplineModel model, int digits, Detail detail) {
          return SplineText.of(model, digits, detail);
        }

        @Override
        public String summary(SplineModel model) {
          return SplineText.summary(model);
        }

        @Override
        public TextTable coefficients(SplineModel model, double level) {
          return CoefficientTable.of(model.form());
        }

        @Override
        public List<String> statements(SplineModel model) {
          return Stream.concat(
                  LevelWords.of(model).stream()
                      .map(level -> Display.name(level.name()) + ": " + level.course() + "."),
                  model.effects().stream()
                      .filter(model::matters)
                      .map(
                          effect ->
                              Display.name(effect.input().name())
                                  + ": "
                                  + EffectWords.of(effect, model)
                                  + "."))
              .toList();
        }

        @Override
        public Optional<TextTable> effects(SplineModel model) {
          return Optional.of(EffectTable.of(model));
        }

        @Override
        public Gallery charts(SplineModel model, Sheet sheet) {
          List<JFreeChart> effects = new ArrayList<>(List.of(TermChart.of(model, sheet)));
          effects.addAll(EffectCharts.of(model, sheet));
          model.interactions().stream()
              .limit(MOST_HEAT_MAPS)
              .forEach(pair -> effects.add(HeatMap.of(pair, model.predicted())));
          Calibration calibration = model.summary().calibration();
          if (calibration != null) {
            return new Gallery(
                CalibrationCharts.of(model, calibration, sheet), effects, List.of(), List.of());
          }
          Transform transform = model.transform().kind();
          String scale = transform == Transform.NONE ? "" : ", in the " + Display.word(transform);
          return new Gallery(
              List.of(HeldOutChart.of(model, sheet)),
              effects,
              List.of(ResidualChart.of(model, model.summary().sigma(), scale, sheet)),
              List.of());
        }
      };

  View<BayesModel> BAYES =
      new View<>() {
        @Override
        public String text(BayesModel model, int digits, Detail detail) {
          return BayesText.of(model, digits);
        }

        @Override
        public String summary(BayesModel model) {
          return BayesText.summary(model);
        }

        @Override
        public TextTable coefficients(BayesModel model, double level) {
          return CoefficientTable.of(model, level);
        }

        @Override
        public Gallery charts(BayesModel model, Sheet sheet) {
          return new Gallery(
              List.of(HeldOutChart.of(model, sheet)),
              List.of(BayesCharts.intervals(model, sheet)),
              List.of(ResidualChart.of(model, model.run().sigma(), "", sheet)),
              List.of(BayesCharts.chains(model.run())));
        }
      };

  /** The model for a person to read, with so many significant digits. */
  String text(M model, int digits, Detail detail);

  /** The essentials on one line. */
  String summary(M model);

  /** A line for each term, with any interval at this level. */
  default TextTable coefficients(M model, double level) {
    throw new IllegalArgumentException(
        "This scheme has no coefficients. Remove -coefficients-csv.");
  }

  /** The points of its curves, if it has any. */
  default Optional<TextTable> effects(M model) {
    return Optional.empty();
  }

  /** What each attribute that matters does, in a sentence. */
  default List<String> statements(M model) {
    return List.of();
  }

  default Gallery charts(M model, Sheet sheet) {
    return new Gallery(List.of(), List.of(), List.of(), List.of());
  }
}
