package weka.classifiers.functions;

import heavylasso.FamilyKind;
import heavylasso.LossKind;
import heavylasso.PredictionKind;
import heavylasso.Setting;
import heavylasso.Transform;
import heavylasso.cli.SchemeCommand;
import heavylasso.export.JavaSource;
import heavylasso.scheme.ModelKind;
import heavylasso.spline.SplineModel;
import heavylasso.weka.Measures;
import heavylasso.weka.SchemeKind;
import heavylasso.weka.StudentScheme;
import org.jspecify.annotations.NullMarked;
import weka.classifiers.AbstractClassifier;
import weka.core.Capabilities;

/** Robust regression on curves and their interactions, which a person can read. */
@NullMarked
public class HeavySplines extends StudentScheme<SplineModel> {

  private static final long serialVersionUID = 1L;

  private static final SchemeKind<SplineModel> KIND =
      SchemeKind.of(HeavySplines.class, ModelKind.SPLINES, LossKind.STUDENT);

  /** What the scheme adds to the Experimenter's results. */
  private static final Measures<SplineModel> MEASURES =
      new Measures<SplineModel>()
          .with("measureNumTerms", model -> model.hinges().size())
          .with("measureNumAttributes", model -> model.effects().size())
          .with("measureInteractionOrder", SplineModel::order)
          .with("measureTransformPower", model -> model.transform().power())
          .with("measureNu", model -> model.summary().nu())
          .with(
              "measureSigma",
              model -> model.outcome().isMeasurement() ? model.summary().sigma() : Double.NaN)
          .with("measureNumOutliers", model -> model.rows().outliers());

  /** Starts with every option at its default. */
  public HeavySplines() {}

  public static void main(String[] arguments) {
    HeavySplines scheme = new HeavySplines();
    scheme.run(scheme, arguments);
  }

  @Override
  public void run(Object scheme, String[] arguments) {
    SchemeCommand.run((AbstractClassifier) scheme, arguments);
  }

  @Override
  protected final SchemeKind<SplineModel> kind() {
    return KIND;
  }

  @Override
  public Capabilities getCapabilities() {
    Capabilities capabilities = super.getCapabilities();
    capabilities.enable(Capabilities.Capability.BINARY_CLASS);
    return capabilities;
  }

  public String globalInfo() {
    return "Regression whose effects may bend and interact, and which says in words what each"
        + " attribute does. It discounts rows that do not fit, transforms a skewed class,"
        + " and tunes itself. It predicts the typical value of a measurement, the mean of a"
        + " count or of an amount with zeros, or the chance of one of two labels. For three"
        + " labels or more, put it inside meta.MultiClassClassifier.\n\n"
        + "It is HeavyLasso's loss and penalty over hinges and their products.";
  }

  @Override
  protected final Measures<SplineModel> measures() {
    return MEASURES;
  }

  @Override
  public String toSource(String className) {
    return JavaSource.of(fittedModel().form(), className);
  }

  public int getInteractions() {
    return values().get(Setting.INTERACTIONS);
  }

  public void setInteractions(int interactions) {
    values().set(Setting.INTERACTIONS, interactions);
  }

  public String interactionsTipText() {
    return tip(Setting.INTERACTIONS);
  }

  public int getKnots() {
    return values().get(Setting.KNOTS);
  }

  public void setKnots(int knots) {
    values().set(Setting.KNOTS, knots);
  }

  public String knotsTipText() {
    return tip(Setting.KNOTS);
  }

  public Transform getTransform() {
    return values().get(Setting.TRANSFORM);
  }

  public void setTransform(Transform transform) {
    values().set(Setting.TRANSFORM, transform);
  }

  public String transformTipText() {
    return tip(Setting.TRANSFORM);
  }

  public PredictionKind getPredict() {
    return values().get(Setting.PREDICT);
  }

  public void setPredict(PredictionKind predict) {
    values().set(Setting.PREDICT, predict);
  }

  public String predictTipText() {
    return tip(Setting.PREDICT);
  }

  public FamilyKind getFamily() {
    return values().get(Setting.FAMILY);
  }

  public void setFamily(FamilyKind family) {
    values().set(Setting.FAMILY, family);
  }

  public String familyTipText() {
    return tip(Setting.FAMILY);
  }

  public String getExposure() {
    return values().get(Setting.EXPOSURE);
  }

  public void setExposure(String column) {
    values().set(Setting.EXPOSURE, column);
  }

  public String exposureTipText() {
    return tip(Setting.EXPOSURE);
  }

  public String getIncreasing() {
    return values().get(Setting.INCREASING);
  }

  public void setIncreasing(String increasing) {
    values().set(Setting.INCREASING, increasing);
  }

  public String increasingTipText() {
    return tip(Setting.INCREASING);
  }

  public String getDecreasing() {
    return values().get(Setting.DECREASING);
  }

  public void setDecreasing(String decreasing) {
    values().set(Setting.DECREASING, decreasing);
  }

  public String decreasingTipText() {
    return tip(Setting.DECREASING);
  }

  public String getLinear() {
    return values().get(Setting.LINEAR);
  }

  public void setLinear(String linear) {
    values().set(Setting.LINEAR, linear);
  }

  public String linearTipText() {
    return tip(Setting.LINEAR);
  }

  public String getNoInteractions() {
    return values().get(Setting.NO_INTERACTIONS);
  }

  public void setNoInteractions(String noInteractions) {
    values().set(Setting.NO_INTERACTIONS, noInteractions);
  }

  public String noInteractionsTipText() {
    return tip(Setting.NO_INTERACTIONS);
  }

  public boolean getEquation() {
    return values().get(Setting.EQUATION);
  }

  public void setEquation(boolean equation) {
    values().set(Setting.EQUATION, equation);
  }

  public String equationTipText() {
    return tip(Setting.EQUATION);
  }
}
