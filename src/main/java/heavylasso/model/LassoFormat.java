package heavylasso.model;

import heavylasso.confidence.Estimate;
import heavylasso.robust.Mending;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The fields of a {@link LassoModel} in its {@link SavedForm}. */
public final class LassoFormat {
  private LassoFormat() {}

  public static void write(LassoModel model, FieldWriter out) {
    Provenance provenance = model.provenance();
    out.text(provenance.scheme()).text(provenance.description()).text(provenance.criterion());
    out.text(provenance.lambdaOrigin()).text(provenance.nuOrigin()).text(provenance.scaleOrigin());
    write(out, model.equation());
    out.whole(model.candidates());
    write(out, model.path());
    model.rows().write(out);
    Arrays.stream(model.errors().table()).forEach(out::number);
    LassoModel.Convergence end = model.convergence();
    out.whole(end.reached() ? 1 : 0).whole(end.iterations()).number(end.violation());
    out.list(model.notes(), out::text);
    out.list(
        model.findings(),
        finding -> {
          Estimate estimate = finding.estimate();
          out.text(finding.name()).text(estimate.status().name());
          out.number(estimate.centre()).number(estimate.standardError()).number(estimate.freedom());
        });
  }

  static void write(FieldWriter out, LinearModel equation) {
    out.text(equation.className()).number(equation.intercept());
    out.list(
        equation.terms(),
        term ->
            out.text(term.name())
                .whole(term.position())
                .whole(term.attribute())
                .number(term.slope())
                .number(term.standardized())
                .number(term.share()));
    out.list(
        equation.predictors(),
        predictor -> {
          out.whole(predictor.input().index())
              .text(predictor.input().name())
              .text(predictor.input().kind().name());
          out.number(predictor.slope())
              .number(predictor.missing())
              .number(predictor.unseen())
              .number(predictor.typical());
          out.list(predictor.effects().entrySet(), e -> out.text(e.getKey()).number(e.getValue()));
        });
    out.whole(equation.positions());
    out.list(
        equation.mendings(),
        mending -> {
          out.whole(mending.column()).number(mending.low()).number(mending.high());
          out.number(mending.centre()).number(mending.unit()).number(mending.offset());
          out.list(mending.neighbours(), n -> out.whole(n.place()).number(n.weight()));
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
        equation(in),
        in.whole(),
        path(in),
        RowSummary.read(in),
        in.quantiles(),
        new LassoModel.Convergence(in.whole() == 1, in.whole(), in.number()),
        in.list(in::text),
        in.version() < 2 ? List.of() : in.list(() -> finding(in)));
  }

  private static Finding finding(FieldReader in) {
    return new Finding(
        in.text(),
        new Estimate(Estimate.Status.valueOf(in.text()), in.number(), in.number(), in.number()));
  }

  static LinearModel equation(FieldReader in) {
    return new LinearModel(
        in.text(),
        in.number(),
        in.list(
            () ->
                new LinearModel.Term(
                    in.text(),
                    in.whole(),
                    in.whole(),
                    in.number(),
                    in.number(),
                    in.version() < 2 ? 0 : in.number())),
        in.list(() -> predictor(in)),
        in.whole(),
        in.version() < 2 ? List.of() : in.list(() -> mending(in)));
  }

  private static Predictor predictor(FieldReader in) {
    int index = in.whole();
    String name = in.text();
    Input.Kind kind = Input.Kind.valueOf(in.text());
    double slope = in.number();
    double missing = in.number();
    double unseen = in.version() < 2 ? missing : in.number();
    double typical = in.version() < 2 ? missing : in.number();
    Map<String, Double> effects = effects(in);
    return new Predictor(
        new Input(index, name, kind, effects.keySet()), slope, typical, missing, unseen, effects);
  }

  private static Mending mending(FieldReader in) {
    return new Mending(
        in.whole(),
        in.number(),
        in.number(),
        in.number(),
        in.number(),
        in.number(),
        in.list(() -> new Mending.Neighbour(in.whole(), in.number())));
  }

  private static Map<String, Double> effects(FieldReader in) {
    Map<String, Double> effects = new LinkedHashMap<>();
    for (int left = in.whole(); left > 0; left--) {
      effects.put(in.text(), in.number());
    }
    return effects;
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
