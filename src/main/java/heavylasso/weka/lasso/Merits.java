package heavylasso.weka.lasso;

import heavylasso.data.Kernels;
import heavylasso.data.RowWeights;
import heavylasso.model.Input;
import heavylasso.model.LinearModel;
import heavylasso.model.Predictor;
import heavylasso.weka.encode.InstanceRow;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import weka.core.Instance;
import weka.core.Instances;

/** How much each attribute matters to a model. */
public final class Merits {
  private Merits() {}

  /**
   * The standard deviation of what each attribute adds to the predictions. For a number that is its
   * standardised slope, and it treats a nominal attribute as one.
   */
  public static double[] effects(LinearModel model, Instances data) {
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

  /** Fits a model to some rows. */
  @FunctionalInterface
  public interface Learner {
    LinearModel fit(Instances rows) throws Exception;
  }

  /** The share of random halves of the rows whose model keeps each attribute. */
  public static double[] stability(Learner learner, Instances data, int subsamples, long seed)
      throws Exception {
    Instances usable = new Instances(data);
    usable.removeIf(row -> row.classIsMissing() || row.weight() == 0);
    Random random = new Random(seed);
    double[] kept = new double[data.numAttributes()];
    for (int run = 0; run < subsamples; run++) {
      usable.randomize(random);
      LinearModel model = learner.fit(new Instances(usable, 0, (usable.size() + 1) / 2));
      model.predictors().forEach(predictor -> kept[predictor.input().index()]++);
    }
    return Arrays.stream(kept).map(count -> count / subsamples).toArray();
  }
}
