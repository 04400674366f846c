package heavylasso;

/** What a residual costs. */
public enum LossKind {
  /** The Student-t loss, which is the squared loss when nu is infinite. */
  STUDENT,
  /** Squared near 0 and linear beyond a threshold. */
  HUBER,
  /** The check loss, which fits a quantile. */
  QUANTILE,
  /** The mean absolute difference between pairs of residuals. */
  RANK,
  /** A bounded loss that ignores distant rows altogether. */
  EXPONENTIAL
}
