package weka.classifiers.functions;

import heavylasso.LossKind;
import heavylasso.Setting;
import heavylasso.bayes.BayesModel;
import heavylasso.bayes.Slope;
import heavylasso.cli.SchemeCommand;
import heavylasso.export.JavaSource;
import heavylasso.scheme.ModelKind;
import heavylasso.weka.Measures;
import heavylasso.weka.SchemeKind;
import heavylasso.weka.StudentScheme;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import weka.classifiers.AbstractClassifier;

/** Robust sparse regression that says how sure each term is. */
@NullMarked
public class HeavyBayes extends StudentScheme<BayesModel> {

  private static final long serialVersionUID = 1L;

  private static final SchemeKind<BayesModel> KIND =
      SchemeKind.of(HeavyBayes.class, ModelKind.BAYES, LossKind.STUDENT);

  /** What the scheme adds to the Experimenter's results. */
  private static final Measures<BayesModel> MEASURES =
      new Measures<BayesModel>()
          .with("measureNumTerms", model -> model.listing().count())
          .with("measureExpectedTerms", model -> model.run().size())
          .with("measureNu", model -> model.run().nu())
          .with("measureSigma", model -> model.run().sigma())
          .with("measureNumOutliers", model -> model.rows().outliers())
          .with("measureRHat", model -> model.run().convergence().rHat())
          .with("measureEffectiveSampleSize", model -> model.run().convergence().effectiveSize());

  /** Starts with every option at its default. */
  public HeavyBayes() {}

  public static void main(String[] arguments) {
    HeavyBayes scheme = new HeavyBayes();
    scheme.run(scheme, arguments);
  }

  @Override
  public void run(Object scheme, String[] arguments) {
    SchemeCommand.run((AbstractClassifier) scheme, arguments);
  }

  @Override
  protected final SchemeKind<BayesModel> kind() {
    return KIND;
  }

  public String globalInfo() {
    return "Linear regression that gives each term the probability that it is real, and an interval"
        + " for its size. It discounts rows that do not fit, and tunes itself.\n\n"
        + "It is a Gibbs sampler for Student-t noise with a spike-and-slab prior, and predicts by"
        + " the posterior mean.";
  }

  /**
   * The posterior means of the slopes, in the data's own units and the order of the attributes. The
   * class has no entry, and a nominal attribute has one for each of its labels.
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

  /** For each coefficient, the probability that it is not 0. */
  public double[] inclusionProbabilities() {
    return slopes().mapToDouble(Slope::probability).toArray();
  }

  /** For each coefficient, a lower and an upper bound that hold it with this probability. */
  public double[][] credibleIntervals(double level) {
    return slopes().map(slope -> slope.interval(level)).toArray(double[][]::new);
  }

  private Stream<Slope> slopes() {
    return fittedModel().slopes().stream().limit(fittedModel().positions());
  }

  @Override
  protected final Measures<BayesModel> measures() {
    return MEASURES;
  }

  @Override
  public String toSource(String className) {
    return JavaSource.of(fittedModel().form(), className);
  }

  public double getExpectedTerms() {
    return values().get(Setting.EXPECTED_TERMS);
  }

  public void setExpectedTerms(double expectedTerms) {
    values().set(Setting.EXPECTED_TERMS, expectedTerms);
  }

  public String expectedTermsTipText() {
    return tip(Setting.EXPECTED_TERMS);
  }

  public double getFdr() {
    return values().get(Setting.FDR);
  }

  public void setFdr(double fdr) {
    values().set(Setting.FDR, fdr);
  }

  public String fdrTipText() {
    return tip(Setting.FDR);
  }

  public int getSamples() {
    return values().get(Setting.SAMPLES);
  }

  public void setSamples(int samples) {
    values().set(Setting.SAMPLES, samples);
  }

  public String samplesTipText() {
    return tip(Setting.SAMPLES);
  }

  public int getChains() {
    return values().get(Setting.CHAINS);
  }

  public void setChains(int chains) {
    values().set(Setting.CHAINS, chains);
  }

  public String chainsTipText() {
    return tip(Setting.CHAINS);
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

  public boolean getGroupNominal() {
    return values().get(Setting.GROUP_NOMINAL);
  }

  public void setGroupNominal(boolean groupNominal) {
    values().set(Setting.GROUP_NOMINAL, groupNominal);
  }

  public String groupNominalTipText() {
    return tip(Setting.GROUP_NOMINAL);
  }
}
