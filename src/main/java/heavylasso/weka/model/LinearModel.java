package heavylasso.weka.model;

import heavylasso.Equation;
import heavylasso.weka.encode.Encoder;
import heavylasso.weka.encode.Feature;
import heavylasso.weka.text.DecimalMark;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import weka.core.Attribute;
import weka.core.Instance;

/**
 * The equation over Weka's attributes.
 *
 * @param positions the length of {@link #coefficients}
 */
public record LinearModel(
    String className,
    double intercept,
    List<Term> terms,
    List<Predictor> predictors,
    int positions) {

  /**
   * One kept column.
   *
   * @param position its place in {@link #coefficients}
   * @param attribute the index of its attribute in the training data
   */
  public record Term(String name, int position, int attribute, double slope, double standardized) {}

  static LinearModel of(String className, Equation equation, Encoder encoder) {
    List<Term> terms = new ArrayList<>();
    List<Predictor> predictors = new ArrayList<>();
    Map<Integer, Double> slopes = new HashMap<>();
    for (int k = 0; k < equation.terms(); k++) {
      Feature feature = encoder.features().get(equation.column(k));
      int attribute = feature.source().attribute().index();
      terms.add(
          new Term(
              feature.name(),
              feature.position(),
              attribute,
              equation.slope(k),
              equation.standardizedSlope(k)));
      slopes.put(feature.level(), equation.slope(k));
      boolean lastOfAttribute =
          k + 1 == equation.terms()
              || encoder.features().get(equation.column(k + 1)).source().attribute().index()
                  != attribute;
      if (lastOfAttribute) {
        predictors.add(
            feature.level() < 0
                ? numeric(feature.source(), equation.slope(k), equation.columnMean(k))
                : nominal(feature.source(), slopes));
        slopes.clear();
      }
    }
    return new LinearModel(
        className, intercept(equation, encoder.features()), terms, predictors, encoder.positions());
  }

  /** The intercept for plain 0/1 indicators. */
  static double intercept(Equation equation, List<Feature> features) {
    double intercept = equation.intercept();
    for (int k = 0; k < equation.terms(); k++) {
      intercept += equation.slope(k) * features.get(equation.column(k)).offset();
    }
    return intercept;
  }

  private static Predictor numeric(Feature.Source source, double slope, double mean) {
    double fill = Double.isNaN(source.fill()) ? mean : source.fill();
    Attribute attribute = source.attribute();
    Predictor.Kind plain = attribute.isDate() ? Predictor.Kind.DATE : Predictor.Kind.NUMBER;
    Predictor.Kind text =
        source.mark() == DecimalMark.COMMA
            ? Predictor.Kind.TEXT_WITH_COMMA
            : Predictor.Kind.TEXT_WITH_POINT;
    return new Predictor(
        attribute.index(),
        attribute.name(),
        attribute.isNumeric() ? plain : text,
        slope,
        slope * fill,
        Map.of());
  }

  private static Predictor nominal(Feature.Source source, Map<Integer, Double> slopes) {
    Attribute attribute = source.attribute();
    Map<String, Double> effects = new LinkedHashMap<>();
    source
        .seenLevels()
        .forEach(level -> effects.put(attribute.value(level), slopes.getOrDefault(level, 0.0)));
    double missing = slopes.getOrDefault((int) source.fill(), 0.0);
    return new Predictor(
        attribute.index(), attribute.name(), Predictor.Kind.LABEL, 0, missing, effects);
  }

  public double predict(Instance row) {
    double sum = intercept;
    for (Predictor predictor : predictors) {
      sum += predictor.contribution(row);
    }
    return sum;
  }

  /** A slope for each attribute but the class, and for a nominal attribute one for each label. */
  public double[] coefficients() {
    double[] coefficients = new double[positions];
    terms.forEach(term -> coefficients[term.position] = term.slope);
    return coefficients;
  }
}
