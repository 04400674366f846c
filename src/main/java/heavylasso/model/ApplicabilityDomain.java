package heavylasso.model;

import heavylasso.form.Influence;
import heavylasso.math.Kernels;
import heavylasso.math.Limits;
import heavylasso.math.Order;
import heavylasso.table.Attribute;
import heavylasso.table.Encoder;
import heavylasso.table.Row;
import heavylasso.table.Schema;
import heavylasso.text.Display;
import heavylasso.text.Extent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where a model has training rows, so that a new row elsewhere gets a remark. Models of formats 1
 * and 2 have an empty one.
 */
public record ApplicabilityDomain(List<Entry> entries, List<Pair> pairs) {
  public static final ApplicabilityDomain EMPTY = new ApplicabilityDomain(List.of(), List.of());

  /** The least and the greatest margin, as shares of a range. */
  private static final double MIN_MARGIN = 0.02;

  private static final double MAX_MARGIN = 0.5;

  /** Of rows like those of training, about this share lies beyond some margin. */
  private static final double REMARK_RATE = 0.02;

  /**
   * The chance of lying beyond a sample's range falls by e with this share of it, for a tail a
   * little longer than a normal one.
   */
  private static final double TAIL_LENGTH = 0.125;

  /** In format 3, the deviation at one width beyond a range, over the effect's bend. */
  private static final double BEND_GROWTH = 10;

  /** A gap is not worth a remark if its attribute matters under this share of the first. */
  private static final double SLIGHT = 0.02;

  /** Pairs are sought among the numbers that matter most, in a sample of the rows. */
  private static final int PAIR_ATTRIBUTES = 6;

  private static final int PAIR_ROWS = 400;
  private static final double PAIR_R_SQUARED = 0.5;
  private static final double PAIR_MARGIN = 0.25;

  /**
   * What widens the intervals of format 3, whose terms have no errors of their own. These are root
   * mean squares on the scale on which the class was fitted.
   *
   * @param gap of what a prediction loses if the attribute is missing
   * @param unseen the same if its label is new
   * @param bend of its effect's distance from a straight line
   */
  record Deviations(double gap, double unseen, double bend) {
    static final Deviations NONE = new Deviations(0, 0, 0);
  }

  /**
   * One attribute that moves the predictions.
   *
   * @param remarksOnGap false if training had gaps too, or if one costs next to nothing
   * @param margin how far beyond its range a value is still ordinary, as a share of that range
   */
  record Entry(Attribute input, boolean remarksOnGap, double margin, Deviations deviations) {}

  /**
   * Two correlated numbers, by their places among the entries, and the range of second - slope *
   * first.
   */
  record Pair(int first, int second, double slope, Extent residuals) {}

  /**
   * For a model's attributes with their ranges, the most important first.
   *
   * @param independentRows the number of rows, or of groups
   * @param sample some training rows; none if they are not in memory
   */
  static ApplicabilityDomain of(
      List<Attribute> predictors,
      Encoder encoder,
      long independentRows,
      List<Influence> influences,
      IntFunction<List<Row>> sample) {
    long numbers = predictors.stream().filter(input -> input.extent().isKnown()).count();
    // A new row lies beyond a range with the chance 2 / n.
    double margin =
        Math.max(
            MIN_MARGIN,
            Math.min(
                MAX_MARGIN, TAIL_LENGTH * Math.log(2 * numbers / (REMARK_RATE * independentRows))));
    // Later rows are what a model of time is for.
    Set<Attribute> slight =
        influences.stream()
            .filter(some -> some.size() < SLIGHT * influences.get(0).size())
            .map(Influence::input)
            .collect(Collectors.toSet());
    List<Entry> entries =
        predictors.stream()
            .map(
                input ->
                    new Entry(
                        input,
                        encoder.gaps(input) == 0 && !slight.contains(input),
                        input.isDate() || input.equals(encoder.roles().order())
                            ? MAX_MARGIN
                            : margin,
                        Deviations.NONE))
            .toList();
    int[] places =
        IntStream.range(0, entries.size())
            .filter(k -> predictors.get(k).kind() == Attribute.Kind.NUMBER)
            .limit(PAIR_ATTRIBUTES)
            .toArray();
    List<Row> rows = places.length < 2 ? List.of() : sample.apply(PAIR_ROWS);
    List<double[]> values =
        Arrays.stream(places)
            .mapToObj(
                k -> rows.stream().mapToDouble(row -> row.number(predictors.get(k))).toArray())
            .toList();
    // Their dot products are correlations, or NaN where there are gaps.
    List<double[]> units =
        values.stream()
            .map(x -> Kernels.centre(x.clone()))
            .map(x -> Kernels.over(x, Math.sqrt(Kernels.dot(x, x)), x))
            .toList();
    List<Pair> pairs = new ArrayList<>();
    for (int second = 0; second < places.length; second++) {
      for (int first = 0; first < second; first++) {
        if (!(Math.abs(Kernels.dot(units.get(first), units.get(second)))
            < Math.sqrt(PAIR_R_SQUARED) - Limits.TIE)) {
          pair(places[first], places[second], values.get(first), values.get(second), margin)
              .ifPresent(pairs::add);
        }
      }
    }
    return new ApplicabilityDomain(entries, pairs);
  }

  private static Optional<Pair> pair(
      int first, int second, double[] allX, double[] allY, double usualMargin) {
    int[] known = Order.where(allX.length, i -> !Double.isNaN(allX[i] + allY[i]));
    double[] x = Kernels.centre(Kernels.gather(allX, known));
    double[] y = Kernels.centre(Kernels.gather(allY, known));
    double slope = Kernels.dot(x, y) / Kernels.dot(x, x);
    if (!(slope * Kernels.dot(x, y) > PAIR_R_SQUARED * Kernels.dot(y, y))) {
      return Optional.empty();
    }
    DoubleSummaryStatistics range =
        Arrays.stream(known).mapToDouble(i -> allY[i] - slope * allX[i]).summaryStatistics();
    // One number may be a formula of the other, but for rounding.
    double margin =
        Math.max(
                range.getMax() - range.getMin(),
                MIN_MARGIN * Math.sqrt(Kernels.dot(y, y) / y.length))
            * Math.max(PAIR_MARGIN, 2 * usualMargin);
    return Optional.of(
        new Pair(
            first, second, slope, new Extent(range.getMin() - margin, range.getMax() + margin)));
  }

  /** How far beyond its range an attribute is still ordinary, as a share of that range. */
  double margin(Attribute input) {
    return entries.stream()
        .filter(entry -> entry.input.equals(input))
        .mapToDouble(Entry::margin)
        .findFirst()
        .orElse(MAX_MARGIN);
  }

  /** On gaps where training had none, and on odd pairs. */
  Stream<String> remarks(Row row) {
    return Stream.concat(
        entries.stream()
            .filter(entry -> entry.remarksOnGap && isMissing(entry.input, row))
            .map(entry -> "no value for " + Display.name(entry.input.name())),
        pairs.stream()
            .filter(pair -> distance(pair, row) > 0)
            .limit(1)
            .map(
                pair ->
                    "no training row has such a combination of "
                        + Display.name(entries.get(pair.first).input.name())
                        + " and "
                        + Display.name(entries.get(pair.second).input.name())));
  }

  private static boolean isMissing(Attribute input, Row row) {
    return input.kind() == Attribute.Kind.LABEL
        ? row.label(input) == null
        : Double.isNaN(row.number(input));
  }

  /** As a share of the second number's range; 0 if either is beyond its own, which says enough. */
  private double distance(Pair pair, Row row) {
    Attribute first = entries.get(pair.first).input;
    Attribute second = entries.get(pair.second).input;
    double x = row.number(first);
    double y = row.number(second);
    return first.extent().distance(x) + second.extent().distance(y) > 0
        ? 0
        : pair.residuals.distance(y - pair.slope * x)
            * (pair.residuals.halfWidth() / second.extent().halfWidth());
  }

  /**
   * In format 3, the standard deviation that a row's error has beyond that of the training rows.
   */
  public double deviation(Row row) {
    double sum = 0;
    for (Entry entry : entries) {
      Attribute input = entry.input;
      String label = input.kind() == Attribute.Kind.LABEL ? row.label(input) : null;
      sum =
          Math.hypot(
              sum,
              isMissing(input, row)
                  ? entry.deviations.gap
                  : label != null
                      ? (input.hasLabel(label) ? 0 : entry.deviations.unseen)
                      : BEND_GROWTH
                          * entry.deviations.bend
                          * input.extent().distance(row.number(input)));
    }
    for (Pair pair : pairs) {
      sum =
          Math.hypot(
              sum,
              BEND_GROWTH
                  * distance(pair, row)
                  * Math.hypot(
                      entries.get(pair.first).deviations.bend,
                      entries.get(pair.second).deviations.bend));
    }
    return sum;
  }

  void write(FieldWriter out) {
    out.list(
        entries,
        entry ->
            out.text(entry.input.name())
                .flag(entry.remarksOnGap)
                .number(entry.margin)
                .number(entry.deviations.gap)
                .number(entry.deviations.unseen)
                .number(entry.deviations.bend));
    out.list(
        pairs,
        pair ->
            out.whole(pair.first)
                .whole(pair.second)
                .number(pair.slope)
                .number(pair.residuals.low())
                .number(pair.residuals.high()));
  }

  static ApplicabilityDomain read(FieldReader in, Schema used) {
    return new ApplicabilityDomain(
        in.list(
            () ->
                new Entry(
                    Objects.requireNonNull(used.find(in.text())),
                    in.flag(),
                    in.number(),
                    new Deviations(in.number(), in.number(), in.number()))),
        in.list(
            () ->
                new Pair(
                    in.whole(), in.whole(), in.number(), new Extent(in.number(), in.number()))));
  }
}
