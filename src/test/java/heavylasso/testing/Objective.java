package heavylasso.testing;

import static org.assertj.core.api.Assertions.assertThat;

import heavylasso.study.support.Tables;
import heavylasso.weka.LassoScheme;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import weka.classifiers.functions.ExponentialLasso;
import weka.classifiers.functions.HuberLasso;
import weka.core.Instance;
import weka.core.Instances;

/**
 * The documented objective and its optimality conditions, written out plainly from the formulas.
 */
public final class Objective {
  private Objective() {}

  public static double[] residuals(LassoScheme model, Instances data) {
    return data.stream()
        .mapToDouble(row -> row.classValue() - model.classifyInstance(row))
        .toArray();
  }

  /** The derivative of the scheme's loss, for the smooth ones. */
  private static double score(LassoScheme model, double r) {
    double sigma = model.getMeasure("measureSigma");
    if (model instanceof HuberLasso huber) {
      return Math.max(-huber.getThreshold() * sigma, Math.min(huber.getThreshold() * sigma, r));
    }
    if (model instanceof ExponentialLasso exponential) {
      return r * Math.exp(-exponential.getTau() * r * r / (2 * sigma * sigma));
    }
    double nu = model.getMeasure("measureNu");
    return Double.isInfinite(nu) ? r : r * (nu + 1) / (nu + r * r / (sigma * sigma));
  }

  /** Minus the derivative of the mean loss with respect to the coefficient of a column. */
  public static double negGradient(
      LassoScheme model, Instances data, ToDoubleFunction<Instance> column) {
    return data.stream()
            .mapToDouble(
                row ->
                    row.weight()
                        * column.applyAsDouble(row)
                        * score(model, row.classValue() - model.classifyInstance(row)))
            .sum()
        / data.sumOfWeights();
  }

  /** The slope of a penalty at the size of a standardised coefficient. */
  @FunctionalInterface
  public interface Slope {
    double at(int attribute, double size, double lambda);
  }

  /** The largest violation over numeric attributes and the intercept, in units of sigma. */
  public static double violation(LassoScheme model, Instances data, Slope penalty) {
    double lambda = model.getMeasure("measureLambda");
    double[] slopes = model.coefficients();
    double largest = Math.abs(negGradient(model, data, row -> 1));
    for (int j = 0; j < slopes.length; j++) {
      int attribute = j;
      double deviation = Math.max(Tables.deviation(data, j), Double.MIN_NORMAL);
      double mean = data.meanOrMode(j);
      double negGradient =
          negGradient(model, data, row -> (row.value(attribute) - mean) / deviation);
      double charge = penalty.at(j, Math.abs(slopes[j] * deviation), lambda);
      double usable = model.getNonNegative() ? negGradient : Math.abs(negGradient);
      largest =
          Math.max(
              largest,
              slopes[j] == 0
                  ? usable - charge
                  : Math.abs(negGradient - charge * Math.signum(slopes[j])));
    }
    return largest / model.getMeasure("measureSigma");
  }

  /** Lambda times the sum of the standardised coefficients' sizes. */
  public static double lasso(LassoScheme model, Instances data) {
    double[] slopes = model.coefficients();
    return model.getMeasure("measureLambda")
        * IntStream.range(0, slopes.length)
            .mapToDouble(j -> Math.abs(slopes[j]) * Tables.deviation(data, j))
            .sum();
  }

  /** The largest gap between standardised coefficients, in standard deviations of the class. */
  public static double gap(double[] ours, double[] theirs, Instances data) {
    assertThat(ours).hasSameSizeAs(theirs);
    return IntStream.range(0, ours.length)
            .mapToDouble(j -> Math.abs(ours[j] - theirs[j]) * Tables.deviation(data, j))
            .max()
            .orElseThrow()
        / Tables.deviation(data, data.classIndex());
  }
}
