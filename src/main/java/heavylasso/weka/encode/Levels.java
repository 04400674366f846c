package heavylasso.weka.encode;

import heavylasso.data.Column;
import heavylasso.data.Kernels;
import heavylasso.data.SparseColumn;
import heavylasso.pass.Tally;
import heavylasso.text.Cells;
import heavylasso.text.DecimalMark;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import weka.core.Attribute;

/** How often each label of a nominal or string attribute occurs, and its indicator columns. */
final class Levels {
  private static final double RARE_SHARE = 0.05;

  private final Attribute attribute;
  private final long rowCount;
  private final long[] counts;
  private final double[] weights;
  private long missing;
  private double missingWeight;

  Levels(Attribute attribute, Tally tally) {
    this.attribute = attribute;
    rowCount = tally.rows();
    counts = tally.labelCounts(attribute.index());
    weights = tally.labelWeights(attribute.index());
    missing = tally.gaps(attribute.index());
    missingWeight = tally.gapWeight(attribute.index());
  }

  Levels(Attribute attribute, Column codes, double[] rowWeights, double totalWeight) {
    this.attribute = attribute;

    rowCount = rowWeights.length;
    counts = new long[Math.max(1, attribute.numValues())];
    weights = new double[counts.length];
    // A sparse column does not store the first label, so that one is what the others leave.
    counts[0] = attribute.numValues() == 0 ? 0 : rowCount;
    weights[0] = totalWeight;
    double[] values = codes.values();
    for (int k = 0; k < values.length && attribute.numValues() > 0; k++) {
      double weight = rowWeights[codes.row(k)];
      counts[0]--;
      weights[0] -= weight;
      if (Double.isNaN(values[k])) {
        missing++;
        missingWeight += weight;
      } else {
        counts[(int) values[k]]++;
        weights[(int) values[k]] += weight;
      }
    }
  }

  /** The labels that occur, by index. */
  int[] seen() {
    return IntStream.range(0, counts.length).filter(level -> counts[level] > 0).toArray();
  }

  long count(int level) {
    return counts[level];
  }

  long missing() {
    return missing;
  }

  String label(int level) {
    return attribute.value(level);
  }

  /** The level that gaps have if they count as a label: one past the last. */
  int gapLevel() {
    return counts.length;
  }

  /** Whether nearly every row has a label of its own. */
  boolean isIdentifier() {
    long present = rowCount - missing;
    return present >= 8 && seen().length > 0.9 * (double) present;
  }

  /** The label with the most weight; of equals the first in the alphabet, whatever their order. */
  int mode() {
    double most = Arrays.stream(seen()).mapToDouble(level -> weights[level]).max().orElse(0);
    return Arrays.stream(seen())
        .filter(level -> weights[level] >= most * (1 - 1e-9))
        .boxed()
        .min(Comparator.comparing(this::label))
        .orElse(0);
  }

  /** The labels that are seen so seldom that one more like them would be no surprise. */
  List<Integer> rare() {
    double limit = RARE_SHARE * (Kernels.sum(weights) + missingWeight) * (1 - 1e-9);
    return Arrays.stream(seen()).filter(level -> weights[level] < limit).boxed().toList();
  }

  /** Whether a level covers most rows, once missing values have become the fill. */
  boolean isMajority(int level, int fill) {
    return 2 * rowsOf(level, fill) > rowCount;
  }

  private long rowsOf(int level, int fill) {
    return (level < counts.length ? counts[level] : 0) + (level == fill ? missing : 0);
  }

  /** The rows of each level; of the first only if it is asked for, since they may be many. */
  int[][] rowsByLevel(Column codes, int fill, boolean withFirst) {
    Column all =
        withFirst && codes instanceof SparseColumn sparse ? sparse.toDense((int) rowCount) : codes;
    int[][] rows = new int[gapLevel() + 1][];
    Arrays.setAll(rows, level -> new int[level > 0 || withFirst ? (int) rowsOf(level, fill) : 0]);
    int[] filled = new int[rows.length];
    double[] values = all.values();
    for (int k = 0; k < values.length; k++) {
      int level = Double.isNaN(values[k]) ? fill : (int) values[k];
      if (level > 0 || withFirst) {
        rows[level][filled[level]++] = all.row(k);
      }
    }
    return rows;
  }

  /** The number that each label stands for, or NaN. */
  double[] numbers(DecimalMark mark) {
    double[] numbers = new double[counts.length];
    Arrays.setAll(
        numbers, level -> counts[level] > 0 ? mark.parse(Cells.trim(label(level))) : Double.NaN);
    return numbers;
  }

  /** Turns a column of labels into one of those numbers. */
  static Column asNumbers(Column codes, int rowCount, double[] numbers) {
    Column all = codes instanceof SparseColumn sparse ? sparse.toDense(rowCount) : codes;
    double[] values = all.values();
    Arrays.setAll(values, i -> Double.isNaN(values[i]) ? values[i] : numbers[(int) values[i]]);
    return all;
  }
}
