package heavylasso.robust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import heavylasso.data.Column;
import heavylasso.data.Dataset;
import heavylasso.data.DenseColumn;
import heavylasso.data.Design;
import heavylasso.data.RowWeights;
import heavylasso.data.SparseColumn;
import heavylasso.math.Workers;
import heavylasso.study.WrongCellSuite;
import heavylasso.study.WrongClassSuite;
import heavylasso.study.support.Schemes;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weka.core.Instances;

/** The rules that judge residuals and cells, one at a time. */
class RulesTest {
  private static double[] ones(int count) {
    return DoubleStream.generate(() -> 1).limit(count).toArray();
  }

  private static double[] normalWith(int count, double... others) {
    return DoubleStream.concat(
            DoubleStream.generate(new Random(1)::nextGaussian).limit(count), Arrays.stream(others))
        .toArray();
  }

  private static BitSet rows(IntStream indices) {
    return indices.collect(BitSet::new, BitSet::set, BitSet::or);
  }

  private static boolean isCrowded(double[] values) {
    RowWeights weights = new RowWeights(ones(values.length));
    return Tail.isCrowded(
        Bulk.of(values, weights.shares(), 0).scores(values), weights, new BitSet());
  }

  @Test
  void theSameGapEndsAShortTailButNotALongOne() {
    assertThat(Tail.end(normalWith(100, 25), ones(101))).isLessThan(25);
    assertThat(Tail.end(normalWith(100, 6, 9, 15, 30, 250), ones(105))).isGreaterThan(250);
  }

  @Test
  void twoCrowdsAreToldFromOne() {
    Random random = new Random(2);
    assertThat(isCrowded(normalWith(1000))).isFalse();
    assertThat(isCrowded(normalWith(600, random.doubles(400, 5, 7).toArray())))
        .as("a near crowd")
        .isTrue();
    assertThat(isCrowded(normalWith(600, random.doubles(400, -100, 100).toArray())))
        .as("a wide one")
        .isTrue();
  }

  @Test
  void farRowsAreMisfitOnlyIfTheyGatherClearlyAndBeyondChance() {
    assertThat(explained(IntStream.range(3300, 3333).map(i -> 3 * i))).isEqualTo(33);
    assertThat(explained(IntStream.range(0, 1400).map(i -> i < 400 ? 12 * i : 5 * i + 3000)))
        .as("slightly")
        .isZero();
    assertThat(explained(IntStream.of(7000, 8000, 9000))).as("by chance").isZero();
  }

  /** Of some far rows among 10,000 whose predictions rise. */
  private static int explained(IntStream far) {
    double[] rising = IntStream.range(0, 10_000).asDoubleStream().toArray();
    double[] scores = new double[rising.length];
    far.forEach(row -> scores[row] = 15);
    Design design =
        new Design(
            new Dataset(new Column[0], rising, ones(10_000), new int[0]), true, Workers.NONE);
    return new ExplainedRows(design, scores, rising, ones(10_000), row -> 1)
        .among(rows(IntStream.range(0, 10_000)), score -> false)
        .cardinality();
  }

  @Test
  void aRowIsOneWitnessUnlessItOutweighsSeveral() {
    double[] weights = ones(100);
    weights[0] = 3;
    weights[1] = 99;
    Design design =
        new Design(
            new Dataset(new Column[0], normalWith(100), weights, new int[0]), true, Workers.NONE);
    // The mean weight is 2, so the second row weighs as much as 49.5 ordinary ones.
    assertThat(Arrays.copyOf(Support.of(design), 3))
        .containsExactly(new double[] {1, 49.5 / 4, 1}, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"0,0", "6,3"})
  void threeWitnessesProveATermOnlyWhereNoOtherRowIsWrongLikeThem(int wrongElsewhere, int hidden) {
    double[] scores = normalWith(200);
    Arrays.fill(scores, 0, 3, 0);
    Arrays.fill(scores, 10, 10 + wrongElsewhere, 1000);
    Term term = new Term(SparseColumn.of(new int[] {0, 1, 2}, ones(3), 200), 0, 1000);
    assertThat(new HidingTerms(scores, List.of(term), ones(200), 50).undo().cardinality())
        .isEqualTo(hidden);
  }

  @Test
  void aLongTailIsTrustedToGoOnFurtherThanANormalOne() {
    assertThat(Fence.unbroken(new double[] {1, 2, 3, 9})).isEqualTo(3);
    assertThat(Fence.unbroken(new double[] {1, 2, 3, 5, 8, 24})).isEqualTo(6);
  }

  @ParameterizedTest
  @CsvSource({"1,true", "50,false"})
  void theClassOverrulesAGapOnlyIfItClearlyFollowsTheCell(double effect, boolean wild) {
    Column column = new DenseColumn(normalWith(200, 50));
    double[] residuals = new double[201];
    residuals[200] = effect;
    Fence fence =
        new FarCells(column, Spread.of(column, new RowWeights(ones(201)).shares()), ones(201))
            .fence((row, value) -> effect, residuals, 1);
    assertThat(fence.high() < 50).isEqualTo(wild);
  }

  @Test
  void twoNearlyEqualNeighboursGetModestWeights() {
    Random random = new Random(1);
    double[] a = normalWith(100);
    Column[] columns =
        Stream.of(0.0, 1e-4, 0.5)
            .map(
                noise ->
                    new DenseColumn(
                        Arrays.stream(a).map(x -> x + noise * random.nextDouble()).toArray()))
            .toArray(Column[]::new);
    List<Mending> plain =
        IntStream.range(0, 3).mapToObj(j -> new Mending(j, -9, 9, 0, 1, 0, List.of())).toList();
    assertThat(
            new Neighbours(new Dataset(columns, a, ones(100), new int[] {0, 1, 2}), plain)
                .mendings(new BitSet())
                .get(2)
                .neighbours())
        .hasSize(2)
        .allMatch(neighbour -> Math.abs(neighbour.weight() - 0.5) < 0.1);
  }

  @Test
  void aRowWithNothingLeftToMendFromIsSetAsideEvenIfItFits() {
    Instances data = WrongCellSuite.FAR_ROWS.table(150, 30, new Random(1));
    assertThat(Schemes.core("-resist-leverage", data).rowsSetAside())
        .containsExactly(IntStream.range(0, 15).map(k -> 10 * k).toArray());
  }

  @Test
  void aLossThatSmearsACrowdOverManyTermsIsNotWrecked() {
    for (String scheme : List.of("HuberLasso", "ExponentialLasso")) {
      assertThat(
              WrongClassSuite.wrecked(
                  WrongClassSuite.ratios(
                      scheme, WrongClassSuite.Table.WORDS, WrongClassSuite.Harm.RAISED, 20, 1)))
          .isZero();
    }
  }

  /** Sigma falls to a third in one step of the path here, once the wrong rows are out. */
  @Test
  void aLineOfHeavySplinesHoldsUnderItsOwnSigma() {
    assertThat(
            WrongClassSuite.wrecked(
                WrongClassSuite.ratios(
                    "HeavySplines",
                    WrongClassSuite.Table.COUNTS,
                    WrongClassSuite.Harm.SCATTERED,
                    10,
                    3)))
        .isZero();
  }
}
