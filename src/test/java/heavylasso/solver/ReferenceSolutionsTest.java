package heavylasso.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import heavylasso.study.support.DataFiles;
import heavylasso.study.support.Schemes;
import heavylasso.study.support.Tables;
import heavylasso.study.support.Tsv;
import heavylasso.testing.Objective;
import heavylasso.weka.LassoScheme;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import weka.classifiers.functions.QuantileLasso;
import weka.core.Instances;

/**
 * Solutions from glmnet, hqreg, quantreg and the paper's own update; the file names each source.
 */
class ReferenceSolutionsTest {

  static Stream<Map<String, String>> solutions() {
    return Tsv.read(DataFiles.REFERENCE.resolve("solutions.tsv")).stream();
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("solutions")
  void coefficientsMatch(Map<String, String> row) {
    Instances data = DataFiles.reference(row.get("data"));
    String specification = row.get("scheme") + " " + row.get("options");
    double[] expected =
        Arrays.stream(row.get("coefficients").split(" "))
            .mapToDouble(Double::parseDouble)
            .toArray();
    boolean piecewiseLinear = List.of("QuantileLasso", "RankLasso").contains(row.get("scheme"));
    LassoScheme model = Schemes.fit(specification, data);

    assertThat(Objective.gap(model.coefficients(), expected, data))
        .as(specification)
        .isLessThan(piecewiseLinear ? 1e-2 : 1e-3);
    assertThat(model.toString()).containsPattern("Converged: +yes");
    if (piecewiseLinear) {
      assertThat(loss(model, data) + Objective.lasso(model, data))
          .isCloseTo(Tsv.number(row, "objective"), withinPercentage(0.1));
    } else {
      model = Schemes.fit(specification + " -tolerance 1e-9", data);
      assertThat(Objective.gap(model.coefficients(), expected, data))
          .as(specification)
          .isLessThan(1e-4);
    }
    double spread = Tables.deviation(data, data.classIndex());
    assertThat(model.intercept())
        .isCloseTo(Tsv.number(row, "intercept"), within((piecewiseLinear ? 5e-2 : 1e-4) * spread));
  }

  private static double loss(LassoScheme model, Instances data) {
    double[] r = Objective.residuals(model, data);
    if (model instanceof QuantileLasso quantile) {
      return Arrays.stream(r)
          .map(e -> e * (quantile.getQuantile() - (e < 0 ? 1 : 0)))
          .average()
          .orElseThrow();
    }
    return Arrays.stream(r).flatMap(a -> Arrays.stream(r).map(b -> Math.abs(a - b))).sum()
        / (r.length * (r.length - 1.0));
  }
}
