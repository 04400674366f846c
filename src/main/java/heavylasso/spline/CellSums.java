package heavylasso.spline;

import heavylasso.loss.Family;
import heavylasso.loss.MeanFamily;
import heavylasso.math.Order;
import heavylasso.mixed.Axis;
import heavylasso.mixed.CellGrid;
import heavylasso.mixed.RandomEffect;
import heavylasso.tuning.PoolingTuning;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;

/**
 * One pass that sums the residuals of a surface in the nearest cells of some grids, to find the
 * tables that it lacks. With g a weighted residual, a grid is tested by
 *
 * <pre>chi^2 = sum over cells of (sum g)^2 / sum g^2</pre>
 */
final class CellSums {

  // A cell's sums of g, g^2, the weights, and the rows.
  private static final int SCORE = 0;
  private static final int SQUARES = 1;
  private static final int MASS = 2;
  private static final int ROWS = 3;

  // The rows of one label that lie far above, and the sum of their log sizes; then the same below.
  private static final int FAR = 4;
  private static final int LABEL_SUMS = 8;

  private final List<CellGrid> grids;
  private final double[][] sums;

  /**
   * That of g, over its weight. In a cell without a rare event, the g are all alike, and their
   * squares would understate it.
   */
  private final double leastVariance;

  /**
   * The test of one grid.
   *
   * @param gain the share of the squared residuals that its cells explain, beyond chance
   * @param deviation that of the cells' true effects, by the method of moments
   */
  record Evidence(CellGrid grid, double pValue, double gain, double deviation) {}

  CellSums(List<CellGrid> grids, Rows rows, Family family) {
    this.grids = grids;
    leastVariance = family instanceof MeanFamily ? family.scale() * family.scale() : 0;
    sums =
        rows.sum(
            (some, sum) -> add(grids, some.weigh(family), family.scale(), sum),
            grids.stream().mapToInt(grid -> stride(grid) * (int) grid.size()).toArray());
  }

  static boolean isOfLabels(CellGrid grid) {
    return grid.axes().size() == 1 && grid.axes().get(0) instanceof Axis.Levels;
  }

  private static int stride(CellGrid grid) {
    return isOfLabels(grid) ? LABEL_SUMS : FAR;
  }

  private static void add(List<CellGrid> grids, TermMatrix matrix, double sigma, double[][] sums) {
    int[] rows =
        Order.where(matrix.counts.length, i -> matrix.counts[i] > 0 || matrix.setAside.get(i));
    Map<Axis, int[]> nearest = new HashMap<>();
    for (int t = 0; t < sums.length; t++) {
      int[] cells = new int[rows.length];
      for (Axis axis : grids.get(t).axes()) {
        int[] own = nearest.computeIfAbsent(axis, same -> matrix.table.nearestCells(axis, rows));
        for (int k = 0, size = axis.size(); k < cells.length; k++) {
          cells[k] = cells[k] * size + own[k];
        }
      }
      add(sums[t], stride(grids.get(t)), cells, rows, matrix, sigma);
    }
  }

  private static void add(
      double[] own, int stride, int[] cells, int[] rows, TermMatrix matrix, double sigma) {
    double[] residuals = matrix.residuals;
    double[] weights = matrix.weights;
    double far = stride == FAR ? Double.POSITIVE_INFINITY : PoolingTuning.EXCEPTION_SCALES * sigma;
    for (int k = 0; k < rows.length; k++) {
      int at = stride * cells[k];
      double residual = residuals[rows[k]];
      double score = weights[rows[k]] * residual;
      own[at + SCORE] += score;
      own[at + SQUARES] += score * score;
      own[at + MASS] += weights[rows[k]];
      own[at + ROWS]++;
      if (Math.abs(residual) > far) {
        int side = at + FAR + (residual > 0 ? 0 : 2);
        own[side]++;
        own[side + 1] += Math.log(Math.abs(residual));
      }
    }
  }

  /** That of each grid, in order. */
  List<Evidence> evidence() {
    return IntStream.range(0, sums.length).mapToObj(t -> evidence(grids.get(t), sums[t])).toList();
  }

  private Evidence evidence(CellGrid grid, double[] own) {
    double chiSquared = 0;
    double products = 0;
    double pairs = 0;
    double rows = 0;
    int cells = 0;
    for (int at = 0, stride = stride(grid); at < own.length; at += stride) {
      rows += own[at + ROWS];
      if (own[at + ROWS] > 1 && own[at + SQUARES] > 0) {
        double squared = own[at + SCORE] * own[at + SCORE];
        cells++;
        double variance = Math.max(own[at + SQUARES], leastVariance * own[at + MASS]);
        chiSquared += squared / variance;
        products += (squared - variance) / own[at + MASS];
        pairs += own[at + MASS] * (1 - 1 / own[at + ROWS]);
      }
    }
    return products > 0 && cells > 1
        ? new Evidence(
            grid,
            ChiSquaredDistribution.of(cells).survivalProbability(chiSquared),
            (chiSquared - cells) / rows,
            Math.sqrt(products / pairs))
        : new Evidence(grid, 1, 0, 0);
  }

  /**
   * The labels of which most rows lie far off on one side, and more than wrong rows would by
   * chance, as in {@link heavylasso.mixed.ExceptionalCells}. Each starts at the geometric mean of
   * those residuals.
   */
  List<RandomEffect> exceptions() {
    return IntStream.range(0, sums.length)
        .filter(t -> isOfLabels(grids.get(t)))
        .mapToObj(t -> exceptions(grids.get(t), sums[t]))
        .filter(table -> table.keys().length > 0)
        .toList();
  }

  private static RandomEffect exceptions(CellGrid grid, double[] own) {
    int size = (int) grid.size();
    IntToDoubleFunction total =
        sum -> IntStream.range(0, size).mapToDouble(cell -> own[LABEL_SUMS * cell + sum]).sum();
    TreeMap<Long, Double> found = new TreeMap<>();
    for (int side : new int[] {FAR, FAR + 2}) {
      double share = total.applyAsDouble(side) / total.applyAsDouble(ROWS);
      for (int cell = 0; cell < size; cell++) {
        int hits = (int) own[LABEL_SUMS * cell + side];
        int rows = (int) own[LABEL_SUMS * cell + ROWS];
        if (hits > Math.max(1, rows / 2)
            && BinomialDistribution.of(rows, share).survivalProbability(hits - 1)
                < PoolingTuning.EXCEPTION_FDR / size) {
          found.put(
              (long) cell,
              (side == FAR ? 1 : -1) * Math.exp(own[LABEL_SUMS * cell + side + 1] / hits));
        }
      }
    }
    return new RandomEffect(
        grid,
        found.keySet().stream().mapToLong(key -> key).toArray(),
        found.values().stream().mapToDouble(value -> value).toArray(),
        0);
  }
}
