package heavylasso.report;

import heavylasso.Transform;
import heavylasso.math.Interval;
import heavylasso.math.Order;
import heavylasso.spline.Effect;
import heavylasso.spline.Profile;
import heavylasso.spline.Shape;
import heavylasso.spline.SplineModel;
import heavylasso.table.Attribute;
import heavylasso.table.Feature;
import heavylasso.text.Display;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the band allows to be said of an effect, in plain words and round numbers. */
final class EffectWords {
  private static final int LABELS_AN_END = 3;

  /** More labels than this are told by their spread. */
  private static final int MANY_LABELS = 16;

  /** A cycle or trend that spans less than this share of its date's importance is not told. */
  private static final double SLIGHT_PART = 0.25;

  /** Nor is a day whose effect is under this share of the largest in its cycle. */
  private static final double NOTABLE_DAY = 0.45;

  private final Changes changes;

  private EffectWords(Changes changes) {
    this.changes = changes;
  }

  static String of(Effect effect, SplineModel model) {
    return new EffectWords(Changes.of(model)).tell(effect, model);
  }

  /** A date is told by its cycles, the largest first, and then by its trend. */
  private String tell(Effect effect, SplineModel model) {
    Profile own = effect.own();
    List<String> parts = new ArrayList<>(clearCycles(effect).stream().map(this::cycle).toList());
    if (own.band().isClear() && own.height() > SLIGHT_PART * effect.importance()) {
      String words = effect.isOfLabels() ? labels(own) : number(own, model);
      parts.add(
          parts.isEmpty()
              ? words
              : "over time it "
                  + words.replaceFirst("^flat", "is flat").replaceFirst("^no ", "has no "));
    }
    if (parts.isEmpty()) {
      parts.add(
          effect.interacts()
              ? "acts through its interactions"
              : effect.gapCounts()
                  ? "no clear effect of its value"
                  : model.matters(effect)
                      ? "large but not sure, for want of rows or because another attribute is much"
                          + " the same"
                      : "no clear effect");
    }
    if (effect.gapCounts()) {
      parts.add("if missing, " + changes.against(effect.whenMissing(), own.average()));
    }
    return String.join("; ", parts);
  }

  /** The cycles of a date that are worth a sentence and a plot, the largest first. */
  static List<Profile> clearCycles(Effect effect) {
    return effect.cycles().stream()
        .filter(
            cycle -> cycle.band().isClear() && cycle.height() > SLIGHT_PART * effect.importance())
        .sorted(Comparator.comparingDouble(cycle -> -cycle.deviation()))
        .toList();
  }

  /**
   * Such as "highest around 18:00 (+900), lowest around 04:00 (-1100)", or "3800 less on Sundays".
   */
  private String cycle(Profile effect) {
    double average = effect.average();
    double[] offsets =
        effect.predictions().stream().mapToDouble(prediction -> prediction - average).toArray();
    IntFunction<String> when = k -> effect.cycle().when(effect.grid().get(k).number());
    if (effect.cycle().isContinuous()) {
      int[] rising = Order.ascending(offsets);
      int top = rising[rising.length - 1];
      return "highest "
          + when.apply(top)
          + " ("
          + changes.against(effect.predictions().get(top), average)
          + "), lowest "
          + when.apply(rising[0])
          + " ("
          + changes.against(effect.predictions().get(rising[0]), average)
          + ")";
    }
    int[] largest =
        Arrays.stream(
                Order.ascending(Arrays.stream(offsets).map(change -> -Math.abs(change)).toArray()))
            .filter(k -> !effect.simultaneous(k).contains(average))
            .limit(LABELS_AN_END)
            .toArray();
    return largest.length == 0
        ? "varies with the " + effect.cycle().noun()
        : Arrays.stream(largest)
            .filter(k -> Math.abs(offsets[k]) > NOTABLE_DAY * Math.abs(offsets[largest[0]]))
            .mapToObj(
                k ->
                    changes.comparative(effect.predictions().get(k), average) + " " + when.apply(k))
            .collect(Collectors.joining(", "));
  }

  /** Where effects multiply, one that does so steadily is told as a power law, or in per cent. */
  private String number(Profile effect, SplineModel model) {
    Values values = new Values(effect);
    int last = effect.grid().size() - 1;
    if (last == 1) {
      return changes.of(
              changes.scale(effect.predictions().get(1))
                  - changes.scale(effect.predictions().get(0)))
          + " from "
          + values.of(0)
          + " to "
          + values.of(1);
    }
    Shape shape = new Shape(effect, value -> value, changes::scale);
    if (model.transform().kind() != Transform.LOG
        || IntStream.rangeClosed(0, last).anyMatch(k -> effect.simultaneous(k).low() <= 0)) {
      return curve(shape, effect);
    }
    double least = effect.grid().get(0).number();
    double greatest = effect.grid().get(last).number();
    if (least > 0 && hasLogarithm(effect.variable().input(), model)) {
      Shape power = new Shape(effect, Math::log, Math::log);
      if (power.isSlope()) {
        return perCent(power, Math.log(2) / Math.log(greatest / least))
            + " each time that it doubles";
      }
    }
    Shape growth = new Shape(effect, value -> value, Math::log);
    return growth.isSlope() && !shape.isSlope()
        ? perCent(growth, values.step().size() / (greatest - least))
            + " for each "
            + values.step().name()
        : curve(shape, effect);
  }

  private static boolean hasLogarithm(Attribute input, SplineModel model) {
    return model.form().features().stream()
        .anyMatch(
            feature -> feature.role() == Feature.Role.LOG && feature.attribute().equals(input));
  }

  /** The change over a share of a line in the logarithm. */
  private static String perCent(Shape line, double share) {
    return Changes.AMOUNTS.of(100 * Math.expm1(share * line.pieces().get(0).rise())) + "%";
  }

  private String curve(Shape shape, Profile effect) {
    Values values = new Values(effect);
    List<Shape.Piece> pieces = shape.pieces();
    if (shape.isWavy() || pieces.stream().allMatch(piece -> piece.rise() == 0)) {
      return "varies in no simple way, from "
          + changes.against(Collections.min(effect.predictions()), effect.average())
          + " to "
          + changes.against(Collections.max(effect.predictions()), effect.average())
          + " against the average";
    }
    Values.Step step = values.step();
    StringJoiner words =
        new StringJoiner(", then ", "", shape.isInside() ? "" : ", with further ups and downs");
    for (Shape.Piece piece : pieces) {
      double run =
          values.grid().get(piece.to()).number() - values.grid().get(piece.from()).number();
      String slope =
          piece.trend() == Shape.Trend.FLAT
              ? "flat"
              : piece.trend() == Shape.Trend.UNCLEAR
                  ? "no clear trend"
                  : run < step.size()
                      ? changes.of(piece.rise()) + " in all"
                      : changes.of(piece.rise() / run * step.size()) + " for each " + step.name();
      words.add(
          slope + (piece.to() + 1 < values.grid().size() ? " up to " + values.of(piece.to()) : ""));
    }
    return words.toString();
  }

  /**
   * The grid runs from the highest prediction down. Only labels that differ from the average are
   * named.
   */
  private String labels(Profile effect) {
    Values values = new Values(effect);
    int count = effect.grid().size();
    double average = effect.average();
    IntFunction<String> change = k -> changes.against(effect.predictions().get(k), average);
    IntFunction<Interval> band = count > MANY_LABELS ? effect::simultaneous : effect::interval;
    IntFunction<String> named = k -> values.of(k) + " " + change.apply(k);
    List<String> above =
        IntStream.range(0, count)
            .filter(k -> band.apply(k).low() > average)
            .limit(LABELS_AN_END)
            .mapToObj(named)
            .toList();
    List<String> below =
        new ArrayList<>(
            IntStream.range(0, count)
                .map(k -> count - 1 - k)
                .filter(k -> band.apply(k).high() < average)
                .limit(LABELS_AN_END)
                .mapToObj(named)
                .toList());
    if (count > MANY_LABELS) {
      String low = change.apply(count - 1 - count / 10);
      String high = change.apply(count / 10);
      return "against the average, 8 in 10 of its "
          + count
          + " labels lie "
          + (low.equals(high) ? "at " + low : "between " + low + " and " + high)
          + (above.isEmpty() ? "" : "; highest: " + String.join(", ", above))
          + (below.isEmpty() ? "" : "; lowest: " + String.join(", ", below));
    }
    Collections.reverse(below);
    List<String> told = Stream.concat(above.stream(), below.stream()).toList();
    int others = effect.variable().input().labels().size() - told.size();
    return told.isEmpty()
        ? "its labels differ, though none clearly from the average"
        : "against the average: "
            + String.join(", ", told)
            + (others > 0 ? ", and " + Display.count(others, "other label") : "");
  }
}
