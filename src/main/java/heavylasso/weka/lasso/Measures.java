package heavylasso.weka.lasso;

import heavylasso.LossKind;
import heavylasso.model.LassoModel;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The columns that the schemes add to the Experimenter's results. */
public final class Measures {
  private static final String NU = "measureNu";
  private static final Map<String, ToDoubleFunction<LassoModel>> ALL = new LinkedHashMap<>();

  static {
    ALL.put("measureLambda", model -> model.path().model().lambda());
    // Weka can write infinity neither into a file of results nor into a database.
    ALL.put(NU, model -> Math.min(model.path().model().nu(), 1e9));
    ALL.put("measureSigma", model -> model.path().model().scale());
    ALL.put("measureNumTerms", model -> model.path().model().terms());
    ALL.put("measureCriterion", model -> model.path().model().criterion());
    ALL.put("measureNumOutliers", model -> model.rows().outliers());
    ALL.put("measureNumIterations", model -> model.convergence().iterations());
  }

  private Measures() {}

  public static List<String> names(LossKind loss) {
    return ALL.keySet().stream()
        .filter(name -> loss == LossKind.STUDENT || !name.equals(NU))
        .toList();
  }

  /** The measure, or NaN while there is no model. */
  public static double value(String name, LossKind loss, @Nullable LassoModel model) {
    for (Map.Entry<String, ToDoubleFunction<LassoModel>> measure : ALL.entrySet()) {
      if (measure.getKey().equalsIgnoreCase(name)) {
        return model == null ? Double.NaN : measure.getValue().applyAsDouble(model);
      }
    }
    throw new IllegalArgumentException(name + " is not a measure. Use one of " + names(loss) + ".");
  }
}
