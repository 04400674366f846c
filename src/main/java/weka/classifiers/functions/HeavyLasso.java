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

/** Sparse linear regression with a Student-t loss, which outliers cannot wreck. */
@NullMarked
public class HeavyLasso extends ScaledScheme {
  private static final long serialVersionUID = 1L;
  private static final SchemeKind<LassoModel> KIND =
      SchemeKind.of(HeavyLasso.class, ModelKind.LASSO, LossKind.STUDENT);

  /** Starts with every option at its default. */
  public HeavyLasso() {}

  public static void main(String[] arguments) {
    HeavyLasso scheme = new HeavyLasso();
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
