package heavylasso.robust;

import heavylasso.data.Design;
import heavylasso.math.Kernels;

/**
 * How many independent witnesses each row is. A weight or a copy repeats a mistake as faithfully as
 * a fact, so a row and its copies are one witness, unless they outweigh several ordinary rows.
 */
final class Support {
  private static final double ORDINARY_ROWS_A_WITNESS = 4;

  private Support() {}

  static double[] of(Design design) {
    double[] shares = design.weights().shares();
    if (design.weights().allEqual() && design.distinctRows().count() == shares.length) {
      return Kernels.over(shares, shares[0]);
    }
    double[] witnesses = withCopies(design);
    double distinct = 0;
    for (int i = 0; i < shares.length; i++) {
      distinct += shares[i] / witnesses[i];
    }
    for (int i = 0; i < shares.length; i++) {
      witnesses[i] =
          shares[i]
              / witnesses[i]
              * Math.max(1, witnesses[i] * Math.rint(distinct) / ORDINARY_ROWS_A_WITNESS);
    }
    return witnesses;
  }

  /** Each row's share of the weight, together with that of its copies. */
  static double[] withCopies(Design design) {
    double[] shares = design.weights().shares();
    int[] originals = design.distinctRows().originals();
    double[] pooled = new double[shares.length];
    for (int i = 0; i < shares.length; i++) {
      pooled[originals[i]] += shares[i];
    }
    // A row's original comes no later than itself.
    for (int i = 0; i < shares.length; i++) {
      pooled[i] = pooled[originals[i]];
    }
    return pooled;
  }
}
