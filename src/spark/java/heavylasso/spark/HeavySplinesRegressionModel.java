package heavylasso.spark;

import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.udf;

import heavylasso.scheme.ModelFile;
import heavylasso.scheme.TrainedModel;
import heavylasso.table.Attribute;
import heavylasso.table.Observation;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * What {@link HeavySplinesRegression} has fitted. A frame to score needs the columns that it uses,
 * by name.
 */
public final class HeavySplinesRegressionModel extends Model<HeavySplinesRegressionModel>
    implements HeavySplinesParams, MLWritable {
  private static final long serialVersionUID = 1;

  /**
   * The saved form: one row with the file of {@code Model.save}, beside Spark's own file of params.
   */
  private static final StructType SAVED = new StructType().add("model", DataTypes.BinaryType);

  private final String uid;
  private byte[] file;

  /** For Spark's reader, which fills it in. */
  public HeavySplinesRegressionModel(String uid) {
    this(uid, new byte[0]);
  }

  HeavySplinesRegressionModel(String uid, byte[] file) {
    this.uid = uid;
    this.file = file;
    Schemas.setDefaults(this);
  }

  public static MLReader<HeavySplinesRegressionModel> read() {
    return SavedRow.reader(SAVED, (model, row) -> model.file = row.getAs(0));
  }

  public static HeavySplinesRegressionModel load(String path) {
    return read().load(path);
  }

  @Override
  public MLWriter write() {
    return SavedRow.writer(this, SAVED, RowFactory.create((Object) file));
  }

  @Override
  public String uid() {
    return uid;
  }

  public HeavySplinesRegressionModel setPredictionCol(String value) {
    set(predictionCol(), value);
    return this;
  }

  /** The model for use without Spark. It has the text, the notes, the report and the intervals. */
  public heavylasso.Model model() throws IOException {
    return heavylasso.Model.load(new ByteArrayInputStream(file));
  }

  /** Writes a file on this machine that Weka's Explorer opens. Weka must be on the class path. */
  public void saveForWeka(String path) throws IOException {
    WekaExport.write(opened(file), Path.of(path));
  }

  private static ModelFile opened(byte[] file) {
    try {
      return ModelFile.read(new ByteArrayInputStream(file));
    } catch (IOException damaged) {
      throw new UncheckedIOException(damaged.getMessage(), damaged);
    }
  }

  /** Columns that only shape the intervals are not needed. */
  private DeclaredColumns inputs(StructType schema) {
    List<Attribute> columns =
        opened(file).trained().model().influences().stream()
            .flatMap(some -> some.input().sources().stream())
            .distinct()
            .toList();
    for (Attribute column : columns) {
      if (column.isDate()) {
        Schemas.require(
            schema,
            column.name(),
            type -> DeclaredColumns.isDate(type) || type instanceof NumericType,
            "dates, as in training. Convert it with to_date or to_timestamp.");
      } else {
        Schemas.require(
            schema,
            column.name(),
            type -> !DeclaredColumns.isDate(type),
            "no dates, as in training. Cast it.");
      }
    }
    return new DeclaredColumns(
        schema, columns.stream().map(Attribute::name).toList(), ModelFile.formatOf(file) < 4);
  }

  @Override
  public StructType transformSchema(StructType schema) {
    inputs(schema);
    return Schemas.withPrediction(schema, getPredictionCol());
  }

  @Override
  public Dataset<Row> transform(Dataset<?> dataset) {
    Schemas.withPrediction(dataset.schema(), getPredictionCol());
    DeclaredColumns inputs = inputs(dataset.schema());
    return dataset.withColumn(
        getPredictionCol(),
        udf(new Scorer(file, inputs), DataTypes.DoubleType)
            .asNonNullable()
            .apply(struct(inputs.cast())));
  }

  /** Each task has a copy, which opens the model for its first row. */
  private static final class Scorer implements UDF1<Row, Double> {
    private static final long serialVersionUID = 1;

    private final byte[] file;
    private final DeclaredColumns inputs;
    private transient @Nullable ToDoubleFunction<Row> predictor;

    Scorer(byte[] file, DeclaredColumns inputs) {
      this.file = file;
      this.inputs = inputs;
    }

    @Override
    public synchronized Double call(Row row) {
      if (predictor == null) {
        TrainedModel<?> trained = opened(file).trained();
        Function<Row, Observation> reader = inputs.reader();
        List<Attribute> absent = trained.dispensable(reader.apply(row).schema());
        predictor =
            next ->
                trained
                    .model()
                    .predict(trained.schema().asInTraining(reader.apply(next)).without(absent));
      }
      return predictor.applyAsDouble(row);
    }
  }

  @Override
  public HeavySplinesRegressionModel copy(ParamMap extra) {
    return copyValues(new HeavySplinesRegressionModel(uid, file), extra).setParent(parent());
  }
}
