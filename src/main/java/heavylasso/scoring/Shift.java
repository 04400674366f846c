package heavylasso.scoring;

import heavylasso.form.LinearTerm;
import heavylasso.model.FittedModel;
import heavylasso.model.RegressionModel;
import heavylasso.scheme.TrainedModel;
import heavylasso.spline.GridPoint;
import heavylasso.spline.Profile;
import heavylasso.spline.SplineModel;
import heavylasso.table.Attribute;
import heavylasso.table.Feature;
import heavylasso.table.Row;
import heavylasso.time.Schedule;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * How far one column's values in new rows move the predictions from those of training, through its
 * own effect. Times are left out, since later rows always have other ones.
 */
final class Shift {
  /**
   * In standard errors. Of a hundred columns that have not moved, one passes this in 2% of all
   * tables.
   */
  private static final double CLEAR = 3.7;

  /** A shift matters from this share of the mean error on, or of the spread of the predictions. */
  private static final double OF_ERROR = 0.3;

  private static final double OF_SPREAD = 0.25;

  final Attribute input;

  /**
   * What a row's value adds beyond the mean of training, and the standard deviation of that there.
   */
  private final ToDoubleFunction<Row> effect;

  private final double deviation;
  private double rows;
  private double sum;
  private double squares;

  private Shift(Attribute input, double deviation, ToDoubleFunction<Row> effect) {
    this.input = input;
    this.deviation = deviation;
    this.effect = effect;
  }

  static List<Shift> all(TrainedModel<?> trained) {
    Schedule schedule = trained.schema().schedule();
    Stream<Shift> all =
        trained.model() instanceof SplineModel curves
            ? curves.effects().stream()
                .filter(effect -> !effect.own().grid().isEmpty())
                .map(effect -> of(effect.own(), effect.input()))
            : trained.model() instanceof RegressionModel model
                ? model.form().terms(LinearTerm.class).stream()
                    .map(term -> of(term, model.form().encoding().of(term.column())))
                : Stream.of();
    return all.filter(
            some ->
                !some.input.isDate() && (schedule == null || !schedule.time().equals(some.input)))
        .toList();
  }

  private static Shift of(LinearTerm term, Feature feature) {
    double mean = term.mean();
    return new Shift(
        feature.attribute(),
        term.influence(feature.attribute()).size(),
        row -> term.at(feature.of(row)) - mean);
  }

  /**
   * The shares of a profile are of the rows that lie nearest to its points, so a new row is placed
   * in the same way.
   */
  private static Shift of(Profile profile, Attribute input) {
    double average = profile.average();
    Map<String, Double> labels = new HashMap<>();
    NavigableMap<Double, Double> numbers = new TreeMap<>();
    List<GridPoint> grid = profile.grid();
    for (int k = 0; k < grid.size(); k++) {
      double change = profile.predictions().get(k) - average;
      labels.put(grid.get(k).label(), change);
      numbers.put(
          k == 0
              ? Double.NEGATIVE_INFINITY
              : grid.get(k - 1).number() / 2 + grid.get(k).number() / 2,
          change);
    }
    return new Shift(
        input,
        profile.deviation(),
        row ->
            input.kind() == Attribute.Kind.LABEL
                ? labels.getOrDefault(row.label(input), 0.0)
                : Double.isNaN(input.trustedIn(row))
                    ? 0
                    : Objects.requireNonNull(numbers.floorEntry(row.number(input))).getValue());
  }

  void add(Row row) {
    double change = effect.applyAsDouble(row);
    rows++;
    sum += change;
    squares += change * change;
  }

  double mean() {
    return sum / rows;
  }

  /** Those that are clear and that matter, the largest first. */
  static List<Shift> moved(List<Shift> all, FittedModel model) {
    double spread = all.stream().mapToDouble(some -> some.deviation).reduce(0, Math::hypot);
    double error = model.heldOutError().model().mean();
    double least = OF_ERROR * error < OF_SPREAD * spread ? OF_ERROR * error : OF_SPREAD * spread;
    return all.stream()
        .filter(
            some ->
                Math.abs(some.mean()) > Math.max(least, CLEAR * some.error(model.rows().count())))
        .sorted(Comparator.comparingDouble(some -> -Math.abs(some.mean())))
        .toList();
  }

  /** The standard error of a difference of two means, with the larger of the two variances. */
  private double error(long trainingRows) {
    return Math.sqrt(
        Math.max(deviation * deviation, squares / rows - mean() * mean())
            * (1 / rows + 1.0 / Math.max(1, trainingRows)));
  }
}
