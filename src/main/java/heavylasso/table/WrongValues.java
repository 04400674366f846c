package heavylasso.table;

import heavylasso.LassoSettings;
import heavylasso.math.Interval;
import heavylasso.math.Workers;
import heavylasso.robust.CellJudge;
import heavylasso.robust.CellJudge.WrongCell;
import heavylasso.text.Display;
import heavylasso.text.Extent;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * The cells of a table's attributes that the {@link CellJudge} has found wrong. A learner sees gaps
 * in their place.
 *
 * @param cells by their rows' places in the table; after passes, a sample of many
 * @param counts how many each attribute has, in the table's order
 */
public record WrongValues(List<WrongCell> cells, Map<Attribute, Long> counts) {
  public static final WrongValues NONE = new WrongValues(List.of(), Map.of());

  /** Passes bring back about so many rows with wrong cells, at most. */
  private static final double MAX_DRAWN = 2000;

  /** A table with gaps for its wrong cells. */
  record InMemory(MemoryTable table, WrongValues wrong) {}

  /** The same for one that is not in memory, with its sample. */
  public record ByPasses(PassTable table, TableSample sample, WrongValues wrong) {}

  private static Optional<CellJudge> judge(
      Schema schema, TrainingColumns raw, Statistics whole, LassoSettings settings) {
    RowRoles roles = RowRoles.of(schema, settings);
    return CellJudge.of(
        new CellJudge.Cells(
            raw.columns,
            j -> {
              Attribute own = schema.attribute(j);
              if (j == schema.classIndex() || roles.excludes(j) || roles.isExposure(j)) {
                return CellJudge.UNUSED;
              }
              // An infinite value is left for the encoder to refuse.
              boolean usable =
                  own.isText()
                      ? own.kind() == Attribute.Kind.LABEL && !own.labels().isEmpty()
                      : Double.isFinite(whole.extent(j).halfWidth());
              return usable ? own.labels().size() : CellJudge.UNUSED;
            },
            j -> {
              Extent extent = whole.extent(j);
              return new Interval(extent.low(), extent.high());
            },
            raw.response,
            raw.weights,
            (double) raw.rows() / whole.rows()));
  }

  /** Empty if a table, whose columns have been read, has none. */
  static Optional<InMemory> in(MemoryTable table, TrainingColumns raw, LassoSettings settings) {
    Schema schema = table.schema();
    return judge(schema, raw, raw, settings)
        .filter(judge -> !judge.found().isEmpty())
        .map(
            judge -> {
              Map<Integer, Set<Integer>> masked = new HashMap<>();
              Map<Attribute, Long> counts =
                  new TreeMap<>(Comparator.comparingInt(Attribute::index));
              List<WrongCell> cells = new ArrayList<>();
              for (WrongCell cell : judge.found()) {
                int row = raw.origins[(int) cell.row()];
                masked.computeIfAbsent(row, same -> new HashSet<>()).add(cell.column());
                counts.merge(schema.attribute(cell.column()), 1L, Long::sum);
                cells.add(
                    new WrongCell(
                        row,
                        cell.column(),
                        table.row(row).value(cell.column()),
                        cell.expected(),
                        cell.size()));
              }
              return new InMemory(
                  new MaskedTable(table, schema.judgedBy(judge, judge.fences(cells)), masked),
                  new WrongValues(cells, counts));
            });
  }

  /**
   * A sample teaches the judge, and a pass finds the wrong cells. If there are any, the table is
   * tallied and sampled again. The flag says whether to look for them at all.
   */
  public static ByPasses in(PassTable table, LassoSettings settings, boolean judges) {
    Schema schema = table.schema();
    TableSample sample = TableSample.of(table, settings);
    MemoryTable rows = RowRoles.of(schema, settings).weighted(sample.rows());
    CellJudge judge =
        !judges
            ? null
            : judge(
                    schema,
                    new TrainingColumns(
                        rows, settings, EncodingStyle.LINEAR, new BitSet(), Workers.NONE),
                    sample.tally(),
                    settings)
                .orElse(null);
    List<WrongCell> cells = judge == null ? List.of() : draw(table, sample, judge, settings);
    if (judge == null || cells.isEmpty()) {
      return new ByPasses(table, sample, NONE);
    }
    PassTable masked =
        new DerivedColumns(schema.judgedBy(judge, judge.fences(cells)), settings).over(table);
    TableSample again = TableSample.of(masked, settings);
    Map<Attribute, Long> counts = new LinkedHashMap<>();
    schema
        .attributes()
        .forEach(
            some ->
                counts.put(
                    some, again.tally().gaps(some.index()) - sample.tally().gaps(some.index())));
    counts.values().removeIf(count -> count == 0);
    return new ByPasses(masked, again, new WrongValues(cells, counts));
  }

  private static List<WrongCell> draw(
      PassTable table, TableSample sample, CellJudge judge, LassoSettings settings) {

    Expansion expansion = new Expansion(table.schema());
    double expected =
        (double) judge.found().size() * sample.tally().rows() / sample.places().length;
    TableSample.Rule thinning =
        TableSample.atRate(sample.isWhole() ? 1 : MAX_DRAWN / expected, table.schema(), settings);
    return table
        .draw(
            (place, values, weight) -> {
              double[] row = expansion.of(values);
              return thinning.draws(place, values, weight)
                  && !judge.judge(place, j -> row[j], expansion.response(row)).isEmpty();
            })
        .stream()
        .flatMap(
            row ->
                judge
                    .judge(row.place(), j -> row.values()[j], expansion.response(row.values()))
                    .stream())
        .toList();
  }

  public long count() {
    return counts.values().stream().mapToLong(count -> count).sum();
  }

  /** What the user is told of them. */
  public Optional<String> note() {
    return cells.stream()
        .max(Comparator.comparingDouble(WrongCell::size))
        .map(
            worst -> {
              Attribute own =
                  counts.keySet().stream()
                      .filter(some -> some.index() == worst.column())
                      .findFirst()
                      .orElseThrow();
              boolean one = count() == 1;
              return Display.count(count(), "cell")
                  + (one ? " was taken for a gap, in " : " were taken for gaps, in ")
                  + Display.some(counts.keySet().stream().map(Attribute::name).toList())
                  + (one ? ". It lies far from its column's" : ". Each lies far from its column's")
                  + " other values, and the class does not follow it: "
                  + (counts.size() > 1
                      ? Display.quoted(own.name()) + " has "
                      : one ? "it is " : "the worst is ")
                  + own.text(worst.value())
                  + ". To keep every cell, use -fit-all-rows.";
            });
  }
}
