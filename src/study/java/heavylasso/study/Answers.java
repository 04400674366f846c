package heavylasso.study;

import heavylasso.lasso.FittedLasso;
import heavylasso.lasso.FittedPoint;
import heavylasso.model.HeldOutError;
import heavylasso.study.support.DataFiles;
import heavylasso.study.support.Schemes;
import heavylasso.weka.ModelHolder;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import weka.classifiers.Classifier;
import weka.core.Instances;

/** Whether the error that a model states is true, and what a limit on its terms costs. */
final class Answers {
  private static final int FOLDS = 10;
  private static final int MOST_TERMS = 5;
  private static final List<String> SCHEMES =
      List.of("HeavyLasso", "HeavyBayes", "HeavySplines", "QuantileLasso");

  private Answers() {}

  static void statedErrors() {
    if (Accuracy.lacksRealData()) {
      return;
    }
    Markdown.table(
        "The stated error over that of cross-validation",
        "Scheme",
        "Typical: geometric mean",
        "lowest",
        "highest",
        "Mean: geometric mean",
        "lowest",
        "highest");
    for (String scheme : SCHEMES) {
      List<double[]> ratios = tables().map(data -> statedOverMeasured(scheme, data)).toList();
      Markdown.row(scheme, DoubleStream.concat(summary(ratios, 0), summary(ratios, 1)));
    }
  }

  private static Stream<Instances> tables() {
    return DataFiles.baselines().parallelStream()
        .map(row -> DataFiles.real(row.get("data")))
        .peek(Instances::deleteWithMissingClass);
  }

  private static DoubleStream summary(List<double[]> ratios, int column) {
    double[] sorted = ratios.stream().mapToDouble(row -> row[column]).sorted().toArray();
    return DoubleStream.of(
        Markdown.geometricMean(Arrays.stream(sorted)), sorted[0], sorted[sorted.length - 1]);
  }

  private static double[] statedOverMeasured(String scheme, Instances data) {
    HeldOutError.Errors stated =
        ModelHolder.of(Schemes.trained(scheme, data)).model().heldOutError().model();
    double[] errors = errors(data, training -> Schemes.trainedAny(scheme, training));
    return new double[] {
      stated.typical() / errors[errors.length / 2], stated.mean() / mean(errors)
    };
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }

  /** The absolute errors of cross-validation, rising. */
  private static double[] errors(Instances original, Function<Instances, Classifier> trainer) {
    Instances data = new Instances(original);
    data.randomize(new Random(1));
    return IntStream.range(0, FOLDS)
        .boxed()
        .flatMapToDouble(
            fold -> {
              Instances test = data.testCV(FOLDS, fold);
              double[] predicted =
                  Schemes.predictions(trainer.apply(data.trainCV(FOLDS, fold)), test);
              return IntStream.range(0, test.size())
                  .mapToDouble(i -> Math.abs(test.get(i).classValue() - predicted[i]));
            })
        .sorted()
        .toArray();
  }

  static void shortlists() {
    if (Accuracy.lacksRealData()) {
      return;
    }
    Markdown.table(
        "Absolute error with at most five terms, over HeavyLasso's with no limit",
        "Model",
        "Geometric mean",
        "lowest",
        "highest");
    Map<String, Function<Instances, Classifier>> models = new LinkedHashMap<>();
    models.put("The last such point of the path", Answers::cutPath);
    for (String scheme : SCHEMES.subList(0, 3)) {
      String specification = scheme + " -max-terms " + MOST_TERMS;
      models.put(
          Markdown.label(specification), training -> Schemes.trainedAny(specification, training));
    }
    models.forEach(
        (name, trainer) ->
            Markdown.row(
                name,
                summary(
                    tables()
                        .map(
                            data ->
                                new double[] {
                                  mean(errors(data, trainer))
                                      / mean(errors(data, training -> Schemes.fit("", training)))
                                })
                        .toList(),
                    0)));
  }

  private static Classifier cutPath(Instances training) {
    FittedLasso fit = Schemes.core("", training);
    double lambda =
        fit.path().subList(0, fit.chosenIndex() + 1).stream()
            .takeWhile(point -> point.line().terms() <= MOST_TERMS)
            .mapToDouble(FittedPoint::lambda)
            .min()
            .orElseThrow();
    return Schemes.fit("-lambda " + lambda, training);
  }
}
