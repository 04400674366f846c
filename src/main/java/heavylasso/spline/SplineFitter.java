package heavylasso.spline;

import heavylasso.FamilyKind;
import heavylasso.LassoSettings;
import heavylasso.Setting;
import heavylasso.data.ClassValues;
import heavylasso.data.Dataset;
import heavylasso.data.DenseColumn;
import heavylasso.data.Design;
import heavylasso.data.Folds;
import heavylasso.data.RowSource;
import heavylasso.lasso.LassoFitter;
import heavylasso.lasso.RowNotes;
import heavylasso.lasso.Weighting;
import heavylasso.loss.MeanFamily;
import heavylasso.math.Interval;
import heavylasso.math.Kernels;
import heavylasso.math.Order;
import heavylasso.math.Workers;
import heavylasso.mixed.CellGrid;
import heavylasso.model.TimeRows;
import heavylasso.pass.Cutoffs;
import heavylasso.pass.RowTest;
import heavylasso.robust.ErrorDistribution;
import heavylasso.table.Encoder;
import heavylasso.table.Feature;
import heavylasso.tuning.PassTuning;
import heavylasso.tuning.SplineTuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The whole fit: it selects a model, judges the rows against that, and fits it to those that are
 * right.
 */
final class SplineFitter {

  private final SplineChoices choices;
  private final Workers workers;
  private final Consumer<String> progress;
  private final List<String> notes = new ArrayList<>();
  private final RowSource rows;

  /** What the weights were divided by. */
  private final double divisor;

  private final Dataset data;
  private final Basis basis;

  /** The columns that a line can use, by their numbers in the data, and their design. */
  private final int[] linearColumns;

  private final Design design;
  private final Copies copies;
  private final RowGuard guard;
  private final @Nullable TimeFit time;

  /**
   * Checks the settings, and places the knots. The rate is the share of a table that the rows are.
   */
  SplineFitter(
      RowSource rows,
      double rate,
      Encoder encoder,
      ClassValues values,
      LassoSettings settings,
      Workers workers,
      Consumer<String> progress) {
    List<Feature> features = encoder.features();
    Constraints constraints = Constraints.of(settings, encoder.schema(), features);
    SplineChoices asked = SplineChoices.of(settings);
    progress.accept("placing knots");
    this.workers = workers;
    this.progress = progress;
    divisor =
        Weighting.divisor(rows.peek().weights(), asked.settings().get(Setting.WEIGHTS), notes::add);
    this.rows =
        rate == 1
                && divisor == 1
                && List.of(FamilyKind.BINOMIAL, FamilyKind.POISSON)
                    .contains(asked.settings().get(Setting.FAMILY))
            ? FrequencyTable.writtenOut(rows, workers)
            : rows;
    Dataset given = this.rows.peek().withWeightsOver(divisor);
    RowSubset all = RowSubset.of(given.weights(), i -> true);
    SplineChoices own = asked.forClass(values, given.response(), all, constraints.exposure());
    if (!own.predictsMean() && SplineChoices.shareAtLimits(given.response(), all) > 0.5) {
      notes.add(
          "Most rows have the class's least or greatest value, so typical predictions keep close to"
              + " it. For totals and averages, add -predict mean.");
    }
    Basis plain =
        Basis.of(given, features, constraints, own.knots(Kernels.sum(given.weights())), workers);
    time =
        TimeFit.of(plain, given.response(), own, encoder.roles().order(), rate, workers)
            .orElse(null);
    basis = time == null ? plain : time.basis;
    choices = time == null ? own : time.choices;
    data = time == null ? given : given.with(time.splits(given.splits()));
    IntPredicate linear = j -> !features.get(j).isIndex() && !basis.isLog(j);
    linearColumns = Order.where(features.size(), linear);
    design = new Design(data.only(linear).subset(i -> true), true, workers);
    copies = new Copies(basis, design, data.response(), choices.outcome() != null);
    OutcomeScale outcome = choices.outcome();
    guard =
        outcome == null
            ? new MeasurementGuard(basis, data, design, choices, workers, this::robustStart)
            : new OutcomeGuard(outcome, basis, data.response(), choices.guards());
  }

  /** A chosen model with its fit to all trusted rows, and the rows that are wrong. */
  private record Selected(ModelSelection selection, Surface surface, BitSet wrong) {}

  /**
   * Chooses a model, and judges the rows against it. If that changes many, it chooses again without
   * the wrong ones.
   */
  private Selected select(@Nullable Cases cases) {
    long seed = choices.settings().get(Setting.SEED);
    Folds folds =
        Optional.of(data.splits())
            .filter(splits -> !splits.isRandom())
            .map(splits -> new Folds(splits, SplineTuning.FOLDS, seed))
            .filter(some -> some.count() > 0)
            .orElseGet(
                () ->
                    Folds.atRandom(
                        design, data.response(), copies.areJoined, SplineTuning.FOLDS, seed));
    BitSet aside = guard.start();
    for (int round = 1; ; round++) {
      ModelSelection selection =
          new ModelSelection(
              new CrossValidation(
                  basis,
                  data.response(),
                  folds,
                  copies,
                  aside,
                  choices.family(),
                  guard.enoughHeldOut(aside)),
              cases,
              copies,
              choices,
              workers,
              progress);
      Surface surface = selection.finish(without(aside));
      BitSet wrong = guard.judge(selection, surface, aside, round);
      BitSet changed = (BitSet) aside.clone();
      changed.xor(wrong);
      if (!guard.matters(changed.stream().mapToDouble(i -> data.weights()[i]).sum(), round)) {
        return new Selected(
            selection,
            changed.isEmpty() ? surface : selection.refit(surface, without(wrong)),
            wrong);
      }
      aside = wrong;
    }
  }

  /** The rows that HeavyLasso would set aside. */
  private BitSet robustStart() {
    progress.accept("looking for wrong rows");
    return LassoFitter.wrongRows(
        RowSource.of(
            data.with(choices.withoutLevel(data.response(), basis))
                .only(j -> Arrays.binarySearch(linearColumns, j) >= 0),
            i -> true),
        LassoSettings.defaults().with(Setting.NU, choices.settings().get(Setting.NU)),
        workers);
  }

  /** Selects a model, and fits it to all trusted rows. */
  FittedSplines fit() {
    Optional<Cases> cases =
        data.splits().isRandom() && choices.pools()
            ? Cases.in(basis, copies.distinct())
                .filter(some -> Axes.allows(basis, choices.maxOrder(), some.grid()))
            : Optional.empty();
    Selected selected = select(cases.orElse(null));
    cases.flatMap(some -> some.note(basis, selected.surface)).ifPresent(notes::add);
    RowSubset trusted = without(selected.wrong);
    DoubleSummaryStatistics range =
        Arrays.stream(trusted.gather(data.response())).summaryStatistics();
    notes.addAll(RowNotes.onClass(trusted.count(), range.getMin() == range.getMax()));
    notes.addAll(RowNotes.onAside(selected.wrong, design));
    return assemble(
        selected.selection.validation,
        selected.selection.choice,
        selected.surface,
        () -> held(selected.selection.choice.best().scaled(), trusted),
        new Interval(range.getMin(), range.getMax()),
        selected.wrong,
        cases.map(Cases::grid).orElse(null),
        null);
  }

  /** A fit of a whole table, and the test that has set its wrong rows aside. */
  record ByPasses(FittedSplines fit, RowTest rule) {}

  /**
   * Selects a model on these rows, which are a sample, and goes on with it on all. The rows that
   * the sample has held out stay out until the last fit, so that they give true errors.
   */
  ByPasses fit(AllRows all) {
    Selected selected = select(null);
    CrossValidation validation = selected.selection.validation;
    ValidatedFit best = selected.selection.choice.best();
    TransformedResponse scaled = best.scaled();
    Cutoffs cutoffs = guard.cutoffs(selected.selection, selected.surface, selected.wrong);
    OutcomeScale outcome = scaled.outcome();
    PassTarget.Scaling scaling =
        outcome != null
            ? outcome
            : new PassTarget.Standardized(
                scaled.transform,
                scaled.centre,
                scaled.unit,
                choices.guards() ? Double.NEGATIVE_INFINITY : scaled.standardized(scaled.least));
    PassRows passes =
        new PassRows(
            all.blocks(),
            new PassTarget(
                scaling,
                cutoffs,
                divisor,
                time == null ? null : time.offsets,
                IntStream.range(0, basis.rows())
                    .filter(validation::isHeldOut)
                    .mapToLong(i -> all.sample().places()[rows.origin(i)])
                    .toArray()));
    AdditiveSolver solver =
        new AdditiveSolver(
            passes,
            scaled.suited(choices.family()),
            product ->
                basis.cost(
                    product, new DenseColumn(basis.values(product)), validation.trusted.shares()),
            best.surfaces().get(0),
            best.sigma());
    // The best lambda falls with the root of the number of rows.
    double lambda =
        best.lambda()
            * Math.sqrt(
                (double) validation.training.get(0).rows().length / all.sample().tally().rows());
    Optional<PassSearch> search =
        Optional.ofNullable(selected.selection.axes())
            .map(axes -> new PassSearch(passes, solver, axes));
    search.ifPresent(PassSearch::proposeLabels);
    int round = 0;
    do {
      solver.solve(lambda, 1);
    } while (round++ < PassTuning.MAX_ROUNDS
        && search.filter(PassSearch::proposeTables).isPresent());
    ValidatedFit validated =
        validation.score(
            best.task(),
            lambda,
            Collections.nCopies(validation.training.size(), solver.surface()),
            solver.sigma());
    passes.takeInHeldOutRows();
    solver.solve(lambda, 0);
    Surface surface = solver.surface();
    BitSet wrong = beyond(cutoffs, scaled, scaling, surface);
    Interval range = passes.range();
    notes.addAll(RowNotes.onClass(basis.count(), range.low() == range.high()));
    return new ByPasses(
        assemble(
            validation,
            Choice.of(validated),
            surface,
            () -> passes,
            range,
            wrong,
            null,
            all.latest()),
        passes.wrongUnder(surface));
  }

  /** The rows of the sample that a pass would set aside. */
  private BitSet beyond(
      Cutoffs cutoffs, TransformedResponse scaled, PassTarget.Scaling scaling, Surface surface) {
    double[] fitted = basis.values(surface);
    double[] offsets = scaled.offsets(basis.table());
    Kernels.addScaled(fitted, 1, offsets, 0, offsets.length);
    return IntStream.range(0, fitted.length)
        .filter(
            i -> cutoffs.isWrong(data.response()[i], scaling.error(data.response()[i], fitted[i])))
        .collect(BitSet::new, BitSet::set, BitSet::or);
  }

  private RowSubset without(BitSet aside) {
    return RowSubset.of(data.weights(), i -> !aside.get(i));
  }

  private Rows held(TransformedResponse scaled, RowSubset some) {
    double[] counts =
        IntStream.range(0, basis.rows())
            .mapToDouble(i -> some.contains(i) ? data.weights()[i] : 0)
            .toArray();
    return new HeldRows(
        new TermMatrix(
            basis.table(), scaled.target, scaled.offsets(basis.table()), counts, i -> i, workers),
        workers);
  }

  /** The supplier gives all rows that the surface was fitted to. */
  private FittedSplines assemble(
      CrossValidation validation,
      Choice choice,
      Surface surface,
      Supplier<Rows> all,
      Interval range,
      BitSet wrong,
      @Nullable CellGrid cases,
      @Nullable TimeRows more) {
    RowSubset trusted = without(wrong);
    if (choice.best().scaled() instanceof OutcomeResponse scaled
        && guard instanceof OutcomeGuard judge) {
      MeanFamily family =
          scaled.fitted(scaled.scale.family(), validation.heldOut, choice.best().fitted());
      FinalFit fit =
          FinalFit.of(
              validation,
              choice,
              new Balance(all.get(), basis, scaled, family).of(surface, trusted, choices.pools()),
              trusted);
      return new ModelAssembly(fit, rows, choices, time, more, workers)
          .of(
              range,
              unknown ->
                  new OutcomeErrors(fit, scaled, family, judge.judge(scaled, family, fit.fitted())),
              wrong,
              cases,
              notes);
    }
    FinalFit fit = FinalFit.of(validation, choice, surface, trusted);
    return new ModelAssembly(fit, rows, choices, time, more, workers)
        .of(
            range,
            unknown ->
                new MeasurementErrors(
                    fit,
                    choices,
                    range,
                    wrong,
                    unknown,
                    (errors, levels) ->
                        ErrorDistribution.scaleOf(design, errors, levels, wrong)
                            .renumbered(j -> linearColumns[j])),
            wrong,
            cases,
            notes);
  }
}
