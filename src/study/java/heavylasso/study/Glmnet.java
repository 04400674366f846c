package heavylasso.study;

import heavylasso.LassoSettings;
import heavylasso.data.Column;
import heavylasso.data.Dataset;
import heavylasso.study.support.Schemes;
import heavylasso.table.EncodedTable;
import heavylasso.weka.InstancesTable;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import weka.core.Instances;

/** An R process that holds a data set, and runs glmnet on it when asked. Times are in seconds. */
final class Glmnet implements AutoCloseable {
  private final Path file = Files.createTempFile("heavylasso-benchmark", ".bin");
  private final Process r;

  Glmnet(Instances data) throws IOException {
    Dataset table =
        Schemes.unchecked(() -> EncodedTable.of(new InstancesTable(data), LassoSettings.defaults()))
            .source()
            .peek();
    long entries = write(table);
    r =
        new ProcessBuilder(
                "Rscript",
                "src/study/resources/glmnet-benchmark.R",
                file.toString(),
                "" + data.size(),
                "" + table.columns().length,
                "" + entries)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
  }

  /** The response, the weights, and then the rows, or the entries, whose number it returns. */
  private long write(Dataset table) throws IOException {
    Column[] columns = table.columns();
    long entries = Arrays.stream(columns).mapToLong(column -> column.values().length).sum();
    boolean sparse = entries < 0.1 * table.rows() * columns.length;
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      write(out, table.response());
      write(out, table.weights());
      for (int j = 0; sparse && j < columns.length; j++) {
        for (int k = 0; k < columns[j].values().length; k++) {
          write(out, columns[j].row(k) + 1, j + 1, columns[j].values()[k]);
        }
      }
      for (int i = 0; !sparse && i < table.rows(); i++) {
        for (Column column : columns) {
          write(out, column.value(i));
        }
      }
    }
    return sparse ? entries : 0;
  }

  private static void write(DataOutputStream out, double... numbers) throws IOException {
    for (double number : numbers) {
      out.writeDouble(number);
    }
  }

  private List<String> ask(String request) {
    return Schemes.unchecked(
        () -> {
          r.outputWriter().append(request).append('\n').flush();
          return List.of(r.inputReader().readLine().strip().split("\\s+"));
        });
  }

  private double number(String request) {
    return Double.parseDouble(ask(request).get(0));
  }

  double path() {
    return number("path");
  }

  /** A path with alpha 0.5. */
  double ridgedPath() {
    return number("ridged");
  }

  double crossValidation() {
    return number("cv");
  }

  double worstViolation() {
    return number("violation");
  }

  List<String> lambdas() {
    return ask("lambdas");
  }

  /** Our options for a full path with the same number of points, over the same range. */
  String samePoints() {
    List<String> lambdas = lambdas();
    double ratio =
        Double.parseDouble(lambdas.get(lambdas.size() - 1)) / Double.parseDouble(lambdas.get(0));
    return "-full-path -num-lambdas " + lambdas.size() + " -lambda-min-ratio " + ratio;
  }

  @Override
  public void close() throws IOException {
    r.destroy();
    Files.delete(file);
  }
}
