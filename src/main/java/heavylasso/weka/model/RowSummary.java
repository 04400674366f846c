package heavylasso.weka.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import weka.core.Instances;

/**
 * How the training rows fit, in bounded space.
 *
 * @param count the rows that were learned from
 * @param outliers the rows further than {@link #OUTLIER_SIGMAS} from the fit, or set aside
 * @param shown the worst rows, worst first, and then an even sample of the others
 */
public record RowSummary(int count, int outliers, int setAside, List<Row> shown) {
  /** Student noise with 3 degrees of freedom goes this far in 1.5% of rows. */
  public static final double OUTLIER_SIGMAS = 5;

  private static final int WORST = 100;
  private static final int SAMPLE = 500;

  /** One row, numbered from 1 as in the training data. */
  public record Row(int number, float fitted, double residual, float weight) {}

  static RowSummary of(Instances data, RowFits rows) {
    double[] sizes = new double[data.size()];
    PriorityQueue<Integer> worst = new PriorityQueue<>(Comparator.comparingDouble(i -> sizes[i]));
    int[] used = new int[sizes.length];
    int count = 0;
    int outliers = 0;
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] = Math.abs(rows.residual(i));
      if (data.get(i).weight() > 0 && !Double.isNaN(sizes[i])) {
        used[count++] = i;
        outliers += rows.isOutlier(i, OUTLIER_SIGMAS) ? 1 : 0;
        if (worst.size() < WORST || sizes[i] > sizes[worst.element()]) {
          worst.add(i);
        }
        if (worst.size() > WORST) {
          worst.remove();
        }
      }
    }
    Set<Integer> picked = new LinkedHashSet<>();
    worst.stream()
        .sorted(Comparator.<Integer>comparingDouble(i -> -sizes[i]).thenComparing(i -> i))
        .forEach(picked::add);
    for (long k = 0; k < SAMPLE; k++) {
      picked.add(used[(int) (k * count / SAMPLE)]);
    }
    List<Row> shown = new ArrayList<>();
    for (int i : picked) {
      shown.add(new Row(i + 1, compact(rows.fitted(i)), rows.residual(i), (float) rows.weight(i)));
    }
    return new RowSummary(count, outliers, rows.setAside(), shown);
  }

  /** A float is precise enough to draw, and half the size. */
  static float compact(double value) {
    return (float) Math.max(-Float.MAX_VALUE, Math.min(Float.MAX_VALUE, value));
  }
}
