package heavylasso.weka;

import heavylasso.Setting;

/**
 * A scheme whose loss sees the intercept, so that it can do without one. It only adds that
 * property.
 */
public abstract class InterceptScheme extends LassoScheme {
  private static final long serialVersionUID = 1L;

  protected InterceptScheme() {}

  public boolean getNoIntercept() {
    return values().get(Setting.NO_INTERCEPT);
  }

  public void setNoIntercept(boolean noIntercept) {
    values().set(Setting.NO_INTERCEPT, noIntercept);
  }

  public String noInterceptTipText() {
    return tip(Setting.NO_INTERCEPT);
  }
}
