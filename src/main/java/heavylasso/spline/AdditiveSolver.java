package heavylasso.spline;

import heavylasso.form.Product;
import heavylasso.loss.Bins;
import heavylasso.loss.Family;
import heavylasso.math.ConjugateGradients;
import heavylasso.math.Kernels;
import heavylasso.math.Limits;
import heavylasso.math.Order;
import heavylasso.math.Workers;
import heavylasso.mixed.CellGrid;
import heavylasso.mixed.CellSet;
import heavylasso.mixed.RandomEffect;
import heavylasso.mixed.VarianceComponent;
import heavylasso.solver.SignedLasso;
import heavylasso.tuning.PoolingTuning;
import heavylasso.tuning.SplineTuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Fits products of hinges and tables together, by minimising
 *
 * <pre>
 * sum_i count_i loss(y_i, eta_i) + n lambda sigma sum_j cost_j |b_j| + sum_t u_t' K_t u_t / 2,   eta = X b + Z u
 * </pre>
 *
 * <p>It is the paper's EM. The E-step takes working weights W and residuals r from a {@link
 * Family}. The M-step soft-thresholds the coefficients b, and then solves for the cells u by
 * conjugate gradients. Between iterations, each {@link VarianceComponent} updates its K by REML. It
 * reads the rows only through sums, so they may be anywhere.
 *
 * <p>Lambda is in units of the family's scale sigma, as in the scaled lasso (Sun and Zhang, 2012).
 * A fixed penalty would outweigh a robust loss once the tables have made sigma small.
 */
final class AdditiveSolver {
  /** The Gram matrix is summed anew once the curvature along a step is off by this factor. */
  private static final double STALE = 1.5;

  /** Soft-thresholding may leave a violation of this share of lambda. */
  private static final double SWEEP_TOLERANCE = 0.01;

  private final Rows rows;
  private final ToDoubleFunction<Product> cost;

  /** The constant is last. A cost has the sign that its coefficient must keep. */
  private List<Product> products = List.of(Product.ONE);

  private double[] coefficients;
  private double[] costs = {0};

  /** None, or else the constant and then the tables. */
  private final List<VarianceComponent> tables = new ArrayList<>();

  private Family family;

  /**
   * Whether the far residuals are most of the squares, and whether the next solve is to heed them.
   */
  private boolean hasFarRows;

  private boolean heedsFarRows;

  /** Sigma^2, and the share of the rows' degrees of freedom that the tables leave. */
  private double variance;

  private double residualShare = 1;
  private boolean isStale;

  /** The sums of an E-step. The simulation's gradient follows the real one in that of the cells. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Gradient(
      double[] ofProducts, double[] ofCells, double[] masses, double squares, double count) {}

  /** Starts from a surface, whose tables were fitted with some sigma. */
  AdditiveSolver(
      Rows rows, Family family, ToDoubleFunction<Product> cost, Surface start, double sigma) {
    this.rows = rows;
    this.family = family;
    this.cost = cost;
    coefficients = new double[] {start.intercept()};
    variance = sigma * sigma;
    offer(start.terms());
    Arrays.setAll(
        coefficients, j -> start.terms().getOrDefault(products.get(j), start.intercept()));
    start.tables().forEach(this::offer);
    move();
    refitFamily();
  }

  /** Lets products enter, each with the sign of its value. */
  void offer(Map<Product, Double> signed) {
    Set<Product> present = new HashSet<>(products);
    List<Product> added =
        signed.keySet().stream().filter(product -> !present.contains(product)).toList();
    products = Stream.concat(added.stream(), products.stream()).toList();
    coefficients =
        DoubleStream.concat(added.stream().mapToDouble(product -> 0), Arrays.stream(coefficients))
            .toArray();
    costs =
        DoubleStream.concat(
                added.stream()
                    .mapToDouble(
                        some ->
                            Math.copySign(
                                cost.applyAsDouble(some), signed.getOrDefault(some, 0.0))),
                Arrays.stream(costs))
            .toArray();
  }

  /** Adds a table. One without a deviation has only its own cells, and is not penalised. */
  void offer(RandomEffect table) {
    offer(rows.cellsOf(table), table);
  }

  void offer(CellSet cells, RandomEffect start) {

    if (tables.isEmpty()) {
      tables.add(
          new VarianceComponent(
              new CellSet(CellGrid.POINT, null), RandomEffect.empty(CellGrid.POINT, 0), 1));
    }
    tables.add(new VarianceComponent(cells, start, sigma()));
  }

  /**
   * A redescending loss would discount all rows of a cell before its effect is in, so tables get a
   * convex one.
   */
  Family family() {
    return heedsFarRows || !grids().isEmpty() ? family.convex() : family;
  }

  /**
   * Gives the next solve a convex loss if there are far rows. They may be a small group with a
   * large effect, which no term has yet.
   */
  void heedFarRows() {
    heedsFarRows = hasFarRows;
  }

  double sigma() {
    return tables.isEmpty() ? family.scale() : Math.sqrt(variance);
  }

  /** Those other than the constant. */
  List<Product> products() {
    return products.subList(0, products.size() - 1);
  }

  /** Those of the pooled tables. */
  List<CellGrid> grids() {
    return tables.stream()
        .filter(table -> table.ridge(0) > 0)
        .map(table -> table.cells.grid())
        .toList();
  }

  Surface surface() {
    int last = products.size() - 1;
    Map<Product, Double> terms = new LinkedHashMap<>();
    IntStream.range(0, last).forEach(j -> terms.put(products.get(j), coefficients[j]));
    return new Surface(coefficients[last], terms)
        .plus(tables.stream().map(table -> table.fitted(variance)).toList());
  }

  /**
   * Iterates through some updates of the variances, or without those until a step gains next to
   * nothing.
   */
  void solve(double lambda, int wantedUpdates) {
    move();
    int updates = grids().isEmpty() ? 0 : wantedUpdates;
    for (int iteration = 0; iteration < SplineTuning.MAX_ITERATIONS; iteration++) {
      Workers.checkInterrupt();
      Gradient gradient = eStep(iteration < updates);
      double gain = softThreshold(gradient, lambda * family.scale());
      if (!tables.isEmpty()) {
        solveCells(gradient);
      }
      if (iteration < updates) {
        updateVariances();
      }
      move();
      if (updates > 0 ? iteration == updates : gain < SplineTuning.TOLERANCE * gradient.squares) {
        break;
      }
    }
    dropZeros();
    refitFamily();
    heedsFarRows = false;
  }

  /**
   * Backward elimination, as in {@link Pruning}. A coefficient may change its sign only where that
   * is allowed.
   */
  void prune(int maxTerms, double minGain, BiPredicate<Product, Double> allowed) {
    move();
    Pruning.apply(rows.gram(family(), false), coefficients, maxTerms, minGain * sigma() * sigma());
    for (int j = 0; j < costs.length - 1; j++) {
      coefficients[j] *= allowed.test(products.get(j), coefficients[j]) ? 1 : -1;
      costs[j] = Math.copySign(costs[j], coefficients[j]);
    }
    dropZeros();
  }

  private void dropZeros() {
    int[] kept = Order.where(costs.length, j -> coefficients[j] != 0 || j == costs.length - 1);
    products = Arrays.stream(kept).mapToObj(products::get).toList();
    coefficients = Kernels.gather(coefficients, kept);
    costs = Kernels.gather(costs, kept);
  }

  private void move() {
    rows.moveTo(
        new Unknowns(
            products,
            coefficients.clone(),
            tables.stream().map(table -> table.cells).toList(),
            overCells((table, c) -> table.effects[c])));
  }

  private interface CellValue {
    double of(VarianceComponent table, int cell);
  }

  /** A vector over the cells of all tables. */
  private double[] overCells(CellValue value) {
    double[] all = new double[tables.stream().mapToInt(table -> table.effects.length).sum()];
    int at = 0;
    for (VarianceComponent table : tables) {
      for (int c = 0; c < table.effects.length; c++) {
        all[at++] = value.of(table, c);
      }
    }
    return all;
  }

  /** For {@link TermMatrix#simulatedResiduals}. */
  double[] simulatedErrors() {
    return overCells(VarianceComponent::simulatedError);
  }

  /** Sums X'Wr, Z'Wr and the diagonal of Z'WZ. */
  private Gradient eStep(boolean simulates) {
    Family now = family();
    double[] errors = simulatedErrors();
    int cells = errors.length;
    double[][] sums =
        rows.sum(
            (some, sum) -> {
              double[] scores = some.weigh(now).weighted(some.residuals);
              some.addToProducts(scores, sum[0]);
              some.addToCells(scores, sum[1], 0);
              some.addMasses(sum[2]);
              if (simulates) {
                some.addToCells(some.weighted(some.simulatedResiduals(errors)), sum[1], cells);
              }
              sum[3][0] += Kernels.dot(scores, some.residuals);
              sum[3][1] += Kernels.sum(some.counts);
            },
            products.size(),
            simulates ? 2 * cells : cells,
            cells,
            2);
    return new Gradient(sums[0], sums[1], sums[2], sums[3][0], sums[3][1]);
  }

  /**
   * The M-step of the coefficients. A line search on the weighted squares makes up for an old Gram
   * matrix. It keeps the gradient of the cells current, and returns the fall of the objective.
   */
  private double softThreshold(Gradient gradient, double lambda) {
    // Where the weights follow eta, an old Gram matrix ends a solve too soon.
    double[][] gram = rows.gram(family(), isStale || Double.isFinite(family.maxStep()));
    double[] thresholds = Kernels.over(costs, 1 / (lambda * gradient.count));
    double[] step =
        SignedLasso.step(
            gram,
            gradient.ofProducts,
            coefficients,
            thresholds,
            SWEEP_TOLERANCE * lambda * gradient.count);
    double descent = Kernels.dot(step, gradient.ofProducts) - Kernels.dot(step, thresholds);
    Family now = family();
    double[][] sums =
        rows.sum(
            (some, sum) -> {
              double[] change = some.ofProducts(step);
              double[] weighted = some.weigh(now).weighted(change);
              sum[0][0] += Kernels.dot(change, weighted);
              sum[0][1] += Double.isFinite(now.maxStep()) ? some.powerSum(change) : 0;
              some.addToCells(weighted, sum[1], 0);
            },
            2,
            gradient.masses.length);
    double curvature = sums[0][0];
    if (!(descent > 0 && curvature > 0)) {
      return 0;
    }
    double ratio = curvature / Kernels.dot(step, Kernels.dots(List.of(gram), step));
    isStale = ratio > STALE || ratio < 1 / STALE;
    // A whole step leaves exact zeros, and still descends if it is under twice the best length.
    double length =
        Math.min(
            curvature < STALE * descent ? 1 : descent / curvature,
            now.maxStep() / Math.pow(sums[0][1], 1.0 / TermMatrix.POWER));
    Kernels.addScaled(coefficients, length, step, 0, step.length);
    Kernels.addScaled(gradient.ofCells, -length, sums[1], 0, sums[1].length);
    return length * (descent - length * curvature / 2);
  }

  /** The M-step of the cells. The real and the simulated equations share their passes. */
  private void solveCells(Gradient gradient) {
    int cells = gradient.masses.length;
    int length = gradient.ofCells.length;
    double sigma = sigma();
    double[] ridges = overCells(VarianceComponent::ridge);
    double[] real = overCells((table, c) -> table.effects[c]);
    double[] simulated = overCells((table, c) -> table.simulated[c]);
    double[] right = new double[length];
    double[] diagonal = new double[length];
    for (int k = 0; k < length; k++) {
      int c = k % cells;
      right[k] =
          k < cells
              ? gradient.ofCells[k] - ridges[c] * real[c]
              : sigma * (gradient.ofCells[k] - ridges[c] * simulated[c]);
      diagonal[k] = gradient.masses[c] + ridges[c];
    }
    double[] step =
        ConjugateGradients.solve(
            direction -> {
              double[] product = timesCells(direction, cells);
              Arrays.setAll(product, k -> product[k] + ridges[k % cells] * direction[k]);
              return product;
            },
            diagonal,
            right,
            PoolingTuning.TOLERANCE * gradient.squares * length / cells,
            PoolingTuning.MAX_ITERATIONS);
    int start = 0;
    for (VarianceComponent table : tables) {
      table.setMasses(gradient.masses, start);
      for (int c = 0; c < table.effects.length; c++, start++) {
        table.effects[c] += Math.max(-family.maxStep(), Math.min(family.maxStep(), step[start]));
        table.simulated[c] += length > cells ? step[cells + start] / sigma : 0;
      }
    }
  }

  /** Z'WZ times each run of so many numbers. */
  private double[] timesCells(double[] direction, int cells) {
    Family now = family();
    return rows.sum(
            (some, sum) -> {
              for (int from = 0; from < direction.length; from += cells) {
                some.addToCells(
                    some.weigh(now).weighted(some.ofCells(direction, from)), sum[0], from);
              }
            },
            direction.length)[0];
  }

  /**
   * Sigma^2 is r'Wr over the same in the simulation, which is about the residual degrees of
   * freedom.
   */
  private void updateVariances() {
    move();
    Family now = family();
    double[] errors = simulatedErrors();
    double[] sums =
        rows.sum(
                (some, sum) -> {
                  some.weigh(now);
                  sum[0][0] += Kernels.weightedSquares(some.residuals, some.weights, 0);
                  sum[0][1] +=
                      Kernels.weightedSquares(some.simulatedResiduals(errors), some.weights, 0);
                  sum[0][2] += Arrays.stream(some.weights).filter(weight -> weight > 0).count();
                },
                3)[0];
    residualShare = Math.max(Limits.TIE, Math.min(1, sums[1] / sums[2]));
    variance =
        Math.max(
            SplineTuning.MIN_SCALE * SplineTuning.MIN_SCALE, sums[0] / sums[2] / residualShare);
    tables.removeIf(table -> !table.update(variance));
  }

  /** Residuals are inflated by 1 / (1 - df / n), as in generalised cross-validation. */
  private void refitFamily() {
    Family now = family();
    double[][] sums =
        rows.sum(
            (some, sum) -> {
              some.addSizes(now, new Bins(sum[0], sum[1]));
            },
            Bins.FINEST,
            Bins.FINEST);
    Bins.Pooled bins = new Bins(sums[0], sums[1]).pooled();
    double share =
        Math.max(
            1 - SplineTuning.MAX_DF_SHARE,
            residualShare - (products.size() - 1) / Kernels.sum(sums[0]));
    family = family.fittedTo(Kernels.over(bins.sizes(), share), bins.weights());
    hasFarRows =
        Math.sqrt(Kernels.sum(sums[1]) / Kernels.sum(sums[0]))
            > SplineTuning.FAR_ROWS_RATIO * family.scale();
  }
}
