package heavylasso.csv;

/**
 * Tells a column of rare events from one of block labels, which look alike. An event belongs to its
 * own row, so that row's figure stands out from the figures below it, by a z-score over 3. The
 * first row of a block can do so too, but then the blocks start with the same item, or are sorted.
 */
final class EventEvidence {
  private static final double FAR = 3;
  private static final int FEWEST_ROWS = 3;

  private ColumnSums below = new ColumnSums();
  private double marked = Double.NaN;
  private double latest;
  private String firstItem = "";
  private int runs;
  private int standingOut;
  private boolean restarts = true;
  private boolean rises;
  private boolean falls;

  /** Takes a row's cell beside the column, and its last figure. */
  void add(boolean hasLabel, String item, double figure) {
    if (hasLabel) {
      runs += below.count() < FEWEST_ROWS ? 0 : 1;
      standingOut += standsOut() ? 1 : 0;
      restarts &= firstItem.isEmpty() || firstItem.equals(item);
      firstItem = item;
      marked = figure;
      below = new ColumnSums();
    } else {
      rises |= figure > latest;
      falls |= figure < latest;
      below.add(figure);
    }
    latest = figure;
  }

  private boolean standsOut() {
    return below.count() >= FEWEST_ROWS && below.zScore(marked) > FAR;
  }

  boolean areEvents() {
    int all = runs + (below.count() < FEWEST_ROWS ? 0 : 1);
    return !restarts
        && rises
        && falls
        && 2 * (standingOut + (standsOut() ? 1 : 0)) > Math.max(2, all);
  }
}
