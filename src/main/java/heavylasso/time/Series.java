package heavylasso.time;

import heavylasso.tuning.TimeTuning;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * One series, with a value at each step.
 *
 * @param phase that of the first step in the season
 * @param weights the precision of each value, which is about 1, and 0 where there is none
 * @param jumps the steps at which the level starts anew
 * @param turns those at which the effect of their phase does
 * @param closed those in a run of seasons whose phase is at the floor of the class. They have no
 *     weight.
 */
@SuppressWarnings("ArrayRecordComponent")
record Series(
    int period,
    int phase,
    double[] values,
    double[] weights,
    BitSet jumps,
    BitSet turns,
    BitSet closed) {
  /** A phase is closed once it has been at the floor so many seasons running. */
  private static final int CLOSED_RUN = 3;

  int length() {
    return values.length;
  }

  int phase(int step) {
    return (phase + step) % period;
  }

  boolean has(int step) {
    return step < weights.length && weights[step] > 0;
  }

  Series with(double[] others) {
    return new Series(period, phase, others, weights, jumps, turns, closed);
  }

  Series withoutJumps() {
    return new Series(period, phase, values, weights, new BitSet(), new BitSet(), closed);
  }

  /**
   * Classical seasonal adjustment: less each phase's median distance from the mean of the season
   * around it.
   */
  Series adjusted() {
    double[] totals = new double[length() + 1];
    int[] counts = new int[totals.length];
    for (int t = 0; t < length(); t++) {
      totals[t + 1] = totals[t] + (has(t) ? values[t] : 0);
      counts[t + 1] = counts[t] + (has(t) ? 1 : 0);
    }
    double[] others = values.clone();
    for (int first = 0; first < period && period > 1 && length() >= 2 * period; first++) {
      int[] steps =
          IntStream.iterate(first, t -> t < length(), t -> t + period).filter(this::has).toArray();
      double[] distances =
          Arrays.stream(steps)
              .mapToDouble(
                  t -> {
                    int from = Math.max(0, Math.min(length() - period, t - period / 2));
                    return values[t]
                        - (totals[from + period] - totals[from])
                            / (counts[from + period] - counts[from]);
                  })
              .sorted()
              .toArray();
      Arrays.stream(steps)
          .forEach(
              t ->
                  others[t] -=
                      (distances[steps.length / 2] + distances[(steps.length - 1) / 2]) / 2);
    }
    return with(others);
  }

  /** The same with its closed steps marked, of those that are at the floor. */
  Series closedAt(IntPredicate atFloor) {
    BitSet marked = new BitSet();
    double[] open = weights.clone();
    for (int first = 0; first < period; first++) {
      int[] steps =
          IntStream.iterate(first, t -> t < length(), t -> t + period).filter(this::has).toArray();
      for (int k = 0, run = 0; k < steps.length; k++) {
        run = atFloor.test(steps[k]) ? run + 1 : 0;
        Arrays.stream(steps, run < CLOSED_RUN ? k + 1 : k + 1 - CLOSED_RUN, k + 1)
            .forEach(marked::set);
      }
    }
    marked.stream().forEach(t -> open[t] = 0);
    return new Series(period, phase, values, open, jumps, turns, marked);
  }

  /** The same with a weight at its closed steps. */
  Series opened() {
    double[] all = weights.clone();
    closed.stream().forEach(t -> all[t] = 1);
    return new Series(period, phase, values, all, jumps, turns, new BitSet());
  }

  /** Whether a phase was closed when it was last seen. */
  boolean endsClosed(int wanted) {
    return IntStream.iterate(
            length() - 1 - Math.floorMod(phase(length() - 1) - wanted, period),
            t -> t >= 0,
            t -> t - period)
        .filter(t -> has(t) || closed.get(t))
        .limit(1)
        .anyMatch(closed::get);
  }

  /** The steps that settings are compared on. */
  Series latest() {
    int from = Math.max(0, length() - Math.max(TimeTuning.SEARCH_STEPS, 10 * period));
    return from == 0
        ? this
        : new Series(
            period,
            phase(from),
            Arrays.copyOfRange(values, from, length()),
            Arrays.copyOfRange(weights, from, length()),
            jumps.get(from, length()),
            turns.get(from, length()),
            closed.get(from, length()));
  }

  /** The same from its end back to its start. A phase that has turned then starts unknown. */
  Series reversed() {
    int last = length() - 1;
    BitSet back = mirrored(turns, period);
    turns.stream().forEach(t -> back.set((last - t) % period));
    return new Series(
        period,
        0,
        IntStream.rangeClosed(0, last).mapToDouble(t -> values[last - t]).toArray(),
        IntStream.rangeClosed(0, last).mapToDouble(t -> weights[last - t]).toArray(),
        mirrored(jumps, 1),
        back,
        mirrored(closed, 0));
  }

  /** A break lies between a step and the one a stride before it. */
  private BitSet mirrored(BitSet breaks, int stride) {
    return breaks.stream()
        .map(t -> length() - 1 - t + stride)
        .collect(BitSet::new, BitSet::set, BitSet::or);
  }
}
