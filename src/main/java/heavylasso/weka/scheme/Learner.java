package heavylasso.weka.scheme;

import heavylasso.model.Background;
import heavylasso.model.Model;
import heavylasso.model.Row;
import heavylasso.model.SavedForm;
import heavylasso.report.HtmlReport;
import heavylasso.report.Table;
import heavylasso.text.Display;
import heavylasso.weka.encode.InstanceRow;
import heavylasso.weka.encode.NewRow;
import heavylasso.weka.encode.PassTable;
import heavylasso.weka.option.OptionValues;
import heavylasso.weka.option.SchemeOption;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import weka.classifiers.AbstractClassifier;
import weka.core.Instance;
import weka.core.Instances;
import weka.core.SparseInstance;
import weka.core.WekaException;
import weka.gui.Logger;

/**
 * The part of a scheme that trains a model, holds it, and answers for it.
 *
 * @param <M> the trained model
 */
public final class Learner<M extends Model> {
  private static final long MEGABYTE = 1 << 20;
  private static final int LEAST_DIGITS = 5;

  private final AbstractClassifier scheme;
  private final ModelKind<M> kind;
  private final Supplier<OptionValues> options;
  private volatile @Nullable Trained<M> trained;
  private @Nullable Logger log;

  private record Trained<M>(M model, Background background) {}

  public Learner(AbstractClassifier scheme, ModelKind<M> kind, Supplier<OptionValues> options) {
    this.scheme = scheme;
    this.kind = kind;
    this.options = options;
  }

  private String name() {
    return scheme.getClass().getSimpleName();
  }

  /** Fits, and turns the core's failures into the exceptions that Weka's interfaces show. */
  public Training<M> train(Instances data) throws WekaException, InterruptedException {
    trained = null;
    try (ProgressDisplay progress = new ProgressDisplay(name(), log)) {
      Training<M> training = kind.train(name(), data, options.get(), progress);
      trained = new Trained<>(training.model(), training.background());
      return training;
    } catch (CancellationException e) {
      Thread.interrupted();
      throw new InterruptedException(e.getMessage());
    } catch (OutOfMemoryError e) {
      throw new WekaException(memoryAdvice(data, kind.copiesOfData(options.get())));
    }
  }

  /** Refuses options that need the rows in memory. */
  public void requirePasses() {
    kind.requirePasses(options.get());
  }

  public void requireHeap(int columns, int entries) {
    kind.requireHeap(columns, entries);
  }

  public Training<M> trainByPasses(PassTable table) throws WekaException {
    trained = null;
    Training<M> training = kind.trainByPasses(name(), table, options.get());
    trained = new Trained<>(training.model(), training.background());
    return training;
  }

  /** Trains, and tells how much each attribute matters. */
  public double[] merits(Instances data) throws WekaException, InterruptedException {
    return kind.merits(train(data).model(), data);
  }

  private static String memoryAdvice(Instances data, int copies) {
    long table = 0;
    for (Instance row : data) {
      table += (row instanceof SparseInstance ? 12L : 8L) * row.numValues() + 64;
    }
    long needed =
        copies * (table + 160L * data.size() + 400L * data.numAttributes()) / MEGABYTE + 1;
    long limit = Runtime.getRuntime().maxMemory() / MEGABYTE;
    return "The fit ran out of memory. It needs about "
        + needed
        + " MB beside the data, and Java may use "
        + limit
        + " MB in all. Start Java with -Xmx"
        + (limit + 2 * needed)
        + "m; for Weka's own launcher, set that in the environment variable _JAVA_OPTIONS. On the"
        + " command line, HeavyLasso -stream fits a file without holding its rows.";
  }

  public @Nullable M modelIfAny() {
    Trained<M> now = trained;
    return now == null ? null : now.model;
  }

  private Trained<M> trained() {
    Trained<M> now = trained;
    if (now == null) {
      throw new IllegalStateException(name() + ": no model has been built. Train it first.");
    }
    return now;
  }

  public M model() {
    return trained().model;
  }

  public Background background() {
    return trained().background;
  }

  /** An instance as the model reads it. */
  public Row row(Instance instance) {
    return new NewRow(new InstanceRow(instance), background());
  }

  /** A view of the scheme's options, which changes them in place. */
  public OptionValues options() {
    return options.get();
  }

  /** The name of the column of ids; empty if there is none. */
  public String idName() {
    return options.get().get(SchemeOption.ID);
  }

  /** Whether what is saved may hold single training rows, and their labels. */
  public boolean keepsRows() {
    return options.get().get(SchemeOption.KEEP_ROWS);
  }

  /** The significant digits of the model text. */
  public int digits() {
    return Math.max(LEAST_DIGITS, Math.min(Display.ALL_DIGITS, scheme.getNumDecimalPlaces()));
  }

  public String text() {
    M model = modelIfAny();
    return model == null
        ? name() + ": No model built yet."
        : kind.text(model, options.get(), digits());
  }

  public String summary() {
    M model = modelIfAny();
    return model == null ? text() : kind.summary(model);
  }

  /**
   * The web page of {@code -report}, whose text is that of the default options.
   *
   * @param reading how the training file was read, in sentences
   */
  public String page(List<String> reading) throws IOException {
    M model = model();
    return HtmlReport.of(
        name(),
        model,
        reading,
        sheet -> kind.charts(model, sheet),
        kind.text(model, new OptionValues(kind.options(), Map.of()), digits()));
  }

  public Table coefficients(double level) {
    return kind.coefficients(model(), level);
  }

  /** The saved form; empty while there is no model. */
  public byte[] save() {
    Trained<M> now = trained;
    return now == null
        ? new byte[0]
        : SavedForm.write(
            keepsRows(),
            out -> {
              kind.write(now.model, out);
              now.background.write(out);
            });
  }

  public void load(byte[] saved) throws InvalidObjectException {
    trained =
        saved.length == 0
            ? null
            : SavedForm.read(saved, in -> new Trained<>(kind.read(in), Background.read(in)));
  }

  public @Nullable Logger log() {
    return log;
  }

  public void logTo(@Nullable Logger other) {
    log = other;
  }
}
