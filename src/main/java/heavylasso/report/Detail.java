package heavylasso.report;

/** How much a model's text holds. */
public enum Detail {
  /** A spline model is cut to what one reads. */
  BRIEF,
  /** The equation and every attribute, however long. */
  WHOLE,
  /** Also a lasso's path. */
  WITH_PATH;

  public static Detail of(boolean withPath, boolean withEquation) {
    return withPath ? WITH_PATH : withEquation ? WHOLE : BRIEF;
  }
}
