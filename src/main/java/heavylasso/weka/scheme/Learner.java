package heavylasso.weka.scheme;

import heavylasso.model.Model;
import heavylasso.model.SavedForm;
import heavylasso.report.HtmlReport;
import heavylasso.text.Display;
import heavylasso.weka.encode.PassTable;
import heavylasso.weka.option.OptionValues;
import java.io.IOException;
import java.io.InvalidObjectException;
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
  private volatile @Nullable M model;
  private @Nullable Logger log;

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
    model = null;
    try (ProgressDisplay progress = new ProgressDisplay(name(), log)) {
      Training<M> training = kind.train(name(), data, options.get(), progress);
      model = training.model();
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
    model = null;
    Training<M> training = kind.trainByPasses(name(), table, options.get());
    model = training.model();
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
    return model;
  }

  public M model() {
    M trained = model;
    if (trained == null) {
      throw new IllegalStateException(name() + ": no model has been built. Train it first.");
    }
    return trained;
  }

  /** The significant digits of the model text. */
  public int digits() {
    return Math.max(LEAST_DIGITS, Math.min(17, scheme.getNumDecimalPlaces()));
  }

  public String text() {
    M trained = model;
    return trained == null
        ? name() + ": No model built yet."
        : kind.text(trained, options.get(), digits());
  }

  public String summary() {
    M trained = model;
    return trained == null ? text() : kind.summary(trained);
  }

  /** The web page of {@code -report}, whose text is that of the default options. */
  public String page() throws IOException {
    M trained = model();
    return HtmlReport.of(
        name() + " model of " + Display.name(trained.className()),
        kind.summary(trained) + ".",
        () -> kind.charts(trained),
        kind.text(trained, new OptionValues(kind.options(), Map.of()), digits()));
  }

  /** The saved form; empty while there is no model. */
  public byte[] save() {
    M trained = model;
    return trained == null ? new byte[0] : SavedForm.write(out -> kind.write(trained, out));
  }

  public void load(byte[] saved) throws InvalidObjectException {
    model = saved.length == 0 ? null : kind.read(SavedForm.read(saved));
  }

  public @Nullable Logger log() {
    return log;
  }

  public void logTo(@Nullable Logger other) {
    log = other;
  }
}
