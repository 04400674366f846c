package heavylasso.study;

import heavylasso.study.support.Processes;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import weka.core.Instance;
import weka.core.Instances;
import weka.core.SparseInstance;

/** What R's glmnet does with a data set: its times in seconds, its grid and its worst violation. */
record Glmnet(double path, double crossValidation, List<String> lambdas, double violation) {

  static Glmnet run(Instances data) throws Exception {
    Path file = Files.createTempFile("heavylasso-benchmark", ".bin");
    try {
      long entries = write(data, file);
      String output =
          Processes.run(
                  List.of(
                      "Rscript",
                      "src/study/resources/glmnet-benchmark.R",
                      file.toString(),
                      "" + data.size(),
                      "" + data.classIndex(),
                      "" + entries))
              .requireSuccess();
      Map<String, List<String>> results = new HashMap<>();
      output
          .lines()
          .map(line -> List.of(line.strip().split("\\s+")))
          .forEach(words -> results.put(words.get(0), words.subList(1, words.size())));
      ToDoubleFunction<String> number = name -> Double.parseDouble(results.get(name).get(0));
      return new Glmnet(
          number.applyAsDouble("path"),
          number.applyAsDouble("cv"),
          results.get("lambdas"),
          number.applyAsDouble("violation"));
    } finally {
      Files.delete(file);
    }
  }

  /** The response, and then the rows, or for sparse data the entries, whose number it returns. */
  private static long write(Instances data, Path file) throws IOException {
    long entries = 0;
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      for (Instance row : data) {
        out.writeDouble(row.classValue());
      }
      for (int i = 0; i < data.size(); i++) {
        Instance row = data.get(i);
        for (int k = 0; k < row.numValues() && row.index(k) < data.classIndex(); k++) {
          if (row instanceof SparseInstance) {
            out.writeDouble(i + 1);
            out.writeDouble(row.index(k) + 1);
            entries++;
          }
          out.writeDouble(row.valueSparse(k));
        }
      }
    }
    return entries;
  }

  double lastRatio() {
    return Double.parseDouble(lambdas.get(lambdas.size() - 1)) / Double.parseDouble(lambdas.get(0));
  }
}
