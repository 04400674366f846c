package heavylasso.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import heavylasso.table.ArrayTable;
import heavylasso.table.Attribute;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import weka.core.SerializedObject;

/** Cells that are surveyed in parts get the types and values of the same cells in one file. */
class CellSurveyTest {
  private static CellSurvey.Result settled(List<List<String>> rows, int parts, CsvHints hints) {
    List<CellSurvey> surveys =
        Stream.generate(() -> new CellSurvey(List.of("x", "y"), 20_000)).limit(parts).toList();
    IntStream.range(0, rows.size())
        .forEach(i -> surveys.get(i * parts / rows.size()).add(rows.get(i)));
    surveys.stream().skip(1).forEach(surveys.get(0)::merge);
    return surveys
        .get(0)
        .settle(rows.subList(0, Math.min(rows.size(), CellSurvey.SAMPLE_ROWS)), hints);
  }

  private static List<List<String>> rows(String cells) {
    List<String> column = List.of(cells.split("\\|", -1));
    return IntStream.range(0, column.size())
        .mapToObj(i -> List.of(column.get(i), i * i + ".5"))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1|2.5|NA|-|7",
        "1,234|5|2,5|7",
        "007|120|009|555",
        "007|12|9|555",
        "03/04/2025|05/06/2025||25/12/2025",
        "1/2/99|13/2/01|3/2/98",
        "5 kg|7 kg|<2 kg|9",
        "1:30|2:05|59:30|1:02:10",
        "$5|$1,200.50|($3)",
        "York|York|york|Hull| York |",
        "EU|NA|APAC|NA",
        "1|2|3|4|5|6|7|8|9|10|none|12"
      })
  void theyAreReadAsInAFile(String cells) throws Exception {
    List<List<String>> rows = rows(cells);
    String text =
        rows.stream()
            .map(
                row ->
                    (row.get(0).contains(",") ? '"' + row.get(0) + '"' : row.get(0))
                        + ","
                        + row.get(1))
            .collect(Collectors.joining("\n", "x,y\n", "\n"));
    ArrayTable file =
        CsvTable.open(
                "t.csv",
                ByteSource.of(text.getBytes(StandardCharsets.UTF_8)),
                CsvHints.NONE,
                Expectations.none(),
                true)
            .load();

    for (int parts : new int[] {1, 2, rows.size()}) {
      CellSurvey.Result result = settled(rows, parts, CsvHints.NONE);
      CellSurvey.Types sent = (CellSurvey.Types) new SerializedObject(result.types()).getObject();
      assertThat(result.schema().attribute(0))
          .extracting(Attribute::kind, Attribute::labels, Attribute::form)
          .containsExactly(
              file.schema().attribute(0).kind(),
              file.schema().attribute(0).labels(),
              file.schema().attribute(0).form());
      assertThat(rows.stream().map(sent::read).toList()).containsExactlyElementsOf(file.rows());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "03/04/2025|05/06/2025;-date-order",
        "$5|$6|\u20ac7|\u20ac8;another unit",
        "5 kg|7 lb;another unit"
      })
  void whatAFileIsRefusedForIsRefused(String cells, String words) {
    assertThatThrownBy(() -> settled(rows(cells), 2, CsvHints.NONE))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageStartingWith("column 'x': ")
        .hasMessageContaining(words);
  }

  @Test
  void tooManyLabelsAreFreeTextUnlessTheyAreNearlyAllNumbers() {
    List<List<String>> ids =
        IntStream.range(0, 30_000).mapToObj(i -> List.of("r" + i, "1")).toList();
    assertThat(settled(ids, 3, CsvHints.NONE).schema().attribute(0).kind())
        .isEqualTo(Attribute.Kind.TEXT);

    List<List<String>> numbers =
        IntStream.range(0, 30_000)
            .mapToObj(i -> List.of(i == 25_000 ? "1..2" : i + ".5", "1"))
            .toList();
    assertThatThrownBy(() -> settled(numbers, 3, CsvHints.NONE))
        .hasMessageContaining("but for '1..2'. Mend");
  }
}
