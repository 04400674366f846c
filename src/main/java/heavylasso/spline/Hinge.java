package heavylasso.spline;

/**
 * A hinge function, scaled to [0, 1]: h(x) = min(1, max(0, (x - knot) / (end - knot))). It falls if
 * the end lies below the knot. For a 0/1 column, the two hinges are the column and its complement.
 */
public record Hinge(int column, double knot, double end) {

  public double at(double x) {
    // Halves, because the difference of two finite numbers can overflow.
    double share = (x / 2 - knot / 2) / (end / 2 - knot / 2);
    return share <= 0 ? 0 : share < 1 ? share : 1;
  }

  public boolean rises() {
    return end > knot;
  }
}
