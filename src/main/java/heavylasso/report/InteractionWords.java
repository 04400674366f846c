package heavylasso.report;

import heavylasso.spline.Interaction;
import heavylasso.spline.SplineModel;
import heavylasso.table.Cycle;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** An interaction in plain words and round numbers. */
record InteractionWords(Interaction pair, Changes changes) {
  /**
   * Of the two changes that are told, one below this share of their difference has no sure sign.
   */
  private static final double SLIGHT = 0.25;

  static String of(Interaction pair, SplineModel model) {
    return new InteractionWords(pair, Changes.of(model)).tell(model.predicted());
  }

  /**
   * Tells the four cells in which the two are least additive, for the number of rows that show it.
   */
  private String tell(String predicted) {
    int[] best = {};
    double most = 0;
    double strongest = 0;
    for (int[] along : pairs(pair.first().grid().size())) {
      for (int[] across : pairs(pair.second().grid().size())) {
        double contrast = Math.abs(rise(along, across[0]) - rise(along, across[1]));
        double evidence =
            contrast / Math.sqrt(variance(along, across[0]) + variance(along, across[1]));
        if (evidence > strongest) {
          strongest = evidence;
          most = contrast;
          best = new int[] {along[0], along[1], across[0], across[1]};
        }
      }
    }
    if (best.length == 0) {
      return "concerns rare or missing values";
    }
    Values first = new Values(pair.first());
    Values second = new Values(pair.second());
    Cycle cycle = second.variable().cycle();
    return String.format(
        Locale.ROOT,
        "as %s goes from %s to %s, %s %s %s, and %s %s",
        Page.name(first.name()),
        first.of(best[0]),
        first.of(best[1]),
        Page.name(predicted),
        change(rise(best, best[2]), most),
        cycle != null
            ? cycle.when(second.grid().get(best[2]).number())
            : "where " + Page.name(second.name()) + " is " + second.of(best[2]),
        change(rise(best, best[3]), most),
        cycle != null
            ? cycle.when(second.grid().get(best[3]).number())
            : "where it is " + second.of(best[3]));
  }

  private static List<int[]> pairs(int count) {
    return IntStream.range(0, count)
        .boxed()
        .flatMap(low -> IntStream.range(low + 1, count).mapToObj(high -> new int[] {low, high}))
        .toList();
  }

  /** Along the first attribute, at one point of the second. */
  private double rise(int[] along, int across) {
    return changes.scale(pair.cell(along[1], across).prediction())
        - changes.scale(pair.cell(along[0], across).prediction());
  }

  /** That of the rise, up to a factor; infinite if a cell has no rows. */
  private double variance(int[] along, int across) {
    return Arrays.stream(along).mapToDouble(point -> 1.0 / pair.cell(point, across).rows()).sum();
  }

  private String change(double rise, double contrast) {
    return Math.abs(rise) < SLIGHT * contrast ? "changes little" : changes.of(rise);
  }
}
