package heavylasso.lasso;

import heavylasso.LassoSettings;
import heavylasso.Selection;
import heavylasso.Setting;
import heavylasso.text.Display;

/**
 * How a model was made, in the words that its text and plots use.
 *
 * @param criterion the name of the selection rule's score
 * @param lambdaOrigin how lambda came about
 * @param nuOrigin whether nu was estimated or given
 * @param scaleOrigin whether sigma was estimated or given
 */
public record Provenance(
    String scheme,
    String description,
    String criterion,
    String lambdaOrigin,
    String nuOrigin,
    String scaleOrigin) {

  private static final String CHECK_LOSS = "check loss at quantile ";

  /** False for a quantile other than the median. Saved models hold it only in the description. */
  boolean aimsAtCentre() {
    return !description.startsWith(CHECK_LOSS) || description.startsWith(CHECK_LOSS + "0.5,");
  }

  /** From the settings as they were given, and as the table has resolved them. */
  public static Provenance of(
      String scheme, LassoSettings asked, LassoSettings settings, int lambdas) {
    Selection selection = settings.get(Setting.SELECTION);
    boolean fixed = settings.get(Setting.LAMBDA) != Setting.AUTO;
    boolean validated = selection == Selection.CV || selection == Selection.CV1SE;
    String criterion = criterion(fixed && validated ? Selection.LOO : selection);
    String origin =
        switch (selection) {
          case PIVOTAL -> "simulated from the predictors, with no tuning";
          case CV -> "chosen by cross-validation among " + Display.count(lambdas, "value");
          case CV1SE ->
              "chosen by cross-validation, one-standard-error rule, among "
                  + Display.count(lambdas, "value");
          default -> "chosen by " + criterion + " among " + Display.count(lambdas, "value");
        };
    return new Provenance(
        scheme,
        loss(settings) + ", " + penalty(settings),
        criterion,
        fixed ? "given" : origin,
        asked.get(Setting.NU).equals(settings.get(Setting.NU))
            ? origin(settings, Setting.NU)
            : "as the class has two values",
        origin(settings, Setting.SCALE));
  }

  private static String origin(LassoSettings settings, Setting<Double> setting) {
    return settings.get(setting) == Setting.AUTO ? "estimated" : "given";
  }

  private static String criterion(Selection selection) {
    return switch (selection) {
      case BIC, PIVOTAL -> "modified BIC";
      case AICC -> "modified AICc";
      case BIC_PLAIN -> "BIC";
      case AICC_PLAIN -> "AICc";
      case EBIC -> "EBIC";
      case LOO -> "leave-one-out deviance";
      case CV, CV1SE -> "cross-validated loss";
      case BIC_RSS -> "BIC on squared residuals";
      case AIC_RSS -> "AIC on squared residuals";
    };
  }

  private static String loss(LassoSettings settings) {
    return switch (settings.get(Setting.LOSS)) {
      case STUDENT -> settings.get(Setting.NU).isInfinite() ? "squared loss" : "Student-t loss";
      case HUBER -> "Huber loss with threshold " + Display.exact(settings.get(Setting.THRESHOLD));
      case QUANTILE -> CHECK_LOSS + Display.exact(settings.get(Setting.QUANTILE));
      case RANK -> "rank loss";
      case EXPONENTIAL -> "exponential loss with tau " + Display.exact(settings.get(Setting.TAU));
    };
  }

  private static String penalty(LassoSettings settings) {
    double alpha = settings.get(Setting.ALPHA);
    double relax = settings.get(Setting.RELAX);
    return (settings.get(Setting.GROUP_NOMINAL) ? "grouped " : "")
        + Display.word(settings.get(Setting.PENALTY))
        + " penalty"
        + (alpha < 1 ? ", elastic net with alpha " + Display.exact(alpha) : "")
        + (relax < 1 ? ", relaxed to " + Display.exact(relax) : "")
        + (settings.get(Setting.NON_NEGATIVE) ? ", slopes not negative" : "");
  }
}
