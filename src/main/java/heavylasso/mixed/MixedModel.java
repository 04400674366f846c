package heavylasso.mixed;

import heavylasso.loss.Magnitudes;
import heavylasso.math.Kernels;
import heavylasso.math.Limits;
import heavylasso.math.Workers;
import heavylasso.tuning.PoolingTuning;
import heavylasso.tuning.SplineTuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The robust linear mixed model
 *
 * <pre>y = intercept + sum_t Z_t u_t + e,  u_tc ~ Student(0, tau_t^2),  e ~ Huber(sigma)</pre>
 *
 * <p>Given weights, the effects solve Henderson's equations (Z'WZ + K) u = Z'Wy, where K is
 * diagonal with each table's ridge sigma^2 / tau_t^2. For one label alone that is the weighted sum
 * of its rows over (their weight + ridge).
 *
 * <p>The ridges come from Monte Carlo REML: the same equations are solved for a response that is
 * simulated from the present variances, and each tau_t^2 is multiplied by |u_t|^2 / |simulated
 * u_t|^2. That needs no inverse, so an update costs a few dozen passes over the rows, however many
 * cells there are.
 *
 * <p>The loss is Huber's, because a redescending one would discount all rows of a cell with a large
 * effect.
 */
public final class MixedModel {
  /** The intercept is a table of one cell that is as good as unpenalised. */
  private static final double INTERCEPT_RIDGE = 1e-6;

  /** One table while it is fitted. */
  private static final class Component {
    final CellDesign design;
    final double[] effects;
    final double[] simulatedEffects;

    /** The signs of the true effects in the simulation. Signs vary less than normal draws would. */
    final double[] signs;

    /** Each cell's factor on the ridge, from the Student prior as a scale mixture of normals. */
    final double[] precisions;

    double ridge;

    /** The effective degrees of freedom. */
    double df = Double.POSITIVE_INFINITY;

    Component(CellDesign design, double ridge) {
      this.design = design;
      this.ridge = ridge;
      effects = new double[design.size()];
      simulatedEffects = new double[design.size()];
      signs = signs(design.size(), 31L * design.grid.columns().sum() + design.size());
      precisions = new double[design.size()];
      Arrays.fill(precisions, 1);
    }

    double squares(double[] u) {
      return Kernels.weightedSquares(u, precisions, 0);
    }
  }

  private final Sample sample;
  private final double threshold;
  private final Workers workers;

  /** The intercept is first. */
  private final List<Component> components = new ArrayList<>();

  private final double[] weights;
  private final double[] noiseSigns;
  private double[] residuals;
  private double[] simulatedResiduals;

  /** Sigma squared. In the simulation it is 1. */
  private double variance;

  /** Starts without tables. The threshold is Huber's, and infinite for least squares. */
  public MixedModel(Sample sample, double threshold, Workers workers) {
    this.workers = workers;
    this.sample = sample;
    this.threshold = threshold;
    weights = sample.weights().clone();
    noiseSigns = signs(sample.size(), 1);
    residuals = sample.response();
    simulatedResiduals = new double[sample.size()];
    components.add(new Component(new CellDesign(CellGrid.POINT, sample), INTERCEPT_RIDGE));
    reweight();
    residuals = solve(sample.response(), masses(), component -> component.effects);
  }

  private static double[] signs(int count, long seed) {
    return new SplittableRandom(seed).ints(count, 0, 2).mapToDouble(bit -> 2 * bit - 1).toArray();
  }

  private List<Component> tables() {
    return components.subList(1, components.size());
  }

  public List<CellGrid> grids() {
    return tables().stream().map(table -> table.design.grid).toList();
  }

  public boolean isEmpty() {
    return tables().isEmpty();
  }

  /** Takes over some tables of a model of similar rows, and fits them. */
  public void startFrom(MixedModel other, List<CellGrid> wanted) {
    List<Component> kept =
        other.tables().stream().filter(table -> wanted.contains(table.design.grid)).toList();
    Iterator<CellDesign> designs =
        designs(kept.stream().map(table -> table.design.grid).toList()).iterator();
    for (Component theirs : kept) {
      Component own = new Component(designs.next(), theirs.ridge);
      for (int c = 0; c < own.effects.length; c++) {
        int found = Arrays.binarySearch(theirs.design.keys, own.design.keys[c]);
        own.effects[c] = found < 0 ? 0 : theirs.effects[found];
        own.precisions[c] = found < 0 ? 1 : theirs.precisions[found];
      }
      components.add(own);
    }
    fit();
  }

  /**
   * One round of forward selection: adds the grids that a search finds, and fits. Returns whether
   * it found any.
   */
  public boolean extend(GridSearch search) {
    double[] scores = new double[weights.length];
    double[] simulatedScores = new double[weights.length];
    Arrays.setAll(scores, i -> weights[i] * residuals[i]);
    Arrays.setAll(simulatedScores, i -> weights[i] * simulatedResiduals[i] * Math.sqrt(variance));
    List<CellGrid> found = search.find(grids(), scores, simulatedScores);
    for (CellDesign design : designs(found)) {
      double[] mass = design.weightedSquares(weights);
      components.add(
          new Component(
              design, PoolingTuning.FIRST_RIDGE * Kernels.dot(mass, mass) / Kernels.sum(mass)));
    }
    fit();
    return !found.isEmpty();
  }

  private List<CellDesign> designs(List<CellGrid> grids) {
    return workers.map(grids.size(), k -> new CellDesign(grids.get(k), sample));
  }

  /** For each component, the diagonal of Z'WZ. */
  private List<double[]> masses() {
    return workers.map(components.size(), t -> components.get(t).design.weightedSquares(weights));
  }

  private void fit() {
    for (int update = 0; update < PoolingTuning.UPDATES_A_ROUND && !isEmpty(); update++) {
      List<double[]> masses = masses();
      List<double[]> both =
          workers.map(
              2,
              k ->
                  k == 0
                      ? solve(sample.response(), masses, component -> component.effects)
                      : solve(
                          simulatedResponse(), masses, component -> component.simulatedEffects));
      residuals = both.get(0);
      simulatedResiduals = both.get(1);
      variance =
          Math.max(Double.MIN_NORMAL, Kernels.weightedSquares(residuals, weights, 0))
              / Math.max(Limits.TIE, Kernels.weightedSquares(simulatedResiduals, weights, 0));
      IntStream.range(1, components.size())
          .forEach(t -> updateVariance(components.get(t), masses.get(t)));
      tables()
          .removeIf(
              table ->
                  !(table.df
                      >= Math.max(
                          PoolingTuning.MIN_DF,
                          PoolingTuning.MIN_DF_A_CELL * table.effects.length)));
      reweight();
    }
    residuals = solve(sample.response(), masses(), component -> component.effects);
  }

  private double[] simulatedResponse() {
    double[] response = new double[weights.length];
    Arrays.setAll(response, i -> noiseSigns[i] / Math.sqrt(weights[i]));
    for (Component table : tables()) {
      double[] effects = new double[table.signs.length];
      Arrays.setAll(effects, c -> table.signs[c] / Math.sqrt(table.ridge * table.precisions[c]));
      table.design.addProduct(effects, response);
    }
    return response;
  }

  /** The REML update of the ridge, and the E-step of the prior. */
  private void updateVariance(Component table, double[] mass) {
    double observed = table.squares(table.effects) / variance;
    double ratio =
        Math.max(
            1 / PoolingTuning.MAX_RIDGE_CHANGE,
            Math.min(
                PoolingTuning.MAX_RIDGE_CHANGE, observed / table.squares(table.simulatedEffects)));
    table.df = observed * table.ridge * ratio;
    table.ridge = Math.max(PoolingTuning.MIN_RIDGE, table.ridge / ratio);
    for (int c = 0; c < mass.length; c++) {
      table.simulatedEffects[c] *= Math.sqrt(ratio);
      double expectedSquare =
          table.effects[c] * table.effects[c] / variance
              + 1 / (table.ridge * table.precisions[c] + mass[c]);
      table.precisions[c] = precision(table.ridge * expectedSquare);
    }
  }

  /**
   * A cell's factor on its ridge under the Student prior: (nu + 1) / (nu + E[u^2] / tau^2). It
   * takes that last ratio.
   */
  public static double precision(double ratio) {
    return (PoolingTuning.CELL_NU + 1) / (PoolingTuning.CELL_NU + ratio);
  }

  /** Huber's weights, min(1, threshold * scale / |r|). */
  private void reweight() {
    double[] sizes = Arrays.stream(residuals).map(Math::abs).toArray();
    double limit =
        threshold
            * Math.max(SplineTuning.MIN_SCALE, Magnitudes.winsorizedScale(sizes, sample.weights()));
    Arrays.setAll(weights, i -> sample.weights()[i] * Math.min(1, limit / sizes[i]));
  }

  /**
   * Conjugate gradients on Henderson's equations, preconditioned by their diagonal. It improves
   * each table's unknowns in place, and returns the residuals.
   */
  private double[] solve(
      double[] response, List<double[]> masses, Function<Component, double[]> unknowns) {
    int count = components.size();
    double[] errors = product(t -> unknowns.apply(components.get(t)));
    Arrays.setAll(errors, i -> response[i] - errors[i]);

    double[][] directions =
        masses.stream().map(mass -> new double[mass.length]).toArray(double[][]::new);
    double[][] steps = new double[count][];
    double[] scores = new double[response.length];
    double previousNorm = Double.POSITIVE_INFINITY;
    for (int iteration = 0; iteration < PoolingTuning.MAX_ITERATIONS; iteration++) {
      Workers.checkInterrupt();
      Arrays.setAll(scores, i -> weights[i] * errors[i]);
      double[] norms = new double[count];
      workers.forEach(
          count,
          work(),
          t -> {
            Component component = components.get(t);
            steps[t] = component.design.transposedProduct(scores);
            norms[t] = precondition(component, unknowns.apply(component), masses.get(t), steps[t]);
          });
      double norm = Kernels.sum(norms);
      if (!(norm > PoolingTuning.TOLERANCE * Kernels.dot(scores, errors))) {
        break;
      }

      double penalty = 0;
      for (int t = 0; t < count; t++) {
        Kernels.addScaled(steps[t], norm / previousNorm, directions[t], 0, steps[t].length);
        directions[t] = steps[t];

        penalty += components.get(t).ridge * components.get(t).squares(directions[t]);
      }
      double[] change = product(t -> directions[t]);
      double length = norm / (penalty + Kernels.weightedSquares(change, weights, 0));
      for (int t = 0; t < count; t++) {
        Kernels.addScaled(
            unknowns.apply(components.get(t)), length, directions[t], 0, directions[t].length);
      }
      Kernels.addScaled(errors, -length, change, 0, errors.length);
      previousNorm = norm;
    }
    return errors;
  }

  /**
   * Z u, where the function gives each component's part of u. It is summed in two halves, however
   * many threads there are.
   */
  private double[] product(IntFunction<double[]> u) {
    double[][] halves = new double[2][weights.length];
    workers.forEach(
        2,
        work(),
        half -> {
          for (int t = half; t < components.size(); t += 2) {
            components.get(t).design.addProduct(u.apply(t), halves[half]);
          }
        });
    Kernels.addScaled(halves[0], 1, halves[1], 0, weights.length);
    return halves[0];
  }

  /** About that of one product, in multiplications. */
  private long work() {
    return 4L * components.size() * weights.length;
  }

  /**
   * Turns Z'Wr into the gradient over the diagonal, and returns the product of that with the
   * gradient.
   */
  private static double precondition(
      Component component, double[] u, double[] mass, double[] step) {
    double product = 0;
    for (int c = 0; c < step.length; c++) {
      double ridge = component.ridge * component.precisions[c];
      double gradient = step[c] - ridge * u[c];
      step[c] = gradient / (mass[c] + ridge);
      product += gradient * step[c];
    }
    return product;
  }

  /** The fitted tables. The first has no axis, and is the intercept. */
  public List<RandomEffect> effects() {
    double negligible = PoolingTuning.NEGLIGIBLE_EFFECT * Math.sqrt(variance);
    return components.stream()
        .map(
            table -> {
              int[] kept =
                  IntStream.range(0, table.effects.length)
                      .filter(c -> Math.abs(table.effects[c]) > negligible)
                      .toArray();
              double meanVariance =
                  Arrays.stream(table.precisions)
                      .map(precision -> variance / (table.ridge * precision))
                      .average()
                      .orElse(0);
              return new RandomEffect(
                  table.design.grid,
                  Arrays.stream(kept).mapToLong(c -> table.design.keys[c]).toArray(),
                  Arrays.stream(kept).mapToDouble(c -> table.effects[c]).toArray(),
                  Math.sqrt(meanVariance));
            })
        .toList();
  }
}
