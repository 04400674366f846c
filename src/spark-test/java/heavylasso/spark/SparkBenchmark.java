package heavylasso.spark;

import heavylasso.study.support.LongTables;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleSupplier;
import org.apache.spark.ml.regression.LinearRegression;
import org.apache.spark.ml.regression.LinearRegressionModel;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** The whole tuned fit beside one fit of MLlib's lasso, with 5% of the class values wrong. */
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
    spark.stop();
  }
}
