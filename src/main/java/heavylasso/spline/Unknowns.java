package heavylasso.spline;

import heavylasso.mixed.CellGrid;
import heavylasso.mixed.RandomEffect;
import heavylasso.tuning.PassTuning;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The numbers of a surface as one vector: the intercept, the coefficients of the terms, and the
 * cells of each table. A table gets all cells of its grid while there is room, and otherwise those
 * that it has.
 */
final class Unknowns implements Serializable {
  private static final long serialVersionUID = 1;

  /** The constant is first. */
  final List<Product> terms;

  final List<Table> tables = new ArrayList<>();
  final int size;

  /**
   * The places of one table.
   *
   * @param keys those of its cells; none if it has them all
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Table(CellGrid grid, long[] keys, double deviation, int start, int end)
      implements Serializable {
    /** Negative for a cell that it lacks. */
    int place(long key) {
      int found = keys.length == 0 ? (int) key : Arrays.binarySearch(keys, key);
      return found < 0 ? -1 : start + found;
    }
  }

  Unknowns(Surface surface) {
    terms = Stream.concat(Stream.of(Product.ONE), surface.terms().keySet().stream()).toList();
    double room = PassTuning.MAX_CELLS;
    int start = terms.size();
    for (RandomEffect table : surface.tables()) {
      double cells = table.grid().size();
      double added = table.grid().axes().size() == 1 ? 0 : cells - table.keys().length;
      // A table without a deviation holds exceptional cells, and no others.
      boolean isWhole = table.keys().length == 0 || (table.deviation() > 0 && added <= room);
      room -= isWhole ? added : 0;
      int end = start + (isWhole ? (int) cells : table.keys().length);
      tables.add(
          new Table(
              table.grid(), isWhole ? new long[0] : table.keys(), table.deviation(), start, end));
      start = end;
    }
    size = start;
  }

  /** The vector of the surface that it was made from. */
  double[] of(Surface surface) {
    double[] u = new double[size];
    for (int k = 0; k < terms.size(); k++) {
      u[k] = surface.terms().getOrDefault(terms.get(k), surface.intercept());
    }
    for (int t = 0; t < tables.size(); t++) {
      RandomEffect table = surface.tables().get(t);
      for (int c = 0; c < table.keys().length; c++) {
        u[tables.get(t).place(table.keys()[c])] = table.values()[c];
      }
    }
    return u;
  }

  /** The inverse, without the cells whose effect is negligible. */
  Surface surface(double[] u, double negligible) {
    Map<Product, Double> coefficients = new LinkedHashMap<>();
    IntStream.range(1, terms.size()).forEach(k -> coefficients.put(terms.get(k), u[k]));
    return new Surface(u[0], coefficients)
        .plus(
            tables.stream()
                .map(
                    table -> {
                      int[] kept =
                          IntStream.range(table.start, table.end)
                              .filter(k -> Math.abs(u[k]) > negligible)
                              .toArray();
                      return new RandomEffect(
                          table.grid,
                          Arrays.stream(kept)
                              .mapToLong(
                                  k ->
                                      table.keys.length == 0
                                          ? k - table.start
                                          : table.keys[k - table.start])
                              .toArray(),
                          Arrays.stream(kept).mapToDouble(k -> u[k]).toArray(),
                          table.deviation);
                    })
                .toList());
  }
}
