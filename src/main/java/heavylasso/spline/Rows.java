package heavylasso.spline;

import heavylasso.loss.Family;
import heavylasso.mixed.CellSet;
import heavylasso.mixed.RandomEffect;
import java.io.Serializable;
import java.util.Arrays;

/** The rows of a fit as its solver sees them: through sums, wherever the rows are. */
interface Rows {
  /** Adds the part of some rows to a few vectors. It can be sent to another machine. */
  @FunctionalInterface
  interface Summand extends Serializable {
    void add(TermMatrix rows, double[][] sums);
  }

  /** Sets the terms and values at which sums are taken. */
  void moveTo(Unknowns unknowns);

  /** The sums over all rows, in vectors of these lengths. */
  double[][] sum(Summand summand, int... lengths);

  /** The cells that a table can have in these rows. */
  CellSet cellsOf(RandomEffect table);

  /**
   * X'WX for the products. It only shapes the solver's steps, so unless it must be fresh, W may be
   * that of an earlier call.
   */
  double[][] gram(Family family, boolean fresh);

  static double[][] zeros(int... lengths) {
    return Arrays.stream(lengths).mapToObj(double[]::new).toArray(double[][]::new);
  }
}
