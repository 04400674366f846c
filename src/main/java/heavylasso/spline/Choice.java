package heavylasso.spline;

import heavylasso.tuning.SplineTuning;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The best of some fits, as all held-out rows judge them, and as they do without each of a few
 * parts. The winner's own errors are too small, since it has won by them. So the stated error of a
 * part is that of the fit which the other parts have chosen (cross-validated selection; Tsamardinos
 * et al., 2018), which costs no further fit.
 *
 * @param winners one for each of the {@link CrossValidation#juries}
 */
record Choice(List<ValidatedFit> winners) {
  /** Whether a jury of held-out rows prefers a new fit to the one that it holds. */
  @FunctionalInterface
  interface Rule {
    boolean prefers(RowSubset jury, ValidatedFit next, ValidatedFit held);
  }

  static Choice of(ValidatedFit only) {
    return new Choice(Collections.nCopies(1 + SplineTuning.FOLDS, only));
  }

  /** That of all held-out rows, which becomes the model. */
  ValidatedFit best() {
    return winners.get(0);
  }

  Choice or(Choice next, List<RowSubset> juries, Rule rule) {
    return new Choice(
        IntStream.range(0, winners.size())
            .mapToObj(
                k ->
                    rule.prefers(juries.get(k), next.winners.get(k), winners.get(k))
                        ? next.winners.get(k)
                        : winners.get(k))
            .toList());
  }
}
