package weka.classifiers.functions;

import heavylasso.LossKind;
import heavylasso.weka.ScaledScheme;
import heavylasso.weka.option.Options;
import heavylasso.weka.option.SchemeOption;
import java.util.List;
import org.jspecify.annotations.NullMarked;

/** The lasso with a bounded, exponential loss. */
@NullMarked
public class ExponentialLasso extends ScaledScheme {
  private static final long serialVersionUID = 1L;
  private static final List<SchemeOption<?>> OPTIONS =
      Options.of(Options.SELECTION, Options.TAU, Options.SCALE, Options.NO_INTERCEPT);

  /** Starts with every option at its default. */
  public ExponentialLasso() {}

  public static void main(String[] arguments) {
    ExponentialLasso scheme = new ExponentialLasso();
    scheme.run(scheme, arguments);
  }

  @Override
  protected final List<SchemeOption<?>> optionTable() {
    return OPTIONS;
  }

  @Override
  protected final LossKind loss() {
    return LossKind.EXPONENTIAL;
  }

  @Override
  protected final String purpose() {
    return "Sparse linear regression with a bounded loss: small errors count squared, and rows far"
        + " from the fit do not count at all.";
  }

  public double getTau() {
    return values().get(Options.TAU);
  }

  public void setTau(double tau) {
    values().set(Options.TAU, tau);
  }

  public String tauTipText() {
    return Options.TAU.tip();
  }
}
