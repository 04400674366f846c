package heavylasso.spline;

import heavylasso.pass.Cutoffs;
import java.util.function.IntPredicate;
import heavylasso.tuning.OutcomeTuning;
import heavylasso.loss.MeanFamily;
import heavylasso.loss.BinomialFamily;
import java.util.stream.IntStream;
import heavylasso.robust.ParetoTail;
import java.util.BitSet;
import heavylasso.FamilyKind;
/**
 * Finds the wrong rows of a mean family. A value that the family cannot have is always one. A count or amount is one if its deviance lies beyond the {@link ParetoTail} of all. A label is never set aside, since {@link BinomialFamily} discounts it.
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
    this.scale = scale; this.basis = basis; this.response = response; this.guards = guards;
    suspects = suspects();
  }

  /** Several suspects start inside, since they may be a group with a large effect. */
  @Override
  public BitSet start() {
    BitSet impossible = impossible();
    return suspects.cardinality() - impossible.cardinality() < OutcomeTuning.MIN_GROUP ? suspects : impossible;
  }

  /** While suspects are inside, each row is held out once, so that none can vouch for itself. */
  @Override
  public double enoughHeldOut(BitSet aside) {
    return aside.equals(impossible()) && !aside.equals(suspects) ? basis.count() : OutcomeTuning.ENOUGH_HELD_OUT_ROWS;
  }

  @Override
  public BitSet judge(ModelSelection selection, Surface surface, BitSet aside, boolean isFirst) {
    return scale.isChance() ? aside : verdict(selection, surface).wrong;
  }

  /** One typo can decide a selection. */
  @Override
  public boolean matters(double changed) { return changed > 0; }

  @Override
  public Cutoffs cutoffs(ModelSelection selection, Surface surface, BitSet wrong) {
    return Cutoffs.beyond(scale.isChance() || !guards ? OutcomeScale.IMPOSSIBLE / 2 : verdict(selection, surface).cutoff);
  }

  private Verdict verdict(ModelSelection selection, Surface surface) {
    ValidatedFit best = selection.choice.best();
    return judge((OutcomeResponse) best.scaled(), scale.family(), selection.validation.unseen(best, surface));
  }

  private BitSet impossible() {
    return where(i -> !scale.allows(response[i]));
  }

  private BitSet where(IntPredicate test) {
    return IntStream.range(0, response.length).filter(test).collect(BitSet::new, BitSet::set, BitSet::or);
  }

  private RowSubset possible() {
    return RowSubset.of(basis.weights(), i -> scale.allows(response[i]));
  }

  /** The rows that would be wrong if no attribute accounted for them. The mean is that of all but the highest, which typos cannot move. */
  private BitSet suspects() {
    if (scale.isChance() || !guards) {
      return impossible();
    }
    RowSubset positive = RowSubset.of(basis.weights(), i -> response[i] > 0);
    double cap = positive.rows().length == 0 ? 0 : positive.quantiles(response).at(OutcomeTuning.SURE_SHARE);
    RowSubset sure = RowSubset.of(basis.weights(), i -> response[i] >= 0 && response[i] <= cap);
    return judge(new OutcomeResponse(scale.over(basis, response, sure), basis, response, sure), scale.family(), new double[response.length]).wrong;
  }

  /** Against the values of a surface. */
  Verdict judge(OutcomeResponse scaled, MeanFamily family, double[] fitted) {
    RowSubset rows = possible();
    if (family instanceof BinomialFamily binomial) {
      double flips = Math.min(flips(scaled, binomial, fitted, 0), flips(scaled, binomial, fitted, 1));
      double chance = binomial.flips() + (1 - 2 * binomial.flips()) * Math.max(flips, OutcomeTuning.PRIOR_FLIPS / rows.count());
      return new Verdict(impossible(), Math.sqrt(-2 * Math.log(chance)), flips);
    }
    double[] deviances = IntStream.range(0, fitted.length).mapToDouble(i -> family.deviance(scaled.target[i], scaled.mean(family, i, fitted[i]))).toArray();
    double top = rows.count() * Math.min(OutcomeTuning.TAIL_SHARE, rows.mean(i -> response[i] > 0 ? OutcomeTuning.TAIL_OF_POSITIVES : 0));
    // The deviance of a Poisson count is chi-squared, whose tail has the scale 2.
    double least = scale.kind() == FamilyKind.POISSON ? 2 / scaled.scale.values().high() : 0;
    double cutoff = ParetoTail.cutoff(rows.gather(deviances), rows.weights(), top, least);
    return new Verdict(where(i -> !rows.contains(i) || (guards && deviances[i] > cutoff)), Math.sqrt(cutoff), 0);
  }

  /** A lower bound on the share of the other label, among the rows that the surface is sure have this one. A rare label that turns up anywhere shows on one side alone, and flips on both. */
  private double flips(OutcomeResponse scaled, BinomialFamily family, double[] fitted, int label) {
    RowSubset sure = RowSubset.of(basis.weights(), i -> scale.allows(response[i]) && family.size(label, fitted[i]) < family.flips());
    double against = sure.count() * sure.mean(i -> scaled.target[i] == label ? 0 : 1);
    return against <= 1 ? 0 : Math.min(family.flips(), (against - Math.sqrt(against)) / sure.count());
  }
}
