package heavylasso.report;

import heavylasso.bayes.BayesModel;
import heavylasso.bayes.FittedBayes;
import heavylasso.bayes.Slope;
import heavylasso.text.Display;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A posterior as a person wants to read it. */
public final class BayesText {

  static final double LEVEL = 0.95;

  private final BayesModel model;
  private final int digits;
  private final Page page = new Page();

  private BayesText(BayesModel model, int digits) {
    this.model = model;
    this.digits = digits;
  }

  /** The text, with so many significant digits in the estimates. */
  public static String of(BayesModel model, int digits) {
    BayesText writer = new BayesText(model, digits);
    writer.page.line(
        "%s: how sure each term of %s is", model.scheme(), Page.name(model.className()));
    new Overview(model).write(writer.page);
    writer.terms();
    writer.choices();
    writer.run();
    writer.page.outliers(model.rows(), Double.isFinite(model.run().nu()));
    writer.page.notes(model.notes());
    return writer.page.toString();
  }

  /** The essentials on one line. */
  public static String summary(BayesModel model) {
    return String.format(
        Locale.ROOT,
        "%d of %d terms listed, sigma %s, R-hat %s, %s",
        model.listing().count(),
        model.listing().candidates(),
        Display.number(model.run().sigma()),
        Display.number(model.run().convergence().rHat(), 3),
        Display.count(model.rows().outliers(), "outlier"));
  }

  /** The listed terms, and after them the others that are worth showing. */
  static List<BayesModel.Term> shown(BayesModel model) {
    return IntStream.range(0, model.terms().size())
        .filter(
            k ->
                k < model.listing().count()
                    || model.slope(model.terms().get(k)).probability() >= BayesModel.WORTH_SHOWING)
        .mapToObj(model.terms()::get)
        .toList();
  }

  private void terms() {
    int listed = model.listing().count();
    double[] estimates = model.form().coefficients(model.slopes().size());
    List<BayesModel.Term> shown = shown(model);
    String format = Page.nameColumn(shown.stream().map(BayesModel.Term::name)) + " %11s %13s   %s";
    if (listed == 0) {
      page.line(
          "\nNo term is probable enough to list at -fdr %s.", Display.exact(model.listing().fdr()));
    } else {
      double expectedFalse =
          shown.stream()
              .limit(listed)
              .mapToDouble(term -> 1 - model.slope(term).probability())
              .sum();
      page.line(
          "\n%d of %d terms are listed at -fdr %s. Expect about %.1f of them to be false.",
          listed,
          model.listing().candidates(),
          Display.exact(model.listing().fdr()),
          expectedFalse);
    }
    if (!shown.isEmpty()) {
      page.gap();
      page.line(format, "Term", "Probability", "Estimate", "95% interval");
    }
    for (int k = 0; k < shown.size(); k++) {
      if (k == listed) {
        page.line("%sNot listed:", k == 0 ? "" : "\n");
      }
      Slope slope = model.slope(shown.get(k));
      page.line(
          format,
          Display.name(shown.get(k).name()),
          probability(slope.probability()),
          Display.number(estimates[shown.get(k).position()], digits),
          Page.interval(slope.interval(LEVEL)));
    }
    page.line("\nAn estimate is the mean over all models, with 0 for those that lack the term.");
    page.line(
        "A prediction is %s plus the estimate times the value for %s, shown or not.",
        Display.number(model.form().intercept(), digits),
        Display.count(model.form().coefficients().size(), "term"));
    new EquationText(model.form(), digits, page).explainLine();
  }

  static String probability(double value) {
    return value > 0.995 ? "> 0.99" : String.format(Locale.ROOT, "%.2f", value);
  }

  private void choices() {
    if (!model.choices().isEmpty()) {
      page.line("\nSome terms are so alike that the data cannot tell which of them matters:");
      page.gap();
    }
    for (BayesModel.Choice choice : model.choices()) {
      page.hanging(
          "  ",
          "Probability "
              + probability(choice.probability())
              + " that one of these does: "
              + choice.names().stream().map(Display::name).collect(Collectors.joining(", ")));
    }
  }

  private void run() {
    FittedBayes.Run run = model.run();
    page.line(
        "\nReal terms:    about %s (the mean over all models)", Display.number(run.size(), 2));
    page.line(
        "Nu:            %s (the lower, the heavier the tails of the noise)",
        Display.number(run.nu()));
    page.line("Sigma:         %s (the scale of the noise)", Display.number(run.sigma()));
    page.line(
        "Chains agree:  %s (%s of %d draws; split R-hat %s, effective sample size %.0f)",
        run.convergence().hasConverged() ? "yes" : "NO",
        Display.count(run.sizes().size(), "chain"),
        run.samples(),
        Display.number(run.convergence().rHat(), 3),
        run.convergence().effectiveSize());
  }
}
