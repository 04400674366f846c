package weka.classifiers.functions;

import heavylasso.LossKind;
import heavylasso.weka.LassoScheme;
import heavylasso.weka.option.Options;
import heavylasso.weka.option.SchemeOption;
import java.util.List;
import org.jspecify.annotations.NullMarked;

/** The lasso on differences between residuals, whose lambda needs no tuning. */
@NullMarked
public class RankLasso extends LassoScheme {
  private static final long serialVersionUID = 1L;
  private static final List<SchemeOption<?>> OPTIONS = Options.of(Options.RANK_SELECTION);

  /** Starts with every option at its default. */
  public RankLasso() {}

  public static void main(String[] arguments) {
    RankLasso scheme = new RankLasso();
    scheme.run(scheme, arguments);
  }

  @Override
  protected final List<SchemeOption<?>> optionTable() {
    return OPTIONS;
  }

  @Override
  protected final LossKind loss() {
    return LossKind.RANK;
  }

  @Override
  protected final String purpose() {
    return "Sparse linear regression that minimises the differences between residuals, through"
        + " their ranks. Its default lambda needs no tuning and is cautious; for prediction,"
        + " try the selection rule aicc.";
  }
}
