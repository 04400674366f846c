package heavylasso.weka.model;

import heavylasso.data.Line;
import heavylasso.fit.FittedLasso;
import heavylasso.robust.Mending;
import heavylasso.text.DecimalMark;
import heavylasso.weka.encode.Encoder;
import heavylasso.weka.encode.Feature;
import java.util.ArrayList;
import java.util.Arrays;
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
   * @param position its place in {@link #coefficients}
   * @param attribute the index of its attribute in the training data
   */
  public record Term(String name, int position, int attribute, double slope, double standardized) {}

  static LinearModel of(String className, FittedLasso fit, Encoder encoder) {
    Line equation = fit.chosen().line();
    Map<Integer, Integer> numberPlaces = new HashMap<>();
    List<Term> terms = new ArrayList<>();
    List<Predictor> predictors = new ArrayList<>();
    Map<Integer, Double> slopes = new HashMap<>();
    for (int k = 0; k < equation.terms(); k++) {
      Feature feature = encoder.features().get(equation.columns()[k]);
      int attribute = feature.source().attribute().index();
      terms.add(
          new Term(
              feature.name(),
              feature.position(),
              attribute,
              equation.slopes()[k],
              equation.effects()[k]));
      slopes.put(feature.level(), equation.slopes()[k]);
      boolean lastOfAttribute =
          k + 1 == equation.terms()
              || encoder.features().get(equation.columns()[k + 1]).source().attribute().index()
                  != attribute;
      if (feature.level() < 0) {
        numberPlaces.put(equation.columns()[k], predictors.size());
      }
      if (lastOfAttribute) {
        predictors.add(
            feature.level() < 0
                ? numeric(feature.source(), equation.slopes()[k], equation.means()[k])
                : nominal(feature.source(), slopes));
        slopes.clear();
      }
    }
    return new LinearModel(
        className,
        intercept(equation, encoder.features()),
        terms,
        predictors,
        encoder.positions(),
        Mending.renumbered(fit.repairs().mendings(), numberPlaces));
  }

  /** The intercept for plain 0/1 indicators. */
  static double intercept(Line equation, List<Feature> features) {
    double intercept = equation.intercept();
    for (int k = 0; k < equation.terms(); k++) {
      intercept += equation.slopes()[k] * features.get(equation.columns()[k]).offset();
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
    // A new label is one more rare one; where none is rare, it is likelier a slip of the pen.
    double[] rare =
        source.rareLevels().stream()
            .mapToDouble(level -> slopes.getOrDefault(level, 0.0))
            .sorted()
            .toArray();
    double unseen =
        rare.length < 2 ? missing : (rare[(rare.length - 1) / 2] + rare[rare.length / 2]) / 2;
    return new Predictor(
        attribute.index(), attribute.name(), Predictor.Kind.LABEL, 0, missing, unseen, effects);
  }

  public double predict(Instance row) {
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
  private double[] mendedNumbers(Instance row) {
    double[] numbers = new double[predictors.size()];
    Arrays.fill(numbers, Double.NaN);
    mendings.forEach(
        mending -> numbers[mending.column()] = predictors.get(mending.column()).number(row));
    return Mending.mended(mendings, numbers);
  }

  /** A slope for each attribute but the class, and for a nominal attribute one for each label. */
  public double[] coefficients() {
    double[] coefficients = new double[positions];
    terms.forEach(term -> coefficients[term.position] = term.slope);
    return coefficients;
  }
}
