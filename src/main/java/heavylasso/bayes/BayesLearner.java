package heavylasso.bayes;

import heavylasso.LassoSettings;
import heavylasso.Setting;
import heavylasso.lasso.PenaltyFactors;
import heavylasso.model.FieldReader;
import heavylasso.model.FieldWriter;
import heavylasso.model.Learner;
import heavylasso.model.LinearFit;
import heavylasso.model.RowFits;
import heavylasso.model.Training;
import heavylasso.model.TrainingTable;
import heavylasso.table.Encoder;
import heavylasso.table.Feature;
import heavylasso.table.MemoryTable;
import heavylasso.text.Display;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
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

    TrainingTable given = TrainingTable.of(table, settings).withoutStrays();
    LinearFit<FittedBayes> linear =
        LinearFit.checked(
            given,
            (encoder, source) ->
                BayesFitter.fit(
                    source, PenaltyFactors.forColumns(given.settings(), encoder), progress));
    Encoder encoder = linear.encoder();
    FittedBayes fit = linear.result();
    List<Feature> features = encoder.features();
    RowFits rows = linear.rows();
    List<Slope> slopes =
        new ArrayList<>(Collections.nCopies(encoder.positions().all(), Slope.ZERO));
    IntStream.range(0, features.size())
        .forEach(j -> slopes.set(encoder.positions().of(features.get(j)), fit.slopes().get(j)));
    int[] ranked = fit.ranked();
    int listed = fit.listed(settings.get(Setting.FDR));

    BayesModel model =
        new BayesModel(
            scheme,
            linear.equation(),
            encoder.positions().shown(),
            slopes,
            Arrays.stream(ranked)
                .limit((long) listed + RUNNERS_UP)
                .mapToObj(
                    j ->
                        new BayesModel.Term(
                            features.get(j).name(),
                            encoder.positions().of(features.get(j)),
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
            fit.run(),
            linear.summary(),
            Stream.of(
                    fit.notes(),
                    onReferences(
                        fit,
                        features,
                        Arrays.copyOf(ranked, Math.min(ranked.length, listed + RUNNERS_UP)),
                        encoder),
                    encoder.notes(),
                    linear.hints())
                .flatMap(List::stream)
                .toList());
    return new Training<>(model, linear.schema(model), rows, null);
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

  /**
   * Names the reference of each attribute that has a label among some columns, if that is probable
   * enough to be shown.
   */
  private static List<String> onReferences(
      FittedBayes fit, List<Feature> features, int[] named, Encoder encoder) {
    int[] sets = encoder.labelSets();
    Set<Integer> shown =
        Arrays.stream(named)
            .filter(j -> fit.slopes().get(j).probability() >= BayesModel.WORTH_SHOWING)
            .mapToObj(j -> sets[j])
            .collect(Collectors.toSet());
    List<String> names =
        fit.references().stream()
            .filter(j -> shown.contains(sets[j]))
            .mapToObj(j -> Display.name(features.get(j).name()))
            .toList();
    return names.isEmpty()
        ? List.of()
        : List.of(
            "A label's estimate, interval and probability are those of its difference from the"
                + " reference label: "
                + String.join(", ", names)
                + ".");
  }
}
