package heavylasso.table;

import heavylasso.LassoSettings;
import heavylasso.data.Column;
import heavylasso.data.ColumnSummary;
import heavylasso.data.DenseColumn;
import heavylasso.data.RowWeights;
import heavylasso.data.SparseColumn;
import heavylasso.math.Interval;
import heavylasso.math.Kernels;
import heavylasso.math.Order;
import heavylasso.math.Quantiles;
import heavylasso.math.Workers;
import heavylasso.text.Display;
import heavylasso.text.Extent;
import heavylasso.text.WallClock;
import heavylasso.tuning.SplineTuning;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The rows that a fit learns from, those with a class and a weight above 0, copied into one column
 * for each attribute.
 */
final class TrainingColumns implements Statistics {
  /** Rows that are copied together, and summarised while they are still in the cache. */
  private static final int TILE = 256;

  /** The rows are split alike for any number of threads, so that the sums are the same. */
  private static final int MAX_PARTS = 16;

  private static final int PART_ROWS = 4096;

  /** Each row's index in the table. */
  final int[] origins;

  final double[] response;
  final double[] weights;

  /** The table's own values, with NaN for a gap. That of the class is a placeholder. */
  final Column[] columns;

  final ColumnSummary[] summaries;

  private final MemoryTable table;
  private final LassoSettings settings;
  private final EncodingStyle style;
  private final int withoutClass;
  private final double totalWeight;
  private final double[] trustedWeights;

  /**
   * The means that fill gaps leave out the distrusted rows, or the gaps would be a signal of their
   * own.
   */
  TrainingColumns(
      MemoryTable table,
      LassoSettings settings,
      EncodingStyle style,
      BitSet distrusted,
      Workers workers) {
    this.table = table;
    this.settings = settings;
    this.style = style;
    Schema schema = table.schema();
    schema.requireNumericClass();
    ClassColumn read = table.classColumn();
    double[] classes = read.values();
    long entries = read.entries();
    boolean isWhole = Double.isFinite(Kernels.sum(classes));
    double[] given = isWhole ? read.weights() : read.weights().clone();
    int absent = 0;
    for (int i = 0; !isWhole && i < given.length; i++) {
      if (Double.isNaN(classes[i])) {
        absent++;
        given[i] = Math.min(0, given[i]);
      }
    }
    withoutClass = absent;
    if (withoutClass == given.length) {
      throw new Schema.UnusableClassException(
          "Not enough training instances: no row has a value for the class "
              + Display.quoted(schema.classAttribute().name())
              + ". Add rows, or choose another class.",
          false);
    }
    origins = RowWeights.positiveRows(given);
    response = ofOrigins(classes);
    weights = ofOrigins(given);
    if (!isWhole) {
      countGaps(schema.classAttribute(), new DenseColumn(response));
    }
    totalWeight = Kernels.sum(weights);
    trustedWeights = distrusted.isEmpty() ? weights : weights.clone();
    distrusted.stream().forEach(row -> trustedWeights[row] = 0);
    summaries = new ColumnSummary[schema.size()];
    if (entries < 0.5 * table.size() * schema.size()) {
      columns = sparseColumns();
      workers.forEach(columns.length, entries, j -> summaries[j] = summary(columns[j]));
    } else {
      columns = denseColumns(entries, workers);
    }
    for (Attribute attribute : schema.attributes()) {
      if (attribute.isDate()
          && attribute.index() != schema.classIndex()
          && style.readsCalendar(settings)) {
        toLocalTimes(attribute);
      }
    }
  }

  private void toLocalTimes(Attribute date) {
    double[] values = dense(date);
    WallClock clock = date.clock();
    Arrays.setAll(values, i -> clock.localTime(values[i]));
    columns[date.index()] = new DenseColumn(values);
  }

  private double[] dense(Attribute attribute) {
    double[] values = new double[origins.length];
    columns[attribute.index()].addTo(values, 1);
    return values;
  }

  /** The indicator of an attribute's gaps. */
  Column gaps(Attribute attribute) {
    Column column = columns[attribute.index()];
    int[] rows =
        IntStream.range(0, column.values().length)
            .filter(k -> Double.isNaN(column.values()[k]))
            .map(column::row)
            .toArray();
    return Recoder.constant(rows, 1, origins.length);
  }

  private double[] ofOrigins(double[] all) {
    return origins.length == all.length ? all : Kernels.gather(all, origins);
  }

  private Column[] denseColumns(long entries, Workers workers) {
    Schema schema = table.schema();
    double[][] values = new double[schema.size()][];
    workers.forEach(
        values.length,
        entries,
        j -> values[j] = new double[j == schema.classIndex() ? 0 : origins.length]);
    int count = Math.max(1, Math.min(MAX_PARTS, origins.length / PART_ROWS));
    IntUnaryOperator start = part -> (int) ((long) origins.length * part / count);
    List<ColumnSummary[]> parts =
        workers.map(
            count, part -> copy(start.applyAsInt(part), start.applyAsInt(part + 1), values));
    System.arraycopy(parts.get(0), 0, summaries, 0, summaries.length);
    for (ColumnSummary[] part : parts.subList(1, count)) {
      IntStream.range(0, part.length).forEach(j -> summaries[j].merge(part[j]));
    }
    return Arrays.stream(values).map(DenseColumn::new).toArray(Column[]::new);
  }

  /** The one reading of a range of rows. It gathers what ranges, gaps and scaling need. */
  private ColumnSummary[] copy(int from, int to, double[][] values) {
    ColumnSummary[] own = new ColumnSummary[values.length];
    Arrays.setAll(own, j -> new ColumnSummary());
    for (int first = from; first < to; first += TILE) {
      int start = first;
      int end = Math.min(to, first + TILE);
      table.transpose(origins, start, end, values);
      Workers.NONE.forEach(
          values.length,
          0,
          j -> own[j].add(values[j], 0, weights, start, values[j].length == 0 ? start : end));
    }
    return own;
  }

  private Column[] sparseColumns() {
    int[] counts = new int[table.schema().size()];
    for (int origin : origins) {
      Workers.checkInterrupt();
      Observation row = table.row(origin);
      for (int k = 0, end = row.entries(); k < end; k++) {
        counts[row.attributeOfEntry(k)] += row.valueOfEntry(k) != 0 ? 1 : 0;
      }
    }
    int[][] places = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
    double[][] values = Arrays.stream(counts).mapToObj(double[]::new).toArray(double[][]::new);
    Arrays.fill(counts, 0);
    for (int i = 0; i < origins.length; i++) {
      Workers.checkInterrupt();
      Observation row = table.row(origins[i]);
      for (int k = 0, end = row.entries(); k < end; k++) {
        if (row.valueOfEntry(k) != 0) {
          int j = row.attributeOfEntry(k);
          places[j][counts[j]] = i;
          values[j][counts[j]++] = row.valueOfEntry(k);
        }
      }
    }
    return IntStream.range(0, counts.length)
        .mapToObj(j -> SparseColumn.of(places[j], values[j], origins.length))
        .toArray(Column[]::new);
  }

  private ColumnSummary summary(Column column) {
    return ColumnSummary.of(column, weights, totalWeight);
  }

  @Override
  public Extent extent(int attribute) {
    Interval range =
        attribute == table.schema().classIndex()
            ? Kernels.range(response)
            : summaries[attribute].range();
    return new Extent(range.low(), range.high());
  }

  /** Also refuses an infinite value. */
  private int countGaps(Attribute attribute, Column column) {
    double[] values = column.values();
    int gaps = 0;
    for (int k = 0; k < values.length; k++) {
      if (Double.isInfinite(values[k])) {
        throw attribute.infiniteIn(origins[column.row(k)] + 1L);
      }
      gaps += Double.isNaN(values[k]) ? 1 : 0;
    }
    return gaps;
  }

  @Override
  public long rows() {
    return origins.length;
  }

  @Override
  public long withoutClass() {
    return withoutClass;
  }

  @Override
  public long withoutWeight() {
    return (long) table.size() - withoutClass - origins.length;
  }

  @Override
  public Levels levels(Attribute attribute) {
    return new Levels(attribute, columns[attribute.index()], weights, totalWeight);
  }

  @Override
  public CycleCoverage coverage(Attribute date) {
    CycleCoverage coverage = new CycleCoverage();
    Arrays.stream(dense(date)).forEach(coverage::add);
    return coverage;
  }

  /**
   * Quantile knots leave a long right tail one straight piece, which a power law does not follow.
   */
  @Override
  public double logOffset(Attribute attribute) {
    double[] all = dense(attribute);
    int[] known = Order.where(all.length, i -> !Double.isNaN(all[i]));
    double[] values = Kernels.gather(all, known);
    Quantiles quantiles = new Quantiles(values, Kernels.gather(weights, known));
    double low = quantiles.at(SplineTuning.SKEWNESS_TAIL);
    double median = quantiles.at(0.5);
    double least = Arrays.stream(values).min().orElse(0);
    boolean skewed =
        least >= 0
            && low < median
            && quantiles.at(1 - SplineTuning.SKEWNESS_TAIL) - median
                > SplineTuning.LOG_TAIL_RATIO * (median - low);
    return !skewed
        ? Double.NaN
        : least > 0 ? 0 : Arrays.stream(values).filter(x -> x > 0).min().orElse(1);
  }

  @Override
  public Numbers numbers(Attribute attribute) {
    return numbers(attribute, columns[attribute.index()], summaries[attribute.index()]);
  }

  @Override
  public Numbers numbers(Attribute attribute, double[] ofLevel) {
    Column column = Recoder.asNumbers(columns[attribute.index()], origins.length, ofLevel);
    return numbers(attribute, column, summary(column));
  }

  private Numbers numbers(Attribute attribute, Column column, ColumnSummary summary) {
    int gaps = summary.isFinite() ? 0 : countGaps(attribute, column);
    boolean median = style.fillsMedian(settings);
    double fill =
        summary.isFinite() && style == EncodingStyle.LINEAR
            ? Double.NaN
            : fill(column, median ? weights : trustedWeights, median);
    return new Numbers(gaps, fill);
  }

  /** The weighted mean of the values that are present, or their median. */
  private static double fill(Column column, double[] rowWeights, boolean median) {
    double[] stored = column.values();
    double[] values = new double[stored.length + 1];
    double[] weights = new double[stored.length + 1];
    // The last entry stands for the zeros that a sparse column does not store.
    double unstored = Kernels.sum(rowWeights);
    int count = 0;
    for (int k = 0; k < stored.length; k++) {
      values[count] = stored[k];
      weights[count] = rowWeights[column.row(k)];
      unstored -= weights[count];
      count += Double.isNaN(stored[k]) || weights[count] == 0 ? 0 : 1;
    }
    values[count] = 0;
    weights[count] = Math.max(0, unstored);
    count += stored.length < rowWeights.length ? 1 : 0;
    values = Arrays.copyOf(values, count);
    weights = Arrays.copyOf(weights, count);
    if (Kernels.sum(weights) == 0) {
      return 0;
    }
    return median
        ? Quantiles.median(values, weights)
        : ColumnSummary.of(new DenseColumn(values), new RowWeights(weights).shares(), 1).mean();
  }
}
