package heavylasso.cli;

import heavylasso.csv.CsvHints;
import heavylasso.form.Outcome;
import heavylasso.scheme.TrainedModel;
import heavylasso.scoring.NewRows;
import heavylasso.table.Schema;
import heavylasso.text.Display;
import heavylasso.weka.Headers;
import heavylasso.weka.InstancesTable;
import heavylasso.weka.ModelHolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import weka.core.Attribute;
import weka.core.Instance;
import weka.core.Instances;

/** Reads the rows that a trained model is to predict, as it read its training file. */
public final class RowsToScore {
  private RowsToScore() {}

  /**
   * The listener hears, in sentences, what was inferred about the file and what it lacks. The rows
   * are in memory.
   */
  public static NewRows read(Path file, ModelHolder<?> holder, Consumer<String> tell)
      throws Exception {
    TableFile table = new TableFile(file.toString(), CsvHints.parse(List.of()));
    TableFile.Content content = table.read(NewRows.expectedBy(holder.trained()));
    String name = String.valueOf(file.getFileName());
    if (content.data().isEmpty()) {
      throw new IllegalArgumentException(name + " has no rows below its header.");
    }
    if (!content.inferred().isEmpty()) {
      tell.accept(content.inferred().replace(file.toString(), name));
    }
    NewRows rows = of(table, content, holder.trained());
    prepared(name, content.data(), holder, target(holder, null), tell);
    return rows.held();
  }

  static NewRows of(TableFile file, TableFile.Content content, TrainedModel<?> trained)
      throws IOException {
    return content.csv() == null
        ? of(InstanceStream.of(content.data()), trained)
        : NewRows.of(trained, file.title(), content.csv(), file.hints());
  }

  /** With the columns that they have now, before any is added. */
  static NewRows of(InstanceStream rows, TrainedModel<?> trained) {
    Schema schema = Headers.schemaOf(rows.header());
    return NewRows.of(
        trained,
        schema,
        action -> rows.forEach(row -> action.accept(new InstancesTable.InstanceRow(row, schema))));
  }

  static Instances prepared(
      String file, Instances data, ModelHolder<?> holder, Attribute target, Consumer<String> tell) {
    prepare(file, data, holder, target, tell);
    UnseenLabels unseen = new UnseenLabels(holder);
    data.forEach(unseen);
    unseen.report(file, tell);
    if (!target.isNominal()) {
      return data;
    }
    Instances labelled = headerWith(data, target);
    data.forEach(row -> labelled.add(relabelled(file, row, labelled, holder)));
    return labelled;
  }

  /** The class of a model, as the header of its training has it if that is known. */
  static Attribute target(ModelHolder<?> holder, @Nullable Instances header) {
    String name = holder.model().className();
    Outcome outcome = holder.model().outcome();
    return !outcome.hasLabels()
        ? new Attribute(name)
        : header != null && header.classIndex() >= 0
            ? header.classAttribute()
            : new Attribute(
                name,
                outcome.levels().get(0) < outcome.levels().get(1)
                    ? outcome.labels()
                    : List.of(outcome.labels().get(1), outcome.labels().get(0)));
  }

  /**
   * Weka's evaluation needs the labels of training in their order, whichever of them a file has.
   */
  static Instances headerWith(Instances header, Attribute target) {
    Instances copy = new Instances(header, 0);
    copy.replaceAttributeAt(target, header.classIndex());
    return copy;
  }

  /** A row under such a header. */
  static Instance relabelled(String file, Instance row, Instances header, ModelHolder<?> holder) {
    String label =
        row.classIsMissing()
            ? null
            : holder.cells(row).label(holder.trained().schema().used().classAttribute());
    int level = label == null ? 0 : header.classAttribute().indexOfValue(label);
    if (label != null && level < 0) {
      throw new IllegalArgumentException(
          file
              + ": the class "
              + Display.quoted(header.classAttribute().name())
              + " has the label "
              + Display.quoted(label)
              + ", but training had only "
              + Display.some(holder.model().outcome().labels())
              + ". Mend or empty that cell.");
    }
    Instance copy = (Instance) row.copy();
    copy.setDataset(header);
    copy.setClassValue(label == null ? Double.NaN : level);
    return copy;
  }

  /**
   * Checks that the rows to score have the model's attributes, and gives them a class. False if
   * they had none.
   */
  static boolean prepare(
      String file, Instances data, ModelHolder<?> holder, Attribute target, Consumer<String> tell) {
    Schema schema = Headers.schemaOf(data);
    for (heavylasso.table.Attribute absent : holder.trained().requireInputs(schema, file)) {
      tell.accept(
          file
              + " lacks "
              + Display.quoted(absent.name())
              + ", which only shapes the intervals. It counts as missing.");
      data.insertAttributeAt(new Attribute(absent.name()), data.numAttributes());
    }
    heavylasso.table.Attribute present = schema.find(target.name());

    if (present == null) {
      data.insertAttributeAt(target, data.numAttributes());
    } else if (present.isText() && !target.isNominal()) {
      throw new IllegalArgumentException(
          file
              + ": the class "
              + Display.quoted(target.name())
              + " must hold numbers, but it has text. Mend or empty that column.");
    }
    data.setClassIndex(present == null ? data.numAttributes() - 1 : present.index());
    return present != null;
  }
}
