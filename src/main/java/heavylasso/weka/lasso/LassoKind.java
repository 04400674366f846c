package heavylasso.weka.lasso;

import heavylasso.LassoSettings;
import heavylasso.LossKind;
import heavylasso.Selection;
import heavylasso.Setting;
import heavylasso.confidence.Estimate;
import heavylasso.data.Workers;
import heavylasso.fit.FittedLasso;
import heavylasso.fit.LassoFitter;
import heavylasso.fit.TallFitter;
import heavylasso.model.FieldReader;
import heavylasso.model.FieldWriter;
import heavylasso.model.Finding;
import heavylasso.model.LassoFormat;
import heavylasso.model.LassoModel;
import heavylasso.model.LinearModel;
import heavylasso.model.PathSummary;
import heavylasso.model.Provenance;
import heavylasso.model.RowSummary;
import heavylasso.pass.Blocks;
import heavylasso.report.Charts;
import heavylasso.report.CoefficientTable;
import heavylasso.report.Gallery;
import heavylasso.report.ModelText;
import heavylasso.report.Sheet;
import heavylasso.report.Table;
import heavylasso.select.ErrorQuantiles;
import heavylasso.text.Display;
import heavylasso.weka.encode.Backgrounds;
import heavylasso.weka.encode.Encoder;
import heavylasso.weka.encode.Encoding;
import heavylasso.weka.encode.Feature;
import heavylasso.weka.encode.IdColumn;
import heavylasso.weka.encode.PassEncoder;
import heavylasso.weka.encode.PassTable;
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
    IdColumn ids = IdColumn.required(data, values.get(SchemeOption.ID));
    Encoder encoder = new Encoder(data, settings(values), ids);
    Encoding encoding = encoder.encoding();
    LassoSettings settings = settings(values, data, encoding);
    FittedLasso fit = LassoFitter.fit(encoder.source(), settings, progress);
    LinearModel equation = equation(data, fit, encoding);
    RowFits rows;
    try (Workers workers = new Workers(settings.get(Setting.NUM_SLOTS))) {
      TrainingPredictor predictor = new TrainingPredictor(equation, data.numAttributes());
      rows =
          new RowFits(
              data,
              predictor,
              errors(fit),
              new RowFits.Origin(ids, fit.rowsSetAside(), fit.heldOut()),
              workers);
    }
    Provenance provenance = Provenance.of(scheme, settings, fit.path().size());
    LassoModel model =
        model(
            provenance,
            equation,
            fit,
            encoding,
            rows.summary(),
            CurveHint.of(data, rows, equation));
    return new Training<>(
        model,
        Backgrounds.of(model, data, encoding.leftOut()),
        rows,
        () -> PathTable.of(fit, encoding.features()));
  }

  @Override
  public void requirePasses(OptionValues values) {
    if (loss != LossKind.STUDENT) {
      ModelKind.super.requirePasses(values);
    }
    TallFitter.check(settings(values));
  }

  @Override
  public void requireHeap(int columns, int entries) {
    TallFitter.requireHeap(columns, entries);
  }

  @Override
  public Training<LassoModel> trainByPasses(String scheme, PassTable table, OptionValues values)
      throws WekaException {
    requirePasses(values);
    PassEncoder encoder =
        new PassEncoder(
            table,
            settings(values),
            IdColumn.required(table.header(), values.get(SchemeOption.ID)));
    Encoding encoding = encoder.encoding();
    List<Feature> features = encoding.features();
    requireHeap(features.size(), 0);
    LassoSettings settings = settings(values, table.header(), encoding);
    try (Workers workers = new Workers(settings.get(Setting.NUM_SLOTS))) {
      Blocks rows = table.blocks(encoder.recoder(), workers);
      TallFitter.Result result =
          TallFitter.fit(
              rows, encoding.groups(), j -> Display.quoted(features.get(j).name()), settings);
      FittedLasso fit = result.fit();
      LinearModel equation = equation(table.header(), fit, encoding);
      Provenance provenance = Provenance.of(scheme, settings, fit.path().size());
      LassoModel model =
          model(
              provenance,
              equation,
              fit,
              encoding,
              PassSummary.named(PassSummary.of(rows, encoder.allRows(), result), table),
              List.of());
      return new Training<>(
          model,
          Backgrounds.of(model, table.header(), encoding.leftOut(), encoder::extent),
          new RowFits(table.header(), equation::predict, errors(fit)),
          () -> PathTable.of(fit, features));
    }
  }

  private LassoSettings settings(OptionValues values) {
    return values.settings().with(Setting.LOSS, loss);
  }

  private LassoSettings settings(OptionValues values, Instances header, Encoding encoding) {
    ColumnPenalties penalties =
        new ColumnPenalties(
            values.get(LassoOptions.UNPENALIZED), values.get(Setting.PENALTY_FACTORS));
    return settings(values)
        .with(Setting.PENALTY_FACTORS, penalties.forColumns(header, encoding.features()));
  }

  private static LinearModel equation(Instances header, FittedLasso fit, Encoding encoding) {
    return LinearModels.of(
        header.classAttribute().name(), fit.chosen().line(), fit.repairs().mendings(), encoding);
  }

  private static RowFits.Errors errors(FittedLasso fit) {
    return new RowFits.Errors(fit.chosen().scale(), fit.rowWeight());
  }

  private static LassoModel model(
      Provenance provenance,
      LinearModel equation,
      FittedLasso fit,
      Encoding encoding,
      RowSummary rows,
      List<String> hints) {
    List<Feature> features = encoding.features();
    return new LassoModel(
        provenance,
        equation,
        features.size(),
        PathSummary.of(fit, column -> features.get(column).name()),
        rows,
        new ErrorQuantiles(fit.errors()::at),
        new LassoModel.Convergence(
            fit.chosen().converged(), fit.iterations(), fit.chosen().violation()),
        Stream.of(fit.notes(), noteOnRepairs(fit, features), encoding.notes(true), hints)
            .flatMap(List::stream)
            .toList(),
        findings(fit.estimates(), encoding));
  }

  private static List<Finding> findings(List<Estimate> estimates, Encoding encoding) {
    Finding unseen = new Finding("", Estimate.without(Estimate.Status.CONSTANT));
    List<Finding> findings =
        new ArrayList<>(
            Collections.nCopies(estimates.isEmpty() ? 0 : encoding.positionsWithGaps(), unseen));
    for (int j = 0; j < estimates.size(); j++) {
      Feature feature = encoding.features().get(j);
      findings.set(feature.position(), new Finding(feature.name(), estimates.get(j)));
      List<Integer> seen = feature.source().seenLevels();
      int first = feature.level() < 0 ? -1 : feature.position() - feature.level() + seen.get(0);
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
  public Gallery charts(LassoModel model, Sheet sheet) {
    return Charts.of(model, sheet);
  }

  @Override
  public Table coefficients(LassoModel model, double level) {
    return CoefficientTable.of(model, level);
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
