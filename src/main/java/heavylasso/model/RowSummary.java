package heavylasso.model;

import java.util.List;

/**
 * How the training rows fit, in bounded space.
 *
 * @param count the rows that were learned from
 * @param outliers the rows further than {@link #OUTLIER_SIGMAS} from the fit, or set aside
 * @param shown the worst rows, worst first, and then an even sample of the others
 */
public record RowSummary(int count, int outliers, int setAside, List<Shown> shown) {
  /** Student noise with 3 degrees of freedom goes this far in 1.5% of rows. */
  public static final double OUTLIER_SIGMAS = 5;

  /** So many of the worst rows are shown, and so many others. */
  public static final int WORST = 100;

  public static final int SAMPLE = 500;

  /** One row, numbered from 1 as in the training data. */
  public record Shown(int number, float fitted, double residual, float weight) {}

  /** A float is precise enough to draw, and half the size. */
  public static float compact(double value) {
    return (float) Math.max(-Float.MAX_VALUE, Math.min(Float.MAX_VALUE, value));
  }

  void write(FieldWriter out) {
    out.whole(count).whole(outliers).whole(setAside);
    out.list(
        shown,
        row -> out.whole(row.number).compact(row.fitted).number(row.residual).compact(row.weight));
  }

  static RowSummary read(FieldReader in) {
    return new RowSummary(
        in.whole(),
        in.whole(),
        in.version() < 2 ? 0 : in.whole(),
        in.list(() -> new Shown(in.whole(), in.compact(), in.number(), in.compact())));
  }
}
