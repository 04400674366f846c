package heavylasso.spark;

import heavylasso.LassoSettings;
import heavylasso.PredictionKind;
import heavylasso.Setting;
import heavylasso.scheme.ModelFile;
import heavylasso.scheme.ModelKind;
import heavylasso.scheme.SchemeOption;
import heavylasso.spline.SplineModel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.StructType;

/**
 * HeavySplines on a data frame's named columns, which may hold numbers, dates, labels and nulls. A
 * sample on the driver chooses the terms, and passes over a cached copy fit them to all rows.
 */
public final class HeavySplinesRegression extends Estimator<HeavySplinesRegressionModel>
    implements HeavySplinesParams, DefaultParamsWritable {
  private static final long serialVersionUID = 1;

  private final String uid;

  public HeavySplinesRegression() {
    this(Identifiable.randomUID("heavySplines"));
  }

  public HeavySplinesRegression(String uid) {
    this.uid = uid;
    Schemas.setDefaults(this);
  }

  public static MLReader<HeavySplinesRegression> read() {
    return new DefaultParamsReader<>();
  }

  public static HeavySplinesRegression load(String path) {
    return read().load(path);
  }

  @Override
  public String uid() {
    return uid;
  }

  public HeavySplinesRegression setInputCols(String... value) {
    set(inputCols(), value);
    return this;
  }

  public HeavySplinesRegression setLabelCol(String value) {
    set(labelCol(), value);
    return this;
  }

  public HeavySplinesRegression setPredictionCol(String value) {
    set(predictionCol(), value);
    return this;
  }

  public HeavySplinesRegression setWeightCol(String value) {
    set(weightCol(), value);
    return this;
  }

  public HeavySplinesRegression setExposureCol(String value) {
    set(exposureCol(), value);
    return this;
  }

  public HeavySplinesRegression setFamily(String value) {
    set(family(), value);
    return this;
  }

  public HeavySplinesRegression setInteractions(int value) {
    set(interactions(), value);
    return this;
  }

  public HeavySplinesRegression setPredictMean(boolean value) {
    set(predictMean(), value);
    return this;
  }

  public HeavySplinesRegression setFitAllRows(boolean value) {
    set(fitAllRows(), value);
    return this;
  }

  @Override
  public HeavySplinesRegression copy(ParamMap extra) {
    return defaultCopy(extra);
  }

  @Override
  public StructType transformSchema(StructType schema) {
    columns(schema);
    return Schemas.withPrediction(schema, getPredictionCol());
  }

  /** The inputs, any weights and exposure, and the label. */
  private DeclaredColumns columns(StructType schema) {
    List<String> numbers =
        Stream.of(getWeightCol(), getExposureCol())
            .filter(name -> !name.isEmpty())
            .distinct()
            .toList();
    numbers.forEach(name -> Schemas.requireNumbers(schema, name));
    Schemas.require(
        schema,
        getLabelCol(),
        type -> DeclaredColumns.serves(type) && !DeclaredColumns.isDate(type),
        "numbers, or two labels as text or booleans. Cast it.");
    List<String> last = Stream.concat(numbers.stream(), Stream.of(getLabelCol())).toList();
    Stream<String> inputs =
        Stream.of(getInputCols().length == 0 ? schema.fieldNames() : getInputCols());
    return new DeclaredColumns(
        schema,
        Stream.concat(inputs.distinct().filter(name -> !last.contains(name)), last.stream())
            .toList());
  }

  @Override
  public HeavySplinesRegressionModel fit(Dataset<?> dataset) {
    transformSchema(dataset.schema());
    LassoSettings settings =
        LassoSettings.defaults()
            .with(Setting.WEIGHT_BY, getWeightCol())
            .with(Setting.EXPOSURE, getExposureCol())
            .with(Setting.FAMILY, SchemeOption.of(Setting.FAMILY).parse(getFamily()))
            .with(Setting.INTERACTIONS, getInteractions())
            .with(
                Setting.PREDICT,
                getPredictMean() ? PredictionKind.MEAN : Setting.PREDICT.defaultValue())
            .with(Setting.FIT_ALL_ROWS, getFitAllRows());
    ModelKind<SplineModel> kind = ModelKind.SPLINES;
    DeclaredColumns columns = columns(dataset.schema());
    try (FrameTable table =
        columns.table(dataset, columns.size() - 1, kind.learner().mostLabels())) {
      ModelFile file =
          new ModelFile(kind.keep(kind.trainByPasses(kind.name(), table, settings)), settings);
      return copyValues(new HeavySplinesRegressionModel(uid, file.bytes(false)), ParamMap.empty())
          .setParent(this);
    } catch (IOException tooLarge) {
      throw new UncheckedIOException(tooLarge.getMessage(), tooLarge);
    }
  }
}
