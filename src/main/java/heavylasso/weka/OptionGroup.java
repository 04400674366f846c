package heavylasso.weka;

import heavylasso.scheme.SchemeOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** How the editor and the short help arrange the options, and what they call each. */
public enum OptionGroup {
  BASIC(
      "Basic",
      "id: Column that names the rows",
      "max-terms: Most terms in the model",
      "group-by: Column that groups the rows",
      "order-by: Column that orders them in time",
      "weight-by: Column that weighs them",
      "quantile: Share of rows below the prediction",
      "selection: Rule for the model's size",
      "exposure: Column that the class is proportional to",
      "predict: What to predict",
      "interactions: Most attributes in one term",
      "fdr: Accepted share of false terms",
      "confidence: Add confidence intervals",
      "resist-leverage: Mend wild cells too",
      "fit-all-rows: Set no row aside"),
  TERMS(
      "Terms",
      "calendar: Cycles of dates",
      "transform: Scale of the class",
      "knots: Most bends in one curve",
      "increasing: Attributes that only raise it",
      "decreasing: Attributes that only lower it",
      "linear: Attributes with a straight line",
      "no-interactions: Attributes without interactions",
      "expected-terms: Terms expected to matter",
      "unpenalized: Attributes always kept",
      "group-nominal: Keep or drop all labels together",
      "non-negative: No negative slopes",
      "no-intercept: No constant term"),
  PENALTY(
      "Penalty",
      "lambda: Strength of the penalty",
      "penalty: Kind of penalty",
      "gamma: Its shape",
      "relax: Refit at this share of lambda",
      "alpha: Share of lasso beside ridge",
      "penalty-factors: Factor for each attribute",
      "no-standardize: In the data's own units"),
  NOISE(
      "Noise",
      "family: Kind of class",
      "nu: Lightness of the tails",
      "threshold: Where errors stop being squared",
      "tau: How soon a row stops counting",
      "scale: Sigma, the scale of the noise",
      "weights: What row weights mean"),
  SEARCH(
      "Search",
      "num-lambdas: Lambdas to try",
      "lambda-min-ratio: Last lambda over the first",
      "lambdas: Your own lambdas",
      "full-path: Try every lambda",
      "folds: Folds of the rule cv",
      "samples: Draws in each chain",
      "chains: Chains",
      "tolerance: Precision of each fit",
      "max-iterations: Most iterations"),
  OTHER(
      "Other",
      "num-slots: Threads",
      "S: Random seed",
      "keep-rows: Save rows with the model",
      "print-path: List every lambda",
      "equation: Print a long equation too");

  private final String title;
  private final String entries;

  OptionGroup(String title, String... entries) {
    this.title = title;
    this.entries = String.join("\n", entries);
  }

  public String title() {
    return title;
  }

  /** Those of a scheme's options that belong here, in order, with their plain names. */
  public Map<SchemeOption<?>, String> labels(List<SchemeOption<?>> options) {
    Map<SchemeOption<?>, String> labels = new LinkedHashMap<>();
    entries
        .lines()
        .map(entry -> entry.split(": ", 2))
        .forEach(
            entry ->
                options.stream()
                    .filter(option -> option.name().equals(entry[0]))
                    .forEach(option -> labels.put(option, entry[1])));
    return labels;
  }
}
