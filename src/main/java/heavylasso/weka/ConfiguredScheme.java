package heavylasso.weka;

import heavylasso.CalendarKind;
import heavylasso.Model;
import heavylasso.Setting;
import heavylasso.Table;
import heavylasso.WeightKind;
import heavylasso.model.FittedModel;
import heavylasso.model.SavedForm;
import heavylasso.scheme.SchemeOption;
import heavylasso.scheme.TrainedModel;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weka.classifiers.AbstractClassifier;
import weka.classifiers.IntervalEstimator;
import weka.core.Capabilities;
import weka.core.Capabilities.Capability;
import weka.core.Instance;
import weka.core.Instances;
import weka.core.LogHandler;
import weka.core.Option;
import weka.core.Randomizable;
import weka.core.Summarizable;
import weka.core.Utils;
import weka.core.WeightedInstancesHandler;
import weka.gui.Logger;
import weka.gui.ProgrammaticProperty;

/**
 * A Weka scheme for any {@link SchemeKind}. It only passes Weka's calls on to the parts. Its name
 * and its field belong to the saved format.
 *
 * @param <M> the trained model
 */
public abstract class ConfiguredScheme<M extends FittedModel> extends AbstractClassifier
    implements IntervalEstimator, LogHandler, Randomizable, Summarizable, WeightedInstancesHandler {
  private static final long serialVersionUID = 1L;

  /** Options are saved as their command-line text, which later releases keep reading. */
  private final TreeMap<String, String> optionTexts = new TreeMap<>();

  private transient volatile @Nullable ModelHolder<M> holder;

  protected ConfiguredScheme() {}

  /** It is asked for while a saved scheme is read, so it must not depend on a field. */
  protected abstract SchemeKind<M> kind();

  protected final OptionValues values() {
    return new OptionValues(kind().options(), optionTexts);
  }

  protected static String tip(Setting<?> setting) {
    return SchemeOption.of(setting).tip();
  }

  /**
   * The trained model, for use without Weka: it scores a {@link Table}, and saves to a file that is
   * no serialised object.
   *
   * @throws IllegalStateException if the scheme has not been trained
   */
  public final Model model() {
    return holder().export();
  }

  protected final M fittedModel() {
    return holder().model();
  }

  protected final double measure(Measures<M> measures, String name) {
    TrainedModel<M> trained = holder().trainedIfAny();
    return measures.value(name, trained == null ? null : trained.model());
  }

  final ModelHolder<M> holder() {
    ModelHolder<M> made = holder;
    if (made == null) {
      made = new ModelHolder<>(this, kind());
      holder = made;
    }
    return made;
  }

  @Override
  public Enumeration<Option> listOptions() {
    List<Option> options = new ArrayList<>();
    kind().options().forEach(option -> options.add(ToolOptions.describe(option)));
    options.addAll(Collections.list(super.listOptions()));
    return Collections.enumeration(options);
  }

  @Override
  public void setOptions(String[] options) throws Exception {
    Map<String, String> taken = values().take(options);
    super.setOptions(options);
    Utils.checkForRemainingOptions(options);
    optionTexts.clear();
    optionTexts.putAll(taken);
  }

  @Override
  public String[] getOptions() {
    return Stream.concat(values().arguments().stream(), Arrays.stream(super.getOptions()))
        .toArray(String[]::new);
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

  /** The encoder checks the data, with messages that say more than those of the capabilities. */
  @Override
  public void buildClassifier(Instances data) throws Exception {
    holder().train(data);
  }

  @Override
  public double classifyInstance(Instance row) {
    double[] distribution = holder().distribution(row);
    return distribution.length == 1 ? distribution[0] : Utils.maxIndex(distribution);
  }

  @Override
  public double[] distributionForInstance(Instance row) {
    return holder().distribution(row);
  }

  @Override
  public double[][] predictIntervals(Instance row, double confidence) {
    return new double[][] {holder().trained().interval(holder().row(row), confidence)};
  }

  @Override
  public String toString() {
    return holder().text();
  }

  @Override
  public String toSummaryString() {
    TrainedModel<M> trained = holder().trainedIfAny();
    return trained == null ? holder().text() : trained.summary();
  }

  @Override
  public int getSeed() {
    return values().get(Setting.SEED);
  }

  @Override
  public void setSeed(int seed) {
    values().set(Setting.SEED, seed);
  }

  public String seedTipText() {
    return tip(Setting.SEED);
  }

  public int getNumSlots() {
    return values().get(Setting.NUM_SLOTS);
  }

  public void setNumSlots(int numSlots) {
    values().set(Setting.NUM_SLOTS, numSlots);
  }

  public String numSlotsTipText() {
    return tip(Setting.NUM_SLOTS);
  }

  public boolean getFitAllRows() {
    return values().get(Setting.FIT_ALL_ROWS);
  }

  public void setFitAllRows(boolean fitAllRows) {
    values().set(Setting.FIT_ALL_ROWS, fitAllRows);
  }

  public String fitAllRowsTipText() {
    return tip(Setting.FIT_ALL_ROWS);
  }

  public WeightKind getWeights() {
    return values().get(Setting.WEIGHTS);
  }

  public void setWeights(WeightKind weights) {
    values().set(Setting.WEIGHTS, weights);
  }

  public String weightsTipText() {
    return tip(Setting.WEIGHTS);
  }

  public int getMaxTerms() {
    return values().get(Setting.MAX_TERMS);
  }

  public void setMaxTerms(int maxTerms) {
    values().set(Setting.MAX_TERMS, maxTerms);
  }

  public String maxTermsTipText() {
    return tip(Setting.MAX_TERMS);
  }

  public CalendarKind getCalendar() {
    return values().get(SchemeKind.calendar(kind().model()));
  }

  /** {@link CalendarKind#DEFAULT} stands for this scheme's default. */
  public void setCalendar(CalendarKind calendar) {
    SchemeOption<CalendarKind> option = SchemeKind.calendar(kind().model());
    values().set(option, calendar == CalendarKind.DEFAULT ? option.defaultValue() : calendar);
  }

  public String calendarTipText() {
    return tip(Setting.CALENDAR);
  }

  public String getId() {
    return values().get(Setting.ID);
  }

  public void setId(String id) {
    values().set(Setting.ID, id);
  }

  public String idTipText() {
    return tip(Setting.ID);
  }

  public String getGroupBy() {
    return values().get(Setting.GROUP_BY);
  }

  public void setGroupBy(String column) {
    values().set(Setting.GROUP_BY, column);
  }

  public String groupByTipText() {
    return tip(Setting.GROUP_BY);
  }

  public String getOrderBy() {
    return values().get(Setting.ORDER_BY);
  }

  public void setOrderBy(String column) {
    values().set(Setting.ORDER_BY, column);
  }

  public String orderByTipText() {
    return tip(Setting.ORDER_BY);
  }

  public String getWeightBy() {
    return values().get(Setting.WEIGHT_BY);
  }

  public void setWeightBy(String column) {
    values().set(Setting.WEIGHT_BY, column);
  }

  public String weightByTipText() {
    return tip(Setting.WEIGHT_BY);
  }

  public boolean getKeepRows() {
    return values().get(Setting.KEEP_ROWS);
  }

  public void setKeepRows(boolean keepRows) {
    values().set(Setting.KEEP_ROWS, keepRows);
  }

  public String keepRowsTipText() {
    return tip(Setting.KEEP_ROWS);
  }

  @Override
  public String numDecimalPlacesTipText() {
    return "The significant digits of the coefficients in the model text; at least 5 are shown.";
  }

  @Override
  @ProgrammaticProperty
  public @Nullable Logger getLog() {
    return holder().log();
  }

  @Override
  @ProgrammaticProperty
  public void setLog(@Nullable Logger log) {
    holder().logTo(log);
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    byte[] saved = holder().save();
    out.defaultWriteObject();
    out.writeInt(SavedForm.VERSION);
    out.writeObject(saved);
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    // Format 1 has nothing here, and keeps its model in the part of LassoScheme.
    byte[] version = in.readNBytes(Integer.BYTES);
    if (version.length == Integer.BYTES) {
      SavedForm.requireKnown(ByteBuffer.wrap(version).getInt());
      holder().load((byte[]) in.readObject());
    }
  }
}
