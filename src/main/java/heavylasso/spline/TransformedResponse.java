package heavylasso.spline;

import heavylasso.Transform;
import heavylasso.data.ClassValues;
import heavylasso.data.Response;
import heavylasso.data.RowWeights;
import heavylasso.form.ResponseTransform;
import heavylasso.loss.Family;
import heavylasso.math.Interval;
import heavylasso.math.Limits;
import heavylasso.math.Quantiles;
import heavylasso.mixed.Columns;
import heavylasso.text.Display;
import heavylasso.tuning.SplineTuning;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The response under one transform, standardised by the median and MAD of the trusted rows. */
sealed class TransformedResponse permits OutcomeResponse {

  final ResponseTransform transform;
  final double centre;
  final double unit;

  /** The transformed and standardised response of every row. */
  final double[] target;

  /**
   * The floor and ceiling of the response, in original units: ends that hold a point mass, or those
   * of a share. Otherwise unbounded.
   */
  final Interval limits;

  /** The range of the trusted rows, in original units. */
  final double least;

  final double greatest;

  TransformedResponse(ResponseTransform transform, double[] response, RowSubset trusted) {
    this(transform, response, trusted, null);
  }

  /** It takes any centre and unit from another, since a level's offsets are on that scale. */
  TransformedResponse(
      ResponseTransform transform,
      double[] response,
      RowSubset trusted,
      @Nullable TransformedResponse like) {
    this.transform = transform;
    DoubleSummaryStatistics range = Arrays.stream(trusted.gather(response)).summaryStatistics();
    least = range.getMin();
    greatest = range.getMax();
    double[] transformed = Arrays.stream(response).map(transform::apply).toArray();
    Response bulk =
        new Response(trusted.gather(transformed), new RowWeights(trusted.weights()), true, true);
    centre = like == null ? bulk.centre() : like.centre;
    unit = like == null ? bulk.unit() : like.unit;
    target = Arrays.stream(response).map(this::standardized).toArray();
    Interval natural = ClassValues.of(trusted.gather(response)).limits();
    limits =
        new Interval(
            isPointMass(least, response, trusted) ? least : natural.low(),
            isPointMass(greatest, response, trusted) ? greatest : natural.high());
  }

  /** For a class that is on its scale already, and has no floor or ceiling. */
  TransformedResponse(ResponseTransform transform, double centre, double[] target) {
    this.transform = transform;
    this.centre = centre;
    this.target = target;
    unit = 1;
    limits = Interval.ALL;
    least = limits.low();
    greatest = limits.high();
  }

  private static boolean isPointMass(double end, double[] response, RowSubset rows) {
    double share = rows.mean(i -> response[i] == end ? 1 : 0) - Limits.TIE;
    return share > SplineTuning.POINT_MASS_SHARE
        && share * rows.count() > SplineTuning.POINT_MASS_ROWS;
  }

  /**
   * The transforms to try: the wanted one alone, unless that is automatic. Then the identity is
   * first, for the linear model, and the most compressing is last, for the mean shift in {@link
   * MeanShift}.
   */
  static List<TransformedResponse> candidates(
      Transform wanted, double[] response, RowSubset trusted) {
    List<TransformedResponse> all = allowed(wanted, response, trusted);
    return all.size() == 1 || isRightSkewed(trusted.quantiles(response)) ? all : all.subList(0, 1);
  }

  /** The same whatever the class's skewness, which says little of one that grows over time. */
  static List<TransformedResponse> allowed(Transform wanted, double[] response, RowSubset trusted) {
    TransformedResponse identity =
        new TransformedResponse(ResponseTransform.IDENTITY, response, trusted);
    double least = identity.least;
    if (least < 0 && (wanted == Transform.SQRT || wanted == Transform.LOG)) {
      throw new IllegalArgumentException(
          "-transform "
              + Display.word(wanted)
              + " needs a class that is never negative, but this one goes down to "
              + Display.number(least)
              + ". Use -transform auto.");
    }
    Function<Transform, TransformedResponse> under =
        kind -> {
          double offset = kind == Transform.LOG && least == 0 ? logOffset(response, trusted) : 0;
          return new TransformedResponse(new ResponseTransform(kind, offset), response, trusted);
        };
    if (wanted != Transform.AUTO) {
      return List.of(under.apply(wanted));
    }
    // A response with a ceiling has no long tail.
    return least >= 0 && identity.limits.high() > identity.greatest
        ? List.of(identity, under.apply(Transform.SQRT), under.apply(Transform.LOG))
        : List.of(identity);
  }

  /**
   * Hinkley's quantile skewness: (upper tail - lower tail) / (upper tail + lower tail), from the
   * median.
   */
  private static boolean isRightSkewed(Quantiles values) {
    double above = values.at(1 - SplineTuning.SKEWNESS_TAIL) - values.at(0.5);
    double below = values.at(0.5) - values.at(SplineTuning.SKEWNESS_TAIL);
    return above - below > (SplineTuning.MIN_SKEWNESS + Limits.TIE) * (above + below);
  }

  private static double logOffset(double[] response, RowSubset trusted) {
    RowSubset positive =
        RowSubset.of(trusted.shares(), i -> trusted.contains(i) && response[i] > 0);
    return positive.rows().length == 0
        ? 1
        : positive.quantiles(response).at(SplineTuning.LOG_OFFSET_QUANTILE);
  }

  /** A family for this scale. A sum beyond the limit at which a row lies is no error. */
  Family suited(Family like) {
    return like.within(new Interval(standardized(limits.low()), standardized(limits.high())));
  }

  /**
   * What standardised predictions are held in: the limits, and 0 if the class is never negative.
   */
  Interval clamp() {
    return new Interval(
        standardized(limits.nearest(least < 0 ? limits.low() : 0)), standardized(limits.high()));
  }

  /** Null for a measurement. */
  @Nullable OutcomeScale outcome() {
    return null;
  }

  /** What each of some rows has in its eta that is not fitted; empty if that is 0. */
  double[] offsets(Columns rows) {
    return new double[0];
  }

  /** The best constant for some rows, beside the levels of these, which may be empty. */
  double start(int[] rows, double[] weights, double[] levels) {
    return Quantiles.median(
        IntStream.range(0, rows.length)
            .mapToDouble(k -> target[rows[k]] - (levels.length == 0 ? 0 : levels[k]))
            .toArray(),
        weights);
  }

  /** The value of a usual row, on the transformed scale. */
  double usual() {
    return centre;
  }

  /** Each row's, given the values of a surface. */
  double[] residuals(Family family, double[] fitted) {
    return IntStream.range(0, fitted.length).mapToDouble(i -> target[i] - fitted[i]).toArray();
  }

  /** The {@link Family#heldOutLoss} of some rows, and 0 for the others. */
  double[] losses(
      Family family, double[] response, double[] fitted, RowSubset rows, boolean isLine) {
    // Curves are compared within the class's range, or one row that overshoots would decide.
    Interval range =
        isLine ? Interval.ALL : new Interval(standardized(least), standardized(greatest));
    double[] losses = new double[fitted.length];
    for (int i : rows.rows()) {
      losses[i] = family.heldOutLoss(response[i], original(range.nearest(fitted[i])), unit);
    }
    return losses;
  }

  /** How far an effect may rise beyond its training rows: by the width of the class's range. */
  double room(Interval range) {
    return standardized(range.high() + (range.high() - range.low())) - standardized(range.high());
  }

  /** A value in original units, transformed and standardised. */
  double standardized(double value) {
    return Limits.bounded((transform.apply(value) / 2 - centre / 2) / unit * 2);
  }

  /** A standardised value in the response's original units. */
  double original(double value) {
    return transform.undo(centre + unit * value);
  }
}
