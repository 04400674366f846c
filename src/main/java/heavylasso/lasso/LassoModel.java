package heavylasso.lasso;

import heavylasso.confidence.Estimate;
import heavylasso.data.ErrorQuantiles;
import heavylasso.form.Noise;
import heavylasso.form.Regression;
import heavylasso.model.EarlierForms;
import heavylasso.model.FieldReader;
import heavylasso.model.FieldWriter;
import heavylasso.model.FormFormat;
import heavylasso.model.HeldOutError;
import heavylasso.model.RegressionModel;
import heavylasso.model.RowSummary;
import heavylasso.robust.ErrorDistribution;
import heavylasso.table.Encoding;
import java.util.Arrays;
import java.util.List;

/**
 * Everything that outlives a lasso's fit.
 *
 * @param candidates the number of terms that the model could have kept
 * @param positions the length of its vector of coefficients
 * @param namedEstimates in the order of the coefficients; none unless confidence intervals were
 *     asked for
 */
public record LassoModel(
    Provenance provenance,
    Regression form,
    int positions,
    int candidates,
    PathSummary path,
    RowSummary rows,
    Convergence convergence,
    List<String> notes,
    List<NamedEstimate> namedEstimates)
    implements RegressionModel {

  /** How the solver ended; the violation is that of the optimality conditions. */
  public record Convergence(boolean reached, int iterations, double violation) {}

  public double[] coefficients() {
    return form.coefficients(positions);
  }

  public double[][] confidenceIntervals(double level) {
    if (namedEstimates.size() < positions) {
      throw new IllegalStateException(
          "The model has no confidence intervals. Add -confidence, and train it again.");
    }
    return namedEstimates.stream()
        .limit(positions)
        .map(named -> named.estimate().interval(level))
        .toArray(double[][]::new);
  }

  /** Format 1 has only the quantiles of the held-out errors, and a sample of the rows. */
  @Override
  public HeldOutError heldOutError() {
    if (rows.heldOutError().isKnown() || rows.count() < 2) {
      return rows.heldOutError();
    }
    double[] actual =
        rows.shown().stream()
            .skip(rows.shown().size() < rows.count() ? RowSummary.WORST : 0)
            .mapToDouble(RowSummary.Shown::actual)
            .filter(Double::isFinite)
            .toArray();
    double[] quantiles = new double[actual.length];
    Arrays.setAll(
        quantiles, k -> form.noise().errors().quantiles().at((k + 1.0) / (actual.length + 1)));
    HeldOutError rough =
        HeldOutError.of(actual, quantiles, Arrays.stream(actual).map(value -> 1).toArray(), false);
    // The sample lacks the worst rows, which a mean depends on.
    return new HeldOutError(
        new HeldOutError.Errors(rough.model().typical(), Double.NaN),
        new HeldOutError.Errors(rough.guess().typical(), Double.NaN),
        false,
        HeldOutError.RootMeanSquares.UNKNOWN);
  }

  @Override
  public boolean aimsAtCentre() {
    return provenance.aimsAtCentre();
  }

  /**
   * The debiased estimate of one coefficient.
   *
   * @param name that of its term; empty for one that training never saw
   */
  public record NamedEstimate(String name, Estimate estimate) {}

  /** The saved fields. {@link #read} must keep the same order. */
  static void write(LassoModel model, FieldWriter out) {
    Provenance provenance = model.provenance();
    out.text(provenance.scheme()).text(provenance.description()).text(provenance.criterion());
    out.text(provenance.lambdaOrigin()).text(provenance.nuOrigin()).text(provenance.scaleOrigin());
    FormFormat.write(model.form(), out);
    out.whole(model.positions()).whole(model.candidates());
    write(out, model.path());
    model.rows().write(out);

    LassoModel.Convergence end = model.convergence();
    out.whole(end.reached() ? 1 : 0).whole(end.iterations()).number(end.violation());
    out.list(model.notes(), out::text);
    out.list(
        model.namedEstimates(),
        named -> {
          Estimate estimate = named.estimate();
          out.text(named.name()).text(estimate.status().name());
          out.number(estimate.centre())
              .number(estimate.standardError())
              .number(estimate.freedom())
              .number(estimate.deviation());
        });
  }

  private static void write(FieldWriter out, PathSummary path) {
    out.list(
        path.steps(),
        step ->
            out.number(step.lambda())
                .whole(step.terms())
                .number(step.scale())
                .number(step.nu())
                .number(step.criterion())
                .number(step.error()));
    out.whole(path.chosen());
    out.list(path.traces(), trace -> out.text(trace.name()).list(trace.values(), out::compact));
  }

  static LassoModel read(FieldReader in) {
    Provenance provenance =
        new Provenance(in.text(), in.text(), in.text(), in.text(), in.text(), in.text());
    if (in.version() >= 4) {
      return read(
          in,
          provenance,
          FormFormat.read(in),
          in.whole(),
          in.whole(),
          path(in),
          RowSummary.read(in));
    }
    EarlierForms.Equation equation = EarlierForms.equation(in);
    int candidates = in.whole();
    PathSummary path = path(in);
    RowSummary rows = RowSummary.read(in);
    ErrorQuantiles errors = in.quantiles();
    Encoding ofScale = EarlierForms.encodingOfScale(in);
    Noise noise =
        EarlierForms.noise(new ErrorDistribution(in.scaleModel(), errors), rows.count(), null);
    return read(
        in,
        provenance,
        equation.form().build(noise, ofScale, new Encoding(List.of())),
        equation.positions(),
        candidates,
        path,
        rows);
  }

  private static LassoModel read(
      FieldReader in,
      Provenance provenance,
      Regression form,
      int positions,
      int candidates,
      PathSummary path,
      RowSummary rows) {
    return new LassoModel(
        provenance,
        form,
        positions,
        candidates,
        path,
        rows,
        new LassoModel.Convergence(in.whole() == 1, in.whole(), in.number()),
        in.list(in::text),
        in.version() < 2 ? List.of() : in.list(() -> namedEstimate(in)));
  }

  private static LassoModel.NamedEstimate namedEstimate(FieldReader in) {
    return new LassoModel.NamedEstimate(
        in.text(),
        new Estimate(
            Estimate.Status.valueOf(in.text()),
            in.number(),
            in.number(),
            in.number(),
            in.version() < 4 ? Double.NaN : in.number()));
  }

  private static PathSummary path(FieldReader in) {
    return new PathSummary(
        in.list(
            () ->
                new PathSummary.Step(
                    in.number(), in.whole(), in.number(), in.number(), in.number(), in.number())),
        in.whole(),
        in.list(() -> new PathSummary.Trace(in.text(), in.list(in::compact))));
  }
}
