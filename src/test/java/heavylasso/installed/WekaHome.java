package heavylasso.installed;

import static org.assertj.core.api.Assertions.assertThat;

import heavylasso.study.support.Processes;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import weka.experiment.CrossValidationResultProducer;
import weka.experiment.Experiment;

/** A fresh Weka home with the real zip installed, and other JVMs that use it. */
final class WekaHome {
  static final String CURRENT_WEKA = Path.of("target/weka").toAbsolutePath() + File.separator + "*";
  static final String OLDEST_WEKA =
      Stream.of("weka-stable.jar", "commons-compress.jar")
              .map(jar -> Path.of("target/oldest-weka", jar).toAbsolutePath() + File.pathSeparator)
              .collect(Collectors.joining())
          + CURRENT_WEKA;
  static final Path WORKBOOK = Path.of("src/test/resources/files/workbook.xlsx").toAbsolutePath();

  final Path folder;
  private final String java;
  private final String classPath;

  WekaHome(Path folder, String java, String classPath) throws Exception {
    this.folder = Files.createDirectories(folder);
    this.java = java;
    this.classPath = classPath;
    run(
        "weka.core.WekaPackageManager",
        "-offline",
        "-install-package",
        System.getProperty("package.zip"));
    assertThat(run("weka.core.WekaPackageManager", "-offline", "-list-packages", "installed").out())
        .containsPattern("Yes\\s+HeavyLasso");
  }

  WekaHome(Path folder) throws Exception {
    this(folder, Processes.JAVA, CURRENT_WEKA);
  }

  /** A class path with Weka and the named test classes, but none of the package's own. */
  static String withHelpers(Path folder, Class<?>... helpers) throws IOException {
    for (Class<?> helper : helpers) {
      Path relative = Path.of(helper.getPackageName().replace('.', '/'));
      Path target = Files.createDirectories(folder.resolve(relative));
      try (Stream<Path> files = Files.list(Path.of("target/test-classes").resolve(relative))) {
        for (Path file :
            files
                .filter(f -> f.getFileName().toString().startsWith(helper.getSimpleName()))
                .toList()) {
          Files.copy(file, target.resolve(file.getFileName()), StandardCopyOption.REPLACE_EXISTING);
        }
      }
    }
    return folder + File.pathSeparator + CURRENT_WEKA;
  }

  Path example(String name) {
    return folder.resolve("packages/HeavyLasso/examples").resolve(name);
  }

  /** A JVM in this home's folder; the words may start with JVM flags. */
  ProcessBuilder command(Object... words) {
    // These runs end before the optimising compiler has paid for itself.
    List<String> command =
        new ArrayList<>(
            List.of(
                java,
                "-XX:TieredStopAtLevel=1",
                "-Dweka.packageManager.offline=true",
                "-cp",
                classPath));
    Arrays.stream(words).map(String::valueOf).forEach(command::add);
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().put("WEKA_HOME", folder.toString());
    return builder;
  }

  Processes.Result run(Object... words) throws Exception {
    return Processes.run(command(words));
  }

  /** The installed experiment with all its schemes and tables, cut to one run of three folds. */
  Experiment shortComparison() throws Exception {
    Experiment experiment = Experiment.read(example("compare.xml").toString());
    experiment.setRunUpper(1);
    ((CrossValidationResultProducer) experiment.getResultProducer()).setNumFolds(3);
    return experiment;
  }
}
