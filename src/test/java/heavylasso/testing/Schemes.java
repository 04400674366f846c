package heavylasso.testing;

import heavylasso.weka.LassoScheme;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import weka.classifiers.Classifier;
import weka.core.Instances;
import weka.core.OptionHandler;
import weka.core.Utils;

/** Schemes by their command line. */
public final class Schemes {
  public static final List<String> ALL =
      List.of("HeavyLasso", "HuberLasso", "QuantileLasso", "RankLasso", "ExponentialLasso");

  private Schemes() {}

  /** An untrained classifier of weka.classifiers.functions; options alone mean HeavyLasso. */
  public static Classifier any(String specification) throws Exception {
    String full = specification.matches("[A-Z].*") ? specification : "HeavyLasso " + specification;
    String[] words = Utils.splitOptions(full);
    Object scheme =
        Class.forName("weka.classifiers.functions." + words[0]).getConstructor().newInstance();
    ((OptionHandler) scheme).setOptions(Arrays.copyOfRange(words, 1, words.length));
    return (Classifier) scheme;
  }

  public static LassoScheme of(String specification) throws Exception {
    return (LassoScheme) any(specification);
  }

  /** A trained scheme; a checked failure is wrapped, so that streams can call this. */
  public static LassoScheme fit(String specification, Instances data) {
    return unchecked(
        () -> {
          LassoScheme scheme = of(specification);
          scheme.buildClassifier(data);
          return scheme;
        });
  }

  public static double[] predictions(Classifier model, Instances data) {
    return data.stream().mapToDouble(row -> unchecked(() -> model.classifyInstance(row))).toArray();
  }

  public static <T> T unchecked(Callable<T> work) {
    try {
      return work.call();
    } catch (RuntimeException e) {
      throw e;
    } catch (Exception e) {
      throw new IllegalStateException(e.getMessage(), e);
    }
  }
}
