package heavylasso.bayes;

import heavylasso.LassoSettings;
import heavylasso.Setting;
import heavylasso.math.Kernels;
import heavylasso.math.Workers;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs the chains, for as long as they need to agree. */
final class Sampler {

  private static final int FIRST_SAMPLES = 100;
  private static final int MOST_SAMPLES = 1000;

  /** The sweeps of the warm-up. After each stage the schedule is drawn up anew. */
  private static final int SETTLING = 5;

  private static final int[] STAGES = {5, 14, 26};

  /** What the schedule adds to the probability of a term of the start. */
  private static final double STARTED = 0.05;

  /** Progress is told after so many draws. */
  private static final int STRETCH = 25;

  /** Each chain but the first leaves this share of the start's terms out, to start apart. */
  private static final double DROPPED = 0.3;

  /** Besides sigma and the size, the chains must agree on the largest slopes that are plausible. */
  private static final int WATCHED = 30;

  private static final double PLAUSIBLE = 0.2;

  final List<Chain> chains;
  private final Posterior posterior;
  private final Workers workers;
  private Schedule schedule;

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
                apart[j] = random.uniform() < DROPPED ? 0 : apart[j];
              }
              return new Chain(posterior, random, apart, sigma);
            });
    schedule = Schedule.of(posterior, j -> start[j] != 0 ? 1 : 0);
    // Other columns would take up what the start's slopes were shrunk by, so these settle first.
    inEachChain(chain -> chain.warmUp(schedule, 0, SETTLING));
    for (int stage : STAGES) {
      // At first nothing is known to be out.
      double rate = stage == STAGES[0] ? 1 : schedule.rate();
      inEachChain(chain -> chain.warmUp(schedule, rate, stage));
      // What one chain has found, or the start had, the others can then find too.
      List<Slope> slopes = slopes();
      schedule =
          Schedule.of(posterior, j -> slopes.get(j).probability() + (start[j] != 0 ? STARTED : 0));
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
  Agreement run(int samples, Consumer<String> progress) {
    boolean automatic = samples == Setting.AUTO;
    for (int wanted = automatic ? FIRST_SAMPLES : samples, done = 0; ; wanted = more(wanted)) {
      while (done < wanted) {
        progress.accept("draw " + done + " of " + wanted);
        int next = Math.min(wanted, done + STRETCH);
        inEachChain(chain -> chain.drawUpTo(schedule, next));
        done = next;
      }
      Agreement agreement = agreement();
      if (!automatic || agreement.isGood() || wanted >= MOST_SAMPLES) {
        return agreement;
      }
    }
  }

  /** About a third more, in whole stretches. */
  private static int more(int samples) {
    return Math.min(MOST_SAMPLES, samples + samples / (3 * STRETCH) * STRETCH);
  }

  /** One for each column, and the intercept last; standardised. */
  List<Slope> slopes() {
    List<Tally> tallies = chains.stream().map(Chain::tally).toList();
    return IntStream.rangeClosed(0, posterior.design.predictors())
        .mapToObj(j -> Tally.pooled(tallies, j))
        .toList();
  }

  /**
   * The mean of the draws, in the same order. The tallies' means are each more exact, but their
   * errors do not cancel where the slopes of collinear columns do, so they would predict badly.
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

  private Agreement agreement() {
    List<Slope> slopes = slopes();
    return IntStream.range(0, posterior.design.predictors())
        .filter(j -> slopes.get(j).probability() > PLAUSIBLE)
        .boxed()
        .sorted(Comparator.comparingDouble(j -> -Math.abs(slopes.get(j).mean())))
        .limit(WATCHED)
        .map(j -> Agreement.of(traces(draw -> draw.slopes().of(j))))
        .reduce(
            Agreement.of(traces(Chain.Draw::sigma)).worse(Agreement.of(traces(Chain.Draw::size))),
            Agreement::worse);
  }
}
