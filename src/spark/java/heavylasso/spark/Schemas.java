package heavylasso.spark;

import static org.apache.spark.sql.functions.col;

import heavylasso.Setting;
import heavylasso.text.Display;
import java.util.List;
import java.util.function.Predicate;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** What the estimators and their models ask of their columns, and their defaults. */
final class Schemas {
  private Schemas() {}

  static void setDefaults(HeavyLassoParams params) {
    params.setDefault(params.featuresCol(), "features");
    params.setDefault(params.labelCol(), "label");
    params.setDefault(params.predictionCol(), "prediction");
    params.setDefault(params.weightCol(), "");
    params.setDefault(params.regParam(), Setting.AUTO);
    params.setDefault(params.elasticNetParam(), 1.0);
    params.setDefault(params.nu(), Setting.AUTO);
    params.setDefault(params.scale(), Setting.AUTO);
    params.setDefault(params.fitIntercept(), true);
    params.setDefault(params.fitAllRows(), false);
  }

  static void setDefaults(HeavySplinesParams params) {
    params.setDefault(params.inputCols(), new String[0]);
    params.setDefault(params.labelCol(), "label");
    params.setDefault(params.predictionCol(), "prediction");
    params.setDefault(params.weightCol(), "");
    params.setDefault(params.interactions(), Setting.INTERACTIONS.defaultValue());
    params.setDefault(params.predictMean(), false);
    params.setDefault(params.exposureCol(), "");
    params.setDefault(params.family(), "auto");
    params.setDefault(params.fitAllRows(), false);
  }

  /** A column by its very name, even if that holds a dot. */
  static Column named(String name) {
    return col("`" + name.replace("`", "``") + "`");
  }

  static void requireNumbers(StructType schema, String column) {
    require(schema, column, type -> type instanceof NumericType, "numbers. Cast it to double.");
  }

  static void require(StructType schema, String column, Predicate<DataType> fits, String cure) {
    List<String> names = List.of(schema.fieldNames());
    if (!names.contains(column)) {
      throw new IllegalArgumentException(
          "There is no column "
              + Display.quoted(column)
              + ". Name one of "
              + Display.some(names)
              + ".");
    }
    if (!fits.test(schema.apply(column).dataType())) {
      throw new IllegalArgumentException("Column " + Display.quoted(column) + " must hold " + cure);
    }
  }

  static StructType withPrediction(StructType schema, HeavyLassoParams params) {
    require(
        schema,
        params.getFeaturesCol(),
        SQLDataTypes.VectorType()::equals,
        "vectors. Make them with a VectorAssembler.");
    return withPrediction(schema, params.getPredictionCol());
  }

  static StructType withPrediction(StructType schema, String column) {
    if (List.of(schema.fieldNames()).contains(column)) {
      throw new IllegalArgumentException(
          "Column "
              + Display.quoted(column)
              + " exists already. Drop it, or set another predictionCol.");
    }
    return schema.add(column, DataTypes.DoubleType, false);
  }

  static Vector sized(@Nullable Vector vector, int width, String column) {
    if (vector == null) {
      throw unusable("null", column);
    }
    if (vector.size() != width) {
      throw new IllegalArgumentException(
          "Column "
              + Display.quoted(column)
              + " has a vector of "
              + vector.size()
              + " values, where "
              + width
              + " are expected. Give them all one length.");
    }
    return vector;
  }

  static IllegalArgumentException unusable(String what, String column) {
    return new IllegalArgumentException(
        "Column "
            + Display.quoted(column)
            + " holds "
            + what
            + ". Drop such rows, or fill them in.");
  }
}
