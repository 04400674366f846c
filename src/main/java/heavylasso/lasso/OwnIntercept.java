package heavylasso.lasso;

import heavylasso.Setting;
import heavylasso.data.Dataset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * An unpenalised constant column in a model without an intercept. It is the intercept by another
 * name, so the model is fitted with one, which then becomes this column's coefficient.
 */
record OwnIntercept(int column, double value) {
  static Optional<OwnIntercept> in(Dataset data, Choices settings) {
    List<Double> factors = settings.get(Setting.PENALTY_FACTORS);
    if (!settings.get(Setting.NO_INTERCEPT) || factors.size() != data.columns().length) {
      return Optional.empty();
    }
    return IntStream.range(0, factors.size())
        .filter(j -> factors.get(j) == 0 && isConstant(data.columns()[j].values(), data.rows()))
        .mapToObj(j -> new OwnIntercept(j, data.columns()[j].values()[0]))
        .findFirst();
  }

  private static boolean isConstant(double[] x, int rows) {
    return x.length == rows && x[0] != 0 && Arrays.stream(x).allMatch(value -> value == x[0]);
  }

  /** Beside an intercept, the first of an attribute's two labels has no column of its own. */
  static Dataset withoutFirstLabels(Dataset data) {
    int[] groups = data.groups();
    for (int first = 0, end = 0; first < groups.length; first = end) {
      while (end < groups.length && groups[end] == groups[first]) {
        end++;
      }
      if (end - first == 2) {
        Arrays.fill(data.columns()[first].values(), 0);
      }
    }
    return data;
  }
}
