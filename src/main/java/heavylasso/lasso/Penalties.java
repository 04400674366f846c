package heavylasso.lasso;

import heavylasso.Setting;
import heavylasso.data.Design;
import heavylasso.data.DuplicateColumns;
import heavylasso.data.Standardization;
import heavylasso.math.Limits;
import heavylasso.penalty.Groups;
import heavylasso.penalty.Penalty;
import heavylasso.penalty.Taper;
import java.util.Arrays;
import java.util.List;

/** Builds the solver's {@link Penalty} from the settings. */
final class Penalties {
  private Penalties() {}

  static Penalty of(Design design, int[] attributes, Choices settings, double responseUnit) {
    int count = design.predictors();
    double[] factors = factors(settings, count);
    double[] scales = new double[count + 1];
    int[] labels = new int[count + 1];
    boolean grouping = settings.get(Setting.GROUP_NOMINAL);
    boolean standardized = !settings.get(Setting.NO_STANDARDIZE);
    for (int j = 0; j < count; j++) {
      Standardization how = design.standardization(j);
      scales[j] = how.isConstant() ? 1 : (standardized ? how.deviation() : 1) / how.divisor();
      labels[j] = grouping && factors[j] > 0 ? attributes[j] : -1 - j;
    }
    scales[count] = 1;
    labels[count] = -1 - count;
    Groups groups = new Groups(labels, j -> j == count || !design.standardization(j).isConstant());
    for (int j = 0; j < count; j++) {
      if (design.standardization(j).isConstant() && groups.length(j) == 1) {
        factors[j] = Penalty.EXCLUDED;
      }
    }
    double alpha = settings.get(Setting.ALPHA);
    boolean nonNegative = settings.get(Setting.NON_NEGATIVE);
    // A ridge shares a coefficient out between duplicates, so there they all stay.
    if (alpha == 1) {
      DuplicateColumns.find(
          design,
          (earlier, later, opposite) -> {
            boolean lone = groups.length(earlier) == 1 && groups.length(later) == 1;
            return lone
                && !(opposite && nonNegative)
                && dropDearer(factors, scales, earlier, later);
          });
    }
    Penalty.Shape shape =
        new Penalty.Shape(alpha, (1 - alpha) * responseUnit, Taper.NONE, nonNegative);
    return new Penalty(factors, scales, groups, shape);
  }

  private static double[] factors(Choices settings, int count) {
    List<Double> given = settings.get(Setting.PENALTY_FACTORS);
    if (!given.isEmpty() && given.size() != count) {
      throw new IllegalArgumentException(
          "-penalty-factors has "
              + given.size()
              + " numbers for "
              + count
              + " columns. Give one for each column.");
    }
    double[] factors = new double[count + 1];
    Arrays.setAll(factors, j -> j < given.size() ? given.get(j) : 1);
    factors[count] = settings.get(Setting.NO_INTERCEPT) ? Penalty.EXCLUDED : 0;
    return factors;
  }

  /** Of two duplicates the lasso needs only the cheaper, and of equals the first is kept. */
  private static boolean dropDearer(double[] factors, double[] scales, int earlier, int later) {
    if (factors[earlier] == Penalty.EXCLUDED) {
      return false;
    }
    boolean laterIsCheaper =
        factors[later] * scales[later] < factors[earlier] * scales[earlier] * (1 - Limits.TIE);
    factors[laterIsCheaper ? earlier : later] = Penalty.EXCLUDED;
    return true;
  }
}
