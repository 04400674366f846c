package heavylasso.scheme;

import heavylasso.form.Influence;
import heavylasso.report.ForecastChart;
import heavylasso.report.Sheet;
import heavylasso.table.ArrayTable;
import heavylasso.table.Attribute;
import heavylasso.table.Row;
import heavylasso.text.Display;
import heavylasso.time.Schedule;
import heavylasso.tuning.TimeTuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;

/** The future rows that a model makes for itself. */
public final class Forecast {
  private static final double LEVEL = 0.95;

  public final Schedule schedule;

  /** Step after step, and within a step the largest series first. */
  public final ArrayTable rows;

  public final TrainedModel<?> trained;
  private final int[] steps;

  /** The next so many steps of every series that has not ended. */
  public Forecast(TrainedModel<?> trained, int count) {
    Schedule own = trained.schema().schedule();
    if (own == null) {
      throw new IllegalArgumentException(
          "A forecast needs a time, and this model knows of none. Train it on a table with at least"
              + " "
              + TimeTuning.MIN_LENGTH
              + " dates or calendar years in a column, or name a column that counts the time with"
              + " -order-by. The column that tells the series apart must not be that of -group-by"
              + " or -id. A model of an earlier release must be trained again.");
    }
    this.trained = trained;
    schedule = own;
    steps = own.next(count);
    rows = rows(IntStream.range(0, own.tracks().size()).toArray(), steps);
  }

  private ArrayTable rows(int[] tracks, int[] some) {
    List<Attribute> columns = trained.schema().columns();
    return schedule.rows(
        tracks,
        some,
        columns.stream().limit(columns.size() - 1L).map(Attribute::name).toList(),
        trained.schema().zoneOrLocal());
  }

  public Row row(int index) {
    return trained.schema().asInTraining(rows.row(index));
  }

  /** The usual remark, and what has been assumed of each column that the model uses. */
  public String remark(Row row) {
    List<String> names = schedule.names();
    Stream<String> assumed =
        trained.model().importances().stream()
            .map(Influence::input)
            .filter(
                input -> !names.contains(input.name()) && rows.schema().find(input.name()) != null)
            .filter(input -> !(input.isText() && schedule.known().contains(input)))
            .map(
                input ->
                    (schedule.known().contains(input) ? "the last value of " : "no value for ")
                        + Display.name(input.name()));
    return Stream.concat(assumed, Arrays.stream(trained.remark(row).split("; ")))
        .filter(words -> !words.isEmpty())
        .distinct()
        .collect(Collectors.joining("; "));
  }

  /**
   * One series' past, its forecast and the band. A model that has not kept its rows shows what it
   * has fitted.
   */
  public JFreeChart chart(int track, Sheet sheet) {
    double[] recent = schedule.tracks().get(track).recent();
    int shown =
        Math.min(schedule.length(), Math.max(5 * steps[steps.length - 1], 3 * schedule.period()));
    int[] before =
        IntStream.rangeClosed(1 - (recent.length == 0 ? shown : Math.min(shown, recent.length)), 0)
            .filter(
                k ->
                    recent.length == 0
                        ? schedule.isOpen(k)
                        : !Double.isNaN(recent[recent.length - 1 + k]))
            .toArray();
    ArrayTable own =
        rows(
            new int[] {track},
            IntStream.concat(Arrays.stream(before), Arrays.stream(steps)).toArray());
    List<ForecastChart.Point> past = new ArrayList<>();
    List<ForecastChart.Point> future = new ArrayList<>();
    for (int k = 0; k < own.size(); k++) {
      Row row = trained.schema().asInTraining(own.row(k));
      if (k < before.length) {
        double value =
            recent.length == 0
                ? trained.model().predict(row)
                : recent[recent.length - 1 + before[k]];
        past.add(new ForecastChart.Point(schedule.timeAt(before[k]), value, value, value));
      } else {
        double predicted = trained.model().predict(row);
        double[] bounds =
            trained.model().outcome().isChance()
                ? new double[] {predicted, predicted}
                : trained.interval(row, LEVEL);
        future.add(
            new ForecastChart.Point(
                schedule.timeAt(steps[k - before.length]), predicted, bounds[0], bounds[1]));
      }
    }
    return ForecastChart.of(trained.model(), schedule, track, past, future, sheet);
  }
}
