package heavylasso.installed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import heavylasso.study.Probe;
import heavylasso.study.support.DataFiles;
import heavylasso.study.support.Processes;
import heavylasso.study.support.Schemes;
import heavylasso.testing.Slow;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weka.classifiers.Classifier;
import weka.core.Instances;
import weka.core.SerializationHelper;
import weka.experiment.Experiment;

/** The real zip in a fresh Weka home, used from other JVMs. */
class PackageIT {
  @TempDir Path folder;

  private static String java(int version) throws IOException {
    if (version == 0) {
      return Processes.JAVA;
    }
    File[] homes = Path.of(System.getProperty("java.home")).getParent().toFile().listFiles();
    Optional<Path> found =
        Arrays.stream(homes)
            .filter(home -> home.getName().matches(".*\\D" + version + "(\\D.*)?"))
            .map(home -> home.toPath().resolve("bin/java"))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(found.isPresent(), "skipped: no Java " + version + " beside this one");
    return found.get().toString();
  }

  @Test
  void trainsSavesReloadsAndCompares() throws Exception {
    used("3.8.7", 0);
  }

  /** Installs the zip, and uses it from the command line. */
  private WekaHome used(String weka, int java) throws Exception {
    WekaHome home =
        new WekaHome(
            folder,
            java(java),
            weka.equals("3.8.6") ? WekaHome.OLDEST_WEKA : WekaHome.CURRENT_WEKA);
    // The 3.8.7 jar calls itself 3.8.8-SNAPSHOT.
    assertThat(home.run("weka.core.Version").out().startsWith("3.8.6"))
        .isEqualTo(weka.equals("3.8.6"));
    Path data = home.example("example.arff");

    Processes.Result trained =
        home.run("weka.Run", ".HeavyLasso", "-t", data, "-d", "a.model", "-report", "a.html");
    assertThat(trained.requireSuccess()).contains("* x1 +", "=== Cross-validation ===");
    assertThat(folder.resolve("a.html")).content().contains("<svg");
    assertThat(
            home.run("weka.Run", ".HeavyLasso", "-t", WekaHome.WORKBOOK, "-no-cv").requireSuccess())
        .contains("* area");

    String csv = "weka.classifiers.evaluation.output.prediction.CSV -decimals 20";
    String reloaded =
        home.run("weka.Run", ".HeavyLasso", "-l", "a.model", "-T", data, "-classifications", csv)
            .requireSuccess();
    Instances rows = DataFiles.arff(data);
    Classifier here = (Classifier) SerializationHelper.read(folder.resolve("a.model").toString());
    assertThat(
            reloaded
                .lines()
                .filter(line -> line.matches("\\d+,.*"))
                .mapToDouble(line -> Double.parseDouble(line.split(",")[2]))
                .toArray())
        .isEqualTo(Schemes.predictions(here, rows));

    assertThat(
            home.run(
                    "weka.Run",
                    ".HeavyLassoCompare",
                    data,
                    "-schemes",
                    "LinearRegression,HeavyLasso")
                .requireSuccess())
        .containsPattern("1 +HeavyLasso")
        .contains("weka.Run .HeavyLasso -t ");
    return home;
  }

  @Slow
  @ParameterizedTest(name = "Weka {0}, Java {1}")
  @CsvSource({"3.8.7,0", "3.8.6,0", "3.8.7,25"})
  void everySupportedWekaAndJavaAlsoRunsTheExperiment(String weka, int java) throws Exception {
    WekaHome home = used(weka, java);

    Experiment.write(folder.resolve("short.xml").toString(), home.shortComparison());
    home.run("weka.experiment.Experiment", "-l", "short.xml", "-r");
    Instances results = DataFiles.arff(folder.resolve("heavylasso-results.arff"));
    assertThat(meanError(results, "HeavyLasso")).isLessThan(meanError(results, "LinearRegression"));
    assertThat(results.attribute("Key_Scheme").numValues()).isEqualTo(11);
    assertThat(meanError(results, "HeavyBayes")).isLessThan(meanError(results, "LinearRegression"));
    assertThat(meanError(results, "HeavySplines")).isLessThan(meanError(results, "RandomForest"));
    assertThat(
            results.attributeStats(results.attribute("measureNumTerms").index()).numericStats.mean)
        .isPositive();
  }

  private static double meanError(Instances results, String scheme) {
    return results.stream()
        .filter(row -> row.stringValue(results.attribute("Key_Scheme")).endsWith("." + scheme))
        .mapToDouble(row -> row.value(results.attribute("Mean_absolute_error")))
        .average()
        .orElseThrow();
  }

  @Test
  void failuresExitWithOneLineAndOtherSchemesKeepWekasCsvLoader() throws Exception {
    WekaHome home = new WekaHome(folder);
    Files.writeString(folder.resolve("a.csv"), "x;y\n" + "1,5;2\n2,5;4\n3,5;6,5\n".repeat(4));
    assertThat(home.run("weka.Run", ".HeavyLasso", "-t", "a.csv").requireSuccess())
        .contains("* x +");
    assertThat(home.run("weka.Run", ".HeavyLassoCSVLoader", "a.csv").requireSuccess())
        .contains("3.5,6.5");
    Files.writeString(folder.resolve("b.csv"), "x;y\n1;2\n3;4\n");
    assertThat(home.run("weka.Run", "weka.filters.AllFilter", "-i", "b.csv").out())
        .contains("@attribute x;y");

    for (String scheme :
        List.of(".RankLasso", ".HeavyLassoAttributeEval", ".HeavyLassoOutliers", ".SparseLinear")) {
      Processes.Result failed = home.run("weka.Run", scheme, "-bogus", "1");
      assertThat(failed.status()).as(scheme).isOne();
      assertThat(failed.err().lines().filter(line -> line.startsWith(scheme.substring(1) + ": ")))
          .hasSize(1);
      assertThat(failed.err()).doesNotContain("\tat ", "General options");
    }
  }

  @Test
  @Slow
  void oversizedInputIsRefusedUnderASmallHeap() throws Exception {
    WekaHome home = new WekaHome(folder);
    Map<String, String> files =
        Map.of(
            "cell longer than 100000",
            "a,b\n1,\"" + "x".repeat(60_000_000),
            "250000 columns",
            "a,".repeat(30_000_000),
            "longer than 8000000",
            ("x".repeat(999) + ",").repeat(60_000),
            "-Xmx",
            "a,b,c,y\n" + "1,2,3,4\n".repeat(3_000_000));
    for (Map.Entry<String, String> file : files.entrySet()) {
      Files.writeString(folder.resolve("big.csv"), file.getValue());
      Processes.Result refused = home.run("-Xmx64m", "weka.Run", ".HeavyLasso", "-t", "big.csv");

      assertThat(refused.status()).isOne();
      assertThat(refused.err()).contains(file.getKey());
    }
  }

  @Test
  @Slow
  void largeDataFitsWithoutASquareArrayAndTooLargeDataSaysWhatItNeeds() throws Exception {
    for (String shape : List.of("200000x10", "100x20000", "sparse")) {
      assertThat(Processes.java("-Xmx200m", Probe.class.getName(), "seconds", shape).status())
          .as(shape)
          .isZero();
    }
    // A copy of 5,000 by 2,000 numbers is 76 MB.
    assertThat(Processes.java("-Xmx130m", Probe.class.getName(), "seconds", "5000x2000").err())
        .containsPattern("needs about (7[7-9]|8\\d) MB.*-Xmx");
  }

  @Test
  void theZipHasItsManualAndExampleAndNoWrappingFolder() throws IOException {
    try (ZipFile zip = new ZipFile(System.getProperty("package.zip"))) {
      assertThat(zip.stream().map(ZipEntry::getName))
          .contains(
              "Description.props",
              "HeavyLasso.jar",
              "PluginManager.props",
              "README.md",
              "LICENSE",
              "docs/options.md",
              "examples/example.arff")
          .noneMatch(name -> name.contains("weka-stable"));
    }
    assertThat(Path.of("target").toFile().list((directory, name) -> name.endsWith(".zip")))
        .hasSize(1);
  }
}
