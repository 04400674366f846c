package heavylasso.weka;

import heavylasso.model.LassoModel;
import heavylasso.weka.scheme.Training;
import java.util.Arrays;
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
  public static Training<LassoModel> train(Classifier scheme, Instances data) throws Exception {
    return ours(AbstractClassifier.makeCopy(ours(scheme))).learner().train(data);
  }

  private static LassoScheme ours(Classifier scheme) {
    if (scheme instanceof LassoScheme lasso) {
      return lasso;
    }
    throw new IllegalArgumentException(
        "-W must be HeavyLasso or another scheme of its package, not "
            + scheme.getClass().getName()
            + ".");
  }
}
