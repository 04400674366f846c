package heavylasso.model;

import heavylasso.data.ClassValues;
import heavylasso.data.Line;
import heavylasso.math.Interval;
import heavylasso.robust.Mending;
import heavylasso.table.Attribute;
import heavylasso.table.Cycle;
import heavylasso.table.Encoder;
import heavylasso.table.Feature;
import heavylasso.table.MemoryTable;
import heavylasso.table.Observation;
import heavylasso.table.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The equation over the attributes.
 *
 * @param positions the length of {@link #coefficients}
 * @param mendings for wild values; the column of each is the place of its predictor
 * @param limits what a prediction is held within: see {@link ClassValues#limits}
 */
public record LinearModel(
    String className,
    double intercept,
    List<Term> terms,
    List<Predictor> predictors,
    int positions,
    List<Mending> mendings,
    Interval limits) {

  /**
   * One kept column.
   *
   * @param position its place in {@link #coefficients}; past their end for the gaps of a nominal
   *     attribute
   * @param attribute the index of its attribute in the training data
   * @param share of the rows that have its label; 0 for a number, and in format 1
   */
  public record Term(
      String name, int position, int attribute, double slope, double standardized, double share) {}

  /**
   * Multiplies the encoding into a line over its columns, which leaves one predictor for each
   * attribute.
   */
  public static LinearModel of(
      Line line, List<Mending> mendings, Interval limits, Encoder encoder) {
    List<Term> terms = new ArrayList<>();
    List<Predictor> predictors = new ArrayList<>();
    List<Feature> ofAttribute = new ArrayList<>();
    Map<Integer, Integer> numberPlaces = new HashMap<>();
    for (int k = 0; k < line.terms(); k++) {
      Feature feature = encoder.fitted(line.columns()[k], line.means()[k]);
      boolean number = feature.role() == Feature.Role.NUMBER;
      terms.add(
          new Term(
              feature.name(),
              encoder.position(feature),
              feature.attribute().index(),
              line.slopes()[k],
              line.effects()[k],
              number ? 0 : line.means()[k] - feature.offset()));
      if (number) {
        numberPlaces.put(feature.column(), predictors.size());
      }
      ofAttribute.add(feature);
      if (k + 1 == line.terms()
          || !encoder.feature(line.columns()[k + 1]).attribute().equals(feature.attribute())) {
        predictors.add(
            Predictor.of(
                ofAttribute,
                Arrays.copyOfRange(line.slopes(), k + 1 - ofAttribute.size(), k + 1),
                encoder));
        ofAttribute.clear();
      }
    }
    return new LinearModel(
        encoder.schema().classAttribute().name(),
        intercept(line, encoder),
        terms,
        predictors,
        encoder.hasCycles() ? encoder.allPositions() : encoder.positions(),
        Mending.renumbered(mendings, numberPlaces),
        limits);
  }

  /** The intercept for plain 0/1 indicators. */
  public static double intercept(Line line, Encoder encoder) {
    double intercept = line.intercept();
    for (int k = 0; k < line.terms(); k++) {
      intercept += line.slopes()[k] * encoder.feature(line.columns()[k]).offset();
    }
    return intercept;
  }

  /**
   * The same as {@link #predict} for training rows, in time proportional to a sparse row's entries.
   */
  public RowFits.Prediction overEntries(int attributes) {
    @Nullable Predictor[] byAttribute = new Predictor[attributes];
    predictors.forEach(predictor -> byAttribute[predictor.input().index()] = predictor);
    boolean zeroAddsNothing =
        mendings.isEmpty()
            && predictors.stream()
                .noneMatch(
                    predictor ->
                        predictor.input().kind() != Attribute.Kind.NUMBER
                            && predictor.input().kind() != Attribute.Kind.DATE);
    return row -> {
      Observation stored = row.observation();
      if (!zeroAddsNothing || stored.entries() >= predictors.size()) {
        return predict(row);
      }
      double sum = intercept;
      for (int k = 0; k < stored.entries(); k++) {
        Predictor predictor = byAttribute[stored.attributeOfEntry(k)];
        sum += predictor == null ? 0 : predictor.contribution(row);
      }
      return held(sum);
    };
  }

  public double predict(Row row) {
    return held(sum(row));
  }

  /** Within the limits, if there are any. */
  public double held(double value) {
    return limits.equals(Interval.ALL) ? value : limits.nearest(value);
  }

  /** The equation itself, which may leave the limits. */
  public double sum(Row row) {
    double[] mended = mendedNumbers(row);
    double sum = intercept;
    for (int k = 0; k < predictors.size(); k++) {
      sum += contribution(k, row, mended);
    }
    return sum;
  }

  private double contribution(int k, Row row, double[] mended) {
    boolean replaced = k < mended.length && !Double.isNaN(mended[k]);
    return replaced ? predictors.get(k).at(mended[k]) : predictors.get(k).contribution(row);
  }

  /** The baseline is the prediction for average numbers and the commonest labels. */
  Contributions explain(Row row) {
    double[] mended = mendedNumbers(row);
    double baseline = intercept;
    Map<String, Double> parts = new LinkedHashMap<>();
    for (int k = 0; k < predictors.size(); k++) {
      Predictor predictor = predictors.get(k);
      baseline += predictor.typical();
      parts.put(predictor.input().name(), contribution(k, row, mended) - predictor.typical());
    }
    Contributions free = new Contributions(baseline, parts);
    return limits.equals(Interval.ALL) ? free : free.heldAt(held(free.sum()));
  }

  /**
   * What a new row loses by a gap or a new label: the spread of the attribute's effect about the
   * value that it gets instead.
   */
  public Map<Attribute, ApplicabilityDomain.Deviations> deviations(Encoder encoder) {
    Map<Integer, List<Term>> byAttribute =
        terms.stream().collect(Collectors.groupingBy(Term::attribute));
    Map<Attribute, ApplicabilityDomain.Deviations> all = new HashMap<>();
    for (Predictor predictor : predictors) {
      List<Term> own = byAttribute.getOrDefault(predictor.input().index(), List.of());
      double size = influence(predictor, own).size();
      double mean = own.stream().mapToDouble(term -> term.share * term.slope).sum();
      all.put(
          predictor.input(),
          predictor.input().kind() != Attribute.Kind.LABEL
              ? new ApplicabilityDomain.Deviations(size, 0, 0)
              : new ApplicabilityDomain.Deviations(
                  encoder.gaps(predictor.input()) > 0
                      ? 0
                      : Math.hypot(size, predictor.missing() - mean),
                  Math.hypot(size, predictor.unseen() - mean),
                  0));
    }
    return all;
  }

  public List<Influence> influences() {
    Map<Integer, List<Term>> byAttribute =
        terms.stream().collect(Collectors.groupingBy(Term::attribute));
    return predictors.stream()
        .map(some -> influence(some, byAttribute.getOrDefault(some.input().index(), List.of())))
        .sorted(Comparator.comparingDouble(influence -> -influence.size()))
        .toList();
  }

  /**
   * A date's cycles count as independent of its trend and of each other, and the phases of one
   * cycle as its labels.
   */
  private static Influence influence(Predictor predictor, List<Term> own) {
    if (predictor.phases().isEmpty()) {
      return new Influence(predictor.input(), deviation(own), (int) Math.signum(predictor.slope()));
    }
    int first = own.size() - predictor.phases().size();
    double trend = deviation(own.subList(0, first));
    Map<Cycle, List<Term>> byCycle = new EnumMap<>(Cycle.class);
    Iterator<Term> next = own.listIterator(first);
    for (Feature.Phase phase : predictor.phases().keySet()) {
      Term term = next.next();
      double standardized = term.slope * Math.sqrt(term.share * (1 - term.share));
      byCycle
          .computeIfAbsent(phase.cycle(), cycle -> new ArrayList<>())
          .add(
              new Term(
                  term.name, term.position, term.attribute, term.slope, standardized, term.share));
    }
    double cycles =
        byCycle.values().stream().mapToDouble(LinearModel::deviation).reduce(0, Math::hypot);
    return new Influence(
        predictor.input(),
        Math.hypot(trend, cycles),
        trend < cycles ? 0 : (int) Math.signum(predictor.slope()));
  }

  /** Of the sum of one attribute's terms, whose labels exclude each other. */
  private static double deviation(List<Term> own) {
    double unit = own.stream().mapToDouble(term -> Math.abs(term.standardized)).max().orElse(0);
    if (own.size() < 2 || unit == 0) {
      return unit;
    }
    double variance = 0;
    double mean = 0;
    for (Term term : own) {
      double part = term.share * term.slope / unit;
      variance += Math.pow(term.standardized / unit, 2) - 2 * mean * part;
      mean += part;
    }
    return unit * Math.sqrt(Math.max(0, variance));
  }

  List<Attribute> mended(Row row) {
    return mendings.stream()
        .filter(mending -> mending.isWild(row.number(predictors.get(mending.column()).input())))
        .map(mending -> predictors.get(mending.column()).input())
        .toList();
  }

  /** For each predictor its number, mended if it is wild; NaN for a label or a missing value. */
  private double[] mendedNumbers(Row row) {
    double[] numbers = new double[mendings.isEmpty() ? 0 : predictors.size()];
    Arrays.fill(numbers, Double.NaN);
    mendings.forEach(
        mending ->
            numbers[mending.column()] = row.number(predictors.get(mending.column()).input()));
    return mendings.isEmpty() ? numbers : Mending.mended(mendings, numbers);
  }

  /**
   * A slope for each attribute but the class, and for a nominal attribute one for each label. Under
   * -calendar auto, those of cycles and gaps follow.
   */
  public double[] coefficients() {
    return coefficients(positions);
  }

  /** The same to any length, which takes in the slopes of gaps. */
  public double[] coefficients(int length) {
    double[] coefficients = new double[length];
    terms.stream()
        .filter(term -> term.position < length)
        .forEach(term -> coefficients[term.position] = term.slope);
    return coefficients;
  }

  /** What a number adds to the prediction of a training row. */
  CodeCheck.Contribution contributionsIn(MemoryTable table) {
    Map<Integer, Double> slopes = new HashMap<>();
    predictors.forEach(predictor -> slopes.put(predictor.input().index(), predictor.slope()));
    return (number, row) ->
        slopes.getOrDefault(number.index(), 0.0) * table.row(row).value(number.index());
  }

  /** What a missing value adds to a prediction, by the name of its attribute. */
  public Map<String, Double> missingEffects() {
    Map<String, Double> effects = new LinkedHashMap<>();
    predictors.forEach(predictor -> effects.put(predictor.input().name(), predictor.missing()));
    return Collections.unmodifiableMap(effects);
  }

  /** What a label that training never saw is treated like, in words. */
  String treatmentOfUnseen(Attribute input) {
    Predictor own =
        predictors.stream().filter(p -> p.input().equals(input)).findFirst().orElse(null);
    if (own != null && own.unseen() == own.typical() && own.unseen() != own.missing()) {
      return "like the commonest label";
    }
    boolean special = own != null && own.unseen() != own.missing();
    return special ? "like the rare labels" : "as missing";
  }

  public void write(FieldWriter out) {
    out.text(className).number(intercept);
    out.list(
        terms,
        term ->
            out.text(term.name())
                .whole(term.position())
                .whole(term.attribute())
                .number(term.slope())
                .number(term.standardized())
                .number(term.share()));
    out.list(
        predictors,
        predictor -> {
          out.attribute(predictor.input());
          out.number(predictor.slope())
              .number(predictor.missing())
              .number(predictor.unseen())
              .number(predictor.typical());
          out.list(predictor.effects().entrySet(), e -> out.text(e.getKey()).number(e.getValue()));
          out.list(predictor.phases().entrySet(), e -> out.phase(e.getKey()).number(e.getValue()));
        });
    out.whole(positions);
    out.list(
        mendings,
        mending -> {
          out.whole(mending.column()).number(mending.low()).number(mending.high());
          out.number(mending.centre()).number(mending.unit()).number(mending.offset());
          out.list(mending.neighbours(), n -> out.whole(n.place()).number(n.weight()));
        });
    out.interval(limits);
  }

  public static LinearModel read(FieldReader in) {
    return new LinearModel(
        in.text(),
        in.number(),
        in.list(
            () ->
                new Term(
                    in.text(),
                    in.whole(),
                    in.whole(),
                    in.number(),
                    in.number(),
                    in.version() < 2 ? 0 : in.number())),
        in.list(() -> predictor(in)),
        in.whole(),
        in.version() < 2 ? List.of() : in.list(() -> mending(in)),
        in.version() < 3 ? Interval.ALL : in.interval());
  }

  private static Predictor predictor(FieldReader in) {
    Attribute input = in.attribute();
    double slope = in.number();
    double missing = in.number();
    double unseen = in.version() < 2 ? missing : in.number();
    double typical = in.version() < 2 ? missing : in.number();
    Map<String, Double> effects = effects(in);
    Map<Feature.Phase, Double> phases = new LinkedHashMap<>();
    for (int left = in.version() < 3 ? 0 : in.whole(); left > 0; left--) {
      phases.put(Objects.requireNonNull(in.phase()), in.number());
    }
    return new Predictor(
        input.withLabels(List.copyOf(effects.keySet())),
        slope,
        typical,
        missing,
        unseen,
        effects,
        phases);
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
}
