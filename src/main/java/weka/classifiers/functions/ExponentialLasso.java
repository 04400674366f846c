package weka.classifiers.functions;

import heavylasso.LossKind;
import heavylasso.Setting;
import heavylasso.cli.SchemeCommand;
import heavylasso.lasso.LassoModel;
import heavylasso.scheme.ModelKind;
import heavylasso.weka.ScaledScheme;
import heavylasso.weka.SchemeKind;
import org.jspecify.annotations.NullMarked;
import weka.classifiers.AbstractClassifier;

/** The lasso with a bounded, exponential loss. */
@NullMarked
public class ExponentialLasso extends ScaledScheme {
  private static final long serialVersionUID = 1L;
  private static final SchemeKind<LassoModel> KIND =
      SchemeKind.of(ExponentialLasso.class, ModelKind.LASSO, LossKind.EXPONENTIAL);

  /** Starts with every option at its default. */
  public ExponentialLasso() {}

  public static void main(String[] arguments) {
    ExponentialLasso scheme = new ExponentialLasso();
    scheme.run(scheme, arguments);
  }

  @Override
  public void run(Object scheme, String[] arguments) {
    SchemeCommand.run((AbstractClassifier) scheme, arguments);
  }

  @Override
  protected final SchemeKind<LassoModel> kind() {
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
