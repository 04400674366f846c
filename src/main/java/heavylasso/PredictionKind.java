package heavylasso;

/** What a prediction stands for. The two differ if the class is skewed. */
public enum PredictionKind {
  /**
   * The mean for two values, under an exposure, and if a fifth of a class that is never negative is
   * 0. Otherwise typical.
   */
  AUTO,
  /** A value that the class is about as often above as below. */
  TYPICAL,
  /** The mean, with the long tail but without gross errors, so that predictions add up rightly. */
  MEAN
}
