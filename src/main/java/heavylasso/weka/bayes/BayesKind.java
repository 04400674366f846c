package heavylasso.weka.bayes;

import heavylasso.LassoSettings;
import heavylasso.Setting;
import heavylasso.bayes.BayesFitter;
import heavylasso.bayes.FittedBayes;
import heavylasso.bayes.Slope;
import heavylasso.data.Workers;
import heavylasso.model.BayesFormat;
import heavylasso.model.BayesModel;
import heavylasso.model.FieldReader;
import heavylasso.model.FieldWriter;
import heavylasso.model.LinearModel;
import heavylasso.report.BayesText;
import heavylasso.report.Charts;
import heavylasso.report.CoefficientTable;
import heavylasso.report.Gallery;
import heavylasso.report.Sheet;
import heavylasso.report.Table;
import heavylasso.weka.encode.Backgrounds;
import heavylasso.weka.encode.Encoder;
import heavylasso.weka.encode.Feature;
import heavylasso.weka.encode.IdColumn;
import heavylasso.weka.lasso.ColumnPenalties;
import heavylasso.weka.lasso.LassoOptions;
import heavylasso.weka.lasso.LinearModels;
import heavylasso.weka.option.OptionValues;
import heavylasso.weka.option.SchemeOption;
import heavylasso.weka.scheme.Measures;
import heavylasso.weka.scheme.ModelKind;
import heavylasso.weka.scheme.RowFits;
import heavylasso.weka.scheme.Training;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import weka.core.Instances;
import weka.core.WekaException;

/** The posterior under a scheme's options. */
public record BayesKind(List<SchemeOption<?>> options) implements ModelKind<BayesModel> {

  /** The model keeps the names of so many terms beyond those that it lists. */
  private static final int RUNNERS_UP = 10;

  /** What the scheme adds to the Experimenter's results. */
  public static final Measures<BayesModel> MEASURES =
      new Measures<BayesModel>()
          .with("measureNumTerms", model -> model.listing().count())
          .with("measureExpectedTerms", model -> model.run().size())
          .with("measureNu", model -> model.run().nu())
          .with("measureSigma", model -> model.run().sigma())
          .with("measureNumOutliers", model -> model.rows().outliers())
          .with("measureRHat", model -> model.run().agreement().rHat())
          .with("measureEffectiveSampleSize", model -> model.run().agreement().effectiveSize());

  /** With the options that a scheme has properties for. */
  public static BayesKind of(Class<?> scheme) {
    return new BayesKind(
        Stream.concat(
                SchemeOption.ofProperties(scheme).stream(), Stream.of(LassoOptions.UNPENALIZED))
            .toList());
  }

  @Override
  public Training<BayesModel> train(
      String scheme, Instances data, OptionValues values, Consumer<String> progress)
      throws WekaException {
    IdColumn ids = IdColumn.required(data, values.get(SchemeOption.ID));
    Encoder encoder = new Encoder(data, ids);
    List<Feature> features = encoder.features();
    ColumnPenalties kept = new ColumnPenalties(values.get(LassoOptions.UNPENALIZED), List.of());
    LassoSettings settings =
        values.settings().with(Setting.PENALTY_FACTORS, kept.forColumns(data, features));
    FittedBayes fit = BayesFitter.fit(encoder.source(), settings, progress);
    LinearModel equation =
        LinearModels.of(data.classAttribute().name(), fit.line(), List.of(), encoder.encoding());
    RowFits rows =
        new RowFits(
            data,
            equation::predict,
            new RowFits.Errors(fit.run().sigma(), fit::rowWeight),
            new RowFits.Origin(ids, fit.rowsSetAside(), fit.heldOut()),
            Workers.NONE);
    List<Slope> slopes =
        new ArrayList<>(Collections.nCopies(encoder.encoding().positionsWithGaps(), Slope.ZERO));
    IntStream.range(0, features.size())
        .forEach(j -> slopes.set(features.get(j).position(), fit.slopes().get(j)));
    int[] ranked = fit.ranked();
    int listed = fit.listed(settings.get(Setting.FDR));
    Map<Integer, Double> means = new TreeMap<>();
    fit.predictive().columns().forEach(doubtful -> means.put(doubtful.column(), doubtful.mean()));
    BayesModel model =
        new BayesModel(
            scheme,
            equation,
            slopes,
            Arrays.stream(ranked)
                .limit((long) listed + RUNNERS_UP)
                .mapToObj(
                    j ->
                        new BayesModel.Term(
                            features.get(j).name(),
                            features.get(j).position(),
                            fit.deviations()[j]))
                .toList(),
            new BayesModel.Listing(listed, features.size(), settings.get(Setting.FDR)),
            fit.alternatives().stream()
                .map(
                    some ->
                        new BayesModel.Choice(
                            some.columns().stream().map(j -> features.get(j).name()).toList(),
                            some.probability()))
                .toList(),
            IntStream.range(0, data.numAttributes())
                .mapToObj(j -> fit.attributes().getOrDefault(j, 0.0).floatValue())
                .toList(),
            encoder
                .encoding()
                .variables(
                    means.keySet().stream().mapToInt(j -> j).toArray(),
                    j -> means.getOrDefault(j, 0.0)),
            fit.predictive(),
            fit.run(),
            rows.summary(),
            Stream.concat(fit.notes().stream(), encoder.encoding().notes(false).stream()).toList());
    return new Training<>(
        model, Backgrounds.of(model, data, encoder.encoding().leftOut()), rows, null);
  }

  @Override
  public double[] merits(BayesModel model, Instances data) {
    return model.attributes().stream().mapToDouble(probability -> probability).toArray();
  }

  @Override
  public String meritWords() {
    return "Probability that the attribute matters";
  }

  @Override
  public String text(BayesModel model, OptionValues values, int digits) {
    return BayesText.of(model, digits);
  }

  @Override
  public String summary(BayesModel model) {
    return BayesText.summary(model);
  }

  @Override
  public void write(BayesModel model, FieldWriter out) {
    BayesFormat.write(model, out);
  }

  @Override
  public BayesModel read(FieldReader in) {
    return BayesFormat.read(in);
  }

  @Override
  public Gallery charts(BayesModel model, Sheet sheet) {
    return Charts.of(model, sheet);
  }

  @Override
  public Table coefficients(BayesModel model, double level) {
    return CoefficientTable.of(model, level);
  }
}
