package heavylasso.spline;

import heavylasso.Transform;
import heavylasso.data.Response;
import heavylasso.data.RowWeights;
import heavylasso.math.Limits;
import heavylasso.math.Quantiles;
import heavylasso.text.Display;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;

/** The class on one scale, standardised by the rows that are trusted. */
final class ScaledClass {

  /** From this lean of the outer quantiles on, a root or a logarithm may fit better. */
  private static final double SKEWED = 0.1;

  private static final double OUTER = 0.05;

  /** The offset of a logarithm is this quantile of the values above 0. */
  private static final double SMALL = 0.1;

  /** An end of the class that this share of the rows hold, and more than a few, is a wall. */
  private static final double WALL_SHARE = 0.02;

  private static final double WALL_ROWS = 3;

  final ClassScale scale;
  final double centre;
  final double unit;

  /** The standardised class of every row. */
  final double[] target;

  /** The ends at which rows pile up, so that no class lies beyond; in its own units. */
  final Curves.Range walls;

  /** The range of the trusted rows, in the class's own units. */
  final double least;

  final double greatest;

  ScaledClass(ClassScale scale, double[] response, Sample trusted) {
    this.scale = scale;
    DoubleSummaryStatistics range = Arrays.stream(trusted.gather(response)).summaryStatistics();
    least = range.getMin();
    greatest = range.getMax();
    double[] scaled = Arrays.stream(response).map(scale::apply).toArray();
    Response bulk =
        new Response(trusted.gather(scaled), new RowWeights(trusted.weights()), true, true);
    centre = bulk.centre();
    unit = bulk.unit();
    target = Arrays.stream(response).map(this::standardized).toArray();
    walls =
        new Curves.Range(
            isWall(least, response, trusted) ? least : -Double.MAX_VALUE,
            isWall(greatest, response, trusted) ? greatest : Double.MAX_VALUE);
  }

  private static boolean isWall(double end, double[] response, Sample rows) {
    double share = rows.mean(i -> response[i] == end ? 1 : 0) - Limits.TIE;
    return share > WALL_SHARE && share * rows.count() > WALL_ROWS;
  }

  /** The scales that are worth a try, the plainest first. */
  static List<ScaledClass> candidates(Transform wanted, double[] response, Sample trusted) {
    ScaledClass own = new ScaledClass(ClassScale.OWN, response, trusted);
    double least = own.least;
    if (least < 0 && (wanted == Transform.SQRT || wanted == Transform.LOG)) {
      throw new IllegalArgumentException(
          "-transform "
              + Display.word(wanted)
              + " needs a class that is never negative, but this one goes down to "
              + Display.number(least)
              + ". Use -transform auto.");
    }
    Function<Transform, ScaledClass> on =
        how -> {
          double offset = how == Transform.LOG && least == 0 ? small(response, trusted) : 0;
          return new ScaledClass(new ClassScale(how, offset), response, trusted);
        };
    if (wanted != Transform.AUTO) {
      return List.of(on.apply(wanted));
    }
    // A class that ends at a wall has no long tail.
    return least >= 0 && own.walls.high() > own.greatest && leansRight(trusted.quantiles(response))
        ? List.of(own, on.apply(Transform.SQRT), on.apply(Transform.LOG))
        : List.of(own);
  }

  private static boolean leansRight(Quantiles values) {
    double above = values.at(1 - OUTER) - values.at(0.5);
    double below = values.at(0.5) - values.at(OUTER);
    return above - below > (SKEWED + Limits.TIE) * (above + below);
  }

  private static double small(double[] response, Sample trusted) {
    Sample positive = Sample.of(trusted.shares(), i -> trusted.contains(i) && response[i] > 0);
    return positive.rows().length == 0 ? 1 : positive.quantiles(response).at(SMALL);
  }

  double standardized(double value) {
    return Limits.bounded((scale.apply(value) / 2 - centre / 2) / unit * 2);
  }

  /** A standardised value in the class's own units. */
  double own(double value) {
    return scale.undo(centre + unit * value);
  }
}
