package heavylasso.spark;

import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamValidators;
import org.apache.spark.ml.param.Params;

/** The params that the estimator and its model share. Each says what it is in its own doc. */
public interface HeavyLassoParams extends Params {
  default Param<String> featuresCol() {
    return new Param<>(uid(), "featuresCol", "the column of vectors to predict from");
  }

  default String getFeaturesCol() {
    return getOrDefault(featuresCol());
  }

  default Param<String> labelCol() {
    return new Param<>(uid(), "labelCol", "the column of numbers to predict");
  }

  default String getLabelCol() {
    return getOrDefault(labelCol());
  }

  default Param<String> predictionCol() {
    return new Param<>(uid(), "predictionCol", "the column that takes the predictions");
  }

  default String getPredictionCol() {
    return getOrDefault(predictionCol());
  }

  default Param<String> weightCol() {
    return new Param<>(uid(), "weightCol", "the column of row weights, or empty for none");
  }

  default String getWeightCol() {
    return getOrDefault(weightCol());
  }

  default DoubleParam regParam() {
    return new DoubleParam(uid(), "regParam", "lambda, or -1 to choose it");
  }

  default double getRegParam() {
    return (Double) getOrDefault(regParam());
  }

  default DoubleParam elasticNetParam() {
    return new DoubleParam(
        uid(),
        "elasticNetParam",
        "alpha, from 1 for the lasso to 0 for ridge regression",
        ParamValidators.inRange(0, 1));
  }

  default double getElasticNetParam() {
    return (Double) getOrDefault(elasticNetParam());
  }

  default DoubleParam nu() {
    return new DoubleParam(
        uid(), "nu", "the degrees of freedom of the loss, or -1 to estimate them");
  }

  default double getNu() {
    return (Double) getOrDefault(nu());
  }

  default DoubleParam scale() {
    return new DoubleParam(uid(), "scale", "sigma, or -1 to estimate it");
  }

  default double getScale() {
    return (Double) getOrDefault(scale());
  }

  default BooleanParam fitIntercept() {
    return new BooleanParam(uid(), "fitIntercept", "whether the model has an intercept");
  }

  default boolean getFitIntercept() {
    return (Boolean) getOrDefault(fitIntercept());
  }

  default BooleanParam fitAllRows() {
    return new BooleanParam(uid(), "fitAllRows", "whether rows that look wrong stay in the fit");
  }

  default boolean getFitAllRows() {
    return (Boolean) getOrDefault(fitAllRows());
  }
}
