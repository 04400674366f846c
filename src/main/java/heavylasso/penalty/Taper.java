package heavylasso.penalty;

/**
 * The derivative of a folded concave penalty, MCP or SCAD: lambda up to abs(t) = start * lambda,
 * then linear down to 0 at end * lambda.
 */
public record Taper(double start, double end) {
  /** The lasso's slope never falls. */
  public static final Taper NONE = new Taper(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

  /**
   * The minimax concave penalty; {@code lambdaToCoefficient} turns lambda into the units of a
   * coefficient.
   */
  public static Taper mcp(double gamma, double lambdaToCoefficient) {
    return new Taper(0, gamma * lambdaToCoefficient);
  }

  /** The smoothly clipped absolute deviation. */
  public static Taper scad(double gamma, double lambdaToCoefficient) {
    return new Taper(lambdaToCoefficient, gamma * lambdaToCoefficient);
  }

  double slope(double size, double lambda) {
    if (lambda == 0 || size <= start * lambda) {
      return lambda;
    }
    return Math.max(0, (end * lambda - size) / (end - start));
  }
}
