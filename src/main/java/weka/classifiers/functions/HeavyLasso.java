package weka.classifiers.functions;

import heavylasso.LossKind;
import heavylasso.weka.ScaledScheme;
import heavylasso.weka.option.Options;
import heavylasso.weka.option.SchemeOption;
import java.util.List;
import org.jspecify.annotations.NullMarked;

/** Sparse linear regression with a Student-t loss, which outliers cannot wreck. */
@NullMarked
public class HeavyLasso extends ScaledScheme {
  private static final long serialVersionUID = 1L;
  private static final List<SchemeOption<?>> OPTIONS =
      Options.of(Options.SELECTION, Options.NU, Options.SCALE, Options.NO_INTERCEPT);

  /** Starts with every option at its default. */
  public HeavyLasso() {}

  public static void main(String[] arguments) {
    HeavyLasso scheme = new HeavyLasso();
    scheme.run(scheme, arguments);
  }

  @Override
  protected final List<SchemeOption<?>> optionTable() {
    return OPTIONS;
  }

  @Override
  protected final LossKind loss() {
    return LossKind.STUDENT;
  }

  @Override
  protected final String purpose() {
    return "Linear regression that keeps only the attributes that matter and discounts rows that do"
        + " not fit. It is a lasso with a Student-t loss, and tunes itself. It predicts the"
        + " typical class value, so compare schemes by mean absolute error too.";
  }

  public double getNu() {
    return values().get(Options.NU);
  }

  public void setNu(double nu) {
    values().set(Options.NU, nu);
  }

  public String nuTipText() {
    return Options.NU.tip();
  }
}
