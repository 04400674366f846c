package heavylasso.installed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import heavylasso.Table;
import heavylasso.study.support.Processes;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The real Explorer on a virtual display, with the zip installed. It leaves pictures in
 * target/screenshots.
 */
class ExplorerIT {
  @TempDir static Path folder;
  private static WekaHome home;

  @BeforeAll
  static void install() throws Exception {
    assumeTrue(Processes.works("xvfb-run", "--help"), "skipped: xvfb-run is not installed");
    home =
        new WekaHome(
            folder.resolve("home"),
            Processes.JAVA,
            WekaHome.withHelpers(
                folder.resolve("helpers"), ExplorerDriver.class, EditorDriver.class, Screen.class));
  }

  private static String onDisplay(Object... words) throws Exception {
    ProcessBuilder command = home.command(words);
    command
        .command()
        .addAll(0, List.of("xvfb-run", "--auto-servernum", "--server-args=-screen 0 1280x900x24"));
    return Processes.run(command).requireSuccess();
  }

  @Test
  void everyAnswerIsThereAndIsThatOfTheCommandLine() throws Exception {
    String seen =
        onDisplay(
            ExplorerDriver.class.getName(),
            home.example(""),
            Files.createDirectories(Path.of("target/screenshots").toAbsolutePath()),
            WekaHome.WORKBOOK);
    assertThat(seen)
        .containsSubsequence(
            "Opened 70 rows of [sold, town, rate, area, price]",
            "What matters most",
            "Mean absolute error",
            "[Actual against predicted, Importance, area, district, ",
            "example.arff lacks",
            "Predicted 5 rows of new-houses.csv",
            "would overwrite",
            "would overwrite",
            "scored.xlsx.",
            "Predicted 5 rows",
            "inside another scheme",
            "inside another scheme",
            "ZeroR has our item: false",
            "Stopped.",
            "Gets right",
            "Correctly Classified",
            "Calibration",
            "Confusion table",
            "Later rows",
            "'soon' is no number of steps",
            "Forecast 24 steps of 3 series",
            "calculator.xlsx.",
            "Picked town")
        .contains("First label: yes");
    assertThat(home.folder.resolve("checks.csv"))
        .content()
        .contains("left,yes,no,rows like it have the other label");
    requireFilesOfCommandLine();
    assertThat(Table.read(home.folder.resolve("scored.xlsx")).columnNames())
        .contains("house", "area", "predicted");
    assertThat(
            Arrays.stream(Table.read(home.folder.resolve("leavers.xlsx")).numbers("p(no)"))
                .boxed()
                .toList())
        .hasSize(1200)
        .isSorted();
    assertThat(home.folder.resolve("leavers.html")).content().contains("still holds");
    assertThat(home.folder.resolve("report.html")).content().contains("How good is it?", "sum =");
    requireRankingOfCommandLine(seen);
  }

  private static void requireFilesOfCommandLine() throws Exception {
    home.run(
            "weka.Run",
            ".HeavySplines",
            "-t",
            home.example("houses.csv"),
            "-T",
            home.example("new-houses.csv"),
            "-id",
            "house",
            "-scored",
            "p.csv",
            "-explain",
            "-coefficients-csv",
            "c.csv",
            "-effects-csv",
            "e.csv")
        .requireSuccess();
    home.run(
            "weka.Run",
            ".HeavySplines",
            "-t",
            home.example("sales.csv"),
            "-forecast",
            "24",
            "-scored",
            "f.csv",
            "-totals",
            "t.csv",
            "-by",
            "shop")
        .requireSuccess();
    Map.of(
            "totals.csv",
            "t.csv",
            "forecast.csv",
            "f.csv",
            "fresh.csv",
            "p.csv",
            "loaded.csv",
            "p.csv",
            "coefficients.csv",
            "c.csv",
            "effects.csv",
            "e.csv")
        .forEach(
            (clicked, typed) ->
                assertThat(home.folder.resolve(clicked))
                    .hasSameTextualContentAs(home.folder.resolve(typed)));
  }

  private static void requireRankingOfCommandLine(String seen) throws Exception {
    String ranking =
        home.run(
                "weka.Run",
                ".HeavyLassoCompare",
                home.example("houses.csv"),
                "-schemes",
                "HeavyLasso,RandomForest,M5P")
            .requireSuccess();
    // All but the seconds.
    assertThat(
            ranking
                .lines()
                .filter(line -> line.matches(" +\\d .*"))
                .map(line -> line.replaceFirst(" +\\S+$", "")))
        .hasSize(3)
        .allSatisfy(line -> assertThat(seen).contains(line));
  }

  @Test
  void theEditorsFitASmallScreenAndWorkInsideOtherSchemes() throws Exception {
    assertThat(onDisplay(EditorDriver.class.getName()))
        .containsSubsequence(
            "Editors over 620 pixels: []", "Edited inside FilteredClassifier: -lambda 0.5");
  }
}
