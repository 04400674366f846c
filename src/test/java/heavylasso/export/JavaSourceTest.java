package heavylasso.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import heavylasso.data.ErrorQuantiles;
import heavylasso.form.Coefficient;
import heavylasso.form.LinearForm;
import heavylasso.form.Noise;
import heavylasso.form.Regression;
import heavylasso.robust.ErrorDistribution;
import heavylasso.robust.ScaleModel;
import heavylasso.study.support.Schemes;
import heavylasso.study.support.Tables;
import heavylasso.table.ArrayTable;
import heavylasso.testing.Exported;
import heavylasso.weka.ConfiguredScheme;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weka.classifiers.Sourcable;
import weka.core.Attribute;
import weka.core.DenseInstance;
import weka.core.Instance;
import weka.core.Instances;

/** The compiled source gives what {@code predict} gives. */
class JavaSourceTest {
  private static final List<String> LABELS =
      List.of(
          "3",
          "07",
          "4.0",
          "Leeds",
          "York",
          "york",
          "a\"b\\c",
          "line\nbreak",
          "*/ \\u000a",
          "(missing)",
          "5:x",
          "K\u00f6ln",
          "\ud83d\ude00");

  /** Other spellings of those, and labels that training never saw. */
  private static final List<String> NEW_LABELS =
      List.of(
          "3.0",
          "003",
          "3,00",
          "\uff13",
          "7",
          "4",
          " leeds\u00a0",
          "LEEDS\u200b",
          "YORK",
          "k\u00d6ln",
          "3.000",
          "Hull",
          "-3");

  private static final List<String> NEW_AMOUNTS =
      List.of(
          "(12.5)",
          "\u20ac 7",
          "12-",
          "1,2,3",
          "45%",
          "1e1",
          "n/a",
          "\uff11\uff12",
          "1'234.5",
          "\u22125");
  private static final double DAY = 86_400_000;

  @TempDir Path folder;

  /**
   * A number, a skewed one, a date, awkward labels, and amounts that a stray word has made labels.
   */
  private static Instances table(Random random, int rows, boolean isNew) {
    List<String> labels =
        Stream.concat(LABELS.stream(), isNew ? NEW_LABELS.stream() : Stream.of()).toList();
    List<String> amounts =
        Stream.concat(
                IntStream.range(0, 200).mapToObj(k -> k + ".25"),
                isNew ? NEW_AMOUNTS.stream() : Stream.of("n/a"))
            .toList();
    List<Attribute> attributes =
        List.of(
            new Attribute("x \"1\""),
            new Attribute("size"),
            new Attribute("when", "yyyy-MM-dd HH:mm"),
            new Attribute("town */", labels),
            new Attribute("amount", amounts),
            new Attribute("y"));
    Instances data = new Instances("awkward", new ArrayList<>(attributes), rows);
    data.setClassIndex(5);
    double reach = isNew ? 3 : 1;
    for (int i = 0; i < rows; i++) {
      double x = reach * random.nextGaussian();
      double size = Math.exp(reach * random.nextGaussian()) - (isNew ? 1 : 0);
      int day = random.nextInt((int) (800 * reach));
      int hour = random.nextInt(24);
      int label = random.nextInt(labels.size());
      int amount = random.nextInt(amounts.size());
      double level =
          0.4 * Math.abs(x)
              + 0.3 * Math.log(Math.abs(size))
              + 0.2 * (label % 4)
              + 0.1 * x * (label % 3)
              + 0.004 * amount
              + 0.001 * day
              + 0.3 * Math.sin(hour * Math.PI / 12 + label % 2)
              + (day % 7 == 2 ? 0.5 : 0);
      double[] row = {
        x,
        size,
        (18_000 + day + hour / 24.0) * DAY,
        label,
        amount,
        Math.exp(level + 0.05 * random.nextGaussian())
      };
      row[0] *= random.nextInt(100) == 0 ? 1000 : 1;
      IntStream.range(0, 5).forEach(j -> row[j] = random.nextInt(25) == 0 ? Double.NaN : row[j]);
      data.add(new DenseInstance(1, row));
    }
    return data;
  }

  private static Object[] cells(Instance row) {
    return IntStream.range(0, row.numAttributes())
        .mapToObj(
            j ->
                row.isMissing(j)
                    ? null
                    : row.attribute(j).isNominal() ? row.stringValue(j) : (Object) row.value(j))
        .toArray();
  }

  @ParameterizedTest
  @CsvSource({
    "HeavySplines, 1",
    "HeavySplines -transform sqrt -predict mean, 2",
    "HeavySplines -max-terms 20 -transform none, 3",
    "HeavyLasso -calendar auto, 4",
    "HeavyLasso -resist-leverage, 5",
    "HeavyBayes -calendar auto -samples 20, 6"
  })
  void onGapsDatesAndAwkwardLabels(String scheme, int seed) throws Exception {
    Random random = new Random(seed);
    ConfiguredScheme<?> model = Schemes.trained(scheme, table(random, 1500, false));
    ToDoubleFunction<Object[]> source = Exported.classify((Sourcable) model, folder);

    assertThat(model.model().importances()).containsKeys("when", "town */", "amount");
    assertThat(model.toString()).containsPattern("taken for gaps|mended");
    for (Instance row : table(random, 500, true)) {
      double predicted = model.classifyInstance(row);
      assertThat(source.applyAsDouble(cells(row)))
          .as("%s", row)
          .isCloseTo(predicted, within(1e-9 * (1 + Math.abs(predicted))));
    }
  }

  @Test
  void aCodeIsTheSameLabelAsANumberAndWithADecimalZero() throws Exception {
    Random random = new Random(1);
    Instances plain =
        Tables.of(
            300,
            i ->
                new double[] {random.nextDouble(), (i % 3 == 2 ? 100 : 0) + random.nextGaussian()});
    Instances data = Tables.with(plain, new Attribute("code", List.of("1", "2", "3")), i -> i % 3);
    ToDoubleFunction<Object[]> source = Exported.classify(Schemes.fit("", data), folder);

    assertThat(
            Stream.<Object>of("3", "3.0", 3.0, 3)
                .mapToDouble(code -> source.applyAsDouble(new Object[] {0.5, code, null}))
                .toArray())
        .containsExactly(new double[] {100, 100, 100, 100}, within(0.5));
  }

  /** More labels and coefficients than one class has room for constants. */
  @Test
  void aModelOfAnySizeCompiles() throws Exception {
    int size = 34_000;
    List<String> labels = IntStream.range(0, size).mapToObj(k -> "\u5e97" + k).toList();
    LinearForm form = new LinearForm("y", 0);
    form.addLabels(
        new heavylasso.table.Attribute(0, "shop", heavylasso.table.Attribute.Kind.LABEL, labels),
        IntStream.range(0, size).mapToObj(k -> new Coefficient("", k + 0.5, 0)).toList(),
        labels::get,
        0,
        0,
        0,
        0);
    IntStream.rangeClosed(1, size)
        .forEach(
            j ->
                form.addLine(
                    ArrayTable.attribute(j),
                    List.of(new Coefficient("", j + 0.25, 0)),
                    List.of(),
                    0,
                    0,
                    0));
    Regression model =
        form.build(
            Noise.ofLine(
                new ErrorDistribution(ScaleModel.CONSTANT, new ErrorQuantiles(p -> 0)),
                1,
                0,
                null));
    Object[] row = new Object[size + 1];
    row[0] = labels.get(33_333);
    row[size] = 2.0;

    assertThat(Exported.classify(name -> JavaSource.of(model, name), folder).applyAsDouble(row))
        .isEqualTo(33_333.5 + 2 * 34_000.25);
  }
}
