package heavylasso.report;

import heavylasso.math.Interval;
import heavylasso.spline.SplineModel;
import heavylasso.text.Display;
import java.math.BigDecimal;
import java.math.MathContext;

/** How a change of the prediction is told, in round numbers. */
enum Changes {
  /** In the class's own units. */
  AMOUNTS(1, ""),
  /** In points of a chance. */
  POINTS(100, " points"),
  /** As a multiple, or in per cent. */
  RATIOS(1, "");

  /** What a difference is multiplied by. */
  final double factor;

  private final String unit;

  Changes(double factor, String unit) {
    this.factor = factor;
    this.unit = unit;
  }

  static Changes of(SplineModel model) {
    return model.outcome().multiplies()
        ? RATIOS
        : model.outcome().isChance() && model.form().link().limits().equals(new Interval(0, 1))
            ? POINTS
            : AMOUNTS;
  }

  /** The scale on which changes add up. */
  double scale(double prediction) {
    return this == RATIOS ? Math.log(Math.max(Double.MIN_NORMAL, prediction)) : prediction;
  }

  /** Such as "+12 points" or "2.5 times". */
  String against(double prediction, double average) {
    return this == RATIOS
        ? times(prediction / average)
        : (prediction > average ? "+" : "") + round(factor * (prediction - average)) + unit;
  }

  /** Such as "12 points more" or "2.5 times the average". */
  String comparative(double prediction, double average) {
    return this == RATIOS
        ? times(prediction / average) + " the average"
        : round(factor * Math.abs(prediction - average))
            + unit
            + (prediction < average ? " less" : " more");
  }

  /** The rise is on the {@link #scale}. */
  String of(double rise) {
    if (this == RATIOS && rise > Math.log(2)) {
      return "rises to " + times(Math.exp(rise)) + " as much";
    }
    return rise == 0
        ? "is flat"
        : (rise > 0 ? "rises by " : "falls by ")
            + (this == RATIOS
                ? round(100 * Math.abs(Math.expm1(rise))) + "%"
                : round(factor * Math.abs(rise)) + unit);
  }

  /** Just above 1, two digits would hide the difference. */
  private static String times(double ratio) {
    return (ratio > 1 && ratio < 1.2 ? Display.number(ratio, 3) : round(ratio)) + " times";
  }

  private static String round(double value) {
    return Display.number(
        new BigDecimal(Double.isNaN(value) ? 0 : Interval.ALL.nearest(value))
            .round(new MathContext(2))
            .doubleValue(),
        2);
  }
}
