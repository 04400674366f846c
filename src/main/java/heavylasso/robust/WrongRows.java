package heavylasso.robust;

import heavylasso.data.Design;
import heavylasso.data.Line;
import heavylasso.data.Response;
import heavylasso.data.RowWeights;
import java.util.BitSet;
import java.util.function.DoublePredicate;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Reviews fits of one table, and says of each which rows the next one should leave out. */
public final class WrongRows {
  /** An error of over so many spreads of the class is never the line's fault. */
  private static final double BEYOND_MISFIT = 20;

  /** A row within this factor of its limit is not worth another fit, on either side of it. */
  private static final double BORDERLINE = 1.25;

  /** A fit that leaves this share of the class's spread may have smeared a crowd of wrong rows. */
  private static final double USELESS = 0.75;

  /** Curves miss corners, and this leverage keeps an error under one spread from being gross. */
  private static final double CURVE_DOUBT = 0.2;

  private final Response response;
  private final double leastScale;
  private final Bulk classBulk;
  private double @Nullable [] witnesses;

  /** Rows that a term has hidden. They would be hidden again, so being gross is enough for them. */
  private final BitSet onceHidden = new BitSet();

  /**
   * What a review has found.
   *
   * @param wrong the rows to leave out; those that the fit left out, if it is confirmed
   * @param blurred whether the fit may lie between two crowds of rows, and so be no judge
   */
  public record Verdict(BitSet wrong, boolean blurred) {}

  /** For the standardised response of all rows, and the least sigma in its units. */
  public WrongRows(Response response, RowWeights weights, double leastScale) {
    this.response = response;
    this.leastScale = Math.max(leastScale, Bulk.leastScale(response.values(), weights.shares()));
    classBulk = Bulk.of(response.values(), weights.shares(), this.leastScale);
  }

  /**
   * Reviews a fit that has left some rows out, on the design of all rows.
   *
   * @param leverage the share of the rows' freedom that the fit uses up, 0.5 at most
   */
  public Verdict review(Design design, Line fit, double leverage, BitSet leftOut) {
    return review(
        design, Scores.of(design, response, classBulk, leastScale, fit, leverage), leftOut);
  }

  /**
   * Reviews any model by its predictions, but for a constant, of rows that it has not seen. No term
   * can hide such a row. One that was left out comes back only if it is no outlier.
   */
  public Verdict review(Design design, double[] heldOut, BitSet leftOut) {
    Scores scores = Scores.of(design, response, classBulk, leastScale, heldOut, CURVE_DOUBT);
    Verdict verdict = review(design, scores, leftOut);
    BitSet wrong = scores.rows(i -> leftOut.get(i) && scores.size(i) > Bulk.GROSS / 2);
    wrong.or(verdict.wrong());
    return new Verdict(wrong, verdict.blurred());
  }

  private Verdict review(Design design, Scores scores, BitSet leftOut) {
    boolean useless = scores.scale() > USELESS * classBulk.scale();
    boolean blurred =
        Tail.isCrowded(scores.values(), design.weights(), leftOut)
            || (useless
                && Tail.isCrowded(classBulk.scores(response.values()), design.weights(), leftOut));
    boolean calm = scores.largeTerms().isEmpty() && far(scores).isEmpty();
    return new Verdict(calm ? new BitSet() : judge(design, scores, leftOut), blurred);
  }

  private static BitSet far(Scores scores) {
    return scores.rows(i -> scores.size(i) > Bulk.GROSS / BORDERLINE);
  }

  private BitSet judge(Design design, Scores scores, BitSet leftOut) {
    if (witnesses == null) {
      witnesses = Support.of(design);
    }
    HidingTerms terms = new HidingTerms(scores, witnesses, design.predictors());
    DoublePredicate certain = terms.certainEffects();
    onceHidden.or(terms.undo());
    double end = Tail.end(scores.values(), witnesses);
    IntToDoubleFunction excess = i -> scores.size(i) / (onceHidden.get(i) ? Bulk.GROSS : end);
    BitSet wrong = scores.rows(i -> excess.applyAsDouble(i) > 1 / BORDERLINE);
    if (!wrong.isEmpty()) {
      wrong.andNot(ExplainedRows.of(design, scores.values(), witnesses, certain));
      BitSet moderate = far(scores);
      moderate.andNot(scores.rows(i -> scores.size(i) * scores.scale() > BEYOND_MISFIT));
      wrong.andNot(Misfit.among(moderate, scores.fitted(), response.values(), witnesses));
    }
    boolean confirmed =
        leftOut.stream().allMatch(wrong::get)
            && wrong.stream().allMatch(i -> leftOut.get(i) || excess.applyAsDouble(i) < BORDERLINE);
    return confirmed ? leftOut : scores.rows(i -> wrong.get(i) && excess.applyAsDouble(i) > 1);
  }
}
