/**
 * HeavyLasso on Spark. {@link heavylasso.spark.HeavyLassoRegression}, its model and their params
 * are public API, and so is the command line of {@link heavylasso.spark.SparkCommand}.
 */
@NullMarked
package heavylasso.spark;

import org.jspecify.annotations.NullMarked;
