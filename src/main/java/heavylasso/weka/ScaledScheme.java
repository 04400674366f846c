package heavylasso.weka;

import heavylasso.weka.option.Options;

/** A scheme whose loss depends on sigma. */
public abstract class ScaledScheme extends InterceptScheme {
  private static final long serialVersionUID = 1L;

  protected ScaledScheme() {}

  public double getScale() {
    return values().get(Options.SCALE);
  }

  public void setScale(double scale) {
    values().set(Options.SCALE, scale);
  }

  public String scaleTipText() {
    return Options.SCALE.tip();
  }
}
