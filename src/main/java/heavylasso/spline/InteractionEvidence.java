package heavylasso.spline;

import heavylasso.data.Splits;
import heavylasso.math.Kernels;
import heavylasso.math.Limits;
import heavylasso.mixed.RandomEffect;
import heavylasso.tuning.EffectTuning;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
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

  /** One fold's fit, and the standardised values of its terms and tables on a sample of rows. */
  private record Fold(
      PartialDependence fit,
      RowSubset rows,
      IntPredicate tests,
      Map<Product, double[]> terms,
      Map<RandomEffect, double[]> tables) {}

  /** The errors are those of the tested rows, under the folds that did not see them. */
  InteractionEvidence(
      CrossValidation validation,
      ValidatedFit selected,
      RowSubset tested,
      double[] errors,
      Function<double[], WorkingResiduals> robust) {
    basis = validation.basis;
    splits = validation.splits();
    this.errors = errors;
    this.robust = robust;
    folds =
        IntStream.range(0, selected.surfaces().size())
            .mapToObj(
                k ->
                    fold(
                        selected.surfaces().get(k),
                        i -> tested.contains(i) && validation.foldOf(i) == k,
                        validation.training.get(k)))
            .toList();
  }

  private Fold fold(Surface surface, IntPredicate tests, RowSubset training) {
    RowSubset tested = RowSubset.of(basis.weights(), tests).thinned(EffectTuning.TEST_ROWS);
    RowSubset others = training.thinned(EffectTuning.TEST_ROWS);
    RowSubset rows = RowSubset.of(basis.weights(), i -> tested.contains(i) || others.contains(i));
    PartialDependence fit = new PartialDependence(basis, surface, rows);
    Map<Product, double[]> terms = new LinkedHashMap<>();
    // Each term and table is offered less one factor too, or an idle third factor would seem
    // needed.
    surface.terms().keySet().stream()
        .flatMap(
            term ->
                Stream.concat(
                    Stream.of(term),
                    term.hinges().stream()
                        .map(dropped -> term.only(hinge -> !hinge.equals(dropped)))))
        .distinct()
        .forEach(term -> terms.put(term, unit(term.at(fit.sampled(), 1), rows)));
    Map<RandomEffect, double[]> tables = new LinkedHashMap<>();
    surface.tables().stream()
        .flatMap(
            table ->
                Stream.concat(
                    Stream.of(table),
                    table
                        .grid()
                        .columns()
                        .mapToObj(dropped -> fit.averaged(table, column -> column == dropped))))
        .forEach(table -> tables.put(table, unit(table.at(fit.sampled()), rows)));
    return new Fold(fit, rows, tested::contains, terms, tables);
  }

  /** Centred, and times the root of each row's weight, so that plain products are weighted ones. */
  private static double[] centred(double[] values, RowSubset rows) {
    double mean = Kernels.dot(values, rows.weights()) / rows.count();
    double[] centred = new double[values.length];
    double[] weights = rows.weights();
    for (int k = 0; k < centred.length; k++) {
      centred[k] = (values[k] - mean) * Math.sqrt(weights[k]);
    }
    return centred;
  }

  private static double[] unit(double[] values, RowSubset rows) {
    double[] centred = centred(values, rows);
    return Kernels.over(centred, Math.max(Limits.TIE, Math.sqrt(Kernels.dot(centred, centred))));
  }

  boolean isClear(List<PartialDependence.Variable> pair) {
    double[] h = new double[errors.length];
    for (Fold fold : folds) {
      double[] own = ownPart(fold, pair);
      for (int k = 0; k < own.length; k++) {
        int i = fold.rows.rows()[k];
        h[i] += fold.tests.test(i) ? own[k] / Math.sqrt(fold.rows.weights()[k]) : 0;
      }
    }
    WorkingResiduals without =
        robust.apply(IntStream.range(0, h.length).mapToDouble(i -> errors[i] + h[i]).toArray());
    IntToDoubleFunction weighted = i -> without.precisions()[i] * h[i];
    double score =
        IntStream.range(0, h.length)
            .mapToDouble(i -> weighted.applyAsDouble(i) * without.values()[i])
            .sum();
    // Less h itself, or a strong interaction would pass for errors that run in groups.
    double designEffect = splits.designEffect(i -> weighted.applyAsDouble(i) * errors[i]);
    return score
        > EffectTuning.INTERACTION_Z
            * Math.sqrt(designEffect * Kernels.weightedSquares(h, without.precisions(), 0));
  }

  /**
   * The residual of the interaction on the other terms, by conjugate gradients for least squares.
   */
  private double[] ownPart(Fold fold, List<PartialDependence.Variable> pair) {
    Predicate<IntStream> isOther =
        columns ->
            !columns
                .mapToObj(column -> PartialDependence.Variable.of(basis.features().get(column)))
                .toList()
                .containsAll(pair);
    List<double[]> others =
        Stream.concat(
                fold.terms.entrySet().stream()
                    .filter(term -> isOther.test(term.getKey().columns()))
                    .map(Map.Entry::getValue),
                fold.tables.entrySet().stream()
                    .filter(table -> isOther.test(table.getKey().grid().columns()))
                    .map(Map.Entry::getValue))
            .toList();
    double[] residual = centred(fold.fit.interaction(pair), fold.rows);
    double[] direction = new double[residual.length];
    double previous = Double.POSITIVE_INFINITY;
    for (int step = 0; step < PROJECTION_STEPS; step++) {
      double[] gradient = Kernels.dots(others, residual);
      double norm = Kernels.dot(gradient, gradient);
      if (!(norm > Limits.TIE * Kernels.dot(residual, residual))) {
        break;
      }
      direction = Kernels.over(direction, previous / norm);
      Kernels.addCombination(direction, gradient, others);
      Kernels.addScaled(
          residual, -norm / Kernels.dot(direction, direction), direction, 0, residual.length);
      previous = norm;
    }
    return residual;
  }
}
