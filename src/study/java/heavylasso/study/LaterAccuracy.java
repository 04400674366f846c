package heavylasso.study;

import heavylasso.LassoSettings;
import heavylasso.Model;
import heavylasso.Setting;
import heavylasso.Splines;
import heavylasso.Table;
import heavylasso.study.support.DataFiles;
import heavylasso.study.support.Schemes;
import heavylasso.study.support.Tsv;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The part of the accuracy command for later rows. A folder holds sources.tsv, the tables that it
 * names, and the errors of R's forecasts in rivals.tsv.
 */
public final class LaterAccuracy {
  public static final Path TABLES = DataFiles.REAL.resolve("later");

  private final Path folder;
  private final List<Map<String, String>> rivals;

  /** What one fit did on the test rows. The score is Winkler's, of the 95% intervals. */
  public record Result(double error, double coverage, double score, double seconds) {}

  public LaterAccuracy(Path folder) {
    this.folder = folder;
    rivals = Tsv.read(folder.resolve("rivals.tsv"));
  }

  public List<Map<String, String>> tables() {
    return Tsv.read(folder.resolve("sources.tsv"));
  }

  /** NaN if the rival was not run. */
  public double rival(Map<String, String> table, String name, String column) {
    return rivals.stream()
        .filter(row -> row.get("data").equals(table.get("name")) && row.get("rival").equals(name))
        .mapToDouble(row -> Tsv.number(row, column))
        .findFirst()
        .orElse(Double.NaN);
  }

  /** With typos, the class of every 50th training row is ten times too large. */
  public Result fit(Map<String, String> table, int seed, boolean typos) {
    return Schemes.unchecked(
        () -> {
          List<String> options = List.of(table.getOrDefault("options", "").split(" "));
          UnaryOperator<String> given =
              name -> options.contains(name) ? options.get(options.indexOf(name) + 1) : "";
          List<String> lines =
              new ArrayList<>(Files.readAllLines(folder.resolve(table.get("name") + ".train.csv")));
          for (int i = 25; typos && i < lines.size(); i += 50) {
            int cut = lines.get(i).lastIndexOf(',') + 1;
            lines.set(
                i,
                lines.get(i).substring(0, cut)
                    + 10 * Double.parseDouble(lines.get(i).substring(cut)));
          }
          Path file = Files.write(Files.createTempFile("later", ".csv"), lines);
          Table training = Table.read(file, "-nominal", given.apply("-nominal"));
          Files.delete(file);
          String target = training.columnNames().get(training.columnNames().size() - 1);
          long start = System.nanoTime();
          Model model =
              Splines.fit(
                  training,
                  target,
                  LassoSettings.defaults()
                      .with(Setting.SEED, seed)
                      .with(Setting.ORDER_BY, given.apply("-order-by"))
                      .with(Setting.NUM_SLOTS, 1));
          Table test = Table.read(folder.resolve(table.get("name") + ".test.csv"));
          double[] predicted = model.predict(test);
          double[][] bounds = model.intervals(test, 0.95);
          double seconds = (System.nanoTime() - start) / 1e9;
          double[] actual = test.numbers(target);
          ToDoubleFunction<IntToDoubleFunction> mean =
              value -> IntStream.range(0, actual.length).mapToDouble(value).average().orElseThrow();
          IntToDoubleFunction missed =
              i -> Math.max(0, Math.max(bounds[i][0] - actual[i], actual[i] - bounds[i][1]));
          return new Result(
              mean.applyAsDouble(i -> Math.abs(actual[i] - predicted[i])),
              mean.applyAsDouble(i -> missed.applyAsDouble(i) == 0 ? 1 : 0),
              mean.applyAsDouble(i -> bounds[i][1] - bounds[i][0] + 40 * missed.applyAsDouble(i)),
              seconds);
        });
  }

  static void published() {
    if (!Accuracy.lacksRealData()) {
      new LaterAccuracy(TABLES).print();
    }
  }

  /** The fits run one at a time, each on one thread, as R's do. */
  void print() {
    Markdown.table(
        "Later rows",
        "Table",
        "Error over ETS",
        "Second seed",
        "Over Combined",
        "Interval score over ETS",
        "With typos, over clean",
        "The same for ETS",
        "95% coverage",
        "Of ETS",
        "Seconds",
        "Of ETS");
    List<double[]> all = new ArrayList<>();
    for (Map<String, String> table : tables()) {
      Result own = fit(table, 1, false);
      double smoothed = rival(table, "ETS", "mae");
      double[] row = {
        own.error / smoothed,
        fit(table, 2, false).error / smoothed,
        own.error / rival(table, "Combined", "mae"),
        own.score / rival(table, "ETS", "interval_score"),
        fit(table, 1, true).error / own.error,
        rival(table, "ETS, typos", "mae") / smoothed,
        own.coverage,
        rival(table, "ETS", "coverage"),
        own.seconds,
        rival(table, "ETS", "seconds")
      };
      all.add(row);
      Markdown.row(table.get("name"), Arrays.stream(row));
    }
    IntFunction<DoubleStream> column = k -> all.stream().mapToDouble(row -> row[k]);
    Markdown.row(
        "Geometric mean; mean coverage; all seconds",
        IntStream.range(0, all.get(0).length)
            .mapToDouble(
                k ->
                    k < 6
                        ? Markdown.geometricMean(column.apply(k))
                        : column.apply(k).sum() / (k < 8 ? all.size() : 1)));
    Markdown.table(
        "Over these tables",
        "Ours",
        "Over",
        "Geometric mean",
        "Median",
        "Best",
        "Worst",
        "Tables above 1");
    Everyday.summarize("HeavySplines", "ETS", column.apply(0));
    Everyday.summarize("HeavySplines", "Combined", column.apply(2));
  }
}
