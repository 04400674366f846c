package heavylasso.report;

import heavylasso.lasso.LassoModel;
import heavylasso.lasso.PathSummary;
import heavylasso.lasso.Provenance;
import heavylasso.text.Display;
import java.util.List;
import java.util.Locale;

/** The model as a person wants to read it. */
public final class LassoText {

  private final LassoModel model;
  private final Page page = new Page();

  private LassoText(LassoModel model) {
    this.model = model;
  }

  /** The text, with so many significant digits in the equation, and the path if it is wanted. */
  public static String of(LassoModel model, int digits, boolean withPath) {
    LassoText writer = new LassoText(model);
    writer.page.paragraph(model.provenance().scheme() + ": " + model.provenance().description());
    new Overview(model).write(writer.page);
    new EquationText(model.form(), digits, writer.page).writeLine();
    ConfidenceTable.of(model).write(digits, writer.page);
    writer.tuning();
    writer.page.outliers(model.rows(), !Double.isInfinite(model.path().model().nu()));
    writer.page.notes(model.notes());
    if (withPath) {
      writer.path();
    }
    return writer.page.toString();
  }

  /** The essentials on one line. */
  public static String summary(LassoModel model) {
    PathSummary.Step step = model.path().model();
    return String.format(
        Locale.ROOT,
        "%d of %d terms, lambda %s, sigma %s, %s",
        step.terms(),
        model.candidates(),
        Display.number(step.lambda()),
        Display.number(step.scale()),
        Display.count(model.rows().outliers(), "outlier"));
  }

  private void tuning() {
    Provenance provenance = model.provenance();
    PathSummary.Step step = model.path().model();
    page.line("\nTerms kept:    %d of %d", step.terms(), model.candidates());
    page.line("Lambda:        %s (%s)", Display.number(step.lambda()), provenance.lambdaOrigin());
    page.line(
        "Criterion:     %s (%s)", Display.number(step.criterion(), 6), provenance.criterion());
    if (!Double.isNaN(step.nu())) {
      page.line(
          "Nu:            %s (%s; the lower, the heavier the tails of the noise)",
          Display.number(step.nu()), provenance.nuOrigin());
    }
    page.line(
        "Sigma:         %s (%s; the scale of the noise)",
        Display.number(step.scale()), provenance.scaleOrigin());
    LassoModel.Convergence convergence = model.convergence();
    page.line(
        "Converged:     %s (%s; largest optimality violation %s)",
        convergence.reached() ? "yes" : "NO",
        Display.count(convergence.iterations(), "iteration"),
        Display.number(convergence.violation(), 2));
  }

  private void path() {
    String format = "%12s %6s %12s %6s %14s %s";
    page.line("\nPath:");
    page.line(format, "lambda", "terms", "sigma", "nu", "criterion", "");
    List<PathSummary.Step> steps = model.path().steps();
    for (int k = 0; k < steps.size(); k++) {
      PathSummary.Step step = steps.get(k);
      page.line(
          format,
          Display.number(step.lambda(), 6),
          step.terms(),
          Display.number(step.scale()),
          Display.number(step.nu()),
          Display.number(step.criterion(), 7),
          k == model.path().chosen() ? "<- chosen" : "");
    }
  }
}
