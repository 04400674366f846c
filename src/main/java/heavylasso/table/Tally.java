package heavylasso.table;

import heavylasso.LassoSettings;
import heavylasso.data.ClassValues;
import heavylasso.math.Order;
import heavylasso.text.Display;
import heavylasso.text.Extent;
import heavylasso.text.WallClock;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The statistics of rows that are read once and not kept. Tallies of parts can be merged. A value
 * is a number, the index of a label, or NaN for a gap.
 */
public final class Tally implements Statistics, Serializable {
  private static final long serialVersionUID = 1;

  private final int classIndex;
  private final Expansion expansion;

  /** -1 without -weight-by. */
  private final int weightIndex;

  private final ClassValues classValues = new ClassValues();
  private final long[] gaps;
  private final double[] sums;
  private final double[] gapWeights;
  private final double[] least;
  private final double[] greatest;
  private final long[][] labelCounts;
  private final double[][] labelWeights;

  /** Null for an attribute whose cycles are not wanted. */
  private final @Nullable WallClock[] clocks;

  private final CycleCoverage[] coverages;
  private long rows;
  private double totalWeight;
  private long withoutClass;
  private long withoutWeight;

  Tally(Schema schema, LassoSettings settings) {
    boolean calendar = EncodingStyle.LINEAR.readsCalendar(settings);
    weightIndex = RowRoles.of(schema, settings).weightIndex();
    clocks = new WallClock[schema.size()];
    Arrays.setAll(
        clocks,
        j ->
            calendar && schema.attribute(j).isDate() && j != schema.classIndex()
                ? schema.attribute(j).clock()
                : null);
    CycleCoverage unused = new CycleCoverage();
    coverages =
        Arrays.stream(clocks)
            .map(clock -> clock == null ? unused : new CycleCoverage())
            .toArray(CycleCoverage[]::new);
    classIndex = schema.classIndex();
    expansion = new Expansion(schema);
    int[] labels =
        schema.attributes().stream()
            .mapToInt(some -> some.kind() == Attribute.Kind.LABEL ? some.labels().size() : 0)
            .toArray();
    gaps = new long[labels.length];
    sums = new double[labels.length];
    gapWeights = new double[labels.length];
    least = new double[labels.length];
    greatest = new double[labels.length];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    Arrays.fill(greatest, Double.NEGATIVE_INFINITY);
    labelCounts = Arrays.stream(labels).mapToObj(long[]::new).toArray(long[][]::new);
    labelWeights = Arrays.stream(labels).mapToObj(double[]::new).toArray(double[][]::new);
  }

  public void add(double[] own, double given) {
    double[] row = expansion.of(own);
    double weight = RowRoles.weight(row, given, classIndex, weightIndex);
    if (Double.isNaN(expansion.response(row))) {
      withoutClass++;
    } else if (weight == 0) {
      withoutWeight++;
    } else {
      rows++;
      classValues.add(expansion.response(row));
      totalWeight += weight;
      for (int j = 0; j < sums.length; j++) {
        add(j, row[j], weight);
      }
    }
  }

  private void add(int j, double value, double weight) {
    if (Double.isNaN(value)) {
      gaps[j]++;
      gapWeights[j] += weight;
    } else if (labelCounts[j].length == 0) {
      WallClock clock = clocks[j];
      double read = clock == null ? value : clock.localTime(value);
      if (clock != null) {
        coverages[j].add(read);
      }
      sums[j] += weight * read;
      widen(j, value, value);
    } else {
      labelCounts[j][(int) value]++;
      labelWeights[j][(int) value] += weight;
    }
  }

  private void widen(int j, double low, double high) {
    least[j] = low < least[j] ? low : least[j];
    greatest[j] = high > greatest[j] ? high : greatest[j];
  }

  /** Takes in another, and returns itself. */
  public Tally merge(Tally other) {
    for (int j = 0; j < sums.length; j++) {
      gaps[j] += other.gaps[j];
      if (clocks[j] != null) {
        coverages[j].merge(other.coverages[j]);
      }
      sums[j] += other.sums[j];
      widen(j, other.least[j], other.greatest[j]);
      gapWeights[j] += other.gapWeights[j];
      for (int label = 0; label < labelCounts[j].length; label++) {
        labelCounts[j][label] += other.labelCounts[j][label];
        labelWeights[j][label] += other.labelWeights[j][label];
      }
    }
    rows += other.rows;
    classValues.merge(other.classValues);
    totalWeight += other.totalWeight;
    withoutClass += other.withoutClass;
    withoutWeight += other.withoutWeight;
    return this;
  }

  @Override
  public long rows() {
    return rows;
  }

  @Override
  public long withoutClass() {
    return withoutClass;
  }

  @Override
  public long withoutWeight() {
    return withoutWeight;
  }

  public ClassValues classValues() {
    return classValues;
  }

  public long gaps(int attribute) {
    return gaps[attribute];
  }

  double gapWeight(int attribute) {
    return gapWeights[attribute];
  }

  /** Of the numbers that are present. */
  public double mean(int attribute) {
    return sums[attribute] / (totalWeight - gapWeights[attribute]);
  }

  long[] labelCounts(int attribute) {
    return labelCounts[attribute].clone();
  }

  double[] labelWeights(int attribute) {
    return labelWeights[attribute].clone();
  }

  /** Reads a table through, and refuses one that has nothing to learn from. */
  public static Tally of(PassTable table, LassoSettings settings) {
    Schema schema = table.schema();
    schema.requireNumericClass();
    Tally tally = table.tally(new Tally(schema, settings));
    if (tally.rows == 0) {
      throw new Schema.UnusableClassException(
          "Not enough training instances: no row has a weight and a value for the class "
              + Display.quoted(schema.classAttribute().name())
              + ". Add rows, or choose another class.",
          false);
    }
    return tally;
  }

  /** The rows of the table, whether they count or not. */
  public long allRows() {
    return rows + withoutClass + withoutWeight;
  }

  @Override
  public Extent extent(int attribute) {
    return new Extent(least[attribute], greatest[attribute]);
  }

  @Override
  public Numbers numbers(Attribute attribute) {
    return new Numbers(gaps[attribute.index()], mean(attribute.index()));
  }

  @Override
  public Numbers numbers(Attribute attribute, double[] ofLevel) {
    double[] weights = labelWeights[attribute.index()];
    long[] counts = labelCounts[attribute.index()];
    int[] readable = Order.where(ofLevel.length, k -> counts[k] > 0 && !Double.isNaN(ofLevel[k]));
    double mean =
        Arrays.stream(readable).mapToDouble(k -> weights[k] * ofLevel[k]).sum()
            / Arrays.stream(readable).mapToDouble(k -> weights[k]).sum();
    return new Numbers(rows - Arrays.stream(readable).mapToLong(k -> counts[k]).sum(), mean);
  }

  @Override
  public CycleCoverage coverage(Attribute date) {
    return coverages[date.index()];
  }

  @Override
  public @Nullable Levels levels(Attribute attribute) {
    return attribute.kind() == Attribute.Kind.LABEL ? new Levels(attribute, this) : null;
  }
}
