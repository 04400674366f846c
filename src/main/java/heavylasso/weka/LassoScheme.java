package heavylasso.weka;

import heavylasso.LassoSettings;
import heavylasso.LossKind;
import heavylasso.Setting;
import heavylasso.weka.cli.Commands;
import heavylasso.weka.model.ColumnPenalties;
import heavylasso.weka.model.GraphText;
import heavylasso.weka.model.JavaSource;
import heavylasso.weka.model.ModelText;
import heavylasso.weka.model.SavedForm;
import heavylasso.weka.model.TrainedModel;
import heavylasso.weka.model.Training;
import heavylasso.weka.option.Options;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import weka.classifiers.IntervalEstimator;
import weka.classifiers.Sourcable;
import weka.core.AdditionalMeasureProducer;
import weka.core.Capabilities;
import weka.core.Capabilities.Capability;
import weka.core.Drawable;
import weka.core.Instance;
import weka.core.Instances;
import weka.core.LogHandler;
import weka.core.Summarizable;
import weka.core.TechnicalInformation;
import weka.core.TechnicalInformationHandler;
import weka.core.WeightedInstancesHandler;
import weka.core.WekaException;
import weka.gui.Logger;
import weka.gui.ProgrammaticProperty;

/** What every scheme of the package does: train, predict, describe and save itself. */
public abstract class LassoScheme extends ConfiguredScheme
    implements AdditionalMeasureProducer,
        Drawable,
        IntervalEstimator,
        LogHandler,
        Sourcable,
        Summarizable,
        TechnicalInformationHandler,
        WeightedInstancesHandler {
  private static final long serialVersionUID = 1L;
  private static final int LEAST_DIGITS = 5;

  private transient volatile @Nullable TrainedModel model;
  private transient @Nullable Logger log;

  protected LassoScheme() {}

  protected abstract LossKind loss();

  /** What the scheme is for, in a few sentences. */
  protected abstract String purpose();

  public String globalInfo() {
    return purpose() + "\n\nFor more information see:\n\n" + getTechnicalInformation();
  }

  @Override
  public TechnicalInformation getTechnicalInformation() {
    TechnicalInformation paper = new TechnicalInformation(TechnicalInformation.Type.MISC);
    paper.setValue(TechnicalInformation.Field.AUTHOR, "The Tien Mai");
    paper.setValue(TechnicalInformation.Field.YEAR, "2025");
    paper.setValue(
        TechnicalInformation.Field.TITLE,
        "Heavy Lasso: sparse penalized regression under heavy-tailed noise via data-augmented"
            + " soft-thresholding");
    paper.setValue(TechnicalInformation.Field.NOTE, "arXiv:2506.07790");
    return paper;
  }

  @Override
  public Capabilities getCapabilities() {
    Capabilities capabilities = super.getCapabilities();
    capabilities.disableAll();
    List.of(
            Capability.NUMERIC_ATTRIBUTES,
            Capability.DATE_ATTRIBUTES,
            Capability.NOMINAL_ATTRIBUTES,
            Capability.STRING_ATTRIBUTES,
            Capability.MISSING_VALUES,
            Capability.NUMERIC_CLASS,
            Capability.DATE_CLASS,
            Capability.MISSING_CLASS_VALUES)
        .forEach(capabilities::enable);
    return capabilities;
  }

  @Override
  public void buildClassifier(Instances data) throws Exception {
    train(data);
  }

  /** The encoder checks the data, with messages that say more than those of the capabilities. */
  final Training train(Instances data) throws WekaException, InterruptedException {
    model = null;
    LassoSettings settings = values().settings().with(Setting.LOSS, loss());
    ColumnPenalties penalties =
        new ColumnPenalties(
            values().get(Options.UNPENALIZED), values().get(Options.PENALTY_FACTORS));
    try (ProgressDisplay progress = new ProgressDisplay(name(), log)) {
      Training training =
          Training.of(new Training.Request(name(), settings, penalties), data, progress);
      model = training.model();
      return training;
    }
  }

  private String name() {
    return getClass().getSimpleName();
  }

  final TrainedModel trained() {
    TrainedModel trained = model;
    if (trained == null) {
      throw new IllegalStateException(name() + ": no model has been built. Train it first.");
    }
    return trained;
  }

  @Override
  public double classifyInstance(Instance row) {
    return trained().equation().predict(row);
  }

  @Override
  public double[] distributionForInstance(Instance row) {
    return new double[] {classifyInstance(row)};
  }

  @Override
  public double[][] predictIntervals(Instance row, double confidence) {
    return new double[][] {trained().interval(row, confidence)};
  }

  /**
   * The slopes in the data's own units and the order of the attributes. The class has no entry, and
   * a nominal attribute has one for each of its labels.
   */
  public double[] coefficients() {
    return trained().equation().coefficients();
  }

  public double intercept() {
    return trained().equation().intercept();
  }

  @Override
  public Enumeration<String> enumerateMeasures() {
    return Collections.enumeration(Measures.names(loss()));
  }

  @Override
  public double getMeasure(String name) {
    return Measures.value(name, loss(), model);
  }

  @Override
  public String toString() {
    TrainedModel trained = model;
    return trained == null
        ? name() + ": No model built yet."
        : ModelText.of(trained, digits(), getPrintPath());
  }

  final int digits() {
    return Math.max(LEAST_DIGITS, Math.min(17, getNumDecimalPlaces()));
  }

  @Override
  public String numDecimalPlacesTipText() {
    return "The significant digits of the coefficients in the model text; at least 5 are shown.";
  }

  @Override
  public String toSummaryString() {
    TrainedModel trained = model;
    return trained == null ? toString() : ModelText.summary(trained);
  }

  @Override
  public String toSource(String className) {
    return JavaSource.of(trained().equation(), className);
  }

  /** Weka's own viewers cannot draw the graph; the package's plugin does. */
  @Override
  public int graphType() {
    return Drawable.NOT_DRAWABLE;
  }

  @Override
  public String graph() {
    return GraphText.of(trained(), digits());
  }

  @Override
  @ProgrammaticProperty
  public @Nullable Logger getLog() {
    return log;
  }

  @Override
  @ProgrammaticProperty
  public void setLog(@Nullable Logger log) {
    this.log = log;
  }

  @Override
  public void run(Object scheme, String[] arguments) {
    Commands.run(scheme.getClass(), () -> new SchemeCommand((LassoScheme) scheme, arguments).run());
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    TrainedModel trained = model;
    byte[] saved = trained == null ? new byte[0] : SavedForm.write(trained);
    out.defaultWriteObject();
    out.writeInt(SavedForm.VERSION);
    out.writeObject(saved);
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    SavedForm.requireKnown(in.readInt());
    byte[] saved = (byte[]) in.readObject();
    model = saved.length == 0 ? null : SavedForm.read(saved);
  }
}
