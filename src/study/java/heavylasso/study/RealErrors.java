package heavylasso.study;

import heavylasso.study.support.DataFiles;
import heavylasso.study.support.Schemes;
import heavylasso.weka.ConfiguredScheme;
import java.nio.file.Files;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import weka.classifiers.Classifier;
import weka.core.Instance;
import weka.core.Instances;

/** Test errors on real data, pooled over the folds. */
public record RealErrors(double absolute, double rootSquared, double coverage) {
  private static final int FOLDS = 5;

  /** The protocol of the baselines: shuffle with seed 1, and put row i in fold i mod 5. */
  public static RealErrors of(String scheme, Instances original) {
    return of(scheme, original, training -> {});
  }

  /** The same with every twentieth training class value, from the given one on, times 100. */
  public static RealErrors withTypos(String scheme, Instances original, int first) {
    return of(
        scheme,
        original,
        training -> {
          for (int i = first; i < training.size(); i += 20) {
            training.get(i).setClassValue(100 * training.get(i).classValue());
          }
        });
  }

  private static RealErrors of(String scheme, Instances original, Consumer<Instances> harm) {
    Instances data = new Instances(original);
    data.deleteWithMissingClass();
    data.randomize(new Random(1));
    List<double[]> outcomes =
        IntStream.range(0, FOLDS)
            .parallel()
            .boxed()
            .flatMap(fold -> test(scheme, data, i -> i % FOLDS == fold, harm))
            .toList();
    return new RealErrors(
        outcomes.stream().mapToDouble(o -> Math.abs(o[0])).average().orElseThrow(),
        Math.sqrt(outcomes.stream().mapToDouble(o -> o[0] * o[0]).average().orElseThrow()),
        outcomes.stream().mapToDouble(o -> o[1]).average().orElseThrow());
  }

  /** The test MSE of each of the 100 given splits of NCI-60. */
  public static double[] nci60(String scheme, int splits) {
    Instances data = DataFiles.real("nci60_top150");
    List<String> lines =
        Schemes.unchecked(
            () -> Files.readAllLines(DataFiles.REAL.resolve("nci60_top150.splits.txt")));
    return lines.subList(0, splits).parallelStream()
        .map(line -> Set.of(line.strip().split("[\\s,]+")))
        .mapToDouble(
            held ->
                test(scheme, data, i -> held.contains("" + i), training -> {})
                    .mapToDouble(o -> o[0] * o[0])
                    .average()
                    .orElseThrow())
        .toArray();
  }

  /** For each held-out row, its error and whether its 95% interval covers it. */
  private static Stream<double[]> test(
      String scheme, Instances data, IntPredicate held, Consumer<Instances> harm) {
    Instances training = new Instances(data, data.size());
    IntStream.range(0, data.size()).filter(held.negate()).forEach(i -> training.add(data.get(i)));
    harm.accept(training);
    Classifier model = Schemes.trainedAny(scheme, training);
    return IntStream.range(0, data.size())
        .filter(held)
        .mapToObj(data::get)
        .map(
            row ->
                new double[] {
                  row.classValue() - Schemes.unchecked(() -> model.classifyInstance(row)),
                  model instanceof ConfiguredScheme<?> ours && covers(ours, row) ? 1 : 0
                });
  }

  static boolean covers(ConfiguredScheme<?> model, Instance row) {
    double[] interval = model.predictIntervals(row, 0.95)[0];
    return interval[0] <= row.classValue() && row.classValue() <= interval[1];
  }
}
