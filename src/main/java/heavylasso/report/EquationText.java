package heavylasso.report;

import heavylasso.form.Expression;
import heavylasso.form.Formula;
import heavylasso.form.Hinge;
import heavylasso.form.HingeTerm;
import heavylasso.form.Regression;
import heavylasso.form.TableTerm;
import heavylasso.form.Term;
import heavylasso.math.Interval;
import heavylasso.mixed.Axis;
import heavylasso.mixed.RandomEffect;
import heavylasso.table.Attribute;
import heavylasso.table.Feature;
import heavylasso.text.Display;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes out all that it takes to compute a model's predictions by hand. */
record EquationText(Regression form, int digits, Page page) {
  /** Hinges cancel each other in part, so they need more digits than the prediction is to have. */
  private static final int SPARE_DIGITS = 2;

  private static final Comparator<HingeTerm> PLAIN_FIRST =
      Comparator.<HingeTerm>comparingInt(term -> term.product().order())
          .thenComparing(term -> term.columns().toArray(), Arrays::compare)
          .thenComparingDouble(term -> term.product().hinges().get(0).knot());

  /** That of a linear model. */
  void writeLine() {
    page.line("\n%s =\n", Display.name(form.className()));
    page.gap();
    addends(form.terms(), 14);
    page.line("%14s", Display.number(form.intercept(), digits));
    explainLine();
  }

  /** What is needed besides its coefficients. */
  void explainLine() {
    Interval limits = form.link().limits();
    if (!limits.isAll()) {
      page.line(
          "\nPredictions and intervals are held between %s and %s, as the class is.",
          Display.exact(limits.low()), Display.exact(limits.high()));
    }
    explainDates();
  }

  private void addends(List<? extends Term> terms, int width) {
    terms.stream()
        .flatMap(term -> term.coefficients(form.encoding(), new Formula(digits)).stream())
        .forEach(
            some ->
                page.line(
                    "%" + width + "s * %s +",
                    Display.number(some.value(), digits),
                    Display.name(some.name())));
  }

  /** That of hinges and tables. */
  void writeCurves() {
    new EquationText(form, Math.min(Display.ALL_DIGITS, digits + SPARE_DIGITS), page).curves();
  }

  private void curves() {
    page.line("\nThe equation:\n\nsum =");
    addends(form.terms(HingeTerm.class).stream().sorted(PLAIN_FIRST).toList(), 16);
    List<RandomEffect> tables = form.terms(TableTerm.class).stream().map(TableTerm::table).toList();
    for (int k = 0; k < tables.size(); k++) {
      page.line(
          "%16s (%s)%s +",
          "table " + (k + 1),
          tables.get(k).grid().axes().stream().map(this::axis).collect(Collectors.joining(", ")),
          tables.get(k).deviation() == 0
              ? " of " + Display.count(tables.get(k).keys().length, "exception")
              : "");
    }
    form.level()
        .ifPresent(
            level ->
                page.line(
                    "%16s (%s) +",
                    "level",
                    form.attributes(level).stream()
                        .map(input -> Display.name(input.name()))
                        .collect(Collectors.joining(", "))));
    page.line("%16s", Display.number(form.intercept(), digits));
    if (!form.beyond().isEmpty()) {
      page.line("\nA straight effect goes on for a while beyond the training rows:\n\nbeyond =");
      addends(form.beyond().stream().sorted(PLAIN_FIRST).toList(), 16);
      page.line("%16s", 0);
    }
    page.line(
        "\n%s = %s",
        Display.name(form.outcome().hasLabels() ? form.outcome().heading(1) : form.className()),
        new Formula(digits).of(form.expression()));
    page.line(
        "\n"
            + "clip(x, a, b) is x, but at least a and at most b. [...] is 1 if it is true, and"
            + " else 0.");
    if (form.outcome().isChance()) {
      page.line("logistic(x) is 1 / (1 + exp(-x)).");
    }
    if (!tables.isEmpty()) {
      page.line(
          "A table adds the effect of the row's cell, straight between points. -coefficients-csv"
              + " lists them.");
    }
    if (form.level().isPresent()) {
      page.line(
          "The level is a table of each series' steps, and of its path after them. -explain gives"
              + " it for any row.");
    }
    explainDates();
    explainGaps();
  }

  private String axis(Axis axis) {
    String name = Display.name(form.encoding().of(axis.column()).name());
    return axis instanceof Axis.Levels ? name : name + " at " + axis.size() + " points";
  }

  private void explainDates() {
    Set<Attribute.Kind> kinds =
        form.features().stream()
            .map(feature -> feature.attribute().kind())
            .collect(Collectors.toSet());
    if (kinds.contains(Attribute.Kind.DATE)) {
      page.line("\nA date counts in milliseconds since 1970; a day is 86400000.");
    }
    if (kinds.contains(Attribute.Kind.LOCAL_TIME)) {
      page.gap();
      page.paragraph(
          "A date counts in milliseconds since 1970, by its own clock; a day is 86400000. A term"
              + " for an hour or a month counts in full on the hour or in mid-month, and fades to 0"
              + " by the one before and after.");
    }
  }

  private void explainGaps() {
    Map<Integer, Hinge> firstHinges = new HashMap<>();
    form.terms(HingeTerm.class)
        .forEach(
            term ->
                term.product()
                    .hinges()
                    .forEach(hinge -> firstHinges.putIfAbsent(hinge.column(), hinge)));
    Formula formula = new Formula(digits);
    StringJoiner fills = new StringJoiner(", ");
    for (Feature some : form.features()) {
      if (some.isAmount() && some.column() != form.outcome().exposure()) {
        Hinge scale =
            firstHinges.getOrDefault(
                some.column(),
                new Hinge(some.column(), 0, some.missing() == 0 ? 1 : some.missing()));
        fills.add(
            formula.of(Expression.of(some))
                + " = "
                + formula.of(HingeTerm.place(some.missing(), scale)));
      } else if (some.role() == Feature.Role.LABEL && some.missing() != some.offset()) {
        fills.add(Display.name(some.attribute().name()) + " = " + Display.name(some.label()));
      }
    }
    if (fills.length() > 0) {
      page.hanging("Missing values become: ", fills + ".");
    }
    String trusted =
        form.features().stream()
            .map(Feature::attribute)
            .distinct()
            .filter(some -> !some.fence().isAll())
            .map(
                some ->
                    Display.name(some.name())
                        + Stream.of(
                                beyond(" below ", some, some.fence().low()),
                                beyond(" above ", some, some.fence().high()))
                            .flatMap(Optional::stream)
                            .collect(Collectors.joining(" or")))
            .collect(Collectors.joining(", "));
    if (!trusted.isEmpty()) {
      page.hanging("Taken for missing: ", trusted + ".");
    }
  }

  private static Optional<String> beyond(String side, Attribute number, double end) {
    return Math.abs(end) < Double.MAX_VALUE
        ? Optional.of(side + (number.isDate() ? number.text(Math.rint(end)) : Display.number(end)))
        : Optional.empty();
  }
}
