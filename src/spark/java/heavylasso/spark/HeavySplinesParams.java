package heavylasso.spark;

import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.param.StringArrayParam;

/** The params that the estimator and its model share. Each says what it is in its own doc. */
public interface HeavySplinesParams extends Params {
  default StringArrayParam inputCols() {
    return new StringArrayParam(
        this,
        "inputCols",
        "the columns to predict from, or none for all but the label and the weights");
  }

  default String[] getInputCols() {
    return getOrDefault(inputCols());
  }

  default Param<String> labelCol() {
    return new Param<>(
        uid(), "labelCol", "the column to predict, which holds numbers or two labels");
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

  default Param<String> exposureCol() {
    return new Param<>(
        uid(), "exposureCol", "the column that the label is proportional to, or empty for none");
  }

  default String getExposureCol() {
    return getOrDefault(exposureCol());
  }

  default Param<String> family() {
    return new Param<>(uid(), "family", "auto, student, binomial, poisson or tweedie");
  }

  default String getFamily() {
    return getOrDefault(family());
  }

  default IntParam interactions() {
    return new IntParam(
        uid(), "interactions", "the most columns in one term, or -1 for the default");
  }

  default int getInteractions() {
    return (Integer) getOrDefault(interactions());
  }

  default BooleanParam predictMean() {
    return new BooleanParam(
        uid(),
        "predictMean",
        "whether it predicts the mean of any label, and not only where that is the default");
  }

  default boolean getPredictMean() {
    return (Boolean) getOrDefault(predictMean());
  }

  default BooleanParam fitAllRows() {
    return new BooleanParam(uid(), "fitAllRows", "whether rows that look wrong stay in the fit");
  }

  default boolean getFitAllRows() {
    return (Boolean) getOrDefault(fitAllRows());
  }
}
