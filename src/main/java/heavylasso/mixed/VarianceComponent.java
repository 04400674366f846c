package heavylasso.mixed;

import heavylasso.math.Kernels;
import heavylasso.math.Order;
import heavylasso.tuning.PoolingTuning;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * One table while it is fitted. Its effects have the prior u_c ~ Student(0, tau^2), which adds the
 * ridge K = sigma^2 / tau^2 to Henderson's equations (Z'WZ + K) u = Z'Wz. For one label alone, u_c
 * is the weighted sum of its rows over (their weight + the ridge).
 *
 * <p>Tau comes from Monte Carlo REML (Garcia-Cortes et al., 1992): the same equations are solved
 * for a response that is simulated from the present variances with sigma = 1, and tau^2 is
 * multiplied by |u|^2 / |sigma * simulated u|^2. That needs no inverse, however many cells there
 * are.
 */
public final class VarianceComponent {
  public final CellSet cells;
  public final double[] effects;

  /** The estimates from the simulated response. */
  public final double[] simulated;

  /** The signs of the true effects in the simulation. Signs vary less than normal draws would. */
  private final double[] signs;

  /** Each cell's factor on the ridge, from the Student prior as a scale mixture of normals. */
  private final double[] precisions;

  /** The diagonal of Z'WZ. */
  private double[] masses;

  /** It is 0 for effects that are not pooled. */
  private double ridge;

  /** Starts from a table's effects and deviation. */
  public VarianceComponent(CellSet cells, RandomEffect start, double sigma) {
    this.cells = cells;
    int size = cells.size();
    effects = new double[size];
    simulated = new double[size];
    precisions = new double[size];
    masses = new double[size];
    signs =
        new SplittableRandom(31L * cells.grid().columns().sum() + size)
            .ints(size, 0, 2)
            .mapToDouble(bit -> 2 * bit - 1)
            .toArray();
    Arrays.fill(precisions, 1);
    ridge =
        start.deviation() > 0
            ? Math.max(PoolingTuning.MIN_RIDGE, Math.pow(sigma / start.deviation(), 2))
            : 0;
    for (int k = 0; k < start.keys().length; k++) {
      int cell = cells.find(start.keys()[k]);
      if (cell >= 0) {
        effects[cell] = start.values()[k];
        precisions[cell] =
            precision((effects[cell] * effects[cell] + start.variance(k)) / (sigma * sigma));
      }
    }
  }

  /** The E-step of the prior: (nu + 1) / (nu + E[u^2] / tau^2), with E[u^2] in units of sigma^2. */
  private double precision(double expectedSquare) {
    return (PoolingTuning.CELL_NU + 1) / (PoolingTuning.CELL_NU + ridge * expectedSquare);
  }

  public double ridge(int cell) {
    return ridge * precisions[cell];
  }

  /** A simulated estimate less its true effect. */
  public double simulatedError(int cell) {
    return simulated[cell] - (ridge == 0 ? 0 : signs[cell] / Math.sqrt(ridge(cell)));
  }

  /**
   * Takes the diagonal of Z'WZ from a vector over all tables, in which its cells start somewhere.
   */
  public void setMasses(double[] all, int start) {
    masses = Arrays.copyOfRange(all, start, start + effects.length);
  }

  /**
   * The REML update of the ridge, and the E-step of the prior.
   *
   * @param variance sigma^2
   * @return whether it still has enough effective degrees of freedom to be kept
   */
  public boolean update(double variance) {
    if (ridge == 0) {
      return true;
    }
    double observed = Kernels.weightedSquares(effects, precisions, 0) / variance;
    double ratio =
        Math.max(
            1 / PoolingTuning.MAX_RIDGE_CHANGE,
            Math.min(
                PoolingTuning.MAX_RIDGE_CHANGE,
                observed / Kernels.weightedSquares(simulated, precisions, 0)));
    double df = observed * ridge * ratio;
    ridge = Math.max(PoolingTuning.MIN_RIDGE, ridge / ratio);
    for (int c = 0; c < effects.length; c++) {
      simulated[c] *= Math.sqrt(ratio);
      precisions[c] = precision(effects[c] * effects[c] / variance + 1 / (ridge(c) + masses[c]));
    }
    return df >= Math.max(PoolingTuning.MIN_DF, PoolingTuning.MIN_DF_A_CELL * effects.length);
  }

  /**
   * The fitted table. A cell's variance is sigma^2 / (its weight + its ridge). A cell is left out
   * if its effect is negligible and its rows say less than the prior.
   */
  public RandomEffect fitted(double variance) {
    double negligible = PoolingTuning.NEGLIGIBLE_EFFECT * Math.sqrt(variance);
    int[] kept =
        Order.where(effects.length, c -> Math.abs(effects[c]) > negligible || masses[c] > ridge(c));
    double deviation =
        ridge == 0
            ? 0
            : Math.sqrt(
                IntStream.range(0, effects.length)
                    .mapToDouble(c -> variance / ridge(c))
                    .average()
                    .orElse(0));
    double[] variances =
        Arrays.stream(kept)
            .mapToDouble(c -> variance / Math.max(ridge == 0 ? 1 : 0, masses[c] + ridge(c)))
            .toArray();
    return new RandomEffect(
        cells.grid(),
        Arrays.stream(kept).mapToLong(cells::key).toArray(),
        Kernels.gather(effects, kept),
        Arrays.stream(variances).map(Math::sqrt).toArray(),
        deviation);
  }
}
