package heavylasso.form;

import static heavylasso.form.Expression.Operator.CLIP;
import static heavylasso.form.Expression.Operator.DIFFERENCE;
import static heavylasso.form.Expression.Operator.IF_GAP;
import static heavylasso.form.Expression.Operator.IF_LESS;
import static heavylasso.form.Expression.Operator.PRODUCT;
import static heavylasso.form.Expression.Operator.QUOTIENT;
import static heavylasso.form.Expression.Operator.SUM;

import heavylasso.math.Interval;
import heavylasso.math.Kernels;
import heavylasso.math.Limits;
import heavylasso.mixed.Axis;
import heavylasso.mixed.CellGrid;
import heavylasso.robust.ErrorDistribution;
import heavylasso.robust.Mending;
import heavylasso.table.Attribute;
import heavylasso.table.Encoding;
import heavylasso.table.Feature;
import heavylasso.table.Row;
import heavylasso.text.Display;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A fitted model of any scheme: link(intercept + the sum of its terms), plus noise. It is
 * immutable. Its terms are all linear or none is, and linear term k reads column k.
 *
 * @param mendings for wild values, which the terms do not see
 * @param beyond hinges that carry straight effects on past the training rows
 */
public record Regression(
    String className,
    Encoding encoding,
    List<Mending> mendings,
    double intercept,
    List<Term> terms,
    List<HingeTerm> beyond,
    Link link,
    Noise noise,
    Outcome outcome) {

  /** That of a measurement. */
  public Regression(
      String className,
      Encoding encoding,
      List<Mending> mendings,
      double intercept,
      List<Term> terms,
      List<HingeTerm> beyond,
      Link link,
      Noise noise) {
    this(className, encoding, mendings, intercept, terms, beyond, link, noise, Outcome.MEASUREMENT);
  }

  /** The attribute that the prediction is proportional to. */
  public Optional<Attribute> exposure() {
    return outcome.exposure() < 0
        ? Optional.empty()
        : Optional.of(encoding.of(outcome.exposure()).attribute());
  }

  /**
   * The level of its series, which is its last term. In a linear model it only widens the
   * intervals.
   */
  public Optional<LevelTerm> level() {
    return lastLevel(terms).or(() -> lastLevel(noise.unknowns()));
  }

  private static Optional<LevelTerm> lastLevel(List<Term> some) {
    return !some.isEmpty() && some.get(some.size() - 1) instanceof LevelTerm level
        ? Optional.of(level)
        : Optional.empty();
  }

  /**
   * The same with a level that only widens its intervals. Its columns are those of other features,
   * which then follow these.
   */
  public Regression withDrift(LevelTerm drift, List<Feature> others) {
    List<Feature> all = new ArrayList<>(encoding.features());
    Timeline.Clock clock = drift.timeline().clock();
    clock.columns().forEach(column -> all.add(others.get(column).inColumn(all.size())));
    int first = encoding.features().size();
    List<Axis> axes = clock.labels().axes();
    Timeline timeline =
        new Timeline(
            new Timeline.Clock(
                first,
                clock.start(),
                clock.step(),
                clock.period(),
                new CellGrid(
                    IntStream.range(0, axes.size())
                        .<Axis>mapToObj(k -> new Axis.Levels(first + 1 + k, axes.get(k).size()))
                        .toList())),
            drift.timeline().keys(),
            drift.timeline().firsts(),
            drift.timeline().starts(),
            drift.timeline().end());
    return new Regression(
        className,
        new Encoding(all),
        mendings,
        intercept,
        terms,
        beyond,
        link,
        new Noise(
            noise.errors(),
            noise.root(),
            List.of(
                new LevelTerm(
                    timeline,
                    drift.past(),
                    drift.horizons(),
                    drift.ahead(),
                    0,
                    drift.correlation())),
            noise.errorOfMean(),
            noise.usualError(),
            noise.snap(),
            noise.posterior()));
  }

  private double offset(IntToDoubleFunction row) {
    return outcome.exposure() < 0 ? 0 : Math.log(row.applyAsDouble(outcome.exposure()));
  }

  /** A row as a function of the column, with its wild values mended. */
  public IntToDoubleFunction read(Row row) {
    IntToDoubleFunction columns = encoding.read(row);
    if (mendings.isEmpty()) {
      return columns;
    }
    double[] numbers = new double[mendings.stream().mapToInt(Mending::column).max().orElse(0) + 1];
    Arrays.setAll(numbers, columns);
    double[] mended = Mending.mended(mendings, numbers);
    return column -> column < mended.length ? mended[column] : columns.applyAsDouble(column);
  }

  /** The attributes whose values in a row it takes for wild, and what it puts in their place. */
  public Map<Attribute, Double> mended(Row row) {
    Map<Attribute, Double> mended = new LinkedHashMap<>();
    for (Mending mending : mendings) {
      Feature feature = encoding.of(mending.column());
      if (mending.isWild(feature.of(row))) {
        mended.put(feature.attribute(), read(row).applyAsDouble(mending.column()));
      }
    }
    return mended;
  }

  static double sum(double start, List<? extends Term> terms, IntToDoubleFunction row) {
    double sum = start;
    for (Term term : terms) {
      sum += term.at(row);
    }
    return sum;
  }

  public double predict(Row row) {
    if (terms.isEmpty() || !(terms.get(0) instanceof LinearTerm) || !mendings.isEmpty()) {
      return predict(read(row));
    }
    // A linear model reads each column once. Without the cache of columns, it takes half the time.
    double sum = intercept;
    List<Feature> features = encoding.features();
    for (int k = 0; k < terms.size(); k++) {
      sum +=
          terms.get(k) instanceof LineTerm line
              ? line.at(features.get(k).attribute().trustedIn(row))
              : ((LabelTerm) terms.get(k)).at(features.get(k).of(row));
    }
    return link.predict(sum, 0);
  }

  private double predict(IntToDoubleFunction row) {
    return link.predict(sum(intercept, terms, row), sum(offset(row), beyond, row));
  }

  /**
   * The standard error of the sum of the terms at a row, on the transformed scale. They count as
   * independent.
   */
  public double error(Row row) {
    return error(read(row), noise.errorOfMean());
  }

  private double error(IntToDoubleFunction row, double errorOfMean) {
    double error = 0;
    for (Term term : terms) {
      error = Kernels.hypot(error, term.error(row, errorOfMean));
    }
    for (Term term : noise.unknowns()) {
      error = Kernels.hypot(error, term.error(row, errorOfMean));
    }
    return Math.min(Double.MAX_VALUE, error);
  }

  /**
   * The value that a new row's class stays below with this probability, if its error has a further
   * deviation, as in format 3. Far out, the truth may go on where the prediction has stopped, so
   * the {@link #shortfall} is added as another, on its own side.
   */
  public double quantile(Row given, double probability, double deviation) {
    IntToDoubleFunction row = read(given);
    double sum = sum(intercept, terms, row);
    double level = link.level(sum, sum(0, beyond, row));
    double error = error(row, noise.posterior() == null ? noise.errorOfMean() : 0);
    LevelTerm moving = level().orElse(null);
    double drift =
        Kernels.hypot(
            Noise.excess(error, noise.usualError()), moving == null ? 0 : moving.drift(row));
    if (!outcome.isMeasurement()) {
      double mean = predict(row);
      Interval limits = link.limits();
      return outcome.multiplies()
          ? limits.nearest(outcome.dispersion().quantile(mean, probability, drift))
          : probability > (limits.high() - mean) / (limits.high() - limits.low())
              ? limits.high()
              : limits.low();
    }
    double scale = noise.scale(row, level, error) * (moving == null ? 1 : moving.calm(row));
    ResponseTransform transform = link.transform();
    double bound =
        transform.apply(link.bounds().nearest(transform.undo(level)))
            + ErrorDistribution.widened(
                noise.quantile(row, scale, probability),
                probability,
                Math.hypot(
                    Math.hypot(deviation, drift),
                    Math.max(0, Math.signum(probability - 0.5) * shortfall(row, sum))));
    // A floor or ceiling is a point mass, which a bound just short of it would miss entirely.
    double limit = probability < 0.5 ? link.limits().low() : link.limits().high();
    return Math.abs(bound - transform.apply(limit)) < noise.snap() * scale
        ? limit
        : link.limits().nearest(transform.undo(bound));
  }

  /**
   * How far the prediction falls short, on the transformed scale, of what the effects that go on
   * would give if they and the prediction had no bounds. It is negative if they would give less.
   */
  private double shortfall(IntToDoubleFunction row, double sum) {
    double unbounded = 0;
    for (HingeTerm term : beyond) {
      Hinge side = term.product().hinges().get(0);
      double widths = side.ramp(row.applyAsDouble(side.column()));
      unbounded += widths > 0 ? term.coefficient() * widths : 0;
    }
    return unbounded == 0
        ? 0
        : Limits.bounded(
            link.level(sum, unbounded) + link.shift() - link.transform().apply(predict(row)));
  }

  /**
   * The prediction on the transformed scale, as a sum. A term's part is shared equally among its
   * attributes.
   */
  public Contributions explain(Row given) {
    IntToDoubleFunction row = read(given);
    double baseline = intercept + link.shift();
    Map<String, Double> parts = new LinkedHashMap<>();
    for (Term term : allTerms().toList()) {
      baseline += term.usual();
      List<String> own =
          term instanceof LevelTerm
              ? List.of(LevelTerm.name(attributes(term).get(0)))
              : attributes(term).stream().map(Attribute::name).toList();
      double part = term.part(row) / own.size();
      own.forEach(name -> parts.merge(name, part, Double::sum));
    }
    exposure().ifPresent(input -> parts.put(input.name(), offset(row)));
    Contributions free = new Contributions(baseline, parts);
    return link.equals(Link.identity(Interval.ALL))
        ? free
        : free.heldAt(link.transformed(predict(row)));
  }

  Stream<Term> allTerms() {
    return Stream.concat(terms.stream(), beyond.stream());
  }

  /** Each once. */
  public List<Attribute> attributes(Term term) {
    return term.columns().mapToObj(column -> encoding.of(column).attribute()).distinct().toList();
  }

  /** The features that a prediction reads, in the order of their columns. */
  public List<Feature> features() {
    return IntStream.concat(
            allTerms().flatMapToInt(Term::columns),
            IntStream.of(outcome.exposure()).filter(column -> column >= 0))
        .distinct()
        .sorted()
        .mapToObj(encoding::of)
        .toList();
  }

  /** The terms of one kind. */
  public <T extends Term> List<T> terms(Class<T> kind) {
    return terms.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  /** Those of its linear terms, the largest first. */
  public List<Influence> influences() {
    return terms(LinearTerm.class).stream()
        .map(term -> term.influence(encoding.of(term.column()).attribute()))
        .sorted(Comparator.comparingDouble(influence -> -influence.size()))
        .toList();
  }

  /** Those of every term in order, with all digits in their names. */
  public List<Coefficient> coefficients() {
    Formula formula = new Formula(Display.ALL_DIGITS);
    return terms.stream().flatMap(term -> term.coefficients(encoding, formula).stream()).toList();
  }

  /** The coefficients of a linear model by their positions, as far as some length. */
  public double[] coefficients(int length) {
    double[] values = new double[length];
    coefficients().stream()
        .filter(some -> some.position() < length)
        .forEach(some -> values[some.position()] = some.value());
    return values;
  }

  /** What {@link #predict} computes. */
  public Expression expression() {
    Expression rate =
        link.expression(
            sumOf("sum", intercept, terms), beyond.isEmpty() ? null : sumOf("beyond", 0, beyond));
    return exposure()
        .map(
            input ->
                PRODUCT.of(
                    new Expression.Named(Display.name(input.name()), new Expression.Input(input)),
                    rate))
        .orElse(rate);
  }

  private Expression sumOf(String name, double start, List<? extends Term> some) {
    return new Expression.Named(
        name,
        new Expression.Call(
            SUM,
            Stream.concat(Stream.of(Expression.of(start)), some.stream().map(this::expression))
                .toList()));
  }

  Expression expression(Term term) {
    return mendings.stream()
        .filter(mending -> term instanceof LineTerm line && line.column() == mending.column())
        .findFirst()
        .map(mending -> ((LineTerm) term).expression(mendedNumber(mending)))
        .orElseGet(() -> term.expression(encoding));
  }

  /** What {@link Mending#mended} gives for one column. */
  private Expression mendedNumber(Mending mending) {
    List<Expression> parts = new ArrayList<>(List.of(Expression.of(mending.offset())));
    for (Mending.Neighbour neighbour : mending.neighbours()) {
      Mending other = mendings.get(neighbour.place());
      Expression score =
          QUOTIENT.of(
              DIFFERENCE.of(number(other), Expression.of(other.centre())),
              Expression.of(other.unit()));
      parts.add(
          PRODUCT.of(
              Expression.of(neighbour.weight()),
              IF_GAP.of(number(other), Expression.of(0), ifWild(other, Expression.of(0), score))));
    }
    Expression expected =
        CLIP.of(
            SUM.of(
                Expression.of(mending.centre()),
                PRODUCT.of(Expression.of(mending.unit()), new Expression.Call(SUM, parts))),
            Expression.of(mending.low()),
            Expression.of(mending.high()));
    String name = Display.name(encoding.of(mending.column()).name());
    return new Expression.Named(
        name, ifWild(mending, new Expression.Named("expected " + name, expected), number(mending)));
  }

  private Expression number(Mending mending) {
    return new Expression.Input(encoding.of(mending.column()).attribute());
  }

  private Expression ifWild(Mending mending, Expression then, Expression otherwise) {
    Expression x = number(mending);
    return IF_LESS.of(
        x,
        Expression.of(mending.low()),
        then,
        IF_LESS.of(Expression.of(mending.high()), x, then, otherwise));
  }
}
