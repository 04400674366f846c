package weka.classifiers.functions;

import heavylasso.Setting;
import heavylasso.bayes.Slope;
import heavylasso.model.BayesModel;
import heavylasso.report.GraphText;
import heavylasso.report.JavaSource;
import heavylasso.weka.StudentScheme;
import heavylasso.weka.bayes.BayesKind;
import heavylasso.weka.lasso.LassoOptions;
import heavylasso.weka.scheme.Measures;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;

/** Robust sparse regression that says how sure each term is. */
@NullMarked
public class HeavyBayes extends StudentScheme<BayesModel> {

  private static final long serialVersionUID = 1L;

  private static final BayesKind KIND = BayesKind.of(HeavyBayes.class);

  /** Starts with every option at its default. */
  public HeavyBayes() {}

  public static void main(String[] arguments) {
    HeavyBayes scheme = new HeavyBayes();
    scheme.run(scheme, arguments);
  }

  @Override
  protected final BayesKind kind() {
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
    return model().equation().coefficients();
  }

  /**
   * What a missing value adds to a prediction, by the name of each attribute that the model uses.
   * Gaps that a nominal attribute had in training have a slope of their own, which only this gives.
   */
  public Map<String, Double> missingEffects() {
    return model().equation().missingEffects();
  }

  public double intercept() {
    return model().equation().intercept();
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
    return model().slopes().stream().limit(model().equation().positions());
  }

  @Override
  protected final Measures<BayesModel> measures() {
    return BayesKind.MEASURES;
  }

  @Override
  public String toSource(String className) {
    return JavaSource.of(model().equation(), className);
  }

  @Override
  public String graph() {
    return GraphText.of(model(), toString());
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
    return values().get(LassoOptions.UNPENALIZED);
  }

  public void setUnpenalized(String unpenalized) {
    values().set(LassoOptions.UNPENALIZED, unpenalized);
  }

  public String unpenalizedTipText() {
    return LassoOptions.UNPENALIZED.tip();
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
