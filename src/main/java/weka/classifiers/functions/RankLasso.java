package weka.classifiers.functions;

import heavylasso.LossKind;
import heavylasso.weka.LassoScheme;
import heavylasso.weka.lasso.LassoKind;
import heavylasso.weka.lasso.LassoOptions;
import org.jspecify.annotations.NullMarked;

/** The lasso on differences between residuals, whose lambda needs no tuning. */
@NullMarked
public class RankLasso extends LassoScheme {
  private static final long serialVersionUID = 1L;
  private static final LassoKind KIND =
      new LassoKind(LossKind.RANK, LassoOptions.of(RankLasso.class, LassoOptions.RANK_SELECTION));

  /** Starts with every option at its default. */
  public RankLasso() {}

  public static void main(String[] arguments) {
    RankLasso scheme = new RankLasso();
    scheme.run(scheme, arguments);
  }

  @Override
  protected final LassoKind kind() {
    return KIND;
  }

  @Override
  protected final String purpose() {
    return "Sparse linear regression that minimises the differences between residuals, through"
        + " their ranks. Its default lambda needs no tuning and is cautious; for prediction,"
        + " try the selection rule aicc.";
  }
}
