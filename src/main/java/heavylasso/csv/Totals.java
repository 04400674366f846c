package heavylasso.csv;

import heavylasso.csv.ColumnSums.Block;
import heavylasso.math.Order;
import heavylasso.text.DecimalMark;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rows that are sums or means of others, whatever they are called: subtotals below or
 * above their blocks, and totals at the foot or the head. A row is one if an ordinary row would
 * hardly match so well.
 */
final class Totals {
  /** An ordinary row may match this often. */
  private static final double CHANCE = 1e-4;

  /** The same for one that stands out anyway, as north Total does below north. */
  private static final double CHANCE_IF_MARKED = 0.05;

  /** The same for each mean above its block. These are then judged together. */
  private static final double CHANCE_OF_MEAN = 0.01;

  /** So many last rows are judged together, since a minimum may stand above the total. */
  private static final int FOOT_ROWS = 6;

  private static final int FEWEST_ROWS = 3;
  private static final int MOST_COLUMNS = 40;
  private static final int MOST_STARTS = 200;

  final BitSet lines = new BitSet();

  /** Whether a row was handed on as data, and then turned out to be the total of those below it. */
  boolean hasTakenBack;

  private final Sought sought;
  private final Consumer<Rows.Row> data;
  private final int[] valued;
  private final int[] labelled;
  private final DecimalMark[] marks;
  private final ColumnSums[] sums;
  private final ColumnSums[] sampleSums;
  private final BitSet gappy = new BitSet();
  private final Deque<Line> held = new ArrayDeque<>();

  /** The sums where blocks may start: at the top, and after each total. */
  private final List<Block[]> starts = new ArrayList<>();

  private final String[] labelsAbove;
  private final Set<String> totalLabels = new HashSet<>();
  private Block[] startOfLabel;
  private @Nullable Line head;
  private Block[] belowHead;
  private double headError;
  private boolean afterTotal;
  private boolean meansAbove;
  private long rows;

  /** The rows of data since the last total, and since the first label last changed. */
  private long sinceTotal;

  private long sinceLabel;

  private final Findings above = new Findings();
  private final Findings below = new Findings();

  /** The rows that are named as a subtotal is, and are none. */
  private long misnamed;

  /** Where subtotals may stand beside their blocks. Totals at the foot are always sought. */
  enum Sought {
    ANYWHERE,
    BELOW,
    NOWHERE
  }

  /**
   * The subtotals on one side of their blocks, with the rows that they sum up and their joint
   * chance.
   */
  private final class Findings {
    private long count;
    private long covered;
    private double chance = 1;

    /**
     * Values that recur make single rows match far more often than by chance. Real subtotals sum up
     * most of a table, and a lone one all of it.
     */
    boolean areCoincidences() {
      return count > 0 && (count == 1 ? covered < rows : 2 * covered <= rows);
    }
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record Line(Rows.Row row, double[] numbers) {}

  /** How many of a row's numbers there are, how many match a block, and the chance of that. */
  private record Match(int filled, int sums, int alike, double chance) {
    boolean isWholeSum() {
      return sums > 0 && alike == filled;
    }
  }

  /**
   * The first rows tell the columns of numbers and their marks. The others are handed on in their
   * order.
   */
  Totals(Shape shape, IntFunction<DecimalMark> markOf, Sought sought, Consumer<Rows.Row> data) {
    this.sought = sought;
    this.data = data;
    int[] ends =
        Order.where(shape.width(), k -> Math.min(k, shape.width() - 1 - k) < MOST_COLUMNS / 2);
    valued = Arrays.stream(ends).filter(shape::holdsAmounts).toArray();
    labelled = Arrays.stream(ends).filter(k -> !shape.holdsAmounts(k)).limit(FEWEST_ROWS).toArray();
    marks = Arrays.stream(valued).mapToObj(markOf).toArray(DecimalMark[]::new);
    sums = Stream.generate(ColumnSums::new).limit(valued.length).toArray(ColumnSums[]::new);
    sampleSums = Stream.generate(ColumnSums::new).limit(valued.length).toArray(ColumnSums[]::new);
    shape.rows().stream().skip(1).map(this::read).forEach(line -> addTo(sampleSums, line));
    labelsAbove = new String[labelled.length];
    Arrays.fill(labelsAbove, "");
    startOfLabel = here();
    belowHead = startOfLabel;
    starts.add(startOfLabel);
  }

  private Line read(Rows.Row row) {
    double[] numbers = new double[valued.length];
    for (int k = 0; k < numbers.length; k++) {
      numbers[k] =
          row.cells().plainMarks(valued[k], marks[k]) >= 0
              ? row.cells().plainNumber(valued[k], marks[k])
              : ValueColumn.number(row.cell(valued[k]), marks[k], false);
    }
    return new Line(row, numbers);
  }

  void add(Rows.Row row) {
    held.addLast(read(row));
    if (held.size() > FOOT_ROWS) {
      settle(held.removeFirst());
    }
  }

  /** Judges the last rows, among which may also be means, extremes, counts and deviations. */
  void finish() {
    while (!held.isEmpty()) {
      List<Line> figures =
          held.stream().takeWhile(line -> isFootTotal(line) || isOtherFigure(line)).toList();
      if (figures.stream().anyMatch(this::isFootTotal)
          && (figures.size() == held.size()
              || isOdd(figures.get(0))
              || match(figures.get(0), starts.get(0), true, true).isWholeSum())) {
        figures.forEach(line -> lines.set((int) held.removeFirst().row.line()));
      } else {
        settle(held.removeFirst());
      }
    }
  }

  private void settle(Line line) {
    String[] labels = new String[labelled.length];
    Arrays.setAll(labels, k -> line.row.cell(labelled[k]));
    int changed = Arrays.mismatch(labels, labelsAbove);
    if (sought != Sought.NOWHERE && (changed >= 0 || isOdd(line)) && endsBlock(line, labels)) {
      totalLabels.addAll(
          changed < 0 || labels[changed].isEmpty() ? List.of() : List.of(labels[changed]));
      head = null;
      takeAsSubtotal(line, below);
      return;
    }
    if (changed == 0 && !labels[0].isEmpty()) {
      startOfLabel = here();
      sinceLabel = 0;
    }
    Arrays.setAll(labelsAbove, k -> labels[k].isEmpty() ? labelsAbove[k] : labels[k]);
    addTo(sums, line);
    for (int k = 0; rows < FOOT_ROWS * MOST_STARTS && k < valued.length + labelled.length; k++) {
      gappy.set(k, gappy.get(k) || isGap(line, k));
    }
    data.accept(line.row);
    sinceTotal++;
    sinceLabel++;
    rows++;
    seekHead(line);
  }

  /** Takes each row of data, which may start a block, or complete that of the subtotal above it. */
  private void seekHead(Line line) {
    if (afterTotal && head != null && unexplained(head) <= headError) {
      // Sums are rounded, so a block can seem complete before its last small rows.
      headError = unexplained(head);
      above.covered += sinceTotal;
      sinceTotal = 0;
      starts.set(starts.size() - 1, here());
    } else if (rows == 1 || afterTotal) {
      head = sought == Sought.ANYWHERE && labelled.length > 0 ? line : null;
      belowHead = here();
      afterTotal = false;
    } else if (head != null && headsBlock(head)) {
      hasTakenBack = true;
      Line total = head;
      IntStream.range(0, sums.length).forEach(k -> sums[k].remove(total.numbers[k]));
      takeAsSubtotal(total, above);
      headError = unexplained(total);
    }
  }

  /** How far the rows below a subtotal are from it, once it has been taken out of the sums. */
  private double unexplained(Line total) {
    return IntStream.range(0, sums.length)
        .filter(k -> !Double.isNaN(total.numbers[k]))
        .mapToDouble(k -> Math.abs(sums[k].since(belowHead[k]).sum()))
        .sum();
  }

  /** Subtotals above their blocks follow each other, so their evidence is judged together. */
  private boolean headsBlock(Line line) {
    boolean isSum =
        match(line, belowHead, false, true).isWholeSum() || isSum(line, belowHead, CHANCE);
    Match asMean = match(line, belowHead, true, false);
    // Ordinary rows lie near means, so those must match more closely than sums.
    boolean isMean =
        !isSum
            && sinceTotal > 2
            && asMean.alike == asMean.filled
            && asMean.chance < CHANCE_OF_MEAN
            && (meansAbove || above.count == 0);
    meansAbove |= isMean;
    // A block of one row is no evidence, since a table may have each row twice.
    above.chance *=
        isSum ? match(line, belowHead, false, false).chance : isMean ? asMean.chance : 1;
    return isSum || isMean;
  }

  private void takeAsSubtotal(Line line, Findings side) {
    lines.set((int) line.row.line());
    side.count++;
    side.covered += sinceTotal;
    sinceTotal = 0;
    if (starts.size() == MOST_STARTS) {
      starts.remove(1);
    }
    starts.add(here());
    afterTotal = true;
  }

  /** A total of a higher level follows one of a lower level at once, and reaches further back. */
  private boolean endsBlock(Line line, String[] labels) {
    boolean isNamed = false;
    for (int k = 0; k < labels.length; k++) {
      isNamed |= totalLabels.contains(labels[k]) || extendsLabel(labels[k], labelsAbove[k]);
    }
    for (int k = starts.size() - 1; k >= (afterTotal ? 0 : starts.size() - 1); k--) {
      if (isNamed
          ? isMarkedTotal(line, starts.get(k))
          : isSum(line, starts.get(k), isOdd(line) ? 10 * CHANCE : CHANCE)) {
        return true;
      }
    }
    // Every run of a label is one more try, so the bound is Bonferroni's.
    boolean endsRun =
        isNamed
            ? isMarkedTotal(line, startOfLabel)
            : isSum(line, startOfLabel, CHANCE / (double) (rows + 1));
    sinceTotal = endsRun ? Math.min(sinceTotal, sinceLabel) : sinceTotal;
    misnamed += isNamed && !endsRun ? 1 : 0;
    return endsRun;
  }

  /** Null if the subtotals are credible, and otherwise what a new pass is to seek. */
  @Nullable Sought retry() {
    if (above.areCoincidences() || (above.count > 0 && above.chance > CHANCE)) {
      return Sought.BELOW;
    }
    // A grand total below blocks that have theirs above sums up no further row.
    return (below.areCoincidences() && above.count == 0)
            || (below.count > 0 && misnamed > below.count)
        ? Sought.NOWHERE
        : null;
  }

  private static boolean extendsLabel(String label, String above) {
    return label.length() > above.length()
        && !above.isEmpty()
        && (label.startsWith(above + " ") || label.endsWith(" " + above));
  }

  private boolean isSum(Line line, Block[] start, double chance) {
    Match match = match(line, start, false, below.count > 1);
    return 2 * match.sums >= match.filled && match.chance < chance;
  }

  private boolean isMarkedTotal(Line line, Block[] start) {
    Match match = match(line, start, true, true);
    return (match.alike == match.filled && match.chance < CHANCE_IF_MARKED)
        || (2 * match.alike >= match.filled && match.chance < CHANCE);
  }

  /**
   * The centre point of a designed experiment has the mean of every column, but no label that sets
   * it apart.
   */
  private boolean isFootTotal(Line line) {
    Match match = match(line, starts.get(0), true, true);
    // A last row after a whole block stands out too.
    if (rows < FEWEST_ROWS || isOdd(line) || (afterTotal && held.size() == 1)) {
      return rows >= FEWEST_ROWS
          && 2 * match.alike >= match.filled
          && match.chance < CHANCE_IF_MARKED;
    }
    boolean isApart =
        line.row.afterGap()
            || IntStream.range(0, labelled.length)
                .anyMatch(
                    k ->
                        !Shape.isGap(line.row.cell(labelled[k]))
                            && !line.row.cell(labelled[k]).equals(labelsAbove[k]));
    return match.chance < CHANCE
        && (match.sums > 0
            ? 2 * match.alike > match.filled
            : isApart && match.alike == match.filled);
  }

  /**
   * Ordinary rows repeat, so a sum of zeros or of one cell needs a mark, or subtotals before it.
   */
  private Match match(Line line, Block[] start, boolean withMeans, boolean withCopies) {
    int filled = 0;
    int summed = 0;
    int alike = 0;
    double chance = 1;
    for (int k = 0; k < sums.length; k++) {
      double cell = line.numbers[k];
      Block block = sums[k].since(start[k]);
      boolean isMean = withMeans && block.isMean(cell);
      filled += Double.isNaN(cell) || block.count() == 0 ? 0 : 1;
      if (isMean || (block.isSum(cell) && (withCopies || block.nonZero() > 1))) {
        alike++;
        summed += isMean ? 0 : 1;
        boolean isEarly = sums[k].count() < (withMeans ? FEWEST_ROWS : Shape.HANDFUL);
        chance *= (isEarly ? sampleSums[k] : sums[k]).chance(cell, block);
      }
    }
    return new Match(filled, summed, alike, chance);
  }

  private boolean isOtherFigure(Line line) {
    int[] filled = Order.where(sums.length, k -> !Double.isNaN(line.numbers[k]));
    return filled.length > 1
        && Arrays.stream(filled).allMatch(k -> sums[k].isOtherFigure(line.numbers[k]));
  }

  /** Whether it has a word or a gap where the first rows all have a value. */
  private boolean isOdd(Line line) {
    for (int k = gappy.nextClearBit(0);
        k < valued.length + labelled.length;
        k = gappy.nextClearBit(k + 1)) {
      if (isGap(line, k)) {
        return true;
      }
    }
    return false;
  }

  /** The columns of numbers count first, and then those of labels. */
  private boolean isGap(Line line, int k) {
    return k < valued.length
        ? Double.isNaN(line.numbers[k])
        : Shape.isGap(line.row.cell(labelled[k - valued.length]));
  }

  private Block[] here() {
    Block[] blocks = new Block[sums.length];
    Arrays.setAll(blocks, k -> sums[k].since(Block.EMPTY));
    return blocks;
  }

  private static void addTo(ColumnSums[] columns, Line line) {
    for (int k = 0; k < columns.length; k++) {
      columns[k].add(line.numbers[k]);
    }
  }
}
