package heavylasso.spark;

import java.util.List;
import java.util.function.BiConsumer;
import org.apache.hadoop.fs.Path;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWriter;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;

/** Saves a model as one row of Parquet, beside Spark's own file of params. */
final class SavedRow {
  private SavedRow() {}

  /** The action fills in a model that has its params. */
  static <M extends Params> MLReader<M> reader(StructType schema, BiConsumer<M, Row> fill) {
    return new MLReader<>() {
      @Override
      public M load(String path) {
        DefaultParamsReader<M> params = new DefaultParamsReader<>();
        params.session(sparkSession());
        M model = params.load(path);
        fill.accept(
            model,
            sparkSession().read().schema(schema).parquet(new Path(path, "data").toString()).head());
        return model;
      }
    };
  }

  static MLWriter writer(Params model, StructType schema, Row row) {
    return new DefaultParamsWriter(model) {
      @Override
      public void saveImpl(String path) {
        super.saveImpl(path);
        sparkSession()
            .createDataFrame(List.of(row), schema)
            .write()
            .parquet(new Path(path, "data").toString());
      }
    };
  }
}
