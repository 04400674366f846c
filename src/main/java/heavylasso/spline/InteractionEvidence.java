package heavylasso.spline;

import heavylasso.data.Column;
import heavylasso.data.CrossProducts;
import heavylasso.data.Dataset;
import heavylasso.data.DenseColumn;
import heavylasso.data.Design;
import heavylasso.data.Splits;
import heavylasso.form.Product;
import heavylasso.math.ConjugateGradients;
import heavylasso.math.Kernels;
import heavylasso.math.Limits;
import heavylasso.math.Order;
import heavylasso.math.Workers;
import heavylasso.mixed.RandomEffect;
import heavylasso.tuning.EffectTuning;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tests on held-out rows whether two variables interact. In each fold's fit, h is the part of their
 * interaction that its other terms cannot stand in for. With r the held-out residual and w its
 * precision,
 *
 * <pre>z = sum w psi(r + h) h / sqrt(sum w h^2)</pre>
 *
 * <p>which is about standard normal if h is only fitted noise. Psi is bounded, so a few rows cannot
 * make it large.
 */
final class InteractionEvidence {
  /** Conjugate gradients stop early, so that many terms on few rows do not explain everything. */
  private static final int PROJECTION_STEPS = 12;

  private final Basis basis;
  private final Splits splits;
  private final double[] errors;
  private final Function<double[], WorkingResiduals> robust;
  private final List<Fold> folds;

  /**
   * One fold's fit on a sample of rows.
   *
   * @param design the values of its terms and tables
   * @param variables those of each column of the design
   * @param gram the design's correlations
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Fold(
      PartialDependence fit,
      RowSubset rows,
      IntPredicate tests,
      Design design,
      List<List<PartialDependence.Variable>> variables,
      double[][] gram) {}

  /** The tested rows are among the held-out ones. */
  InteractionEvidence(
      CrossValidation validation,
      ValidatedFit selected,
      RowSubset tested,
      Function<double[], WorkingResiduals> robust,
      Workers workers) {
    basis = validation.basis;
    splits = validation.splits();
    errors = selected.scaled().residuals(validation.family, selected.fitted());
    this.robust = robust;
    folds =
        workers.map(
            selected.surfaces().size(),
            k ->
                fold(
                    selected.surfaces().get(k),
                    i -> tested.contains(i) && validation.foldOf(i) == k,
                    validation.training.get(k),
                    workers));
  }

  private Fold fold(Surface surface, IntPredicate tests, RowSubset training, Workers workers) {
    RowSubset tested = RowSubset.of(basis.weights(), tests).thinned(EffectTuning.TEST_ROWS);
    RowSubset others = training.thinned(EffectTuning.TEST_ROWS);
    RowSubset rows = RowSubset.of(basis.weights(), i -> tested.contains(i) || others.contains(i));
    PartialDependence fit = new PartialDependence(basis, surface, rows);
    // Each term and table is offered less one factor too, or an idle third factor would seem
    // needed.
    List<Product> terms =
        surface.terms().keySet().stream().flatMap(Product::withParents).distinct().toList();
    List<RandomEffect> tables =
        workers
            .map(surface.tables().size(), k -> withMargins(surface.tables().get(k), fit))
            .stream()
            .flatMap(List::stream)
            .toList();
    int count = terms.size() + tables.size();
    Column[] columns =
        workers
            .map(
                count,
                j ->
                    new DenseColumn(
                        j < terms.size()
                            ? terms.get(j).at(fit.sampled(), 1)
                            : tables.get(j - terms.size()).at(fit.sampled())))
            .toArray(Column[]::new);
    Design design =
        new Design(
            new Dataset(columns, new double[rows.rows().length], rows.weights(), new int[count]),
            true,
            workers);
    return new Fold(
        fit,
        rows,
        tested::contains,
        design,
        Stream.concat(
                terms.stream().map(Product::columns),
                tables.stream().map(table -> table.grid().columns()))
            .map(own -> own.mapToObj(fit::variable).toList())
            .toList(),
        CrossProducts.of(
            design, IntStream.range(0, count).toArray(), design.weights().shares(), 0));
  }

  private static List<RandomEffect> withMargins(RandomEffect table, PartialDependence fit) {
    return Stream.concat(
            Stream.of(table),
            table
                .grid()
                .columns()
                .mapToObj(dropped -> fit.averaged(table, column -> column == dropped)))
        .toList();
  }

  boolean isClear(List<PartialDependence.Variable> pair) {
    double[] h = new double[errors.length];
    for (Fold fold : folds) {
      double[] own = ownPart(fold, pair);
      for (int k = 0; k < own.length; k++) {
        int i = fold.rows.rows()[k];
        h[i] += fold.tests.test(i) ? own[k] : 0;
      }
    }
    WorkingResiduals without =
        robust.apply(IntStream.range(0, h.length).mapToDouble(i -> errors[i] + h[i]).toArray());
    IntToDoubleFunction weighted = i -> without.precisions()[i] * h[i];
    double score =
        IntStream.range(0, h.length)
            .mapToDouble(i -> weighted.applyAsDouble(i) * without.values()[i])
            .sum();
    // Kish's design effect allows for rows that err together. It takes the errors r and not r + h,
    // because h is itself alike within a group, and would inflate it.
    double designEffect = splits.designEffect(i -> weighted.applyAsDouble(i) * errors[i]);
    return score
        > EffectTuning.INTERACTION_Z
            * Math.sqrt(designEffect * Kernels.weightedSquares(h, without.precisions(), 0));
  }

  /** The residual of the interaction on the other terms. */
  private static double[] ownPart(Fold fold, List<PartialDependence.Variable> pair) {
    int[] others =
        Order.where(fold.variables.size(), j -> !fold.variables.get(j).containsAll(pair));
    double[] shares = fold.design.weights().shares();
    double[] own = fold.fit.interaction(pair);
    double mean = Kernels.dot(own, shares);
    double[] work = new double[own.length];
    for (int k = 0; k < own.length; k++) {
      own[k] -= mean;
      work[k] = shares[k] * own[k];
    }
    double[] gradient = new double[others.length];
    fold.design.dots(others, others.length, work, gradient);
    double[] slopes = slopes(fold.gram, others, gradient, Limits.TIE * Kernels.dot(own, work));
    fold.design.combine(others, slopes, others.length, work);
    Kernels.addScaled(own, -1, work, 0, own.length);
    return own;
  }

  /** Solves the normal equations of some columns, roughly. */
  private static double[] slopes(
      double[][] gram, int[] columns, double[] gradient, double tolerance) {
    List<double[]> matrix =
        Arrays.stream(columns)
            .mapToObj(j -> Arrays.stream(columns).mapToDouble(k -> gram[j][k]).toArray())
            .toList();
    return ConjugateGradients.solve(
        direction -> Kernels.dots(matrix, direction),
        Arrays.stream(columns).mapToDouble(j -> gram[j][j]).toArray(),
        gradient,
        tolerance,
        PROJECTION_STEPS);
  }
}
