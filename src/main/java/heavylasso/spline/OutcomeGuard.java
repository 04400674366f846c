package heavylasso.spline;

import heavylasso.FamilyKind;
import heavylasso.loss.BinomialFamily;
import heavylasso.loss.MeanFamily;
import heavylasso.math.Kernels;
import heavylasso.math.Limits;
import heavylasso.pass.Cutoffs;
import heavylasso.robust.ParetoTail;
import heavylasso.tuning.OutcomeTuning;
import heavylasso.tuning.SplineTuning;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Finds the wrong rows of a mean family. A value that the family cannot have is always one. A count
 * or amount is one if its deviance lies beyond the {@link ParetoTail} of all. A label is never set
 * aside, since {@link BinomialFamily} discounts it.
 */
final class OutcomeGuard implements RowGuard {
  private final OutcomeScale scale;
  private final Basis basis;
  private final double[] response;
  private final boolean guards;
  private final BitSet suspects;

  /**
   * The rows to set aside.
   *
   * @param cutoff the deviance residual beyond which a row is probably wrong
   * @param flips the share of wrong labels that the rows show on both sides
   */
  record Verdict(BitSet wrong, double cutoff, double flips) {}

  /** Unless it guards, it only finds the cutoff. */
  OutcomeGuard(OutcomeScale scale, Basis basis, double[] response, boolean guards) {
    this.scale = scale;
    this.basis = basis;
    this.response = response;
    this.guards = guards;
    suspects = suspects();
  }

  /** Several suspects start inside, since they may be a group with a large effect. */
  @Override
  public BitSet start() {
    BitSet impossible = impossible();
    return suspects.cardinality() - impossible.cardinality() < OutcomeTuning.MIN_GROUP
        ? suspects
        : impossible;
  }

  /** While suspects are inside, each row is held out once, so that none can vouch for itself. */
  @Override
  public double enoughHeldOut(BitSet aside) {
    return holdsSuspects(aside) ? basis.count() : OutcomeTuning.ENOUGH_HELD_OUT_ROWS;
  }

  @Override
  public BitSet judge(ModelSelection selection, Surface surface, BitSet aside, int round) {
    if (scale.isChance()) {
      return aside;
    }
    ValidatedFit best = selection.choice.best();
    OutcomeResponse scaled = (OutcomeResponse) best.scaled();
    double[] fitted = selection.validation.unseen(best, surface);
    // The surface has not seen these rows either, and may follow them beyond all that it has seen.
    double[] own = basis.values(surface);
    aside.stream().forEach(i -> fitted[i] = own[i]);
    // A suspect is cleared by a fit that comes near it. If that has seen it, it must single it out.
    double high =
        round == 1 && holdsSuspects(aside)
            ? possible().quantiles(fitted).at(0.5) + Math.log(OutcomeTuning.GROUP_RATIO)
            : Double.NEGATIVE_INFINITY;
    BitSet uncleared =
        where(
            i ->
                suspects.get(i)
                    && (fitted[i] < high
                        || scaled.target[i]
                            > OutcomeTuning.MAX_GROUP_EXCESS
                                * scale.family().mean(scaled.eta(i, fitted[i]))));
    // A fit that such a row may have wrecked is no judge of the others.
    BitSet wrong =
        uncleared.stream().allMatch(aside::get)
            ? judge(scaled, scale.family(), fitted).wrong
            : aside;
    // A row gets one hearing by a fit without it, or the verdicts could go round in a circle.
    return where(i -> wrong.get(i) || uncleared.get(i) || (round > 2 && aside.get(i)));
  }

  private boolean holdsSuspects(BitSet aside) {
    return aside.equals(impossible()) && !aside.equals(suspects);
  }

  /** One typo can decide a selection. */
  @Override
  public boolean matters(double changed, int round) {
    return round < OutcomeTuning.MAX_SELECTION_ROUNDS && changed > 0;
  }

  @Override
  public Cutoffs cutoffs(ModelSelection selection, Surface surface, BitSet wrong) {
    ValidatedFit best = selection.choice.best();
    return Cutoffs.beyond(
        scale.isChance() || !guards
            ? OutcomeScale.IMPOSSIBLE / 2
            : judge(
                    (OutcomeResponse) best.scaled(),
                    scale.family(),
                    selection.validation.unseen(best, surface))
                .cutoff);
  }

  private BitSet impossible() {
    return where(i -> !scale.allows(response[i]));
  }

  private BitSet where(IntPredicate test) {
    return IntStream.range(0, response.length)
        .filter(test)
        .collect(BitSet::new, BitSet::set, BitSet::or);
  }

  private RowSubset possible() {
    return RowSubset.of(basis.weights(), i -> scale.allows(response[i]));
  }

  /**
   * The rows that would be wrong if no attribute accounted for them. The mean is that of all but
   * the highest, which typos cannot move.
   */
  private BitSet suspects() {
    if (scale.isChance() || !guards) {
      return impossible();
    }
    RowSubset positive = RowSubset.of(basis.weights(), i -> response[i] > 0);
    double cap =
        positive.rows().length == 0 ? 0 : positive.quantiles(response).at(OutcomeTuning.SURE_SHARE);
    RowSubset sure = RowSubset.of(basis.weights(), i -> response[i] >= 0 && response[i] <= cap);
    return judge(
            new OutcomeResponse(scale.over(basis, response, sure), basis, response, sure),
            scale.family(),
            new double[response.length])
        .wrong;
  }

  /** Against the values of a surface. */
  Verdict judge(OutcomeResponse scaled, MeanFamily family, double[] fitted) {
    if (family instanceof BinomialFamily binomial) {
      return ofLabels(scaled, binomial, fitted);
    }
    RowSubset rows = possible();
    double[] deviances =
        IntStream.range(0, fitted.length)
            .mapToDouble(i -> family.deviance(scaled.target[i], scaled.mean(family, i, fitted[i])))
            .toArray();
    RowSubset above =
        RowSubset.of(
            basis.weights(),
            i -> rows.contains(i) && scaled.target[i] > scaled.mean(family, i, fitted[i]));
    RowSubset below = RowSubset.of(basis.weights(), i -> rows.contains(i) && !above.contains(i));
    double top =
        Math.min(
            OutcomeTuning.TAIL_SHARE * rows.count(),
            OutcomeTuning.TAIL_OF_HIGH_ROWS * above.count());
    // The deviance of a Poisson count is chi-squared, whose tail has the scale 2.
    double least = scale.kind() == FamilyKind.POISSON ? 2 / scaled.scale.values().high() : 0;
    // The zeros crowd together, and so are no tail. They only keep the cutoff well beyond
    // themselves.
    double cutoff =
        Math.max(
            above.rows().length == 0
                ? Limits.FARTHEST / 10
                : ParetoTail.cutoff(above.gather(deviances), above.weights(), top, least),
            below.rows().length == 0
                ? 0
                : OutcomeTuning.BEYOND_LOW_ROWS
                    * below.quantiles(deviances).at(SplineTuning.GAIN_WINSOR_QUANTILE));
    return new Verdict(
        where(
            i ->
                !rows.contains(i)
                    || (guards
                        && deviances[i] > cutoff
                        && OutcomeScale.isGross(
                            scaled.target[i], family.mean(scaled.eta(i, fitted[i]))))),
        Math.sqrt(cutoff),
        0);
  }

  /**
   * Effects that level off short of certainty fit just as steeper ones with flips do, and the
   * penalty prefers them. So the steeper reading is tried too, and stands unless it is clearly
   * worse on the held-out rows.
   */
  private Verdict ofLabels(OutcomeResponse scaled, BinomialFamily fitting, double[] flat) {
    RowSubset rows = possible();
    double[] steep = Kernels.over(flat, 1 / OutcomeTuning.STEEPER);
    BinomialFamily other = (BinomialFamily) scaled.fitted(fitting, rows, steep);
    boolean isSteep =
        other.flips() < OutcomeTuning.MAX_STEEP_FLIPS
            && rows.mean(i -> other.deviance(scaled.target[i], other.mean(steep[i])))
                < OutcomeTuning.CLEARLY_MORE
                    * rows.mean(i -> fitting.deviance(scaled.target[i], fitting.mean(flat[i])));
    BinomialFamily family = isSteep ? other : fitting;
    double[] fitted = isSteep ? steep : flat;
    double flips =
        showsFlips(scaled, family, fitted, 0) && showsFlips(scaled, family, fitted, 1)
            ? family.flips()
            : 0;
    // A label is likelier flipped than right once its odds are under those of a flip.
    double logOdds = Math.log(Math.max(flips, OutcomeTuning.PRIOR_FLIPS / rows.count()));
    return new Verdict(
        impossible(),
        Math.sqrt(
            fitting.deviance(
                1, fitting.mean(isSteep && flips > 0 ? logOdds / OutcomeTuning.STEEPER : logOdds))),
        flips);
  }

  /**
   * Whether the rows that lean clearly to one label have the other more often than half of the
   * flips would make them. Flips show on both sides, and a rare label that turns up anywhere on one
   * alone.
   */
  private boolean showsFlips(
      OutcomeResponse scaled, BinomialFamily family, double[] fitted, int label) {
    RowSubset clear =
        RowSubset.of(
            basis.weights(),
            i ->
                scale.allows(response[i])
                    && family.size(label, fitted[i]) < OutcomeTuning.CLEAR_ODDS);
    return clear.count() * family.flips() > 1
        && clear.mean(
                i ->
                    BinomialFamily.score(
                        family.size(scaled.target[i], fitted[i]), family.flips() / 2))
            > 0;
  }
}
