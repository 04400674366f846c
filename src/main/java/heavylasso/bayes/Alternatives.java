package heavylasso.bayes;

import heavylasso.tuning.BayesTuning;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Columns so alike that the data cannot tell which of them matters.
 *
 * @param probability that at least one does
 */
public record Alternatives(List<Integer> columns, double probability) {

  /** The most columns from which a set is grown. Each costs a pass over the design. */
  private static final int MAX_SEEDS = 100;

  /**
   * Grows a set greedily from each column of middling inclusion probability, the likeliest first.
   */
  static List<Alternatives> find(Posterior posterior, List<Slope> slopes, List<Chain.Draw> draws) {
    IntToDoubleFunction probability = j -> slopes.get(j).probability();
    int[] attributes = posterior.design.data().groups();
    BitSet undecided = new BitSet();
    IntStream.range(0, posterior.design.predictors())
        .filter(
            j ->
                probability.applyAsDouble(j) > BayesTuning.ALTERNATIVE_MIN_PROBABILITY
                    && probability.applyAsDouble(j) < BayesTuning.ALTERNATIVE_MAX_PROBABILITY)
        .forEach(undecided::set);
    List<Alternatives> found = new ArrayList<>();
    Comparator<Integer> likeliestFirst =
        Comparator.comparingDouble(j -> -probability.applyAsDouble(j));
    for (int j : undecided.stream().boxed().sorted(likeliestFirst).limit(MAX_SEEDS).toList()) {
      List<Integer> members = new ArrayList<>(List.of(j));
      double setProbability = 0;
      // The most correlated join first, and only until the set is nearly certain.
      for (Posterior.Neighbour other :
          undecided.get(j) ? posterior.neighbours(j) : List.<Posterior.Neighbour>of()) {
        boolean rival =
            other.correlation() > BayesTuning.ALTERNATIVE_CORRELATION
                && attributes[other.column()] != attributes[j];
        if (rival
            && undecided.get(other.column())
            && setProbability < 1 - BayesTuning.ALTERNATIVE_MIN_PROBABILITY / 2) {
          members.add(other.column());
          setProbability = shareWithAny(draws, members::contains);
        }
      }
      if (setProbability
          > Math.max(
              BayesTuning.ALTERNATIVE_SET_PROBABILITY,
              probability.applyAsDouble(j) + BayesTuning.ALTERNATIVE_SET_GAIN)) {
        members.forEach(undecided::clear);
        found.add(
            new Alternatives(members.stream().sorted(likeliestFirst).toList(), setProbability));
      }
    }
    return found;
  }

  /** The share of the draws that include at least one member. */
  private static double shareWithAny(List<Chain.Draw> draws, IntPredicate member) {
    return draws.stream()
            .map(Chain.Draw::slopes)
            .filter(
                slopes -> IntStream.range(0, slopes.count()).map(slopes::column).anyMatch(member))
            .count()
        / (double) draws.size();
  }
}
