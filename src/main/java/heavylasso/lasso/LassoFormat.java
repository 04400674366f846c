package heavylasso.lasso;

import heavylasso.confidence.Estimate;
import heavylasso.model.FieldReader;
import heavylasso.model.FieldWriter;
import heavylasso.model.LinearModel;
import heavylasso.model.RowSummary;
import heavylasso.model.SavedForm;
import java.util.Arrays;
import java.util.List;

/** The fields of a {@link LassoModel} in its {@link SavedForm}. */
public final class LassoFormat {
  private LassoFormat() {}

  public static void write(LassoModel model, FieldWriter out) {
    Provenance provenance = model.provenance();
    out.text(provenance.scheme()).text(provenance.description()).text(provenance.criterion());
    out.text(provenance.lambdaOrigin()).text(provenance.nuOrigin()).text(provenance.scaleOrigin());
    model.equation().write(out);
    out.whole(model.candidates());
    write(out, model.path());
    model.rows().write(out);
    Arrays.stream(model.errors().table()).forEach(out::number);
    LassoModel.Convergence end = model.convergence();
    out.whole(end.reached() ? 1 : 0).whole(end.iterations()).number(end.violation());
    out.list(model.notes(), out::text);
    out.list(
        model.namedEstimates(),
        named -> {
          Estimate estimate = named.estimate();
          out.text(named.name()).text(estimate.status().name());
          out.number(estimate.centre()).number(estimate.standardError()).number(estimate.freedom());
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

  public static LassoModel read(FieldReader in) {
    return new LassoModel(
        new Provenance(in.text(), in.text(), in.text(), in.text(), in.text(), in.text()),
        LinearModel.read(in),
        in.whole(),
        path(in),
        RowSummary.read(in),
        in.quantiles(),
        new LassoModel.Convergence(in.whole() == 1, in.whole(), in.number()),
        in.list(in::text),
        in.version() < 2 ? List.of() : in.list(() -> namedEstimate(in)));
  }

  private static LassoModel.NamedEstimate namedEstimate(FieldReader in) {
    return new LassoModel.NamedEstimate(
        in.text(),
        new Estimate(Estimate.Status.valueOf(in.text()), in.number(), in.number(), in.number()));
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
