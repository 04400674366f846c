package heavylasso.model;

import heavylasso.FamilyKind;
import heavylasso.Transform;
import heavylasso.form.Coefficient;
import heavylasso.form.Dispersion;
import heavylasso.form.Hinge;
import heavylasso.form.HingeTerm;
import heavylasso.form.LabelTerm;
import heavylasso.form.LevelTerm;
import heavylasso.form.LineTerm;
import heavylasso.form.LinearTerm;
import heavylasso.form.Link;
import heavylasso.form.Noise;
import heavylasso.form.Outcome;
import heavylasso.form.Product;
import heavylasso.form.Regression;
import heavylasso.form.ResponseTransform;
import heavylasso.form.SlopeCovariance;
import heavylasso.form.TableTerm;
import heavylasso.form.Term;
import heavylasso.form.Timeline;
import heavylasso.form.UnknownSlope;
import heavylasso.mixed.Axis;
import heavylasso.mixed.CellGrid;
import heavylasso.mixed.RandomEffect;
import heavylasso.robust.ErrorDistribution;
import heavylasso.robust.Mending;
import heavylasso.table.Encoding;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The saved fields of a {@link Regression}, from format 4 on. Each pair of methods must keep the
 * same order.
 */
public final class FormFormat {
  private FormFormat() {}

  public static void write(Regression form, FieldWriter out) {
    out.text(form.className()).encoding(form.encoding());
    out.list(
        form.mendings(),
        mending -> {
          out.whole(mending.column()).number(mending.low()).number(mending.high());
          out.number(mending.centre()).number(mending.unit()).number(mending.offset());
          out.list(mending.neighbours(), n -> out.whole(n.place()).number(n.weight()));
        });
    out.number(form.intercept()).list(form.terms(), term -> write(term, out));
    out.list(form.beyond(), term -> write(term, out));
    Link link = form.link();
    out.text(link.transform().kind().name())
        .number(link.transform().offset())
        .interval(link.clamp());
    out.number(link.shift()).interval(link.bounds());
    out.interval(link.limits());
    Noise noise = form.noise();
    out.scaleModel(noise.errors().scale());
    Arrays.stream(noise.errors().quantiles().table()).forEach(out::number);
    out.number(noise.root().intercept()).list(noise.root().terms(), term -> write(term, out));
    out.number(noise.root().least())
        .number(noise.root().usualError())
        .list(noise.unknowns(), term -> write(term, out));
    out.number(noise.errorOfMean()).number(noise.usualError()).number(noise.snap());
    SlopeCovariance posterior = noise.posterior();
    out.flag(posterior != null);
    if (posterior != null) {
      out.number(posterior.unit())
          .list(
              posterior.columns(),
              some -> out.whole(some.column()).number(some.mean()).number(some.deviation()));
      out.list(posterior.covariance(), out::number);
      out.number(posterior.remainingVariance());
    }
    Outcome outcome = form.outcome();
    out.text(outcome.family().name()).list(outcome.labels(), out::text);
    out.list(outcome.levels(), out::whole);
    Dispersion law = outcome.dispersion();
    out.whole(outcome.exposure())
        .number(law.unit())
        .number(law.phi())
        .number(law.power())
        .number(law.shape());
  }

  public static Regression read(FieldReader in) {
    String className = in.text();
    Encoding encoding = in.encoding();
    Supplier<Term> term = () -> term(in, encoding);
    return new Regression(
        className,
        encoding,
        in.list(() -> mending(in)),
        in.number(),
        in.list(term),
        in.list(() -> (HingeTerm) term.get()),
        new Link(transform(in), in.interval(), in.number(), in.interval(), in.interval()),
        new Noise(
            new ErrorDistribution(in.scaleModel(), in.quantiles()),
            new Noise.Root(in.number(), in.list(term), in.number(), in.number()),
            in.list(term),
            in.number(),
            in.number(),
            in.number(),
            in.flag() ? posterior(in) : null),
        new Outcome(
            FamilyKind.valueOf(in.text()),
            in.list(in::text),
            in.list(in::whole),
            in.whole(),
            new Dispersion(in.number(), in.number(), in.number(), in.number())));
  }

  static ResponseTransform transform(FieldReader in) {
    return new ResponseTransform(Transform.valueOf(in.text()), in.number());
  }

  static Mending mending(FieldReader in) {
    return new Mending(
        in.whole(),
        in.number(),
        in.number(),
        in.number(),
        in.number(),
        in.number(),
        in.list(() -> new Mending.Neighbour(in.whole(), in.number())));
  }

  public static SlopeCovariance posterior(FieldReader in) {
    return new SlopeCovariance(
        in.number(),
        in.list(() -> new SlopeCovariance.Standardized(in.whole(), in.number(), in.number())),
        in.list(in::number),
        in.number());
  }

  private static void write(Term term, FieldWriter out) {
    if (term instanceof HingeTerm hinges) {
      out.text("HINGES")
          .list(
              hinges.product().hinges(),
              hinge -> out.whole(hinge.column()).number(hinge.knot()).number(hinge.end()));
      out.number(hinges.coefficient()).number(hinges.mean()).number(hinges.deviation());
    } else if (term instanceof UnknownSlope slope) {
      out.text("UNKNOWN")
          .whole(slope.hinge().column())
          .number(slope.hinge().knot())
          .number(slope.hinge().end())
          .number(slope.deviation());
    } else if (term instanceof TableTerm pooled) {
      write(pooled.table(), out.text("TABLE"));
      out.number(pooled.usual());
    } else if (term instanceof LevelTerm level) {
      write(level.timeline(), out.text("LEVEL"));
      out.numbers(level.past()).numbers(level.horizons());
      out.list(
          level.ahead(),
          own ->
              out.numbers(own.path())
                  .numbers(own.season())
                  .numbers(own.errors())
                  .numbers(own.shared())
                  .number(own.calm()));
      out.number(level.deviation()).number(level.correlation());
    } else if (term instanceof LinearTerm linear) {
      out.text(term instanceof LineTerm ? "LINE" : "LABELS").whole(linear.column());
      out.list(
          linear.coefficients(),
          some ->
              out.text(some.name())
                  .number(some.value())
                  .number(some.standardized())
                  .whole(some.position())
                  .number(some.share()));
      if (term instanceof LineTerm line) {
        out.list(line.phases(), out::phase);
        out.number(line.usual()).number(line.missing()).number(line.gapShare());
      } else if (term instanceof LabelTerm labels) {
        Arrays.stream(labels.levels()).forEach(out::whole);
        out.number(labels.usual())
            .number(labels.missing())
            .number(labels.unseen())
            .number(labels.gapShare());
      }
    }
  }

  private static Term term(FieldReader in, Encoding encoding) {
    String kind = in.text();
    if (kind.equals("HINGES")) {
      return new HingeTerm(product(in), in.number(), in.number(), in.number());
    }
    if (kind.equals("UNKNOWN")) {
      return new UnknownSlope(new Hinge(in.whole(), in.number(), in.number()), in.number());
    }
    if (kind.equals("TABLE")) {
      return new TableTerm(table(in), in.number());
    }
    if (kind.equals("LEVEL")) {
      return new LevelTerm(
          timeline(in),
          in.numbers(),
          in.numbers(),
          in.list(
              () ->
                  new LevelTerm.Ahead(
                      in.numbers(), in.numbers(), in.numbers(), in.numbers(), in.number())),
          in.number(),
          in.number());
    }
    int column = in.whole();
    List<Coefficient> coefficients =
        in.list(
            () -> new Coefficient(in.text(), in.number(), in.number(), in.whole(), in.number()));
    return kind.equals("LINE")
        ? new LineTerm(
            column,
            coefficients,
            in.list(() -> Objects.requireNonNull(in.phase())),
            in.number(),
            in.number(),
            in.number())
        : LabelTerm.of(
            column,
            encoding.of(column).attribute().labels().size(),
            coefficients,
            IntStream.generate(in::whole).limit(coefficients.size()).toArray(),
            in.number(),
            in.number(),
            in.number(),
            in.number());
  }

  private static Product product(FieldReader in) {
    return new Product(in.list(() -> new Hinge(in.whole(), in.number(), in.number())));
  }

  static void write(Timeline timeline, FieldWriter out) {
    Timeline.Clock clock = timeline.clock();
    out.whole(clock.column()).number(clock.start()).number(clock.step()).whole(clock.period());
    out.list(clock.labels().axes(), axis -> out.whole(axis.column()).whole(axis.size()));
    out.list(Arrays.stream(timeline.keys()).boxed().toList(), out::key);
    Arrays.stream(timeline.firsts()).forEach(out::whole);
    Arrays.stream(timeline.starts()).forEach(out::whole);
    out.whole(timeline.end());
  }

  static Timeline timeline(FieldReader in) {
    Timeline.Clock clock =
        new Timeline.Clock(
            in.whole(),
            in.number(),
            in.number(),
            in.whole(),
            new CellGrid(in.list(() -> new Axis.Levels(in.whole(), in.whole()))));
    long[] keys = in.list(in::key).stream().mapToLong(key -> key).toArray();
    return new Timeline(
        clock,
        keys,
        IntStream.generate(in::whole).limit(keys.length).toArray(),
        IntStream.generate(in::whole).limit(keys.length + 1L).toArray(),
        in.whole());
  }

  /** An axis that is a line has its knots, a circle its period alone, and levels neither. */
  private static void write(RandomEffect table, FieldWriter out) {
    out.list(
        table.grid().axes(),
        axis ->
            out.numbers(axis instanceof Axis.Line line ? line.knots() : new double[0])
                .whole(axis.column())
                .whole(axis.size())
                .number(axis instanceof Axis.Circle circle ? circle.period() : 0));
    out.whole(table.keys().length);
    Arrays.stream(table.keys()).forEach(out::key);
    Arrays.stream(table.values()).forEach(out::number);
    Arrays.stream(table.errors()).forEach(out::number);
    out.number(table.deviation());
  }

  /** Format 3 has no errors of the cells. */
  static RandomEffect table(FieldReader in) {
    CellGrid grid = new CellGrid(in.list(() -> axis(in)));
    long[] keys = in.list(in::key).stream().mapToLong(key -> key).toArray();
    Supplier<double[]> numbers =
        () -> DoubleStream.generate(in::number).limit(keys.length).toArray();
    return new RandomEffect(
        grid,
        keys,
        numbers.get(),
        in.version() < 4 ? new double[keys.length] : numbers.get(),
        in.number());
  }

  private static Axis axis(FieldReader in) {
    double[] knots = in.numbers();
    int column = in.whole();
    int size = in.whole();
    double period = in.number();
    return knots.length > 0
        ? new Axis.Line(column, knots)
        : period > 0 ? new Axis.Circle(column, size, period) : new Axis.Levels(column, size);
  }
}
