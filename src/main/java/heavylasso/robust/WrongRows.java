package heavylasso.robust;

import heavylasso.data.Design;
import heavylasso.data.Line;
import heavylasso.data.Response;
import heavylasso.data.RowWeights;
import heavylasso.math.Kernels;
import heavylasso.math.Limits;
import heavylasso.math.Quantiles;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The guard of every scheme. It reviews fits of one table, and says of each which rows the next
 * should leave out.
 *
 * <ol>
 *   <li>Each row is judged by a fit that did not see it: {@link LeaveOneOut}, and {@link
 *       HidingTerms} for a few wrong rows that share a term.
 *   <li>Its error is measured in its own scale, by the {@link ScaleModel}.
 *   <li>It is far if that lies beyond the {@link Tail} of the noise.
 *   <li>Mistakes fall at random, so it stays if it is among the {@link ExplainedRows}.
 * </ol>
 */
public final class WrongRows {
  /** An error of over so many spreads of the class is never lack of fit. */
  private static final double BEYOND_MISFIT = 20;

  /** A row within this factor of its limit is not worth another fit, on either side of it. */
  private static final double BORDERLINE = 1.25;

  /** A fit that leaves this share of the class's spread may have smeared a crowd of wrong rows. */
  private static final double USELESS = 0.75;

  /**
   * A code such as -999 is an effect only where its rows outnumber the others so many times, since
   * those show what the class is there. A shop that is closed does sell 0, so that needs less.
   */
  private static final double CODE_ODDS = 19;

  private static final double ZERO_ODDS = 3;

  private final Response response;
  private final double leastScale;
  private final Bulk classBulk;
  private double @Nullable [] witnesses;

  /**
   * Rows that terms have hidden, or another kind of fit found wrong. Being gross is enough for
   * them, whatever the tail.
   */
  private final BitSet suspects = new BitSet();

  /**
   * A fit that is linear in some terms.
   *
   * @param terms a design of all rows that holds them
   * @param slopes of its standardised columns, in the response's own units
   * @param predictions of all rows, in those units
   * @param unseen the rows whose predictions are held-out ones already
   * @param gapErrors what each row's gaps hide from it, as a standard deviation; empty if nothing
   * @param leverage the share of the rows' freedom that the fit uses up, 0.5 at most
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Fit(
      Design terms,
      int[] columns,
      double[] slopes,
      double[] predictions,
      BitSet unseen,
      double[] gapErrors,
      double leverage) {
    /** That of a line, which has not seen some rows of a design. */
    public static Fit of(Design design, Line line, BitSet unseen, double leverage) {
      double[] slopes = new double[line.terms()];
      Arrays.setAll(
          slopes, k -> line.slopes()[k] * design.standardization(line.columns()[k]).divisor());
      return new Fit(
          design,
          line.columns(),
          slopes,
          line.predictions(design),
          unseen,
          design.data().gapErrors(line),
          leverage);
    }
  }

  /**
   * What a review has found.
   *
   * @param wrong the rows to leave out; those that the fit left out, if it is confirmed
   * @param blurred whether the fit may lie between two crowds of rows, and so be no judge
   * @param scale by which the errors were measured
   */
  public record Verdict(BitSet wrong, boolean blurred, ScaleModel scale) {
    public static final Verdict NONE = new Verdict(new BitSet(), false, ScaleModel.CONSTANT);
  }

  /** For the standardised response of all rows, and the least sigma in its units. */
  public WrongRows(Response response, RowWeights weights, double leastScale) {
    this.response = response;
    this.leastScale = Math.max(leastScale, Bulk.leastScale(response.values(), weights.shares()));
    classBulk = Bulk.of(response.values(), weights.shares(), this.leastScale);
  }

  /** Whether some class value lies far from the bulk of them, before any fit. */
  public boolean hasGrossValues() {
    return Arrays.stream(response.values()).anyMatch(classBulk::isGross);
  }

  /** Takes note of rows that another kind of fit has found wrong. */
  public void suspect(BitSet rows) {
    suspects.or(rows);
  }

  /** Reviews a fit that has left some rows out. The design has the attributes of all rows. */
  public Verdict review(Design design, Fit fit, BitSet leftOut) {
    double[] y = response.values();
    double[] residuals = new double[y.length];
    Arrays.setAll(residuals, i -> y[i] - response.standardized(fit.predictions[i]));
    Bulk own = Bulk.of(residuals, design.weights().shares(), leastScale);
    // A model with many terms can fit many rows exactly, so its own residuals prove little.
    double scale = Math.max(own.scale() / (1 - fit.leverage), fit.leverage * classBulk.scale() / 2);
    double[] scores = new Bulk(own.centre(), scale).scores(residuals);
    for (int i = 0; i < fit.gapErrors.length; i++) {
      scores[i] /= Kernels.hypot(1, fit.gapErrors[i] / response.unit() / scale);
    }
    boolean blurred =
        Tail.isCrowded(scores, design.weights(), leftOut)
            || (scale > USELESS * classBulk.scale()
                && Tail.isCrowded(classBulk.scores(y), design.weights(), leftOut));

    DoublePredicate certain = holdOut(design, fit, scale, scores);
    // The steps below only excuse rows, so most tables end here.
    if (Arrays.stream(scores).allMatch(score -> Math.abs(score) <= Bulk.GROSS / BORDERLINE)
        || wrong(scores, new BitSet(), leftOut, witnesses(design)).isEmpty()) {
      return new Verdict(new BitSet(), blurred, ScaleModel.CONSTANT);
    }

    // A hidden row's prediction is that without the terms that hid it.
    double[] predictions = fit.predictions.clone();
    suspects.stream()
        .forEach(
            i ->
                predictions[i] +=
                    response.unit() * (residuals[i] - own.centre() - scale * scores[i]));
    // A code for a missing value is far only where the prediction is far from it, which would pass
    // for noise or lack of fit.
    BitSet gross = rows(i -> Math.abs(scores[i]) > Bulk.GROSS);
    RepeatedValue commonest = RepeatedValue.among(gross, y);
    IntPredicate isCode =
        i ->
            y[i] == commonest.value()
                && commonest.rows() > 1
                && 2 * commonest.rows() >= gross.cardinality();
    BitSet moderate = rows(i -> Math.abs(scores[i]) * scale <= BEYOND_MISFIT && !isCode.test(i));
    // A weight may count the readings that a row is the mean of, and then a light row errs by more.
    double[] shares = Support.withCopies(design);
    double usualShare = Quantiles.median(shares, design.weights().shares());
    double[] sizes =
        IntStream.range(0, y.length)
            .mapToDouble(i -> scores[i] * Math.sqrt(Math.min(1, shares[i] / usualShare)))
            .toArray();
    ScaleModel noise = ScaleFitter.fit(design, sizes, predictions, witnesses(design), 0.5);
    // Where the noise is small, much of an error is lack of fit, so no row is judged more strictly
    // than a usual one.
    Arrays.setAll(
        sizes,
        i ->
            isCode.test(i)
                ? sizes[i]
                : sizes[i] / Math.max(1, noise.at(design, i, predictions[i])));
    ExplainedRows explained =
        new ExplainedRows(
            design,
            scores,
            predictions,
            witnesses(design),
            i -> !isCode.test(i) ? 1 : design.data().response()[i] == 0 ? ZERO_ODDS : CODE_ODDS);
    BitSet right = explained.among(moderate, certain);
    BitSet wrong = wrong(sizes, right, leftOut, witnesses(design));
    double reach = Tail.reachOfPopulation(scores, wrong, right, design.weights().shares());
    return new Verdict(
        rows(i -> wrong.get(i) && (isCode.test(i) || Math.abs(scores[i]) > reach)), blurred, noise);
  }

  /**
   * Changes the scores to those under fits that did not see each row, and returns {@link
   * HidingTerms#certainEffects}.
   */
  private DoublePredicate holdOut(Design design, Fit fit, double scale, double[] scores) {
    double[] slopes =
        Arrays.stream(fit.slopes)
            .map(slope -> Limits.bounded(slope / response.unit() / scale))
            .toArray();
    suspects.or(
        LeaveOneOut.apply(
            fit.terms,
            fit.columns,
            slopes,
            scores,
            () ->
                IntStream.range(0, scores.length)
                    .mapToDouble(i -> fit.unseen.get(i) ? 0 : witnesses(design)[i])
                    .toArray()));
    List<Term> thin = Term.large(fit.terms, fit.columns, slopes);
    if (thin.isEmpty()) {
      return score -> false;
    }
    HidingTerms terms = new HidingTerms(scores, thin, witnesses(design), design.predictors());
    DoublePredicate certain = terms.certainEffects();
    suspects.or(terms.undo());
    return certain;
  }

  private BitSet wrong(double[] scores, BitSet explained, BitSet leftOut, double[] weights) {
    double end = Tail.end(scores, weights);
    IntToDoubleFunction excess =
        i -> explained.get(i) ? 0 : Math.abs(scores[i]) / (suspects.get(i) ? Bulk.GROSS : end);
    boolean confirmed =
        IntStream.range(0, scores.length)
            .allMatch(
                i ->
                    leftOut.get(i)
                        ? excess.applyAsDouble(i) > 1 / BORDERLINE
                        : excess.applyAsDouble(i) < BORDERLINE);
    return confirmed ? leftOut : rows(i -> excess.applyAsDouble(i) > 1);
  }

  /** They cost a pass, which a table without far rows or large terms is spared. */
  private double[] witnesses(Design design) {
    if (witnesses == null) {
      witnesses = Support.of(design);
    }
    return witnesses;
  }

  private BitSet rows(IntPredicate wanted) {
    return IntStream.range(0, response.values().length)
        .filter(wanted)
        .collect(BitSet::new, BitSet::set, BitSet::or);
  }
}
