package heavylasso.report;

import heavylasso.Transform;
import heavylasso.spline.Effect;
import heavylasso.spline.Interaction;
import heavylasso.spline.SplineModel;
import heavylasso.text.Display;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/** A spline model as a person wants to read it: answers, notes, effects, and last the equation. */
public final class SplineText {

  /**
   * An interaction under this share of the mean error and of the largest effect is not worth a
   * sentence.
   */
  private static final double SLIGHT = 0.1;

  /** With the lines that Weka prints around it, a brief text stays within 80. */
  private static final int BRIEF_LINES = 70;

  /** A text that is cut keeps one interaction for so many attributes. */
  private static final int ATTRIBUTES_A_PAIR = 5;

  private final SplineModel model;
  private final Page page = new Page();

  /** The words for each attribute, which a text that is cut to length needs again and again. */
  private final IntFunction<String> effectWords;

  private SplineText(SplineModel model, IntFunction<String> effectWords) {
    this.model = model;
    this.effectWords = effectWords;
  }

  /**
   * The text, with so many significant digits in the equation. A brief one has that only if it is
   * short.
   */
  public static String of(SplineModel model, int digits, Detail detail) {
    Map<Integer, String> known = new HashMap<>();
    IntFunction<String> words =
        k -> known.computeIfAbsent(k, same -> EffectWords.of(model.effects().get(k), model));
    int attributes = model.effects().size();
    int pairs = model.interactions().size();
    if (detail != Detail.BRIEF || attributes + model.hinges().size() < BRIEF_LINES) {
      Page whole = new SplineText(model, words).write(attributes, pairs);
      new EquationText(model.form(), digits, whole).writeCurves();
      if (detail != Detail.BRIEF || whole.fits(BRIEF_LINES)) {
        return whole.toString();
      }
    }
    for (attributes = Math.min(attributes, BRIEF_LINES); ; ) {
      Page brief = new SplineText(model, words).write(attributes, pairs);
      brief.line("\nThe report and the option -equation give the whole model, with its equation.");
      if (brief.lines() <= BRIEF_LINES || (attributes <= 1 && pairs == 0)) {
        return brief.toString();
      }
      if (pairs > attributes / ATTRIBUTES_A_PAIR || attributes <= 1) {
        pairs--;
      } else {
        attributes--;
      }
    }
  }

  private Page write(int attributes, int pairs) {
    page.paragraph(model.scheme() + ": " + kind(model) + " for " + Page.name(model.className()));
    new Overview(model).write(page);
    page.notes(model.notes());
    LevelWords.of(model)
        .ifPresent(
            level -> {
              page.gap();
              page.hanging("Level over time:   ", level.course() + ".");
            });
    effects(attributes);
    interactions(pairs);
    summary();
    if (model.outcome().isMeasurement()) {
      page.outliers(model.rows(), Double.isFinite(model.summary().nu()));
    } else {
      page.setAside(model.rows());
    }
    return page;
  }

  private void effects(int most) {
    List<Effect> all = model.effects();
    if (all.isEmpty()) {
      page.line("\nThe model uses no %sattribute.", model.outlook() == null ? "" : "other ");
      return;
    }
    page.gap();
    page.paragraph(
        "Attributes, the most important first. The number is how far each moves "
            + OutcomeWords.usual(model)
            + ". "
            + (model.hasBands()
                ? "The words tell the simplest shape that the data support."
                : "This model was saved without bands, so the words may tell of noise: train it"
                    + " again.")
            + " The model uses no other attribute.");
    table(
        all.stream().limit(most).map(effect -> Page.name(effect.input().name())).toList(),
        k -> all.get(k).importance(),
        effectWords);
    if (most < all.size()) {
      page.line("  and %s", Display.count(all.size() - most, "lesser attribute"));
    }
  }

  private void interactions(int most) {
    List<Interaction> pairs =
        model.interactions().stream()
            .filter(pair -> !isSlight(pair.strength()))
            .limit(most)
            .toList();
    if (!pairs.isEmpty()) {
      page.line(
          "\nThe strongest interactions, where the effect of one attribute depends on another:");
      table(
          pairs.stream()
              .map(
                  pair ->
                      Page.name(pair.first().variable().name())
                          + " and "
                          + Page.name(pair.second().variable().name()))
              .toList(),
          k -> pairs.get(k).strength(),
          k -> InteractionWords.of(pairs.get(k), model));
    }
  }

  /** The essentials on one line. */
  public static String summary(SplineModel model) {
    return String.format(
        Locale.ROOT,
        "%s in %s, %s, transform %s, %s",
        Display.count(model.hinges().size(), "term"),
        Display.count(model.effects().size(), "attribute"),
        kind(model),
        Display.word(model.transform().kind()),
        Display.count(model.rows().outliers(), "outlier"));
  }

  private static String kind(SplineModel model) {
    return (model.outlook() == null
            ? ""
            : model.order() == 0 ? "a level that moves" : "a level that moves, with ")
        + switch (model.order()) {
          case 0 -> model.outlook() == null ? "a constant" : "";
          case 1 ->
              model.summary().linear() && model.tables().isEmpty() ? "straight lines" : "curves";
          default -> "curves and interactions";
        };
  }

  private boolean isSlight(double size) {
    return size
        < SLIGHT * Math.min(model.summary().heldOutError(), model.effects().get(0).importance());
  }

  private void table(List<String> names, IntToDoubleFunction size, IntFunction<String> words) {
    int width = Math.max(1, names.stream().mapToInt(String::length).max().orElse(0));
    page.gap();
    for (int k = 0; k < names.size(); k++) {
      page.hanging(
          String.format(
              Locale.ROOT,
              "  %-" + width + "s %8s  ",
              names.get(k),
              Display.number(Changes.of(model).factor * size.applyAsDouble(k), 2)),
          words.apply(k));
    }
  }

  private void summary() {
    Transform transform = model.transform().kind();
    page.line("\nFamily:        %s", OutcomeWords.family(model));
    page.line(
        "Transform:     %s",
        switch (transform) {
          case LOGIT -> "logit (the effects add up in the log-odds)";
          case LOG -> "log (the effects multiply; predictions are in the class's own units)";
          case SQRT -> "sqrt (predictions are in the class's own units)";
          case NONE, AUTO -> "none";
        });
    page.line(
        "Predicts:      %s",
        model.outcome().hasLabels()
            ? Display.name(model.predicted())
            : model.summary().predictsMean() ? "the mean" : "the typical value");
    int tables = model.tables().size();
    page.line(
        "Terms:         %d%s",
        model.hinges().size(),
        tables == 0 ? "" : ", and " + Display.count(tables, "table") + " of pooled effects");

    if (!model.outcome().isMeasurement()) {
      return;
    }
    page.line(
        "Nu:            %s (the lower, the heavier the tails of the noise)",
        Display.number(model.summary().nu()));
    page.line(
        "Sigma:         %s (the scale of the noise%s)",
        Display.number(model.summary().sigma()),
        transform == Transform.NONE ? "" : " in the " + Display.word(transform) + " of the class");
  }
}
