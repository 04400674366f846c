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

/** The lasso with Huber's loss. */
@NullMarked
public class HuberLasso extends ScaledScheme {
  private static final long serialVersionUID = 1L;
  private static final SchemeKind<LassoModel> KIND =
      SchemeKind.of(HuberLasso.class, ModelKind.LASSO, LossKind.HUBER);

  /** Starts with every option at its default. */
  public HuberLasso() {}

  public static void main(String[] arguments) {
    HuberLasso scheme = new HuberLasso();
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
    return "Sparse linear regression with Huber's loss: small errors count squared, and large ones"
        + " only in proportion. It limits the pull of an outlier, but never ignores it.";
  }

  public double getThreshold() {
    return values().get(Setting.THRESHOLD);
  }

  public void setThreshold(double threshold) {
    values().set(Setting.THRESHOLD, threshold);
  }

  public String thresholdTipText() {
    return tip(Setting.THRESHOLD);
  }
}
