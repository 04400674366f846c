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

  private static final int MOST_SEARCHES = 100;

  static List<Alternatives> find(Posterior posterior, List<Slope> slopes, List<Chain.Draw> draws) {
    IntToDoubleFunction probability = j -> slopes.get(j).probability();
    int[] attributes = posterior.design.data().groups();
    BitSet open = new BitSet();
    IntStream.range(0, posterior.design.predictors())
        .filter(
            j ->
                probability.applyAsDouble(j) > BayesTuning.ALTERNATIVE_MIN_PROBABILITY
                    && probability.applyAsDouble(j) < BayesTuning.ALTERNATIVE_MAX_PROBABILITY)
        .forEach(open::set);
    List<Alternatives> found = new ArrayList<>();
    Comparator<Integer> likeliestFirst =
        Comparator.comparingDouble(j -> -probability.applyAsDouble(j));
    for (int j : open.stream().boxed().sorted(likeliestFirst).limit(MOST_SEARCHES).toList()) {
      List<Integer> members = new ArrayList<>(List.of(j));
      double any = 0;
      // The most correlated join first, and only until the set is nearly certain.
      for (Posterior.Neighbour other :
          open.get(j) ? posterior.neighbours(j) : List.<Posterior.Neighbour>of()) {
        boolean rival =
            other.correlation() > BayesTuning.ALTERNATIVE_CORRELATION
                && attributes[other.column()] != attributes[j];
        if (rival
            && open.get(other.column())
            && any < 1 - BayesTuning.ALTERNATIVE_MIN_PROBABILITY / 2) {
          members.add(other.column());
          any = shareWithAny(draws, members::contains);
        }
      }
      if (any
          > Math.max(
              BayesTuning.ALTERNATIVE_SET_PROBABILITY,
              probability.applyAsDouble(j) + BayesTuning.ALTERNATIVE_SET_GAIN)) {
        members.forEach(open::clear);
        found.add(new Alternatives(members.stream().sorted(likeliestFirst).toList(), any));
      }
    }
    return found;
  }

  /** The share of the draws in which one of some columns is in. */
  private static double shareWithAny(List<Chain.Draw> draws, IntPredicate member) {
    return draws.stream()
            .map(Chain.Draw::slopes)
            .filter(
                slopes -> IntStream.range(0, slopes.count()).map(slopes::column).anyMatch(member))
            .count()
        / (double) draws.size();
  }
}
