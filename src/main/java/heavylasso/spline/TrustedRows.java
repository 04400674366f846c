package heavylasso.spline;

import heavylasso.data.Design;
import heavylasso.data.Response;
import heavylasso.math.Kernels;
import heavylasso.math.Workers;
import heavylasso.robust.WrongRows;
import heavylasso.select.Folds;
import java.util.Arrays;
import java.util.BitSet;

/** Decides which rows a fit of splines leaves out, where a line alone would misjudge some. */
final class TrustedRows {

  /** Far rows follow a pattern if it accounts for this share of where they lie. */
  private static final double PATTERN = 0.3;

  /** A row lies inside the pattern if this share of the rows around it is far too. */
  private static final double INSIDE = 0.25;

  /** Fewer rows could not carry a product in every fold. */
  private static final int LEAST_GROUP = 8;

  private final Basis basis;
  private final Design design;
  private final double[] response;
  private final Folds folds;

  /** The design is that of all rows. */
  TrustedRows(Basis basis, Design design, Folds folds) {
    this.basis = basis;
    this.design = design;
    this.folds = folds;
    response = design.data().response();
  }

  /**
   * Of the rows that lie far from a fit, those that fall at random. If splines can tell from the
   * attributes where the others lie, these are a bend or an interaction, and no mistake.
   */
  BitSet unexplained(BitSet far, double[] residuals, int order, Workers workers) {
    BitSet wrong = (BitSet) far.clone();
    for (int side : new int[] {1, -1}) {
      double[] marks = new double[response.length];
      far.stream().filter(i -> side * residuals[i] > 0).forEach(i -> marks[i] = 1);
      if (Kernels.dot(marks, basis.weights()) >= LEAST_GROUP) {
        Validation validation =
            new Validation(basis.unconstrained(), marks, folds, new BitSet(), false);
        ScaledClass scaled = new ScaledClass(ClassScale.OWN, marks, validation.trusted);
        Trial trial = FoldPaths.best(validation, scaled, Noise.NORMAL, order, workers, terms -> {});
        double[] told = Arrays.stream(trial.fitted()).map(scaled::own).toArray();
        double rate = validation.heldOut.mean(i -> marks[i]);
        double squares = validation.heldOut.mean(i -> Math.pow(marks[i] - told[i], 2));
        if (squares < (1 - PATTERN) * rate * (1 - rate)) {
          far.stream().filter(i -> marks[i] * told[i] > INSIDE).forEach(wrong::clear);
        }
      }
    }
    return wrong;
  }

  /** The guard's verdict on the errors of a trial that left some rows out. */
  WrongRows.Verdict review(Trial trial, BitSet leftOut) {
    Response all = new Response(trial.scaled().target, design.weights(), true, true);
    double[] fitted = Arrays.stream(trial.fitted()).map(z -> z / all.unit()).toArray();
    return new WrongRows(all, design.weights(), Noise.LEAST_SCALE).review(design, fitted, leftOut);
  }
}
