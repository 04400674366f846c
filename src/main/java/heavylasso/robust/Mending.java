package heavylasso.robust;

import heavylasso.data.Column;
import heavylasso.data.Dataset;
import heavylasso.math.Order;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/**
 * What the wild cells of one column become: what its neighbours in the same row lead one to expect.
 *
 * @param low the least value that is not wild
 * @param high the greatest
 * @param offset the expected standardised value, if every neighbour is at its centre
 */
public record Mending(
    int column,
    double low,
    double high,
    double centre,
    double unit,
    double offset,
    List<Neighbour> neighbours) {
  /** Another column, by its place in the same list of mendings, and its regression weight. */
  public record Neighbour(int place, double weight) {}

  public boolean isWild(double value) {
    return value < low || value > high;
  }

  /** The distance from the centre in units; 0 for a wild or missing value, which says nothing. */
  double standardized(double value) {
    return value >= low && value <= high ? (value - centre) / unit : 0;
  }

  /** The value for a wild cell, given the row's value in the column at each place of the list. */
  private double expected(List<Mending> all, IntToDoubleFunction valueAt) {
    double sum = offset;
    for (Neighbour neighbour : neighbours) {
      sum +=
          neighbour.weight
              * all.get(neighbour.place).standardized(valueAt.applyAsDouble(neighbour.place));
    }
    return Math.max(low, Math.min(high, centre + unit * sum));
  }

  double expected(List<Mending> all, Dataset data, int row) {
    return expected(all, place -> data.columns()[all.get(place).column].value(row));
  }

  Mending with(double newOffset, List<Neighbour> newNeighbours) {
    return new Mending(column, low, high, centre, unit, newOffset, List.copyOf(newNeighbours));
  }

  /** A copy of a row with its wild cells mended. */
  public static double[] mended(List<Mending> all, double[] row) {
    double[] mended = row.clone();
    for (Mending mending : all) {
      if (mending.isWild(row[mending.column])) {
        mended[mending.column] = mending.expected(all, place -> row[all.get(place).column]);
      }
    }
    return mended;
  }

  /** Mends the wild cells of some rows in place. */
  public static Dataset mended(List<Mending> all, Dataset data) {
    CellEdits edits = new CellEdits();
    all.forEach(mending -> mending.addTo(edits, all, data));
    return edits.applyTo(data);
  }

  /** Adds an edit for each wild cell of its column. */
  void addTo(CellEdits edits, List<Mending> all, Dataset data) {
    Column own = data.columns()[column];
    for (int k = 0; k < own.values().length; k++) {
      if (isWild(own.values()[k])) {
        edits.put(column, own.row(k), expected(all, data, own.row(k)));
      }
    }
  }

  /** The mendings of the columns that have a new number, under that number. */
  public static List<Mending> renumbered(List<Mending> all, Map<Integer, Integer> numbers) {
    int[] kept = Order.where(all.size(), place -> numbers.containsKey(all.get(place).column));
    List<Mending> renumbered = new ArrayList<>();
    for (int place : kept) {
      Mending old = all.get(place);
      List<Neighbour> neighbours =
          old.neighbours.stream()
              .map(
                  neighbour ->
                      new Neighbour(Arrays.binarySearch(kept, neighbour.place), neighbour.weight))
              .filter(neighbour -> neighbour.place >= 0)
              .toList();
      int column = numbers.getOrDefault(old.column, -1);
      renumbered.add(
          new Mending(column, old.low, old.high, old.centre, old.unit, old.offset, neighbours));
    }
    return renumbered;
  }
}
