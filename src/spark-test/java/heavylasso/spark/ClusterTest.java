package heavylasso.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import heavylasso.study.support.Shops;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;

/** Executors in processes of their own, with the serializer that most clusters choose. */
class ClusterTest {
  @Test
  void bothEstimatorsFitAcrossProcesses() throws Exception {
    Path home = Path.of(System.getenv("SPARK_HOME"));
    Files.createDirectories(home.resolve("jars"));
    SparkSession spark =
        Frames.session("local-cluster[2,1,1024]")
            .config("spark.executor.extraClassPath", System.getProperty("java.class.path"))
            .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
            .getOrCreate();
    try {
      HeavyLassoRegressionModel model =
          new HeavyLassoRegression().fit(Frames.frame(spark, 50_000, 8, 17));
      assertThat(Frames.equation(model)).containsExactly(Frames.inMemory(50_000, 8), within(1e-7));
      assertThat(Frames.rows(spark, 10, 1, 2).map(row -> ProcessHandle.current().pid()).collect())
          .doesNotContain(ProcessHandle.current().pid());

      // 20 rows a shop leave an error of about sqrt(1 / 20) = 0.22. The sample alone would leave
      // 0.4.
      HeavySplinesRegressionModel splines =
          new HeavySplinesRegression()
              .setLabelCol("sales")
              .fit(Frames.shops(spark, 0, 60_000, 3000, 3));
      assertThat(
              Shops.error(
                  Frames.predictions(
                      splines.transform(Frames.shops(spark, 61_000, 70_000, 3000, 2))),
                  61_000,
                  3000))
          .isLessThan(0.28);
    } finally {
      spark.stop();
    }
  }
}
