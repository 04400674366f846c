package weka.filters.supervised.instance;

import heavylasso.cli.Commands;
import heavylasso.cli.ToolCommands;
import heavylasso.model.RowFits;
import heavylasso.model.RowSummary;
import heavylasso.text.Display;
import heavylasso.weka.BaseScheme;
import heavylasso.weka.OutlierFlags;
import heavylasso.weka.ToolOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import weka.classifiers.Classifier;
import weka.classifiers.functions.HeavyLasso;
import weka.core.Capabilities;
import weka.core.Instances;
import weka.core.Option;
import weka.core.Utils;
import weka.core.WeightedAttributesHandler;
import weka.core.WeightedInstancesHandler;
import weka.filters.Filter;
import weka.filters.SimpleBatchFilter;
import weka.filters.SupervisedFilter;

/** Flags, removes or reweights the rows whose class lies far from a robust fit. */
@NullMarked
public class HeavyLassoOutliers extends SimpleBatchFilter
    implements SupervisedFilter, WeightedInstancesHandler, WeightedAttributesHandler {
  private static final long serialVersionUID = 1L;

  /** What happens to the rows of the first batch. */
  public enum Action {
    /** Adds attributes for the residual, the weight, and whether the row is an outlier. */
    FLAG,
    /** Removes the rows beyond the cut-off. */
    REMOVE,
    /** Multiplies each row's weight by its weight in the fit. */
    REWEIGHT
  }

  @SuppressWarnings("serial") // Every scheme that is accepted is serialisable.
  private Classifier scheme = new HeavyLasso();

  private Action action = Action.FLAG;
  private double cutoff = RowSummary.OUTLIER_SIGMAS;

  /** Starts with every option at its default. */
  public HeavyLassoOutliers() {}

  public static void main(String[] arguments) {
    HeavyLassoOutliers filter = new HeavyLassoOutliers();
    filter.run(filter, arguments);
  }

  @Override
  public void run(Object filter, String[] arguments) {
    if (Arrays.asList(arguments).contains("-h")) {
      runFilter((Filter) filter, arguments);
    } else {
      Commands.run(this, () -> ToolCommands.filter((Filter) filter, arguments));
    }
  }

  @Override
  public String globalInfo() {
    return "Fits a robust lasso, and then flags, removes or reweights the rows whose class lies far"
        + " from it. Only the first batch is judged, so test rows are never removed. The"
        + " flags come from the class, so inside a classifier they are left missing; use"
        + " remove or reweight there.";
  }

  @Override
  public Capabilities getCapabilities() {
    Capabilities capabilities = new HeavyLasso().getCapabilities();
    capabilities.setOwner(this);
    capabilities.setMinimumNumberInstances(0);
    return capabilities;
  }

  @Override
  protected Instances determineOutputFormat(Instances input) {
    checkCutoff();
    return action == Action.FLAG ? OutlierFlags.header(input) : new Instances(input, 0);
  }

  @Override
  protected Instances process(Instances data) throws Exception {
    if (isFirstBatchDone()) {
      return action == Action.FLAG ? OutlierFlags.blank(data) : new Instances(data);
    }
    if (action == Action.FLAG && OutlierFlags.wouldReachLearner()) {
      System.err.println(
          "HeavyLassoOutliers: flags would leak the class into a classifier, so they are left"
              + " missing. Use -action remove or -action reweight there.");
      return OutlierFlags.blank(data);
    }
    RowFits rows = BaseScheme.rowFits(scheme, data);
    if (action == Action.FLAG) {
      return OutlierFlags.flagged(data, rows, cutoff);
    }
    Instances result = new Instances(data, data.size());
    for (int i = 0; i < data.size(); i++) {
      if (action == Action.REWEIGHT || !rows.isOutlier(i, cutoff)) {
        result.add(data.get(i));
      }
      if (action == Action.REWEIGHT && !Double.isNaN(rows.residual(i))) {
        result.lastInstance().setWeight(data.get(i).weight() * rows.weight(i));
      }
    }
    return result;
  }

  private void checkCutoff() {
    ToolOptions.require(cutoff > 0, "cutoff", "a number above 0", cutoff);
  }

  @Override
  public Enumeration<Option> listOptions() {
    List<Option> options = new ArrayList<>();
    options.add(ToolOptions.describe("action", "<flag|remove|reweight>", actionTipText(), "flag"));
    options.add(
        ToolOptions.describe(
            "cutoff", "<number>", cutoffTipText(), Display.exact(RowSummary.OUTLIER_SIGMAS)));
    options.add(BaseScheme.option());
    options.addAll(Collections.list(super.listOptions()));
    return Collections.enumeration(options);
  }

  @Override
  public void setOptions(String[] options) throws Exception {
    scheme = BaseScheme.take(options, new HeavyLasso());
    action = ToolOptions.word("action", options, Action.FLAG);
    cutoff = ToolOptions.number("cutoff", options, RowSummary.OUTLIER_SIGMAS);
    checkCutoff();
    super.setOptions(options);
    Utils.checkForRemainingOptions(options);
  }

  @Override
  public String[] getOptions() {
    Stream<String> own =
        Stream.of(
            "-action",
            Display.word(action),
            "-cutoff",
            Display.exact(cutoff),
            "-W",
            BaseScheme.specification(scheme));
    return Stream.concat(own, Arrays.stream(super.getOptions())).toArray(String[]::new);
  }

  public Action getAction() {
    return action;
  }

  public void setAction(Action action) {
    this.action = action;
  }

  public String actionTipText() {
    return "flag adds the residual, the weight and a yes/no attribute; remove drops the rows beyond"
        + " the cut-off; reweight gives every row the weight that it has in the fit.";
  }

  public double getCutoff() {
    return cutoff;
  }

  public void setCutoff(double cutoff) {
    this.cutoff = cutoff;
  }

  public String cutoffTipText() {
    return "A row is an outlier if it lies further from the fit than this many sigmas. Lower it to"
        + " catch more rows.";
  }

  public Classifier getScheme() {
    return scheme;
  }

  public void setScheme(Classifier scheme) {
    this.scheme = scheme;
  }

  public String schemeTipText() {
    return BaseScheme.HELP;
  }
}
