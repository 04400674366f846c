package heavylasso.spline;

import heavylasso.Transform;
import heavylasso.form.ResponseTransform;
import heavylasso.loss.Family;
import heavylasso.loss.MeanFamily;
import heavylasso.math.Interval;
import heavylasso.mixed.Columns;
import heavylasso.tuning.OutcomeTuning;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The class under a {@link MeanFamily}. The link takes its mean to the scale of the surface, and
 * the class itself is not transformed.
 */
final class OutcomeResponse extends TransformedResponse {
  final OutcomeScale scale;

  /** Empty without an exposure. */
  private final double[] offsets;

  private final Interval clamp;
  private final double usual;

  OutcomeResponse(OutcomeScale scale, Basis basis, double[] response, RowSubset trusted) {
    super(
        new ResponseTransform(scale.isChance() ? Transform.LOGIT : Transform.LOG, 0),
        scale.isChance() ? 0 : Math.log(scale.values().high()) - Math.log(scale.usualExposure()),
        Arrays.stream(response).map(scale::target).toArray());
    this.scale = scale;
    offsets = scale.offsets(basis.table());
    usual = centre + start(trusted.rows(), trusted.weights(), new double[0]);
    // Effects that multiply could explode where they meet, so no mean is far above all rows.
    double highest =
        Arrays.stream(trusted.rows())
            .mapToDouble(i -> Math.log(OutcomeTuning.MAX_OVERSHOOT * target[i]) - eta(i, 0))
            .reduce(0, Math::max);
    clamp =
        new Interval(
            -OutcomeTuning.MAX_PREDICTED_LOG,
            scale.isChance() ? OutcomeTuning.MAX_PREDICTED_LOG : highest);
  }

  @Override
  OutcomeScale outcome() {
    return scale;
  }

  @Override
  double[] offsets(Columns rows) {
    return scale.offsets(rows);
  }

  /** A row's value of a surface, with its exposure. */
  double eta(int row, double fitted) {
    return offsets.length == 0 ? fitted : fitted + offsets[row];
  }

  double mean(MeanFamily family, int row, double fitted) {
    return family.mean(eta(row, clamp.nearest(fitted)));
  }

  /** The link of their mean. A fraction of a usual row is added, to keep it finite. */
  @Override
  double start(int[] rows, double[] weights, double[] levels) {
    double total = 0;
    double rest = 0;
    for (int k = 0; k < rows.length; k++) {
      total += weights[k] * target[rows[k]];
      rest +=
          weights[k]
              * (scale.isChance() ? 1 - target[rows[k]] : Math.exp(eta(rows[k], 0)))
              * (levels.length == 0 ? 1 : Math.exp(levels[k]));
    }
    return Math.log((total + OutcomeTuning.PRIOR_ROWS) / (rest + OutcomeTuning.PRIOR_ROWS));
  }

  @Override
  double usual() {
    return usual;
  }

  /** A family, fitted to some rows. */
  MeanFamily fitted(MeanFamily like, RowSubset rows, double[] fitted) {
    return like.likeliest(
        Arrays.stream(rows.rows())
            .mapToDouble(i -> like.size(target[i], eta(i, clamp.nearest(fitted[i]))))
            .toArray(),
        rows.weights());
  }

  @Override
  double[] residuals(Family family, double[] fitted) {
    return IntStream.range(0, fitted.length)
        .mapToDouble(i -> family.response(target[i], eta(i, fitted[i])) - eta(i, fitted[i]))
        .toArray();
  }

  /** Their deviances. The share of flipped labels is the one that suits these rows. */
  @Override
  double[] losses(
      Family family, double[] response, double[] fitted, RowSubset rows, boolean isLine) {
    MeanFamily own = scale.isChance() ? fitted(scale.family(), rows, fitted) : scale.family();
    double[] losses = new double[fitted.length];
    for (int i : rows.rows()) {
      losses[i] = own.heldOutLoss(target[i], mean(own, i, fitted[i]), 1);
    }
    return losses;
  }

  @Override
  Interval clamp() {
    return clamp;
  }

  @Override
  MeanFamily suited(Family like) {
    return scale.family();
  }

  /** A mean or the odds may double. */
  @Override
  double room(Interval range) {
    return Math.log(2);
  }
}
