package heavylasso.cli;

import heavylasso.data.RowWeights;
import heavylasso.math.Interval;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import weka.classifiers.Classifier;
import weka.core.Instance;
import weka.core.Instances;
import weka.experiment.PairedStats;
import weka.experiment.PairedStatsCorrected;

/**
 * How one scheme did under cross-validation.
 *
 * @param losses those of each fold, by measure
 * @param shares of each fold in the weight of all
 * @param seconds to train once and test, on average
 */
record Score(
    ComparedScheme compared,
    Map<Measure, List<Double>> losses,
    List<Double> shares,
    double seconds) {
  static final double SIGNIFICANCE = 0.05;

  /**
   * The interval has the two values of the class, or the indices of its two labels; it is
   * everything for any other.
   */
  static Score of(
      ComparedScheme compared,
      Splitter splitter,
      Comparison.Plan plan,
      List<Measure> measures,
      Interval two,
      Runnable afterFold)
      throws Exception {
    Map<Measure, List<Double>> losses = new EnumMap<>(Measure.class);
    List<Double> weights = new ArrayList<>();
    DoubleUnaryOperator scaled =
        value -> two.isAll() ? value : (value - two.low()) / (two.high() - two.low());
    long start = System.nanoTime();
    for (int run = 0; run < plan.runs(); run++) {
      for (Supplier<Splitter.Split> fold : splitter.folds(plan.folds(), (long) plan.seed() + run)) {
        Splitter.Split split = fold.get();
        Instances test = split.test();
        Classifier scheme = compared.untrained();
        scheme.buildClassifier(
            compared.isOurs() ? split.training() : splitter.weighted(split.training()));
        double[] predicted = new double[test.size()];
        for (int i = 0; i < predicted.length; i++) {
          Instance row = (Instance) test.get(i).copy();
          row.setClassMissing();
          double[] answer = scheme.distributionForInstance(row);
          predicted[i] =
              answer.length == 1 ? scaled.applyAsDouble(answer[0]) : answer[(int) two.high()];
        }
        double[] actual = test.stream().mapToDouble(Instance::classValue).map(scaled).toArray();
        double[] own =
            new RowWeights(test.stream().mapToDouble(Instance::weight).toArray()).shares();
        measures.forEach(
            measure ->
                losses
                    .computeIfAbsent(measure, same -> new ArrayList<>())
                    .add(measure.of(actual, predicted, own)));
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
        losses,
        weights.stream().map(weight -> weight / total).toList(),
        (System.nanoTime() - start) / 1e9 / weights.size());
  }

  List<Double> folds(Measure measure) {
    return Objects.requireNonNull(losses.get(measure));
  }

  /** Over all rows. */
  double loss(Measure measure) {
    return measure.pooled(
        folds(measure).stream().mapToDouble(loss -> loss).toArray(),
        shares.stream().mapToDouble(share -> share).toArray());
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
