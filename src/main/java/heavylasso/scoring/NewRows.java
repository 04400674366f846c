package heavylasso.scoring;

import heavylasso.csv.ByteSource;
import heavylasso.csv.CsvHints;
import heavylasso.csv.CsvTable;
import heavylasso.csv.Expectations;
import heavylasso.export.Cell;
import heavylasso.math.Workers;
import heavylasso.model.TrainingSchema;
import heavylasso.scheme.Forecast;
import heavylasso.scheme.TrainedModel;
import heavylasso.table.Attribute;
import heavylasso.table.MemoryTable;
import heavylasso.table.Observation;
import heavylasso.table.Row;
import heavylasso.table.Schema;
import heavylasso.text.Display;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The rows that a model is to predict, from a file, a table or a forecast. They can be gone through
 * more than once, and need not fit in memory.
 *
 * @param shown the columns that a scored sheet has
 * @param types gives those that the model does not read, and that are therefore held as text, a
 *     type
 */
public record NewRows(
    TrainedModel<?> trained,
    Schema schema,
    List<Attribute> shown,
    Source source,
    Function<Row, String> remarks,
    Types types) {
  /** Hands on each row. */
  @FunctionalInterface
  public interface Source {
    void forEach(Consumer<Observation> action) throws IOException;
  }

  /** Finds out what a text is in a column. */
  @FunctionalInterface
  public interface Types {
    BiFunction<Attribute, String, Cell> find();
  }

  private static final Types TEXTS = () -> (column, text) -> Cell.of(text);

  public static NewRows of(TrainedModel<?> trained, Schema schema, Source source) {
    return new NewRows(trained, schema, schema.attributes(), source, trained::remark, TEXTS);
  }

  public static NewRows of(TrainedModel<?> trained, MemoryTable table) {
    return of(trained, table.schema(), all(table));
  }

  /** Its sheet shows the time and the series. */
  public static NewRows of(Forecast forecast) {
    Schema schema = forecast.rows.schema();
    return new NewRows(
        forecast.trained,
        schema,
        schema.attributes().subList(0, forecast.schedule.names().size()),
        all(forecast.rows),
        forecast::remark,
        TEXTS);
  }

  /** Those of a CSV file or a workbook, which is read as the model's training file was. */
  public static NewRows of(TrainedModel<?> trained, String name, ByteSource bytes, CsvHints hints)
      throws IOException {
    Expectations expected = expectedBy(trained);
    CsvTable table = CsvTable.open(name, bytes, hints, expected, false);
    Schema schema = table.schema();
    Types types =
        () -> {
          try {
            CsvTable typed =
                CsvTable.open(name, bytes, hints.withSheet(table.sheet()), expected.typed(), false);
            Schema kinds = typed.schema();
            return (column, text) ->
                Cell.of(text, kinds.attribute(column.index()), typed.parse(column.index(), text));
          } catch (IOException doubt) {
            // A column that the model does not read must not stop it, so all such stay text.
            return TEXTS.find();
          }
        };
    return new NewRows(
        trained,
        schema,
        schema.attributes(),
        action -> table.forEachWritten(action::accept),
        trained::remark,
        types);
  }

  public static Expectations expectedBy(TrainedModel<?> trained) {
    TrainingSchema schema = trained.schema();
    return Expectations.scoring(
        schema.columns(), trained.model().className(), schema.zoneOrLocal());
  }

  private static Source all(MemoryTable table) {
    return action -> IntStream.range(0, table.size()).mapToObj(table::row).forEach(action);
  }

  /** The same in memory, so that a file may change. */
  public NewRows held() throws IOException {
    List<Observation> rows = new ArrayList<>();
    source.forEach(rows::add);
    BiFunction<Attribute, String, Cell> found = types.find();
    return new NewRows(trained, schema, shown, rows::forEach, remarks, () -> found);
  }

  /** Other rows of the same table. */
  public NewRows with(List<Observation> others) {
    return new NewRows(trained, schema, shown, others::forEach, remarks, types);
  }

  public void forEach(Consumer<NewRow> action) throws IOException {
    List<Attribute> absent = trained.requireInputs(schema, "The table");
    Attribute target = trained.schema().used().classAttribute();
    boolean hasClass = schema.find(target.name()) != null;
    source.forEach(
        own -> {
          Workers.checkInterrupt();
          action.accept(
              new NewRow(
                  own,
                  trained.schema().asInTraining(own).without(absent),
                  hasClass ? actual(own, target) : Double.NaN));
        });
  }

  private double actual(Observation row, Attribute target) {
    if (!trained.model().outcome().hasLabels()) {
      return row.number(target);
    }
    String label = row.label(target);
    if (label != null && !target.hasLabel(label)) {
      throw new IllegalArgumentException(
          "The class "
              + Display.quoted(target.name())
              + " has the label "
              + Display.quoted(label)
              + ", but training had only "
              + Display.some(target.labels())
              + ". Mend or empty that cell.");
    }
    return label == null ? Double.NaN : target.indexOf(label);
  }
}
