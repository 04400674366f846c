package heavylasso;

/** The scale on which splines fit the class. Predictions are always in its own units. */
public enum Transform {
  /** Whichever of the others predicts held-out rows best. */
  AUTO,
  /** The class as it is. */
  NONE,
  /** Its square root, which suits counts. */
  SQRT,
  /** Its logarithm, which suits effects that multiply. A class with zeros is shifted first. */
  LOG
}
