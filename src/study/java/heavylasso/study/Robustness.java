package heavylasso.study;

import heavylasso.study.support.DataFiles;
import heavylasso.text.Display;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import weka.core.Utils;

/** The parts of the accuracy command that measure wrong class values and wrong attributes. */
public final class Robustness {
  private static final int RUNS = 20;

  /** Twenty runs of the wrong attributes' suite differ by a tenth from seed to seed. */
  private static final int CELL_RUNS = 200;

  private static final List<String> VARIANTS =
      List.of(
          "",
          "-fit-all-rows",
          "-selection cv",
          "-selection aicc",
          "-relax 0.25",
          "-penalty mcp",
          "HuberLasso",
          "QuantileLasso",
          "RankLasso",
          "RankLasso -selection aicc",
          "ExponentialLasso",
          "HeavySplines",
          "HeavyBayes");

  private Robustness() {}

  static void wrongRows() {
    Markdown.table(
        "Wrecked runs of 20, and the worst error over the true model's",
        Stream.concat(Stream.of("Table"), Arrays.stream(WrongClassSuite.Harm.values())).toArray());
    for (WrongClassSuite.Table table : WrongClassSuite.Table.values()) {
      Stream<String> cells =
          Arrays.stream(WrongClassSuite.Harm.values())
              .map(harm -> WrongClassSuite.ratios("", table, harm, RUNS, 1))
              .map(
                  ratios ->
                      WrongClassSuite.wrecked(ratios)
                          + " ("
                          + Display.number(worst(ratios), 3)
                          + ")");
      Markdown.row(Stream.concat(Stream.of(Display.word(table)), cells).toArray());
    }
    Markdown.table("The whole suite", "Options", "Runs", "Wrecked", "Worst", "Geometric mean");
    VARIANTS.forEach(
        scheme -> summarize(Markdown.label(scheme), WrongClassSuite.ratios(scheme, RUNS, 1)));
    summarize("default, other seeds", WrongClassSuite.ratios("", 10 * RUNS, 11));
  }

  private static void summarize(String label, double[] ratios) {
    Markdown.row(
        label,
        ratios.length,
        WrongClassSuite.wrecked(ratios),
        worst(ratios),
        Markdown.geometricMean(Arrays.stream(ratios)));
  }

  private static double worst(double[] ratios) {
    return Arrays.stream(ratios).max().orElseThrow();
  }

  /** For each set, the absolute error with typos from some rows on, over that without any. */
  public static double[] typoRatios(String scheme, List<String> sets, int... firstRows) {
    return sets.stream()
        .map(DataFiles::real)
        .flatMapToDouble(
            data -> {
              double clean = RealErrors.of(scheme, data).absolute();
              return Arrays.stream(firstRows)
                  .mapToDouble(
                      first -> RealErrors.withTypos(scheme, data, first).absolute() / clean);
            })
        .toArray();
  }

  static void typos() {
    if (Accuracy.lacksRealData()) {
      return;
    }
    List<String> all =
        Stream.concat(
                DataFiles.baselines().stream().map(row -> row.get("data")),
                DataFiles.rivalSets().stream())
            .distinct()
            .toList();
    Markdown.table(
        "Absolute error with typos, over that without",
        "Scheme",
        "Starting rows",
        "Geometric mean",
        "Worst",
        "On");
    typoRow("HeavyLasso", all, 10);
    typoRow("HeavyLasso -fit-all-rows", all, 20);
    typoRow(
        "HeavySplines",
        all.stream().filter(name -> DataFiles.real(name).size() <= 1100).toList(),
        4);
  }

  private static void typoRow(String scheme, List<String> sets, int starts) {
    // Steps of 7 spread a few starts over the twenty rows.
    double[] ratios =
        typoRatios(scheme, sets, IntStream.range(0, starts).map(k -> 7 * k % 20).toArray());
    Markdown.row(
        scheme,
        starts,
        Markdown.geometricMean(Arrays.stream(ratios)),
        worst(ratios),
        sets.get(Utils.maxIndex(ratios) / starts));
  }

  static void wrongCells() {
    Markdown.table(
        "Squared coefficient error with wrong attributes",
        "Harm",
        "default",
        "`-resist-leverage`",
        "default, 200 x 20,000",
        "`-resist-leverage`, 200 x 20,000");
    for (WrongCellSuite harm : WrongCellSuite.values()) {
      Markdown.row(
          harm,
          harm.error("", CELL_RUNS, 1),
          harm.error("-resist-leverage", CELL_RUNS, 1),
          harm.error("", 200, 20_000, RUNS, 1),
          harm.error("-resist-leverage", 200, 20_000, RUNS, 1));
    }
  }
}
