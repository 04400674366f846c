/**
 * HeavyLasso and HeavySplines on Spark. {@link heavylasso.spark.HeavyLassoRegression}, {@link
 * heavylasso.spark.HeavySplinesRegression}, their models and their params are public API, and so is
 * the command line of {@link heavylasso.spark.SparkCommand}.
 */
@NullMarked
package heavylasso.spark;

import org.jspecify.annotations.NullMarked;
