package heavylasso.weka.lasso;

import heavylasso.data.Kernels;
import heavylasso.data.RowWeights;
import heavylasso.model.Input;
import heavylasso.model.LinearModel;
import heavylasso.model.Predictor;
import heavylasso.weka.encode.InstanceRow;
import java.util.List;
import weka.core.Instance;
import weka.core.Instances;

/** How much each attribute matters to a model. */
final class Merits {
  private Merits() {}

  /**
   * The standard deviation of what each attribute adds to the predictions. For a number that is its
   * standardised slope, and it treats a nominal attribute as one.
   */
  static double[] effects(LinearModel model, Instances data) {
    List<Instance> rows =
        data.stream().filter(row -> row.weight() > 0 && !row.classIsMissing()).toList();
    double[] shares =
        new RowWeights(rows.stream().mapToDouble(Instance::weight).toArray()).shares();
    double[] merits = new double[data.numAttributes()];
    model.terms().forEach(term -> merits[term.attribute()] = Math.abs(term.standardized()));
    for (Predictor predictor : model.predictors()) {
      if (predictor.input().kind() == Input.Kind.LABEL) {
        double[] parts =
            rows.stream()
                .mapToDouble(row -> predictor.contribution(new InstanceRow(row)))
                .toArray();
        merits[predictor.input().index()] =
            Math.sqrt(Kernels.weightedSquares(parts, shares, Kernels.dot(parts, shares)));
      }
    }
    return merits;
  }
}
