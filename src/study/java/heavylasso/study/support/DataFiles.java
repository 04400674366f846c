package heavylasso.study.support;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import weka.core.Instances;
import weka.core.converters.HeavyLassoCSVLoader;

/** The reference data in the repository, and the real data that is kept outside it. */
public final class DataFiles {
  public static final Path REFERENCE = Path.of("src/test/resources/reference");
  public static final Path REAL =
      Path.of(System.getenv().getOrDefault("HEAVYLASSO_DATA", "../shared/data"));

  private DataFiles() {}

  public static boolean hasReal() {
    return Files.isRegularFile(REAL.resolve("baselines.tsv"));
  }

  public static List<Map<String, String>> baselines() {
    return Tsv.read(REAL.resolve("baselines.tsv"));
  }

  /** The names of the sets on which trees and forests were measured. */
  public static List<String> rivalSets() {
    return Tsv.read(REAL.resolve("rivals.tsv")).stream()
        .map(row -> row.get("data"))
        .distinct()
        .toList();
  }

  public static Instances real(String name) {
    Path file = REAL.resolve(name + ".arff");
    return arff(Files.exists(file) ? file : REAL.resolve("curved").resolve(name + ".arff"));
  }

  public static Instances reference(String name) {
    return arff(REFERENCE.resolve(name + ".arff"));
  }

  /** An ARFF file whose class is last. */
  public static Instances arff(Path file) {
    return Tables.arff(Schemes.unchecked(() -> Files.readString(file)));
  }

  /** A CSV file as the Explorer opens it, with the last column as the class. */
  public static Instances csv(Path file) {
    return Schemes.unchecked(
        () -> {
          HeavyLassoCSVLoader loader = new HeavyLassoCSVLoader();
          loader.setFile(file.toFile());
          Instances data = loader.getDataSet();
          data.setClassIndex(data.numAttributes() - 1);
          return data;
        });
  }
}
