package heavylasso.weka;

import heavylasso.model.FittedModel;
import heavylasso.model.RowFits;
import heavylasso.model.Training;
import heavylasso.scheme.ModelKind;
import heavylasso.table.Attribute;
import heavylasso.table.Schema;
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

  /**
   * How much each attribute matters to the scheme's model of the data. A list or a part of a date
   * has the merit of the best attribute derived from it.
   */
  public static double[] merits(Classifier scheme, Instances data) throws Exception {
    FittedModel model = train(scheme, data).model();
    Schema seen = seen(scheme, data);
    return ofSources(model.merits(seen.size()), seen, data.numAttributes());
  }

  private static Schema seen(Classifier scheme, Instances data) {
    return ours(scheme)
        .kind()
        .model()
        .columns(new InstancesTable(data), ours(scheme).holder().settings())
        .schema();
  }

  private static double[] ofSources(double[] merits, Schema seen, int columns) {
    double[] own = new double[columns];
    for (int j = 0; j < merits.length; j++) {
      for (Attribute source : seen.attribute(j).sources()) {
        own[source.index()] = Math.max(own[source.index()], merits[j]);
      }
    }
    return own;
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
      Instances half = new Instances(usable, 0, (usable.size() + 1) / 2);
      FittedModel model = train(scheme, half).model();
      Schema seen = seen(scheme, half);
      model
          .usedAttributes()
          .flatMap(j -> seen.attribute(j).sources().stream().mapToInt(Attribute::index))
          .distinct()
          .forEach(attribute -> kept[attribute]++);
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
