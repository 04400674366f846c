package weka.classifiers.functions;

import heavylasso.LossKind;
import heavylasso.weka.InterceptScheme;
import heavylasso.weka.option.Options;
import heavylasso.weka.option.SchemeOption;
import java.util.List;
import org.jspecify.annotations.NullMarked;

/** The lasso for a quantile; at 0.5 it minimises absolute error. */
@NullMarked
public class QuantileLasso extends InterceptScheme {
  private static final long serialVersionUID = 1L;
  private static final List<SchemeOption<?>> OPTIONS =
      Options.of(Options.SELECTION, Options.QUANTILE, Options.NO_INTERCEPT);

  /** Starts with every option at its default. */
  public QuantileLasso() {}

  public static void main(String[] arguments) {
    QuantileLasso scheme = new QuantileLasso();
    scheme.run(scheme, arguments);
  }

  @Override
  protected final List<SchemeOption<?>> optionTable() {
    return OPTIONS;
  }

  @Override
  protected final LossKind loss() {
    return LossKind.QUANTILE;
  }

  @Override
  protected final String purpose() {
    return "Sparse linear regression for the median of the class, or for another quantile. At 0.5"
        + " it is the LAD lasso, which minimises absolute error.";
  }

  public double getQuantile() {
    return values().get(Options.QUANTILE);
  }

  public void setQuantile(double quantile) {
    values().set(Options.QUANTILE, quantile);
  }

  public String quantileTipText() {
    return Options.QUANTILE.tip();
  }
}
