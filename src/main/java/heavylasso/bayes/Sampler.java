package heavylasso.bayes;

import heavylasso.LassoSettings;
import heavylasso.Setting;
import heavylasso.math.Kernels;
import heavylasso.math.Workers;
import heavylasso.tuning.BayesTuning;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Warms the chains up, and runs them in parallel until they converge. */
final class Sampler {

  /** Draws of each chain between two reports of progress. */
  private static final int BATCH = 25;

  final List<Chain> chains;
  private final Posterior posterior;
  private final Workers workers;
  private ScanSchedule schedule;

  /**
   * Starts the chains and warms them up.
   *
   * @param start the lasso's standardised slopes, and its intercept last
   */
  Sampler(
      Posterior posterior, double[] start, double sigma, LassoSettings settings, Workers workers) {
    this.posterior = posterior;
    this.workers = workers;
    SplittableRandom seeds = new SplittableRandom(settings.get(Setting.SEED));
    List<SplittableRandom> streams =
        Stream.generate(seeds::split).limit(settings.get(Setting.CHAINS)).toList();
    chains =
        workers.map(
            streams.size(),
            c -> {
              Variates random = new Variates(streams.get(c));
              double[] dispersed = start.clone();
              for (int j = 0; c > 0 && j < dispersed.length - 1; j++) {
                dispersed[j] = random.uniform() < BayesTuning.START_DROP_SHARE ? 0 : dispersed[j];
              }
              return new Chain(posterior, random, dispersed, sigma);
            });
    schedule = ScanSchedule.of(posterior, j -> start[j] != 0 ? 1 : 0);
    // The lasso's slopes are shrunk, and other columns would take up the difference if let in now.
    inEachChain(chain -> chain.warmUp(schedule, 0, BayesTuning.SETTLING_SWEEPS));
    for (int stage = 0; stage < BayesTuning.WARM_UP_STAGES.size(); stage++) {
      int sweeps = BayesTuning.WARM_UP_STAGES.get(stage);
      // The first stage visits every group, since none is yet known to be improbable.
      double visitRate = stage == 0 ? 1 : schedule.visitRate();
      inEachChain(chain -> chain.warmUp(schedule, visitRate, sweeps));
      // The schedule pools the chains, so each often proposes what another, or the lasso, found.
      List<Slope> slopes = slopes();
      schedule =
          ScanSchedule.of(
              posterior,
              j -> slopes.get(j).probability() + (start[j] != 0 ? BayesTuning.START_BONUS : 0));
    }
  }

  /**
   * Takes this many draws in each chain. Under {@link Setting#AUTO}, lengthens the chains until
   * they converge or reach the limit.
   */
  Convergence run(int samples, Consumer<String> progress) {
    boolean automatic = samples == Setting.AUTO;
    for (int target = automatic ? BayesTuning.MIN_DRAWS : samples, done = 0;
        ;
        target = nextLength(target)) {
      while (done < target) {
        progress.accept("draw " + done + " of " + target);
        int next = Math.min(target, done + BATCH);
        inEachChain(chain -> chain.drawUpTo(schedule, next));
        done = next;
      }
      Convergence convergence = convergence();
      if (!automatic || convergence.hasConverged() || target >= BayesTuning.MAX_DRAWS) {
        return convergence;
      }
    }
  }

  /** The length at the next check of convergence: up to a third more, in whole batches. */
  private static int nextLength(int samples) {
    return Math.min(BayesTuning.MAX_DRAWS, samples + samples / (3 * BATCH) * BATCH);
  }

  /**
   * The worst diagnostics over the monitored quantities: sigma, the model size, and the largest of
   * the probable slopes.
   */
  private Convergence convergence() {
    List<Slope> slopes = slopes();
    return IntStream.range(0, posterior.design.predictors())
        .filter(j -> slopes.get(j).probability() > BayesTuning.MONITORED_PROBABILITY)
        .boxed()
        .sorted(Comparator.comparingDouble(j -> -Math.abs(slopes.get(j).mean())))
        .limit(BayesTuning.MONITORED_SLOPES)
        .map(j -> Convergence.of(traces(draw -> draw.slopes().of(j))))
        .reduce(
            Convergence.of(traces(Chain.Draw::sigma))
                .worse(Convergence.of(traces(Chain.Draw::size))),
            Convergence::worse);
  }

  private void inEachChain(Consumer<Chain> work) {
    workers.map(
        chains.size(),
        c -> {
          work.accept(chains.get(c));
          return c;
        });
  }

  /**
   * The Rao-Blackwellised marginal posterior of each standardised slope, and the intercept last.
   */
  List<Slope> slopes() {
    List<RaoBlackwellSums> sums = chains.stream().map(Chain::sums).toList();
    return IntStream.rangeClosed(0, posterior.design.predictors())
        .mapToObj(j -> RaoBlackwellSums.pooled(sums, j))
        .toList();
  }

  /**
   * The posterior means, from the draws. The Rao-Blackwellised ones are each more exact, but their
   * errors do not cancel among collinear columns, so they would predict badly.
   */
  double[] means() {
    double[] means = new double[posterior.design.predictors() + 1];
    List<Chain.Draw> draws = draws();
    for (Chain.Draw draw : draws) {
      for (int k = 0; k < draw.slopes().count(); k++) {
        means[draw.slopes().column(k)] += draw.slopes().value(k) / draws.size();
      }
    }
    return means;
  }

  /** The posterior variance of each row's fit; standardised. */
  double[] fittedVariances() {
    double share = 1.0 / draws().size();
    double[] means = new double[posterior.response.length];
    double[] variances = new double[means.length];
    for (Chain chain : chains) {
      Kernels.addScaled(means, share, chain.residualSums, 0, means.length);
      Kernels.addScaled(variances, share, chain.residualSquares, 0, means.length);
    }
    Arrays.setAll(variances, i -> Math.max(0, variances[i] - means[i] * means[i]));
    return variances;
  }

  /** The draws of all chains. */
  List<Chain.Draw> draws() {
    return chains.stream().flatMap(chain -> chain.draws.stream()).toList();
  }

  /** For each chain, a quantity at each draw. */
  List<double[]> traces(ToDoubleFunction<Chain.Draw> quantity) {
    return chains.stream()
        .map(chain -> chain.draws.stream().mapToDouble(quantity).toArray())
        .toList();
  }
}
