package heavylasso.lasso;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import heavylasso.study.support.Schemes;
import heavylasso.study.support.Tables;
import heavylasso.weka.LassoScheme;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import weka.core.Attribute;
import weka.core.Instances;

/** Options whose meaning users of other lasso tools have found wrong. */
class EstimatorTest {
  private final Instances data = Tables.generated("-n 120 -p 12 -sparsity 3 -rho 0.5 -noise t3");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-alpha 0.5",
        "-alpha 0",
        "-alpha 0.5 -selection cv",
        "-alpha 0.3 -penalty mcp",
        "-alpha 0.5 -nu inf",
        "HuberLasso -alpha 0.5",
        "RankLasso -alpha 0.5"
      })
  void aChosenElasticNetIgnoresTheUnitsOfTheClass(String scheme) {
    double[] slopes = Schemes.fit(scheme, data).coefficients();
    for (double unit : new double[] {1e-3, 1e3, 1e20}) {
      double[] scaled = Schemes.fit(scheme, Tables.mapped(data, 12, y -> unit * y)).coefficients();
      assertThat(Arrays.stream(scaled).map(b -> b / unit).toArray())
          .containsExactly(slopes, within(1e-4));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"-nu inf", "-nu 3 -scale 1000", "HuberLasso -scale 1000"})
  void thePrintedLambdaAndAlphaGiveTheSameElasticNet(String scheme) {
    Instances large = Tables.mapped(data, 12, y -> 1000 * y);
    LassoScheme chosen = Schemes.fit(scheme + " -alpha 0.5", large);
    Matcher printed = Pattern.compile("-lambda (\\S+) -alpha \\S+").matcher(chosen.toString());

    assertThat(printed.find()).isTrue();
    assertThat(chosen.getMeasure("measureLambda")).isEqualTo(Double.parseDouble(printed.group(1)));
    assertThat(Schemes.fit(scheme + " " + printed.group(), large).coefficients())
        .containsExactly(chosen.coefficients(), within(0.01));
  }

  @ParameterizedTest
  @CsvSource({
    "HeavyLasso,1",
    "HeavyLasso -lambda 0.05,1",
    "HeavyLasso -selection cv,-2.5",
    "HuberLasso,1",
    "QuantileLasso,4"
  })
  void anUnpenalisedConstantColumnTakesTheInterceptsPlace(String scheme, double constant) {
    Instances plain = Tables.mapped(Tables.mixed(1), 5, y -> y + 100);
    Instances withColumn = Tables.with(plain, new Attribute("one"), i -> constant);
    LassoScheme usual = Schemes.fit(scheme, plain);
    LassoScheme model = Schemes.fit(scheme + " -no-intercept -unpenalized 6", withColumn);
    double[] expected = Arrays.copyOf(usual.coefficients(), 12);
    expected[11] = usual.intercept() / constant;

    assertThat(model.intercept()).isZero();
    assertThat(model.coefficients()).containsExactly(expected, within(1e-3));
    assertThat(Schemes.predictions(model, withColumn))
        .containsExactly(Schemes.predictions(usual, plain), within(1e-3));
  }

  @Test
  void oneSmallFactorLeavesThePivotalLambdaAlone() {
    double lambda = Schemes.fit("RankLasso", data).getMeasure("measureLambda");
    assertThat(
            Schemes.fit("RankLasso -penalty-factors 1,1,1,1,1,1,1,1,1,1,1,0.01", data)
                .getMeasure("measureLambda"))
        .isCloseTo(lambda, withinPercentage(1e-6));
    assertThat(
            Schemes.fit("RankLasso -penalty-factors 0.1" + ",0.1".repeat(11), data)
                .getMeasure("measureLambda"))
        .isCloseTo(10 * lambda, withinPercentage(1e-6));
  }

  @Test
  void thePivotalModelPointsToAicc() {
    assertThat(Schemes.fit("RankLasso", data).toString())
        .contains("-selection aicc keeps more terms");
    assertThat(Schemes.fit("RankLasso -selection aicc", data).toString()).doesNotContain("pivotal");
  }

  @ParameterizedTest
  @CsvSource({"bic,modified BIC", "aicc,modified AICc", "bic-plain,BIC", "aicc-plain,AICc"})
  void aCriterionIsCalledWhatItIs(String rule, String name) {
    assertThat(Schemes.fit("-selection " + rule, data).toString())
        .contains("chosen by " + name + " among", "(" + name + ")");
  }

  @ParameterizedTest
  @ValueSource(strings = {"bic-plain", "aicc-plain"})
  void thePlainCriteriaAreTheTextbooks(String rule) {
    LassoScheme model = Schemes.fit("-nu inf -selection " + rule, data);
    double n = data.size();
    double k = model.getMeasure("measureNumTerms");
    double squares =
        data.stream()
            .mapToDouble(row -> Math.pow(row.classValue() - model.classifyInstance(row), 2))
            .sum();
    double deviance = n * (Math.log(2 * Math.PI * squares / n) + 1);
    double charge =
        rule.equals("bic-plain") ? k * Math.log(n) : 2 * k + 2 * k * (k + 1) / (n - k - 1);
    assertThat(model.getMeasure("measureCriterion")).isCloseTo(deviance + charge, within(0.01));
  }
}
