package heavylasso.report;

import heavylasso.Transform;
import heavylasso.math.Order;
import heavylasso.spline.CycleEffect;
import heavylasso.spline.Effect;
import heavylasso.spline.GridPoint;
import heavylasso.spline.Hinge;
import heavylasso.spline.Interaction;
import heavylasso.spline.SplineModel;
import heavylasso.table.Cycle;
import heavylasso.table.Feature;
import heavylasso.text.Display;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** An effect or an interaction in plain words and round numbers. */
final class EffectWords {

  private static final int MOST_PIECES = 4;

  /** A curve is told to within this share of its height, and half of that is flat. */
  private static final double ROUGHLY = 0.1;

  private static final int LABELS_AN_END = 3;

  /** More labels than this are told by their spread. */
  private static final int MANY_LABELS = 16;

  /** A cycle or trend that spans less than this share of its date's importance is not told. */
  private static final double SLIGHT_PART = 0.25;

  /** Nor is a day whose effect is under this share of the largest in its cycle. */
  private static final double NOTABLE_DAY = 0.45;

  private EffectWords() {}

  /** A date is told by its cycles, the largest first, and then by its trend. */
  static String of(Effect effect, SplineModel model) {
    List<String> parts =
        new ArrayList<>(clearCycles(effect).stream().map(EffectWords::cycle).toList());
    if (parts.isEmpty()) {
      return byItself(effect, model, effect.importance() / 2);
    }
    if (height(effect.predictions()) > SLIGHT_PART * effect.importance()) {
      parts.add("over time it " + byItself(effect, model, 0).replaceFirst("^flat", "is flat"));
    }
    return String.join("; ", parts);
  }

  /** The cycles of a date that are worth a sentence and a plot, the largest first. */
  static List<CycleEffect> clearCycles(Effect effect) {
    return effect.cycles().stream()
        .filter(cycle -> height(cycle.predictions()) > SLIGHT_PART * effect.importance())
        .sorted(Comparator.comparingDouble(cycle -> -cycle.deviation()))
        .toList();
  }

  private static double height(List<Double> predictions) {
    return predictions.isEmpty() ? 0 : Collections.max(predictions) - Collections.min(predictions);
  }

  /**
   * Such as "highest around 18:00 (+900), lowest around 04:00 (-1100)", or "3800 less on Sundays".
   */
  private static String cycle(CycleEffect effect) {
    double average = effect.average();
    double[] changes =
        effect.predictions().stream().mapToDouble(prediction -> prediction - average).toArray();
    IntFunction<String> when = k -> effect.cycle().when(effect.grid().get(k).number());
    if (effect.cycle().isContinuous()) {
      int[] rising = Order.ascending(changes);
      int top = rising[rising.length - 1];
      return "highest "
          + when.apply(top)
          + " ("
          + signed(changes[top])
          + "), lowest "
          + when.apply(rising[0])
          + " ("
          + signed(changes[rising[0]])
          + ")";
    }
    int[] largest =
        Order.ascending(Arrays.stream(changes).map(change -> -Math.abs(change)).toArray());
    return Arrays.stream(largest)
        .limit(LABELS_AN_END)
        .filter(k -> Math.abs(changes[k]) > NOTABLE_DAY * Math.abs(changes[largest[0]]))
        .mapToObj(
            k ->
                round(Math.abs(changes[k]))
                    + (changes[k] < 0 ? " less " : " more ")
                    + when.apply(k))
        .collect(Collectors.joining(", "));
  }

  /**
   * Where effects multiply, one that does so steadily is told in per cent, or as a power law.
   *
   * @param leastHeight an effect that is not mainly its interactions spans at least twice its
   *     deviation, so one of half is not told
   */
  private static String byItself(Effect effect, SplineModel model, double leastHeight) {
    boolean multiplies = model.curves().transform().kind() == Transform.LOG;
    double height = height(effect.predictions());
    boolean gapCounts = !Double.isNaN(effect.whenMissing());
    String gap =
        gapCounts ? "; if missing, " + signed(effect.whenMissing() - effect.average()) : "";
    if (height <= leastHeight) {
      return (gapCounts ? "little effect by itself" : "acts through its interactions") + gap;
    }
    if (effect.isOfLabels()) {
      return labels(effect) + gap;
    }
    if (multiplies && isPowerLaw(effect, model)) {
      return powerLaw(effect) + gap;
    }
    return (multiplies && growsSteadily(effect, height) ? growth(effect) : curve(effect, height))
        + gap;
  }

  /** Whether it is curved as it stands, and straight in the logarithm. */
  private static boolean growsSteadily(Effect effect, double height) {
    List<Double> logs = effect.predictions().stream().map(Math::log).toList();
    double rise = Math.abs(logs.get(logs.size() - 1) - logs.get(0));
    return logs.stream().allMatch(Double::isFinite)
        && corners(effect.grid(), effect.predictions(), ROUGHLY * height).size() > 2
        && corners(effect.grid(), logs, ROUGHLY * rise).size() == 2;
  }

  /**
   * Whether the model has the attribute's logarithm, and is straight in that on a logarithmic
   * scale.
   */
  private static boolean isPowerLaw(Effect effect, SplineModel model) {
    List<Double> logs = effect.predictions().stream().map(Math::log).toList();
    List<GridPoint> logGrid =
        effect.grid().stream()
            .map(at -> new GridPoint("", Math.log(at.number()), at.share()))
            .toList();
    return model
            .curves()
            .columns()
            .mapToObj(model.encoding()::of)
            .anyMatch(
                feature ->
                    feature.role() == Feature.Role.LOG
                        && feature.attribute().equals(effect.input()))
        && Double.isFinite(logGrid.get(0).number())
        && logs.stream().allMatch(Double::isFinite)
        && corners(logGrid, logs, ROUGHLY * height(logs)).size() == 2;
  }

  private static String powerLaw(Effect effect) {
    int last = effect.grid().size() - 1;
    double power =
        Math.log(effect.predictions().get(last) / effect.predictions().get(0))
            / Math.log(effect.grid().get(last).number() / effect.grid().get(0).number());
    return change(100 * (Math.pow(2, power) - 1)) + "% each time that it doubles";
  }

  private static String growth(Effect effect) {
    Values.Step step = new Values(effect).step();
    int last = effect.grid().size() - 1;
    double steps = (effect.grid().get(last).number() - effect.grid().get(0).number()) / step.size();
    double factor =
        Math.pow(effect.predictions().get(last) / effect.predictions().get(0), 1 / steps);
    return change(100 * (factor - 1)) + "% for each " + step.name();
  }

  private static String round(double value) {
    return Display.number(
        new BigDecimal(bounded(value)).round(new MathContext(2)).doubleValue(), 2);
  }

  private static double bounded(double value) {
    return Double.isNaN(value) ? 0 : Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, value));
  }

  private static String signed(double value) {
    return (value > 0 ? "+" : "") + round(value);
  }

  private static String labels(Effect effect) {
    Values values = new Values(effect);
    int count = effect.grid().size();
    double average = effect.average();
    Function<IntStream, String> told =
        points ->
            points
                .mapToObj(k -> values.of(k) + " " + signed(effect.predictions().get(k) - average))
                .collect(Collectors.joining(", "));
    if (count > MANY_LABELS) {
      int tenth = count / 10;
      return "against the average, 8 in 10 of its "
          + count
          + " labels lie between "
          + signed(effect.predictions().get(count - 1 - tenth) - average)
          + " and "
          + signed(effect.predictions().get(tenth) - average)
          + "; highest: "
          + told.apply(IntStream.range(0, LABELS_AN_END))
          + "; lowest: "
          + told.apply(IntStream.range(0, LABELS_AN_END).map(k -> count - 1 - k));
    }
    int others = effect.input().labels().size() - 2 * LABELS_AN_END;
    return "against the average: "
        + told.apply(
            IntStream.range(0, count).filter(k -> k < LABELS_AN_END || k >= count - LABELS_AN_END))
        + (others > 0 ? ", and " + Display.count(others, "other label") : "");
  }

  private static String curve(Effect effect, double height) {
    Values values = new Values(effect);
    List<Double> y = effect.predictions();
    if (y.size() == 2) {
      return change(y.get(1) - y.get(0)) + " from " + values.of(0) + " to " + values.of(1);
    }
    Values.Step step = values.step();
    List<Integer> corners = corners(effect.grid(), y, ROUGHLY * height);
    List<String> pieces = new ArrayList<>();
    for (int k = 1; k < corners.size(); k++) {
      int from = corners.get(k - 1);
      int to = corners.get(k);
      double rise = y.get(to) - y.get(from);
      double run = effect.grid().get(to).number() - effect.grid().get(from).number();
      String slope =
          Math.abs(rise) < ROUGHLY / 2 * height
              ? "flat"
              : run < step.size()
                  ? change(rise) + " in all"
                  : change(rise / run * step.size()) + " for each " + step.name();
      pieces.add(slope + (k + 1 < corners.size() ? " up to " + values.of(to) : ""));
    }
    return String.join(", then ", pieces);
  }

  private static String change(double rise) {
    return rise == 0 ? "is flat" : (rise > 0 ? "rises by " : "falls by ") + round(Math.abs(rise));
  }

  /** The grid points of a few straight pieces, each time adding the one that lies furthest off. */
  private static List<Integer> corners(List<GridPoint> grid, List<Double> y, double tolerance) {
    TreeSet<Integer> corners = new TreeSet<>(List.of(0, y.size() - 1));
    for (int pieces = 1; pieces < MOST_PIECES; pieces++) {
      int worst = -1;
      double furthest = tolerance;
      for (int k = 1, from = 0; k < y.size() - 1; k++) {
        from = corners.contains(k) ? k : from;
        int to = corners.tailSet(k, false).first();
        double along =
            new Hinge(0, grid.get(from).number(), grid.get(to).number()).at(grid.get(k).number());
        double off = Math.abs(y.get(k) - (1 - along) * y.get(from) - along * y.get(to));
        worst = off > furthest ? k : worst;
        furthest = Math.max(furthest, off);
      }
      if (worst < 0) {
        break;
      }
      corners.add(worst);
    }
    return List.copyOf(corners);
  }

  /** Tells the four cells with training rows in which the two attributes are least additive. */
  static String of(Interaction pair, String className) {
    int[] best = {};
    double most = 0;
    for (int[] along : pairs(pair.first().grid().size())) {
      for (int[] across : pairs(pair.second().grid().size())) {
        double contrast = Math.abs(rise(pair, along, across[0]) - rise(pair, along, across[1]));
        if (contrast > most) {
          most = contrast;
          best = new int[] {along[0], along[1], across[0], across[1]};
        }
      }
    }
    if (best.length == 0) {
      return "concerns rare or missing values";
    }
    Values first = new Values(pair.first());
    Values second = new Values(pair.second());
    Cycle cycle = second.variable().cycle();
    return String.format(
        Locale.ROOT,
        "as %s goes from %s to %s, %s %s %s, and %s %s",
        Display.name(first.name()),
        first.of(best[0]),
        first.of(best[1]),
        Display.name(className),
        change(rise(pair, best, best[2])),
        cycle != null
            ? cycle.when(second.grid().get(best[2]).number())
            : "where " + Display.name(second.name()) + " is " + second.of(best[2]),
        change(rise(pair, best, best[3])),
        cycle != null
            ? cycle.when(second.grid().get(best[3]).number())
            : "where it is " + second.of(best[3]));
  }

  private static List<int[]> pairs(int count) {
    return IntStream.range(0, count)
        .boxed()
        .flatMap(low -> IntStream.range(low + 1, count).mapToObj(high -> new int[] {low, high}))
        .toList();
  }

  /** NaN unless training has seen both cells. */
  private static double rise(Interaction pair, int[] along, int across) {
    Interaction.Cell from = pair.cell(along[0], across);
    Interaction.Cell to = pair.cell(along[1], across);
    return from.seen() && to.seen() ? to.prediction() - from.prediction() : Double.NaN;
  }
}
