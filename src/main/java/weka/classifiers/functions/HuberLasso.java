package weka.classifiers.functions;

import heavylasso.LossKind;
import heavylasso.weka.ScaledScheme;
import heavylasso.weka.option.Options;
import heavylasso.weka.option.SchemeOption;
import java.util.List;
import org.jspecify.annotations.NullMarked;

/** The lasso with Huber's loss. */
@NullMarked
public class HuberLasso extends ScaledScheme {
  private static final long serialVersionUID = 1L;
  private static final List<SchemeOption<?>> OPTIONS =
      Options.of(Options.SELECTION, Options.THRESHOLD, Options.SCALE, Options.NO_INTERCEPT);

  /** Starts with every option at its default. */
  public HuberLasso() {}

  public static void main(String[] arguments) {
    HuberLasso scheme = new HuberLasso();
    scheme.run(scheme, arguments);
  }

  @Override
  protected final List<SchemeOption<?>> optionTable() {
    return OPTIONS;
  }

  @Override
  protected final LossKind loss() {
    return LossKind.HUBER;
  }

  @Override
  protected final String purpose() {
    return "Sparse linear regression with Huber's loss: small errors count squared, and large ones"
        + " only in proportion. It limits the pull of an outlier, but never ignores it.";
  }

  public double getThreshold() {
    return values().get(Options.THRESHOLD);
  }

  public void setThreshold(double threshold) {
    values().set(Options.THRESHOLD, threshold);
  }

  public String thresholdTipText() {
    return Options.THRESHOLD.tip();
  }
}
