package heavylasso.weka;

import heavylasso.Setting;

/** A scheme whose loss is smooth and depends on sigma. It adds that, and confidence intervals. */
public abstract class ScaledScheme extends InterceptScheme {
  private static final long serialVersionUID = 1L;

  protected ScaledScheme() {}

  public double getScale() {
    return values().get(Setting.SCALE);
  }

  public void setScale(double scale) {
    values().set(Setting.SCALE, scale);
  }

  public String scaleTipText() {
    return tip(Setting.SCALE);
  }

  public boolean getConfidence() {
    return values().get(Setting.CONFIDENCE);
  }

  public void setConfidence(boolean confidence) {
    values().set(Setting.CONFIDENCE, confidence);
  }

  public String confidenceTipText() {
    return tip(Setting.CONFIDENCE);
  }

  /**
   * For each of {@link #coefficients}, kept or not, the lower and the upper bound of a debiased
   * interval. Both are 0 for a reference label, and NaN where no interval can be valid.
   *
   * @throws IllegalStateException if the scheme was trained without {@code -confidence}
   */
  public double[][] confidenceIntervals(double level) {
    return fittedModel().confidenceIntervals(level);
  }
}
