package heavylasso.tuning;

import java.util.List;

/**
 * The tuned values of the Bayesian learner.
 *
 * <p>A section names the data that its values were tuned on. Where it names none, they were set by
 * hand, with no recorded search. After a change, run {@code ./heavylasso accuracy bayes}.
 */
public final class BayesTuning {

  // The prior, for a standardised response and columns. The slab was tuned on the paper's
  // simulations and the 27 real sets of docs/accuracy.md.

  /** Shape of the inverse gamma prior of the slab variance: as much as two observed slopes. */
  public static final double SLAB_SHAPE = 1;

  /** Its rate, which expects slopes of about a seventh of the spread of the response. */
  public static final double SLAB_RATE = 0.02;

  /** The equally likely values of an estimated nu. */
  public static final List<Double> NU_GRID = List.of(1.0, 1.5, 2.0, 3.0, 5.0, 10.0, 30.0);

  /** Prior variance of the intercept and of unpenalised slopes, over the response's variance. */
  public static final double UNPENALIZED_VARIANCE = 100;

  /** Floor of sigma, so that an exact fit has a likelihood. */
  public static final double MIN_SCALE = 1e-4;

  /** The floor if most responses are equal, which would otherwise drive sigma to 0. */
  public static final double MIN_SCALE_IF_TIED = 0.5;

  // Leave-one-out residuals. Tuned on the 27 real sets.

  /** Cap on a row's leverage, whose estimate from the draws is noisy above it. */
  public static final double MAX_LEVERAGE = 0.5;

  // Warm-up and length of the chains

  /** Overdispersed starts: each chain but the first drops this share of the lasso's terms. */
  public static final double START_DROP_SHARE = 0.3;

  /** First sweeps, over the lasso's terms alone, which undo its shrinkage. */
  public static final int SETTLING_SWEEPS = 5;

  /** Sweeps in each stage of the warm-up. The scan schedule is adapted after each. */
  public static final List<Integer> WARM_UP_STAGES = List.of(5, 14, 26);

  /** What the schedule adds to the inclusion probability of each of the lasso's terms. */
  public static final double START_BONUS = 0.05;

  /** Draws of each chain before convergence is first checked. */
  public static final int MIN_DRAWS = 100;

  /** The most draws of each chain under -samples auto. */
  public static final int MAX_DRAWS = 1000;

  // Convergence

  /** Chains have converged below this split R-hat. */
  public static final double MAX_R_HAT = 1.1;

  /** They also need this effective sample size. */
  public static final double MIN_EFFECTIVE_SIZE = 50;

  /** Besides sigma and the model's size, this many of the largest slopes are monitored. */
  public static final int MONITORED_SLOPES = 30;

  /** Only slopes above this inclusion probability are. */
  public static final double MONITORED_PROBABILITY = 0.2;

  // The scan schedule. It changes how fast the chains mix, and not what they converge to.

  /** From this inclusion probability on, a group is updated in every sweep. */
  public static final double EVERY_SWEEP_PROBABILITY = 0.04;

  /** A sweep proposes about this many of the other groups. */
  public static final double RARE_VISITS = 500;

  /** Lower bound on the share of sweeps that propose each of them. */
  public static final double MIN_VISIT_RATE = 1 / 32.0;

  /** Upper bound on that share. */
  public static final double MAX_VISIT_RATE = 1 / 8.0;

  /** From this inclusion probability on, a column brings its correlated columns into the block. */
  public static final double BLOCK_SEED_PROBABILITY = 0.3;

  /** Budget for the block's Gram matrix, which costs rows * size^2. */
  public static final double BLOCK_WORK = 1e7;

  /** The block has at most one column for this many rows. */
  public static final double BLOCK_ROWS_A_COLUMN = 3;

  /** It may have this many columns whatever those two limits say. */
  public static final int MIN_BLOCK = 24;

  /** It never has more than this. */
  public static final int MAX_BLOCK = 100;

  /** Columns with this absolute correlation can stand in for each other. */
  public static final double NEIGHBOUR_CORRELATION = 0.6;

  /** The most such columns that are kept for each. */
  public static final int MAX_NEIGHBOURS = 12;

  // What is reported

  /** The smallest slopes are dropped from the equation, up to this share of sigma in norm. */
  public static final double NEGLIGIBLE_SLOPES = 0.01;

  /** A slope whose variance is below this share of sigma^2 is left out of the saved covariance. */
  public static final double NEGLIGIBLE_VARIANCE = 2e-4;

  /** The most columns in that covariance. */
  public static final int MAX_COVARIANCE_COLUMNS = 100;

  /** A column can be one of several alternatives above this inclusion probability. */
  public static final double ALTERNATIVE_MIN_PROBABILITY = 0.05;

  /** From this one on, it stands by itself. */
  public static final double ALTERNATIVE_MAX_PROBABILITY = 0.9;

  /** The least correlation of an alternative with the likeliest of its set. */
  public static final double ALTERNATIVE_CORRELATION = 0.7;

  /** A set is reported if at least one of its members is included with this probability. */
  public static final double ALTERNATIVE_SET_PROBABILITY = 0.8;

  /** That must also exceed its likeliest member's own probability by this much. */
  public static final double ALTERNATIVE_SET_GAIN = 0.1;

  private BayesTuning() {}
}
