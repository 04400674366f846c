package heavylasso.study;

import heavylasso.study.support.DataFiles;
import heavylasso.study.support.Schemes;
import heavylasso.weka.ModelHolder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import weka.core.Instances;
import weka.core.Utils;

/**
 * The part of the accuracy command that plants typos in ames, and counts what the list of cells to
 * check finds of them, beside a robust z-score for each column.
 */
public final class PlantedTypos {
  private static final int ROWS = 2000;
  private static final int TYPOS = 40;
  private static final int RUNS = 5;

  /** Which cells are mistyped, and how. */
  public enum Kind {
    /** Any number that is not 0 gets one or two zeros more. */
    ANY_COLUMN(".*", 10, 100),
    /** The price or an area that matters gets a zero more, or loses a digit. */
    PRICE_AND_AREAS("Sale_Price|Gr_Liv_Area|Total_Bsmt_SF|Lot_Area|Garage_Area", 10, 0.1);

    private final String columns;
    private final List<Double> factors;

    Kind(String columns, double one, double other) {
      this.columns = columns;
      factors = List.of(one, other);
    }
  }

  private record Cell(int row, String column) {}

  /** Of the cells that a method has named, those that were planted, and the others. */
  public record Score(long finds, long falseAlarms) {}

  private final Instances data;
  private final Set<Cell> planted = new HashSet<>();

  public PlantedTypos(Kind kind, long seed) {
    data = new Instances(DataFiles.csv(Everyday.TABLES.resolve("ames.train.csv")), 0, ROWS);
    int[] columns = numbers().filter(j -> data.attribute(j).name().matches(kind.columns)).toArray();
    Random random = new Random(seed);
    while (planted.size() < TYPOS) {
      int row = random.nextInt(ROWS);
      int j = columns[random.nextInt(columns.length)];
      double value = data.get(row).value(j);
      if (value != 0 && planted.add(new Cell(row, data.attribute(j).name()))) {
        data.get(row).setValue(j, value * kind.factors.get(random.nextInt(2)));
      }
    }
  }

  private IntStream numbers() {
    return IntStream.range(0, data.numAttributes()).filter(j -> data.attribute(j).isNumeric());
  }

  private Score score(List<Cell> named) {
    long finds = named.stream().filter(planted::contains).count();
    return new Score(finds, named.size() - finds);
  }

  public Score ofScheme(String scheme) {
    return score(
        ModelHolder.of(Schemes.trained(scheme, data)).model().rows().checks().worst().stream()
            .map(check -> new Cell(check.row() - 1, check.attribute()))
            .toList());
  }

  /** |x - median| / (1.4826 MAD), or with 1.2533 times the mean distance where the MAD is 0. */
  public Score ofRobustZ(double cutoff) {
    List<Cell> named = new ArrayList<>();
    for (int j : numbers().toArray()) {
      double[] x = data.attributeToDoubleArray(j);
      double median = Utils.kthSmallestValue(x, ROWS / 2);
      double[] distances = Arrays.stream(x).map(value -> Math.abs(value - median)).toArray();
      double mad = Utils.kthSmallestValue(distances, ROWS / 2);
      double scale = mad > 0 ? 1.4826 * mad : 1.2533 * Utils.mean(distances);
      IntStream.range(0, ROWS)
          .filter(i -> distances[i] > cutoff * scale)
          .forEach(i -> named.add(new Cell(i, data.attribute(j).name())));
    }
    return score(named);
  }

  static void print() {
    if (Accuracy.lacksRealData()) {
      return;
    }
    Map<String, Function<PlantedTypos, Score>> methods = new LinkedHashMap<>();
    List.of("HeavyLasso", "HeavySplines")
        .forEach(scheme -> methods.put(scheme, table -> table.ofScheme(scheme)));
    List.of(3.5, 10.0, 20.0)
        .forEach(
            cutoff -> methods.put("Robust z over " + cutoff, table -> table.ofRobustZ(cutoff)));
    Markdown.table(
        "Of 40 typos in 2,000 rows of ames, over five draws",
        "Typos",
        "Method",
        "Found",
        "Range",
        "False alarms",
        "Range");
    for (Kind kind : Kind.values()) {
      List<PlantedTypos> tables =
          IntStream.rangeClosed(1, RUNS)
              .mapToObj(run -> new PlantedTypos(kind, 100L + run))
              .toList();
      methods.forEach(
          (name, method) -> {
            List<Score> scores = tables.parallelStream().map(method).toList();
            LongSummaryStatistics finds =
                scores.stream().mapToLong(Score::finds).summaryStatistics();
            LongSummaryStatistics alarms =
                scores.stream().mapToLong(Score::falseAlarms).summaryStatistics();
            Markdown.row(
                kind,
                name,
                finds.getAverage(),
                finds.getMin() + " to " + finds.getMax(),
                alarms.getAverage(),
                alarms.getMin() + " to " + alarms.getMax());
          });
    }
  }
}
