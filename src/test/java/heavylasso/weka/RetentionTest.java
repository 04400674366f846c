package heavylasso.weka;

import static org.assertj.core.api.Assertions.assertThat;

import heavylasso.study.support.Schemes;
import heavylasso.study.support.Tables;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weka.classifiers.Classifier;
import weka.core.Attribute;
import weka.core.Instances;

/** The Explorer keeps every model, so none may hold on to its training rows. */
class RetentionTest {
  /** One class in sixty is wrong, so that the model has rows to check. */
  private static Instances table(boolean labelled) {
    Random random = new Random(1);
    Instances numbers =
        Tables.of(
            400,
            i -> {
              double x = random.nextGaussian();
              return new double[] {
                x, x + 0.1 * random.nextGaussian() + (i % 60 == 0 ? -50 * x : 0)
              };
            });
    if (!labelled) {
      return numbers;
    }
    Instances both =
        Tables.with(
            numbers,
            new Attribute("sign", List.of("no", "yes")),
            i -> numbers.get(i).classValue() > 0 ? 1 : 0);
    both.setClassIndex(1);
    both.deleteAttributeAt(2);
    return both;
  }

  @ParameterizedTest
  @CsvSource({"HeavyLasso,false", "HeavySplines,false", "HeavySplines,true"})
  void aModelLetsItsTableGo(String scheme, boolean labelled) throws Exception {
    Classifier model = Schemes.any(scheme);
    WeakReference<Instances> table = trained(model, table(labelled));
    System.gc();

    assertThat(table.get()).isNull();
    assertThat(model.toString()).containsPattern("Rows to check: +row \\d");
  }

  private static WeakReference<Instances> trained(Classifier model, Instances data)
      throws Exception {
    model.buildClassifier(data);
    return new WeakReference<>(data);
  }
}
