package heavylasso.weka;

import heavylasso.model.Model;
import heavylasso.weka.scheme.Learner;
import heavylasso.weka.scheme.Training;
import java.util.Arrays;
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
  public static Training<?> train(Classifier scheme, Instances data) throws Exception {
    return copy(scheme).train(data);
  }

  /** How much each attribute matters to the scheme's model of the data. */
  public static double[] merits(Classifier scheme, Instances data) throws Exception {
    return copy(scheme).merits(data);
  }

  public static String meritWords(Classifier scheme) {
    return ours(scheme).kind().meritWords();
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
      Model model = train(scheme, new Instances(usable, 0, (usable.size() + 1) / 2)).model();
      model.usedAttributes().forEach(attribute -> kept[attribute]++);
    }
    return Arrays.stream(kept).map(count -> count / subsamples).toArray();
  }

  private static Learner<?> copy(Classifier scheme) throws Exception {
    return ours(AbstractClassifier.makeCopy(ours(scheme))).learner();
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
