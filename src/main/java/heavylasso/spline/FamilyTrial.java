package heavylasso.spline;

import heavylasso.FamilyKind;
import heavylasso.LassoSettings;
import heavylasso.Setting;
import heavylasso.data.RowSource;
import heavylasso.math.Kernels;
import heavylasso.math.Order;
import heavylasso.model.Calibration;
import heavylasso.tuning.OutcomeTuning;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * A measurement with a floor at 0 looks like an amount, but its effects add up and do not multiply.
 * Where a fit of a count or an amount leaves little noise, least squares is tried too, and the
 * held-out rows choose.
 *
 * @param settings those of the fit that has won
 */
record FamilyTrial(LassoSettings settings, FittedSplines fit) {
  /** Whether the family was a guess that a trial may overrule. */
  static boolean isOpen(LassoSettings asked, LassoSettings resolved) {
    return asked.get(Setting.FAMILY) == FamilyKind.AUTO
        && asked.get(Setting.EXPOSURE).isEmpty()
        && List.of(FamilyKind.POISSON, FamilyKind.TWEEDIE).contains(resolved.get(Setting.FAMILY));
  }

  static FamilyTrial of(
      LassoSettings asked,
      LassoSettings resolved,
      RowSource rows,
      Function<LassoSettings, SplineFitter> fitter) {
    FittedSplines first = fitter.apply(resolved).fit();
    Calibration calibration = first.summary().calibration();
    if (!isOpen(asked, resolved)
        || calibration == null
        || !(calibration.deviance() < OutcomeTuning.LITTLE_NOISE)) {
      return new FamilyTrial(resolved, first);
    }
    LassoSettings other = resolved.with(Setting.FAMILY, FamilyKind.STUDENT);
    FittedSplines second = fitter.apply(other).fit();

    double[] weights = rows.byOrigin(i -> rows.peek().weights()[i]);
    Arrays.stream(first.rowsSetAside()).forEach(i -> weights[i] = 0);
    int[] shared =
        Order.where(
            weights.length,
            i -> weights[i] > 0 && !Double.isNaN(first.heldOut()[i] + second.heldOut()[i]));
    ToDoubleFunction<FittedSplines> error =
        fit ->
            Arrays.stream(shared)
                .mapToDouble(i -> Math.sqrt(weights[i]) * fit.heldOut()[i])
                .reduce(0, Kernels::hypot);
    return error.applyAsDouble(second) < OutcomeTuning.CLEARLY_LESS * error.applyAsDouble(first)
        ? new FamilyTrial(other, second)
        : new FamilyTrial(resolved, first);
  }
}
