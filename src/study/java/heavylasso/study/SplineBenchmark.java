package heavylasso.study;

import heavylasso.study.support.DataFiles;
import heavylasso.study.support.Tables;
import java.util.stream.DoubleStream;
import weka.core.Instances;

/** The time of HeavySplines against RandomForest's, and against its own on other tables. */
final class SplineBenchmark {

  private SplineBenchmark() {}

  static void run() {
    if (DataFiles.hasReal()) {
      againstForest();
    }
    Markdown.table("HeavySplines on Friedman's function", "Comparison", "Ratio of times");
    Markdown.row(
        "2,000 x 10, no noise over standard normal noise",
        time("", 2000, 10, 0) / time("", 2000, 10, 1));
    Markdown.row(
        "2,000 x 10, two slots over one",
        time("-num-slots 2", 2000, 10, 1) / time("", 2000, 10, 1));
    double tall = time("", 100_000, 50, 1);
    Markdown.row("100,000 x 50 over 25,000 x 50", tall / time("", 25_000, 50, 1));
    Markdown.row("100,000 x 50, two slots over one", time("-num-slots 2", 100_000, 50, 1) / tall);
  }

  private static double time(String options, int rows, int columns, double noise) {
    return Stopwatch.fit(Rivals.SPLINES + " " + options, Tables.friedman(rows, columns, noise, 1));
  }

  private static void againstForest() {
    Stopwatch.fit(Rivals.SPLINES, DataFiles.real("concrete"));
    Markdown.table("HeavySplines' time over RandomForest's", "Data", "Ratio");
    DoubleStream.Builder ratios = DoubleStream.builder();
    for (String name : DataFiles.rivalSets()) {
      Instances data = DataFiles.real(name);
      double ratio = Stopwatch.fit(Rivals.SPLINES, data) / Stopwatch.fit("RandomForest", data);
      Markdown.row(name, ratio);
      ratios.add(ratio);
    }
    Markdown.row("Geometric mean", Markdown.geometricMean(ratios.build()));
  }
}
