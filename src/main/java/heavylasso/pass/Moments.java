package heavylasso.pass;

import heavylasso.data.ColumnSummary;
import heavylasso.data.Dataset;
import heavylasso.data.Standardization;
import heavylasso.math.Kernels;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The number of rows, their weight, and the mean and variance of each predictor. */
public final class Moments implements Pass<Moments> {
  private static final long serialVersionUID = 1;

  private final ColumnSummary[] columns;
  private long allRows;
  private long rows;
  private double total;
  private boolean wholeWeights = true;
  private final ColumnSummary response = new ColumnSummary();

  public Moments(int width) {
    columns = new ColumnSummary[width];
    Arrays.setAll(columns, j -> new ColumnSummary());
  }

  /** Of rows in memory, whose copying has summarised them already. */
  public Moments(Dataset data) {
    columns = new ColumnSummary[data.columns().length];
    Arrays.setAll(columns, data::summary);
    count(data.response(), data.weights());
  }

  @Override
  public void add(Block block) {
    Block.Predictors x = block.predictors();
    double[] weights = block.weights();
    count(block.response(), weights);
    for (int d = 0; d < x.dense().length; d++) {
      columns[x.denseColumns()[d]].add(x.dense()[d], block.offset(), weights, 0, weights.length);
    }
    for (int i = 0; i < weights.length && x.values().length > 0; i++) {
      for (int k = block.start(i); k < block.start(i + 1); k++) {
        columns[x.columns()[k]].add(x.values()[k], weights[i]);
      }
    }
  }

  private void count(double[] y, double[] weights) {
    allRows += y.length;
    total += Kernels.sum(weights);
    rows += y.length - Kernels.count(weights, 0);
    wholeWeights &= Kernels.areWhole(weights);
    response.add(y, 0, weights, 0, y.length);
  }

  @Override
  public void merge(Moments other) {
    IntStream.range(0, columns.length).forEach(j -> columns[j].merge(other.columns[j]));
    allRows += other.allRows;
    rows += other.rows;
    total += other.total;
    wholeWeights &= other.wholeWeights;
    response.merge(other.response);
  }

  /** The number of rows whose weight is above 0. */
  public long rows() {
    return rows;
  }

  public double totalWeight() {
    return total;
  }

  public boolean hasWholeWeights() {
    return wholeWeights;
  }

  public boolean hasConstantResponse() {
    return Standardization.of(response, true).isConstant();
  }

  /** A column whose values are so large or so small that their squares are lost; else -1. */
  public int extremeColumn() {
    return IntStream.range(0, columns.length)
        .filter(
            j -> {
              ColumnSummary own = columns[j].withZeros(allRows, total);
              double ifConstant = own.mean() == 0 ? 1 : Math.min(1, own.mean() * own.mean());
              return !Standardization.isSafe(own.variance() == 0 ? ifConstant : own.variance());
            })
        .findFirst()
        .orElse(-1);
  }

  public List<Standardization> standardizations(boolean centred) {
    return Arrays.stream(columns)
        .map(own -> Standardization.of(own.withZeros(allRows, total), centred))
        .toList();
  }
}
