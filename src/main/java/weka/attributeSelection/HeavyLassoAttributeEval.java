package weka.attributeSelection;

import heavylasso.cli.Commands;
import heavylasso.cli.ToolCommands;
import heavylasso.weka.BaseScheme;
import heavylasso.weka.ToolOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import org.jspecify.annotations.NullMarked;
import org.jspecify.annotations.Nullable;
import weka.classifiers.Classifier;
import weka.classifiers.functions.HeavyLasso;
import weka.core.Capabilities;
import weka.core.Instances;
import weka.core.Option;
import weka.core.OptionHandler;
import weka.core.Utils;
import weka.core.WeightedInstancesHandler;

/**
 * Ranks attributes by their standardised effect in a robust lasso, or by how stably it keeps them.
 */
@NullMarked
public class HeavyLassoAttributeEval extends ASEvaluation
    implements AttributeEvaluator, OptionHandler, WeightedInstancesHandler {
  private static final long serialVersionUID = 1L;
  private static final int USUAL_SUBSAMPLES = 50;

  @SuppressWarnings("serial") // Every scheme that is accepted is serialisable.
  private Classifier scheme = new HeavyLasso();

  private boolean stability;
  private int subsamples = USUAL_SUBSAMPLES;
  private int seed = 1;
  private double @Nullable [] merits;

  /** Starts with every option at its default. */
  public HeavyLassoAttributeEval() {}

  public static void main(String[] arguments) {
    HeavyLassoAttributeEval evaluator = new HeavyLassoAttributeEval();
    evaluator.run(evaluator, arguments);
  }

  @Override
  public void run(Object evaluator, String[] arguments) {
    if (Arrays.asList(arguments).contains("-h")) {
      runEvaluator((ASEvaluation) evaluator, arguments);
      return;
    }
    Commands.run(this, () -> ToolCommands.evaluate((ASEvaluation) evaluator, arguments));
  }

  public String globalInfo() {
    return "Ranks attributes by how far one standard deviation of each moves the prediction of a"
        + " robust lasso. A nominal attribute counts as one, and an attribute that the lasso"
        + " drops gets 0. Use it with Ranker.";
  }

  @Override
  public Capabilities getCapabilities() {
    Capabilities capabilities = new HeavyLasso().getCapabilities();
    capabilities.setOwner(this);
    return capabilities;
  }

  @Override
  public void buildEvaluator(Instances data) throws Exception {
    merits = null;
    checkSubsamples();
    // The fit of all rows comes first, so that a fault in the data is named by its own row.
    double[] effects = BaseScheme.merits(scheme, data);
    merits = stability ? BaseScheme.stability(scheme, data, subsamples, seed) : effects;
  }

  private void checkSubsamples() {
    ToolOptions.require(subsamples >= 1, "subsamples", "1 or more", subsamples);
  }

  @Override
  public double evaluateAttribute(int attribute) {
    if (merits == null) {
      throw new IllegalStateException("The evaluator has not been built.");
    }
    return merits[attribute];
  }

  @Override
  public String toString() {
    if (merits == null) {
      return "\tHeavyLassoAttributeEval has not been built yet.\n";
    }
    String merit =
        stability
            ? "Share of " + subsamples + " half-samples in which the attribute is kept by "
            : BaseScheme.meritWords(scheme) + ", under ";
    return "\t" + merit + scheme.getClass().getSimpleName() + "\n";
  }

  @Override
  public Enumeration<Option> listOptions() {
    return Collections.enumeration(
        List.of(
            ToolOptions.describe("stability", "", stabilityTipText(), "off"),
            ToolOptions.describe(
                "subsamples", "<integer>", subsamplesTipText(), "" + USUAL_SUBSAMPLES),
            ToolOptions.describe("S", "<integer>", seedTipText(), "1"),
            BaseScheme.option()));
  }

  @Override
  public void setOptions(String[] options) throws Exception {
    scheme = BaseScheme.take(options, new HeavyLasso());
    stability = Utils.getFlag("stability", options);
    subsamples = ToolOptions.whole("subsamples", options, USUAL_SUBSAMPLES);
    seed = ToolOptions.whole("S", options, 1);
    checkSubsamples();
    Utils.checkForRemainingOptions(options);
  }

  @Override
  public String[] getOptions() {
    List<String> options = new ArrayList<>(stability ? List.of("-stability") : List.of());
    Collections.addAll(
        options,
        "-subsamples",
        "" + subsamples,
        "-S",
        "" + seed,
        "-W",
        BaseScheme.specification(scheme));
    return options.toArray(String[]::new);
  }

  public Classifier getScheme() {
    return scheme;
  }

  public void setScheme(Classifier scheme) {
    this.scheme = scheme;
  }

  public String schemeTipText() {
    return BaseScheme.HELP;
  }

  public boolean getStability() {
    return stability;
  }

  public void setStability(boolean stability) {
    this.stability = stability;
  }

  public String stabilityTipText() {
    return "Rank by the share of random halves of the data in which an attribute is kept. Trust"
        + " those above about 0.7.";
  }

  public int getSubsamples() {
    return subsamples;
  }

  public void setSubsamples(int subsamples) {
    this.subsamples = subsamples;
  }

  public String subsamplesTipText() {
    return "How many halves stability selection draws. More give steadier shares and take longer.";
  }

  public int getSeed() {
    return seed;
  }

  public void setSeed(int seed) {
    this.seed = seed;
  }

  public String seedTipText() {
    return "The random seed by which the halves are drawn.";
  }
}
