package heavylasso.spark;

import heavylasso.study.support.LongTables;
import heavylasso.study.support.Schemes;
import heavylasso.study.support.Shops;
import heavylasso.study.support.Tables;
import heavylasso.weka.LassoScheme;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** Sessions on loopback, and the frames of {@link LongTables}. */
final class Frames {
  static final StructType SCHEMA =
      new StructType()
          .add("features", SQLDataTypes.VectorType())
          .add("label", DataTypes.DoubleType);

  private Frames() {}

  static SparkSession.Builder session(String master) {
    return SparkSession.builder()
        .master(master)
        .config("spark.ui.enabled", false)
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.sql.shuffle.partitions", 2);
  }

  static Row row(double[] values) {
    return RowFactory.create(
        Vectors.dense(Arrays.copyOf(values, values.length - 1)), values[values.length - 1]);
  }

  /** The rows in their order. Of several partitions, every third is empty. */
  static JavaRDD<Row> rows(SparkSession spark, int rows, int columns, int partitions) {
    int filled = partitions - partitions / 3;
    return new JavaSparkContext(spark.sparkContext())
        .parallelize(IntStream.range(0, partitions).boxed().toList(), partitions)
        .flatMap(
            partition -> {
              long part = partition - partition / 3;
              LongStream indices =
                  partition % 3 == 2
                      ? LongStream.empty()
                      : LongStream.range(rows * part / filled, rows * (part + 1) / filled);
              return indices
                  .mapToObj(index -> row(LongTables.row(index, rows, columns, 1)))
                  .iterator();
            });
  }

  static Dataset<Row> frame(SparkSession spark, int rows, int columns, int partitions) {
    return spark.createDataFrame(rows(spark, rows, columns, partitions), SCHEMA);
  }

  /** The rows of {@link Shops} from one index up to another. */
  static Dataset<Row> shops(SparkSession spark, long from, long to, int shops, int partitions) {
    return spark.createDataFrame(
        spark
            .range(from, to, 1, partitions)
            .javaRDD()
            .map(
                index -> {
                  Shops.Sale sale = Shops.row(index, shops);
                  return RowFactory.create(
                      sale.shop(),
                      sale.kind(),
                      sale.day(),
                      Double.isNaN(sale.size()) ? null : sale.size(),
                      (float) sale.sales());
                }),
        StructType.fromDDL("shop string, kind string, day date, size double, sales float"));
  }

  static double[] predictions(Dataset<Row> scored) {
    return scored.select("prediction").collectAsList().stream()
        .mapToDouble(row -> row.getDouble(0))
        .toArray();
  }

  /** The slopes and then the intercept. */
  static double[] equation(HeavyLassoRegressionModel model) {
    return DoubleStream.concat(
            Arrays.stream(model.coefficients().toArray()), DoubleStream.of(model.intercept()))
        .toArray();
  }

  /** The same of the fit in memory. */
  static double[] inMemory(int rows, int columns) {
    LassoScheme model =
        Schemes.fit("", Tables.of(rows, index -> LongTables.row(index, rows, columns, 1)));
    return DoubleStream.concat(
            Arrays.stream(model.coefficients()), DoubleStream.of(model.intercept()))
        .toArray();
  }
}
