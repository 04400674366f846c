package heavylasso.study.support;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import weka.core.Instance;
import weka.core.Instances;

/** Numeric rows in a temporary CSV file, with about the 15 digits that R writes. */
public final class CsvFile implements AutoCloseable {

  private final Path file =
      Schemes.unchecked(() -> Files.createTempFile("heavylasso-rows", ".csv"));

  public CsvFile(Instances data) {
    this(data.numAttributes() - 1, data.stream().map(Instance::toDoubleArray));
  }

  /** Each row has so many predictors, named from x1 on, and then the class y. */
  public CsvFile(int predictors, Stream<double[]> rows) {
    String names =
        IntStream.rangeClosed(1, predictors)
            .mapToObj(j -> "x" + j + ",")
            .collect(Collectors.joining("", "", "y"));
    Stream<String> lines = Stream.concat(Stream.of(names), rows.map(CsvFile::line));
    Schemes.unchecked(() -> Files.write(file, (Iterable<String>) lines::iterator));
  }

  private static String line(double[] row) {
    return Arrays.stream(row)
        .mapToObj(value -> BigDecimal.valueOf(Math.round(value * 1e14), 14).toString())
        .collect(Collectors.joining(","));
  }

  public String name() {
    return file.toString();
  }

  public double megabytes() {
    return Schemes.unchecked(() -> Files.size(file)) / (double) (1 << 20);
  }

  @Override
  public void close() {
    Schemes.unchecked(() -> Files.deleteIfExists(file));
  }
}
