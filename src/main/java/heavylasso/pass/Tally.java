package heavylasso.pass;

import java.io.Serializable;
import java.util.Arrays;

/**
 * What the attributes of some rows hold, before they are turned into columns. A value is a number,
 * the index of a label, or NaN for a gap. Rows without a class or a weight are only counted.
 */
public final class Tally implements Serializable {
  private static final long serialVersionUID = 1;

  private final int classIndex;
  private final long[] gaps;
  private final double[] sums;
  private final double[] gapWeights;
  private final double[] least;
  private final double[] greatest;
  private final long[][] labelCounts;
  private final double[][] labelWeights;
  private long rows;
  private double totalWeight;
  private long withoutClass;
  private long withoutWeight;

  /** Takes the number of labels of each attribute, which is 0 for a number. */
  public Tally(int[] labels, int classIndex) {
    this.classIndex = classIndex;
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

  public void add(double[] row, double weight) {
    if (Double.isNaN(row[classIndex])) {
      withoutClass++;
    } else if (weight == 0) {
      withoutWeight++;
    } else {
      rows++;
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
      sums[j] += weight * value;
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
      sums[j] += other.sums[j];
      widen(j, other.least[j], other.greatest[j]);
      gapWeights[j] += other.gapWeights[j];
      for (int label = 0; label < labelCounts[j].length; label++) {
        labelCounts[j][label] += other.labelCounts[j][label];
        labelWeights[j][label] += other.labelWeights[j][label];
      }
    }
    rows += other.rows;
    totalWeight += other.totalWeight;
    withoutClass += other.withoutClass;
    withoutWeight += other.withoutWeight;
    return this;
  }

  public long rows() {
    return rows;
  }

  public long withoutClass() {
    return withoutClass;
  }

  public long withoutWeight() {
    return withoutWeight;
  }

  public long gaps(int attribute) {
    return gaps[attribute];
  }

  public double gapWeight(int attribute) {
    return gapWeights[attribute];
  }

  public double least(int attribute) {
    return least[attribute];
  }

  public double greatest(int attribute) {
    return greatest[attribute];
  }

  /** Of the numbers that are present. */
  public double mean(int attribute) {
    return sums[attribute] / (totalWeight - gapWeights[attribute]);
  }

  public long[] labelCounts(int attribute) {
    return labelCounts[attribute].clone();
  }

  public double[] labelWeights(int attribute) {
    return labelWeights[attribute].clone();
  }
}
