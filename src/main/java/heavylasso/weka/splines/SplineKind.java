package heavylasso.weka.splines;

import heavylasso.LassoSettings;
import heavylasso.Setting;
import heavylasso.data.RowWeights;
import heavylasso.data.Workers;
import heavylasso.model.EffectTables;
import heavylasso.model.FieldReader;
import heavylasso.model.FieldWriter;
import heavylasso.model.Row;
import heavylasso.model.SplineModel;
import heavylasso.model.SplineReader;
import heavylasso.model.SplineWriter;
import heavylasso.report.Charts;
import heavylasso.report.CoefficientTable;
import heavylasso.report.Gallery;
import heavylasso.report.Sheet;
import heavylasso.report.SplineText;
import heavylasso.report.Table;
import heavylasso.spline.Directions;
import heavylasso.spline.FittedSplines;
import heavylasso.spline.SplineFitter;
import heavylasso.text.Display;
import heavylasso.weka.encode.Backgrounds;
import heavylasso.weka.encode.Encoder;
import heavylasso.weka.encode.Feature;
import heavylasso.weka.encode.IdColumn;
import heavylasso.weka.encode.InstanceRow;
import heavylasso.weka.option.OptionValues;
import heavylasso.weka.option.SchemeOption;
import heavylasso.weka.scheme.Measures;
import heavylasso.weka.scheme.ModelKind;
import heavylasso.weka.scheme.RowFits;
import heavylasso.weka.scheme.Training;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import weka.core.Attribute;
import weka.core.Instance;
import weka.core.Instances;
import weka.core.WekaException;

/** Splines under a scheme's options. */
public record SplineKind(List<SchemeOption<?>> options) implements ModelKind<SplineModel> {

  /** The columns, their standardised copy, a line's copy, and the terms of a fit. */
  private static final int COPIES = 8;

  /** What the scheme adds to the Experimenter's results. */
  public static final Measures<SplineModel> MEASURES =
      new Measures<SplineModel>()
          .with("measureNumTerms", model -> model.curves().surface().size())
          .with("measureNumAttributes", model -> model.effects().size())
          .with("measureInteractionOrder", model -> model.curves().surface().order())
          .with("measureTransformPower", model -> model.curves().scale().power())
          .with("measureNu", model -> model.tuning().nu())
          .with("measureSigma", model -> model.tuning().sigma())
          .with("measureNumOutliers", model -> model.rows().outliers());

  @Override
  public Training<SplineModel> train(
      String scheme, Instances data, OptionValues values, Consumer<String> progress)
      throws WekaException {
    LassoSettings settings = values.settings();
    IdColumn ids = IdColumn.required(data, values.get(SchemeOption.ID));
    Encoder encoder = Encoder.markingGaps(data, ids);
    List<Feature> features = encoder.features();
    FittedSplines fit =
        SplineFitter.fit(
            encoder.source(), settings, directions(settings, data, features), progress);
    progress.accept("describing the effects");
    SplineModel.Function function =
        new SplineModel.Function(
            encoder.encoding().variables(fit.usedColumns(), column -> 0),
            fit.curves(),
            fit.errors());
    RowFits.Errors errors =
        new RowFits.Errors(fit.curves().scale()::residual, fit.tuning().sigma(), fit::rowWeight);
    RowFits rows =
        new RowFits(
            data,
            function::predict,
            errors,
            new RowFits.Origin(ids, fit.rowsSetAside(), fit.heldOut()),
            Workers.NONE);
    List<Instance> trusted =
        IntStream.range(0, data.size()).filter(rows::isTrusted).mapToObj(data::get).toList();
    EffectTables tables =
        new EffectTables(
            fit.curves(),
            function.variables(),
            trusted.stream().<Row>map(InstanceRow::new).toList(),
            new RowWeights(trusted.stream().mapToDouble(Instance::weight).toArray()).shares());
    SplineModel model =
        new SplineModel(
            scheme,
            data.classAttribute().name(),
            function,
            fit.singles().stream().map(tables::effect).toList(),
            fit.pairs().stream().map(tables::interaction).toList(),
            fit.moments(),
            fit.tuning(),
            rows.summary(),
            Stream.concat(fit.notes().stream(), encoder.encoding().notes(false).stream()).toList());
    return new Training<>(
        model, Backgrounds.of(model, data, encoder.encoding().leftOut()), rows, null);
  }

  private static int[] directions(LassoSettings settings, Instances data, List<Feature> features) {
    int[] ofAttribute = Directions.of(settings, data.numAttributes());
    for (Feature feature : features) {
      Attribute attribute = feature.source().attribute();
      if (feature.level() >= 0 && ofAttribute[attribute.index()] != 0) {
        throw new IllegalArgumentException(
            (ofAttribute[attribute.index()] > 0 ? Setting.INCREASING : Setting.DECREASING)
                + " names attribute "
                + (attribute.index() + 1)
                + ", "
                + Display.quoted(attribute.name())
                + ", whose labels have no order. Take it out of the range, or make it numeric.");
      }
    }
    return features.stream()
        .mapToInt(
            f -> f.level() == Feature.NUMBER ? ofAttribute[f.source().attribute().index()] : 0)
        .toArray();
  }

  @Override
  public String text(SplineModel model, OptionValues values, int digits) {
    return SplineText.of(model, digits);
  }

  @Override
  public String summary(SplineModel model) {
    return SplineText.summary(model);
  }

  @Override
  public void write(SplineModel model, FieldWriter out) {
    SplineWriter.write(model, out);
  }

  @Override
  public SplineModel read(FieldReader in) {
    return SplineReader.read(in);
  }

  @Override
  public Gallery charts(SplineModel model, Sheet sheet) {
    return Charts.of(model, sheet);
  }

  @Override
  public Table coefficients(SplineModel model, double level) {
    return CoefficientTable.of(model);
  }

  @Override
  public int copiesOfData(OptionValues values) {
    return COPIES;
  }
}
