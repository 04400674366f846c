package heavylasso.path;

import heavylasso.tuning.LassoTuning;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Walks down a grid of lambdas, scores each point by a criterion, and stops early once the minimum
 * is past.
 */
public final class PathSearch {

  /** Scores this close are equal, and the earlier point wins. */
  private static final double TIE = 1e-7;

  /** Cross-validation starts anew after each extension, so one takes several points. */
  private static final int MORE_POINTS = 8;

  private final PathSolver path;
  private final Grid grid;
  private final Criterion criterion;
  private final Listener listener;
  private final List<Point> points = new ArrayList<>();
  private final List<Double> scores = new ArrayList<>();
  private int next;
  private int lastPlace = -1;
  private int lastStride;
  private int pastCapFrom = Integer.MAX_VALUE;
  private int regularPoints;
  private int best;
  private int bestLoo;

  /** Told of each point as it is fitted. */
  @FunctionalInterface
  public interface Listener {
    void fitted(int number, int outOf, Point point);
  }

  public PathSearch(PathSolver path, Grid grid, Criterion criterion, Listener listener) {
    this.path = path;
    this.grid = grid;
    this.criterion = criterion;
    this.listener = listener;
  }

  /** Fits points until the choice is settled, or with {@code whole} the regular grid at least. */
  public PathSearch run(boolean whole) {
    while (next < grid.length() && ((whole && isOnRegularGrid()) || !isSettled())) {
      if (!whole && points.size() > 1 && (isFallingFast() || isOnPlateau())) {
        next = Math.max(next, Math.min(next + 2, grid.regularLength() - 1));
      } else if (!isOnRegularGrid() && !isImproving()) {
        next = Math.min(next + 2, grid.length() - 1);
      }
      step();
      regularPoints = next <= grid.regularLength() ? points.size() : regularPoints;
    }
    // What was fitted past the grid, and found nothing, is not part of the path.
    int end = best < regularPoints ? regularPoints : best + 1 + LassoTuning.TREND_POINTS;
    if (end < points.size()) {
      points.subList(end, points.size()).clear();
      scores.subList(end, scores.size()).clear();
      bestLoo = Math.min(bestLoo, end - 1);
    }
    return this;
  }

  /** Fits a few more points of the regular grid, for a rule that wants them; false if none. */
  public boolean goOn() {
    int before = points.size();
    while (isOnRegularGrid() && points.size() < before + MORE_POINTS) {
      step();
    }
    return points.size() > before;
  }

  private void step() {
    lastStride = next - lastPlace;
    lastPlace = next;
    Point point = path.at(grid.lambda(next++));
    int index = points.size();
    points.add(point);
    scores.add(criterion.of(point.statistics()));
    if (index > 0 && isEligible(0) && !isEligible(index) && !isEligible(index - 1)) {
      pastCapFrom = Math.min(pastCapFrom, index);
    }
    if (isEligible(index) || !isEligible(0)) {
      best = scores.get(index) < scores.get(best) - TIE ? index : best;
      bestLoo = looDeviance(index) < looDeviance(bestLoo) ? index : bestLoo;
    }
    listener.fitted(next, Math.max(next, grid.regularLength()), point);
  }

  /** A path that has left the size cap behind may dip under it again, but only by chance. */
  public boolean isEligible(int index) {
    return index < pastCapFrom && points.get(index).statistics().selectionDf() <= path.sizeCap();
  }

  private double looDeviance(int index) {
    return points.get(index).statistics().looDeviance();
  }

  private boolean isOnRegularGrid() {
    return next < grid.regularLength();
  }

  /**
   * Whether there are many rows for each degree of freedom. With few, each point's sigma depends on
   * the one before, and lambdas are skipped only on a far steeper fall.
   */
  private boolean hasPlentifulRows() {
    return isOnRegularGrid()
        && path.sizeCap()
            >= LassoTuning.SKIP_CAP_RATIO
                * Math.max(LassoTuning.STOP_TERMS_IF_UNSHRUNK, df(points.size() - 1));
  }

  /** With a criterion that falls this fast, the next points cannot be best. */
  private boolean isFallingFast() {
    int last = points.size() - 1;
    double fall = scores.get(last - 1) - scores.get(last);
    if (hasPlentifulRows()) {
      return fall > LassoTuning.SKIP_FALL * (lastStride + Math.max(0, df(last) - df(last - 1)));
    }
    return fall > LassoTuning.SKIP_FALL_IF_FEW_ROWS
        && points.get(last).statistics().terms() == points.get(last - 1).statistics().terms();
  }

  /**
   * Well above the minimum, with hardly any shrinkage left to undo, the next points cannot be best
   * either.
   */
  private boolean isOnPlateau() {
    int last = points.size() - 1;
    return hasPlentifulRows()
        && scores.get(last) - scores.get(best) > LassoTuning.SKIP_RISE
        && Math.abs(
                points.get(last - 1).statistics().deviance()
                    - points.get(last).statistics().deviance())
            < LassoTuning.SKIP_PLATEAU_GAIN * lastStride
        && points.get(last).statistics().terms() > points.get(best).statistics().terms();
  }

  /** Whether the best point is among the last few, and they have gained enough to expect more. */
  public boolean isImproving() {
    int last = points.size() - 1;
    int before = Math.max(0, last - LassoTuning.TREND_POINTS);
    return best > before && scores.get(before) - scores.get(best) > LassoTuning.MIN_TREND_FALL;
  }

  /**
   * A criterion can rise before it falls, while true terms are in but still heavily shrunk. The
   * leave-one-out likelihood improves all through that stretch, so the choice counts as settled
   * only when that has stalled too.
   */
  private boolean isSettled() {
    int last = points.size() - 1;
    if (last < 0) {
      return false;
    }
    double rise = scores.get(last) - scores.get(best);
    double added = df(last) - df(best);
    if (last >= pastCapFrom) {
      return true;
    }
    if (!isOnRegularGrid() && !isImproving() && !path.isHeldBack()) {
      // A flat criterion proves nothing while a column, in other units say, is still waiting.
      return !grid.expectsMoreThan(df(last))
          || (rise > 0 && added >= LassoTuning.STOP_TERMS_IF_UNSHRUNK);
    }
    if (!path.shrinksAt(points.get(last).lambda())) {
      return rise > LassoTuning.STOP_RISE && added >= LassoTuning.STOP_TERMS_IF_UNSHRUNK;
    }
    return rise > LassoTuning.STOP_RISE
        && added >= LassoTuning.STOP_TERMS
        && !isGaining(last)
        && !path.isHeldBack();
  }

  /** Whether the latest terms still improve the leave-one-out deviance. */
  private boolean isGaining(int last) {
    int from = last;
    while (from > 0
        && (last - from < LassoTuning.GAIN_WINDOW_POINTS
            || df(last) - df(from) < LassoTuning.GAIN_WINDOW_TERMS)) {
      from--;
    }
    double gain = looDeviance(from) - looDeviance(last);
    return gain > LassoTuning.MIN_GAIN_PER_TERM * (df(last) - df(from));
  }

  private double df(int index) {
    return points.get(index).statistics().degreesOfFreedom();
  }

  public List<Point> points() {
    return Collections.unmodifiableList(points);
  }

  public double score(int index) {
    return scores.get(index);
  }

  public int best() {
    return best;
  }

  /** The point that predicts best by approximate leave-one-out. */
  public Point bestPredictor() {
    return points.get(bestLoo);
  }
}
