package heavylasso.weka.scheme;

import heavylasso.model.FieldReader;
import heavylasso.model.FieldWriter;
import heavylasso.model.Model;
import heavylasso.report.Gallery;
import heavylasso.report.Sheet;
import heavylasso.report.Table;
import heavylasso.weka.encode.PassTable;
import heavylasso.weka.option.OptionValues;
import heavylasso.weka.option.SchemeOption;
import java.util.List;
import java.util.function.Consumer;
import weka.core.Instances;
import weka.core.WekaException;

/**
 * What a kind of model supplies to become a scheme. Scoring by name, CSV input, intervals, the
 * saved form, progress, Stop and the command line are then there already.
 *
 * @param <M> the trained model
 */
public interface ModelKind<M extends Model> {
  List<SchemeOption<?>> options();

  /** Fits. For Stop to work, long loops must call {@code Workers.checkInterrupt}. */
  Training<M> train(String scheme, Instances data, OptionValues options, Consumer<String> progress)
      throws WekaException;

  /** Refuses options under which it cannot fit a table by passes. */
  default void requirePasses(OptionValues options) {
    throw needsRows();
  }

  /**
   * Refuses so many columns, with so many entries a row, if a fit by passes would outgrow the heap.
   */
  default void requireHeap(int columns, int entries) {}

  /** Fits a table that is not in memory. The result holds the fit of no row. */
  default Training<M> trainByPasses(String scheme, PassTable table, OptionValues options)
      throws WekaException {
    throw needsRows();
  }

  private static IllegalArgumentException needsRows() {
    return new IllegalArgumentException(
        "This scheme needs all rows in memory. Remove -stream, or use HeavyLasso.");
  }

  /** For each attribute of the training data, how much it matters to the model. */
  default double[] merits(M model, Instances data) {
    double[] merits = new double[data.numAttributes()];
    model.influences().forEach(some -> merits[some.input().index()] = some.size());
    return merits;
  }

  /** What the merits are, in words. */
  default String meritWords() {
    return "Standardised effect, in the units of the class";
  }

  /** The model for a person to read, with so many significant digits. */
  String text(M model, OptionValues options, int digits);

  /** The essentials on one line. */
  String summary(M model);

  void write(M model, FieldWriter out);

  M read(FieldReader in);

  /** The plots of the report. */
  default Gallery charts(M model, Sheet sheet) {
    return new Gallery(List.of(), List.of(), List.of(), List.of());
  }

  /** A line for each term, with any interval at this level. */
  default Table coefficients(M model, double level) {
    throw new IllegalArgumentException(
        "This scheme has no coefficients. Remove -coefficients-csv.");
  }

  /** How many copies of the data a fit holds at once, for the advice when memory runs out. */
  default int copiesOfData(OptionValues options) {
    return 1;
  }
}
