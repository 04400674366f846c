package heavylasso.scheme;

import heavylasso.model.FieldWriter;
import heavylasso.model.FittedModel;
import heavylasso.model.Influence;
import heavylasso.model.TrainingSchema;
import heavylasso.report.HtmlReport;
import heavylasso.table.Attribute;
import heavylasso.table.Row;
import heavylasso.table.Schema;
import heavylasso.text.Display;
import heavylasso.text.Nearest;
import heavylasso.text.TextTable;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * All that a front holds after training or loading. It is immutable.
 *
 * @param <M> the model
 */
public record TrainedModel<M extends FittedModel>(
    ModelKind<M> kind, M model, TrainingSchema schema) {
  /** The significant digits of the model text, unless more are asked for. */
  public static final int DIGITS = 5;

  public String text(int digits, boolean withPath) {
    return kind.view().text(model, digits, withPath);
  }

  public String summary() {
    return kind.view().summary(model);
  }

  public TextTable coefficients(double level) {
    return kind.view().coefficients(model, level);
  }

  /**
   * The web page of {@code -report}.
   *
   * @param reading how the training file was read, in sentences
   */
  public String report(String scheme, List<String> reading, int digits) throws IOException {
    return HtmlReport.of(
        scheme, model, reading, sheet -> kind.view().charts(model, sheet), text(digits, false));
  }

  /**
   * Refuses a table to score that lacks an attribute of the prediction.
   *
   * @param title what the message calls the table
   * @return the attributes that it lacks and that only shape the intervals; they count as missing
   */
  public List<Attribute> requireInputs(Schema table, String title) {
    Set<Attribute> predictors =
        model.influences().stream().map(Influence::input).collect(Collectors.toSet());
    List<Attribute> absent =
        model.inputs().stream().filter(input -> table.find(input.name()) == null).toList();
    List<String> needed =
        absent.stream()
            .filter(input -> predictors.isEmpty() || predictors.contains(input))
            .map(Attribute::name)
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
    return absent;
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
      model.interval(row, 0.5);
      schema.remark(row);
    }
    if (!model.influences().isEmpty()) {
      model.explain(Row.EMPTY);
      model.explain(filled);
      coefficients(0.5);
    }
    text(DIGITS, true);
  }

  public void write(FieldWriter out) {
    kind.learner().write(model, out);
    schema.write(out);
  }
}
