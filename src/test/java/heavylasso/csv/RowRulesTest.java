package heavylasso.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import heavylasso.cli.CsvInstances;
import heavylasso.study.support.Tables;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import weka.core.Attribute;
import weka.core.Instances;
import weka.core.converters.CSVSaver;

/** Each rule for a file's layout, in other forms, and a look-alike that must not trigger it. */
class RowRulesTest {
  private static final String HEADER = "lot,size,age,price\n";

  /** Its sums are 433.5, 146 and 2340.7, and its means 72.25, 24.33 and 390.12. */
  private static final String BODY =
      "a,47.3,7,327.9\n"
          + "b,80.4,12,416.5\n"
          + "c,81.4,40,364.5\n"
          + "d,113.9,5,534.2\n"
          + "e,38,33,286.3\n"
          + "f,72.5,49,411.3\n";

  private static CsvInstances read(String text) throws IOException {
    return CsvInstances.read(
        "t.csv",
        ByteSource.of(text.getBytes(StandardCharsets.UTF_8)),
        CsvHints.NONE,
        Expectations.none());
  }

  private static String rows(Instances data) {
    return data.stream().map(row -> row + "\n").collect(Collectors.joining());
  }

  static Stream<String> sameTable() {
    String table = HEADER + BODY;
    String spaced = table.replace(",", " ");
    return Stream.of(
        table + "Summe,433.5,146,2340.7\n",
        table + ",,,2340.7\n",
        table + "\ng,72.25,24.3,390\n",
        table + "all,434,146,5.4\n\nSource: our books\n",
        table + "x,433.5,146,2340.7\ny,72.3,24.33,390.1\nmax,113.9,49,534.2\n",
        (table + "Gesamt,433.5,146,2340.7\n").replace(',', ';').replace('.', ','),
        HEADER + ",m2,years,1000\n" + BODY,
        HEADER + "name,[m2],1,1000 EUR\n" + BODY,
        HEADER + ",sqm,a,2020\n" + BODY,
        HEADER + ",-,-,$\n" + BODY,
        HEADER + "# one, two, three, four\n" + BODY,
        table.replace("c,", "#note\nc,"),
        table.replace("c,", "# by car, \"late\n// again\nc,"),
        table.replace("c,", "# seen twice,,,\nc,"),
        "% made today\n%\n" + table + "% end\n",
        "```csv\n" + table + "```\n",
        spaced,
        spaced.replace(" ", "    ").replace("\n", " \n  "),
        "# " + spaced,
        spaced.replace("price\n", "price\n---- ---- --- -----\n"),
        spaced.replace('.', ','),
        HEADER
            + BODY.replace("a,", "9,a,")
                .replace("b,", "4,b,")
                .replace("c,", "17,c,")
                .replace("d,", "2,d,")
                .replace("e,", "30,e,")
                .replace("f,", "8,f,"));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("sameTable")
  void whatIsNoDataIsLeftOutAndSaid(String text) throws IOException {
    CsvInstances table = read(text);
    assertThat(rows(table.data())).as(text).isEqualTo(BODY);
    assertThat(table.data().attribute(0).name()).isEqualTo("lot");
    assertThat(table.inferred()).hasLineCount(1);
  }

  static Stream<String> lookAlikes() {
    return Stream.of(
        BODY + "Total,66.1,20,390.5\n",
        BODY + "g,433.5,20,390.5\n",
        BODY + "g,72.25,24,402.9\n",
        BODY + "g,?,?,?\n",
        BODY + "g,113.9,49,534.2\n",
        "z,?,10,1000\n" + BODY,
        BODY.replace("c,", "#3,"),
        BODY.replaceAll("(?m)^", "#"),
        BODY.replace("c,", "#ff0,"));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("lookAlikes")
  void aRowThatOnlyLooksLikeThatStays(String body) throws IOException {
    CsvInstances table = read(HEADER + body);
    assertThat(rows(table.data())).isEqualTo(body);
    assertThat(table.inferred()).isEmpty();
  }

  @Test
  void aFirstRowWithOneOddCellIsData() throws IOException {
    assertThat(read(HEADER + "z,unknown,13,286.1\n" + BODY).data()).hasSize(7);
    assertThat(read("a,b\n<2,<3\n5,6\n7,8\n9,4\n").data()).hasSize(4);
  }

  @ParameterizedTest
  @ValueSource(ints = {30, 20_000})
  void aTotalIsFoundUnderAnyNumberOfRowsAndKeepsItsColumnNumeric(int count) throws IOException {
    StringBuilder text = new StringBuilder("id,x,y\n");
    long sum = 0;
    for (int i = 1; i <= count; i++) {
      text.append(i + "," + i % 7 + "," + i * 37 % 101 + "\n");
      sum += i * 37 % 101;
    }
    assertThat(read(text.toString()).data()).hasSize(count);
    Instances data = read(text + "Total,," + sum + "\n").data();
    assertThat(data).hasSize(count);
    assertThat(data.attribute("id").isNumeric()).isTrue();
  }

  @Test
  void namesThatAreNumbersAreToldFromAFirstRow() throws IOException {
    assertThat(rows(read(BODY).data())).isEqualTo(BODY);
    for (String header :
        List.of(
            "lot,10,20,30", "lot,2018,2020,2023", "lot,50,25,400", "% of lots,size,age,price")) {
      assertThat(read(header + "\n" + BODY).data()).as(header).hasSize(6);
    }
  }

  @Test
  void anUnquotedDecimalCommaIsNoRowName() {
    assertThatThrownBy(
            () ->
                read(
                    "size,price\n"
                        + IntStream.range(0, 20)
                            .mapToObj(i -> (30 + 3 * i) + "," + (200 + i) + "," + i % 10 + "\n")
                            .collect(Collectors.joining())))
        .hasMessageContaining("too many cells");
  }

  @Test
  void spacesDoNotCutUpOneColumn() throws IOException {
    for (String text :
        List.of(
            "net load\n45 kg\n50 kg\n",
            "home town\nNew York\nSan Jose\n",
            "sold\n3 April 2025\n9 May 2025\n",
            "lot\nlot 1\nlot 2\n")) {
      assertThat(read(text).data().numAttributes()).as(text).isOne();
    }
    assertThat(
            rows(
                read("home town   floor size\nNew York    5\nYork        7\nSan Jose    9\n")
                    .data()))
        .isEqualTo("'New York',5\nYork,7\n'San Jose',9\n");
  }

  @Test
  void whatWekaAndREscapeComesBack() throws Exception {
    List<String> labels = List.of("50% off", "a\\b", "it's", "tab\there", "x \"y\", z");
    Instances data =
        Tables.with(
            Tables.of(5, i -> new double[] {i, 2 * i}), new Attribute("kind", labels), i -> i);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    CSVSaver saver = new CSVSaver();
    saver.setInstances(data);
    saver.setDestination(bytes);
    saver.writeBatch();
    Instances back = read(bytes.toString(StandardCharsets.UTF_8)).data();
    assertThat(back.stream().map(row -> row.stringValue(back.attribute("kind")))).isEqualTo(labels);
    assertThat(
            read("\"a\" \"b\"\n\"1\" \"12\\\" wall\" 5\n\"2\" \"x\" 6\n")
                .data()
                .get(0)
                .stringValue(0))
        .isEqualTo("12\" wall");
    assertThat(
            read("a,b\n\"C:\\temp\\\",1\nD:\\new,2\n").data().stream()
                .map(row -> row.stringValue(0)))
        .containsExactly("C:\\temp\\", "D:\\new");
  }

  @Test
  void onlyAnUnnamedColumnOfDatesIsAnIndex() throws IOException {
    assertThat(read(",y\n2024-01-01,1\n2024-01-08,2\n").data().attribute("index").isDate())
        .isTrue();
    assertThat(read(",y\n0,1\n1,2\n").data().numAttributes()).isOne();
  }
}
