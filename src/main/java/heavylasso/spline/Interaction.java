package heavylasso.spline;

import java.util.List;

/**
 * What two attributes do to the prediction together, with the other attributes averaged out.
 *
 * @param strength how far one standard deviation of their interaction, without the main effects,
 *     moves the median response
 * @param cells one for each pair of grid points, the second attribute's running fastest
 */
public record Interaction(Side first, Side second, double strength, List<Cell> cells) {

  /** The most grid points of a side. Describing a pair takes time in the fourth power of that. */
  static final int MAX_GRID = 12;

  public Interaction {
    if (Math.max(first.grid.size(), second.grid.size()) > MAX_GRID
        || cells.size() != first.grid.size() * second.grid.size()) {
      throw new IllegalArgumentException("The cells of an interaction do not fit its grid.");
    }
  }

  /** One of the two variables. */
  public record Side(PartialDependence.Variable variable, List<GridPoint> grid) {}

  /** A prediction, and the number of training rows that lie there. Format 2 counts only to 1. */
  public record Cell(double prediction, int rows) {}

  public Cell cell(int ofFirst, int ofSecond) {
    return cells.get(ofFirst * second.grid.size() + ofSecond);
  }
}
