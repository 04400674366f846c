package heavylasso.weka.lasso;

import heavylasso.model.LinearModel;
import heavylasso.model.Predictor;
import heavylasso.weka.encode.TrainingRow;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import weka.core.Instance;

/**
 * Predicts training rows. A sparse one costs only its own entries, however many terms there are.
 */
final class TrainingPredictor implements ToDoubleFunction<TrainingRow> {
  private final LinearModel model;
  private final @Nullable Predictor[] byAttribute;
  private final boolean zeroAddsNothing;

  TrainingPredictor(LinearModel model, int attributes) {
    this.model = model;
    byAttribute = new Predictor[attributes];
    model.predictors().forEach(predictor -> byAttribute[predictor.input().index()] = predictor);
    zeroAddsNothing =
        model.mendings().isEmpty()
            && model.predictors().stream().noneMatch(predictor -> predictor.input().isText());
  }

  @Override
  public double applyAsDouble(TrainingRow training) {
    Instance row = training.row();
    if (!zeroAddsNothing || row.numValues() >= model.predictors().size()) {
      return model.predict(training);
    }
    double sum = model.intercept();
    for (int k = 0; k < row.numValues(); k++) {
      Predictor predictor = byAttribute[row.index(k)];
      sum += predictor == null ? 0 : predictor.contribution(training);
    }
    return sum;
  }
}
