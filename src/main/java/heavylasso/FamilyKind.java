package heavylasso;

/** What kind of thing the class of a spline model is. */
public enum FamilyKind {
  /** Whichever of the others the class's values call for. */
  AUTO,
  /** A measurement with noise around it. */
  STUDENT,
  /** One of two labels or values. The model predicts a chance. */
  BINOMIAL,
  /** A count. The model predicts its mean, and the effects multiply. */
  POISSON,
  /** An amount that may be 0. The model predicts its mean, and the effects multiply. */
  TWEEDIE
}
