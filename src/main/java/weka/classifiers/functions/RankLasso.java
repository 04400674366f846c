package weka.classifiers.functions;

import heavylasso.LossKind;
import heavylasso.cli.SchemeCommand;
import heavylasso.lasso.LassoModel;
import heavylasso.scheme.ModelKind;
import heavylasso.weka.LassoScheme;
import heavylasso.weka.SchemeKind;
import org.jspecify.annotations.NullMarked;
import weka.classifiers.AbstractClassifier;

/** The lasso on differences between residuals, whose lambda needs no tuning. */
@NullMarked
public class RankLasso extends LassoScheme {
  private static final long serialVersionUID = 1L;
  private static final SchemeKind<LassoModel> KIND =
      SchemeKind.of(RankLasso.class, ModelKind.LASSO, LossKind.RANK);

  /** Starts with every option at its default. */
  public RankLasso() {}

  public static void main(String[] arguments) {
    RankLasso scheme = new RankLasso();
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
    return "Sparse linear regression that minimises the differences between residuals, through"
        + " their ranks. Its default lambda needs no tuning and is cautious; for prediction,"
        + " try the selection rule aicc.";
  }
}
