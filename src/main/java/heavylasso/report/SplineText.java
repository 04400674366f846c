package heavylasso.report;

import heavylasso.Transform;
import heavylasso.spline.Effect;
import heavylasso.spline.Interaction;
import heavylasso.spline.SplineModel;
import heavylasso.table.Attribute;
import heavylasso.text.Display;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/** A spline model as a person wants to read it: what matters first, and the equation last. */
public final class SplineText {

  /** This share of the usual error and of the largest effect is not worth a sentence. */
  private static final double SLIGHT = 0.1;

  private final SplineModel model;
  private final Page page = new Page();

  private SplineText(SplineModel model) {
    this.model = model;
  }

  /** The text, with so many significant digits in the equation. */
  public static String of(SplineModel model, int digits) {
    SplineText writer = new SplineText(model);
    writer.page.line("%s: %s for %s", model.scheme(), kind(model), Display.name(model.className()));
    new Overview(model).write(writer.page);
    writer.effects();
    writer.interactions();
    writer.summary();
    writer.page.outliers(model.rows(), Double.isFinite(model.summary().nu()));
    writer.page.notes(model.notes());
    new SplineEquation(model, digits, writer.page).write();
    return writer.page.toString();
  }

  /** The essentials on one line. */
  public static String summary(SplineModel model) {
    return String.format(
        Locale.ROOT,
        "%s in %s, %s, transform %s, %s",
        Display.count(model.curves().surface().size(), "term"),
        Display.count(model.effects().size(), "attribute"),
        kind(model),
        Display.word(model.curves().transform().kind()),
        Display.count(model.rows().outliers(), "outlier"));
  }

  private static String kind(SplineModel model) {
    return switch (model.order()) {
      case 0 -> "a constant";
      case 1 ->
          model.summary().linear() && model.curves().surface().tables().isEmpty()
              ? "straight lines"
              : "curves";
      default -> "curves and interactions";
    };
  }

  private void effects() {
    if (model.effects().isEmpty()) {
      page.line("\nThe model uses no attribute.");
      return;
    }
    page.line(
        "\n"
            + "Attributes, the most important first. The number is how far each moves a usual"
            + " prediction.");
    page.line(
        "The words tell what the prediction does as the attribute grows, averaged over the"
            + " others.");
    table(
        model.effects().stream().map(effect -> name(effect.input())).toList(),
        k -> model.effects().get(k).importance(),
        k -> words(model.effects().get(k)));
    page.line(
        "\n"
            + "Beyond the training rows, a straight effect goes on and a curved one stays where it"
            + " ends.");
    if (model.effects().stream().anyMatch(effect -> !effect.cycles().isEmpty())) {
      page.line("The cycles of a date repeat.");
    }
  }

  private String words(Effect effect) {
    return isSlight(effect.importance()) ? "next to no effect" : EffectWords.of(effect, model);
  }

  private boolean isSlight(double size) {
    return size
        < SLIGHT * Math.min(model.summary().heldOutError(), model.effects().get(0).importance());
  }

  private void interactions() {
    List<Interaction> pairs =
        model.interactions().stream().filter(pair -> !isSlight(pair.strength())).toList();
    if (!pairs.isEmpty()) {
      page.line(
          "\nThe strongest interactions, where the effect of one attribute depends on another:");
      table(
          pairs.stream()
              .map(
                  pair ->
                      Style.name(pair.first().variable().name())
                          + " and "
                          + Style.name(pair.second().variable().name()))
              .toList(),
          k -> pairs.get(k).strength(),
          k -> EffectWords.of(pairs.get(k), model.className()));
    }
  }

  private static String name(Attribute input) {
    return Display.shortName(input.name(), Style.LONGEST_NAME);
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
              Display.number(size.applyAsDouble(k), 2)),
          words.apply(k));
    }
  }

  private void summary() {
    Transform transform = model.curves().transform().kind();
    page.line(
        "\nTransform:     %s",
        switch (transform) {
          case LOG -> "log (the effects multiply; predictions are in the class's own units)";
          case SQRT -> "sqrt (predictions are in the class's own units)";
          case NONE, AUTO -> "none";
        });
    page.line(
        "Predicts:      %s", model.summary().predictsMean() ? "the mean" : "the typical value");
    int tables = model.curves().surface().tables().size();
    page.line(
        "Terms:         %d%s",
        model.curves().surface().size(),
        tables == 0 ? "" : ", and " + Display.count(tables, "table") + " of pooled effects");
    page.line(
        "Usual error:   %s (the mean absolute error of trusted rows, held out while tuning)",
        Display.number(model.summary().heldOutError()));
    page.line(
        "Nu:            %s (the lower, the heavier the tails of the noise)",
        Display.number(model.summary().nu()));
    page.line(
        "Sigma:         %s (the size of an ordinary error%s)",
        Display.number(model.summary().sigma()),
        transform == Transform.NONE ? "" : " in the " + Display.word(transform) + " of the class");
  }
}
