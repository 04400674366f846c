package heavylasso.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import heavylasso.Table;
import heavylasso.cli.CsvInstances;
import heavylasso.text.Display;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import weka.core.Attribute;
import weka.core.Instances;

/** Each rule for a column, in other words and units, and a look-alike that must not trigger it. */
class ColumnRulesTest {
  /** The cells are given with | between them, and become the first of two columns. */
  private static CsvInstances read(String cells, CsvHints hints) throws IOException {
    String text =
        "x\ty\n"
            + Arrays.stream(cells.split("\\|", -1))
                .map(cell -> cell + "\t1\n")
                .collect(Collectors.joining());
    return CsvInstances.read(
        "t.csv", ByteSource.of(text.getBytes(StandardCharsets.UTF_8)), hints, Expectations.none());
  }

  private static String values(Instances data) {
    return data.stream()
        .map(
            row ->
                row.isMissing(0)
                    ? "?"
                    : data.attribute(0).type() == Attribute.NUMERIC
                        ? Display.exact(row.value(0))
                        : row.stringValue(0).replace("T00:00:00", ""))
        .collect(Collectors.joining("|"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '~',
      value = {
        "45 kg|3.5kg|7 KG||0 => 45|3.5|7|?|0 => unit in 'x' (kg)",
        "1,5 m\u00b2|20 m2|3,25 m^2 => 1.5|20|3.25 => decimal commas",
        "1 year|12 years|3 years => 1|12|3 => unit",
        "-4 \u00b0C|21 \u00b0C|8\u00b0C => -4|21|8 => unit",
        "50 km/h|80 km/h|1,200.5 km/h => 50|80|1200.5 => unit",
        "900 sq ft|1200 sq ft|40 sq. ft. => 900|1200|40 => unit",
        "CHF 12.50|CHF 8|CHF 1'000 => 12.5|8|1000 => (CHF)",
        "<2|5|>100|\u22640.5|>=7|< 4 => 1|5|100|0.25|7|2 => half of x",
        "<0,5 mg/L|2,5 mg/L|3 mg/L => 0.25|2.5|3 => half of x",
        "1:05:30|0:00:07.5|26:00:00 => 3930|7.5|93600 => seconds",
        "14:30|9:05|23:59:30 => 52200|32700|86370 => hours first",
        "2:30 PM|12:15 am|9:00 AM => 52200|900|32400 => seconds",
        "59:30|1:02:10|45:00 => 3570|3730|2700 => minutes first",
        "1h 30m|45m|2 days 01:00:00 => 5400|2700|176400 => seconds",
        "\uff11\uff12|\uff13\uff0e\uff15|7 => 12|3.5|7 => full-width",
        "12.5-|3|4- => -12.5|3|-4 => signs",
        "1|***|####|2|.. => 1|?|?|2|? => as missing",
        "1|2|3|4|n.d.|5|6|7|8|k.A.|9 => 1|2|3|4|?|5|6|7|8|?|9 => 'n.d.' on line 6",
        "23/05/40|01/02/72|17/03/01 => 1940-05-23|1972-02-01|2001-03-17 => 1940 to 2001",
        "23/05/19|01/02/24|17/03/31 => 2019-05-23|2024-02-01|2031-03-17 => 2019 to 2031",
        "23-May-38|1-Feb-47 => 1938-05-23|1947-02-01 => 1938 to 1947",
        "23/05/1921|17/03/24 => 1921-05-23|1924-03-17 => two-digit",
        "20210101|20210102|20210315 => 2021-01-01|2021-01-02|2021-03-15 => dates",
        "202111|202112|202201|202202|202203|202204|202205|202206|202207|202208|202209|202210 =>"
            + " 2021-11-01|2021-12-01|2022-01-01|2022-02-01|2022-03-01|2022-04-01|2022-05-01|2022-06-01|2022-07-01|2022-08-01|2022-09-01|2022-10-01"
            + " => dates",
        "2/86|3/86|4/86|5/86|6/86|7/86|8/86|9/86|10/86|11/86|12/86|1/87 =>"
            + " 1986-02-01|1986-03-01|1986-04-01|1986-05-01|1986-06-01|1986-07-01|1986-08-01|1986-09-01|1986-10-01|1986-11-01|1986-12-01|1987-01-01"
            + " => two-digit",
        "10\u00b0 C|21\u00b0 C|8\u00b0C => 10|21|8 => unit",
        "1012021|15012021|2022021 => 2021-01-01|2021-01-15|2021-02-02 => dates",
        "Nov-19|Dec-19|Jan-20|Feb-20 => 2019-11-01|2019-12-01|2020-01-01|2020-02-01 => two-digit",
        "41° 30' 0\" N|12° 15' S|7° 45' 36\" N => 41.5|-12.25|7.76 => degrees",
        "02139|10027|-|60614 => 02139|10027|?|60614 => codes",
        "Leeds|LEEDS|Leeds|York|leeds => Leeds|Leeds|Leeds|York|Leeds => 'LEEDS' as 'Leeds'",
        "EU|NA|APAC| => EU|NA|APAC|? => 'NA' as a label",
        "K|Na|Mg => K|Na|Mg => 'Na' as a label",
        "\"Asia\"|\"NA\"|NA => Asia|NA|? => 'NA' as a label"
      })
  void aRuleGivesTheRightValuesAndIsSaid(String cells, String expected, String note)
      throws IOException {
    CsvInstances table = read(cells, CsvHints.NONE);
    assertThat(values(table.data())).isEqualTo(expected);
    assertThat(table.inferred()).contains(note).hasLineCount(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "4th|5th|6th",
        "4G|5G|4G|5G",
        "2WD|4WD|4WD|4WD",
        "12A|12B|14C|3A",
        "lot 1|lot 2|lot 3",
        "ABC 1|ABC 2",
        "12 Main St|14 Main St",
        "3 May|9 June",
        "3x4|5x4",
        "500 ml|1 l|500 ml|1 l",
        "<50K|>50K|<50K",
        "<18|18-65|>65",
        "<5|>5",
        "2:1|16:9|4:3",
        "1:100|1:250",
        "*|**|***",
        "1|2|3|many|1|2|3|1|2|3",
        "a|A|a|A|a|A|a|A|a|A",
        "ab|Ab|c|d|e|f|g|h|i|j",
        "1.2.3|10.15.12|2.0.1",
        "7/10|8/10|9/10|3/16",
        "27:00 pm|28:30 pm|27:00 pm"
      })
  void aLookAlikeStaysAsLabels(String cells) throws IOException {
    Instances data = read(cells, CsvHints.NONE).data();
    assertThat(data.attribute(0).type()).isIn(Attribute.NOMINAL, Attribute.STRING);
    assertThat(values(data)).isEqualTo(cells);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '~',
      value = {
        "10027|60614|94110 => 10027|60614|94110", "007|12|1034 => 7|12|1034", "0|1|0 => 0|1|0",
            "0.5|0.7|1.2 => 0.5|0.7|1.2",
        "red|NA|blue => red|?|blue", "M|F|NA => M|F|?", "\"EU\"|\"AS\"|NA => EU|AS|?",
            "1|\"NA\"|3 => 1|?|3"
      })
  void aLookAlikeKeepsItsPlainReading(String cells, String expected) throws IOException {
    CsvInstances table = read(cells, CsvHints.NONE);
    assertThat(values(table.data())).isEqualTo(expected);
    assertThat(table.inferred()).isEqualTo("t.csv: read with tabs between cells.");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "45 kg|99 lb|50 kg",
        "5 mW|7 MW",
        "45k|950|12k",
        "$5|\u20ac7",
        "1.5 km|300 m|2 km"
      })
  void mixedUnitsAreRefusedWithTheColumnAndTheCure(String cells) throws IOException {
    assertThatThrownBy(() -> read(cells, CsvHints.NONE))
        .hasMessageContainingAll("'x'", "another unit", "-nominal");
    assertThat(values(read(cells, CsvHints.NONE.withTypes("x", "")).data())).isEqualTo(cells);
  }

  @Test
  void aHintOverrulesTheGuess() throws IOException {
    assertThat(values(read("4G|5G|none|5G|4G", CsvHints.NONE.withTypes("", "1")).data()))
        .isEqualTo("4|5|?|5|4");
    assertThat(values(read("1.50|2:30|<2", CsvHints.NONE.withTypes("first", "")).data()))
        .isEqualTo("1.50|2:30|<2");
    assertThat(values(read("03.04.2025", CsvHints.of("", "", "", "mdy")).data()))
        .isEqualTo("2025-03-04");
    assertThatThrownBy(() -> read("a|b", CsvHints.NONE.withTypes("", "x")))
        .hasMessageContaining("holds no number");
  }

  /** Listopad is November in Polish, and October in Croatian. */
  @ParameterizedTest
  @CsvSource({
    "3 listopada 2021|4 grudnia 2021,2021-11-03|2021-12-04",
    "3 listopada 2021|4 prosinca 2021,2021-10-03|2021-12-04"
  })
  void aColumnsMonthsAreOfOneLanguage(String cells, String expected) throws IOException {
    assertThat(values(read(cells, CsvHints.NONE).data())).isEqualTo(expected);
  }

  @Test
  void aNumberAmongPerCentsIsRefusedWithItsColumn() {
    assertThatThrownBy(
            () ->
                Table.read(Path.of("src/test/resources/misread/mixed-per-cent.csv"))
                    .numbers("share"))
        .hasMessageContainingAll("'share'", "42", "per cent sign");
  }

  @Test
  void russianTextKeepsItsLettersInWindows1251() throws IOException {
    String text = Files.readString(Path.of("src/test/resources/misread/cyrillic-as-utf8.csv"));
    Instances data =
        CsvInstances.read(
                "t.csv",
                ByteSource.of(text.getBytes(Charset.forName("windows-1251"))),
                CsvHints.NONE,
                Expectations.none())
            .data();

    assertThat(data.attribute(0).name() + " " + data.get(0).stringValue(0))
        .isEqualTo("город Москва");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "20210101|48210377|20210102|77301922",
        "20211301|20211302|20211401",
        "202101|554310|202102",
        "1999|2000|2001"
      })
  void numbersOfWhichSomeLookLikeDatesStayNumbers(String cells) throws IOException {
    assertThat(values(read(cells, CsvHints.NONE).data())).isEqualTo(cells);
  }
}
