package heavylasso.spline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import heavylasso.data.Column;
import heavylasso.data.Dataset;
import heavylasso.data.DenseColumn;
import heavylasso.data.SparseColumn;
import heavylasso.form.Hinge;
import heavylasso.form.Product;
import heavylasso.math.Kernels;
import heavylasso.math.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The running sums against every hinge worked out in full. */
class HingeScanTest {

  private static final int ROWS = 200;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void theBestCandidateIsTheBestOfAllHingesAndSteps(int seed) {
    Random random = new Random(seed);
    int[] stored = IntStream.range(0, ROWS).filter(i -> random.nextInt(3) == 0).toArray();
    Column[] columns = {
      new DenseColumn(random.doubles(ROWS).toArray()),
      new DenseColumn(random.doubles(ROWS).map(u -> Math.exp(4 * u)).toArray()),
      SparseColumn.of(stored, random.doubles(stored.length, -1, 2).toArray(), ROWS)
    };
    double[] weights = random.doubles(ROWS, 1, 3).toArray();
    Basis basis =
        Grids.basis(
            new Dataset(columns, new double[ROWS], weights, new int[] {0, 1, 2}),
            new int[3],
            5,
            Workers.NONE);
    RowSubset sample = RowSubset.of(weights, i -> i % 5 != 0);
    double[] shares = sample.shares();
    double[] scores = Arrays.stream(shares).map(share -> share * random.nextGaussian()).toArray();
    Kernels.addScaled(scores, -Kernels.sum(scores), shares, 0, ROWS);
    Product parent = Product.ONE.times(basis.binned(0).hinge(2, true));
    for (int column : new int[] {1, 2}) {
      BinnedColumn binned = basis.binned(column);
      double best = 0;
      for (int k = 0; k < binned.segments(); k++) {
        for (Hinge hinge :
            List.of(
                binned.hinge(k, true),
                binned.hinge(k + 1, false),
                binned.stepAt(k, true),
                binned.stepAt(k + 1, false))) {
          Product product = parent.times(hinge);
          double[] x =
              IntStream.range(0, ROWS)
                  .mapToDouble(i -> product.at(j -> columns[j].value(i)))
                  .toArray();
          double mean = sample.mean(i -> x[i]);
          double deviation = Math.sqrt(sample.mean(i -> Math.pow(x[i] - mean, 2)));
          best =
              Math.max(
                  best,
                  Math.abs(Kernels.dot(x, scores))
                      / deviation
                      / basis.penaltyFactor(product, deviation));
        }
      }
      assertThat(
              new HingeScan(basis, parent, scores, shares, 1e9, new HingeScan.Scratch(basis.rows()))
                  .best(column, 0, true)
                  .lambda())
          .isCloseTo(best, withinPercentage(1e-3));
    }
  }
}
