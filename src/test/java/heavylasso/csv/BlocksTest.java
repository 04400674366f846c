package heavylasso.csv;

import static org.assertj.core.api.Assertions.assertThat;

import heavylasso.cli.CsvInstances;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables in blocks, as pivot tables and subtotals lay them out, against their plain twins. */
class BlocksTest {
  private static final String HEADER = "region,staff,age,sales";
  private static final List<String> REGIONS = List.of("north", "south", "east", "west");

  private static CsvInstances read(List<String> lines) throws IOException {
    byte[] bytes = String.join("\n", lines).getBytes(StandardCharsets.UTF_8);
    return CsvInstances.read("t.csv", ByteSource.of(bytes), CsvHints.NONE, Expectations.none());
  }

  private static List<String> rows(CsvInstances table) {
    return table.data().stream().map(Object::toString).toList();
  }

  /** A total is the format of its label and of its sums of staff, age and sales. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          %s Total,%d,%d,%d        | below | false
          %s Total,%d,%d,%d        | below | true
          Summe %s,%d,%d,%d        | below | false
          Subtotal,%2$d,%3$d,%4$d  | below | false
          %s Ergebnis,,,%4$d       | below | false
          ,%2$d,%3$d,%4$d          | below | false
          %s,%d,%d,%d              | above | true
          %s,,,%4$d                | above | true
          """)
  void subtotalsAreLeftOutWithANote(String total, String place, boolean once) throws IOException {
    for (int seed = 0; seed < 10; seed++) {
      Random random = new Random(seed);
      List<String> plain = new ArrayList<>();
      List<String> laidOut = new ArrayList<>(List.of(HEADER));
      int[] all = new int[3];
      for (String region : REGIONS) {
        int start = laidOut.size();
        int[] sums = new int[3];
        for (int left = region.equals("east") && seed % 2 == 0 ? 1 : 5 + random.nextInt(20);
            left > 0;
            left--) {
          String numbers = "";
          for (int k = 0; k < 3; k++) {
            int cell = 3 + random.nextInt(k == 2 ? 400 : 30);
            numbers += "," + cell;
            sums[k] += cell;
            all[k] += cell;
          }
          plain.add(region + numbers);
          boolean isNamed = !once || (laidOut.size() == start && place.equals("below"));
          laidOut.add((isNamed ? region : "") + numbers);
        }
        laidOut.add(
            place.equals("below") ? laidOut.size() : start,
            total.formatted(region, sums[0], sums[1], sums[2]));
      }
      laidOut.add("Grand Total,%d,%d,%d".formatted(all[0], all[1], all[2]));
      CsvInstances table = read(laidOut);

      assertThat(rows(table)).as("seed %d", seed).isEqualTo(plain);
      assertThat(table.inferred()).contains("total");
    }
  }

  /** Small counts often equal the sum of the rows above them. */
  @Test
  void noOrdinaryRowIsTakenForATotal() throws IOException {
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(seed);
      int most = new int[] {2, 5, 30, 1000}[seed % 4];
      int run = 1 + seed % 7;
      List<String> lines = new ArrayList<>(List.of(HEADER));
      for (int i = 0; i < 60; i++) {
        lines.add(
            "%s,%d,%d,%d"
                .formatted(
                    REGIONS.get(i / run % 4),
                    random.nextInt(most),
                    random.nextInt(most),
                    random.nextInt(most)));
      }

      assertThat(rows(read(lines))).as("seed %d", seed).isEqualTo(lines.subList(1, lines.size()));
    }
  }

  /** Wages recur, so that one is often the sum of two others or a copy of the last. */
  @ParameterizedTest
  @CsvSource({"good,very good,50", "good,very good,2000", "agree,strongly agree,300", "a,b,5000"})
  void recurringValuesAndLongerLabelsMakeNoSubtotals(String label, String other, int count)
      throws IOException {
    for (int seed = 0; seed < 5; seed++) {
      Random random = new Random(seed);
      List<String> lines = new ArrayList<>(List.of("answer,wage"));
      long sum = 0;
      for (int i = 0; i < count; i++) {
        int wage = 961_539 * (1 + random.nextInt(6));
        lines.add((random.nextBoolean() ? label : other) + "," + wage);
        sum += wage;
      }
      List<String> plain = lines.stream().skip(1).toList();
      lines.add("Total," + sum);

      assertThat(rows(read(lines)).stream().map(row -> row.replace("'", "")))
          .as("seed %d", seed)
          .isEqualTo(plain);
    }
  }

  @Test
  void labelsOfNestedBlocksFillTheirRows() throws IOException {
    List<String> plain = new ArrayList<>();
    List<String> laidOut = new ArrayList<>(List.of("region,kind,y"));
    for (int i = 0; i < 36; i++) {
      String region = REGIONS.get(i / 9);
      String kind = "abc".substring(i / 3 % 3, i / 3 % 3 + 1);
      plain.add(region + "," + kind + "," + (100 + i * i % 17));
      laidOut.add(
          (i % 9 == 0 ? region : "") + "," + (i % 3 == 0 ? kind : "") + "," + (100 + i * i % 17));
    }
    CsvInstances table = read(laidOut);

    assertThat(rows(table)).isEqualTo(plain);
    assertThat(table.inferred()).contains("'region'", "'kind'");
  }

  @Test
  void gapsAmongLabelsStayGaps() throws IOException {
    for (int seed = 0; seed < 50; seed++) {
      Random random = new Random(seed);
      List<String> lines = new ArrayList<>(List.of("region,y"));
      for (int i = 0; i < 60; i++) {
        lines.add(
            (i > 0 && random.nextInt(10) < 7 ? "" : REGIONS.get(random.nextInt(4)))
                + ","
                + (100 + i));
      }

      assertThat(rows(read(lines)))
          .isEqualTo(lines.stream().skip(1).map(line -> line.replaceFirst("^,", "?,")).toList());
    }
  }

  /** Excel's compact layout, with one column of counts and blocks of one to six rows. */
  @Test
  void subtotalsAboveTheirBlocksAreJudgedTogether() throws IOException {
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(seed);
      List<String> plain = new ArrayList<>();
      List<String> laidOut = new ArrayList<>(List.of("label,sales"));
      int all = 0;
      for (int block = 0; block < 8; block++) {
        int[] sales = random.ints(1 + random.nextInt(6), 1, 60).toArray();
        all += IntStream.of(sales).sum();
        laidOut.add("region" + block + "," + IntStream.of(sales).sum());
        List<String> own =
            IntStream.range(0, sales.length).mapToObj(k -> "item" + k + "," + sales[k]).toList();
        laidOut.addAll(own);
        plain.addAll(own);
      }
      laidOut.add("Grand Total," + all);

      assertThat(rows(read(laidOut))).as("seed %d", seed).isEqualTo(plain);
    }
  }

  @Test
  void meansAboveTheirBlocksAreLeftOutToo() throws IOException {
    for (int seed = 0; seed < 50; seed++) {
      Random random = new Random(seed);
      List<String> plain = new ArrayList<>();
      List<String> laidOut = new ArrayList<>(List.of("label,sales"));
      for (int block = 0; block < 5; block++) {
        int[] sales = random.ints(2 + random.nextInt(6), 100, 900).toArray();
        laidOut.add(
            String.format(
                Locale.ROOT, "region%d,%.2f", block, IntStream.of(sales).average().orElseThrow()));
        List<String> own =
            IntStream.range(0, sales.length).mapToObj(k -> "item" + k + "," + sales[k]).toList();
        laidOut.addAll(own);
        plain.addAll(own);
      }

      assertThat(rows(read(laidOut))).as("seed %d", seed).isEqualTo(plain);
    }
  }

  /** Every twentieth row has a label of its own, and sales far above the others. */
  @ParameterizedTest
  @CsvSource({"events,76", "same first item,0", "sorted,0"})
  void aRareEventInTheFirstColumnStaysInItsRow(String layout, int gaps) throws IOException {
    Random random = new Random(1);
    List<String> lines = new ArrayList<>(List.of("what,item,sales"));
    for (int i = 0; i < 80; i++) {
      int sales =
          i % 20 == 0 ? 900 + i : layout.equals("sorted") ? 200 - i % 20 : 100 + random.nextInt(50);
      int item = layout.equals("same first item") ? i % 20 : random.nextInt(1000);
      lines.add((i % 20 == 0 ? "label" + i : "") + "," + item + "," + sales);
    }

    assertThat(read(lines).data().stream().filter(row -> row.isMissing(0))).hasSize(gaps);
  }

  @Test
  void holidaysBesideTheirDatesDoNotFillTheDaysAfterThem() throws IOException {
    List<String> lines = new ArrayList<>(List.of("date,holiday,y"));
    for (int i = 0; i < 100; i++) {
      lines.add(
          LocalDate.ofYearDay(2021, i + 1)
              + ","
              + (i % 25 == 0 ? "feast" + i : "")
              + ","
              + (100 + i * i % 17));
    }

    assertThat(read(lines).data().attributeStats(1).missingCount).isEqualTo(96);
  }

  @Test
  void aLoneSumAmongDosesIsNoSubtotal() throws IOException {
    List<String> lines =
        List.of(
            "s,dose,volume,y",
            "a,10,20,11.5",
            "b,20,40,51.4",
            "c,30,60,91.1",
            "d,60,120,29.8",
            "e,125,250,88.6",
            "f,240,480,14.9");

    assertThat(rows(read(lines))).isEqualTo(lines.subList(1, lines.size()));
  }

  @Test
  void rowsThatComeTwiceAreNoSubtotalsOfEachOther() throws IOException {
    List<String> lines = new ArrayList<>(List.of("name,y"));
    new Random(1).ints(40, 100, 9000).forEach(y -> lines.addAll(List.of("a," + y, "b," + y)));

    assertThat(rows(read(lines))).isEqualTo(lines.subList(1, lines.size()));
  }
}
