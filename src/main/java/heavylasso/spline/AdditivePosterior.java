package heavylasso.spline;

import heavylasso.form.Hinge;
import heavylasso.math.Cholesky;
import heavylasso.math.Kernels;
import heavylasso.math.Workers;
import heavylasso.tuning.EffectTuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Estimates the main effects anew, without the lasso's shrinkage and with standard errors. It is
 * the Bayesian view of a penalised spline (Wahba, 1983). With Z the rows' weights in the cells, m
 * the model's effects, and r and W the working residuals and their precisions,
 *
 * <pre>covariance = (Z'WZ + S)^-1,  estimate = covariance Z'W (Z m + r)</pre>
 *
 * <p>The prior S is on each label's effect, and on each bend of a curve: a point's distance from
 * the line through its neighbours. Its variance is the square of the model's own value there, plus
 * the mean of these squares, plus a floor for what the model has missed. A bend gets only a share
 * of the first two.
 */
final class AdditivePosterior {
  /**
   * The prior variance of a curve's level and slope, over the model's mean square: as good as none.
   */
  private static final double VAGUE = 1e3;

  /** For each cell, centred over the grid. */
  @SuppressWarnings("ArrayRecordComponent")
  record Estimate(double[] values, double[] errors) {}

  private final double[] residuals;
  private final double[] precisions;
  private final double total;

  AdditivePosterior(WorkingResiduals working) {
    precisions = working.precisions();
    total = Kernels.sum(precisions);
    double mean = Kernels.dot(working.values(), precisions) / total;
    residuals = Arrays.stream(working.values()).map(value -> value - mean).toArray();
  }

  /**
   * Neighbours in the list are estimated together, so that correlation among them widens the
   * errors.
   */
  Map<PartialDependence.Variable, Estimate> of(List<MainEffect> effects) {
    Map<PartialDependence.Variable, Estimate> estimates = new HashMap<>();
    List<MainEffect> block = new ArrayList<>();
    for (MainEffect effect : effects) {
      if (!effect.isCurve() && effect.grid().size() > EffectTuning.JOINT_LABELS) {
        estimates.put(effect.variable(), cellByCell(effect));
        continue;
      }
      if (cells(block) + effect.values().length > EffectTuning.BLOCK_POINTS) {
        solve(block, estimates);
        block.clear();
      }
      block.add(effect);
    }
    solve(block, estimates);
    return estimates;
  }

  private static int cells(List<MainEffect> block) {
    return block.stream().mapToInt(effect -> effect.values().length).sum();
  }

  private void solve(List<MainEffect> block, Map<PartialDependence.Variable, Estimate> estimates) {
    int size = cells(block);
    double[][] matrix = new double[size][size];
    double[] solution = new double[size];
    addRows(block, matrix, solution);
    int start = 0;
    for (MainEffect effect : block) {
      addPrior(effect, matrix, start);
      start += effect.values().length;
    }
    Cholesky factor = new Cholesky(matrix);
    factor.solve(solution);
    start = 0;
    for (MainEffect effect : block) {
      double[] shares = effect.shares();
      double[] variances = new double[shares.length];
      for (int k = 0; k < shares.length; k++) {
        double[] contrast = new double[size];
        for (int other = 0; other < shares.length; other++) {
          contrast[start + other] = (other == k ? 1 : 0) - shares[other];
        }
        factor.forwardSubstitute(contrast);
        variances[k] = Kernels.dot(contrast, contrast);
      }
      estimates.put(
          effect.variable(),
          estimate(effect, Arrays.copyOfRange(solution, start, start + shares.length), variances));
      start += shares.length;
    }
  }

  /** Adds the upper triangle of Z'WZ, and Z'W (Z m + r). */
  private void addRows(List<MainEffect> block, double[][] matrix, double[] right) {
    int[] cells = new int[2 * block.size()];
    double[] weights = new double[cells.length];
    for (int i = 0; i < residuals.length; i++) {
      Workers.checkInterrupt();
      double response = residuals[i];
      int count = 0;
      int start = 0;
      for (MainEffect effect : block) {
        response += effect.at(i);
        int cell = (int) effect.coordinates()[i];
        double fraction = effect.coordinates()[i] - cell;
        cells[count] = start + cell;
        weights[count++] = 1 - fraction;
        if (fraction > 0) {
          cells[count] = start + cell + 1;
          weights[count++] = fraction;
        }
        start += effect.values().length;
      }
      for (int a = 0; a < count; a++) {
        double weight = precisions[i] * weights[a];
        right[cells[a]] += weight * response;
        for (int b = a; b < count; b++) {
          matrix[cells[a]][cells[b]] += weight * weights[b];
        }
      }
    }
  }

  private void addPrior(MainEffect effect, double[][] matrix, int start) {
    double[] m = effect.values();
    double[] variances = levelVariances(effect);
    for (int k = 0; k < m.length; k++) {
      matrix[start + k][start + k] += 1 / (variances[k] * (effect.isCurve() ? VAGUE : 1));
    }
    int bends = effect.isCurve() ? Math.max(0, effect.grid().size() - 2) : 0;
    double[][] contrasts = new double[bends][];
    double[] squares = new double[bends];
    for (int k = 0; k < bends; k++) {
      double along =
          new Hinge(0, effect.grid().get(k).number(), effect.grid().get(k + 2).number())
              .at(effect.grid().get(k + 1).number());
      contrasts[k] = new double[] {along - 1, 1, -along};
      squares[k] =
          EffectTuning.BEND_SHARE
              * Math.pow(Kernels.dot(contrasts[k], Arrays.copyOfRange(m, k, k + 3)), 2);
    }
    double common = Kernels.sum(squares) / bends + EffectTuning.UNSEEN_BEND * m.length / total;
    for (int k = 0; k < bends; k++) {
      for (int a = 0; a < 3; a++) {
        for (int b = a; b < 3; b++) {
          matrix[start + k + a][start + k + b] +=
              contrasts[k][a] * contrasts[k][b] / (squares[k] + common);
        }
      }
    }
  }

  /** The floor is the variance of the mean of a cell of average size. */
  private double[] levelVariances(MainEffect effect) {
    double[] m = effect.values();
    double common = Kernels.dot(m, m) / m.length + m.length / total;
    return Arrays.stream(m).map(value -> value * value + common).toArray();
  }

  /** The same formula for one attribute of labels alone, whose matrix is diagonal. */
  private Estimate cellByCell(MainEffect effect) {
    double[] information =
        Arrays.stream(levelVariances(effect)).map(variance -> 1 / variance).toArray();
    double[] sums = new double[information.length];
    for (int i = 0; i < residuals.length; i++) {
      int cell = (int) effect.coordinates()[i];
      information[cell] += precisions[i];
      sums[cell] += precisions[i] * (effect.at(i) + residuals[i]);
    }
    Arrays.setAll(sums, k -> sums[k] / information[k]);
    return estimate(effect, sums, Arrays.stream(information).map(value -> 1 / value).toArray());
  }

  /**
   * The centre's own variance is added, or a line's band would close there (Marra and Wood, 2012).
   */
  private Estimate estimate(MainEffect effect, double[] values, double[] variances) {
    double centre = Kernels.dot(values, effect.shares());
    return new Estimate(
        Arrays.stream(values).map(value -> value - centre).toArray(),
        IntStream.range(0, values.length)
            .mapToDouble(k -> Math.sqrt(variances[k] + effect.variances()[k] + 1 / total))
            .toArray());
  }
}
