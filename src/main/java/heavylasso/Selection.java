package heavylasso;

/** How lambda is chosen. */
public enum Selection {
  /** The Bayesian information criterion on the likelihood of the loss, modified for the lasso. */
  BIC,
  /** Akaike's criterion with a correction for small samples, modified for the lasso. */
  AICC,
  /** The extended BIC, for very many columns. */
  EBIC,
  /** Approximate leave-one-out likelihood. */
  LOO,
  /** The least cross-validated loss. */
  CV,
  /** The largest lambda within one standard error of the least cross-validated loss. */
  CV1SE,
  /** The paper's BIC, on the residual sum of squares. */
  BIC_RSS,
  /** The paper's AIC, on the residual sum of squares. */
  AIC_RSS,
  /** For the rank loss only: a lambda simulated from the predictors, with no tuning. */
  PIVOTAL,
  /** The textbook BIC, on the same likelihood as {@link #BIC}. */
  BIC_PLAIN,
  /** The textbook AICc, on the same likelihood as {@link #AICC}. */
  AICC_PLAIN
}
