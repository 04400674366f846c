package heavylasso.pass;

import java.io.Serializable;

/**
 * Turns a row of attributes, as a {@link Tally} takes it, into the predictors of a block.
 *
 * @param width the number of predictors
 */
@SuppressWarnings("ArrayRecordComponent")
public record Recoder(int width, int classIndex, Part[] parts) implements Serializable {
  /** What becomes of one attribute. */
  public sealed interface Part extends Serializable {
    void set(double[] row, BlockBuilder block);
  }

  /**
   * One column of numbers.
   *
   * @param ofLabel the number that each label stands for; empty if the attribute holds numbers
   *     itself
   */
  public record Numbers(int attribute, int column, double fill, double[] ofLabel) implements Part {
    @Override
    public void set(double[] row, BlockBuilder block) {
      double given = row[attribute];
      double value = ofLabel.length == 0 || Double.isNaN(given) ? given : ofLabel[(int) given];
      block.set(column, Double.isNaN(value) ? fill : value);
    }
  }

  /**
   * An indicator for each label.
   *
   * @param columns for each label, or -1
   * @param inverted the label whose column is -1 in the other rows, which keeps it sparse; or -1
   */
  public record Labels(int attribute, int[] columns, int fill, int inverted) implements Part {
    @Override
    public void set(double[] row, BlockBuilder block) {
      int label = Double.isNaN(row[attribute]) ? fill : (int) row[attribute];
      if (label != inverted && columns[label] >= 0) {
        block.set(columns[label], 1);
      }
      if (label != inverted && inverted >= 0) {
        block.set(columns[inverted], -1);
      }
    }
  }

  /** A row that does not count keeps its place, so that the others keep their numbers. */
  public void add(double[] row, double weight, BlockBuilder block) {
    if (weight == 0 || Double.isNaN(row[classIndex])) {
      block.endRow(0, 0);
      return;
    }
    for (Part part : parts) {
      part.set(row, block);
    }
    block.endRow(row[classIndex], weight);
  }
}
