package heavylasso.robust;

import heavylasso.math.Kernels;
import heavylasso.math.Order;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;

/**
 * Finds terms that only hide wrong rows. A term on a rare label fits that label's one row exactly,
 * however wrong it is. So a term that moves rows by a gross amount needs witnesses: without the row
 * that gains most, it must still take rows from where few lie to where many do.
 */
final class HidingTerms {
  /** Rows this many scales apart lie in the same place. */
  private static final double SAME_PLACE = 2;

  /** So many large effects with witnesses show that the table has effects of that size. */
  private static final int PEERS = 3;

  /** A lone effect of up to so many times their median is one of them. */
  private static final double PEER_REACH = 3;

  private final List<Term> terms;
  private final double[] scores;
  private final double[] witnesses;
  private final double total;
  private final int columns;
  private double[] sortedScores = new double[0];
  private double[] witnessesBelow = new double[0];

  HidingTerms(double[] scores, List<Term> terms, double[] witnesses, int columns) {
    this.terms = terms;
    this.scores = scores;
    this.witnesses = witnesses;
    this.columns = columns;
    total = Kernels.sum(witnesses);
  }

  /**
   * Takes the terms without witnesses out of the scores, and returns the rows that they had moved.
   */
  BitSet undo() {
    List<Term> trusted = new ArrayList<>(terms);
    BitSet hidden = new BitSet();
    // Each row that comes to light makes it likelier that another term's rows are wrong too.
    while (!trusted.isEmpty()) {
      locateRows();
      double wrongShare = 1 - witnessesNear(0, Bulk.GROSS) / total;
      double needed = Chance.needed(columns * Math.max(Chance.LEVEL, Chance.CAUTION * wrongShare));
      Map<Boolean, List<Term>> byProof =
          trusted.stream().collect(Collectors.partitioningBy(term -> evidence(term) > needed));
      double usual = usualEffect(byProof.getOrDefault(true, List.of()));
      List<Term> hiding =
          byProof.getOrDefault(false, List.of()).stream()
              .filter(term -> term.largestMove() > usual)
              .toList();
      if (hiding.isEmpty()) {
        break;
      }
      trusted.removeAll(new HashSet<>(hiding));
      for (Term term : hiding) {
        for (int k = 0; k < term.entries(); k++) {
          scores[term.row(k)] += term.move(k);

          if (Math.abs(term.move(k)) > SAME_PLACE) {
            hidden.set(term.row(k));
          }
        }
      }
    }
    return hidden;
  }

  /**
   * Tells whether a score is the effect of a term that has witnesses beyond doubt. Ask before
   * {@link #undo}.
   */
  DoublePredicate certainEffects() {

    locateRows();
    double[] effects =
        terms.stream()
            .filter(term -> evidence(term) > Chance.needed(Chance.CAUTION * columns))
            .mapToDouble(Term::furthestMove)
            .toArray();
    return score ->
        Arrays.stream(effects).anyMatch(effect -> Math.abs(score - effect) < 2 * SAME_PLACE);
  }

  private static double usualEffect(List<Term> proven) {
    double[] sizes = proven.stream().mapToDouble(Term::largestMove).sorted().toArray();
    return sizes.length < PEERS ? 0 : PEER_REACH * sizes[sizes.length / 2];
  }

  private double evidence(Term term) {
    double sum = 0;
    double best = 0;
    for (int k = 0; k < term.entries(); k++) {
      double move = term.move(k);
      if (move != 0) {
        int row = term.row(k);
        double gain = surprise(scores[row] + move, 1) - surprise(scores[row], 0);
        sum += witnesses[row] * gain;
        best = Math.max(best, gain);
      }
    }
    return sum - best;
  }

  /** The negative log-likelihood of a score: as normal noise, or as one of the rows out there. */
  private double surprise(double score, int newcomers) {
    double asNoise = score * score / 2;
    return Math.abs(score) <= SAME_PLACE
        ? asNoise
        : Math.min(
            asNoise, Math.log(total / Math.max(1, newcomers + witnessesNear(score, SAME_PLACE))));
  }

  private void locateRows() {
    int[] order = Order.ascending(scores);
    sortedScores = Kernels.gather(scores, order);
    witnessesBelow = new double[order.length + 1];
    for (int k = 0; k < order.length; k++) {
      witnessesBelow[k + 1] = witnessesBelow[k] + witnesses[order[k]];
    }
  }

  private double witnessesNear(double score, double reach) {
    return witnessesBelow[rank(score + reach)] - witnessesBelow[rank(score - reach)];
  }

  private int rank(double score) {
    int found = Arrays.binarySearch(sortedScores, score);
    return found < 0 ? -found - 1 : found;
  }
}
