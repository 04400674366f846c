package heavylasso.penalty;

import static org.assertj.core.api.Assertions.assertThat;

import heavylasso.study.support.DataFiles;
import heavylasso.study.support.Schemes;
import heavylasso.study.support.Tsv;
import heavylasso.testing.Objective;
import heavylasso.weka.LassoScheme;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import weka.core.Instances;

/** Against glmnet 4.1-6; glmnet-features.R, beside the table, wrote it. */
class GlmnetFeaturesTest {

  static Stream<Map<String, String>> solutions() {
    return Tsv.read(DataFiles.REFERENCE.resolve("glmnet-features.tsv")).stream();
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("solutions")
  void coefficientsMatch(Map<String, String> row) {
    Instances data = DataFiles.reference("tall");
    double[] expected =
        Arrays.stream(row.get("coefficients").split(" "))
            .mapToDouble(Double::parseDouble)
            .toArray();

    LassoScheme model = Schemes.fit("-nu inf " + row.get("options"), data);

    assertThat(Objective.gap(model.coefficients(), expected, data))
        .as(row.get("options"))
        .isLessThan(1e-4);
  }
}
