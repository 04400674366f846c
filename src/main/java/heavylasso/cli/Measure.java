package heavylasso.cli;

import heavylasso.FamilyKind;
import heavylasso.loss.PoissonFamily;
import heavylasso.loss.TweedieFamily;
import heavylasso.math.Kernels;
import heavylasso.text.Display;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;

/** What schemes are compared by. Lower is better. */
enum Measure {
  ABSOLUTE("Mean absolute", "error"),
  SQUARED("Root mean", "squared error"),
  LOG_LOSS("Log", "loss"),
  WRONG("Share", "wrong"),
  POISSON("Poisson", "deviance"),
  TWEEDIE("Tweedie", "deviance");

  /** Trees give chances of 0, and lines give means below 0, which would have an endless loss. */
  private static final double LEAST_CHANCE = 1e-4;

  private static final double LEAST_MEAN = 1e-3;

  /** The two lines of its heading. */
  final String above;

  final String below;

  Measure(String above, String below) {
    this.above = above;
    this.below = below;
  }

  /** The one that ranks, and one more. */
  static List<Measure> of(FamilyKind family) {
    return switch (family) {
      case BINOMIAL -> List.of(LOG_LOSS, WRONG);
      case POISSON -> List.of(POISSON, SQUARED);
      case TWEEDIE -> List.of(TWEEDIE, SQUARED);
      case STUDENT, AUTO -> List.of(ABSOLUTE, SQUARED);
    };
  }

  /** What a reader must know of a ranking by it. */
  String remark() {
    return switch (this) {
      case LOG_LOSS, WRONG ->
          "The log loss judges the chances, each taken as at least "
              + BigDecimal.valueOf(LEAST_CHANCE).stripTrailingZeros().toPlainString()
              + ".";
      case POISSON, TWEEDIE ->
          "The deviance judges the predicted means, each taken as at least "
              + Display.exact(LEAST_MEAN)
              + " times the class's. A few wild rows can decide both measures.";
      case ABSOLUTE, SQUARED -> "A few wild rows can decide the root mean squared error.";
    };
  }

  /** That of some rows with their shares. Two values are given as 0 and 1. */
  double of(double[] actual, double[] predicted, double[] shares) {
    double least = Math.max(Double.MIN_NORMAL, LEAST_MEAN * Math.abs(Kernels.dot(actual, shares)));
    return pooled(
        IntStream.range(0, actual.length)
            .mapToDouble(i -> loss(actual[i], predicted[i], least))
            .toArray(),
        shares);
  }

  /** That of some rows or folds together. */
  double pooled(double[] losses, double[] shares) {
    return this == SQUARED
        ? IntStream.range(0, losses.length)
            .mapToDouble(k -> Math.sqrt(shares[k]) * losses[k])
            .reduce(0, Math::hypot)
        : Kernels.dot(losses, shares);
  }

  private double loss(double actual, double predicted, double leastMean) {
    double chance = actual == 1 ? predicted : 1 - predicted;
    return switch (this) {
      case ABSOLUTE, SQUARED -> Math.abs(actual - predicted);
      case LOG_LOSS -> -Math.log(Math.max(LEAST_CHANCE, Math.min(1, chance)));
      case WRONG -> (1 - Math.signum(chance - 0.5)) / 2;
      case POISSON ->
          PoissonFamily.of(1).deviance(Math.max(0, actual), Math.max(leastMean, predicted));
      case TWEEDIE ->
          new TweedieFamily(1).deviance(Math.max(0, actual), Math.max(leastMean, predicted));
    };
  }
}
