package heavylasso.bayes;

import heavylasso.LassoSettings;
import heavylasso.Selection;
import heavylasso.Setting;
import heavylasso.WeightKind;
import heavylasso.data.Dataset;
import heavylasso.data.Design;
import heavylasso.data.ErrorQuantiles;
import heavylasso.data.Line;
import heavylasso.data.Response;
import heavylasso.data.RowSource;
import heavylasso.lasso.Conflicts;
import heavylasso.lasso.FittedLasso;
import heavylasso.lasso.HeldOutErrors;
import heavylasso.lasso.LassoFitter;
import heavylasso.lasso.OriginalUnits;
import heavylasso.lasso.RowNotes;
import heavylasso.lasso.SubsetSelection;
import heavylasso.lasso.Weighting;
import heavylasso.loss.StudentLoss;
import heavylasso.math.Kernels;
import heavylasso.math.Limits;
import heavylasso.math.Order;
import heavylasso.math.Workers;
import heavylasso.robust.ErrorDistribution;
import heavylasso.robust.ScaleModel;
import heavylasso.solver.Coefficients;
import heavylasso.text.Display;
import heavylasso.tuning.BayesTuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Fits a lasso for the start and the wrong rows, runs the {@link Sampler}, and summarises its
 * draws.
 */
public final class BayesFitter {

  /** The most points of each chain that are kept for the trace plots. */
  private static final int TRACE_POINTS = 200;

  private final LassoSettings settings;
  private final Design design;
  private final Response response;
  private Posterior posterior;
  private boolean restricted;

  private BayesFitter(Dataset data, LassoSettings settings) {
    this.settings = settings;
    design = new Design(data, true, Workers.NONE);
    double nu = settings.get(Setting.NU);
    boolean normal = nu > StudentLoss.NORMAL_NU;
    response = new Response(data.response(), design.weights(), true, !normal);
    List<Double> factors = settings.get(Setting.PENALTY_FACTORS);
    List<Group> groups =
        Group.of(
            design,
            j -> !factors.isEmpty() && factors.get(j) == 0,
            settings.get(Setting.GROUP_NOMINAL));
    int candidates = (int) groups.stream().filter(group -> !group.unpenalized()).count();
    Prior prior =
        Prior.withExpectedSize(
            expectedTerms(candidates),
            candidates,
            BayesTuning.UNPENALIZED_VARIANCE
                * Math.max(
                    1,
                    design.weights().mean(response.values(), y -> Math.min(y * y, 1 / Limits.TIE))),
            response.isMostlyTied() && !normal
                ? BayesTuning.MIN_SCALE_IF_TIED
                : BayesTuning.MIN_SCALE,
            nu == Setting.AUTO
                ? BayesTuning.NU_GRID
                : List.of(normal ? Double.POSITIVE_INFINITY : nu));
    posterior = new Posterior(design, response.values(), groups, prior);
  }

  /** Checks the settings, and samples. A penalty factor of 0 keeps a column in. */
  public static FittedBayes fit(
      RowSource given, LassoSettings settings, Consumer<String> progress) {
    boolean independent = given.peek().splits().isRandom();
    FittedBayes fit = fitOnce(given, settings, progress);
    return independent
        ? fit
        : HeldOutErrors.byFolds(
                given,
                fit,
                settings,
                progress,
                part ->
                    fitOnce(part, settings.with(Setting.FIT_ALL_ROWS, true), step -> {}).line()
                        ::residuals)
            .map(fit::with)
            .orElse(fit);
  }

  private static FittedBayes fitOnce(
      RowSource given, LassoSettings settings, Consumer<String> progress) {
    List<Setting<?>> sharedWithLasso = List.of(Setting.PENALTY_FACTORS, Setting.GROUP_NOMINAL);
    Conflicts.requireOnly(
        settings,
        "the sampler",
        setting -> Conflicts.OF_BAYES.contains(setting) || sharedWithLasso.contains(setting));
    if (settings.get(Setting.PENALTY_FACTORS).stream()
        .anyMatch(factor -> factor != 0 && factor != 1)) {
      throw new IllegalArgumentException(
          "The sampler takes only the -penalty-factors 0, to keep a column in, and 1.");
    }
    Conflicts.checkMaxTerms(settings);
    List<String> notes = new ArrayList<>();
    double divisor =
        Weighting.divisor(given.peek().weights(), settings.get(Setting.WEIGHTS), notes::add);
    RowSource rows = given.changed(data -> data.withWeightsOver(divisor));

    LassoSettings lassoSettings =
        Conflicts.without(settings, Conflicts.OF_BAYES)
            .with(Setting.MAX_TERMS, Setting.MAX_TERMS.defaultValue())
            .with(Setting.SELECTION, Selection.AICC)
            .with(Setting.WEIGHTS, WeightKind.AUTO);
    FittedLasso lasso =
        LassoFitter.fitOnce(rows, lassoSettings, step -> progress.accept("starting, " + step));
    BitSet aside = rows.rowsOf(lasso.rowsSetAside());
    BayesFitter fitter = new BayesFitter(rows.read(aside), settings);
    notes.addAll(RowNotes.onClass(fitter.design.weights().total(), fitter.response.isConstant()));
    Design all =
        aside.isEmpty() ? fitter.design : new Design(rows.read(new BitSet()), true, Workers.NONE);
    notes.addAll(RowNotes.onAside(aside, all));
    FittedBayes unrestricted = fitter.sample(lasso, rows, all, notes, progress);
    if (!SubsetSelection.isNeeded(unrestricted.line(), settings)) {
      return unrestricted;
    }
    fitter.restricted = true;
    fitter.posterior =
        fitter.posterior.restrictedTo(
            SubsetSelection.of(
                rows.read(aside), unrestricted.line(), unrestricted.run().sigma(), settings));
    notes.add(
        "The estimates and probabilities hold if no term beyond those of -max-terms matters."
            + " Without it, the model would have about "
            + Display.number(unrestricted.run().size(), 2)
            + " real terms.");
    return fitter.sample(lasso, rows, all, notes, step -> progress.accept("shortlist, " + step));
  }

  /** The prior mean of the model size: as given, or else min(candidates / 2, sqrt(n)). */
  private double expectedTerms(int candidates) {
    double given = settings.get(Setting.EXPECTED_TERMS);
    if (given >= candidates) {
      throw new IllegalArgumentException(
          "-expected-terms must be less than the "
              + Display.count(candidates, "term")
              + " that the data offers. Lower it.");
    }
    return given == Setting.AUTO
        ? Math.min(candidates / 2.0, Math.sqrt(design.weights().total()))
        : given;
  }

  private FittedBayes sample(
      FittedLasso lasso,
      RowSource rows,
      Design all,
      List<String> earlierNotes,
      Consumer<String> progress) {
    List<String> notes = new ArrayList<>(earlierNotes);
    try (Workers workers = new Workers(settings.get(Setting.NUM_SLOTS))) {
      progress.accept("warming up");
      double sigma = Math.max(posterior.prior.minScale(), lasso.chosen().scale() / response.unit());
      Sampler sampler =
          new Sampler(posterior, standardized(lasso.chosen().line()), sigma, settings, workers);
      FittedBayes.Run run =
          summarize(sampler, sampler.run(settings.get(Setting.SAMPLES), progress));
      if (!run.convergence().hasConverged() && !response.isConstant()) {
        notes.add(
            "The chains do not agree yet, so the probabilities are rough. Raise -samples, to "
                + 4 * run.samples()
                + " or more. If that does not help, the data cannot choose among very different"
                + " models: remove near-copies of attributes, or add rows.");
      }
      List<Slope> slopes = sampler.slopes();
      int count = design.predictors();
      // Under -max-terms, a label is compared with all that are not listed, and its differences
      // would be too many terms.
      Contrasts contrasts =
          !restricted
              ? Contrasts.of(design, slopes, sampler.means(), sampler.draws())
              : new Contrasts(slopes, sampler.means(), new BitSet());
      Line mean =
          posteriorMean(
              contrasts.means(),
              contrasts.slopes(),
              BayesTuning.NEGLIGIBLE_SLOPES * run.sigma() / response.unit());
      double[] predictions = mean.predictions(all);
      double[] residuals = all.data().response().clone();
      Kernels.addScaled(residuals, -1, predictions, 0, residuals.length);
      BitSet aside = rows.rowsOf(lasso.rowsSetAside());
      HeldOutErrors errors =
          HeldOutErrors.of(
              all, heldOut(residuals, aside, sampler, run), predictions, aside, mean, rows);
      ScaleModel scale = errors.distribution().scale();
      // The training residuals, since the doubt about the fit is added to them.
      double[] noise = ErrorDistribution.ofWholeRows(residuals, aside, all.data().gapErrors(mean));
      Arrays.setAll(noise, i -> noise[i] / scale.at(all, i, predictions[i]));
      return new FittedBayes(
          mean,
          IntStream.range(0, count)
              .mapToObj(
                  j ->
                      design.standardization(j).isConstant()
                          ? Slope.ZERO
                          : contrasts.slopes().get(j).times(toOriginalUnits(j)))
              .toList(),
          contrasts.references(),
          IntStream.range(0, count)
              .mapToDouble(j -> design.standardization(j).deviation())
              .toArray(),
          attributeProbabilities(slopes, sampler.draws()),
          Alternatives.find(posterior, slopes, sampler.draws()),
          Predictive.of(
              sampler,
              design,
              slopes,
              response.unit(),
              ErrorQuantiles.ofKnown(noise, all.data().weights()),
              scale.isConstant() && all.data().gapErrors(mean).length == 0),
          run,
          lasso.rowsSetAside(),
          errors,
          List.copyOf(notes));
    }
  }

  /** The factor that takes a column's standardised slope to original units. */
  private double toOriginalUnits(int column) {
    return response.isConstant() ? 0 : response.unit() / design.standardization(column).divisor();
  }

  /** A line's coefficients in standardised units, with the intercept last. */
  private double[] standardized(Line line) {
    double[] values = new double[design.predictors() + 1];
    double level = line.intercept() - response.centre();
    for (int k = 0; k < line.terms(); k++) {
      values[line.columns()[k]] = line.effects()[k] / response.unit();
      level += line.slopes()[k] * design.standardization(line.columns()[k]).mean();
    }
    values[design.predictors()] = level / response.unit();
    return values;
  }

  /** The posterior mean, without improbable slopes that add next to nothing. */
  private Line posteriorMean(double[] drawn, List<Slope> slopes, double negligible) {
    double[] means = response.isConstant() ? new double[drawn.length] : drawn;
    double[] sizes = Arrays.stream(means, 0, design.predictors()).map(Math::abs).toArray();
    double dropped = 0;
    for (int j : Order.ascending(sizes)) {
      dropped += sizes[j] * sizes[j];
      means[j] =
          dropped < negligible * negligible && slopes.get(j).probability() < 0.5 ? 0 : means[j];
    }
    return OriginalUnits.line(design, response, Coefficients.of(means), 0);
  }

  /**
   * Each attribute's probability of having an included column: the share of such draws, but no less
   * than any of its columns' Rao-Blackwellised probability. An only column gives its own.
   */
  private Map<Integer, Double> attributeProbabilities(List<Slope> slopes, List<Chain.Draw> draws) {
    int[] attributeOf = design.data().groups();
    Map<Integer, Double> probabilities = new HashMap<>();
    for (Chain.Draw draw : draws) {
      // The last coefficient is the intercept, and the columns of an attribute are adjacent.
      for (int k = 0; k < draw.slopes().count() - 1; k++) {
        int attribute = attributeOf[draw.slopes().column(k)];
        if (k == 0 || attribute != attributeOf[draw.slopes().column(k - 1)]) {
          probabilities.merge(attribute, 1.0 / draws.size(), Double::sum);
        }
      }
    }
    for (int j = 0; j < attributeOf.length; j++) {
      boolean onlyColumn =
          (j == 0 || attributeOf[j - 1] != attributeOf[j])
              && (j + 1 == attributeOf.length || attributeOf[j + 1] != attributeOf[j]);
      probabilities.merge(
          attributeOf[j],
          slopes.get(j).probability(),
          (sampled, ofColumn) -> onlyColumn ? ofColumn : Math.min(1, Math.max(sampled, ofColumn)));
    }
    return probabilities;
  }

  /**
   * Approximate leave-one-out residuals, by one Newton step: r + v psi(r) / (1 - v psi'(r)), where
   * v is the posterior variance of the row's fit and psi the derivative of the negative
   * log-likelihood.
   */
  private double[] heldOut(double[] residuals, BitSet aside, Sampler sampler, FittedBayes.Run run) {
    double[] variances = sampler.fittedVariances();
    double[] heldOut = residuals.clone();
    for (int row = 0, fitted = 0; row < heldOut.length; row++) {
      if (!aside.get(row)) {
        double weight = run.weight(residuals[row]);
        // step = v psi(r) / r, and the leverage v psi'(r) = step * (2 * weight - 1).
        double step =
            (1 + 1 / run.nu())
                * weight
                * variances[fitted++]
                * Math.pow(response.unit() / run.sigma(), 2);
        heldOut[row] *=
            1 + step / (1 - Math.min(BayesTuning.MAX_LEVERAGE, step * (2 * weight - 1)));
      }
    }
    return heldOut;
  }

  private FittedBayes.Run summarize(Sampler sampler, Convergence convergence) {
    List<Chain.Draw> draws = sampler.draws();
    double sigma = draws.stream().mapToDouble(Chain.Draw::sigma).average().orElseThrow();
    return new FittedBayes.Run(
        draws.size() / sampler.chains.size(),
        convergence,
        draws.stream().mapToDouble(Chain.Draw::nu).sorted().toArray()[draws.size() / 2],
        sigma * response.unit(),
        draws.stream().mapToDouble(Chain.Draw::size).average().orElseThrow(),
        thinned(sampler.traces(Chain.Draw::size)),
        thinned(sampler.traces(draw -> draw.sigma() / sigma)));
  }

  private static List<List<Float>> thinned(List<double[]> traces) {
    int length = traces.get(0).length;
    int points = Math.min(TRACE_POINTS, length);
    return traces.stream()
        .map(
            trace ->
                IntStream.range(0, points)
                    .mapToObj(k -> (float) trace[(int) ((long) k * length / points)])
                    .toList())
        .toList();
  }
}
