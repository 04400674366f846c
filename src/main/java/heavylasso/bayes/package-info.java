/**
 * The Bayesian learner: spike-and-slab regression with Student-t noise, by Gibbs sampling. Not
 * public API.
 *
 * <ol>
 *   <li>{@link heavylasso.bayes.BayesLearner} encodes the table.
 *   <li>{@code BayesFitter} fits a lasso, which gives the start and sets wrong rows aside, and
 *       builds the {@code Prior} and the {@code Posterior}.
 *   <li>{@code Sampler} warms the chains up, adapts their {@code ScanSchedule}, and draws until the
 *       quantities that it monitors pass {@code Convergence}.
 *   <li>{@code Chain} states the model and makes one sweep: nu, the row weights, sigma, the slab
 *       variance and the slopes, the likeliest of them jointly in a {@code CollapsedBlock}.
 *   <li>{@code BayesFitter} summarises the draws over the columns as a {@code FittedBayes}, and the
 *       learner restates that over the attributes as a {@code BayesModel}.
 * </ol>
 *
 * <p>The tuned values are in {@link heavylasso.tuning.BayesTuning}.
 */
@NullMarked
package heavylasso.bayes;

import org.jspecify.annotations.NullMarked;
