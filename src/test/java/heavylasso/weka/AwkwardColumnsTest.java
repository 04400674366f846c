package heavylasso.weka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import heavylasso.study.support.Schemes;
import heavylasso.study.support.Tables;
import heavylasso.testing.EveryKind;
import heavylasso.testing.EveryScheme;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weka.core.Attribute;
import weka.core.Instance;
import weka.core.Instances;
import weka.filters.Filter;
import weka.filters.unsupervised.attribute.Reorder;

/** Nominal, text, damaged and missing columns. */
class AwkwardColumnsTest {
  private final Instances mixed = Tables.mixed(1);

  @EveryScheme
  void labelsBecomeNamedIndicators(String scheme) {
    LassoScheme model = Schemes.fit(scheme + " -selection bic", mixed);

    assertThat(model.toString()).contains("* size", "* colour=red", "* shape=round");
    assertThat(model.coefficients())
        .containsExactly(new double[] {2, 0, -3, 0, 0, 0, 1.5, 0, 0, 0, 0}, within(0.3));
    assertThat(model.intercept()).isCloseTo(0, within(0.3));
  }

  @Test
  void theClassMayStandAnywhere() throws Exception {
    Reorder reorder = new Reorder();
    reorder.setAttributeIndices("1,2,6,3,4,5");
    reorder.setInputFormat(mixed);
    Instances moved = Filter.useFilter(mixed, reorder);
    moved.setClassIndex(2);

    assertThat(Schemes.fit("", moved).coefficients())
        .isEqualTo(Schemes.fit("", mixed).coefficients());
  }

  @EveryScheme
  void rareAndUnseenLabelsFitAndPredict(String scheme) {
    Instances data =
        Tables.with(
            mixed, new Attribute("rare", List.of("usual", "once", "never")), i -> i == 5 ? 1 : 0);
    LassoScheme model = Schemes.fit(scheme + " -lambda 0.001", data);
    Instance row = data.get(0);
    double usual = model.classifyInstance(row);
    row.setValue(5, "never");

    assertThat(model.classifyInstance(row)).isEqualTo(usual);
    assertThat(model.classifyInstance(data.get(5)))
        .isCloseTo(data.get(5).classValue(), within(0.2));
  }

  @EveryScheme
  void missingValuesAreFilledFromTrainingAndCounted(String scheme) {
    Instances data = Tables.with(mixed, new Attribute("void"), i -> Double.NaN);
    data.get(0).setMissing(0);
    data.get(1).setMissing(1);
    data.get(2).setClassMissing();
    LassoScheme model = Schemes.fit(scheme, data);
    Instances learned = new Instances(data);
    learned.deleteWithMissingClass();
    Instance filled = learned.get(0);
    filled.setValue(0, learned.meanOrMode(0));

    assertThat(model.classifyInstance(data.get(0)))
        .isCloseTo(model.classifyInstance(filled), within(1e-12));
    assertThat(model.toString())
        .contains(
            "Filled 1 missing value in 1 attribute",
            "a label of its own in 'colour'",
            "1 row with a missing class",
            "wholly missing: 'void'");
  }

  @EveryKind
  void aClassThatIsNotNumericIsRefusedWithTheCure(String scheme) {
    mixed.setClassIndex(1);

    assertThatThrownBy(() -> Schemes.trained(scheme, mixed))
        .hasMessageContainingAll(
            scheme.startsWith("HeavySplines") ? "MultiClassClassifier" : "must be numeric",
            "HeavySplines",
            "'colour'",
            "-c");
  }

  private Instances withText(boolean nominal, IntFunction<String> cell) {
    List<String> labels = IntStream.range(0, mixed.size()).mapToObj(cell).distinct().toList();
    Attribute text = nominal ? new Attribute("text", labels) : new Attribute("text", true);
    labels.forEach(text::addStringValue);
    return Tables.with(mixed, text, i -> labels.indexOf(cell.apply(i)));
  }

  @EveryKind
  void textAndIdentifiersAreLeftOutWithANote(String scheme) {
    for (boolean nominal : new boolean[] {true, false}) {
      Instances data = withText(nominal, i -> "customer " + i);
      ConfiguredScheme<?> model = Schemes.trained(scheme, data);

      assertThat(model.toString()).contains("text or identifiers: 'text'");
      assertThat(Schemes.predictions(model, data))
          .isEqualTo(Schemes.predictions(Schemes.trained(scheme, mixed), mixed));
    }
  }

  @ParameterizedTest
  @CsvSource({"true,NA,.", "false,NA,.", "true,NA,','", "true,12 kg,.", "false,null,','"})
  void numbersThatALoaderTurnedIntoTextAreReadAsNumbers(boolean nominal, String odd, String mark) {
    Instances numbers = Tables.mapped(mixed, 0, x -> Math.rint(100 * x) / 100);
    numbers.get(3).setMissing(0);
    Instances text =
        Tables.mapped(
            withText(
                nominal,
                i -> i == 3 ? odd : String.valueOf(numbers.get(i).value(0)).replace(".", mark)),
            0,
            x -> 0);
    LassoScheme model = Schemes.fit("", text);

    assertThat(Schemes.predictions(model, text))
        .containsExactly(Schemes.predictions(Schemes.fit("", numbers), numbers), within(1e-4));
    assertThat(model.toString())
        .contains("'text' holds numbers as text", "'" + odd + "' as missing");
  }

  @Test
  void aPlaceholderInManyRowsDoesNotHideTheNumbers() {
    assertThat(Schemes.fit("", withText(true, i -> i % 3 == 0 ? "unknown" : "" + i)).toString())
        .contains("read as numbers with 'unknown' as missing");
  }

  @Test
  void otherNumericLabelsAreNeverSilent() {
    assertThat(Schemes.fit("", withText(true, i -> "" + (4 + i % 3 * 2))).toString())
        .contains("although their labels are numbers: 'text'");
    assertThatThrownBy(() -> Schemes.fit("", withText(true, i -> (1 + i % 9) + ",234")))
        .hasMessageContainingAll("'text'", "'1,234'", "-decimal-mark");
    assertThatThrownBy(() -> Schemes.fit("", withText(true, i -> i == 0 ? "Inf" : i + ".5")))
        .hasMessageContainingAll("'text'", "infinite in row 1");
    Instances damagedClass = withText(false, i -> i == 7 ? "NA" : "" + i);
    damagedClass.setClassIndex(5);
    assertThatThrownBy(() -> Schemes.fit("", damagedClass))
        .hasMessageContainingAll("nearly all numbers", "'NA'");
  }

  @Test
  void aLabelThatMostSparseRowsShareIsStillAPlainIndicator() {
    Random random = new Random(2);
    Instances data =
        Tables.with(
            mixed,
            new Attribute("state", List.of("usual", "a", "b", "c")),
            i -> i % 4 == 0 ? 1 + random.nextInt(3) : 0);
    data.forEach(row -> row.setClassValue(row.classValue() + (row.value(5) == 0 ? 2 : 0)));
    LassoScheme model = Schemes.fit("", Tables.sparse(data));

    assertThat(model.coefficients()[11]).isCloseTo(2, within(0.3));
    assertThat(model.intercept()).isCloseTo(0, within(0.3));
  }
}
