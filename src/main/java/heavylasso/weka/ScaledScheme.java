package heavylasso.weka;

import heavylasso.Setting;

/** A scheme whose loss depends on sigma. It only adds that property. */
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
}
