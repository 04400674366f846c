package heavylasso.bayes;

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

  /** A column this probable stands by itself, and one this improbable is no alternative. */
  private static final double SURE = 0.9;

  private static final double UNLIKELY = 0.05;

  /** Together they must be this probable, and this much more so than the likeliest alone. */
  private static final double TOGETHER = 0.8;

  private static final double GAIN = 0.1;

  /** The least correlation of an alternative with the likeliest column. */
  private static final double ALIKE = 0.7;

  private static final int MOST_SEARCHES = 100;

  static List<Alternatives> find(Posterior posterior, List<Slope> slopes, List<Chain.Draw> draws) {
    IntToDoubleFunction probability = j -> slopes.get(j).probability();
    int[] attributes = posterior.design.data().groups();
    BitSet open = new BitSet();
    IntStream.range(0, posterior.design.predictors())
        .filter(j -> probability.applyAsDouble(j) > UNLIKELY && probability.applyAsDouble(j) < SURE)
        .forEach(open::set);
    List<Alternatives> found = new ArrayList<>();
    Comparator<Integer> likeliestFirst =
        Comparator.comparingDouble(j -> -probability.applyAsDouble(j));
    for (int j : open.stream().boxed().sorted(likeliestFirst).limit(MOST_SEARCHES).toList()) {
      List<Integer> members = new ArrayList<>(List.of(j));
      double any = 0;
      // The likest join first, and only for as long as the set is in doubt.
      for (Posterior.Lookalike other :
          open.get(j) ? posterior.lookalikes(j) : List.<Posterior.Lookalike>of()) {
        boolean rival = other.correlation() > ALIKE && attributes[other.column()] != attributes[j];
        if (rival && open.get(other.column()) && any < 1 - UNLIKELY / 2) {
          members.add(other.column());
          any = shareWithAny(draws, members::contains);
        }
      }
      if (any > Math.max(TOGETHER, probability.applyAsDouble(j) + GAIN)) {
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
