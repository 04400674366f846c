package heavylasso.spline;

import heavylasso.form.Regression;
import heavylasso.model.Calibration;
import heavylasso.model.EarlierForms;
import heavylasso.model.FieldReader;
import heavylasso.model.FieldWriter;
import heavylasso.model.FormFormat;
import heavylasso.model.RowSummary;
import heavylasso.table.Attribute;
import heavylasso.table.Cycle;
import heavylasso.table.Encoding;
import heavylasso.time.Outlook;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The saved fields of a {@link SplineModel}. The two halves must keep the same order. */
final class SplineFormat {
  private SplineFormat() {}

  static void write(SplineModel model, FieldWriter out) {
    Writer writer = new Writer(out, model.inputs());
    FormFormat.write(model.form(), out.text(model.scheme()));
    out.list(model.effects(), writer::effect);
    out.list(model.interactions(), writer::interaction);

    FittedSplines.Summary summary = model.summary();
    out.flag(summary.linear())
        .flag(summary.predictsMean())
        .number(summary.nu())
        .number(summary.sigma());
    out.number(summary.heldOutError()).flag(summary.calibration() != null);
    model.calibration().ifPresent(calibration -> calibration.write(out));
    Outlook outlook = model.outlook();
    out.flag(outlook != null);
    if (outlook != null) {
      Outlook.Course largest = outlook.largest();
      out.number(outlook.size()).number(outlook.now()).number(outlook.then());
      out.whole(outlook.series())
          .whole(outlook.rising())
          .whole(outlook.falling())
          .whole(outlook.jumps());
      out.whole(largest.series())
          .number(largest.now())
          .number(largest.then())
          .whole(largest.jumpStep())
          .number(largest.jump());
      out.list(
          outlook.scores(),
          score -> out.whole(score.steps()).number(score.error()).number(score.naive()));
      out.flag(outlook.ofMeans());
    }
    model.rows().write(out);
    out.list(model.notes(), out::text);
  }

  static SplineModel read(FieldReader in) {
    if (in.version() < 4) {
      Encoding encoding = in.encoding();
      return read(in, in.text(), EarlierForms.splines(in, encoding, in.text()), encoding);
    }
    String scheme = in.text();
    Regression form = FormFormat.read(in);
    return read(in, scheme, rest -> form, form.encoding());
  }

  private static SplineModel read(
      FieldReader in, String scheme, Function<FieldReader, Regression> form, Encoding encoding) {
    Reader reader = new Reader(in, encoding.attributes());
    List<Effect> effects = in.list(reader::effect);
    List<Interaction> interactions = in.list(reader::interaction);
    return new SplineModel(
        scheme,
        form.apply(in),
        effects,
        interactions,
        new FittedSplines.Summary(
            in.flag(),
            in.flag(),
            in.number(),
            in.number(),
            in.number(),
            in.version() >= 4 && in.flag() ? Calibration.read(in) : null),
        in.version() >= 4 && in.flag() ? outlook(in) : null,
        RowSummary.read(in),
        in.list(in::text));
  }

  private static Outlook outlook(FieldReader in) {
    return new Outlook(
        in.number(),
        in.number(),
        in.number(),
        in.whole(),
        in.whole(),
        in.whole(),
        in.whole(),
        new Outlook.Course(in.whole(), in.number(), in.number(), in.whole(), in.number()),
        in.list(() -> new Outlook.Score(in.whole(), in.number(), in.number())),
        in.flag());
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

    private <T> List<T> sinceFormatThree(Supplier<T> element) {
      return in.version() < 3 ? List.of() : in.list(element);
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
