package heavylasso.robust;

import heavylasso.data.Design;
import heavylasso.data.Fingerprints;

/**
 * How many independent witnesses each row is. A weight or a copy repeats a mistake as faithfully as
 * a fact, so a row and its copies are one witness, unless they outweigh several ordinary rows.
 */
final class Support {
  private static final double ORDINARY_ROWS_A_WITNESS = 4;

  private Support() {}

  static double[] of(Design design) {
    double[] shares = design.weights().shares();
    int[] originals = Fingerprints.originals(design, design.data().response());
    double[] pooled = new double[shares.length];
    int distinct = 0;
    for (int i = 0; i < shares.length; i++) {
      pooled[originals[i]] += shares[i];
      distinct += originals[i] == i ? 1 : 0;
    }
    double[] witnesses = new double[shares.length];
    for (int i = 0; i < shares.length; i++) {
      double total = pooled[originals[i]];
      witnesses[i] = shares[i] / total * Math.max(1, total * distinct / ORDINARY_ROWS_A_WITNESS);
    }
    return witnesses;
  }
}
