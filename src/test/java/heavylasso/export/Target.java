package heavylasso.export;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import heavylasso.Table;
import heavylasso.model.RegressionModel;
import heavylasso.scheme.TrainedModel;
import heavylasso.study.support.Processes;
import heavylasso.table.Attribute;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The programs that an exported model runs in. Each gets typed rows, and gives its predictions. */
enum Target {
  PYTHON {
    @Override
    void require() {
      assumeTrue(Processes.works("python3", "--version"), "skipped: python3 is not installed");
    }

    @Override
    double[] run(TrainedModel<?> trained, List<List<Cell>> rows, Path folder) throws Exception {
      export(trained, folder.resolve("exported.py"), "");
      List<String> names = names(trained);
      String dicts =
          rows.stream()
              .map(
                  row ->
                      IntStream.range(0, row.size())
                          .mapToObj(j -> python(Cell.of(names.get(j))) + ": " + python(row.get(j)))
                          .collect(Collectors.joining(", ", "{", "},\n")))
              .collect(Collectors.joining());
      Path script =
          Files.writeString(
              folder.resolve("run.py"),
              "from datetime import datetime\nfrom exported import predict\nfor row in ["
                  + dicts
                  + "]:\n  print(predict(row))\n");
      return numbers(Processes.run(List.of("python3", script.toString())).requireSuccess());
    }
  },

  SQLITE {
    @Override
    void require() {
      assumeTrue(Processes.works("sqlite3", "--version"), "skipped: sqlite3 is not installed");
    }

    @Override
    double[] run(TrainedModel<?> trained, List<List<Cell>> rows, Path folder) throws Exception {
      return numbers(
          Processes.run(
                  new ProcessBuilder("sqlite3", "-batch", "-bail")
                      .redirectInput(script(trained, rows, folder, "sqlite").toFile()))
              .requireSuccess());
    }
  },

  /** The variables of psql, such as PGUSER, say how to log in. */
  POSTGRESQL {
    @Override
    void require() {
      assumeTrue(
          System.getenv(PORT) != null,
          "skipped: " + PORT + " names no PostgreSQL server on this machine");
    }

    @Override
    double[] run(TrainedModel<?> trained, List<List<Cell>> rows, Path folder) throws Exception {
      ProcessBuilder psql =
          new ProcessBuilder(
              "psql",
              "-XqAt",
              "-v",
              "ON_ERROR_STOP=1",
              "-h",
              "127.0.0.1",
              "-p",
              System.getenv(PORT),
              "-f",
              script(trained, rows, folder, "postgresql").toString());
      psql.environment().put("PGCLIENTENCODING", "UTF8");
      return numbers(Processes.run(psql).requireSuccess());
    }
  },

  LIBREOFFICE {
    @Override
    void require() {
      assumeTrue(Processes.works("soffice", "--version"), "skipped: LibreOffice is not installed");
    }

    @Override
    double[] run(TrainedModel<?> trained, List<List<Cell>> rows, Path folder) throws Exception {
      Table sheet = calculated(trained, rows, folder);
      return sheet.texts(sheet.columnNames().get(names(trained).size())).stream()
          .limit(rows.size())
          .mapToDouble(Target::number)
          .toArray();
    }
  };

  private static final String PORT = "HEAVYLASSO_POSTGRES_PORT";

  /** Skips the test, and says so, if the program is missing. */
  abstract void require();

  /** NaN for a row that gets no prediction. */
  abstract double[] run(TrainedModel<?> trained, List<List<Cell>> rows, Path folder)
      throws Exception;

  /** The first sheet of the workbook, once LibreOffice has calculated it. */
  static Table calculated(TrainedModel<?> trained, List<List<Cell>> rows, Path folder)
      throws Exception {
    Path book = folder.resolve("model.xlsx");
    try (OutputStream stream = Files.newOutputStream(book)) {
      FormulaWorkbook.write((RegressionModel) trained.model(), trained.schema(), rows, stream);
    }
    return Table.read(converted(book), "-separator", ",", "-encoding", "UTF-8");
  }

  /** A workbook's first sheet as CSV, with its values in full. */
  static Path converted(Path book) throws Exception {
    Processes.run(
            List.of(
                "soffice",
                "-env:UserInstallation=" + book.resolveSibling("profile").toUri(),
                "--headless",
                "--convert-to",
                "csv:Text - txt - csv (StarCalc):44,34,76,1,,1033,false,true,false",
                "--outdir",
                book.getParent().toString(),
                book.toString()))
        .requireSuccess();
    return Path.of(book.toString().replace(".xlsx", ".csv"));
  }

  static List<String> names(TrainedModel<?> trained) {
    return Export.columns((RegressionModel) trained.model()).stream().map(Attribute::name).toList();
  }

  private static void export(TrainedModel<?> trained, Path file, String dialect)
      throws IOException {
    try (OutputStream stream = Files.newOutputStream(file)) {
      new Export(file.toString(), dialect).write(trained.model(), trained.schema(), stream);
    }
  }

  private static boolean isDate(Cell cell) {
    return Double.isFinite(cell.number()) && !cell.isNumber();
  }

  private static String time(Cell cell) {
    return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(
        LocalDateTime.of(1899, 12, 30, 0, 0).plusSeconds(Math.round(cell.number() * 86_400)));
  }

  private static String python(Cell cell) {
    return cell.isNumber()
        ? Double.toString(cell.number())
        : isDate(cell)
            ? "datetime.fromisoformat('" + time(cell) + "')"
            : cell.text().isEmpty()
                ? "None"
                : "bytes.fromhex('"
                    + HexFormat.of().formatHex(cell.text().getBytes(StandardCharsets.UTF_8))
                    + "').decode()";
  }

  private static String sql(Cell cell) {
    return cell.isNumber()
        ? Double.toString(cell.number())
        : isDate(cell)
            ? "'" + time(cell) + "'"
            : cell.text().isEmpty() ? "NULL" : "'" + cell.text().replace("'", "''") + "'";
  }

  private static Path script(
      TrainedModel<?> trained, List<List<Cell>> rows, Path folder, String dialect)
      throws IOException {
    Path query = folder.resolve("model.sql");
    export(trained, query, dialect);
    List<String> names = names(trained);
    String columns =
        IntStream.range(0, names.size())
            .mapToObj(
                j ->
                    ", \""
                        + names.get(j).replace("\"", "\"\"")
                        + "\" "
                        + (rows.stream().anyMatch(row -> isDate(row.get(j)))
                            ? "timestamp"
                            : rows.stream().anyMatch(row -> row.get(j).isNumber())
                                ? "double precision"
                                : "text"))
            .collect(Collectors.joining());
    String values =
        IntStream.range(0, rows.size())
            .mapToObj(
                i ->
                    rows.get(i).stream()
                        .map(cell -> ", " + sql(cell))
                        .collect(
                            Collectors.joining("", "INSERT INTO new_rows VALUES (" + i, ");\n")))
            .collect(Collectors.joining());
    return Files.writeString(
        folder.resolve("run.sql"),
        "CREATE TEMPORARY TABLE new_rows (place integer"
            + columns
            + ");\n"
            + values
            + "CREATE TEMPORARY TABLE scored AS\n"
            + Files.readString(query)
            + "SELECT predicted FROM scored ORDER BY place;\n");
  }

  private static double[] numbers(String lines) {
    return lines.lines().mapToDouble(Target::number).toArray();
  }

  static double number(String text) {
    return text.matches("[-\\d.Ee+]+%?")
        ? Double.parseDouble(text.replace("%", "e-2"))
        : Double.NaN;
  }
}
