package heavylasso.spline;

import heavylasso.model.FieldWriter;
import heavylasso.table.Attribute;
import java.util.Arrays;
import java.util.List;

/** Writes the fields of a {@link SplineModel}, which {@link SplineReader} reads. */
public final class SplineWriter {

  private final FieldWriter out;
  private final List<Attribute> inputs;

  private SplineWriter(FieldWriter out, List<Attribute> inputs) {
    this.out = out;
    this.inputs = inputs;
  }

  public static void write(SplineModel model, FieldWriter out) {
    SplineWriter writer = new SplineWriter(out, model.inputs());
    out.encoding(model.encoding());
    out.text(model.scheme()).text(model.className());
    writer.curves(model.curves());
    writer.errors(model.function().errors());
    out.list(model.effects(), writer::effect);
    out.list(model.interactions(), writer::interaction);
    out.list(model.moments(), term -> out.number(term.mean()).number(term.deviation()));
    FittedSplines.Tuning tuning = model.tuning();
    out.flag(tuning.straight())
        .flag(tuning.predictsMean())
        .number(tuning.nu())
        .number(tuning.sigma());
    out.number(tuning.heldOutError());
    model.rows().write(out);
    out.list(model.notes(), out::text);
  }

  private FieldWriter input(Attribute input) {
    return out.whole(inputs.indexOf(input));
  }

  private void curves(Curves curves) {
    out.text(curves.scale().transform().name()).number(curves.scale().offset());
    surface(curves.surface());
    range(curves.held());
    surface(curves.trends());
    range(curves.bounds());
    out.number(curves.shift());
  }

  private void errors(ErrorLaw errors) {
    out.whole(errors.columns());
    surface(errors.root());
    out.number(errors.leastRoot());
    Arrays.stream(errors.quantiles().table()).forEach(out::number);
    range(errors.walls());
  }

  private void range(Curves.Range range) {
    out.number(range.low()).number(range.high());
  }

  private void surface(Surface surface) {
    out.number(surface.intercept());
    out.list(
        surface.terms().entrySet(),
        term ->
            out.number(term.getValue())
                .list(
                    term.getKey().hinges(),
                    hinge -> out.whole(hinge.column()).number(hinge.knot()).number(hinge.end())));
  }

  private void stations(List<GridPoint> stations) {
    out.list(stations, at -> out.text(at.label()).number(at.number()).compact(at.share()));
  }

  private void effect(Effect effect) {
    input(effect.input()).number(effect.importance());
    stations(effect.stations());
    out.list(effect.predictions(), out::number);
    out.number(effect.whenMissing()).list(effect.spread(), out::compact);
  }

  private void interaction(Interaction pair) {
    for (Interaction.Side side : List.of(pair.first(), pair.second())) {
      input(side.input());
      stations(side.stations());
    }
    out.number(pair.strength())
        .list(pair.cells(), cell -> out.number(cell.prediction()).flag(cell.seen()));
  }
}
