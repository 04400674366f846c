package heavylasso.solver;

import static org.assertj.core.api.Assertions.assertThat;

import heavylasso.lasso.FittedLasso;
import heavylasso.study.support.Schemes;
import heavylasso.study.support.Tables;
import heavylasso.testing.Objective;
import heavylasso.weka.LassoScheme;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weka.core.Attribute;
import weka.core.Instance;
import weka.core.Instances;

/** Makes, models and trims, which are exactly collinear, and too many for the whole matrix. */
class NestedLabelsTest {
  private static final int[] LABELS = {10, 60, 300};

  private static Instances nested() {
    Random random = new Random(1);
    double[] effects = random.doubles(LABELS[2], -3, 3).toArray();
    Instances data =
        Tables.of(2000, i -> new double[] {random.nextGaussian(), 0.3 * random.nextGaussian()});
    int[] trims = random.ints(data.size(), 0, LABELS[2]).toArray();
    for (int count : LABELS) {
      Attribute attribute =
          new Attribute("of" + count, IntStream.range(0, count).mapToObj(k -> "v" + k).toList());
      data = Tables.with(data, attribute, i -> trims[i] * count / LABELS[2]);
      data.forEach(
          row ->
              row.setClassValue(row.classValue() + effects[(int) row.value(row.classIndex() - 1)]));
    }
    return data;
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-no-intercept", "-non-negative"})
  void everyLabelMeetsTheOptimalityConditionsInAFewIterations(String options) {
    Instances data = nested();
    LassoScheme model =
        Schemes.fit("-lambda 0.002 -scale 1 -nu 4 -max-iterations 40 " + options, data);
    assertThat(model.toString()).contains("Converged:     yes");
    assertThat(model.getMeasure("measureNumTerms")).isGreaterThan(200);
    int position = 1;
    for (int j = 1; j <= LABELS.length; j++) {
      for (int label = 0; label < LABELS[j - 1]; label++) {
        double slope = model.coefficients()[position++];
        double negGradient = standardizedPull(model, data, j, label);
        double free = model.getNonNegative() ? negGradient : Math.abs(negGradient);
        assertThat(slope == 0 ? free - 0.002 : Math.abs(negGradient - Math.copySign(0.002, slope)))
            .isLessThan(1e-4);
      }
    }
  }

  /** Without their own steps, the rows of rare labels take the whole table along for each. */
  @Test
  void aPathOverRareLabelsTakesAFewIterationsAPoint() {
    Instances data = nested();
    Random random = new Random(2);
    data.forEach(
        row ->
            row.setClassValue(
                row.classValue() + random.nextGaussian() / Math.sqrt(random.nextExponential())));
    FittedLasso fit = Schemes.core("", data);

    assertThat(fit.line().terms()).isGreaterThan(200);
    assertThat(fit.iterations()).isLessThan(3 * fit.path().size());
  }

  private static double standardizedPull(
      LassoScheme model, Instances data, int attribute, int label) {
    ToDoubleFunction<Instance> indicator = row -> row.value(attribute) == label ? 1 : 0;
    double share = data.stream().mapToDouble(indicator).average().orElseThrow();
    return share == 0
        ? 0
        : Objective.negGradient(model, data, indicator) / Math.sqrt(share * (1 - share));
  }
}
