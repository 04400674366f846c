package heavylasso;

/** The scale on which splines fit the class. Predictions are always in its own units. */
public enum Transform {
  /**
   * For a right-skewed class that is never negative, whichever of the others predicts held-out rows
   * best; otherwise none.
   */
  AUTO,
  /** The class as it is. */
  NONE,
  /** Its square root, which suits counts. */
  SQRT,
  /** Its logarithm, which suits effects that multiply. A class with zeros is shifted first. */
  LOG,
  /** The log-odds of a chance. The binomial family has it, and it cannot be asked for. */
  LOGIT
}
