package heavylasso.study.support;

import heavylasso.LassoSettings;
import heavylasso.LossKind;
import heavylasso.lasso.FittedLasso;
import heavylasso.lasso.LassoFitter;
import heavylasso.scheme.ModelKind;
import heavylasso.scheme.SchemeOption;
import heavylasso.table.EncodedTable;
import heavylasso.weka.ConfiguredScheme;
import heavylasso.weka.InstancesTable;
import heavylasso.weka.LassoScheme;
import heavylasso.weka.OptionValues;
import heavylasso.weka.SchemeKind;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import weka.classifiers.Classifier;
import weka.classifiers.functions.HeavyLasso;
import weka.core.Instances;
import weka.core.OptionHandler;
import weka.core.Utils;

/** Schemes by their command line. */
public final class Schemes {
  public static final List<String> ALL =
      List.of("HeavyLasso", "HuberLasso", "QuantileLasso", "RankLasso", "ExponentialLasso");

  private Schemes() {}

  /** An untrained classifier by its simple name; options alone mean HeavyLasso. */
  public static Classifier any(String specification) throws Exception {
    String full = specification.matches("[A-Z].*") ? specification : "HeavyLasso " + specification;
    String[] words = Utils.splitOptions(full);
    String family = Set.of("M5P", "RandomForest").contains(words[0]) ? "trees." : "functions.";
    Object scheme =
        Class.forName("weka.classifiers." + family + words[0]).getConstructor().newInstance();
    ((OptionHandler) scheme).setOptions(Arrays.copyOfRange(words, 1, words.length));
    return (Classifier) scheme;
  }

  public static LassoScheme of(String specification) throws Exception {
    return (LassoScheme) any(specification);
  }

  /** A trained scheme; a checked failure is wrapped, so that streams can call this. */
  public static Classifier trainedAny(String specification, Instances data) {
    return unchecked(
        () -> {
          Classifier scheme = any(specification);
          scheme.buildClassifier(data);
          return scheme;
        });
  }

  /** A trained scheme of this package. */
  public static ConfiguredScheme<?> trained(String specification, Instances data) {
    return (ConfiguredScheme<?>) trainedAny(specification, data);
  }

  /** A trained lasso. */
  public static LassoScheme fit(String specification, Instances data) {
    return (LassoScheme) trained(specification, data);
  }

  /** The core's own result for HeavyLasso's options, with the whole path. */
  public static FittedLasso core(String options, Instances data) {
    return unchecked(
        () -> {
          List<SchemeOption<?>> table =
              SchemeKind.of(HeavyLasso.class, ModelKind.LASSO, LossKind.STUDENT).options();
          Map<String, String> texts =
              new OptionValues(table, Map.of()).take(Utils.splitOptions(options));
          LassoSettings settings = new OptionValues(table, texts).settings();
          return LassoFitter.fitOnce(
              EncodedTable.of(new InstancesTable(data), settings).source(),
              settings,
              message -> {});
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
