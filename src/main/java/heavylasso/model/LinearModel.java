package heavylasso.model;

import heavylasso.robust.Mending;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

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
   * @param share of the rows that have its label; 0 for a number, and in format 1
   */
  public record Term(
      String name, int position, int attribute, double slope, double standardized, double share) {}

  public double predict(Row row) {
    double[] mended = mendedNumbers(row);
    double sum = intercept;
    for (int k = 0; k < predictors.size(); k++) {
      sum += contribution(k, row, mended);
    }
    return sum;
  }

  private double contribution(int k, Row row, double[] mended) {
    boolean replaced = k < mended.length && !Double.isNaN(mended[k]);
    return replaced ? predictors.get(k).slope() * mended[k] : predictors.get(k).contribution(row);
  }

  /** The baseline is the prediction for average numbers and the commonest labels. */
  Explanation explain(Row row) {
    double[] mended = mendedNumbers(row);
    double baseline = intercept;
    Map<String, Double> parts = new LinkedHashMap<>();
    for (int k = 0; k < predictors.size(); k++) {
      Predictor predictor = predictors.get(k);
      baseline += predictor.typical();
      parts.put(predictor.input().name(), contribution(k, row, mended) - predictor.typical());
    }
    return new Explanation(baseline, parts);
  }

  List<Influence> influences() {
    Map<Integer, List<Term>> byAttribute =
        terms.stream().collect(Collectors.groupingBy(Term::attribute));
    return predictors.stream()
        .map(
            some ->
                new Influence(
                    some.input(),
                    deviation(byAttribute.getOrDefault(some.input().index(), List.of())),
                    (int) Math.signum(some.slope())))
        .sorted(Comparator.comparingDouble(influence -> -influence.size()))
        .toList();
  }

  /** Of the sum of one attribute's terms, whose labels exclude each other. */
  private static double deviation(List<Term> own) {
    double unit = own.stream().mapToDouble(term -> Math.abs(term.standardized)).max().orElse(0);
    if (own.size() < 2 || unit == 0) {
      return unit;
    }
    double variance = 0;
    double mean = 0;
    for (Term term : own) {
      double part = term.share * term.slope / unit;
      variance += Math.pow(term.standardized / unit, 2) - 2 * mean * part;
      mean += part;
    }
    return unit * Math.sqrt(Math.max(0, variance));
  }

  /** For each predictor its number, mended if it is wild; NaN for a label or a missing value. */
  private double[] mendedNumbers(Row row) {
    double[] numbers = new double[mendings.isEmpty() ? 0 : predictors.size()];
    Arrays.fill(numbers, Double.NaN);
    mendings.forEach(
        mending ->
            numbers[mending.column()] = row.number(predictors.get(mending.column()).input()));
    return mendings.isEmpty() ? numbers : Mending.mended(mendings, numbers);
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
