package heavylasso.spark;

import static org.apache.spark.sql.functions.lit;

import heavylasso.LassoSettings;
import heavylasso.Setting;
import heavylasso.lasso.TallFitter;
import heavylasso.model.TrainingTable;
import heavylasso.pass.Fills;
import heavylasso.text.Display;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;

/**
 * A lasso with a Student-t loss that chooses lambda, sigma and nu itself, and sets wrong rows
 * aside. It draws a sample, and then makes about ten passes over its own cached copy.
 */
public final class HeavyLassoRegression extends Estimator<HeavyLassoRegressionModel>
    implements HeavyLassoParams, DefaultParamsWritable {
  private static final long serialVersionUID = 1;

  private final String uid;

  public HeavyLassoRegression() {
    this(Identifiable.randomUID("heavyLasso"));
  }

  public HeavyLassoRegression(String uid) {
    this.uid = uid;
    Schemas.setDefaults(this);
  }

  public static MLReader<HeavyLassoRegression> read() {
    return new DefaultParamsReader<>();
  }

  public static HeavyLassoRegression load(String path) {
    return read().load(path);
  }

  @Override
  public String uid() {
    return uid;
  }

  public HeavyLassoRegression setFeaturesCol(String value) {
    set(featuresCol(), value);
    return this;
  }

  public HeavyLassoRegression setLabelCol(String value) {
    set(labelCol(), value);
    return this;
  }

  public HeavyLassoRegression setPredictionCol(String value) {
    set(predictionCol(), value);
    return this;
  }

  public HeavyLassoRegression setWeightCol(String value) {
    set(weightCol(), value);
    return this;
  }

  public HeavyLassoRegression setRegParam(double value) {
    set(regParam(), value);
    return this;
  }

  public HeavyLassoRegression setElasticNetParam(double value) {
    set(elasticNetParam(), value);
    return this;
  }

  public HeavyLassoRegression setNu(double value) {
    set(nu(), value);
    return this;
  }

  public HeavyLassoRegression setScale(double value) {
    set(scale(), value);
    return this;
  }

  public HeavyLassoRegression setFitIntercept(boolean value) {
    set(fitIntercept(), value);
    return this;
  }

  public HeavyLassoRegression setFitAllRows(boolean value) {
    set(fitAllRows(), value);
    return this;
  }

  @Override
  public HeavyLassoRegression copy(ParamMap extra) {
    return defaultCopy(extra);
  }

  @Override
  public StructType transformSchema(StructType schema) {
    Schemas.requireNumbers(schema, getLabelCol());
    if (!getWeightCol().isEmpty()) {
      Schemas.requireNumbers(schema, getWeightCol());
    }
    return Schemas.withPrediction(schema, this);
  }

  @Override
  public HeavyLassoRegressionModel fit(Dataset<?> dataset) {
    transformSchema(dataset.schema());
    LassoSettings settings =
        LassoSettings.defaults()
            .with(Setting.LAMBDA, getRegParam())
            .with(Setting.ALPHA, getElasticNetParam())
            .with(Setting.NU, getNu())
            .with(Setting.SCALE, getScale())
            .with(Setting.NO_INTERCEPT, !getFitIntercept())
            .with(Setting.FIT_ALL_ROWS, getFitAllRows());
    Dataset<Row> rows =
        dataset.select(
            Schemas.named(getFeaturesCol()),
            Schemas.named(getLabelCol()).cast("double"),
            getWeightCol().isEmpty() ? lit(1.0) : Schemas.named(getWeightCol()).cast("double"));
    VectorRows plain =
        new VectorRows(
            width(rows),
            getFeaturesCol(),
            getLabelCol(),
            getWeightCol(),
            null,
            rows.sparkSession().sparkContext().longAccumulator());
    VectorRows reader = TrainingTable.judgesCells(settings) ? plain.judging(rows.javaRDD()) : plain;
    try (CachedBlocks blocks = new CachedBlocks(rows.javaRDD(), reader.width(), reader)) {
      TallFitter.Result result =
          TallFitter.fit(
              blocks,
              IntStream.range(0, reader.width()).toArray(),
              Fills.none(reader.width()),
              j -> Display.quoted(getFeaturesCol()) + " at index " + j,
              settings);
      return copyValues(
              new HeavyLassoRegressionModel(uid, result, reader.notes()), ParamMap.empty())
          .setParent(this);
    }
  }

  private int width(Dataset<Row> rows) {
    List<Row> first = rows.takeAsList(1);
    if (first.isEmpty()) {
      throw new IllegalArgumentException("There are no rows to learn from.");
    }
    if (first.get(0).isNullAt(0)) {
      throw Schemas.unusable("null", getFeaturesCol());
    }
    int width = first.get(0).<Vector>getAs(0).size();
    TallFitter.requireHeap(width, first.get(0).<Vector>getAs(0).numNonzeros());
    return width;
  }
}
