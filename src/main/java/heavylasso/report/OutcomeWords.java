package heavylasso.report;

import heavylasso.math.Interval;
import heavylasso.model.Calibration;
import heavylasso.model.FittedModel;
import heavylasso.model.RegressionModel;
import heavylasso.spline.SplineModel;
import heavylasso.text.Display;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** How good a model of labels, counts or amounts is, in the words of its class. */
record OutcomeWords(FittedModel model, Calibration calibration) {
  /** From this share of a guess's deviance on, a model has earned no trust. */
  private static final double NO_BETTER = 0.99;

  /** Each answer by its heading. */
  Map<String, String> answers() {
    Map<String, String> answers = new LinkedHashMap<>();
    String verdict =
        calibration.deviance() < NO_BETTER
            ? ""
            : " So the model is no better than a guess, or hardly.";
    if (calibration.confusion().isEmpty()) {
      answers.put("Total", totals());
      answers.put("Tells rows apart", spread() + verdict);
    } else {
      answers.put("Gets right", accuracy());
      answers.put("Tells rows apart", ranking() + verdict);
    }
    return answers;
  }

  /** In one sentence. */
  String howWell() {
    return !calibration.confusion().isEmpty()
        ? "it gets right " + accuracy()
        : "on unseen rows, its total is off by "
            + Display.perCent(
                Math.abs(
                    calibration.total(Calibration.Bin::predicted)
                            / calibration.total(Calibration.Bin::actual)
                        - 1))
            + ". In single rows, its deviance, a kind of error, is "
            + Display.perCent(calibration.deviance())
            + " of that of a guess.";
  }

  /** One of the two values of a class, as it is written. */
  static String value(FittedModel model, int which) {
    Interval two = ((RegressionModel) model).form().link().limits();
    return model.outcome().hasLabels()
        ? Page.name(model.outcome().labels().get(which))
        : Display.exact(which == 0 ? two.low() : two.high());
  }

  private String accuracy() {
    List<Double> cells = calibration.confusion();
    double events = cells.get(2) + cells.get(3);
    double all = calibration.weight();
    int commoner = 2 * events > all ? 1 : 0;
    return Display.perCent((cells.get(0) + cells.get(3)) / all)
        + " of unseen rows, against "
        + Display.perCent(Math.max(events, all - events) / all)
        + " for always guessing "
        + value(model, commoner)
        + ".";
  }

  private String ranking() {
    return Double.isNaN(calibration.auc())
        ? "not known, for the unseen rows are all alike."
        : "of one row with "
            + value(model, 1)
            + " and one with "
            + value(model, 0)
            + ", the first gets the higher chance "
            + Math.round(100 * calibration.auc())
            + " times in 100 (the AUC). A coin would do so 50 times.";
  }

  private String totals() {
    return (calibration.weight() < model.rows().count() - model.rows().setAside() - 0.5
            ? "on a sample of "
            : "on ")
        + Math.round(calibration.weight())
        + " unseen rows, the predictions add up to "
        + Display.number(calibration.total(Calibration.Bin::predicted), 3)
        + ", against an actual "
        + Display.number(calibration.total(Calibration.Bin::actual), 3)
        + "."
        + (model.rows().setAside() > 0 ? " The rows set aside do not count here." : "");
  }

  private String spread() {
    Calibration.Bin low = calibration.bins().get(0);
    Calibration.Bin high = calibration.bins().get(calibration.bins().size() - 1);
    return calibration.bins().size() < 2
        ? "it does not."
        : "the "
            + share(high)
            + " with the highest predictions really average "
            + Display.number(high.actual(), 3)
            + ", and the "
            + share(low)
            + " with the lowest "
            + Display.number(low.actual(), 3)
            + ". Its deviance is "
            + Display.perCent(calibration.deviance())
            + " of that of guessing the mean.";
  }

  private String share(Calibration.Bin bin) {
    return Math.round(100 * bin.weight() / calibration.weight()) + "%";
  }

  static String family(FittedModel model) {
    return Display.word(model.outcome().family())
        + switch (model.outcome().family()) {
          case BINOMIAL -> " (" + value(model, 1) + " or " + value(model, 0);
          case POISSON -> " (a count";
          case TWEEDIE -> " (an amount that may be 0";
          case STUDENT, AUTO -> " (a measurement";
        }
        + model.exposure().map(input -> ", in proportion to " + Page.name(input.name())).orElse("")
        + ")";
  }

  /** What an importance is measured on. */
  static String usual(SplineModel model) {
    return Changes.of(model) == Changes.POINTS
        ? "a usual row's chance of " + value(model, 1) + ", in points out of 100"
        : "a usual prediction"
            + model
                .exposure()
                .map(input -> " where " + Page.name(input.name()) + " is 1")
                .orElse("");
  }
}
