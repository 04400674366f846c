package heavylasso.pass;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import heavylasso.LassoSettings;
import heavylasso.lasso.FittedLasso;
import heavylasso.lasso.LassoFitter;
import heavylasso.study.WrongClassSuite;
import heavylasso.study.support.Schemes;
import heavylasso.study.support.Tables;
import heavylasso.table.EncodedTable;
import heavylasso.testing.Objective;
import heavylasso.weka.InstancesTable;
import heavylasso.weka.LassoScheme;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import weka.core.Instances;

/** Tables that are fitted by passes. {@code -full-path} fits the same table as a whole. */
class TallTableTest {
  private static final int ROWS = 40_000;
  private static final Objective.Slope LASSO = (attribute, size, lambda) -> lambda;

  /** Six standard normal columns and normal noise, which a recipe turns into a row. */
  private static Instances table(BiConsumer<double[], Random> recipe) {
    Random random = new Random(1);
    return Tables.of(
        ROWS,
        i -> {
          double[] row = DoubleStream.generate(random::nextGaussian).limit(7).toArray();
          recipe.accept(row, random);
          return row;
        });
  }

  private static Instances heavyTailed() {
    return Tables.generated("-rho 0.5 -noise t3 -p 12 -sparsity 6 -n " + ROWS);
  }

  private static long passes(Instances data) throws Exception {
    List<String> told = new ArrayList<>();
    LassoFitter.fit(
        EncodedTable.of(new InstancesTable(data), LassoSettings.defaults()).source(),
        LassoSettings.defaults(),
        told::add);
    return told.stream().filter(message -> message.startsWith("pass ")).count();
  }

  @Test
  void theRowsAreReadAHandfulOfTimes() throws Exception {
    assertThat(passes(heavyTailed())).isBetween(5L, 9L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-nu 1", "-nu inf", "-scale 2", "-non-negative", "-selection aicc"})
  void theModelIsOptimalOnAllRowsAndAgreesWithTheWholeFit(String options) {
    Instances data = heavyTailed();
    Random random = new Random(2);
    data.forEach(row -> row.setWeight(1 + random.nextInt(4)));
    LassoScheme model = Schemes.fit("-fit-all-rows " + options, data);
    LassoScheme whole = Schemes.fit("-fit-all-rows -full-path " + options, data);
    assertThat(Objective.violation(model, data, LASSO)).isLessThan(1e-4);
    assertThat(model.coefficients()).containsExactly(whole.coefficients(), within(0.01));
    assertThat(model.getMeasure("measureSigma"))
        .isCloseTo(whole.getMeasure("measureSigma"), withinPercentage(4));
  }

  @Test
  void slotsOrderAndStorageDoNotMatter() {
    Instances data =
        table(
            (x, random) -> {
              for (int j = 1; j < 6; j++) {
                x[j] = random.nextInt(j + 2) == 0 ? x[j] : 0;
              }
              x[6] += x[0] - x[1] + x[5];
            });
    double[] expected = Schemes.fit("", data).coefficients();
    assertThat(Schemes.fit("-num-slots 3", data).coefficients()).isEqualTo(expected);
    data.sort(1);
    assertThat(Schemes.fit("", Tables.sparse(data)).coefficients())
        .containsExactly(expected, within(1e-9));
  }

  @ParameterizedTest
  @EnumSource(WrongClassSuite.Harm.class)
  void wrongRowsAreSetAside(WrongClassSuite.Harm harm) {
    Random random = new Random(3);
    Instances clean = WrongClassSuite.Table.LABELS.clean(ROWS, random);
    Instances data = harm.doneTo(clean, random);
    FittedLasso fit = Schemes.core("", data);
    long harmed =
        IntStream.range(0, ROWS)
            .filter(i -> data.get(i).classValue() != clean.get(i).classValue())
            .count();
    assertThat(Arrays.stream(fit.rowsSetAside()))
        .allMatch(row -> row < harmed)
        .hasSizeGreaterThan((int) (0.9 * harmed));
    assertThat(String.join(" ", fit.notes()))
        .contains(fit.rowsSetAside().length + " rows were set aside");
    assertThat(Arrays.copyOf(fit.chosen().line().slopes(), 5))
        .containsExactly(new double[] {2, -2, 2, -2, 2}, within(0.05));
  }

  @Test
  void aRareLabelKeepsItsEffectAndHidesNoTypo() {
    Instances data =
        table(
            (x, random) -> {
              x[0] = 0;
              x[1] = 1;
              x[2] = 0;
              x[6] += x[3];
            });
    for (int i = 0; i < 5; i++) {
      data.get(i).setValue(0, 1);
      data.get(i).setClassValue(data.get(i).classValue() + 200);
      data.get(i + 5).setValue(1, 2);
      data.get(i + 5).setClassValue(data.get(i + 5).classValue() - 50);
    }
    data.get(20).setValue(2, 1);
    data.get(20).setClassValue(9000);
    assertThat(Schemes.fit("", data).coefficients())
        .containsExactly(new double[] {200, -50, 0, 1, 0, 0}, within(2.5));
    assertThat(Schemes.core("", data).rowsSetAside()).containsExactly(20);
  }

  @Test
  void twinsThatTheSampleCannotTellApartDoNotMisleadTheChoice() {
    Instances data =
        table(
            (x, random) -> {
              x[1] = x[0];
              x[3] = random.nextDouble() < 3e-4 ? x[3] : x[2];
              x[5] = x[4] + 1e-3 * x[5];
              x[6] += x[0] + x[2] + x[3] + 300 * (x[5] - x[4]);
            });
    double[] slopes = Schemes.fit("", data).coefficients();
    assertThat(slopes[1]).isZero();
    assertThat(slopes[5]).isCloseTo(300, within(20.0));
  }

  @ParameterizedTest
  @CsvSource({"1e10,1", "0,1e-40", "0,1e200", "0,1e-200"})
  void unitsDoNotMatter(double origin, double unit) {
    Instances data =
        table(
            (x, random) -> {
              x[6] += x[0];
              x[0] = origin + unit * x[0];
            });
    assertThat(Schemes.fit("", data).coefficients()[0] * unit).isCloseTo(1, within(0.03));
  }

  @Test
  void aTableOfCopiesIsFittedAsItsDistinctRows() {
    Instances few = new Instances(heavyTailed(), 0, 50);
    few.forEach(row -> row.setWeight(800));
    assertThat(Schemes.fit("", Tables.repeated(few)).coefficients())
        .containsExactly(Schemes.fit("", few).coefficients(), within(1e-4));
  }

  @Test
  void theErrorQuantilesAreThoseOfTheNoise() {
    FittedLasso fit = Schemes.core("", table((x, random) -> x[6] += x[0]));
    assertThat(fit.errors().pooled().at(0.975)).isCloseTo(1.96, within(0.05));
    assertThat(fit.errors().pooled().at(0.1)).isCloseTo(-1.2816, within(0.04));
  }
}
