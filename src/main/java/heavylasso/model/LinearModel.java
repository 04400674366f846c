package heavylasso.model;

import heavylasso.robust.Mending;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The equation over the attributes.
 *
 * @param positions the length of {@link #coefficients}
 * @param mendings for wild values; the column of each is the place of its predictor
 */
public record LinearModel(
    String className,
    double intercept,
    List<Term> terms,
    List<Predictor> predictors,
    int positions,
    List<Mending> mendings) {

  /**
   * One kept column.
   *
   * @param position its place in {@link #coefficients}; past their end for the gaps of a nominal
   *     attribute
   * @param attribute the index of its attribute in the training data
   */
  public record Term(String name, int position, int attribute, double slope, double standardized) {}

  public double predict(Row row) {
    double[] mended = mendings.isEmpty() ? new double[0] : mendedNumbers(row);
    double sum = intercept;
    for (int k = 0; k < predictors.size(); k++) {
      Predictor predictor = predictors.get(k);
      boolean replaced = k < mended.length && !Double.isNaN(mended[k]);
      sum += replaced ? predictor.slope() * mended[k] : predictor.contribution(row);
    }
    return sum;
  }

  /** For each predictor its number, mended if it is wild; NaN for a label or a missing value. */
  private double[] mendedNumbers(Row row) {
    double[] numbers = new double[predictors.size()];
    Arrays.fill(numbers, Double.NaN);
    mendings.forEach(
        mending ->
            numbers[mending.column()] = row.number(predictors.get(mending.column()).input()));
    return Mending.mended(mendings, numbers);
  }

  /** A slope for each attribute but the class, and for a nominal attribute one for each label. */
  public double[] coefficients() {
    return coefficients(positions);
  }

  /** The same to any length, which takes in the slopes of gaps. */
  public double[] coefficients(int length) {
    double[] coefficients = new double[length];
    terms.stream()
        .filter(term -> term.position < length)
        .forEach(term -> coefficients[term.position] = term.slope);
    return coefficients;
  }

  /** What a missing value adds to a prediction, by the name of its attribute. */
  public Map<String, Double> missingEffects() {
    Map<String, Double> effects = new LinkedHashMap<>();
    predictors.forEach(predictor -> effects.put(predictor.input().name(), predictor.missing()));
    return Collections.unmodifiableMap(effects);
  }

  /** What a label that training never saw is treated like, in words. */
  String treatmentOfUnseen(Input input) {
    Predictor own =
        predictors.stream().filter(p -> p.input().equals(input)).findFirst().orElse(null);
    if (own != null && own.unseen() == own.typical() && own.unseen() != own.missing()) {
      return "like the commonest label";
    }
    boolean special = own != null && own.unseen() != own.missing();
    return special ? "like the rare labels" : "as missing";
  }
}
