package heavylasso.penalty;

/**
 * How a penalty's slope falls as a coefficient grows: level up to one point, then straight down to
 * 0 at another. Both are multiples of lambda.
 */
public record Taper(double start, double end) {
  /** The lasso's slope never falls. */
  public static final Taper NONE = new Taper(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** The minimax concave penalty; {@code reach} turns lambda into the units of a coefficient. */
  public static Taper mcp(double gamma, double reach) {
    return new Taper(0, gamma * reach);
  }

  /** The smoothly clipped absolute deviation. */
  public static Taper scad(double gamma, double reach) {
    return new Taper(reach, gamma * reach);
  }

  double slope(double size, double lambda) {
    if (lambda == 0 || size <= start * lambda) {
      return lambda;
    }
    return Math.max(0, (end * lambda - size) / (end - start));
  }
}
