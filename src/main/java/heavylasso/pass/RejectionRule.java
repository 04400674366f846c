package heavylasso.pass;

import heavylasso.data.Line;
import java.util.BitSet;

/** Judges a row by its residual from the line of a sample, over the row's scale. */
public record RejectionRule(Line line, RowScales scales, Cutoffs cutoffs) implements RowTest {
  /** Finds no row wrong. */
  public static final RejectionRule NONE =
      new RejectionRule(
          new Line(0, new int[0], new double[0], new double[0], new double[0]),
          RowScales.even(0),
          Cutoffs.NONE);

  /** From the fit of a sample, and the rows that it has set aside. */
  public static RejectionRule learned(Block sample, Line line, RowScales scales, BitSet aside) {
    return new RejectionRule(
        line,
        scales,
        Cutoffs.learned(sample.response(), scales.residuals(sample, line), scales.sigma(), aside));
  }

  @Override
  public BitSet wrongRows(Block block) {
    return cutoffs.wrongRows(block, scales.residuals(block, line));
  }
}
