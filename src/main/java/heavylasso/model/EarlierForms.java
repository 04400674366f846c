package heavylasso.model;

import heavylasso.form.Coefficient;
import heavylasso.form.Hinge;
import heavylasso.form.HingeTerm;
import heavylasso.form.LinearForm;
import heavylasso.form.Link;
import heavylasso.form.Noise;
import heavylasso.form.Product;
import heavylasso.form.Regression;
import heavylasso.form.ResponseTransform;
import heavylasso.form.SlopeCovariance;
import heavylasso.form.TableTerm;
import heavylasso.form.Term;
import heavylasso.math.Interval;
import heavylasso.mixed.RandomEffect;
import heavylasso.robust.ErrorDistribution;
import heavylasso.robust.ScaleModel;
import heavylasso.table.Attribute;
import heavylasso.table.Encoding;
import heavylasso.table.Feature;
import heavylasso.tuning.SplineTuning;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Reads the models of formats 1 to 3, in which each scheme had fields of its own, into a {@link
 * Regression}.
 */
public final class EarlierForms {
  private EarlierForms() {}

  /**
   * An equation, and the length of its vector of coefficients. Its noise stands later in the file.
   */
  public record Equation(LinearForm form, int positions) {}

  public static Equation equation(FieldReader in) {
    LinearForm form = new LinearForm(in.text(), in.number());
    Map<Integer, List<Coefficient>> byAttribute = new HashMap<>();
    for (int left = in.whole(); left > 0; left--) {
      String name = in.text();
      int position = in.whole();
      byAttribute
          .computeIfAbsent(in.whole(), attribute -> new ArrayList<>())
          .add(
              new Coefficient(
                  name, in.number(), in.number(), position, in.version() < 2 ? 0 : in.number()));
    }
    for (int left = in.whole(); left > 0; left--) {
      Attribute input = in.attribute();
      addTerm(in, input, Objects.requireNonNull(byAttribute.get(input.index())), form);
    }
    int positions = in.whole();
    return new Equation(
        form.with(
            in.version() < 2 ? List.of() : in.list(() -> FormFormat.mending(in)),
            in.version() < 3 ? Interval.ALL : in.interval()),
        positions);
  }

  /**
   * These fields repeat the values of the coefficients, each of which is named {@code
   * attribute=label}.
   */
  private static void addTerm(
      FieldReader in, Attribute input, List<Coefficient> own, LinearForm form) {
    in.number();
    double missing = in.number();
    double unseen = in.version() < 2 ? missing : in.number();
    double usual = in.version() < 2 ? missing : in.number();
    Map<String, Double> effects = new HashMap<>();
    for (int left = in.whole(); left > 0; left--) {
      effects.put(in.text(), in.number());
    }
    List<Feature.Phase> phases = new ArrayList<>();
    for (int left = in.version() < 3 ? 0 : in.whole(); left > 0; left--) {
      phases.add(Objects.requireNonNull(in.phase()));
      in.number();
    }
    if (input.kind() != Attribute.Kind.LABEL) {
      form.addLine(input, own, phases, usual, missing, 0);
      return;
    }
    form.addLabels(
        input.withLabels(List.copyOf(effects.keySet())),
        own,
        k -> {
          String label = own.get(k).name().substring(input.name().length() + 1);
          return Objects.equals(effects.get(label), own.get(k).value()) ? label : null;
        },
        usual,
        missing,
        unseen,
        0);
  }

  /** That of a linear model of so many rows, whose intervals add no errors of its terms. */
  public static Noise noise(
      ErrorDistribution errors, long rows, @Nullable SlopeCovariance posterior) {
    return Noise.ofLine(errors, rows, Double.POSITIVE_INFINITY, posterior);
  }

  /** The encoding that a linear model's scale reads. */
  public static Encoding encodingOfScale(FieldReader in) {
    return in.version() < 3 ? new Encoding(List.of()) : in.encoding();
  }

  /**
   * The form of HeavySplines. The moments of its terms stand later in the file, and the function
   * takes a reader that is there.
   */
  public static Function<FieldReader, Regression> splines(
      FieldReader in, Encoding encoding, String className) {
    ResponseTransform transform = FormFormat.transform(in);
    Sum sum = Sum.read(in, column -> column);
    Interval clamp = in.interval();
    Sum beyond = Sum.read(in, column -> column);
    Interval bounds = in.interval();
    double shift = in.number();
    int level = in.whole();
    Sum root = Sum.read(in, column -> column == level ? ScaleModel.PREDICTION : column);
    Noise.Root usual =
        new Noise.Root(
            root.intercept,
            List.copyOf(root.hinges),
            in.number(),
            in.version() < 3 ? 0 : in.number());
    Noise noise =
        new Noise(
            new ErrorDistribution(in.scaleModel(), in.quantiles()),
            usual,
            List.of(),
            0,
            Double.POSITIVE_INFINITY,
            SplineTuning.SNAP_TO_LIMIT,
            null);
    Link link = new Link(transform, clamp, shift, bounds, in.interval());
    return later -> {
      List<Term> terms = new ArrayList<>();
      later.whole();
      sum.hinges.forEach(
          term ->
              terms.add(
                  new HingeTerm(
                      term.product(), term.coefficient(), later.number(), later.number())));
      for (RandomEffect table : sum.tables) {
        terms.add(new TableTerm(table, later.number()));
        later.number();
      }
      return new Regression(
          className, encoding, List.of(), sum.intercept, terms, beyond.hinges, link, noise);
    };
  }

  private record Sum(double intercept, List<HingeTerm> hinges, List<RandomEffect> tables) {
    static Sum read(FieldReader in, IntUnaryOperator column) {
      return new Sum(
          in.number(),
          in.list(
              () -> {
                double coefficient = in.number();
                List<Hinge> hinges =
                    in.list(
                        () -> new Hinge(column.applyAsInt(in.whole()), in.number(), in.number()));
                return new HingeTerm(new Product(hinges), coefficient, 0, 0);
              }),
          in.version() < 3 ? List.of() : in.list(() -> FormFormat.table(in)));
    }
  }
}
