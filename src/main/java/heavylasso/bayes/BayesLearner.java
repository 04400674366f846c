package heavylasso.bayes;

import heavylasso.LassoSettings;
import heavylasso.Setting;
import heavylasso.data.RowSource;
import heavylasso.lasso.PenaltyFactors;
import heavylasso.math.Workers;
import heavylasso.model.FieldReader;
import heavylasso.model.FieldWriter;
import heavylasso.model.Learner;
import heavylasso.model.LinearFit;
import heavylasso.model.LinearModel;
import heavylasso.model.RowFits;
import heavylasso.model.Training;
import heavylasso.model.TrainingSchema;
import heavylasso.table.Encoder;
import heavylasso.table.Feature;
import heavylasso.table.MemoryTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The sampler on a table: encodes it, draws from the posterior, and states that over the
 * attributes.
 */
public final class BayesLearner implements Learner<BayesModel> {

  /** How many of the next most probable terms the model names, after those that it lists. */
  private static final int RUNNERS_UP = 10;

  @Override
  public Training<BayesModel> train(
      String scheme, MemoryTable table, LassoSettings settings, Consumer<String> progress) {

    LinearFit<FittedBayes> linear =
        LinearFit.checked(
            table, settings, (encoder, source) -> fit(table, source, encoder, settings, progress));
    Encoder encoder = linear.encoder();
    FittedBayes fit = linear.result();
    List<Feature> features = encoder.features();
    RowFits rows = linear.rows();
    List<Slope> slopes = new ArrayList<>(Collections.nCopies(encoder.allPositions(), Slope.ZERO));
    IntStream.range(0, features.size())
        .forEach(j -> slopes.set(encoder.position(features.get(j)), fit.slopes().get(j)));
    int[] ranked = fit.ranked();
    int listed = fit.listed(settings.get(Setting.FDR));
    Map<Integer, Double> means = new TreeMap<>();
    fit.predictive()
        .columns()
        .forEach(uncertain -> means.put(uncertain.column(), uncertain.mean()));
    BayesModel model =
        new BayesModel(
            scheme,
            linear.equation(),
            slopes,
            Arrays.stream(ranked)
                .limit((long) listed + RUNNERS_UP)
                .mapToObj(
                    j ->
                        new BayesModel.Term(
                            features.get(j).name(),
                            encoder.position(features.get(j)),
                            fit.deviations()[j]))
                .toList(),
            new BayesModel.Listing(listed, features.size(), settings.get(Setting.FDR)),
            fit.alternatives().stream()
                .map(
                    alternatives ->
                        new BayesModel.Choice(
                            alternatives.columns().stream()
                                .map(j -> features.get(j).name())
                                .toList(),
                            alternatives.probability()))
                .toList(),
            probabilities(fit, encoder),
            encoder.encoding(
                means.keySet().stream().mapToInt(j -> j).toArray(),
                j -> means.getOrDefault(j, 0.0)),
            fit.predictive(),
            fit.run(),
            rows.summary(),
            Stream.of(fit.notes(), encoder.notes(false), linear.hints())
                .flatMap(List::stream)
                .toList());
    return new Training<>(model, TrainingSchema.of(model, table, encoder.leftOut()), rows, null);
  }

  private static LinearFit<FittedBayes> fit(
      MemoryTable table,
      RowSource source,
      Encoder encoder,
      LassoSettings settings,
      Consumer<String> progress) {
    FittedBayes fit =
        BayesFitter.fit(source, PenaltyFactors.forColumns(settings, encoder), progress);
    LinearModel equation = LinearModel.of(fit.line(), List.of(), encoder);
    return new LinearFit<>(
        fit,
        encoder,
        equation,
        new RowFits(
            table,
            equation::predict,
            new RowFits.Errors(fit.run().sigma(), fit::rowWeight),
            new RowFits.Origin(encoder.ids(), fit.rowsSetAside(), fit.heldOut()),
            Workers.NONE));
  }

  /**
   * For each attribute, the probability that it matters. That of a date is the highest of its trend
   * and cycles.
   */
  private static List<Float> probabilities(FittedBayes fit, Encoder encoder) {
    List<Float> probabilities = new ArrayList<>(Collections.nCopies(encoder.schema().size(), 0f));
    int[] sets = encoder.labelSets();
    for (int j = 0; j < sets.length; j++) {
      int attribute = encoder.groups()[j];
      probabilities.set(
          attribute,
          Math.max(
              probabilities.get(attribute),
              fit.attributes().getOrDefault(sets[j], 0.0).floatValue()));
    }
    return probabilities;
  }

  @Override
  public void write(BayesModel model, FieldWriter out) {
    BayesModel.write(model, out);
  }

  @Override
  public BayesModel read(FieldReader in) {
    return BayesModel.read(in);
  }
}
