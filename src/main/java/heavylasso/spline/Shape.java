package heavylasso.spline;

import heavylasso.data.RowWeights;
import heavylasso.form.Hinge;
import heavylasso.math.Cholesky;
import heavylasso.math.Interval;
import heavylasso.math.Kernels;
import heavylasso.tuning.EffectTuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The fewest straight pieces that stay inside a curve's simultaneous band. Corners are added one at
 * a time and then exchanged, and each try is fitted to the curve by least squares, weighted by the
 * band.
 */
public final class Shape {
  /**
   * The stretch between two grid points.
   *
   * @param rise 0 unless it is sloped
   */
  public record Piece(int from, int to, Trend trend, double rise) {}

  /** What can be said of a piece. */
  public enum Trend {
    SLOPED,
    /** The band cannot tell its slope from 0, or it is slight. */
    FLAT,
    /** The curve may turn here. */
    UNCLEAR
  }

  private final Profile profile;
  private final double[] x;
  private final double[] curve;
  private final Interval[] bands;
  private final double[] margins;

  /** The values above are in units of the curve's height, from its first point. */
  private final double height;

  private int[] corners;

  /**
   * The shape on other scales of the attribute and of the prediction, which must keep the order.
   */
  public Shape(Profile profile, DoubleUnaryOperator ofValue, DoubleUnaryOperator ofPrediction) {
    this.profile = profile;
    x = profile.grid().stream().mapToDouble(GridPoint::number).map(ofValue).toArray();
    double[] y = profile.predictions().stream().mapToDouble(ofPrediction::applyAsDouble).toArray();
    DoubleSummaryStatistics range = Arrays.stream(y).summaryStatistics();
    height = Math.max(Double.MIN_NORMAL, range.getMax() - range.getMin());
    curve = new double[x.length];
    bands = new Interval[x.length];
    margins = new double[x.length];
    for (int k = 0; k < x.length; k++) {
      double low =
          Math.min(
              -EffectTuning.ROUGHLY,
              (ofPrediction.applyAsDouble(profile.simultaneous(k).low()) - y[k]) / height);
      double high =
          Math.max(
              EffectTuning.ROUGHLY,
              (ofPrediction.applyAsDouble(profile.simultaneous(k).high()) - y[k]) / height);
      curve[k] = (y[k] - y[0]) / height;
      bands[k] = new Interval(low, high);
      margins[k] = (high - low) / 2;
    }
    corners = new int[] {0, x.length - 1};
    while (!isInside() && corners.length <= Math.min(EffectTuning.MAX_PIECES, x.length - 1)) {
      corners = withBestCorner(corners);
      exchange();
    }
  }

  public Shape(Profile profile) {
    this(profile, value -> value, prediction -> prediction);
  }

  /** False if the curve needs more pieces than are told. */
  public boolean isInside() {
    double[] misfits = misfits(corners);
    return IntStream.range(0, x.length).allMatch(k -> bands[k].contains(misfits[k] * margins[k]));
  }

  /** Whether the pieces miss so much of the curve that telling them would mislead. */
  public boolean isWavy() {
    double[] shares =
        new RowWeights(profile.grid().stream().mapToDouble(GridPoint::share).toArray()).shares();
    double[] misfits = misfits(corners);
    Arrays.setAll(misfits, k -> misfits[k] * margins[k]);
    return !isInside()
        && Kernels.weightedSquares(misfits, shares, 0)
            > EffectTuning.MAX_UNTOLD
                * Kernels.weightedSquares(curve, shares, Kernels.dot(curve, shares));
  }

  /** Whether it is one line that clearly rises or falls. */
  public boolean isSlope() {
    return corners.length == 2 && isInside() && direction() != 0;
  }

  /** 1 if it rises and nowhere falls, -1 for the opposite, and otherwise 0. */
  public int direction() {
    List<Piece> pieces = pieces();
    return isWavy() || pieces.stream().anyMatch(piece -> piece.trend == Trend.UNCLEAR)
        ? 0
        : (pieces.stream().anyMatch(piece -> piece.rise > 0) ? 1 : 0)
            - (pieces.stream().anyMatch(piece -> piece.rise < 0) ? 1 : 0);
  }

  /**
   * Where pieces go both ways, each must be shown by the whole simultaneous band, and a piece
   * inside which the curve also goes the other way has no slope. So a turn near the limit is left
   * out or called unclear, and two fits seldom tell it in opposite ways.
   */
  public List<Piece> pieces() {
    double[] levels = levels(corners);
    double[] rises = new double[corners.length - 1];
    double[] evidence = new double[rises.length];
    for (int k = 0; k < rises.length; k++) {
      double rise = levels[k + 1] - levels[k];
      evidence[k] = separation(corners[k], corners[k + 1], Math.signum(rise));
      rises[k] =
          Math.abs(rise) >= EffectTuning.ROUGHLY && evidence[k] > EffectTuning.SLOPE_EVIDENCE
              ? rise
              : 0;
    }
    boolean turns =
        Arrays.stream(rises).anyMatch(rise -> rise > 0)
            && Arrays.stream(rises).anyMatch(rise -> rise < 0);
    List<Piece> pieces = new ArrayList<>();
    for (int k = 0; k < rises.length; k++) {
      double share =
          profile.grid().subList(corners[k], corners[k + 1] + 1).stream()
              .mapToDouble(GridPoint::share)
              .sum();
      boolean isSure =
          evidence[k] * Math.min(1, share / EffectTuning.TURN_SHARE) > EffectTuning.TURN_EVIDENCE;
      boolean hidesTurn =
          separation(corners[k], corners[k + 1], -Math.signum(rises[k]))
              > EffectTuning.MAX_CONTRARY * evidence[k];
      Trend trend =
          rises[k] == 0
              ? Trend.FLAT
              : hidesTurn || (turns && !isSure) ? Trend.UNCLEAR : Trend.SLOPED;
      int last = pieces.size() - 1;
      boolean joins = trend != Trend.SLOPED && last >= 0 && pieces.get(last).trend == trend;
      pieces.add(
          new Piece(
              joins ? pieces.remove(last).from : corners[k],
              corners[k + 1],
              trend,
              trend == Trend.SLOPED ? height * rises[k] : 0));
    }
    return pieces;
  }

  /**
   * The greatest change with a sign between two points, over the sum of their bands' half widths.
   */
  private double separation(int from, int to, double sign) {
    double most = 0;
    for (int later = from + 1; later <= to; later++) {
      Interval b = profile.simultaneous(later);
      for (int earlier = from; earlier < later; earlier++) {
        Interval a = profile.simultaneous(earlier);
        double ratio =
            sign
                * (b.low() - a.low() + (b.high() - a.high()))
                / (b.high() - b.low() + (a.high() - a.low()));
        most = ratio > most ? ratio : most;
      }
    }
    return most;
  }

  private int[] withBestCorner(int[] given) {
    int[] best = given;
    double least = Double.NaN;
    for (int point = 1; point < x.length - 1; point++) {
      if (Arrays.binarySearch(given, point) < 0) {
        int[] tried =
            IntStream.concat(Arrays.stream(given), IntStream.of(point)).sorted().toArray();
        double[] misfits = misfits(tried);
        // As a float, so that rounding does not choose between equal corners.
        float cost = (float) Kernels.dot(misfits, misfits);
        if (!(cost >= least)) {
          best = tried;
          least = cost;
        }
      }
    }
    return best;
  }

  private void exchange() {
    for (int turn = 0, inner = corners.length - 2; turn < inner * inner; turn++) {
      int moved = corners[1 + turn % inner];
      corners = withBestCorner(Arrays.stream(corners).filter(corner -> corner != moved).toArray());
    }
  }

  /** For each point, the distance of the pieces from the curve, in half the band's width. */
  private double[] misfits(int[] at) {
    double[] levels = levels(at);
    double[] misfits = new double[x.length];
    for (int k = 0, piece = 0; k < x.length; k++) {
      piece += k > at[piece + 1] ? 1 : 0;
      double along = along(at, piece, k);
      misfits[k] =
          ((1 - along) * levels[piece] + along * levels[piece + 1] - curve[k]) / margins[k];
    }
    return misfits;
  }

  private double[] levels(int[] at) {
    double[][] matrix = new double[at.length][at.length];
    double[] levels = new double[at.length];
    for (int k = 0, piece = 0; k < x.length; k++) {
      piece += k > at[piece + 1] ? 1 : 0;
      double upper = along(at, piece, k) / margins[k];
      double lower = 1 / margins[k] - upper;
      matrix[piece][piece] += lower * lower;
      matrix[piece][piece + 1] += lower * upper;
      matrix[piece + 1][piece + 1] += upper * upper;
      levels[piece] += lower * curve[k] / margins[k];
      levels[piece + 1] += upper * curve[k] / margins[k];
    }
    new Cholesky(matrix).solve(levels);
    return levels;
  }

  private double along(int[] at, int piece, int point) {
    return new Hinge(0, x[at[piece]], x[at[piece + 1]]).at(x[point]);
  }
}
