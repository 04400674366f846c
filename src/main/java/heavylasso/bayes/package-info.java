/**
 * The Bayesian learner: spike-and-slab regression with Student-t noise, by Gibbs sampling. Not
 * public API.
 *
 * <p>{@link heavylasso.bayes.BayesLearner} encodes the table. {@code BayesFitter} starts from a
 * lasso, which also sets wrong rows aside, and summarises the draws. {@code Sampler} runs the
 * chains until they converge. {@code Chain} has the model and one sweep, and {@code Prior} the
 * prior. The tuned values are in {@link heavylasso.tuning.BayesTuning}.
 */
@NullMarked
package heavylasso.bayes;

import org.jspecify.annotations.NullMarked;
