package heavylasso.spline;

import heavylasso.loss.Family;
import heavylasso.math.Kernels;
import heavylasso.math.Order;
import heavylasso.math.Quantiles;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Some of a table's rows.
 *
 * @param weights of these rows alone, in their order
 * @param shares one for each row of the table, which is 0 for the others
 * @param count the sum of the weights
 */
@SuppressWarnings("ArrayRecordComponent")
record RowSubset(int[] rows, double[] weights, double[] shares, double count) {

  static RowSubset of(double[] allWeights, IntPredicate wanted) {
    int[] rows = new int[allWeights.length];
    double[] weights = new double[rows.length];
    int size = 0;
    for (int i = 0; i < rows.length; i++) {
      rows[size] = i;
      weights[size] = allWeights[i];
      size += wanted.test(i) ? 1 : 0;
    }
    rows = Arrays.copyOf(rows, size);
    weights = Arrays.copyOf(weights, size);
    double count = Kernels.sum(weights);
    double[] shares = new double[allWeights.length];
    for (int i : rows) {
      shares[i] = allWeights[i] / count;
    }
    return new RowSubset(rows, weights, shares, count);
  }

  boolean contains(int row) {
    return shares[row] > 0;
  }

  /** Picks these rows' values from an array over all rows of the table. */
  double[] gather(double[] all) {
    double[] some = new double[rows.length];
    for (int k = 0; k < some.length; k++) {
      some[k] = all[rows[k]];
    }
    return some;
  }

  double mean(IntToDoubleFunction ofRow) {
    double sum = 0;
    for (int i : rows) {
      sum += shares[i] * ofRow.applyAsDouble(i);
    }
    return sum;
  }

  Quantiles quantiles(double[] all) {
    return new Quantiles(gather(all), weights);
  }

  /** A family, fitted to the errors of these rows. */
  Family familyOf(Family like, double[] errors) {
    return like.fittedTo(Arrays.stream(gather(errors)).map(Math::abs).toArray(), weights);
  }

  /** At most so many of these rows, spread over all of them. */
  RowSubset thinned(int most) {
    if (rows.length <= most) {
      return this;
    }
    double[] taken = new double[shares.length];
    IntStream.range(0, most)
        .map(k -> Order.scattered(k, rows.length))
        .forEach(k -> taken[rows[k]] = weights[k]);
    return of(taken, i -> taken[i] > 0);
  }
}
