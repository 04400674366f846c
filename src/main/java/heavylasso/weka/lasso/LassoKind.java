package heavylasso.weka.lasso;

import heavylasso.LassoSettings;
import heavylasso.LossKind;
import heavylasso.Selection;
import heavylasso.Setting;
import heavylasso.confidence.Estimate;
import heavylasso.data.Workers;
import heavylasso.fit.FittedLasso;
import heavylasso.fit.FittedPoint;
import heavylasso.fit.LassoFitter;
import heavylasso.model.FieldReader;
import heavylasso.model.FieldWriter;
import heavylasso.model.Finding;
import heavylasso.model.LassoFormat;
import heavylasso.model.LassoModel;
import heavylasso.model.LinearModel;
import heavylasso.model.PathSummary;
import heavylasso.model.Provenance;
import heavylasso.report.Charts;
import heavylasso.report.ModelText;
import heavylasso.select.ErrorQuantiles;
import heavylasso.text.Display;
import heavylasso.weka.encode.Encoder;
import heavylasso.weka.encode.Feature;
import heavylasso.weka.option.OptionValues;
import heavylasso.weka.option.SchemeOption;
import heavylasso.weka.scheme.Measures;
import heavylasso.weka.scheme.ModelKind;
import heavylasso.weka.scheme.RowFits;
import heavylasso.weka.scheme.Training;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;
import weka.core.Instances;
import weka.core.WekaException;

/** A lasso with one loss, under a scheme's options. */
public record LassoKind(LossKind loss, List<SchemeOption<?>> options)
    implements ModelKind<LassoModel> {

  private static final String NU = "measureNu";

  /** What the schemes add to the Experimenter's results. */
  public static final Measures<LassoModel> MEASURES =
      new Measures<LassoModel>()
          .with("measureLambda", model -> model.path().model().lambda())
          .with(NU, model -> model.path().model().nu())
          .with("measureSigma", model -> model.path().model().scale())
          .with("measureNumTerms", model -> model.path().model().terms())
          .with("measureCriterion", model -> model.path().model().criterion())
          .with("measureNumOutliers", model -> model.rows().outliers())
          .with("measureNumIterations", model -> model.convergence().iterations());

  /** The measures that mean something under this loss. */
  public List<String> measureNames() {
    return MEASURES.names().stream()
        .filter(name -> loss == LossKind.STUDENT || !name.equals(NU))
        .toList();
  }

  @Override
  public Training<LassoModel> train(
      String scheme, Instances data, OptionValues values, Consumer<String> progress)
      throws WekaException {
    LassoSettings given = values.settings().with(Setting.LOSS, loss);
    Encoder encoder = new Encoder(data, given);
    List<Feature> features = encoder.features();
    ColumnPenalties penalties =
        new ColumnPenalties(
            values.get(LassoOptions.UNPENALIZED), values.get(Setting.PENALTY_FACTORS));
    LassoSettings settings =
        given.with(Setting.PENALTY_FACTORS, penalties.forColumns(data, features));
    FittedLasso fit = LassoFitter.fit(encoder.source(), settings, progress);
    FittedPoint chosen = fit.chosen();
    LinearModel equation =
        LinearModels.of(
            data.classAttribute().name(), chosen.line(), fit.repairs().mendings(), encoder);
    RowFits rows;
    try (Workers workers = new Workers(settings.get(Setting.NUM_SLOTS))) {
      RowFits.Errors errors = new RowFits.Errors(chosen.scale(), fit.rowWeight());
      rows =
          new RowFits(
              data,
              new TrainingPredictor(equation, data.numAttributes()),
              errors,
              fit.rowsSetAside(),
              workers);
    }
    LassoModel model =
        new LassoModel(
            Provenance.of(scheme, settings, fit.path().size()),
            equation,
            features.size(),
            PathSummary.of(fit, column -> features.get(column).name()),
            rows.summary(),
            new ErrorQuantiles(fit.errors()::at),
            new LassoModel.Convergence(chosen.converged(), fit.iterations(), chosen.violation()),
            Stream.of(
                    fit.notes(),
                    noteOnRepairs(fit, features),
                    encoder.notes(true),
                    CurveHint.of(data, rows, equation))
                .flatMap(List::stream)
                .toList(),
            findings(fit.estimates(), encoder));
    return new Training<>(model, rows, () -> PathTable.of(fit, features));
  }

  private static List<Finding> findings(List<Estimate> estimates, Encoder encoder) {
    Finding unseen = new Finding("", Estimate.without(Estimate.Status.CONSTANT));
    List<Finding> findings =
        new ArrayList<>(Collections.nCopies(estimates.isEmpty() ? 0 : encoder.positions(), unseen));
    for (int j = 0; j < estimates.size(); j++) {
      Feature feature = encoder.features().get(j);
      findings.set(feature.position(), new Finding(feature.name(), estimates.get(j)));
      List<Integer> seen = feature.source().seenLevels();
      int first = seen.isEmpty() ? -1 : feature.position() - feature.level() + seen.get(0);
      // Of two labels, the first has no column.
      if (first >= 0 && findings.get(first).equals(unseen)) {
        String name = new Feature(feature.source(), seen.get(0), first, 0).name();
        findings.set(first, new Finding(name, Estimate.without(Estimate.Status.REFERENCE)));
      }
    }
    return findings;
  }

  private static List<String> noteOnRepairs(FittedLasso fit, List<Feature> features) {
    Map<Integer, Integer> mended = fit.repairs().mendedCells();
    if (mended.isEmpty()) {
      return List.of();
    }
    List<String> names =
        mended.keySet().stream().map(column -> features.get(column).name()).toList();
    return List.of(
        "Mended "
            + Display.count(mended.values().stream().mapToInt(count -> count).sum(), "wild cell")
            + " from the rest of their rows, in "
            + Display.some(names)
            + ". Such cells are mended when predicting too.");
  }

  @Override
  public double[] merits(LassoModel model, Instances data) {
    return Merits.effects(model.equation(), data);
  }

  @Override
  public String text(LassoModel model, OptionValues values, int digits) {
    return ModelText.of(model, digits, values.get(LassoOptions.PRINT_PATH));
  }

  @Override
  public String summary(LassoModel model) {
    return ModelText.summary(model);
  }

  @Override
  public void write(LassoModel model, FieldWriter out) {
    LassoFormat.write(model, out);
  }

  @Override
  public LassoModel read(FieldReader in) {
    return LassoFormat.read(in);
  }

  @Override
  public List<JFreeChart> charts(LassoModel model) {
    return Charts.of(model);
  }

  @Override
  public int copiesOfData(OptionValues values) {
    LassoSettings settings = values.settings();
    Selection selection = settings.get(Setting.SELECTION);
    int slots = settings.get(Setting.NUM_SLOTS);
    int threads = slots == 0 ? Runtime.getRuntime().availableProcessors() : slots;
    int folds = Math.min(threads, settings.get(Setting.FOLDS));
    return selection == Selection.CV || selection == Selection.CV1SE ? 1 + folds : 1;
  }
}
