/**
 * Rows in time: a structural time series model (Harvey, 1989) of what the other terms leave. Not
 * public API.
 *
 * <p>{@code TimeColumns} finds the time and the series, and a {@code Panel} holds a value for each
 * series and step. {@code Dynamics} says how a level, a slope, a passing swing and a season may
 * move, and the {@code KalmanFilter} follows them. {@code Shocks} tells typos from lasting jumps.
 * {@code Smoother} fills in between rows, and {@code PilotRegression} keeps it from taking the
 * effects of other columns. {@code Forecasts} averages over dynamics by their {@code
 * RollingOrigins}, which also give the errors of each horizon. A {@code Schedule} makes future
 * rows.
 *
 * <p>The tuned values are in {@link heavylasso.tuning.TimeTuning}.
 */
@NullMarked
package heavylasso.time;

import org.jspecify.annotations.NullMarked;
