package heavylasso.scheme;

import heavylasso.form.Influence;
import heavylasso.math.Interval;
import heavylasso.math.StudentQuantiles;
import heavylasso.model.FieldWriter;
import heavylasso.model.FittedModel;
import heavylasso.model.TrainingSchema;
import heavylasso.report.Detail;
import heavylasso.report.Gallery;
import heavylasso.report.HtmlReport;
import heavylasso.report.Sheet;
import heavylasso.spline.SplineModel;
import heavylasso.table.Attribute;
import heavylasso.table.Row;
import heavylasso.table.Schema;
import heavylasso.text.Display;
import heavylasso.text.Nearest;
import heavylasso.text.TextTable;
import heavylasso.time.Schedule;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;

/**
 * All that a front holds after training or loading. It is immutable.
 *
 * @param <M> the model
 */
public record TrainedModel<M extends FittedModel>(
    ModelKind<M> kind, M model, TrainingSchema schema) {
  /** The significant digits of the model text, unless more are asked for. */
  public static final int DIGITS = 5;

  /** The report shows so many series. */
  private static final int FORECASTS = 3;

  public String text(int digits, Detail detail) {
    return kind.view().text(model, digits, detail);
  }

  public String summary() {
    return kind.view().summary(model);
  }

  /** The interval that holds a new row's class with this probability. */
  public double[] interval(Row row, double confidence) {
    double tail = StudentQuantiles.tailOf(confidence);
    Interval two = schema.twoValues();
    if (!two.isAll()) {
      // It reaches each value that is likelier than the tail.
      double mean = model.predict(row);
      double chance = (mean / 2 - two.low() / 2) / (two.high() / 2 - two.low() / 2);
      return new double[] {chance < 1 - tail ? two.low() : mean, chance > tail ? two.high() : mean};
    }
    double deviation = schema.domain().deviation(row);
    return new double[] {
      model.quantile(row, tail, deviation), model.quantile(row, (1 + confidence) / 2, deviation)
    };
  }

  /** Why a row's prediction deserves less trust, with semicolons between the reasons; or empty. */
  public String remark(Row row) {
    return Stream.concat(
            Stream.concat(schema.remarks(row), model.remark(row).stream()),
            model.mended(row).stream()
                .map(input -> "wild value mended in " + Display.name(input.name())))
        .collect(Collectors.joining("; "));
  }

  /**
   * The attributes that a table lacks, and that only shape the intervals. They count as missing.
   */
  public List<Attribute> dispensable(Schema table) {
    List<Attribute> absent = absent(table);
    Set<Attribute> predictors =
        absent.isEmpty()
            ? Set.of()
            : model.influences().stream().map(Influence::input).collect(Collectors.toSet());
    return absent.stream()
        .filter(input -> !predictors.isEmpty() && !predictors.contains(input))
        .toList();
  }

  private List<Attribute> absent(Schema table) {
    return model.inputs().stream()
        .filter(input -> absentSources(input, table).findAny().isPresent())
        .toList();
  }

  private static Stream<String> absentSources(Attribute input, Schema table) {
    return input.sources().stream().map(Attribute::name).filter(name -> table.find(name) == null);
  }

  public TextTable coefficients(double level) {
    return kind.view().coefficients(model, level);
  }

  /** Empty for a model of straight lines. */
  public Optional<TextTable> effects() {
    return kind.view().effects(model);
  }

  public Gallery charts(Sheet sheet) {
    return kind.view().charts(model, sheet);
  }

  /** Those of the largest few series, for a model that has made something of its time. */
  private List<JFreeChart> forecasts(Sheet sheet) {
    Schedule schedule = schema.schedule();
    if (schedule == null
        || !(model instanceof SplineModel curves)
        || (curves.outlook() == null
            && !(schedule.isSpaced() && model.inputs().contains(schedule.time())))) {
      return List.of();
    }
    Forecast forecast = new Forecast(this, schedule.usualSteps());
    return IntStream.range(0, Math.min(FORECASTS, schedule.tracks().size()))
        .mapToObj(track -> forecast.chart(track, sheet))
        .toList();
  }

  /**
   * The web page of {@code -report}.
   *
   * @param reading how the training file was read, in sentences
   * @param findings those on any new rows, by their headings
   */
  public String report(
      String scheme, List<String> reading, Map<String, String> findings, int digits)
      throws IOException {
    return HtmlReport.of(
        scheme,
        model,
        new HtmlReport.Facts(reading, kind.view().statements(model), findings, schema.usualClass()),
        sheet -> charts(sheet).with(forecasts(sheet)),
        text(digits, Detail.WHOLE));
  }

  /**
   * Refuses a table to score that lacks an attribute of the prediction.
   *
   * @param title what the message calls the table
   * @return those that are {@link #dispensable}
   */
  public List<Attribute> requireInputs(Schema table, String title) {
    List<Attribute> dispensable = dispensable(table);
    List<String> needed =
        absent(table).stream()
            .filter(input -> !dispensable.contains(input))
            .flatMap(input -> absentSources(input, table))
            .distinct()
            .toList();
    if (!needed.isEmpty()) {
      throw new IllegalArgumentException(
          title
              + " lacks "
              + Display.some(needed)
              + ", which the model uses."
              + Nearest.hint(needed.get(0), table.names())
              + " Add a column of that name.");
    }
    return dispensable;
  }

  /**
   * Gives each kind of answer once, for a row of gaps and for a row of values. Saved fields that
   * have passed their checksum, but contradict each other, then fail here with a runtime exception.
   */
  public void requireConsistent() {
    Row filled =
        new Row() {
          @Override
          public double number(Attribute input) {
            return 1;
          }

          @Override
          public String label(Attribute input) {
            return "";
          }
        };
    for (Row row : List.of(Row.EMPTY, filled)) {
      model.predict(row);
      interval(row, 0.5);
      remark(row);
    }
    if (!model.influences().isEmpty()) {
      model.explain(Row.EMPTY);
      model.explain(filled);
      coefficients(0.5);
    }
    text(DIGITS, Detail.WITH_PATH);
    effects();
  }

  public void write(FieldWriter out) {
    kind.learner().write(model, out);
    schema.write(out);
  }
}
