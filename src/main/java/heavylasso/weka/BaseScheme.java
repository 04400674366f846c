package heavylasso.weka;

import heavylasso.model.FittedModel;
import heavylasso.model.RowFits;
import heavylasso.model.Training;
import heavylasso.scheme.ModelKind;
import java.util.Arrays;
import java.util.Objects;
import java.util.Random;
import weka.classifiers.AbstractClassifier;
import weka.classifiers.Classifier;
import weka.core.Instances;
import weka.core.Option;
import weka.core.Utils;

/** The {@code -W} option of the filter and the evaluator: the scheme that they fit. */
public final class BaseScheme {
  public static final String HELP =
      "The scheme to fit, with its options: HeavyLasso, or another scheme of this package.";

  private BaseScheme() {}

  public static Option option() {
    return new Option("\t" + HELP + "\n\t(default: HeavyLasso)", "W", 1, "-W <scheme and options>");
  }

  /** Takes the scheme out of a command line; without the option, it is the given one. */
  public static Classifier take(String[] options, Classifier standard) throws Exception {
    String[] words = Utils.splitOptions(Utils.getOption('W', options));
    return words.length == 0
        ? standard
        : ours(AbstractClassifier.forName(words[0], Arrays.copyOfRange(words, 1, words.length)));
  }

  public static String specification(Classifier scheme) {
    return Utils.toCommandLine(scheme);
  }

  /** Fits a copy, so that the caller's scheme stays as it is. */
  private static Training<?> train(Classifier scheme, Instances data) throws Exception {
    return copy(scheme).train(data);
  }

  /** How each row fits the scheme's model of the data. */
  public static RowFits rowFits(Classifier scheme, Instances data) throws Exception {
    return Objects.requireNonNull(train(scheme, data).rows());
  }

  /** How much each attribute matters to the scheme's model of the data. */
  public static double[] merits(Classifier scheme, Instances data) throws Exception {
    return train(scheme, data).model().merits(data.numAttributes());
  }

  public static String meritWords(Classifier scheme) {
    return ours(scheme).kind().model().equals(ModelKind.BAYES)
        ? "Probability that the attribute matters"
        : "Standardised effect, in the units of the class";
  }

  /** The share of random halves of the rows whose model keeps each attribute. */
  public static double[] stability(Classifier scheme, Instances data, int subsamples, long seed)
      throws Exception {
    Instances usable = new Instances(data);
    usable.removeIf(row -> row.classIsMissing() || row.weight() == 0);
    Random random = new Random(seed);
    double[] kept = new double[data.numAttributes()];
    for (int run = 0; run < subsamples; run++) {
      usable.randomize(random);
      FittedModel model = train(scheme, new Instances(usable, 0, (usable.size() + 1) / 2)).model();
      model.usedAttributes().forEach(attribute -> kept[attribute]++);
    }
    return Arrays.stream(kept).map(count -> count / subsamples).toArray();
  }

  private static ModelHolder<?> copy(Classifier scheme) throws Exception {
    return ours(AbstractClassifier.makeCopy(ours(scheme))).holder();
  }

  private static ConfiguredScheme<?> ours(Classifier scheme) {
    if (scheme instanceof ConfiguredScheme<?> configured) {
      return configured;
    }
    throw new IllegalArgumentException(
        "-W must be HeavyLasso or another scheme of its package, not "
            + scheme.getClass().getName()
            + ".");
  }
}
