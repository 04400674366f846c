package heavylasso.weka.lasso;

import heavylasso.data.Line;
import heavylasso.model.LinearModel;
import heavylasso.model.Predictor;
import heavylasso.robust.Mending;
import heavylasso.weka.encode.Encoding;
import heavylasso.weka.encode.Feature;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import weka.core.Attribute;

/** Turns a line over encoded columns into the equation over attributes. */
public final class LinearModels {
  private LinearModels() {}

  public static LinearModel of(
      String className, Line equation, List<Mending> mendings, Encoding encoding) {
    Map<Integer, Integer> numberPlaces = new HashMap<>();
    List<LinearModel.Term> terms = new ArrayList<>();
    List<Predictor> predictors = new ArrayList<>();
    Map<Integer, Double> slopes = new HashMap<>();
    for (int k = 0; k < equation.terms(); k++) {
      Feature feature = encoding.features().get(equation.columns()[k]);
      int attribute = feature.source().attribute().index();
      terms.add(
          new LinearModel.Term(
              feature.name(),
              feature.position(),
              attribute,
              equation.slopes()[k],
              equation.effects()[k],
              feature.level() == Feature.NUMBER ? 0 : equation.means()[k] - feature.offset()));
      slopes.put(feature.level(), equation.slopes()[k]);
      boolean lastOfAttribute =
          k + 1 == equation.terms()
              || encoding.features().get(equation.columns()[k + 1]).source().attribute().index()
                  != attribute;
      if (feature.level() == Feature.NUMBER) {
        numberPlaces.put(equation.columns()[k], predictors.size());
      }
      if (lastOfAttribute) {
        predictors.add(
            feature.level() == Feature.NUMBER
                ? numeric(feature.source(), equation.slopes()[k], equation.means()[k])
                : nominal(feature.source(), slopes));
        slopes.clear();
      }
    }
    return new LinearModel(
        className,
        intercept(equation, encoding.features()),
        terms,
        predictors,
        encoding.positions(),
        Mending.renumbered(mendings, numberPlaces));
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
    return new Predictor(source.input(), slope, slope * fill, slope * fill, slope * fill, Map.of());
  }

  private static Predictor nominal(Feature.Source source, Map<Integer, Double> slopes) {
    Attribute attribute = source.attribute();
    Map<String, Double> effects = new LinkedHashMap<>();
    source
        .seenLevels()
        .forEach(level -> effects.put(attribute.value(level), slopes.getOrDefault(level, 0.0)));
    double typical = slopes.getOrDefault((int) source.fill(), 0.0);
    double missing = source.gapIsLabel() ? slopes.getOrDefault(Feature.GAP, 0.0) : typical;
    // A new label is one more rare one; where none is rare, it is likelier a slip of the pen.
    double[] rare =
        source.rareLevels().stream()
            .mapToDouble(level -> slopes.getOrDefault(level, 0.0))
            .sorted()
            .toArray();
    double unseen =
        rare.length < 2 ? typical : (rare[(rare.length - 1) / 2] + rare[rare.length / 2]) / 2;
    return new Predictor(source.input(), 0, typical, missing, unseen, effects);
  }
}
