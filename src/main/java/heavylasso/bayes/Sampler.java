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

  /** Progress is told after so many draws. */
  private static final int STRETCH = 25;

  final List<Chain> chains;
  private final Posterior posterior;
  private final Workers workers;
  private ScanSchedule schedule;

  Sampler(
      Posterior posterior, double[] start, double sigma, LassoSettings settings, Workers workers) {
    this.posterior = posterior;
    this.workers = workers;
    SplittableRandom seeds = new SplittableRandom(settings.get(Setting.SEED));
    List<SplittableRandom> own =
        Stream.generate(seeds::split).limit(settings.get(Setting.CHAINS)).toList();
    chains =
        workers.map(
            own.size(),
            c -> {
              Variates random = new Variates(own.get(c));
              double[] apart = start.clone();
              for (int j = 0; c > 0 && j < apart.length - 1; j++) {
                apart[j] = random.uniform() < BayesTuning.START_DROP_SHARE ? 0 : apart[j];
              }
              return new Chain(posterior, random, apart, sigma);
            });
    schedule = ScanSchedule.of(posterior, j -> start[j] != 0 ? 1 : 0);
    // The lasso's slopes are shrunk, and other columns would take up the difference if let in now.
    inEachChain(chain -> chain.warmUp(schedule, 0, BayesTuning.SETTLING_SWEEPS));
    for (int stage : BayesTuning.WARM_UP_STAGES) {
      // At first nothing is known to be out.
      double rate = stage == BayesTuning.WARM_UP_STAGES.get(0) ? 1 : schedule.rate();
      inEachChain(chain -> chain.warmUp(schedule, rate, stage));
      // What one chain has found, or the start had, the others can then find too.
      List<Slope> slopes = slopes();
      schedule =
          ScanSchedule.of(
              posterior,
              j -> slopes.get(j).probability() + (start[j] != 0 ? BayesTuning.START_BONUS : 0));
    }
  }

  private void inEachChain(Consumer<Chain> work) {
    workers.map(
        chains.size(),
        c -> {
          work.accept(chains.get(c));
          return c;
        });
  }

  /** Draws so many samples in each chain, or an automatic number. */
  Convergence run(int samples, Consumer<String> progress) {
    boolean automatic = samples == Setting.AUTO;
    for (int wanted = automatic ? BayesTuning.MIN_DRAWS : samples, done = 0;
        ;
        wanted = more(wanted)) {
      while (done < wanted) {
        progress.accept("draw " + done + " of " + wanted);
        int next = Math.min(wanted, done + STRETCH);
        inEachChain(chain -> chain.drawUpTo(schedule, next));
        done = next;
      }
      Convergence convergence = convergence();
      if (!automatic || convergence.isGood() || wanted >= BayesTuning.MAX_DRAWS) {
        return convergence;
      }
    }
  }

  /** About a third more, in whole stretches. */
  private static int more(int samples) {
    return Math.min(BayesTuning.MAX_DRAWS, samples + samples / (3 * STRETCH) * STRETCH);
  }

  /** One for each column, and the intercept last; standardised. */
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
}
