package heavylasso.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import heavylasso.LassoSettings;
import heavylasso.Setting;
import heavylasso.data.Dataset;
import heavylasso.data.ErrorQuantiles;
import heavylasso.data.Line;
import heavylasso.form.LinearForm;
import heavylasso.form.Noise;
import heavylasso.form.Regression;
import heavylasso.math.Interval;
import heavylasso.math.Kernels;
import heavylasso.pass.BlockBuilder;
import heavylasso.robust.ErrorDistribution;
import heavylasso.robust.ScaleModel;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One encoding gives the same cells in memory, by passes and when a row is scored. */
class EncodingTest {
  private static final double GAP = Double.NaN;

  private static final Schema SCHEMA =
      new Schema(
          List.of(
              new Attribute(0, "size", Attribute.Kind.NUMBER, List.of()),
              new Attribute(
                  1, "town", Attribute.Kind.LABEL, List.of("York", "unused", "Hull", "Leeds")),
              new Attribute(2, "lift", Attribute.Kind.LABEL, List.of("no", "yes")),
              new Attribute(3, "area", Attribute.Kind.LABEL, List.of("1,5", "2,5", "n/a")),
              new Attribute(4, "price", Attribute.Kind.NUMBER, List.of())),
          4);

  private static final ArrayTable TABLE =
      new ArrayTable(
          SCHEMA,
          List.of(
              new double[] {1, 2, 0, 0, 10},
              new double[] {GAP, 2, 0, 1, 11},
              new double[] {2, 2, 1, 2, 12},
              new double[] {9, 0, 0, 0, 13},
              new double[] {4, GAP, 0, 0, 14},
              new double[] {8, 2, 1, 1, 15},
              new double[] {0, 3, 0, 0, 16}),
          row -> 1);

  private static double[] row(Dataset data, int row) {
    return Arrays.stream(data.columns()).mapToDouble(column -> column.value(row)).toArray();
  }

  @Test
  void theRulesGiveTheseColumns() {
    EncodedTable encoded = EncodedTable.of(TABLE, LassoSettings.defaults());
    Encoder encoder = encoded.encoder();
    Dataset data = encoded.source().peek();

    assertThat(encoder.features())
        .extracting(Feature::name)
        .containsExactly(
            "size", "town=York", "town=Hull", "town=Leeds", "town=(missing)", "lift=yes", "area");
    assertThat(encoder.features().stream().map(encoder.positions()::of))
        .containsExactly(0, 1, 3, 4, 10, 6, 7);
    // The mean size is 4 and the mean area 11 / 6. Most rows are in Hull, so its indicator is less
    // 1.
    assertThat(row(data, 1)).containsExactly(new double[] {4, 0, 0, 0, 0, 0, 2.5}, within(1e-12));
    assertThat(row(data, 2))
        .containsExactly(new double[] {2, 0, 0, 0, 0, 1, 11 / 6.0}, within(1e-12));
    assertThat(row(data, 4)).containsExactly(4, 0, -1, 0, 1, 0, 1.5);
  }

  @Test
  void markedGapsGetTheMedianOrTheModeAndAColumn() {
    EncodedTable encoded =
        EncodedTable.of(TABLE, LassoSettings.defaults(), EncodingStyle.SPLINES, false);
    Dataset data = encoded.source().peek();

    assertThat(encoded.encoder().features())
        .extracting(Feature::name)
        .startsWith(
            "size", "size=(missing)", "town=York", "town=Hull", "town=Leeds", "town=(missing)");
    assertThat(row(data, 1)).startsWith(3, 1);
    assertThat(row(data, 4)).startsWith(4, 0, 0, 0, 0, 1);
  }

  @ParameterizedTest
  @CsvSource({"false,false", "true,false", "false,true"})
  void columnsBlocksAndScoredRowsAgree(boolean marksGaps, boolean noIntercept) {
    LassoSettings settings = LassoSettings.defaults().with(Setting.NO_INTERCEPT, noIntercept);
    EncodedTable encoded =
        EncodedTable.of(
            TABLE, settings, marksGaps ? EncodingStyle.SPLINES : EncodingStyle.LINEAR, false);
    Encoding encoding = encoded.encoder().encoding();
    Recoder recoder = new Recoder(encoding, SCHEMA, RowRoles.of(SCHEMA, LassoSettings.defaults()));
    BlockBuilder block = new BlockBuilder(recoder.width(), TABLE.size());
    TABLE.rows().forEach(row -> recoder.add(row, 1, block));
    Dataset byPasses = block.build().toDataset(encoded.encoder().groups());
    Dataset inMemory = encoded.source().peek();

    for (int i = 0; i < TABLE.size(); i++) {
      double[] scored =
          IntStream.range(0, recoder.width()).mapToDouble(encoding.read(TABLE.row(i))).toArray();
      assertThat(row(inMemory, i)).containsExactly(scored);

      assertThat(row(byPasses, i)).containsExactly(scored);
    }
  }

  @Test
  void aTallyOfPartsGivesTheEncodingOfTheWhole() {
    Tally first = new Tally(SCHEMA, LassoSettings.defaults());
    Tally second = new Tally(SCHEMA, LassoSettings.defaults());
    IntStream.range(0, TABLE.size())
        .forEach(i -> (i < 3 ? first : second).add(TABLE.rows().get(i), 1));
    Encoder byPasses =
        new Encoder(
            SCHEMA,
            first.merge(second),
            LassoSettings.defaults(),
            EncodingStyle.LINEAR,
            Extras.NONE,
            WrongValues.NONE);
    Encoder inMemory = EncodedTable.of(TABLE, LassoSettings.defaults()).encoder();

    assertThat(byPasses.notes()).isEqualTo(inMemory.notes());
    for (int i = 0; i < TABLE.size(); i++) {
      for (int j = 0; j < inMemory.features().size(); j++) {
        assertThat(byPasses.features().get(j).of(TABLE.row(i)))
            .isCloseTo(inMemory.features().get(j).of(TABLE.row(i)), within(1e-12));
      }
    }
  }

  @Test
  void anEquationOverAttributesIsTheLineOverTheColumns() {
    EncodedTable encoded = EncodedTable.of(TABLE, LassoSettings.defaults());
    Dataset data = encoded.source().peek();
    double[] slopes = {2, -3, 5, 7, 11, -13, 17};
    double[] means =
        Arrays.stream(data.columns())
            .mapToDouble(column -> Arrays.stream(column.values()).sum() / data.rows())
            .toArray();
    Regression equation =
        LinearForm.of(
                new Line(1, IntStream.range(0, 7).toArray(), slopes, slopes, means),
                List.of(),
                Interval.ALL,
                encoded.encoder())
            .build(
                Noise.ofLine(
                    new ErrorDistribution(ScaleModel.CONSTANT, new ErrorQuantiles(p -> 0)),
                    1,
                    0,
                    null));

    for (int i = 0; i < TABLE.size(); i++) {
      assertThat(equation.predict(TABLE.row(i)))
          .isCloseTo(1 + Kernels.dot(slopes, row(data, i)), within(1e-9));
    }
  }
}
