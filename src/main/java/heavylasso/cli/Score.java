package heavylasso.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import weka.classifiers.Classifier;
import weka.classifiers.Evaluation;
import weka.core.Instances;
import weka.experiment.PairedStats;
import weka.experiment.PairedStatsCorrected;

/**
 * How one scheme did under cross-validation.
 *
 * @param absolute the mean absolute error of each fold
 * @param squared the root mean squared error of each fold
 * @param shares of each fold in the weight of all
 * @param seconds to train once and test, on average
 */
record Score(
    ComparedScheme compared,
    List<Double> absolute,
    List<Double> squared,
    List<Double> shares,
    double seconds) {
  static final double SIGNIFICANCE = 0.05;

  static Score of(
      ComparedScheme compared, Splitter splitter, Comparison.Plan plan, Runnable afterFold)
      throws Exception {
    List<Double> absolute = new ArrayList<>();
    List<Double> squared = new ArrayList<>();
    List<Double> weights = new ArrayList<>();
    long start = System.nanoTime();
    for (int run = 0; run < plan.runs(); run++) {
      for (Supplier<Splitter.Split> fold : splitter.folds(plan.folds(), (long) plan.seed() + run)) {
        Splitter.Split split = fold.get();
        Instances training =
            compared.isOurs() ? split.training() : splitter.weighted(split.training());
        Instances test = split.test();
        Classifier scheme = compared.untrained();
        scheme.buildClassifier(training);
        Evaluation evaluation = new Evaluation(training);
        evaluation.setDiscardPredictions(true);
        evaluation.evaluateModel(scheme, test);
        absolute.add(evaluation.meanAbsoluteError());
        squared.add(evaluation.rootMeanSquaredError());
        weights.add(test.sumOfWeights());
        afterFold.run();
        // Weka's own schemes do not notice an interrupt.
        if (Thread.interrupted()) {
          throw new InterruptedException("The comparison was stopped.");
        }
      }
    }
    double total = weights.stream().mapToDouble(weight -> weight).sum();
    return new Score(
        compared,
        absolute,
        squared,
        weights.stream().map(weight -> weight / total).toList(),
        (System.nanoTime() - start) / 1e9 / weights.size());
  }

  /** Over all rows. */
  double absoluteError() {
    return IntStream.range(0, shares.size())
        .mapToDouble(k -> shares.get(k) * absolute.get(k))
        .sum();
  }

  double rootMeanSquaredError() {
    return IntStream.range(0, shares.size())
        .mapToDouble(k -> Math.sqrt(shares.get(k)) * squared.get(k))
        .reduce(0, Math::hypot);
  }

  /** Weka's corrected paired t-test of some errors against others. */
  static String verdict(List<Double> own, List<Double> other, Comparison.Plan plan) {
    PairedStats test = new PairedStatsCorrected(SIGNIFICANCE, 1.0 / Math.max(1, plan.folds() - 1));
    IntStream.range(0, own.size()).forEach(k -> test.add(own.get(k), other.get(k)));
    test.calculateDerived();
    String word =
        test.differencesSignificance == 0
            ? "tie"
            : test.differencesSignificance > 0 ? "worse" : "better";
    return word
        + (test.differencesProbability < 0.001
            ? " (p < 0.001)"
            : String.format(Locale.ROOT, " (p = %.3f)", test.differencesProbability));
  }
}
