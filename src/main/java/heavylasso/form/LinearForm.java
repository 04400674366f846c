package heavylasso.form;

import heavylasso.data.Line;
import heavylasso.math.Interval;
import heavylasso.robust.Mending;
import heavylasso.robust.ScaleModel;
import heavylasso.table.ArrayTable;
import heavylasso.table.Attribute;
import heavylasso.table.Encoder;
import heavylasso.table.Encoding;
import heavylasso.table.Feature;
import heavylasso.table.Levels;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Builds the {@link Regression} of a linear scheme, with one term and one column for each
 * attribute.
 */
public final class LinearForm {
  private final String className;
  private final double intercept;
  private final List<Feature> features = new ArrayList<>();
  private final List<Term> terms = new ArrayList<>();
  private List<Mending> mendings = List.of();
  private Interval limits = Interval.ALL;

  public LinearForm(String className, double intercept) {
    this.className = className;
    this.intercept = intercept;
  }

  /** Multiplies an encoding into a line over its columns. */
  public static LinearForm of(Line line, List<Mending> mendings, Interval limits, Encoder encoder) {
    LinearForm form =
        new LinearForm(encoder.schema().classAttribute().name(), intercept(line, encoder));
    Map<Integer, Integer> numberPlaces = new HashMap<>();
    List<Feature> own = new ArrayList<>();
    List<Coefficient> coefficients = new ArrayList<>();
    for (int k = 0; k < line.terms(); k++) {
      Feature feature = encoder.fitted(line.columns()[k], line.means()[k]);
      boolean isNumber = feature.role() == Feature.Role.NUMBER;
      own.add(feature);
      coefficients.add(
          new Coefficient(
              feature.name(),
              line.slopes()[k],
              line.effects()[k],
              encoder.positions().of(feature),
              isNumber ? 0 : line.means()[k] - feature.offset()));
      if (isNumber) {
        numberPlaces.put(feature.column(), form.terms.size());
      }
      if (k + 1 == line.terms()
          || !encoder.feature(line.columns()[k + 1]).attribute().equals(feature.attribute())) {
        double gapShare = (double) encoder.gaps(feature.attribute()) / encoder.rows();
        if (feature.attribute().kind() == Attribute.Kind.LABEL) {
          form.addLabels(
              own, List.copyOf(coefficients), encoder.levels(feature.attribute()), gapShare);
        } else {
          double filled = 0;
          double usual = 0;
          for (int at = 0; at < own.size(); at++) {
            Coefficient some = coefficients.get(at);
            filled += some.value() * own.get(at).missing();
            usual +=
                some.value()
                    * (own.get(at).role() == Feature.Role.GAP
                        ? some.share()
                        : own.get(at).missing());
          }
          form.addLine(
              feature.attribute(),
              List.copyOf(coefficients),
              own.stream().filter(some -> some.phase() != null).map(Feature::requirePhase).toList(),
              usual,
              filled,
              gapShare);
        }
        own.clear();
        coefficients.clear();
      }
    }
    return form.with(Mending.renumbered(mendings, numberPlaces), limits);
  }

  /** The same for a line over the columns of plain arrays. */
  public static LinearForm ofArrays(Line line, List<Mending> mendings, Interval limits) {
    LinearForm form = new LinearForm("y", line.intercept());
    Map<Integer, Integer> places = new HashMap<>();
    for (int k = 0; k < line.terms(); k++) {
      Attribute input = ArrayTable.attribute(line.columns()[k]);
      double usual = line.slopes()[k] * line.means()[k];
      places.put(input.index(), k);
      form.addLine(
          input,
          List.of(
              new Coefficient(input.name(), line.slopes()[k], line.effects()[k], input.index(), 0)),
          List.of(),
          usual,
          usual,
          0);
    }
    return form.with(Mending.renumbered(mendings, places), limits);
  }

  /** The intercept for plain 0/1 indicators. */
  public static double intercept(Line line, Encoder encoder) {
    double intercept = line.intercept();
    for (int k = 0; k < line.terms(); k++) {
      intercept += line.slopes()[k] * encoder.feature(line.columns()[k]).offset();
    }
    return intercept;
  }

  /** The column of a mending is the place of its term. */
  public LinearForm with(List<Mending> wild, Interval held) {
    mendings = wild;
    limits = held;
    return this;
  }

  public void addLine(
      Attribute input,
      List<Coefficient> coefficients,
      List<Feature.Phase> phases,
      double usual,
      double missing,
      double gapShare) {
    terms.add(new LineTerm(features.size(), coefficients, phases, usual, missing, gapShare));
    features.add(new Feature(features.size(), input, Feature.Role.NUMBER, "", 0, Double.NaN, true));
  }

  /** A coefficient's label is null if it is that of a gap. */
  public void addLabels(
      Attribute input,
      List<Coefficient> coefficients,
      IntFunction<@Nullable String> labelOf,
      double usual,
      double missing,
      double unseen,
      double gapShare) {
    // A level is an index into the labels, which a saved model holds in sorted order.
    Attribute sorted = input.withLabels(input.labels().stream().sorted().toList());
    int[] levels =
        IntStream.range(0, coefficients.size())
            .mapToObj(labelOf)
            .mapToInt(label -> label == null ? -1 : sorted.indexOf(label))
            .toArray();
    terms.add(
        LabelTerm.of(
            features.size(),
            sorted.labels().size(),
            coefficients,
            levels,
            usual,
            missing,
            unseen,
            gapShare));
    features.add(
        new Feature(features.size(), sorted, Feature.Role.LEVEL, "", 0, Double.NaN, false));
  }

  /**
   * A gap that training lacks counts as the commonest label. A new label gets the median effect of
   * the rare ones.
   */
  private void addLabels(
      List<Feature> own, List<Coefficient> coefficients, Levels levels, double gapShare) {
    IntFunction<@Nullable String> labelOf =
        k -> own.get(k).role() == Feature.Role.GAP ? null : own.get(k).label();
    Map<@Nullable String, Double> effects = new HashMap<>();
    IntStream.range(0, own.size())
        .forEach(k -> effects.put(labelOf.apply(k), coefficients.get(k).value()));
    double usual = effects.getOrDefault(levels.commonest(), 0.0);
    double[] rare =
        levels.rare().stream()
            .mapToDouble(label -> effects.getOrDefault(label, 0.0))
            .sorted()
            .toArray();
    addLabels(
        own.get(0).attribute(),
        coefficients,
        labelOf,
        usual,
        levels.hasGaps() ? effects.getOrDefault(null, 0.0) : usual,
        own.get(0).unseenIsMissing()
            ? usual
            : (rare[(rare.length - 1) / 2] + rare[rare.length / 2]) / 2,
        gapShare);
  }

  /**
   * With noise whose scale and posterior read the columns of other encodings. Those columns follow
   * the terms' own.
   */
  public Regression build(Noise noise, Encoding ofScale, Encoding ofPosterior) {
    List<Feature> all = new ArrayList<>(features);
    Noise own = noise.renumbered(appended(ofScale, all), appended(ofPosterior, all));
    return new Regression(
        className,
        new Encoding(all),
        mendings,
        intercept,
        List.copyOf(terms),
        List.of(),
        Link.identity(limits),
        own);
  }

  /**
   * Takes the features of the noise from a function of the column. A gap counts as the middle of a
   * curve, or as a column's mean.
   */
  public Regression build(Noise noise, BiFunction<Integer, Double, Feature> filled) {
    Map<Integer, Double> middles = new TreeMap<>();
    noise
        .errors()
        .scale()
        .curves()
        .forEach(curve -> middles.put(curve.column(), curve.knots()[curve.knots().length / 2]));
    middles.remove(ScaleModel.PREDICTION);
    Map<Integer, Double> means = new TreeMap<>();
    Optional.ofNullable(noise.posterior())
        .ifPresent(
            posterior ->
                posterior.columns().forEach(some -> means.put(some.column(), some.mean())));
    Function<Map<Integer, Double>, Encoding> encoding =
        fills ->
            new Encoding(
                fills.entrySet().stream()
                    .map(fill -> filled.apply(fill.getKey(), fill.getValue()))
                    .toList());
    return build(noise, encoding.apply(middles), encoding.apply(means));
  }

  /** The same for plain arrays. */
  public Regression build(Noise noise) {
    return build(
        noise,
        (column, fill) ->
            new Feature(
                column, ArrayTable.attribute(column), Feature.Role.NUMBER, "", 0, fill, true));
  }

  private static IntUnaryOperator appended(Encoding other, List<Feature> all) {
    Map<Integer, Integer> columns = new HashMap<>();
    for (Feature feature : other.features()) {
      columns.put(feature.column(), all.size());
      all.add(feature.inColumn(all.size()));
    }
    return column -> Objects.requireNonNull(columns.get(column));
  }
}
