package weka.classifiers.functions;

import heavylasso.LossKind;
import heavylasso.Setting;
import heavylasso.weka.ScaledScheme;
import heavylasso.weka.lasso.LassoKind;
import heavylasso.weka.lasso.LassoOptions;
import org.jspecify.annotations.NullMarked;

/** Sparse linear regression with a Student-t loss, which outliers cannot wreck. */
@NullMarked
public class HeavyLasso extends ScaledScheme {
  private static final long serialVersionUID = 1L;
  private static final LassoKind KIND =
      new LassoKind(LossKind.STUDENT, LassoOptions.of(HeavyLasso.class, LassoOptions.SELECTION));

  /** Starts with every option at its default. */
  public HeavyLasso() {}

  public static void main(String[] arguments) {
    HeavyLasso scheme = new HeavyLasso();
    scheme.run(scheme, arguments);
  }

  @Override
  protected final LassoKind kind() {
    return KIND;
  }

  @Override
  protected final String purpose() {
    return "Linear regression that keeps only the attributes that matter and discounts rows that do"
        + " not fit. It is a lasso with a Student-t loss, and tunes itself. It predicts the"
        + " typical class value, so compare schemes by mean absolute error too.";
  }

  public double getNu() {
    return values().get(Setting.NU);
  }

  public void setNu(double nu) {
    values().set(Setting.NU, nu);
  }

  public String nuTipText() {
    return tip(Setting.NU);
  }
}
