package heavylasso.spline;

import heavylasso.data.RowWeights;
import heavylasso.data.Splits;
import heavylasso.math.Kernels;
import heavylasso.math.Numbering;
import heavylasso.math.Order;
import heavylasso.math.Workers;
import heavylasso.mixed.Axis;
import heavylasso.mixed.CellGrid;
import heavylasso.table.Feature;
import heavylasso.text.Display;
import heavylasso.tuning.PoolingTuning;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Rows that repeat one case without an id, such as the visits of a patient. They show as numbers
 * that keep their values together, as a height and a weight do. Curves could tell the cases apart
 * by those, and would then fail on new ones. So the curves are tested on whole cases, and the cases
 * get a table of their own: a random intercept, whose deviation a new case has as its error.
 *
 * @param grid has a cell for each combination of the numbers
 * @param splits keep the rows of a case together
 */
record Cases(CellGrid grid, Splits splits) {
  /** A number needs so many values to tell cases apart. Those with the most are tried. */
  private static final int MIN_VALUES = 10;

  private static final int MAX_NUMBERS = 10;
  private static final int MIN_CASES = 20;

  /** Two numbers must have so many times fewer combinations than if they were independent. */
  private static final double MIN_RATIO = 2;

  /** Beyond this correlation, one of them is rather a formula of the other. */
  private static final double MAX_CORRELATION = 0.85;

  /** A model with fewer terms than this share of the cases cannot tell them apart. */
  private static final double MIN_TERM_SHARE = 0.1;

  /** Filled gaps would pass for a value that recurs. */
  private static final double MAX_GAP_SHARE = 0.1;

  /** A further column belongs to the cases if it parts them into at most so many times more. */
  private static final double MAX_SPLITTING = 1.2;

  /** Empty if there are none, or if a label names them, whose effects are pooled anyway. */
  static Optional<Cases> in(Basis basis, int[] distinctRows) {
    Map<Integer, Numbering> numbers = new LinkedHashMap<>();
    IntFunction<Numbering> valuesOf =
        column -> {
          double[] x = basis.table().values(column);
          return Numbering.of(Arrays.stream(distinctRows).mapToDouble(i -> x[i]).toArray());
        };
    for (Feature feature : basis.features()) {
      if (feature.role() == Feature.Role.NUMBER
          && !feature.attribute().isDate()
          && basis.mayPool(feature.column())
          && basis.binned(feature.column()).segments() > 2) {
        numbers.put(feature.column(), valuesOf.apply(feature.column()));
      } else if (feature.role() == Feature.Role.GAP
          && basis.table().column(feature.column()).dot(basis.weights())
              > MAX_GAP_SHARE * basis.count()) {
        numbers.keySet().removeIf(column -> basis.attribute(column) == feature.attribute().index());
      }
    }
    List<Map.Entry<Integer, Numbering>> tried =
        numbers.entrySet().stream()
            .filter(
                some ->
                    some.getValue().count() >= MIN_VALUES
                        && some.getValue().count() * MIN_RATIO <= distinctRows.length)
            .sorted(Comparator.comparingInt(some -> -some.getValue().count()))
            .limit(MAX_NUMBERS)
            .toList();
    for (int second = 0; second < tried.size(); second++) {
      for (int first = 0; first < second; first++) {
        Workers.checkInterrupt();
        Numbering one = tried.get(first).getValue();
        Numbering other = tried.get(second).getValue();
        Numbering both = joint(one, other, k -> k);
        if (both.count() * MIN_RATIO <= distinctRows.length
            && effectiveCount(both) >= MIN_CASES
            && both.count() * MIN_RATIO
                <= joint(one, other, k -> Order.scattered(k, distinctRows.length)).count()
            && Math.abs(correlation(basis, tried.get(first).getKey(), tried.get(second).getKey()))
                < MAX_CORRELATION) {
          Predicate<Numbering> isOfCase =
              some -> joint(both, some, k -> k).count() <= MAX_SPLITTING * both.count();
          boolean named =
              basis.features().stream()
                  .filter(
                      feature ->
                          feature.role() == Feature.Role.LEVEL
                              || (feature.role() == Feature.Role.NUMBER
                                  && feature.attribute().isDate()))
                  .map(feature -> valuesOf.apply(feature.column()))
                  .anyMatch(
                      label -> joint(both, label, k -> k).count() <= MAX_SPLITTING * label.count());
          int[] columns =
              Stream.concat(
                      Stream.of(tried.get(first), tried.get(second)),
                      tried.stream().filter(some -> isOfCase.test(some.getValue())))
                  .mapToInt(Map.Entry::getKey)
                  .distinct()
                  .limit(PoolingTuning.MAX_AXES)
                  .toArray();
          return named ? Optional.empty() : Optional.of(of(basis, columns));
        }
      }
    }
    return Optional.empty();
  }

  /** The combinations of one numbering with another, whose places a function may shuffle. */
  private static Numbering joint(Numbering one, Numbering other, IntUnaryOperator place) {
    long[] keys = new long[one.numbers().length];
    Arrays.setAll(
        keys, k -> (long) one.numbers()[k] * other.count() + other.numbers()[place.applyAsInt(k)]);
    return Numbering.of(keys);
  }

  /** Kish's: n^2 over the sum of the squared sizes. A few common combinations make it small. */
  private static double effectiveCount(Numbering cases) {
    double[] sizes = new double[cases.count()];
    Arrays.stream(cases.numbers()).forEach(number -> sizes[number]++);
    return Math.pow(cases.numbers().length, 2) / Kernels.dot(sizes, sizes);
  }

  /** That of the columns' places among their knots, which is nearly Spearman's. */
  private static double correlation(Basis basis, int one, int other) {
    double[] shares = new RowWeights(basis.weights()).shares();
    List<double[]> ranks =
        IntStream.of(one, other)
            .mapToObj(
                j ->
                    Arrays.stream(basis.table().values(j))
                        .map(new Axis.Line(j, basis.binned(j).knots)::coordinate)
                        .toArray())
            .map(
                x -> {
                  double mean = Kernels.dot(x, shares);
                  return IntStream.range(0, x.length)
                      .mapToDouble(i -> Math.sqrt(shares[i]) * (x[i] - mean))
                      .toArray();
                })
            .toList();
    return Kernels.dot(ranks.get(0), ranks.get(1))
        / Math.sqrt(
            Kernels.dot(ranks.get(0), ranks.get(0)) * Kernels.dot(ranks.get(1), ranks.get(1)));
  }

  /**
   * The cases are numbered in the order of their cells, which does not depend on that of the rows.
   */
  private static Cases of(Basis basis, int[] columns) {
    CellGrid grid = CellGrid.POINT;
    double[] cells = new double[basis.rows()];
    for (int column : columns) {
      double[] x = basis.table().values(column);
      double[] knots = Numbering.distinct(x);
      grid = grid.with(new Axis.Line(column, knots));
      Arrays.setAll(cells, i -> cells[i] * knots.length + Order.floor(knots, x[i]));
    }
    double[] occupied = Numbering.distinct(cells);
    return new Cases(
        grid,
        new Splits(
            Arrays.stream(cells).map(cell -> Order.floor(occupied, cell)).toArray(),
            new double[0]));
  }

  /** Whether a surface has so many terms and cells in their numbers that it could. */
  boolean areToldApartBy(Basis basis, Surface surface) {
    Surface own =
        surface.reading(
            column -> grid.columns().anyMatch(j -> basis.attribute(j) == basis.attribute(column)));
    return own.size() + own.tables().stream().mapToInt(table -> table.keys().length).sum()
        > MIN_TERM_SHARE * splits.clusters();
  }

  /** What the user must know, if a surface has their table. */
  Optional<String> note(Basis basis, Surface surface) {
    return surface.tables().stream()
        .filter(table -> table.grid().equals(grid))
        .findFirst()
        .map(
            table ->
                "The rows seem to repeat "
                    + (long) splits.clusters()
                    + " cases, since the values of "
                    + Display.some(
                        grid.columns()
                            .mapToObj(j -> basis.features().get(j).attribute().name())
                            .toList())
                    + " recur together. Each has an effect of its own. The stated error is that of"
                    + " further rows of these cases; a new one errs by more, and gets a wider"
                    + " interval.");
  }
}
