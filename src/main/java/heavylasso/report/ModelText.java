package heavylasso.report;

import heavylasso.model.Input;
import heavylasso.model.LassoModel;
import heavylasso.model.LinearModel;
import heavylasso.model.PathSummary;
import heavylasso.model.Provenance;
import heavylasso.model.RowSummary;
import heavylasso.text.Display;
import java.util.List;
import java.util.Locale;

/** The model as a person wants to read it. */
public final class ModelText {
  private static final int WORST_ROWS = 5;

  private final LassoModel model;
  private final StringBuilder text = new StringBuilder();

  private ModelText(LassoModel model) {
    this.model = model;
  }

  /** The text, with so many significant digits in the equation, and the path if it is wanted. */
  public static String of(LassoModel model, int digits, boolean withPath) {
    ModelText writer = new ModelText(model);
    writer.line("%s: %s", model.provenance().scheme(), model.provenance().description());
    writer.equation(digits);
    writer.tuning();
    writer.outliers();
    writer.notes();
    if (withPath) {
      writer.path();
    }
    return writer.text.toString();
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

  @SuppressWarnings("AnnotateFormatMethod")
  private void line(String format, Object... values) {
    text.append(String.format(Locale.ROOT, format, values).stripTrailing()).append('\n');
  }

  private void equation(int digits) {
    LinearModel equation = model.equation();
    line("\n%s =\n", Display.name(equation.className()));
    text.append('\n');
    for (LinearModel.Term term : equation.terms()) {
      line("%14s * %s +", Display.number(term.slope(), digits), Display.name(term.name()));
    }
    line("%14s", Display.number(equation.intercept(), digits));
    if (equation.predictors().stream().anyMatch(p -> p.input().kind() == Input.Kind.DATE)) {
      line("\nA date counts in milliseconds since 1970; a day is 86400000.");
    }
  }

  private void tuning() {
    Provenance provenance = model.provenance();
    PathSummary.Step step = model.path().model();
    line("\nTerms kept:    %d of %d", step.terms(), model.candidates());
    line("Lambda:        %s (%s)", Display.number(step.lambda()), provenance.lambdaOrigin());
    line("Criterion:     %s (%s)", Display.number(step.criterion(), 6), provenance.criterion());
    if (!Double.isNaN(step.nu())) {
      line(
          "Nu:            %s (%s; the lower, the heavier the tails of the noise)",
          Display.number(step.nu()), provenance.nuOrigin());
    }
    line(
        "Sigma:         %s (%s; the size of an ordinary error)",
        Display.number(step.scale()), provenance.scaleOrigin());
    LassoModel.Convergence convergence = model.convergence();
    line(
        "Converged:     %s (%s; largest optimality violation %s)",
        convergence.reached() ? "yes" : "NO",
        Display.count(convergence.iterations(), "iteration"),
        Display.number(convergence.violation(), 2));
  }

  private void outliers() {
    RowSummary rows = model.rows();
    boolean discounted = !Double.isInfinite(model.path().model().nu());
    line(
        "%s %d of %d rows lie over %s sigma from the fit%s",
        discounted ? "Down-weighted:" : "Outliers:     ",
        rows.outliers(),
        rows.count(),
        Display.exact(RowSummary.OUTLIER_SIGMAS),
        rows.setAside() > 0
            ? ", or were set aside"
            : discounted ? "" : "; this loss gives them full weight");
    if (rows.setAside() > 0) {
      line(
          "Set aside:     %s, with no say in the fit (see the notes)",
          Display.count(rows.setAside(), "row"));
    }
    if (rows.outliers() > 0) {
      line("\n%14s %14s %10s", "Worst rows", "residual", "weight");
    }
    for (RowSummary.Shown row : rows.shown().subList(0, Math.min(WORST_ROWS, rows.outliers()))) {
      line(
          "%14s %14s %10s",
          "row " + row.number(), Display.number(row.residual()), Display.number(row.weight(), 2));
    }
  }

  private void notes() {
    if (!model.notes().isEmpty()) {
      text.append('\n');
    }
    model.notes().forEach(note -> line("Note: %s", note));
  }

  private void path() {
    String format = "%12s %6s %12s %6s %14s %s";
    line("\nPath:");
    line(format, "lambda", "terms", "sigma", "nu", "criterion", "");
    List<PathSummary.Step> steps = model.path().steps();
    for (int k = 0; k < steps.size(); k++) {
      PathSummary.Step step = steps.get(k);
      line(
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
