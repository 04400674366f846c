package heavylasso.robust;

import heavylasso.data.Design;
import heavylasso.data.Standardization;
import heavylasso.math.Kernels;
import heavylasso.math.Limits;
import heavylasso.math.Order;
import heavylasso.math.Quantiles;
import heavylasso.math.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Learns a {@link ScaleModel} by forward stagewise regression on the winsorised size of the errors,
 * as in Glejser's test. Each round adds the ramp, between two knots of one column, that is most
 * correlated with the sizes. It stops when chance could explain that, so the model is constant
 * unless the errors show otherwise.
 */
final class ScaleFitter {
  private static final double[] KNOT_QUANTILES = {
    0.01, 0.05, 0.1, 0.15, 0.2, 0.25, 0.33, 0.42, 0.5, 0.58, 0.67, 0.75, 0.8, 0.85, 0.9, 0.95, 0.99
  };

  /** So many columns get knots at a time. */
  private static final int MAX_COLUMNS = 8;

  private static final int MAX_ROUNDS = 60;

  /** Sizes are winsorised at so many medians or more, which is 2.7 sigma of normal noise. */
  private static final double CAP = 4;

  /**
   * This share of CAP medians is added to each size, so that exact fits cannot drive a scale to 0.
   */
  private static final double FLOOR = 0.02;

  /** A ramp must have so many rows on each side, or a few wrong rows could make one. */
  private static final double MIN_SUPPORT = 10;

  /** The z^2 that a further ramp needs in a column that has one. */
  private static final double REFINEMENT = 6;

  /** The z^2 from which a ramp that is in the model takes another step. */
  private static final double CONVERGED = 1.5;

  /** The longest Newton step, on the log scale. */
  private static final double MAX_STEP = 1.5;

  private final Design design;
  private final int[] rows;
  private final double[] weights;
  private final double total;
  private final double capQuantile;

  /** Each row's error over its scale so far. */
  private final double[] sizes;

  private final double[] logScales;

  /** The winsorised sizes less their mean, times the weights. */
  private final double[] scores;

  /** That of the sizes, when they were last capped. */
  private double median;

  /** The variance of one row's score, and its derivative by the log scale. */
  private double variance;

  private double slope;

  /**
   * A curve in the making, with each row's position among its knots, and the knots of the ramps
   * that it has.
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Candidate(ScaleModel.Curve curve, double[] positions, BitSet ramps) {
    boolean isUsed() {
      return !ramps.isEmpty();
    }
  }

  /** It rises from 0 at one knot to 1 at another. */
  private record Ramp(Candidate on, int from, int to, double zSquared, double step) {}

  private ScaleFitter(Design design, double[] errors, double[] witnesses, double capQuantile) {
    this.design = design;
    this.capQuantile = capQuantile;
    rows = Order.where(errors.length, i -> witnesses[i] > 0);
    weights = Kernels.gather(witnesses, rows);
    total = Kernels.sum(weights);
    sizes = gather(i -> Math.abs(errors[i]));
    logScales = new double[rows.length];
    scores = new double[rows.length];
  }

  /**
   * Fits the rows that have a weight.
   *
   * @param witnesses see {@link Support}
   * @param capQuantile sizes are winsorised no lower than here: 0.5 withstands wrong rows, and a
   *     higher one follows the tail
   */
  static ScaleModel fit(
      Design design,
      double[] errors,
      double[] predictions,
      double[] witnesses,
      double capQuantile) {
    ScaleFitter fitter = new ScaleFitter(design, errors, witnesses, capQuantile);
    double cap = fitter.total < 2 * MIN_SUPPORT ? 0 : fitter.cap();
    if (cap < Double.MIN_NORMAL) {
      return ScaleModel.CONSTANT;
    }
    double floor = FLOOR * Math.max(CAP * fitter.median / cap, FLOOR);
    Arrays.setAll(fitter.sizes, k -> Limits.bounded(fitter.sizes[k] / cap) + floor);
    return fitter.fit(fitter.gather(i -> Double.isFinite(predictions[i]) ? predictions[i] : 0));
  }

  private double[] gather(IntToDoubleFunction ofRow) {
    double[] values = new double[rows.length];
    Arrays.setAll(values, k -> ofRow.applyAsDouble(rows[k]));
    return values;
  }

  private double cap() {
    double[] quantiles = new Quantiles(sizes, weights).at(new double[] {0.5, capQuantile});
    median = quantiles[0];
    return Math.max(CAP * median, quantiles[1]);
  }

  private ScaleModel fit(double[] predictions) {
    double entry = 2 * Chance.needed(design.predictors() + KNOT_QUANTILES.length);
    List<Candidate> candidates = new ArrayList<>();
    candidate(ScaleModel.PREDICTION, predictions, x -> x).ifPresent(candidates::add);
    Set<Integer> offered = new HashSet<>();
    for (int round = 0; round < MAX_ROUNDS; round++) {
      Workers.checkInterrupt();
      score();
      Optional<Ramp> best = bestRamp(candidates, entry);
      // Knots cost more than correlations, so most tables never get any for their columns.
      if (round == 0 || best.isEmpty()) {
        correlated(best.isEmpty() && round == 0 ? entry / 2 : 0, offered)
            .forEach(
                j -> {
                  offered.add(j);
                  candidate(j, stored(j), x -> design.raw(j, x)).ifPresent(candidates::add);
                });
        best = bestRamp(candidates, entry);
      }
      if (best.isEmpty()) {
        break;
      }
      apply(best.get());
    }
    List<ScaleModel.Curve> curves =
        candidates.stream().filter(Candidate::isUsed).map(Candidate::curve).toList();
    return curves.isEmpty()
        ? ScaleModel.CONSTANT
        : new ScaleModel(-Quantiles.median(logScales, weights), curves);
  }

  private double[] stored(int column) {
    double[] all = new double[design.rows()];
    design.column(column).addTo(all, 1);
    return Kernels.gather(all, rows);
  }

  private void score() {
    double cap = cap();

    Arrays.setAll(scores, k -> sizes[k] < cap ? sizes[k] / cap : 0);
    slope = Kernels.dot(scores, weights) / total;
    Arrays.setAll(scores, k -> sizes[k] < cap ? scores[k] : 1);
    double mean = Kernels.dot(scores, weights) / total;
    variance = Kernels.weightedSquares(scores, weights, mean) / total;
    Arrays.setAll(scores, k -> weights[k] * (scores[k] - mean));
    if (!design.data().splits().isRandom()) {
      double[] all = scattered();
      variance *= design.data().splits().designEffect(i -> all[i]);
    }
  }

  /** The scores, for all rows of the design. */
  private double[] scattered() {
    if (rows.length == design.rows()) {
      return scores;
    }
    double[] all = new double[design.rows()];
    for (int k = 0; k < rows.length; k++) {
      all[rows[k]] = scores[k];
    }
    return all;
  }

  /** The new columns most correlated with the scores, from some z^2 on. */
  private List<Integer> correlated(double zSquared, Set<Integer> offered) {
    int[] all = IntStream.range(0, design.predictors()).toArray();
    double[] dots = new double[all.length];
    design.dots(all, all.length, scattered(), dots);
    Arrays.setAll(
        dots,
        j -> {
          Standardization how = design.standardization(j);
          return how.isConstant() ? 0 : Math.abs(dots[j] * how.divisor() / how.deviation());
        });
    double least = Math.sqrt(zSquared * variance * total);
    return Arrays.stream(all)
        .filter(j -> dots[j] > least)
        .boxed()
        .sorted(Comparator.comparingDouble(j -> -dots[j]))
        .filter(j -> !offered.contains(j))
        .limit(MAX_COLUMNS)
        .toList();
  }

  /** Empty for a constant. */
  private Optional<Candidate> candidate(int column, double[] x, DoubleUnaryOperator toRaw) {
    double[] quantiles = new Quantiles(x, weights).at(KNOT_QUANTILES);
    // The rounding error of a prediction can tell of its row's class.
    double[] knots =
        IntStream.range(0, quantiles.length)
            .filter(
                k ->
                    k == 0 || quantiles[k] - quantiles[k - 1] > Limits.TIE * Math.abs(quantiles[k]))
            .mapToDouble(k -> quantiles[k])
            .toArray();
    if (knots.length < 2) {
      DoubleSummaryStatistics range = Arrays.stream(x).summaryStatistics();
      knots = new double[] {range.getMin(), range.getMax()};
    }
    double[] positions = new double[x.length];
    double[] rising = knots;
    Arrays.setAll(positions, k -> ScaleModel.position(rising, x[k]));
    return Optional.of(
            new ScaleModel.Curve(
                column, Arrays.stream(knots).map(toRaw).toArray(), new double[knots.length]))
        .filter(
            curve ->
                curve.knots()[curve.knots().length - 1] - curve.knots()[0]
                    > Limits.TIE * Math.abs(curve.knots()[0]))
        .map(curve -> new Candidate(curve, positions, new BitSet()));
  }

  private Optional<Ramp> bestRamp(List<Candidate> candidates, double entry) {
    return candidates.stream()
        .flatMap(some -> ramps(some, some.isUsed() ? REFINEMENT : entry).stream())
        // Of ramps that tie but for rounding, the first.
        .max(Comparator.comparingDouble(ramp -> (float) ramp.zSquared));
  }

  /**
   * Every ramp of one column that has the support and the z^2, from sums over the rows between each
   * two knots.
   */
  private List<Ramp> ramps(Candidate on, double entry) {
    int segments = on.curve.knots().length - 1;
    // The sums of w, w t, w t^2, score and score t, where t is the position.
    double[][] sums = new double[segments][5];
    for (int k = 0; k < scores.length; k++) {
      double t = on.positions[k];
      double[] own = sums[Math.min(segments - 1, (int) t)];
      own[0] += weights[k];
      own[1] += weights[k] * t;
      own[2] += weights[k] * t * t;
      own[3] += scores[k];
      own[4] += scores[k] * t;
    }
    List<Ramp> ramps = new ArrayList<>();
    for (int from = 0; from < segments; from++) {
      double[] within = new double[5];
      double[] above = new double[5];
      for (int s = from; s < segments; s++) {
        Kernels.addScaled(above, 1, sums[s], 0, 5);
      }
      for (int to = from + 1; to <= segments; to++) {
        Kernels.addScaled(within, 1, sums[to - 1], 0, 5);
        Kernels.addScaled(above, -1, sums[to - 1], 0, 5);
        double b = 1.0 / (to - from);
        double a = -from * b;
        double sum = a * within[0] + b * within[1] + above[0];
        double squares =
            a * a * within[0]
                + 2 * a * b * within[1]
                + b * b * within[2]
                + above[0]
                - sum * sum / total;
        double product = a * within[3] + b * within[4] + above[3];
        double zSquared = product * product / (squares * variance);
        if (zSquared > (on.ramps.get(from * KNOT_QUANTILES.length + to) ? CONVERGED : entry)
            && Math.min(sum, total - sum) >= MIN_SUPPORT - Limits.TIE
            && squares > Limits.TIE * total) {
          ramps.add(new Ramp(on, from, to, zSquared, product / (squares * slope)));
        }
      }
    }
    return ramps;
  }

  /** Takes a Newton step, shrunk by the James-Stein factor 1 - 1 / z^2. */
  private void apply(Ramp ramp) {
    ramp.on.ramps.set(ramp.from * KNOT_QUANTILES.length + ramp.to);
    double height = Math.max(-MAX_STEP, Math.min(MAX_STEP, ramp.step)) * (1 - 1 / ramp.zSquared);
    double[] rise =
        IntStream.range(0, ramp.on.curve.knots().length)
            .mapToDouble(
                knot ->
                    height
                        * Math.max(
                            0, Math.min(1, (knot - ramp.from) / (double) (ramp.to - ramp.from))))
            .toArray();
    Kernels.addScaled(ramp.on.curve.values(), 1, rise, 0, rise.length);
    for (int k = 0; k < sizes.length; k++) {
      double change = ScaleModel.interpolate(rise, ramp.on.positions[k]);
      logScales[k] += change;
      sizes[k] *= Math.exp(-change);
    }
  }
}
