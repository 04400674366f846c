package weka.classifiers.functions;

import heavylasso.LossKind;
import heavylasso.Setting;
import heavylasso.weka.ScaledScheme;
import heavylasso.weka.lasso.LassoKind;
import heavylasso.weka.lasso.LassoOptions;
import org.jspecify.annotations.NullMarked;

/** The lasso with a bounded, exponential loss. */
@NullMarked
public class ExponentialLasso extends ScaledScheme {
  private static final long serialVersionUID = 1L;
  private static final LassoKind KIND =
      new LassoKind(
          LossKind.EXPONENTIAL, LassoOptions.of(ExponentialLasso.class, LassoOptions.SELECTION));

  /** Starts with every option at its default. */
  public ExponentialLasso() {}

  public static void main(String[] arguments) {
    ExponentialLasso scheme = new ExponentialLasso();
    scheme.run(scheme, arguments);
  }

  @Override
  protected final LassoKind kind() {
    return KIND;
  }

  @Override
  protected final String purpose() {
    return "Sparse linear regression with a bounded loss: small errors count squared, and rows far"
        + " from the fit do not count at all.";
  }

  public double getTau() {
    return values().get(Setting.TAU);
  }

  public void setTau(double tau) {
    values().set(Setting.TAU, tau);
  }

  public String tauTipText() {
    return tip(Setting.TAU);
  }
}
