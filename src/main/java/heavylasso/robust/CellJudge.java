package heavylasso.robust;

import heavylasso.data.Column;
import heavylasso.data.Dataset;
import heavylasso.math.Interval;
import heavylasso.math.Kernels;
import heavylasso.math.Workers;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Tells the wrong cells among those that lie far out in their columns, for every scheme.
 *
 * <ol>
 *   <li>A cell is far if it lies over {@link Spread#FAR} spreads from its column's median.
 *   <li>A {@link PilotFit} sees none of them, so they cannot vouch for each other.
 *   <li>If a far cell is right, its row's class follows that fit outwards. If it is wrong, the
 *       class is that of an ordinary row. The ratio of the two likelihoods is the evidence, and a
 *       correlated column adds some.
 *   <li>Each {@link FarTail} weighs that against how far out the column's own tail reaches.
 * </ol>
 *
 * <p>It can be sent to another machine, to judge rows that it has not seen.
 */
public final class CellJudge implements Serializable {
  private static final long serialVersionUID = 1;

  /** In place of a number of labels, for a column that says nothing of the class. */
  public static final int UNUSED = -1;

  /**
   * The wrong cells that one tail is expected to have. Among more columns it is less, or the many
   * tails of a wide table would each raise a false alarm.
   */
  private static final double PRIOR_WRONG = 0.1;

  private static final int FEW_COLUMNS = 30;

  /** The chance of a wrong cell beside a far one that is right, over that of two right ones. */
  private static final double COINCIDENCE = 0.01;

  /** The most evidence that anything but the class can give. */
  private static final double MAX_HINT = 10;

  /** Further cells than this are alike to the class, and their sums would lose all digits. */
  private static final double MAX_SIZE = 1e6;

  private final ArrayList<FarTail> tails = new ArrayList<>();
  private final PilotFit pilot;
  private final transient List<WrongCell> found = new ArrayList<>();

  /** For each tail that has far cells which are right, the size of the furthest. */
  private final transient Map<FarTail, Double> reaches = new HashMap<>();

  /**
   * One that was found wrong.
   *
   * @param expected what the column and the row's class suggest in its place
   * @param size its distance from the median, in spreads
   */
  public record WrongCell(long row, int column, double value, double expected, double size) {}

  private record FarCell(FarTail tail, double value) {}

  /**
   * Some rows of a table, by column, with NaN for a gap.
   *
   * @param labels for each column, how many it has: 0 for numbers, or else {@link #UNUSED}
   * @param ranges those of the numbers in the whole table
   * @param share of the table's rows that these are
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Cells(
      Column[] columns,
      IntUnaryOperator labels,
      IntFunction<Interval> ranges,
      double[] response,
      double[] weights,
      double share) {
    /** The rows of a dataset, which holds numbers alone. */
    public static Cells of(Dataset data, IntFunction<Interval> ranges, double share) {
      return new Cells(data.columns(), j -> 0, ranges, data.response(), data.weights(), share);
    }
  }

  /** Empty if no column has a gross value. */
  public static Optional<CellJudge> of(Cells cells) {
    return GrossColumns.of(cells).map(gross -> new CellJudge(cells, gross));
  }

  private CellJudge(Cells cells, GrossColumns gross) {
    GrossColumns.Sample sample = gross.sample();
    Map<Integer, Spread> spreads = gross.spreads();
    List<PilotFit.Input> inputs =
        IntStream.range(0, cells.columns.length)
            .filter(j -> cells.labels.applyAsInt(j) != UNUSED)
            .mapToObj(
                j ->
                    new PilotFit.Input(
                        j,
                        cells.labels.applyAsInt(j),
                        spreads.getOrDefault(j, whole(cells.ranges.apply(j)))))
            .toList();
    pilot =
        new PilotFit(
            inputs, j -> sample.of(cells.columns[j]), sample.of(cells.response), sample.shares);

    Map<Integer, List<FarCell>> byRow = new TreeMap<>();
    spreads.forEach(
        (j, spread) ->
            GrossColumns.sides(cells, j, spread)
                .forEach(
                    side -> {
                      PilotFit.Input input = new PilotFit.Input(j, 0, spread);
                      Column column = cells.columns[j];
                      FarTail tail =
                          new FarTail(input, side, pilot.trend(input, sample.of(column), side));
                      tails.add(tail);
                      double[] x = column.values();
                      for (int k = 0; k < x.length; k++) {
                        if (tail.count(x[k])) {
                          byRow
                              .computeIfAbsent(column.row(k), row -> new ArrayList<>())
                              .add(new FarCell(tail, x[k]));
                        }
                      }
                    }));
    learn(cells, byRow, inputs.stream().filter(input -> input.labels() == 0).count());
  }

  /** A spread under which no value of a range is far. */
  private static Spread whole(Interval range) {
    double half = Math.max(Double.MIN_NORMAL, range.high() / 2 - range.low() / 2);
    return new Spread(range.low() / 2 + range.high() / 2, half, half, false);
  }

  private record Heard(long row, FarCell cell, double residual, double evidence) {}

  private void learn(Cells cells, Map<Integer, List<FarCell>> byRow, long numbers) {
    double prior =
        cells.share * PRIOR_WRONG * Math.sqrt(Math.min(1, (double) FEW_COLUMNS / numbers));
    List<Heard> all = new ArrayList<>();
    byRow.forEach(
        (i, far) -> {
          Workers.checkInterrupt();
          all.addAll(hear(i, j -> cells.columns[j].value(i), cells.response[i], far));
        });
    Map<FarTail, List<Heard>> byTail =
        all.stream().collect(Collectors.groupingBy(heard -> heard.cell.tail));
    // Empirical Bayes: where many columns have wrong cells, the next is expected to have some too.
    for (int round = 0; round < 2; round++) {
      double expected =
          prior
              + tails.stream().mapToDouble(FarTail::chanceOfAny).sum()
                  / Math.max(FEW_COLUMNS, numbers);
      for (FarTail tail : tails) {
        List<Heard> own = byTail.getOrDefault(tail, List.of());
        tail.learn(
            own.stream().mapToDouble(heard -> heard.cell.value).toArray(),
            own.stream().mapToDouble(Heard::evidence).toArray(),
            cells.response.length,
            expected);
      }
    }
    for (Heard heard : all) {
      verdict(heard)
          .ifPresentOrElse(
              found::add,
              () ->
                  reaches.merge(
                      heard.cell.tail, heard.cell.tail.size(heard.cell.value), Math::max));
    }
  }

  /**
   * The evidence on each far cell of a row. The row's other far cells count as all right or as all
   * wrong, whichever fits better.
   */
  private List<Heard> hear(
      long place, IntToDoubleFunction row, double response, List<FarCell> far) {
    double residual = pilot.residual(row, response);
    List<Interval> effects = far.stream().map(CellJudge::effect).toList();
    double low = effects.stream().mapToDouble(Interval::low).sum();
    double high = effects.stream().mapToDouble(Interval::high).sum();
    double sigma =
        far.stream()
            .mapToDouble(cell -> cell.tail.trend.deviation())
            .reduce(pilot.sigma(), Kernels::hypot);
    // A large effect is known only roughly.
    double loose = Kernels.hypot(sigma, residual / 2);
    double ifNone = likelihood(residual, 0, 0, sigma);
    double ifAll = likelihood(residual, low, high, loose);
    List<Heard> heard = new ArrayList<>();
    for (int k = 0; k < far.size(); k++) {
      Interval own = effects.get(k);
      double ifOthers =
          far.size() == 1 ? 0 : likelihood(residual, low - own.low(), high - own.high(), loose);
      double ifWrong = Math.max(ifNone, COINCIDENCE * ifOthers);
      double ifRight = Math.max(ifAll, likelihood(residual, own.low(), own.high(), loose));
      // An effect that is not clear is as likely none at all.
      double evidence =
          ifWrong / (far.get(k).tail.trend.isClear() ? ifRight : (ifRight + ifWrong) / 2);
      // A code that fills the class too is no effect.
      heard.add(
          new Heard(
              place,
              far.get(k),
              residual,
              far.get(k).value == response && response != 0
                  ? MAX_HINT
                  : evidence * ofPartner(far.get(k), row)));
    }
    return heard;
  }

  /**
   * The same ratio for the column that goes most closely with a cell's, which a right cell draws
   * out too. A far cell there vouches for nothing, and no partner outweighs a class that follows.
   */
  private static double ofPartner(FarCell cell, IntToDoubleFunction row) {
    PilotFit.Partner partner = cell.tail.trend.partner();
    double value =
        partner == null
            ? Double.NaN
            : partner.input().read(row.applyAsDouble(partner.input().column()));
    if (partner == null || Double.isNaN(value)) {
      return 1;
    }
    double outwards = (value - partner.mean()) * Math.signum(partner.slope()) * cell.tail.side;
    double slope = Math.abs(partner.slope());
    return Math.min(
        MAX_HINT,
        likelihood(outwards, 0, 0, partner.deviation())
            / likelihood(
                outwards,
                slope,
                slope * Math.max(1, Math.min(MAX_SIZE, Math.abs(distance(cell)))),
                partner.deviation()));
  }

  /** What a cell adds to the class if it is right: its line may go on, or stay where it ends. */
  private static Interval effect(FarCell cell) {
    PilotFit.Trend trend = cell.tail.trend;
    double distance = Math.max(-MAX_SIZE, Math.min(MAX_SIZE, distance(cell)));
    double line = trend.slope() * distance;
    double doubt = 2 * trend.error() * Math.abs(distance);
    return new Interval(Math.min(trend.edge(), line - doubt), Math.max(trend.edge(), line + doubt));
  }

  private static double distance(FarCell cell) {
    Spread spread = cell.tail.input.spread();
    return (cell.value - spread.median()) / spread.unit() - cell.tail.trend.mean();
  }

  /** A density that is even between two bounds, and falls off as Student's with 2 degrees does. */
  private static double likelihood(double residual, double low, double high, double sigma) {
    double outside = Math.max(0, Math.max(low - residual, residual - high)) / sigma;
    double base = 1 + outside * outside / 2;
    return 1 / (base * Math.sqrt(base) * (high - low + Math.sqrt(8) * sigma));
  }

  private Optional<WrongCell> verdict(Heard heard) {
    FarTail tail = heard.cell.tail;
    if (!tail.isWrong(heard.cell.value, heard.evidence)) {
      return Optional.empty();
    }
    // The regression of the cell on the residual.
    PilotFit.Trend trend = tail.trend;
    double share = Math.pow(trend.deviation() / Math.hypot(trend.deviation(), pilot.sigma()), 2);
    double shift = share == 0 ? 0 : share * heard.residual / trend.slope();
    Spread spread = tail.input.spread();
    return Optional.of(
        new WrongCell(
            heard.row,
            tail.input.column(),
            heard.cell.value,
            spread.median()
                + spread.unit() * (trend.mean() + (Math.abs(shift) < Spread.FAR ? shift : 0)),
            tail.size(heard.cell.value)));
  }

  /** Among the rows that it has learned from, in their order. */
  public List<WrongCell> found() {
    return found;
  }

  /** The mean of the ordinary values in a column that has a wrong cell. */
  public double usual(int column) {
    FarTail tail =
        tails.stream().filter(some -> some.input.column() == column).findFirst().orElseThrow();
    return tail.input.spread().median() + tail.input.spread().unit() * tail.trend.mean();
  }

  /** Among the cells of any row of the table. */
  public List<WrongCell> judge(long place, IntToDoubleFunction row, double response) {
    List<FarCell> far = new ArrayList<>(0);
    for (FarTail tail : tails) {
      double value = row.applyAsDouble(tail.input.column());
      if (tail.size(value) > Spread.FAR && Double.isFinite(value)) {
        far.add(new FarCell(tail, value));
      }
    }
    return far.isEmpty() || Double.isNaN(response)
        ? List.of()
        : hear(place, row, response, far).stream()
            .flatMap(heard -> verdict(heard).stream())
            .toList();
  }

  /** For each column that ends in wrong cells, the values that a new row is trusted with. */
  public Map<Integer, Interval> fences(List<WrongCell> wrong) {
    Map<Integer, List<WrongCell>> byColumn =
        wrong.stream().collect(Collectors.groupingBy(WrongCell::column));
    Map<Integer, Interval> fences = new HashMap<>();
    for (FarTail tail : tails) {
      int column = tail.input.column();
      Interval old = fences.getOrDefault(column, Interval.ALL);
      tail.fence(
              reaches.getOrDefault(tail, 0.0),
              byColumn.getOrDefault(column, List.of()).stream()
                  .mapToDouble(WrongCell::value)
                  .toArray())
          .ifPresent(
              end ->
                  fences.put(
                      column,
                      tail.side < 0
                          ? new Interval(end, old.high())
                          : new Interval(old.low(), end)));
    }
    return fences;
  }
}
