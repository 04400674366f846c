package heavylasso.weka;

import heavylasso.LassoSettings;
import heavylasso.Model;
import heavylasso.Setting;
import heavylasso.form.Outcome;
import heavylasso.model.FittedModel;
import heavylasso.model.Learner;
import heavylasso.model.SavedForm;
import heavylasso.model.Training;
import heavylasso.report.Detail;
import heavylasso.scheme.GraphText;
import heavylasso.scheme.ModelFile;
import heavylasso.scheme.TrainedModel;
import heavylasso.table.Observation;
import heavylasso.table.PassTable;
import heavylasso.table.Row;
import heavylasso.table.Schema;
import heavylasso.text.Display;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weka.classifiers.Classifier;
import weka.core.Instance;
import weka.core.Instances;
import weka.core.SparseInstance;
import weka.core.UnsupportedAttributeTypeException;
import weka.core.UnsupportedClassTypeException;
import weka.core.WekaException;
import weka.gui.Logger;

/**
 * The part of a scheme that trains a model and holds it. It is apart from the scheme so that the
 * command line and the editor can reach what is no public API.
 *
 * @param <M> the model
 */
public final class ModelHolder<M extends FittedModel> {
  private static final long MEGABYTE = 1 << 20;

  private final ConfiguredScheme<M> scheme;
  private final SchemeKind<M> kind;
  private volatile @Nullable TrainedModel<M> trained;
  private volatile @Nullable KnownHeader lastHeader;
  private @Nullable Logger log;

  /** What our loader has inferred about the training file. It is not saved. */
  private volatile String reading = "";

  /**
   * The schema of the last dataset that was scored, so that it is not made again for each row.
   *
   * @param used the attributes of that dataset that the model reads
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record KnownHeader(
      FittedModel model,
      Schema schema,
      weka.core.Attribute[] used,
      List<heavylasso.table.Attribute> dispensable) {
    /**
     * Weka replaces an attribute that is renamed or moved, so the same objects mean the same
     * header.
     */
    @SuppressWarnings("ReferenceEquality")
    boolean fits(FittedModel asking, Instances data) {
      boolean same = model == asking && data.numAttributes() == schema.size();
      for (int k = 0; same && k < used.length; k++) {
        same = data.attribute(used[k].index()) == used[k];
      }
      return same;
    }
  }

  ModelHolder(ConfiguredScheme<M> scheme, SchemeKind<M> kind) {
    this.scheme = scheme;
    this.kind = kind;
  }

  /** That of a scheme of this package. */
  public static ModelHolder<?> of(Classifier scheme) {
    return ((ConfiguredScheme<?>) scheme).holder();
  }

  private String name() {
    return scheme.getClass().getSimpleName();
  }

  /** A view of the scheme's options, which changes them in place. */
  public OptionValues options() {
    return scheme.values();
  }

  public LassoSettings settings() {
    return options().settings().with(Setting.LOSS, kind.loss());
  }

  /** Fits, and turns the core's failures into the exceptions that Weka's interfaces show. */
  public Training<M> train(Instances data) throws WekaException, InterruptedException {
    trained = null;
    reading = Headers.readingOf(data);
    Learner<M> learner = kind.model().learner();
    try (ProgressDisplay progress = new ProgressDisplay(name(), log)) {
      refuseRelations(data);
      return keep(kind.model().train(name(), new InstancesTable(data), settings(), progress));
    } catch (Schema.UnusableClassException e) {
      throw forWeka(e);
    } catch (CancellationException e) {
      Thread.interrupted();
      throw new InterruptedException(e.getMessage());
    } catch (OutOfMemoryError e) {
      throw new WekaException(memoryAdvice(data, learner.copiesOfData(settings())));
    }
  }

  /** Refuses options that need the rows in memory. */
  public void requirePasses() {
    kind.model().learner().requirePasses(settings());
  }

  public void requireHeap(int attributes, int columns, int entries) {
    kind.model().learner().requireHeap(attributes, columns, entries);
  }

  public int mostLabels() {
    return kind.model().learner().mostLabels();
  }

  public Training<M> trainByPasses(PassTable table) throws WekaException {
    trained = null;
    try {
      return keep(kind.model().trainByPasses(name(), table, settings()));
    } catch (Schema.UnusableClassException e) {
      throw forWeka(e);
    }
  }

  private Training<M> keep(Training<M> training) {
    trained = kind.model().keep(training);
    return training;
  }

  public static void refuseRelations(Instances data) throws WekaException {
    for (int j = 0; j < data.numAttributes(); j++) {
      if (data.attribute(j).isRelationValued()) {
        String name = Display.quoted(data.attribute(j).name());
        throw j == data.classIndex()
            ? new UnsupportedClassTypeException(
                "The class must be numeric, but "
                    + name
                    + " is a relational attribute. Choose another class.")
            : new UnsupportedAttributeTypeException(
                "Cannot handle the relational attribute " + name + ". Remove it.");
      }
    }
  }

  public static WekaException forWeka(Schema.UnusableClassException refusal) {
    String message = String.valueOf(refusal.getMessage());
    return refusal.isOfWrongKind()
        ? new UnsupportedClassTypeException(
            message.replaceFirst(
                "(?<=another class)\\.$",
                " with -c <name>, or in the Explorer from the list above Start."))
        : new WekaException(message);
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
        + " command line, -stream lets HeavyLasso or HeavySplines fit a file without holding its"
        + " rows.";
  }

  public @Nullable TrainedModel<M> trainedIfAny() {
    return trained;
  }

  /** An IllegalStateException while there is none. */
  public TrainedModel<M> trained() {
    TrainedModel<M> now = trained;
    if (now == null) {
      throw new IllegalStateException(name() + ": no model has been built. Train it first.");
    }
    return now;
  }

  public M model() {
    return trained().model();
  }

  /** An instance as the model reads it. */
  public Row row(Instance instance) {
    TrainedModel<M> now = trained();
    Instances data = instance.dataset();
    if (data == null) {
      return new InstancesTable.BareRow(instance);
    }
    KnownHeader header = headerOf(data, now);
    return now.schema()
        .asInTraining(new InstancesTable.InstanceRow(instance, header.schema))
        .without(header.dispensable);
  }

  /** An instance as its own dataset has it. */
  public Observation cells(Instance instance) {
    return new InstancesTable.InstanceRow(instance, headerOf(instance.dataset(), trained()).schema);
  }

  /**
   * For a class of labels, the chance of each that the instance's dataset declares. Otherwise the
   * prediction alone.
   */
  double[] distribution(Instance instance) {
    double predicted = model().predict(row(instance));
    Outcome outcome = model().outcome();
    if (!outcome.hasLabels()) {
      return new double[] {predicted};
    }
    // Weka expects the header of training, but a table that was read by itself may have another
    // order.
    Instances data = instance.dataset();
    weka.core.Attribute target =
        data == null || data.classIndex() < 0 ? null : data.classAttribute();
    List<Integer> found =
        outcome.labels().stream()
            .map(label -> target == null ? -1 : target.indexOfValue(label))
            .toList();
    List<Integer> levels = found.contains(-1) ? outcome.levels() : found;
    double[] chances =
        new double[Math.max(target == null ? 0 : target.numValues(), 1 + Collections.max(levels))];
    chances[levels.get(0)] = 1 - predicted;
    chances[levels.get(1)] = predicted;
    return chances;
  }

  private KnownHeader headerOf(Instances data, TrainedModel<M> now) {
    M model = now.model();
    KnownHeader known = lastHeader;
    if (known != null && known.fits(model, data)) {
      return known;
    }
    Schema schema = Headers.schemaOf(data);
    List<heavylasso.table.Attribute> inputs =
        model.inputs().stream().flatMap(input -> input.sources().stream()).distinct().toList();
    List<weka.core.Attribute> used =
        inputs.stream()
            .flatMap(input -> Stream.ofNullable(schema.find(input.name())))
            .map(own -> data.attribute(own.index()))
            .toList();
    // Where an attribute is absent, any other could be it in the next dataset.
    KnownHeader made =
        new KnownHeader(
            model,
            schema,
            (used.size() == inputs.size()
                    ? used.stream()
                    : IntStream.range(0, schema.size()).mapToObj(data::attribute))
                .toArray(weka.core.Attribute[]::new),
            now.dispensable(schema));
    lastHeader = made;
    return made;
  }

  /** The name of the column of ids; empty if there is none. */
  public String idName() {
    return options().get(Setting.ID);
  }

  /** Whether what is saved may hold single training rows, and their labels. */
  public boolean keepsRows() {
    return options().get(Setting.KEEP_ROWS);
  }

  /** The significant digits of the model text. */
  int digits() {
    return Math.max(
        TrainedModel.DIGITS, Math.min(Display.ALL_DIGITS, scheme.getNumDecimalPlaces()));
  }

  String text() {
    TrainedModel<M> now = trained;
    return now == null
        ? name() + ": No model built yet."
        : now.text(
            digits(),
            Detail.of(options().get(Setting.PRINT_PATH), options().get(Setting.EQUATION)));
  }

  /**
   * The flag adds single training rows, which the Explorer's plots show and nobody sees in the
   * text.
   */
  public String graph(boolean withRows) {
    return GraphText.of(new ModelFile(trained(), settings()), reading, digits(), withRows);
  }

  /** The web page of {@code -report}. The sentences say how the training file was read. */
  public String page(List<String> reading, Map<String, String> findings) throws IOException {
    return trained().report(name(), reading, findings, digits());
  }

  /**
   * The model of the Java API. It goes by way of the file's bytes, so that API needs no door for
   * this class.
   */
  Model export() {
    try {
      return Model.load(new ByteArrayInputStream(new ModelFile(trained(), settings()).bytes(true)));
    } catch (IOException e) {
      throw new IllegalStateException(e.getMessage(), e);
    }
  }

  /** Takes over the model and the settings of a file of this scheme's kind. */
  public void adopt(ModelFile file) throws InvalidObjectException {
    options().setAll(file.settings());
    load(SavedForm.write(true, file.trained()::write));
  }

  /** The saved form; empty while there is no model. */
  byte[] save() {
    TrainedModel<M> now = trained;
    return now == null ? new byte[0] : SavedForm.write(keepsRows(), now::write);
  }

  void load(byte[] saved) throws InvalidObjectException {
    trained = saved.length == 0 ? null : SavedForm.read(saved, kind.model()::read);
  }

  @Nullable Logger log() {
    return log;
  }

  void logTo(@Nullable Logger other) {
    log = other;
  }
}
