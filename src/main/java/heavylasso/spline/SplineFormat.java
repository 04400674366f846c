package heavylasso.spline;

import heavylasso.Transform;
import heavylasso.mixed.Axis;
import heavylasso.mixed.CellGrid;
import heavylasso.mixed.RandomEffect;
import heavylasso.model.FieldReader;
import heavylasso.model.FieldWriter;
import heavylasso.model.RowSummary;
import heavylasso.robust.ErrorDistribution;
import heavylasso.table.Attribute;
import heavylasso.table.Cycle;
import heavylasso.table.Encoding;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The saved fields of a {@link SplineModel}. The two halves must keep the same order. */
final class SplineFormat {
  private SplineFormat() {}

  static void write(SplineModel model, FieldWriter out) {
    Writer writer = new Writer(out, model.inputs());
    out.encoding(model.encoding());
    out.text(model.scheme()).text(model.className());
    writer.curves(model.curves());
    writer.errors(model.function().errors());
    out.list(model.effects(), writer::effect);
    out.list(model.interactions(), writer::interaction);
    out.list(model.moments(), term -> out.number(term.mean()).number(term.deviation()));
    FittedSplines.Summary summary = model.summary();
    out.flag(summary.linear())
        .flag(summary.predictsMean())
        .number(summary.nu())
        .number(summary.sigma());
    out.number(summary.heldOutError());
    model.rows().write(out);
    out.list(model.notes(), out::text);
  }

  static SplineModel read(FieldReader in) {
    Encoding encoding = in.encoding();
    Reader reader = new Reader(in, encoding.attributes());
    return new SplineModel(
        in.text(),
        in.text(),
        new SplineModel.Function(encoding, reader.curves(), reader.errors()),
        in.list(reader::effect),
        in.list(reader::interaction),
        in.list(() -> new PartialDependence.Moments(in.number(), in.number())),
        new FittedSplines.Summary(in.flag(), in.flag(), in.number(), in.number(), in.number()),
        RowSummary.read(in),
        in.list(in::text));
  }

  /** Writes the parts. */
  private static final class Writer {

    private final FieldWriter out;
    private final List<Attribute> inputs;

    private Writer(FieldWriter out, List<Attribute> inputs) {
      this.out = out;
      this.inputs = inputs;
    }

    private FieldWriter input(Attribute input) {
      return out.whole(inputs.indexOf(input));
    }

    private void curves(Curves curves) {
      out.text(curves.transform().kind().name()).number(curves.transform().offset());
      surface(curves.surface());
      out.interval(curves.clamp());
      surface(curves.extrapolation());
      out.interval(curves.bounds());
      out.number(curves.shift());
    }

    private void errors(VarianceModel errors) {
      out.whole(errors.columns());
      surface(errors.root());
      out.number(errors.minRoot()).number(errors.usualUnknown());
      out.scaleModel(errors.errors().scale());
      Arrays.stream(errors.errors().quantiles().table()).forEach(out::number);
      out.interval(errors.limits());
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
      out.list(surface.tables(), this::table);
    }

    private void table(RandomEffect table) {
      out.list(table.grid().axes(), this::axis);
      out.whole(table.keys().length);
      Arrays.stream(table.keys()).forEach(out::key);
      Arrays.stream(table.values()).forEach(out::number);
      out.number(table.deviation());
    }

    /** A line has its knots, a circle its period alone, and levels neither. */
    private void axis(Axis axis) {
      double[] knots = axis instanceof Axis.Line line ? line.knots() : new double[0];
      out.numbers(knots);
      out.whole(axis.column())
          .whole(axis.size())
          .number(axis instanceof Axis.Circle circle ? circle.period() : 0);
    }

    private void grid(List<GridPoint> grid) {
      out.list(grid, at -> out.text(at.label()).number(at.number()).compact(at.share()));
    }

    private void effect(Effect effect) {
      input(effect.input()).number(effect.importance());
      profile(effect.own());
      out.number(effect.whenMissing()).list(effect.histogram(), out::compact);
      out.list(
          effect.cycles(),
          cycle -> {
            out.cycle(cycle.cycle());
            profile(cycle);
          });
      out.flag(effect.interacts());
    }

    private void profile(Profile profile) {
      grid(profile.grid());
      out.list(profile.predictions(), out::number);
      out.list(profile.band().pointwise(), out::interval);
      out.list(profile.band().simultaneous(), out::interval);
      out.flag(profile.band().isClear());
    }

    private void interaction(Interaction pair) {
      for (Interaction.Side side : List.of(pair.first(), pair.second())) {
        input(side.variable().input()).cycle(side.variable().cycle());
        grid(side.grid());
      }
      out.number(pair.strength())
          .list(pair.cells(), cell -> out.number(cell.prediction()).whole(cell.rows()));
    }
  }

  /** Reads the parts, in the order in which they were written. */
  private static final class Reader {

    private final FieldReader in;
    private final List<Attribute> inputs;

    private Reader(FieldReader in, List<Attribute> inputs) {
      this.in = in;
      this.inputs = inputs;
    }

    private Attribute input() {
      return inputs.get(in.whole());
    }

    private Curves curves() {
      return new Curves(
          new ResponseTransform(Transform.valueOf(in.text()), in.number()),
          surface(),
          in.interval(),
          surface(),
          in.interval(),
          in.number());
    }

    private VarianceModel errors() {
      return new VarianceModel(
          in.whole(),
          surface(),
          in.number(),
          in.version() < 3 ? 0 : in.number(),
          new ErrorDistribution(in.scaleModel(), in.quantiles()),
          in.interval());
    }

    private Surface surface() {
      double intercept = in.number();
      Map<Product, Double> terms = new LinkedHashMap<>();
      for (int left = in.whole(); left > 0; left--) {
        double coefficient = in.number();
        terms.put(
            new Product(in.list(() -> new Hinge(in.whole(), in.number(), in.number()))),
            coefficient);
      }
      return new Surface(intercept, terms, sinceFormatThree(this::table));
    }

    private <T> List<T> sinceFormatThree(Supplier<T> element) {
      return in.version() < 3 ? List.of() : in.list(element);
    }

    private RandomEffect table() {
      CellGrid grid = new CellGrid(in.list(this::axis));
      long[] keys = in.list(in::key).stream().mapToLong(key -> key).toArray();
      return new RandomEffect(
          grid, keys, DoubleStream.generate(in::number).limit(keys.length).toArray(), in.number());
    }

    private Axis axis() {
      double[] knots = in.numbers();
      int column = in.whole();
      int size = in.whole();
      double period = in.number();
      return knots.length > 0
          ? new Axis.Line(column, knots)
          : period > 0 ? new Axis.Circle(column, size, period) : new Axis.Levels(column, size);
    }

    private Interaction.Side side() {
      return new Interaction.Side(new PartialDependence.Variable(input(), in.cycle()), grid());
    }

    private List<GridPoint> grid() {
      return in.list(() -> new GridPoint(in.text(), in.number(), in.compact()));
    }

    private Effect effect() {
      Attribute input = input();
      double importance = in.number();
      return new Effect(
          profile(input, null),
          importance,
          in.number(),
          in.list(in::compact),
          sinceFormatThree(() -> profile(input, Objects.requireNonNull(in.cycle()))),
          in.version() < 3 || in.flag());
    }

    private Profile profile(Attribute input, @Nullable Cycle cycle) {
      return new Profile(
          new PartialDependence.Variable(input, cycle),
          grid(),
          in.list(in::number),
          in.version() < 3
              ? Band.UNKNOWN
              : new Band(in.list(in::interval), in.list(in::interval), in.flag()));
    }

    private Interaction interaction() {
      return new Interaction(
          side(),
          side(),
          in.number(),
          in.list(
              () ->
                  new Interaction.Cell(
                      in.number(), in.version() >= 3 ? in.whole() : in.flag() ? 1 : 0)));
    }
  }
}
