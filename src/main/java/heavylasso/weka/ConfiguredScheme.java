package heavylasso.weka;

import heavylasso.PenaltyKind;
import heavylasso.Selection;
import heavylasso.WeightKind;
import heavylasso.weka.option.OptionValues;
import heavylasso.weka.option.Options;
import heavylasso.weka.option.SchemeOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import weka.classifiers.AbstractClassifier;
import weka.core.Option;
import weka.core.Randomizable;
import weka.core.Utils;

/** The options that every scheme has, as a command line and as bean properties. */
public abstract class ConfiguredScheme extends AbstractClassifier implements Randomizable {
  private static final long serialVersionUID = 1L;

  /** Options are saved as their command-line text, which later releases keep reading. */
  private final TreeMap<String, String> optionTexts = new TreeMap<>();

  ConfiguredScheme() {}

  /** The scheme's options. */
  protected abstract List<SchemeOption<?>> optionTable();

  protected final OptionValues values() {
    return new OptionValues(optionTable(), optionTexts);
  }

  @Override
  public Enumeration<Option> listOptions() {
    List<Option> options = new ArrayList<>();
    optionTable().forEach(option -> options.add(option.describe()));
    options.addAll(Collections.list(super.listOptions()));
    return Collections.enumeration(options);
  }

  @Override
  public void setOptions(String[] options) throws Exception {
    Map<String, String> taken = values().take(options);
    super.setOptions(options);
    Utils.checkForRemainingOptions(options);
    optionTexts.clear();
    optionTexts.putAll(taken);
  }

  @Override
  public String[] getOptions() {
    return Stream.concat(values().arguments().stream(), Arrays.stream(super.getOptions()))
        .toArray(String[]::new);
  }

  private SchemeOption<Selection> selection() {
    return optionTable().contains(Options.SELECTION) ? Options.SELECTION : Options.RANK_SELECTION;
  }

  public Selection getSelection() {
    return Options.RANK_SELECTION.parse(values().text(selection()));
  }

  public void setSelection(Selection selection) {
    values().set(selection(), selection);
  }

  public String selectionTipText() {
    return selection().tip();
  }

  public double getLambda() {
    return values().get(Options.LAMBDA);
  }

  public void setLambda(double lambda) {
    values().set(Options.LAMBDA, lambda);
  }

  public String lambdaTipText() {
    return Options.LAMBDA.tip();
  }

  public int getNumLambdas() {
    return values().get(Options.NUM_LAMBDAS);
  }

  public void setNumLambdas(int numLambdas) {
    values().set(Options.NUM_LAMBDAS, numLambdas);
  }

  public String numLambdasTipText() {
    return Options.NUM_LAMBDAS.tip();
  }

  public double getLambdaMinRatio() {
    return values().get(Options.LAMBDA_MIN_RATIO);
  }

  public void setLambdaMinRatio(double lambdaMinRatio) {
    values().set(Options.LAMBDA_MIN_RATIO, lambdaMinRatio);
  }

  public String lambdaMinRatioTipText() {
    return Options.LAMBDA_MIN_RATIO.tip();
  }

  public String getLambdas() {
    return values().text(Options.LAMBDAS);
  }

  public void setLambdas(String lambdas) {
    values().setText(Options.LAMBDAS, lambdas);
  }

  public String lambdasTipText() {
    return Options.LAMBDAS.tip();
  }

  public int getFolds() {
    return values().get(Options.FOLDS);
  }

  public void setFolds(int folds) {
    values().set(Options.FOLDS, folds);
  }

  public String foldsTipText() {
    return Options.FOLDS.tip();
  }

  @Override
  public int getSeed() {
    return values().get(Options.SEED);
  }

  @Override
  public void setSeed(int seed) {
    values().set(Options.SEED, seed);
  }

  public String seedTipText() {
    return Options.SEED.tip();
  }

  public boolean getFullPath() {
    return values().get(Options.FULL_PATH);
  }

  public void setFullPath(boolean fullPath) {
    values().set(Options.FULL_PATH, fullPath);
  }

  public String fullPathTipText() {
    return Options.FULL_PATH.tip();
  }

  public boolean getPrintPath() {
    return values().get(Options.PRINT_PATH);
  }

  public void setPrintPath(boolean printPath) {
    values().set(Options.PRINT_PATH, printPath);
  }

  public String printPathTipText() {
    return Options.PRINT_PATH.tip();
  }

  public boolean getNoStandardize() {
    return values().get(Options.NO_STANDARDIZE);
  }

  public void setNoStandardize(boolean noStandardize) {
    values().set(Options.NO_STANDARDIZE, noStandardize);
  }

  public String noStandardizeTipText() {
    return Options.NO_STANDARDIZE.tip();
  }

  public double getTolerance() {
    return values().get(Options.TOLERANCE);
  }

  public void setTolerance(double tolerance) {
    values().set(Options.TOLERANCE, tolerance);
  }

  public String toleranceTipText() {
    return Options.TOLERANCE.tip();
  }

  public int getMaxIterations() {
    return values().get(Options.MAX_ITERATIONS);
  }

  public void setMaxIterations(int maxIterations) {
    values().set(Options.MAX_ITERATIONS, maxIterations);
  }

  public String maxIterationsTipText() {
    return Options.MAX_ITERATIONS.tip();
  }

  public int getNumSlots() {
    return values().get(Options.NUM_SLOTS);
  }

  public void setNumSlots(int numSlots) {
    values().set(Options.NUM_SLOTS, numSlots);
  }

  public String numSlotsTipText() {
    return Options.NUM_SLOTS.tip();
  }

  public PenaltyKind getPenalty() {
    return values().get(Options.PENALTY);
  }

  public void setPenalty(PenaltyKind penalty) {
    values().set(Options.PENALTY, penalty);
  }

  public String penaltyTipText() {
    return Options.PENALTY.tip();
  }

  public double getGamma() {
    return values().get(Options.GAMMA);
  }

  public void setGamma(double gamma) {
    values().set(Options.GAMMA, gamma);
  }

  public String gammaTipText() {
    return Options.GAMMA.tip();
  }

  public double getRelax() {
    return values().get(Options.RELAX);
  }

  public void setRelax(double relax) {
    values().set(Options.RELAX, relax);
  }

  public String relaxTipText() {
    return Options.RELAX.tip();
  }

  public double getAlpha() {
    return values().get(Options.ALPHA);
  }

  public void setAlpha(double alpha) {
    values().set(Options.ALPHA, alpha);
  }

  public String alphaTipText() {
    return Options.ALPHA.tip();
  }

  public String getUnpenalized() {
    return values().text(Options.UNPENALIZED);
  }

  public void setUnpenalized(String unpenalized) {
    values().setText(Options.UNPENALIZED, unpenalized);
  }

  public String unpenalizedTipText() {
    return Options.UNPENALIZED.tip();
  }

  public String getPenaltyFactors() {
    return values().text(Options.PENALTY_FACTORS);
  }

  public void setPenaltyFactors(String penaltyFactors) {
    values().setText(Options.PENALTY_FACTORS, penaltyFactors);
  }

  public String penaltyFactorsTipText() {
    return Options.PENALTY_FACTORS.tip();
  }

  public boolean getNonNegative() {
    return values().get(Options.NON_NEGATIVE);
  }

  public void setNonNegative(boolean nonNegative) {
    values().set(Options.NON_NEGATIVE, nonNegative);
  }

  public String nonNegativeTipText() {
    return Options.NON_NEGATIVE.tip();
  }

  public boolean getGroupNominal() {
    return values().get(Options.GROUP_NOMINAL);
  }

  public void setGroupNominal(boolean groupNominal) {
    values().set(Options.GROUP_NOMINAL, groupNominal);
  }

  public String groupNominalTipText() {
    return Options.GROUP_NOMINAL.tip();
  }

  public boolean getResistLeverage() {
    return values().get(Options.RESIST_LEVERAGE);
  }

  public void setResistLeverage(boolean resistLeverage) {
    values().set(Options.RESIST_LEVERAGE, resistLeverage);
  }

  public String resistLeverageTipText() {
    return Options.RESIST_LEVERAGE.tip();
  }

  public boolean getFitAllRows() {
    return values().get(Options.FIT_ALL_ROWS);
  }

  public void setFitAllRows(boolean fitAllRows) {
    values().set(Options.FIT_ALL_ROWS, fitAllRows);
  }

  public String fitAllRowsTipText() {
    return Options.FIT_ALL_ROWS.tip();
  }

  public WeightKind getWeights() {
    return values().get(Options.WEIGHTS);
  }

  public void setWeights(WeightKind weights) {
    values().set(Options.WEIGHTS, weights);
  }

  public String weightsTipText() {
    return Options.WEIGHTS.tip();
  }
}
