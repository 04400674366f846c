package heavylasso.spline;

import heavylasso.form.LevelTerm;
import heavylasso.form.Link;
import heavylasso.math.Kernels;
import heavylasso.mixed.Columns;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A fit as the learner holds it, for whole columns of rows at a time.
 *
 * @param surface on the transformed scale; it is flat beyond the range of each column
 * @param beyond hinges that continue straight effects past that range
 */
record Curves(
    Surface surface,
    Surface beyond,
    @Nullable LevelTerm level,
    Link link,
    @Nullable OutcomeScale outcome)
    implements Serializable {
  double[] predict(Columns rows) {
    double[] values = surface.at(rows);
    double[] further = beyond.at(rows);
    if (level != null) {
      Kernels.addScaled(values, 1, level.at(rows), 0, values.length);
    }
    if (outcome != null && outcome.exposure() >= 0) {
      double[] exposures = rows.values(outcome.exposure());
      Arrays.setAll(further, i -> further[i] + Math.log(exposures[i]));
    }
    Arrays.setAll(values, i -> link.predict(values[i], further[i]));
    return values;
  }

  /** The residual on the transformed scale, or else the deviance residual. */
  double error(double actual, double predicted) {
    return outcome == null
        ? link.transform().residual(actual, predicted)
        : outcome.residual(actual, predicted);
  }
}
