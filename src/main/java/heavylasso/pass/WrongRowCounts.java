package heavylasso.pass;

import heavylasso.robust.RepeatedValue;
import java.util.BitSet;

/** Counts the rows that a rule finds wrong, and those that hold two suspect class values. */
public final class WrongRowCounts implements Pass<WrongRowCounts> {
  private static final long serialVersionUID = 1;

  private final RowTest rule;
  private final double wrongValue;
  private final double keptValue;
  private long wrong;
  private long withWrongValue;
  private long withKeptValue;

  /** The first value is counted among the wrong rows, and the second among the others. */
  public WrongRowCounts(RowTest rule, double wrongValue, double keptValue) {
    this.rule = rule;
    this.wrongValue = wrongValue;
    this.keptValue = keptValue;
  }

  @Override
  public void add(Block block) {
    BitSet rows = rule.wrongRows(block);
    double[] y = block.response();
    wrong += rows.cardinality();
    withWrongValue += rows.stream().filter(i -> y[i] == wrongValue).count();
    for (int i = 0; i < y.length; i++) {
      withKeptValue += y[i] == keptValue && block.weights()[i] > 0 && !rows.get(i) ? 1 : 0;
    }
  }

  @Override
  public void merge(WrongRowCounts other) {
    wrong += other.wrong;
    withWrongValue += other.withWrongValue;
    withKeptValue += other.withKeptValue;
  }

  public long wrong() {
    return wrong;
  }

  public RepeatedValue amongWrong() {
    return new RepeatedValue(wrongValue, withWrongValue);
  }

  public RepeatedValue amongKept() {
    return new RepeatedValue(keptValue, withKeptValue);
  }
}
