package heavylasso.spark;

import static org.apache.spark.sql.functions.udf;

import heavylasso.lasso.FittedPoint;
import heavylasso.lasso.TallFitter;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** What {@link HeavyLassoRegression} has fitted. */
public final class HeavyLassoRegressionModel extends Model<HeavyLassoRegressionModel>
    implements HeavyLassoParams, MLWritable {
  private static final long serialVersionUID = 1;

  /** The saved form: one row of these, beside Spark's own file of params. */
  private static final StructType SAVED =
      new StructType()
          .add("coefficients", SQLDataTypes.VectorType())
          .add("intercept", DataTypes.DoubleType)
          .add("lambda", DataTypes.DoubleType)
          .add("sigma", DataTypes.DoubleType)
          .add("nu", DataTypes.DoubleType)
          .add("rowsSetAside", DataTypes.LongType)
          .add("notes", DataTypes.StringType);

  private final String uid;
  private Row fit = RowFactory.create(Vectors.zeros(0), 0.0, 0.0, 0.0, 0.0, 0L, "");

  /** For Spark's reader, which fills it in. */
  public HeavyLassoRegressionModel(String uid) {
    this.uid = uid;
    Schemas.setDefaults(this);
  }

  HeavyLassoRegressionModel(String uid, TallFitter.Result result, Stream<String> onCells) {
    this(uid);
    FittedPoint chosen = result.fit().chosen();
    Vector slopes =
        Vectors.sparse(result.fit().columns(), chosen.line().columns(), chosen.line().slopes());
    fit =
        RowFactory.create(
            slopes.compressed(),
            chosen.line().intercept(),
            chosen.lambda(),
            chosen.scale(),
            chosen.nu(),
            result.rowsSetAside(),
            Stream.concat(onCells, result.fit().notes().stream())
                .collect(Collectors.joining("\n")));
  }

  public static MLReader<HeavyLassoRegressionModel> read() {
    return SavedRow.reader(SAVED, (model, row) -> model.fit = row);
  }

  public static HeavyLassoRegressionModel load(String path) {
    return read().load(path);
  }

  @Override
  public MLWriter write() {
    return SavedRow.writer(this, SAVED, fit);
  }

  @Override
  public String uid() {
    return uid;
  }

  public Vector coefficients() {
    return fit.getAs(0);
  }

  public double intercept() {
    return fit.getDouble(1);
  }

  public int numFeatures() {
    return coefficients().size();
  }

  /** Given or chosen. */
  public double fittedLambda() {
    return fit.getDouble(2);
  }

  /** Sigma, the size of an ordinary error. */
  public double fittedScale() {
    return fit.getDouble(3);
  }

  public double fittedNu() {
    return fit.getDouble(4);
  }

  /** The rows that were found wrong, and had no say in the fit. */
  public long rowsSetAside() {
    return fit.getLong(5);
  }

  /** What a user should know of the fit, such as that it has not converged. */
  public List<String> notes() {
    return fit.getString(6).lines().toList();
  }

  public HeavyLassoRegressionModel setFeaturesCol(String value) {
    set(featuresCol(), value);
    return this;
  }

  public HeavyLassoRegressionModel setPredictionCol(String value) {
    set(predictionCol(), value);
    return this;
  }

  public double predict(Vector features) {
    return predict(features, coefficients(), intercept(), getFeaturesCol());
  }

  private static double predict(Vector features, Vector slopes, double intercept, String column) {
    double prediction = intercept + slopes.dot(Schemas.sized(features, slopes.size(), column));
    if (!Double.isFinite(prediction)) {
      throw Schemas.unusable("NaN or an infinite value", column);
    }
    return prediction;
  }

  @Override
  public Dataset<Row> transform(Dataset<?> dataset) {
    transformSchema(dataset.schema());
    Vector slopes = coefficients();
    double intercept = intercept();
    String column = getFeaturesCol();
    UDF1<Vector, Double> prediction = features -> predict(features, slopes, intercept, column);
    return dataset.withColumn(
        getPredictionCol(),
        udf(prediction, DataTypes.DoubleType).asNonNullable().apply(Schemas.named(column)));
  }

  @Override
  public StructType transformSchema(StructType schema) {
    return Schemas.withPrediction(schema, this);
  }

  @Override
  public HeavyLassoRegressionModel copy(ParamMap extra) {
    HeavyLassoRegressionModel copy = copyValues(new HeavyLassoRegressionModel(uid), extra);
    copy.fit = fit;
    return copy.setParent(parent());
  }
}
