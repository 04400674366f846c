package weka.classifiers.functions;

import heavylasso.LossKind;
import heavylasso.Setting;
import heavylasso.cli.SchemeCommand;
import heavylasso.lasso.LassoModel;
import heavylasso.scheme.ModelKind;
import heavylasso.weka.InterceptScheme;
import heavylasso.weka.SchemeKind;
import org.jspecify.annotations.NullMarked;
import weka.classifiers.AbstractClassifier;

/** The lasso for a quantile; at 0.5 it minimises absolute error. */
@NullMarked
public class QuantileLasso extends InterceptScheme {
  private static final long serialVersionUID = 1L;
  private static final SchemeKind<LassoModel> KIND =
      SchemeKind.of(QuantileLasso.class, ModelKind.LASSO, LossKind.QUANTILE);

  /** Starts with every option at its default. */
  public QuantileLasso() {}

  public static void main(String[] arguments) {
    QuantileLasso scheme = new QuantileLasso();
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
    return "Sparse linear regression for the median of the class, or for another quantile. At 0.5"
        + " it is the LAD lasso, which minimises absolute error.";
  }

  public double getQuantile() {
    return values().get(Setting.QUANTILE);
  }

  public void setQuantile(double quantile) {
    values().set(Setting.QUANTILE, quantile);
  }

  public String quantileTipText() {
    return tip(Setting.QUANTILE);
  }
}
