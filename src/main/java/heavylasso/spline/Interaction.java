package heavylasso.spline;

import heavylasso.table.Attribute;
import java.util.List;

/**
 * What two attributes do to the prediction together, with the other attributes averaged out.
 *
 * @param strength how far it moves a usual prediction beyond what the two do alone
 * @param cells one for each pair of stations, the second attribute's running fastest
 */
public record Interaction(Side first, Side second, double strength, List<Cell> cells) {

  /** One of the two attributes. */
  public record Side(Attribute input, List<GridPoint> stations) {}

  /** A prediction, and whether any training row lies there. */
  public record Cell(double prediction, boolean seen) {}

  public Cell cell(int ofFirst, int ofSecond) {
    return cells.get(ofFirst * second.stations.size() + ofSecond);
  }
}
