package heavylasso.spark;

import heavylasso.study.support.LongTables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.evaluation.RegressionEvaluator;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.regression.GBTRegressor;
import org.apache.spark.ml.regression.LinearRegression;
import org.apache.spark.ml.regression.LinearRegressionModel;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/**
 * The whole tuned fits beside one of MLlib's lasso, with 5% of the class values wrong, and one of
 * its boosted trees.
 */
public final class SparkBenchmark {
  private static final int ROWS = 2_000_000;
  private static final int COLUMNS = 20;
  private static final int PARTITIONS = 2;
  private static final int TURNS = 4;

  private SparkBenchmark() {}

  /** Counts the jobs, and notes the bytes that each brings back. */
  private static final class Traffic extends SparkListener {
    private final List<AtomicLong> bytes = Collections.synchronizedList(new ArrayList<>());

    @Override
    public void onJobStart(SparkListenerJobStart job) {
      bytes.add(new AtomicLong());
    }

    @Override
    public void onTaskEnd(SparkListenerTaskEnd task) {
      bytes
          .get(bytes.size() - 1)
          .addAndGet(
              task.taskMetrics().resultSize()
                  + task.taskMetrics().shuffleWriteMetrics().bytesWritten());
    }
  }

  public static void main(String[] arguments) throws Exception {
    SparkSession spark = Frames.session("local[2]").getOrCreate();
    Dataset<Row> frame = Frames.frame(spark, ROWS, COLUMNS, PARTITIONS).cache();
    frame.count();
    Traffic traffic = new Traffic();
    spark.sparkContext().addSparkListener(traffic);
    List<DoubleSupplier> fits =
        List.of(
            () -> {
              HeavyLassoRegressionModel model = new HeavyLassoRegression().fit(frame);
              return LongTables.worstError(model.coefficients().toArray(), model.intercept());
            },
            () -> {
              LinearRegressionModel model =
                  new LinearRegression().setElasticNetParam(1).setRegParam(0.01).fit(frame);
              return LongTables.worstError(model.coefficients().toArray(), model.intercept());
            });
    double[] best = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
    for (int turn = 1; turn <= TURNS; turn++) {
      for (int k = 0; k < fits.size(); k++) {
        traffic.bytes.clear();
        long start = System.nanoTime();
        double error = fits.get(k).getAsDouble();
        best[k] = Math.min(best[k], (System.nanoTime() - start) / 1e9);
        spark.sparkContext().listenerBus().waitUntilEmpty();
        if (turn == TURNS) {
          System.out.printf(
              Locale.ROOT,
              "%s: %.2f s, worst coefficient off by %.3g, %d jobs, whose results have %s bytes%n",
              k == 0 ? "HeavyLasso" : "MLlib",
              best[k],
              error,
              traffic.bytes.size(),
              traffic.bytes);
        }
      }
    }
    System.out.printf(Locale.ROOT, "HeavyLasso's time over MLlib's: %.2f%n", best[0] / best[1]);
    frame.unpersist();
    splines(spark, traffic);
    spark.stop();
  }

  private static Dataset<Row> curved(SparkSession spark, long rows, long seed) {
    String columns =
        IntStream.range(0, COLUMNS)
            .mapToObj(j -> "x" + j + " double, ")
            .collect(Collectors.joining());
    Dataset<Row> frame =
        spark
            .createDataFrame(
                spark
                    .range(0, rows, 1, PARTITIONS)
                    .javaRDD()
                    .map(
                        index ->
                            RowFactory.create(
                                Arrays.stream(LongTables.curvedRow(index, 0, COLUMNS, seed))
                                    .boxed()
                                    .toArray())),
                StructType.fromDDL(columns + "label double"))
            .cache();
    frame.count();
    return frame;
  }

  /** No class value is wrong here, since the trees would not bear it. The noise is 1. */
  private static void splines(SparkSession spark, Traffic traffic) throws Exception {
    Dataset<Row> training = curved(spark, ROWS / 2, 1);
    Dataset<Row> test = curved(spark, 100_000, 2);
    VectorAssembler vectors =
        new VectorAssembler()
            .setInputCols(Arrays.copyOf(training.columns(), COLUMNS))
            .setOutputCol("features");
    Map<String, PipelineStage[]> stages = new LinkedHashMap<>();
    stages.put("HeavySplines", new PipelineStage[] {new HeavySplinesRegression()});
    stages.put("GBTRegressor, 20 trees", new PipelineStage[] {vectors, new GBTRegressor()});
    stages.put(
        "GBTRegressor, 100 trees",
        new PipelineStage[] {vectors, new GBTRegressor().setMaxIter(100)});
    for (Map.Entry<String, PipelineStage[]> scheme : stages.entrySet()) {
      spark.sparkContext().listenerBus().waitUntilEmpty();
      traffic.bytes.clear();
      long start = System.nanoTime();
      PipelineModel model = new Pipeline().setStages(scheme.getValue()).fit(training);
      double seconds = (System.nanoTime() - start) / 1e9;
      spark.sparkContext().listenerBus().waitUntilEmpty();
      String jobs =
          traffic.bytes.size()
              + " jobs, whose results have at most "
              + traffic.bytes.stream().mapToLong(AtomicLong::get).max().orElse(0)
              + " bytes, and at the median "
              + traffic.bytes.stream()
                  .mapToLong(AtomicLong::get)
                  .sorted()
                  .toArray()[traffic.bytes.size() / 2];
      System.out.printf(
          Locale.ROOT,
          "%s: %.1f s, test RMSE %.3f, %s%n",
          scheme.getKey(),
          seconds,
          new RegressionEvaluator().evaluate(model.transform(test)),
          jobs);
    }
  }
}
