package heavylasso.model;

import heavylasso.form.Contributions;
import heavylasso.form.Influence;
import heavylasso.form.Outcome;
import heavylasso.table.Attribute;
import heavylasso.table.Derivation;
import heavylasso.table.Row;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A trained model of any kind. It is immutable, so any number of threads may predict with it. */
public interface FittedModel {
  String className();

  /** The attributes that it reads. Data to score needs no others. */
  List<Attribute> inputs();

  /** For a class of two labels, the chance of the second. */
  double predict(Row row);

  default Outcome outcome() {
    return Outcome.MEASUREMENT;
  }

  /** The attribute that its predictions are proportional to. */
  default Optional<Attribute> exposure() {
    return Optional.empty();
  }

  /** How its means or chances bear out on unseen rows; empty for a measurement. */
  default Optional<Calibration> calibration() {
    return Optional.empty();
  }

  /** What its prediction is, in a few words. */
  default String predicted() {
    return outcome().hasLabels() ? "the chance of " + outcome().labels().get(1) : className();
  }

  /**
   * The value that the class of a new row stays below with this probability.
   *
   * @param deviation what its error has beyond that of the training rows: see {@link
   *     ApplicabilityDomain}
   */
  double quantile(Row row, double probability, double deviation);

  /** The indices of the attributes that the prediction depends on. */
  default IntStream usedAttributes() {
    return inputs().stream().mapToInt(Attribute::index);
  }

  /** What a label that training never saw is treated like, in words. */
  default String treatmentOfUnseen(Attribute input) {
    return "as missing";
  }

  /** The attributes that move the prediction, the most important first. */
  default List<Influence> influences() {
    return List.of();
  }

  /** Those of them that stand out from the noise. */
  default List<Influence> clearInfluences() {
    Set<Integer> used = usedAttributes().boxed().collect(Collectors.toSet());
    return influences().stream().filter(some -> used.contains(some.input().index())).toList();
  }

  /** The prediction that the sum of an explanation stands for. */
  default double inOriginalUnits(double sum) {
    return sum;
  }

  /** A row's prediction, with a part for each of the {@link #influences}. */
  default Contributions explain(Row row) {
    throw new IllegalArgumentException("This scheme cannot explain a prediction. Remove -explain.");
  }

  /** The influences as a person is told them, with the tags of a list as one. */
  default List<Influence> importances() {
    return Influence.ofWholeColumns(influences());
  }

  /** The explanation with a part for each of the {@link #importances}. */
  default Contributions reasons(Row row) {
    Contributions why = explain(row);
    Map<String, Double> parts = new LinkedHashMap<>(why.parts());
    for (Attribute input : inputs()) {
      if (input.derivation() instanceof Derivation.Tag && parts.containsKey(input.name())) {
        parts.merge(input.whole().name(), parts.remove(input.name()), Double::sum);
      }
    }
    return new Contributions(why.baseline(), parts);
  }

  /** What an explanation adds up to, as a formula of the word for the prediction. */
  default String explained(String prediction) {
    return prediction;
  }

  /** The attributes whose values in a row it takes for wild, and replaces. */
  default List<Attribute> mended(Row row) {
    return List.of();
  }

  /** What it has to say of a row's series. */
  default Optional<String> remark(Row row) {
    return Optional.empty();
  }

  /** How its training rows fit. */
  default RowSummary rows() {
    return new RowSummary(0, 0, 0, HeldOutError.UNKNOWN, List.of());
  }

  /** What the user should know of the data and the fit. */
  default List<String> notes() {
    return List.of();
  }

  /** Its errors on unseen rows, beside those of a guess. */
  default HeldOutError heldOutError() {
    return rows().heldOutError();
  }

  /** Whether it aims at the least squared error, and not the least absolute one. */
  default boolean predictsMean() {
    return heldOutError().guessesMean();
  }

  /** False if it predicts a bound, which is meant to miss most rows on one side. */
  default boolean aimsAtCentre() {
    return true;
  }

  /** For each of the training table's attributes, how much it matters. */
  default double[] merits(int attributes) {
    double[] merits = new double[attributes];
    influences().forEach(some -> merits[some.input().index()] = some.size());
    return merits;
  }
}
