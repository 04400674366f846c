package heavylasso.bayes;

import heavylasso.data.Design;
import heavylasso.math.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * States the slopes of an attribute's labels as differences from one reference label. The sampler
 * gives each label a slope of its own, and the intercept can trade against them all, so only their
 * differences mean something.
 *
 * @param slopes standardised, one for each column and last the intercept's
 * @param means likewise
 * @param references the columns of the reference labels
 */
@SuppressWarnings("ArrayRecordComponent")
record Contrasts(List<Slope> slopes, double[] means, BitSet references) {
  /**
   * A reference that is in so few models leaves the others as they are, which are more exact than a
   * difference of draws.
   */
  private static final double NEGLIGIBLE = 0.02;

  /** Predictions stay as they are. */
  static Contrasts of(Design design, List<Slope> slopes, double[] means, List<Chain.Draw> draws) {
    Contrasts contrasts = new Contrasts(new ArrayList<>(slopes), means.clone(), new BitSet());
    int[] groups = design.data().groups();
    for (int first = 0, end = 0; first < groups.length; first = end) {
      while (end < groups.length && groups[end] == groups[first]) {
        end++;
      }
      int[] labels =
          IntStream.range(first, end)
              .filter(j -> !design.standardization(j).isConstant())
              .toArray();
      if (labels.length > 1 && addUpToConstant(design, labels)) {
        contrasts.restate(design, labels, draws);
      }
    }
    return contrasts;
  }

  private static boolean addUpToConstant(Design design, int[] labels) {
    double[] sums = new double[design.rows()];
    design.combine(
        labels,
        Arrays.stream(labels).mapToDouble(j -> design.standardization(j).divisor()).toArray(),
        labels.length,
        sums);
    return Arrays.stream(sums).allMatch(sum -> Math.abs(sum) < Limits.TIE);
  }

  /**
   * The reference is the commonest label; if most labels share one level, the commonest of those.
   */
  private void restate(Design design, int[] labels, List<Chain.Draw> draws) {
    int[] ordinary = Arrays.stream(labels).filter(j -> slopes.get(j).probability() < 0.5).toArray();
    // The indicator of a label that most rows have is stored less 1.
    IntToDoubleFunction share = j -> (1 + design.standardization(j).mean()) % 1;
    int reference =
        Arrays.stream(2 * ordinary.length > labels.length ? ordinary : labels)
            .boxed()
            .max(Comparator.comparingDouble(j -> (float) share.applyAsDouble(j)))
            .orElseThrow();
    boolean isOften = slopes.get(reference).probability() > NEGLIGIBLE;
    double level = means[reference];
    for (int j : labels) {
      double ratio =
          design.standardization(j).divisor() / design.standardization(reference).divisor();
      means[j] = j == reference ? 0 : means[j] - ratio * level;
      if (isOften || j == reference) {
        slopes.set(
            j,
            summary(
                draws.stream()
                    .mapToDouble(draw -> draw.slopes().of(j) - ratio * draw.slopes().of(reference))
                    .toArray()));
      }
    }
    references.set(reference);
  }

  private static Slope summary(double[] draws) {
    double[] included = Arrays.stream(draws).filter(value -> value != 0).toArray();
    double mean = Arrays.stream(included).average().orElse(0);
    return new Slope(
        (double) included.length / draws.length,
        mean,
        Math.sqrt(
            Arrays.stream(included)
                .map(value -> (value - mean) * (value - mean))
                .average()
                .orElse(0)));
  }
}
