package heavylasso.lasso;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import heavylasso.study.support.Schemes;
import heavylasso.study.support.Tables;
import heavylasso.weka.LassoScheme;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import weka.core.Instances;

/** Instance weights as counts and as ratios. */
class WeightsTest {
  private static Instances weighted(IntToDoubleFunction weight) {
    Instances data = Tables.generated("-n 150 -p 12 -sparsity 2 -noise gauss");
    IntStream.range(0, data.size()).forEach(i -> data.get(i).setWeight(weight.applyAsDouble(i)));
    return data;
  }

  /** These average exactly 1. */
  private static double ratio(int row) {
    return 0.75 + 0.25 * (row % 3);
  }

  @ParameterizedTest
  @CsvSource({
    "'',1000.3,read as relative",
    "-weights relative,1000,''",
    "-weights relative,2,''",
    "'',0.001,''"
  })
  void relativeWeightsActAsThoseOfMeanOne(String options, double factor, String note) {
    LassoScheme model = Schemes.fit(options, weighted(i -> factor * ratio(i)));
    assertThat(model.coefficients())
        .containsExactly(
            Schemes.fit("", weighted(WeightsTest::ratio)).coefficients(), within(1e-9));
    assertThat(model.getMeasure("measureNumTerms")).isLessThan(6);
    assertThat(model.toString()).contains(note).doesNotContain("-weights relative");
  }

  @Test
  void largeWholeWeightsStayCountsWithANote() {
    Instances data = weighted(i -> 16 * ratio(i));
    LassoScheme model = Schemes.fit("", data);
    assertThat(model.coefficients())
        .containsExactly(Schemes.fit("", Tables.repeated(data)).coefficients(), within(1e-6));
    assertThat(model.toString()).contains("average 16", "-weights relative");
    assertThat(Schemes.fit("-weights counts", data).toString()).doesNotContain("Note");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 20.5})
  void countsAreTakenAtTheirWord(double weight) {
    String options = "-nu inf -lambda 1e9 -weights counts";
    Instances data = weighted(i -> weight);
    double variance = Math.pow(Tables.deviation(data, data.classIndex()), 2);
    // Without slopes the criterion is the normal deviance of n rows.
    assertThat(Schemes.fit(options, data).getMeasure("measureCriterion"))
        .isCloseTo(150 * weight * (Math.log(2 * Math.PI * variance) + 1), withinPercentage(0.1));
  }

  @Test
  void countsOfUnderOneRowAreRefused() {
    assertThatThrownBy(() -> Schemes.fit("-weights counts", weighted(i -> 1e-4)))
        .hasMessageContaining("-weights relative");
  }
}
