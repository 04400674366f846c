package heavylasso.study;

import heavylasso.LassoSettings;
import heavylasso.data.Design;
import heavylasso.math.Workers;
import heavylasso.table.EncodedTable;
import heavylasso.weka.InstancesTable;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import weka.core.WekaException;

/** The passes over the columns, against the speed at which one core can read the same memory. */
@State(Scope.Benchmark)
public class KernelBenchmark {
  @Param({"300x500", "5000x2000", "200000x100"})
  public String shape = "";

  private Design design;
  private int[] columns;
  private double[] scores;
  private double[] negGradients;
  private double[] target;
  private long[] memory;

  @Setup
  public void prepare() throws WekaException {
    design =
        new Design(
            EncodedTable.of(new InstancesTable(Shapes.of(shape)), LassoSettings.defaults())
                .source()
                .peek(),
            true,
            Workers.NONE);
    columns = IntStream.range(0, design.predictors()).toArray();
    scores = new Random(1).doubles(design.rows()).toArray();
    negGradients = new Random(2).doubles(columns.length).toArray();
    target = new double[design.rows()];
    memory = new Random(3).longs((long) columns.length * design.rows()).toArray();
  }

  @org.openjdk.jmh.annotations.Benchmark
  public double[] gradient() {
    design.dots(columns, columns.length, scores, negGradients);
    return negGradients;
  }

  @org.openjdk.jmh.annotations.Benchmark
  public double[] residuals() {
    design.combine(columns, negGradients, columns.length, target);
    return target;
  }

  /** Four streams of integers, which HotSpot may add in any order, so that memory is the limit. */
  @org.openjdk.jmh.annotations.Benchmark
  public long read() {
    int quarter = memory.length / 4;
    long sum = 0;
    for (int i = 0; i < quarter; i++) {
      sum +=
          (memory[i] ^ memory[i + quarter]) ^ (memory[i + 2 * quarter] ^ memory[i + 3 * quarter]);
    }
    return sum;
  }

  static Void report() throws RunnerException {
    Collection<RunResult> results =
        new Runner(
                new OptionsBuilder()
                    .include(KernelBenchmark.class.getName())
                    .forks(1)
                    .warmupIterations(2)
                    .warmupTime(TimeValue.seconds(1))
                    .measurementIterations(3)
                    .measurementTime(TimeValue.seconds(1))
                    .verbosity(VerboseMode.SILENT)
                    .build())
            .run();
    Map<String, Map<String, Double>> rates = new TreeMap<>();
    for (RunResult result : results) {
      String shape = result.getParams().getParam("shape");
      double gigabytes =
          Arrays.stream(shape.split("x"))
              .mapToDouble(Double::parseDouble)
              .reduce(8e-9, (a, b) -> a * b);
      rates
          .computeIfAbsent(shape, key -> new HashMap<>())
          .put(
              result.getPrimaryResult().getLabel(),
              gigabytes * result.getPrimaryResult().getScore());
    }
    Markdown.table(
        "Passes over all columns (JMH)",
        "Data",
        "Plain read, GB/s",
        "Gradient / read",
        "Residuals / read");
    rates.forEach(
        (shape, rate) ->
            Markdown.row(
                shape,
                rate.get("read"),
                rate.get("gradient") / rate.get("read"),
                rate.get("residuals") / rate.get("read")));
    return null;
  }
}
