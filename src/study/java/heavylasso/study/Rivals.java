package heavylasso.study;

import heavylasso.study.support.DataFiles;
import heavylasso.study.support.Tsv;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import weka.core.Instances;

/** The part of the accuracy command that sets HeavySplines beside trees, forests and MARS. */
public final class Rivals {

  public static final String SPLINES = "HeavySplines";
  public static final List<String> CURVED = List.of("RandomForest", "M5P", "gbm", "earth");

  /** Real sets with more columns than rows. */
  public static final List<String> WIDE =
      List.of(
          "aquatictox_dragon",
          "eyedata",
          "gasoline",
          "nci60_krt18",
          "nci60_top150",
          "permeability",
          "riboflavin");

  private static final int LINE_RUNS = 20;

  private final Map<String, RealErrors> ours = new LinkedHashMap<>();
  private final BiFunction<String, String, RealErrors> theirs;

  private Rivals(Map<String, Instances> sets, BiFunction<String, String, RealErrors> theirs) {
    sets.forEach((name, data) -> ours.put(name, RealErrors.of(SPLINES, data)));
    this.theirs = theirs;
  }

  /** Fits every set of rivals.tsv, from which the rivals' errors are read. */
  public static Rivals published() {
    Map<String, Instances> sets = new LinkedHashMap<>();
    DataFiles.rivalSets().forEach(name -> sets.put(name, DataFiles.real(name)));
    Map<String, RealErrors> errors = new HashMap<>();
    for (Map<String, String> row : Tsv.read(DataFiles.REAL.resolve("rivals.tsv"))) {
      errors.put(
          row.get("data") + row.get("scheme"),
          new RealErrors(Tsv.number(row, "mae"), Tsv.number(row, "rmse"), 0));
    }
    return new Rivals(sets, (set, rival) -> errors.get(set + rival));
  }

  /** For each set, our error over a rival's. */
  public DoubleStream ratios(String rival, ToDoubleFunction<RealErrors> error) {
    return ours.keySet().stream().mapToDouble(set -> ratio(set, rival, error));
  }

  private double ratio(String set, String rival, ToDoubleFunction<RealErrors> error) {
    return error.applyAsDouble(ours.get(set)) / error.applyAsDouble(theirs.apply(set, rival));
  }

  public double mean(String rival, ToDoubleFunction<RealErrors> error) {
    return Markdown.geometricMean(ratios(rival, error));
  }

  public DoubleStream coverages() {
    return ours.values().stream().mapToDouble(RealErrors::coverage);
  }

  private void print(List<String> rivals) {
    Markdown.table(
        "HeavySplines' absolute error over each rival's, and in brackets the root mean squared one",
        Stream.of(List.of("Data"), rivals, List.of("95% coverage"))
            .flatMap(List::stream)
            .toArray());
    for (String set : ours.keySet()) {
      row(set, rivals, (rival, error) -> ratio(set, rival, error), ours.get(set).coverage());
    }
    row("Geometric mean", rivals, this::mean, Markdown.geometricMean(coverages()));
  }

  private static void row(
      String name,
      List<String> rivals,
      BiFunction<String, ToDoubleFunction<RealErrors>, Double> figure,
      double coverage) {
    List<Object> cells = new ArrayList<>(List.of(name));
    for (String rival : rivals) {
      cells.add(
          String.format(
              Locale.ROOT,
              "%.2f (%.2f)",
              figure.apply(rival, RealErrors::absolute),
              figure.apply(rival, RealErrors::rootSquared)));
    }
    cells.add(coverage);
    Markdown.row(cells.toArray());
  }

  /** The same table for a folder of ARFF files, against the rivals that Weka has. */
  static void onFolder(Path folder) {
    Map<String, Instances> sets = new TreeMap<>();
    for (File file : folder.toFile().listFiles((parent, name) -> name.endsWith(".arff"))) {
      sets.put(file.getName().replace(".arff", ""), DataFiles.arff(file.toPath()));
    }
    Map<String, RealErrors> known = new HashMap<>();
    new Rivals(
            sets,
            (set, rival) ->
                known.computeIfAbsent(set + rival, key -> RealErrors.of(rival, sets.get(set))))
        .print(List.of("RandomForest", "M5P", "LinearRegression", "HeavyLasso"));
  }

  /** The absolute error on new rows of one of the paper's cells, over HeavyLasso's. */
  public static double overLasso(Cell cell, int runs) {
    double[] errors = new double[2];
    List<String> schemes = List.of(SPLINES, "HeavyLasso");
    Arrays.setAll(
        errors,
        k ->
            IntStream.range(0, runs)
                .parallel()
                .mapToDouble(run -> cell.predictionError(schemes.get(k), run))
                .sum());
    return errors[0] / errors[1];
  }

  public static double overLasso(String set) {
    Instances data = DataFiles.real(set);
    return RealErrors.of(SPLINES, data).absolute() / RealErrors.of("", data).absolute();
  }

  static void splines() {
    Markdown.table(
        "Where a line is right: absolute error over HeavyLasso's",
        "Data",
        "Geometric mean",
        "Worst");
    summarize(
        "The paper's 20 cells",
        Cell.all().stream().mapToDouble(cell -> overLasso(cell, LINE_RUNS)).toArray());
    if (Accuracy.lacksRealData()) {
      return;
    }
    summarize("7 wide real sets", WIDE.stream().mapToDouble(Rivals::overLasso).toArray());
    published().print(Stream.concat(CURVED.stream(), Stream.of("LinearRegression")).toList());
    Markdown.table(
        "Absolute error with typos, over that without", "Scheme", "Geometric mean", "Worst");
    for (String scheme : List.of(SPLINES, "RandomForest", "M5P")) {
      summarize(scheme, Robustness.typoRatios(scheme, DataFiles.rivalSets(), 0, 5, 10, 15, 19));
    }
  }

  private static void summarize(String label, double[] ratios) {
    Markdown.row(
        label,
        Markdown.geometricMean(Arrays.stream(ratios)),
        Arrays.stream(ratios).max().orElseThrow());
  }
}
