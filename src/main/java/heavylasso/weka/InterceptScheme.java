package heavylasso.weka;

import heavylasso.weka.option.Options;

/** A scheme whose loss sees the intercept, so that it can do without one. */
public abstract class InterceptScheme extends LassoScheme {
  private static final long serialVersionUID = 1L;

  protected InterceptScheme() {}

  public boolean getNoIntercept() {
    return values().get(Options.NO_INTERCEPT);
  }

  public void setNoIntercept(boolean noIntercept) {
    values().set(Options.NO_INTERCEPT, noIntercept);
  }

  public String noInterceptTipText() {
    return Options.NO_INTERCEPT.tip();
  }
}
