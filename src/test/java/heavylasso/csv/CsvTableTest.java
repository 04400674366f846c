package heavylasso.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import heavylasso.cli.CsvInstances;
import heavylasso.table.Schema;
import heavylasso.text.DecimalMark;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.text.NumberFormat;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import weka.core.Attribute;
import weka.core.Instances;

/** One table, saved in the ways that people save it. */
class CsvTableTest {
  private static final String PLAIN =
      "gr\u00f6\u00dfe,owner,day,y\n"
          + "1234.5,O'Neil,2025-04-03,1\n"
          + "-0.25,\"Lee, \"\"Al\"\"\",2025-12-24,\n"
          + "7,caf\u00e9,2024-02-29,3\n";

  private static CsvInstances read(byte[] bytes, CsvHints hints) throws IOException {
    return CsvInstances.read("t.csv", ByteSource.of(bytes), hints, Expectations.none());
  }

  private static CsvInstances read(String text) throws IOException {
    return read(text.getBytes(StandardCharsets.UTF_8), CsvHints.NONE);
  }

  private static double day(int year, int month, int day) {
    return LocalDate.of(year, month, day)
        .atStartOfDay(ZoneId.systemDefault())
        .toInstant()
        .toEpochMilli();
  }

  private static void assertIsTheTable(Instances data) {
    assertThat(Collections.list(data.enumerateAttributes()))
        .extracting(Attribute::name)
        .containsExactly("gr\u00f6\u00dfe", "owner", "day", "y");
    assertThat(data.attributeToDoubleArray(0)).containsExactly(1234.5, -0.25, 7);
    assertThat(data.stream().map(row -> row.stringValue(1)))
        .containsExactly("O'Neil", "Lee, \"Al\"", "caf\u00e9");
    assertThat(data.attributeToDoubleArray(2))
        .containsExactly(day(2025, 4, 3), day(2025, 12, 24), day(2024, 2, 29));
    assertThat(data.attributeToDoubleArray(3)).containsExactly(1, Double.NaN, 3);
  }

  private static String separated(String separator) {
    return PLAIN.replace(",", separator).replace("Lee" + separator, "Lee,");
  }

  private static String dated(String first, String second, String third) {
    return PLAIN
        .replace("2025-04-03", first)
        .replace("2025-12-24", second)
        .replace("2024-02-29", third);
  }

  static Stream<String> spellings() {
    Stream<String> missing =
        Stream.of("?", "NA", "N/A", "#N/A", "NaN", "null", "NULL", " na ", "-", ".", "#DIV/0!")
            .map(word -> PLAIN.replace("24,\n", "24," + word + "\n"));
    return Stream.concat(
        missing,
        Stream.of(
            PLAIN,
            PLAIN.strip(),
            PLAIN.replace("\n", "\r\n"),
            PLAIN.replace("\n", "\r"),
            separated(";"),
            separated("\t"),
            separated(" , "),
            "sep=|\n" + separated("|"),
            "sep=;\r\n" + separated(";"),
            separated(";").replace(".", ","),
            separated(";").replace("1234.5", "1.234,5").replace("0.25", "0,25"),
            separated(";").replace("1234.5", "1\u202f234,50").replace("-0.25", "\u22120,25"),
            PLAIN.replace("1234.5", "\"1,234.5\""),
            PLAIN.replace("1234.5", "1'234.5"),
            PLAIN.replace("1234.5", "\"$1,234.50\"").replace("-0.25", "($0.25)"),
            PLAIN.replace("-0.25", "-25%").replace("1234.5", "123450%").replace("7,c", "700 %,c"),
            PLAIN.replace("1234.5", "1.2345E+03"),
            "Sales report\n\n" + PLAIN,
            "# made by a tool, v1, today, at noon, by hand\n" + PLAIN,
            "Sales report,Q1 2025,all shops,final version\n" + PLAIN,
            PLAIN.replace(",y\n", ",y\ncm,,date,kg\n"),
            PLAIN.replace("caf\u00e9", "cafe\u0301"),
            "Sales report,,,\nMade on,2025-01-01,,\n,,,\n" + PLAIN,
            "Sales, by owner\n" + separated(";"),
            PLAIN.replace("\n", "\n\n,,,\n"),
            PLAIN + "\nSource: our own books\n",
            PLAIN.replaceAll("(?m)^", ",").replace("\n", ",,\n"),
            PLAIN
                .replace("gr\u00f6\u00dfe", "\"\",gr\u00f6\u00dfe")
                .replace("1234", "\"1\",1234")
                .replace("-0.", "\"2\",-0.")
                .replace("7,c", "\"4\",7,c"),
            PLAIN
                .replace("1234", "Mazda,1234")
                .replace("-0.", "Fiat,-0.")
                .replace("7,c", "Volvo,7,c"),
            dated("03/04/2025", "24/12/2025", "29/02/2024"),
            dated("4/3/25", "12/24/25", "2/29/24"),
            dated("03.04.2025", "24.12.2025", "29.02.2024"),
            dated("3-Apr-25", "24 December 2025", "\"Feb 29, 2024\""),
            dated("2025/04/03 00:00", "2025-12-24T00:00:00.000", "2/29/2024 12:00 AM")));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("spellings")
  void everySpellingGivesTheSameTable(String text) throws IOException {
    assertIsTheTable(read(text).data());
  }

  @ParameterizedTest
  @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-8,false", "UTF-32LE,true"})
  void everyEncodingGivesTheSameTable(String charset, boolean marked) throws IOException {
    assertIsTheTable(
        read(((marked ? "\ufeff" : "") + PLAIN).getBytes(charset), CsvHints.NONE).data());
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1252,Größe Fläche,München Köln Düsseldorf",
    "windows-1252,année coût,Besançon Orléans Nîmes",
    "windows-1251,город площадь,Москва Казань Пермь",
    "windows-1253,πόλη εμβαδόν,Αθήνα Πάτρα Λάρισα",
    "Shift_JIS,地域 面積,とうきょう おおさか なごや"
  })
  void anOlderCharacterSetIsToldByItsBytes(String charset, String names, String towns)
      throws IOException {
    String text = names.replace(' ', ',') + "\n" + (towns.replace(" ", ",7\n") + ",9\n").repeat(5);

    CsvInstances table = read(text.getBytes(charset), CsvHints.NONE);

    assertThat(table.data()).hasToString(read(text).data().toString());
    assertThat(table.inferred())
        .contains("(if '" + names.split(" ")[0] + "' is wrong, add -encoding)");
  }

  /**
   * The detector takes the two odd words of this table for Greek, and UTF-16 without a mark for no
   * text.
   */
  @ParameterizedTest
  @ValueSource(strings = {"windows-1252", "UTF-16LE", "UTF-16BE"})
  void whatTheBytesDoNotTellIsSaidAndAHintSettles(String charset) throws IOException {
    byte[] bytes = PLAIN.getBytes(charset);
    String told;
    try {
      told = read(bytes, CsvHints.NONE).inferred();
    } catch (IOException refused) {
      told = refused.getMessage();
    }

    assertThat(told).contains("add -encoding");
    assertIsTheTable(read(bytes, CsvHints.of(charset, "", "", "")).data());
  }

  @Test
  void whatWasInferredIsSaidInOneLine() throws IOException {
    assertThat(read("a,b\n1.5,x\n").inferred()).isEmpty();
    assertThat(
            read("Title\na;b\n1,5;2\n3;4\n".getBytes(StandardCharsets.UTF_16), CsvHints.NONE)
                .inferred())
        .contains("UTF-16", "';'", "title", "decimal commas")
        .hasLineCount(1);
    assertThat(read("a,b\n1,1\n2,2\n3,3\n4,4\n5O,5\n").inferred())
        .contains("'a' as text because of '5O' on line 6");
  }

  @Test
  void headersAreToldFromData() throws IOException {
    assertThat(read("1.5,2\n3,4\n").data()).hasSize(2);
    assertThat(read("country,2019,2020\nPeru,3,4\nChad,5,6\n").data().attribute(1).name())
        .isEqualTo("2019");
    assertThat(read("plan,y\nbasic\ncorp,3\nlarge firm\n").data()).hasSize(3);
    assertThat(read("tags,y\na;b,1\nc;d,2\ne;f,3\n").data().attribute(1).name()).isEqualTo("y");
    assertThat(
            read("Prices, net, 2025\nsize, m;price, EUR\n1,5;2,5\n3,5;4,5\n")
                .data()
                .attribute(0)
                .name())
        .isEqualTo("size, m");
    assertThat(read("month,y\n2020-03,1\nApr 2020,2\n").data().attributeToDoubleArray(0))
        .containsExactly(day(2020, 3, 1), day(2020, 4, 1));
    assertThat(read("a,a,a\n1,2,3\n").data().attribute(2).name()).isEqualTo("a (3)");
    assertThat(read("a,b\n'x, y',1\nz,2\n").data().get(0).stringValue(0)).isEqualTo("x, y");
    assertThat(read("y\n1,5\n2,25\n7,5\n").data().attributeToDoubleArray(0))
        .containsExactly(1.5, 2.25, 7.5);
  }

  @Test
  void anAmbiguousFileNamesTheLineTheColumnAndTheCure() throws IOException {
    String numbers = "a,b\n7,1\n\"1,234\",2\n";
    String dates = "a,b\n1,03/04/2025\n";
    assertThatThrownBy(() -> read(numbers))
        .hasMessageContainingAll("line 3", "'a'", "1,234", "-decimal-mark");
    assertThatThrownBy(() -> read(dates)).hasMessageContainingAll("line 2", "'b'", "-date-order");
    assertThatThrownBy(() -> read("a,b\n1,2\n3,4,5\n6,7\n"))
        .hasMessageContainingAll("line 3", "column 3", "quotes");
    assertThatThrownBy(() -> read("a;b\n1.5;2\n3,5;4\n"))
        .hasMessageContainingAll("line 3", "'a'", "decimal mark");
    assertThatThrownBy(() -> read("a,b\n1,2\n\"3,4\n5,6\n"))
        .hasMessageContainingAll("line 3", "quote");

    assertThatThrownBy(() -> read("a\tb\n950\t1\n1.050\t2\n"))
        .hasMessageContainingAll("line 3", "1.050");

    CsvHints hints = CsvHints.of("", "", "comma", "mdy");
    assertThat(read(numbers.getBytes(StandardCharsets.UTF_8), hints).data().get(1).value(0))
        .isEqualTo(1.234);
    assertThat(read(dates.getBytes(StandardCharsets.UTF_8), hints).data().get(0).value(1))
        .isEqualTo(day(2025, 3, 4));
    assertThat(read("a,b\n7,1.5\n\"1,234\",2\n").data().get(1).value(0)).isEqualTo(1234);
  }

  @Test
  void numbersFormattedByTheJdkComeBack() {
    Random random = new Random(2);
    for (int run = 0; run < 5000; run++) {
      double value = Math.rint(random.nextGaussian() * Math.pow(10, random.nextInt(12))) / 100;
      for (String tag : List.of("en-US", "de-CH", "de-DE", "fr-FR", "sv-SE")) {
        String text = NumberFormat.getInstance(Locale.forLanguageTag(tag)).format(value);
        DecimalMark mark =
            tag.equals("en-US") || tag.equals("de-CH") ? DecimalMark.POINT : DecimalMark.COMMA;

        assertThat(mark.parse(text)).as(text).isEqualTo(value);
      }
    }
  }

  @Test
  void rowsComeOneAtATimeWithoutWeka() throws IOException {
    byte[] bytes = "size;town\n1,5;York\n;Hull\n3;York\n".getBytes(StandardCharsets.UTF_8);
    CsvTable table =
        CsvTable.open("t.csv", ByteSource.of(bytes), CsvHints.NONE, Expectations.none(), true);
    List<String> seen = new ArrayList<>();
    table.forEachRow(row -> seen.add(Arrays.toString(row)));
    assertThat(seen).containsExactly("[1.5, 0.0]", "[NaN, 1.0]", "[3.0, 0.0]");
    Schema schema = table.schema();
    assertThat(schema.attributes())
        .extracting(some -> some.kind() + " " + some.labels())
        .containsExactly("NUMBER []", "LABEL [Hull, York]");
    assertThat(table.levels(schema)[1]).containsExactly(1, 0);
  }
}
