package heavylasso.installed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import heavylasso.study.support.Processes;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real Explorer on a virtual display, with the zip installed. */
class ExplorerIT {

  @Test
  void startGivesAModelWhoseMenuOpensThePlots(@TempDir Path folder) throws Exception {
    assumeTrue(Processes.works("xvfb-run", "--help"), "skipped: xvfb-run is not installed");
    WekaHome home =
        new WekaHome(
            folder.resolve("home"),
            Processes.JAVA,
            WekaHome.withHelpers(folder.resolve("helpers"), ExplorerDriver.class));
    ProcessBuilder explorer =
        home.command(ExplorerDriver.class.getName(), home.example("example.arff"));
    explorer.command().addAll(0, List.of("xvfb-run", "--auto-servernum"));

    assertThat(Processes.run(explorer).requireSuccess())
        .containsSubsequence(
            "* x1 +",
            "Mean absolute error",
            "HeavyLasso offers plots: true",
            "[Actual against predicted, Kept coefficients, Residuals, Coefficient paths, Selection"
                + " curve]",
            "REPTree offers plots: false",
            "Editors over 620 pixels: []",
            "Edited inside FilteredClassifier: -lambda 0.5");
  }
}
