package heavylasso.csv;

import static heavylasso.csv.WorkbookXml.OPEN_XML;
import static heavylasso.csv.WorkbookXml.link;
import static heavylasso.csv.WorkbookXml.links;
import static heavylasso.csv.WorkbookXml.parts;
import static heavylasso.csv.WorkbookXml.sheet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import heavylasso.Table;
import heavylasso.scheme.GraphText;
import heavylasso.study.support.DataFiles;
import heavylasso.study.support.Processes;
import heavylasso.testing.Console;
import heavylasso.testing.Slow;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import weka.classifiers.functions.HeavyLasso;
import weka.core.Instances;
import weka.core.converters.HeavyLassoCSVLoader;

/** Workbooks, most of them written here as the XML of ECMA-376. */
class WorkbookTest {
  private static final Path FILES = Path.of("src/test/resources/files");
  private static final String TABLE = sheet("", "a|b", "1|2", "3|5", "4|7");

  @TempDir Path folder;

  private Path workbook(boolean from1904, String... sheets) throws IOException {
    return workbook("<workbookPr date1904=\"" + from1904 + "\"/>", List.of(sheets));
  }

  private Path workbook(String properties, List<String> sheets) throws IOException {
    return zip(parts(properties, sheets));
  }

  private Path zip(Map<String, String> parts) throws IOException {
    Path file = folder.resolve("book.xlsx");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return file;
  }

  private static List<String> rows(Path file) {
    return DataFiles.csv(file).stream().map(Object::toString).toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"-no-cv", "-no-cv -stream"})
  void aWorkbookGivesTheModelOfItsCleanTwin(String options) {
    List<String> models =
        Stream.of("workbook.xlsx", "workbook.clean.csv")
            .map(
                name ->
                    Console.heavyLasso(
                            Stream.concat(
                                    Stream.of("-t", FILES.resolve(name)),
                                    Stream.of(options.split(" ")))
                                .toArray())
                        .out()
                        .replaceAll("Time taken.*", ""))
            .toList();

    assertThat(models.get(0)).contains("* area").isEqualTo(models.get(1));
  }

  @Test
  void aWorkbookOfExcel97IsReadAsANewerOne() {
    assertThat(rows(FILES.resolve("workbook.xls")))
        .hasSize(70)
        .isEqualTo(rows(FILES.resolve("workbook.clean.csv")));
  }

  /** The counts and first rows are those that openpyxl reads. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "table-style|400|2024-01-01T00:00:00,28800,0.0336,105.6",
        "filtered-total|60|s0,18,63",
        "shared-formula|20|2,4",
        "phonetic|20|東京,4",
        "cover-sheet|120|132,17,4,A,no,5,343856"
      })
  void whatExcelAddsToATableDoesNotChangeIt(String name, int count, String first) {
    assertThat(rows(Path.of("src/test/resources/misread", name + ".xlsx")))
        .hasSize(count)
        .first()
        .isEqualTo(first);
  }

  @Test
  void aWorkbookNeedsNoStyles() throws IOException {
    Map<String, String> parts = parts("", List.of(TABLE));
    parts.remove("xl/styles.xml");
    parts.put("xl/_rels/workbook.xml.rels", links(link("r1", "worksheet", "worksheets/s1.xml")));

    assertThat(rows(zip(parts))).containsExactly("1,2", "3,5", "4,7");
  }

  @Test
  @Slow
  void everyOneOfManyMergedCellsFillsItsRows() throws IOException {
    int blocks = 60_000;
    Stream<String> body =
        IntStream.range(0, 2 * blocks)
            .mapToObj(k -> (k % 2 == 0 ? "g" + k % 14 : "") + "|" + (k + 1));
    String merges =
        IntStream.rangeClosed(1, blocks)
            .mapToObj(k -> "A" + 2 * k + ":A" + (2 * k + 1))
            .collect(Collectors.joining(" "));
    Path file =
        workbook(
            false, sheet(merges, Stream.concat(Stream.of("group|y"), body).toArray(String[]::new)));

    assertThat(Table.read(file).texts("group"))
        .isEqualTo(IntStream.range(0, 2 * blocks).mapToObj(k -> "g" + k / 2 * 2 % 14).toList());
  }

  @Test
  void anArrayFormulaGivesItsResult() throws IOException {
    Path file =
        workbook(
            false,
            sheet(
                "",
                "a|y",
                "<c><f t=\"array\" ref=\"A2:A3\">B2:B3*2</f><v>4</v></c>|2",
                "10|5",
                "14|7"));

    assertThat(rows(file)).containsExactly("4,2", "10,5", "14,7");
  }

  @Test
  void aCellWithoutItsPerCentFormatIsNotGuessed() throws IOException {
    Path file = workbook(false, sheet("", "share|y", "0.22@4|1", "42|2", "0.3@4|4", "0.25@4|3"));

    assertThatThrownBy(() -> rows(file)).hasMessageContainingAll("'share'", "42", "per cent sign");
  }

  @Test
  void cellsKeepTheirTypes() throws IOException {
    Path file =
        workbook(
            false,
            sheet(
                "",
                "day|when|long|rate|days|zip|code|yes|y",
                "45000@1|45000.75@2|1.5@3|0.25@4|1.234@5|501@6|007|<c"
                    + " t=\"b\"><v>1</v></c>|<c><f>E2*2</f><v>2.5</v></c>",
                "59@1|61.5@2|0.25@3|1.5@4|950@5|10001@6|12|<c t=\"b\"><v>0</v></c>|<c"
                    + " t=\"e\"><f>1/0</f><v>#DIV/0!</v></c>"));

    assertThat(rows(file))
        .containsExactly(
            "2023-03-15T00:00:00,2023-03-15T18:00:00,129600,0.25,1.234,00501,007,TRUE,2.5",
            "1900-02-28T00:00:00,1900-03-01T12:00:00,21600,1.5,950,10001,12,FALSE,?");
    assertThat(Table.read(file).notes().get(0))
        .contains("error cells as missing (first on line 3)");
    assertThat(rows(workbook(true, sheet("", "day|y", "43538@1|1"))))
        .containsExactly("2023-03-15T00:00:00,1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {OPEN_XML + "officeDocument/2006/", "http://purl.oclc.org/ooxml/officeDocument/"})
  void datesMayBeInIsoFormAndTheWorkbookStrict(String namespace) throws IOException {
    String rows =
        sheet(
            "",
            "day|when|time|long|word|y",
            "{2023-03-15}|{2023-03-15T10:29:59.99999997904524}|{06:30:00}|{PT36H}|é t=\"d\" row>|1",
            "{2024-02-29T00:00:00.000Z}|<c t=\"d\"><f>B2+1</f><v>2023-03-16T10:30:00</v></c>"
                + "|{T00:00:01.5}|{-PT0.2499999999999S}|b|2",
            "<c t=\"d\"/>|45000.75@2|0.5@3|1@3|b|3");
    String cells =
        rows.replaceAll(
            "<c t=\"inlineStr\"><is><t>\\{(.*?)}</t></is>", "<c s=\"1\" t=\"d\"><v>$1</v>");
    Map<String, String> parts = parts("", List.of(cells));
    parts.replaceAll((name, xml) -> xml.replace(OPEN_XML + "officeDocument/2006/", namespace));

    assertThat(rows(zip(parts)))
        .containsExactly(
            "2023-03-15T00:00:00,2023-03-15T10:30:00,23400,129600,'é t=\\\"d\\\" row>',1",
            "2024-02-29T00:00:00,2023-03-16T10:30:00,1.5,-0.25,b,2",
            "?,2023-03-15T18:00:00,43200,86400,b,3");
  }

  /** LibreOffice counts back from 30 December 1899. */
  @Test
  void durationsAndDatesMayBeNegativeAndTextEscaped() throws IOException {
    Path file =
        workbook(
            false,
            sheet("", "late|day|kind", "-0.25@3|-363@1|red_x000D_", "0.5@3|61@1|_x005F_x0041_"));

    assertThat(rows(file))
        .containsExactly("-21600,1899-01-01T00:00:00,red", "43200,1900-03-01T00:00:00,_x0041_");
  }

  @Test
  void aStrayFormatChangesNeitherACellNorItsColumn() throws IOException {
    Stream<String> usual = IntStream.range(0, 20).mapToObj(k -> (45000 + k) + "@1|" + (k + 1));
    Path file =
        workbook(
            false,
            sheet(
                "",
                Stream.of(Stream.of("day|45000@1"), usual, Stream.of("45020|5.5@3"))
                    .flatMap(some -> some)
                    .toArray(String[]::new)));

    assertThat(Table.read(file).columnNames()).containsExactly("day", "2023-03-15");
    assertThat(rows(file)).last().isEqualTo("2023-04-04T00:00:00,5.5");
    assertThat(Table.read(file).notes().get(0)).contains("stray format", "line 22");
  }

  /** XlsxWriter stores 0 unless it is given the result. */
  @ParameterizedTest
  @CsvSource({"1,0,'?,1'", "1,8,'0,1'", "0,0,'0,1'"})
  void zerosThatNoProgramHasComputedAreGaps(int recalculate, int other, String first)
      throws IOException {
    String formula = "<c><f>B2*2</f><v>%d</v></c>|";
    List<String> lines = new ArrayList<>(List.of("a|y"));
    lines.addAll(Collections.nCopies(300, formula.formatted(0) + 1));
    lines.addAll(List.of(formula.formatted(other) + 4, "5|6"));
    Path file =
        workbook(
            "<calcPr fullCalcOnLoad=\"" + recalculate + "\"/>",
            List.of(sheet("", lines.toArray(String[]::new))));

    assertThat(rows(file)).first().isEqualTo(first);
  }

  /** The second is how openpyxl writes a formula. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "<c><f>B2*2</f></c>",
        "<c><f>B2*2</f><v></v></c>",
        "<c t=\"str\"><f>T(B2)</f><v></v></c>"
      })
  void aFormulaWithAnEmptyResultIsAGapWithANote(String cell) throws IOException {
    Path file = workbook(false, sheet("", "a|b|y", cell + "|1|2", "3|4|5", "6|7|9"));

    assertThat(rows(file)).first().isEqualTo("?,1,2");
    assertThat(Table.read(file).notes().get(0)).contains("formulas with an empty result");
  }

  @Test
  void mergedCellsGiveNamesAndFillTheirRows() throws IOException {
    Path file =
        workbook(
            false,
            sheet(
                "A1:D1 A2:A3 B2:C2 D2:D3 A4:A5",
                "Stock of the year",
                "town|size||price",
                "|min|max|",
                "York|1|2|3",
                "|4|5|6",
                "Hull|7|8|10"));

    assertThat(Table.read(file).columnNames())
        .containsExactly("town", "size min", "size max", "price");
    assertThat(rows(file)).containsExactly("York,1,2,3", "York,4,5,6", "Hull,7,8,10");
  }

  @ParameterizedTest
  @CsvSource({
    "'','Report|0042;;store|y|z',store y z",
    "'','|Stock;;|store|2023|2024',store 2023 2024",
    "B2:C2,'Exported|45000@1;store|size|;|min|max',store size min size max",
    "B1:C1,'store|sales|;|2023|2024',store sales 2023 sales 2024",
    "A1:A2 B1:B2 C1:C2,'store|y|z;',store y z"
  })
  void whatStandsAboveOrBesideTheTableDoesNotChangeIt(String merges, String head, String names)
      throws IOException {
    String margin = head.startsWith("|") ? "|" : "";
    Stream<String> body = Stream.of("a|1|5", "b|2|7", "a|4|6", "c|9|3").map(row -> margin + row);
    Table table =
        Table.read(
            workbook(
                false,
                sheet(
                    merges,
                    Stream.concat(Stream.of(head.split(";", -1)), body).toArray(String[]::new))));

    assertThat(String.join(" ", table.columnNames())).isEqualTo(names);
    assertThat(table.numbers(table.columnNames().get(1))).containsExactly(1, 2, 4, 9);
  }

  @Test
  void ofEqualTablesTheFirstIsTakenUnlessOneIsNamed() throws IOException {
    Path file =
        workbook(
            false,
            sheet("", "Read me", "by|us", "for|you", "about|prices"),
            TABLE,
            TABLE.replace("<t>a", "<t>c"));

    assertThat(Table.read(file).columnNames()).containsExactly("a", "b");
    assertThat(Table.read(file).notes().get(0)).contains("the sheet 'S2', and not 'S3'");
    assertThat(Table.read(file, "-sheet", "s3").columnNames()).containsExactly("c", "b");
    assertThat(Table.read(file, "-sheet", "3").columnNames()).containsExactly("c", "b");
    assertThatThrownBy(() -> Table.read(file, "-sheet", "4"))
        .hasMessageContainingAll("1 to 3", "'S1'");
  }

  @Test
  void aLongerSheetOfRowsToPredictIsNotLearnedFrom() throws IOException {
    List<String> sheets = new ArrayList<>();
    for (String names : List.of("a|b", "a|b|y")) {
      Stream<String> body =
          IntStream.range(1, names.endsWith("y") ? 30 : 60)
              .mapToObj(k -> k + "|" + (1 + k * k % 7) + (names.endsWith("y") ? "|" + 3 * k : ""));
      sheets.add(sheet("", Stream.concat(Stream.of(names), body).toArray(String[]::new)));
    }

    assertThat(Table.read(workbook("", sheets)).columnNames()).containsExactly("a", "b", "y");
  }

  @Test
  void theSheetToPredictIsTheFirstWithTheModelsColumnsUnlessItIsNamed() throws IOException {
    String training = sheet("", "a|y", "1|2", "2|4.1", "3|5.9", "4|8", "5|10.1", "6|12");
    Path both =
        Files.move(
            workbook(false, sheet("", "b|c", "1|2", "3|4", "5|6"), sheet("", "a", "7"), training),
            folder.resolve("both.xlsx"));
    Path single = workbook(false, sheet("", "a", "7", "8"));
    Path model = folder.resolve("m.model");
    Path out = folder.resolve("out.csv");
    Console.heavyLasso("-t", both, "-sheet", "S3", "-no-cv", "-d", model);

    assertThat(Console.heavyLasso("-l", model, "-T", both, "-predictions-csv", out).err())
        .contains("the sheet 'S2', and not 'S1'", "Wrote 1 prediction");
    assertThat(
            Console.heavyLasso(
                    "-t", both, "-sheet", 3, "-T", both, "-sheet", 2, "-predictions-csv", out)
                .err())
        .contains("Wrote 1 prediction");
    assertThat(
            Console.heavyLasso("-t", both, "-sheet", "S3", "-T", single, "-predictions-csv", out)
                .err())
        .contains("Wrote 2 predictions");
  }

  @Test
  void theExplorersResultSaysHowItsFileWasRead() throws Exception {
    HeavyLassoCSVLoader loader = new HeavyLassoCSVLoader();
    loader.setFile(workbook(false, TABLE, TABLE).toFile());
    Instances data = loader.getDataSet();
    data.setClassIndex(1);
    HeavyLasso scheme = new HeavyLasso();
    scheme.buildClassifier(data);

    assertThat(GraphText.reading(scheme.graph()))
        .hasValue(
            "Training file book.xlsx: read with the sheet 'S1', and not 'S2' (-sheet picks"
                + " another).");
  }

  @Test
  void whatCannotBeReadIsToldWhatToDo() throws IOException {
    Path old = Files.write(folder.resolve("old.xls"), HexFormat.of().parseHex("d0cf11e0a1b11ae1"));
    Path cut =
        Files.write(
            folder.resolve("cut.xlsx"),
            Arrays.copyOf(Files.readAllBytes(FILES.resolve("workbook.xlsx")), 3000));

    assertThat(Console.heavyLasso("-t", old).err())
        .contains("password", "older than Excel 97", "save it again");
    assertThat(Console.heavyLasso("-t", cut).err()).contains("is damaged", "save it again");
    assertThat(Console.heavyLasso("-t", workbook(false, TABLE.substring(0, 200))).err())
        .contains("is damaged");
    assertThat(
            Console.heavyLasso(
                    "-t", zip(Map.of("mimetype", "application/vnd.oasis.opendocument.spreadsheet")))
                .err())
        .contains(".ods", "Save it as .xlsx");
  }

  @Test
  void aWorkbookThatSwellsIsRefusedUnderASmallHeap() throws Exception {
    Path file = workbook(false, sheet("", "a|b", "1|" + "x".repeat(60 << 20)));

    assertThat(Processes.java("-Xmx32m", HeavyLasso.class.getName(), "-t", file.toString()).err())
        .contains("unpacks to over", "the limit");
  }

  @Test
  void noEntityIsFollowed() throws IOException {
    Path secret = Files.writeString(folder.resolve("secret.txt"), "hidden");
    Path file =
        workbook(
            false,
            "<!DOCTYPE w [<!ENTITY e SYSTEM \""
                + secret.toUri()
                + "\">]>"
                + TABLE.replace("<t>a", "<t>&e;"));
    Console run = Console.tool(new HeavyLassoCSVLoader(), file);

    assertThat(run.out() + run.err()).doesNotContain("hidden").contains("is damaged");
  }
}
