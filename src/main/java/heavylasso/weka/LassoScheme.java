package heavylasso.weka;

import heavylasso.LossKind;
import heavylasso.PenaltyKind;
import heavylasso.Selection;
import heavylasso.Setting;
import heavylasso.export.JavaSource;
import heavylasso.lasso.LassoModel;
import heavylasso.model.SavedForm;
import heavylasso.scheme.SchemeOption;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Collections;
import java.util.Enumeration;
import java.util.Map;
import weka.classifiers.Sourcable;
import weka.core.AdditionalMeasureProducer;
import weka.core.Drawable;
import weka.core.TechnicalInformation;
import weka.core.TechnicalInformationHandler;

/**
 * The public methods that the five lasso schemes share. Weka's editor finds an option only through
 * its three bean methods, so each has them here.
 */
public abstract class LassoScheme extends ConfiguredScheme<LassoModel>
    implements AdditionalMeasureProducer, Drawable, Sourcable, TechnicalInformationHandler {
  private static final long serialVersionUID = 1L;

  /** What the schemes add to the Experimenter's results. */
  private static final Measures<LassoModel> MEASURES =
      new Measures<LassoModel>()
          .with("measureLambda", model -> model.path().model().lambda())
          .with("measureNu", model -> model.path().model().nu())
          .with("measureSigma", model -> model.path().model().scale())
          .with("measureNumTerms", model -> model.path().model().terms())
          .with("measureCriterion", model -> model.path().model().criterion())
          .with("measureNumOutliers", model -> model.rows().outliers())
          .with("measureNumIterations", model -> model.convergence().iterations());

  protected LassoScheme() {}

  /** What the scheme is for, in a few sentences. */
  protected abstract String purpose();

  public String globalInfo() {
    return purpose() + "\n\nFor more information see:\n\n" + getTechnicalInformation();
  }

  @Override
  public TechnicalInformation getTechnicalInformation() {
    TechnicalInformation paper = new TechnicalInformation(TechnicalInformation.Type.MISC);
    paper.setValue(TechnicalInformation.Field.AUTHOR, "The Tien Mai");
    paper.setValue(TechnicalInformation.Field.YEAR, "2025");
    paper.setValue(
        TechnicalInformation.Field.TITLE,
        "Heavy Lasso: sparse penalized regression under heavy-tailed noise via data-augmented"
            + " soft-thresholding");
    paper.setValue(TechnicalInformation.Field.NOTE, "arXiv:2506.07790");
    return paper;
  }

  /**
   * The slopes in the data's own units and the order of the attributes. The class has no entry, and
   * a nominal attribute has one for each of its labels.
   */
  public double[] coefficients() {
    return fittedModel().coefficients();
  }

  /**
   * What a missing value adds to a prediction, by the name of each attribute that the model uses.
   * Gaps that a nominal attribute had in training have a slope of their own, which only this gives.
   */
  public Map<String, Double> missingEffects() {
    return fittedModel().missingEffects();
  }

  public double intercept() {
    return fittedModel().form().intercept();
  }

  @Override
  public Enumeration<String> enumerateMeasures() {
    return Collections.enumeration(
        MEASURES.names().stream()
            .filter(name -> kind().loss() == LossKind.STUDENT || !name.equals("measureNu"))
            .toList());
  }

  @Override
  public double getMeasure(String name) {
    return measure(MEASURES, name);
  }

  @Override
  public String toSource(String className) {
    return JavaSource.of(fittedModel().form(), className);
  }

  /** Weka's own viewers cannot draw the graph; the package's plugin does. */
  @Override
  public int graphType() {
    return Drawable.NOT_DRAWABLE;
  }

  @Override
  public String graph() {
    return holder().graph(true);
  }

  private SchemeOption<Selection> selection() {
    return SchemeKind.selection(kind().loss());
  }

  public Selection getSelection() {
    return SchemeKind.selection(LossKind.RANK).parse(values().text(selection()));
  }

  public void setSelection(Selection selection) {
    values().set(selection(), selection);
  }

  public String selectionTipText() {
    return selection().tip();
  }

  public double getLambda() {
    return values().get(Setting.LAMBDA);
  }

  public void setLambda(double lambda) {
    values().set(Setting.LAMBDA, lambda);
  }

  public String lambdaTipText() {
    return tip(Setting.LAMBDA);
  }

  public int getNumLambdas() {
    return values().get(Setting.NUM_LAMBDAS);
  }

  public void setNumLambdas(int numLambdas) {
    values().set(Setting.NUM_LAMBDAS, numLambdas);
  }

  public String numLambdasTipText() {
    return tip(Setting.NUM_LAMBDAS);
  }

  public double getLambdaMinRatio() {
    return values().get(Setting.LAMBDA_MIN_RATIO);
  }

  public void setLambdaMinRatio(double lambdaMinRatio) {
    values().set(Setting.LAMBDA_MIN_RATIO, lambdaMinRatio);
  }

  public String lambdaMinRatioTipText() {
    return tip(Setting.LAMBDA_MIN_RATIO);
  }

  public String getLambdas() {
    return values().text(SchemeOption.of(Setting.LAMBDAS));
  }

  public void setLambdas(String lambdas) {
    values().setText(SchemeOption.of(Setting.LAMBDAS), lambdas);
  }

  public String lambdasTipText() {
    return tip(Setting.LAMBDAS);
  }

  public int getFolds() {
    return values().get(Setting.FOLDS);
  }

  public void setFolds(int folds) {
    values().set(Setting.FOLDS, folds);
  }

  public String foldsTipText() {
    return tip(Setting.FOLDS);
  }

  public boolean getFullPath() {
    return values().get(Setting.FULL_PATH);
  }

  public void setFullPath(boolean fullPath) {
    values().set(Setting.FULL_PATH, fullPath);
  }

  public String fullPathTipText() {
    return tip(Setting.FULL_PATH);
  }

  public boolean getPrintPath() {
    return values().get(Setting.PRINT_PATH);
  }

  public void setPrintPath(boolean printPath) {
    values().set(Setting.PRINT_PATH, printPath);
  }

  public String printPathTipText() {
    return tip(Setting.PRINT_PATH);
  }

  public boolean getNoStandardize() {
    return values().get(Setting.NO_STANDARDIZE);
  }

  public void setNoStandardize(boolean noStandardize) {
    values().set(Setting.NO_STANDARDIZE, noStandardize);
  }

  public String noStandardizeTipText() {
    return tip(Setting.NO_STANDARDIZE);
  }

  public double getTolerance() {
    return values().get(Setting.TOLERANCE);
  }

  public void setTolerance(double tolerance) {
    values().set(Setting.TOLERANCE, tolerance);
  }

  public String toleranceTipText() {
    return tip(Setting.TOLERANCE);
  }

  public int getMaxIterations() {
    return values().get(Setting.MAX_ITERATIONS);
  }

  public void setMaxIterations(int maxIterations) {
    values().set(Setting.MAX_ITERATIONS, maxIterations);
  }

  public String maxIterationsTipText() {
    return tip(Setting.MAX_ITERATIONS);
  }

  public PenaltyKind getPenalty() {
    return values().get(Setting.PENALTY);
  }

  public void setPenalty(PenaltyKind penalty) {
    values().set(Setting.PENALTY, penalty);
  }

  public String penaltyTipText() {
    return tip(Setting.PENALTY);
  }

  public double getGamma() {
    return values().get(Setting.GAMMA);
  }

  public void setGamma(double gamma) {
    values().set(Setting.GAMMA, gamma);
  }

  public String gammaTipText() {
    return tip(Setting.GAMMA);
  }

  public double getRelax() {
    return values().get(Setting.RELAX);
  }

  public void setRelax(double relax) {
    values().set(Setting.RELAX, relax);
  }

  public String relaxTipText() {
    return tip(Setting.RELAX);
  }

  public double getAlpha() {
    return values().get(Setting.ALPHA);
  }

  public void setAlpha(double alpha) {
    values().set(Setting.ALPHA, alpha);
  }

  public String alphaTipText() {
    return tip(Setting.ALPHA);
  }

  public String getUnpenalized() {
    return values().get(Setting.UNPENALIZED);
  }

  public void setUnpenalized(String unpenalized) {
    values().set(Setting.UNPENALIZED, unpenalized);
  }

  public String unpenalizedTipText() {
    return tip(Setting.UNPENALIZED);
  }

  public String getPenaltyFactors() {
    return values().text(SchemeOption.of(Setting.PENALTY_FACTORS));
  }

  public void setPenaltyFactors(String penaltyFactors) {
    values().setText(SchemeOption.of(Setting.PENALTY_FACTORS), penaltyFactors);
  }

  public String penaltyFactorsTipText() {
    return tip(Setting.PENALTY_FACTORS);
  }

  public boolean getNonNegative() {
    return values().get(Setting.NON_NEGATIVE);
  }

  public void setNonNegative(boolean nonNegative) {
    values().set(Setting.NON_NEGATIVE, nonNegative);
  }

  public String nonNegativeTipText() {
    return tip(Setting.NON_NEGATIVE);
  }

  public boolean getGroupNominal() {
    return values().get(Setting.GROUP_NOMINAL);
  }

  public void setGroupNominal(boolean groupNominal) {
    values().set(Setting.GROUP_NOMINAL, groupNominal);
  }

  public String groupNominalTipText() {
    return tip(Setting.GROUP_NOMINAL);
  }

  public boolean getResistLeverage() {
    return values().get(Setting.RESIST_LEVERAGE);
  }

  public void setResistLeverage(boolean resistLeverage) {
    values().set(Setting.RESIST_LEVERAGE, resistLeverage);
  }

  public String resistLeverageTipText() {
    return tip(Setting.RESIST_LEVERAGE);
  }

  /** The version stands here too, so that a release that reads only format 1 asks for an update. */
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    out.writeInt(SavedForm.VERSION);
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    if (in.readInt() == 1) {
      holder().load((byte[]) in.readObject());
    }
  }
}
