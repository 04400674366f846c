package heavylasso.model;

import heavylasso.form.Regression;
import heavylasso.math.Numbering;
import heavylasso.table.Attribute;
import heavylasso.table.Encoder;
import heavylasso.table.MemoryTable;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds the numbers that are missing for a reason: their rows lie on one side of a line that has
 * filled in the mean, by the sign test. Gaps that fall at random get no term. Their rows scatter
 * widely, and a robust loss would fit whichever few of them agree.
 */
public final class GapCheck {
  static final int MOST_ROWS = 20_000;

  /** In standard errors. Nine rows on one side reach it. */
  private static final double CLEAR = 2.9;

  private static final int MIN_ROWS = 9;

  private GapCheck() {}

  /** For a fit by passes, from its sample. */
  public static Set<Attribute> of(MemoryTable sample, Regression form, Encoder encoder) {
    return of(
        sample,
        () -> IntStream.range(0, sample.size()).toArray(),
        i -> sample.row(i).value(sample.schema().classIndex()) - form.predict(sample.row(i)),
        encoder);
  }

  /** From the residuals of some rows of a table. */
  static Set<Attribute> of(
      MemoryTable table, Supplier<int[]> sample, IntToDoubleFunction residual, Encoder encoder) {
    List<Attribute> lacking =
        encoder
            .predictors()
            .filter(some -> !some.isText() && encoder.gaps(some) >= MIN_ROWS)
            .toList();
    int[] all = lacking.isEmpty() ? new int[0] : sample.get();
    double[] residuals = Arrays.stream(all).mapToDouble(residual).toArray();
    // The copies of a row are no further evidence.
    int[] distinct =
        Arrays.stream(Numbering.of(residuals).firsts())
            .filter(k -> !Double.isNaN(residuals[k]) && table.row(all[k]).weight() > 0)
            .toArray();
    return lacking.stream()
        .filter(
            number -> {
              double[] counts = new double[2];
              double[] sums = new double[2];
              for (int k : distinct) {
                int side = Double.isNaN(table.row(all[k]).value(number.index())) ? 1 : 0;
                counts[side]++;
                sums[side] += Math.signum(residuals[k]);
              }
              return counts[1] >= MIN_ROWS
                  && Math.abs(sums[1] / counts[1] - sums[0] / counts[0])
                      > CLEAR * Math.sqrt(1 / counts[0] + 1 / counts[1]);
            })
        .collect(Collectors.toSet());
  }
}
