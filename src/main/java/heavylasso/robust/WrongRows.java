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
    this.leastScale = leastScale;
    classBulk = Bulk.of(response.values(), weights.shares(), leastScale);
  }

  /**
   * Reviews a fit that has left some rows out, on the design of all rows.
   *
   * @param leverage the share of the rows' freedom that the fit uses up, 0.5 at most
   */
  public Verdict review(Design design, Line fit, double leverage, BitSet leftOut) {
    Scores scores = Scores.of(design, response, classBulk, leastScale, fit, leverage);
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
      witnesses = Witnesses.of(design);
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
