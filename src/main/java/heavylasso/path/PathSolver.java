package heavylasso.path;

/** A way of fitting falling lambdas, each with the help of those before it. */
public interface PathSolver {

  /** The smallest lambda that keeps every penalised slope at 0. */
  double largestLambda();

  /** A lambda that an automatic grid must get down to, however far that is. */
  double lambdaToReach();

  /** Fits the next lambda, which is smaller than the last. */
  Point at(double lambda);

  /** The most degrees of freedom that a chosen point should have. */
  double sizeCap();

  /** Whether a far better fit is known, which only a smaller lambda can hold. */
  default boolean isHeldBack() {
    return false;
  }

  /** Whether true terms may be shrunk at this lambda, so that a rising criterion can fall again. */
  default boolean shrinksAt(double lambda) {
    return true;
  }

  /** The EM iterations so far. */
  int iterations();

  /** Returns to one of the points and solves it more precisely. The path ends there. */
  PolishedPoint finish(Point point);
}
