package heavylasso.spline;

import heavylasso.FamilyKind;
import heavylasso.loss.MeanFamily;
import heavylasso.loss.PoissonFamily;
import heavylasso.math.Interval;
import heavylasso.math.Limits;
import heavylasso.mixed.Columns;
import heavylasso.model.Checks;
import java.util.Arrays;

/**
 * How a count, an amount or one of two values is put to its family. It can be sent to another
 * machine.
 *
 * @param values those that become 0 and 1: the two of the class, or else 0 and its mean
 * @param exposure its column, or -1
 */
record OutcomeScale(
    FamilyKind kind, MeanFamily family, Interval values, int exposure, double usualExposure)
    implements PassTarget.Scaling {
  /** The error of a value that the family cannot have. It lies beyond every cutoff. */
  static final double IMPOSSIBLE = Limits.FARTHEST;

  /** For some rows, whose mean then is 1 under the log link. */
  OutcomeScale over(Basis basis, double[] response, RowSubset rows) {
    double[] exposures = exposure < 0 ? null : basis.table().values(exposure);
    double mean = rows.mean(i -> response[i]);
    double unit = mean > 0 ? mean : 1;
    return isChance()
        ? this
        : new OutcomeScale(
            kind,
            kind == FamilyKind.POISSON ? PoissonFamily.of(unit) : family,
            new Interval(0, unit),
            exposure,
            exposures == null ? 1 : rows.mean(i -> exposures[i]));
  }

  boolean isChance() {
    return kind == FamilyKind.BINOMIAL;
  }

  boolean allows(double value) {
    return isChance() ? values.endsAt(value) : value >= 0;
  }

  private double share(double value) {
    return Limits.bounded((value / 2 - values.low() / 2) / (values.high() / 2 - values.low() / 2));
  }

  @Override
  public double target(double value) {
    return allows(value) ? share(value) : 0;
  }

  double original(double mean) {
    return values.low() * (1 - mean) + values.high() * mean;
  }

  @Override
  public double[] offsets(Columns rows) {
    // In a pass, a row that does not count has 0 everywhere.
    return exposure < 0
        ? new double[0]
        : Arrays.stream(rows.values(exposure))
            .map(own -> own > 0 ? Math.log(own) - Math.log(usualExposure) : 0)
            .toArray();
  }

  @Override
  public double error(double value, double eta) {
    double mean = family.mean(eta);
    return allows(value) && !isGross(target(value), mean) ? 0 : residual(value, original(mean));
  }

  /**
   * Whether a value is a multiple or a fraction of its mean. A large count can be many deviations
   * off, and still be no typo and do no harm.
   */
  static boolean isGross(double value, double mean) {
    return value > Checks.GROSS_RATIO * mean || mean > Checks.GROSS_RATIO * value;
  }

  /** The deviance residual of a prediction in original units. */
  double residual(double value, double predicted) {
    return Math.signum(value - predicted)
        * (allows(value)
            ? Math.sqrt(
                family.deviance(share(value), Math.max(Double.MIN_NORMAL, share(predicted))))
            : IMPOSSIBLE);
  }
}
