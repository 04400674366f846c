package heavylasso.report;

import heavylasso.form.Influence;
import heavylasso.model.Checks;
import heavylasso.model.FittedModel;
import heavylasso.model.HeldOutError;
import heavylasso.text.Display;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The first answers about any model, in plain words. */
record Overview(FittedModel model) {
  private static final int MOST_NAMED = 5;

  /** An attribute below this share of the largest one is not named. */
  private static final double SLIGHT = 0.1;

  /** From this share of a guess's error on, a model has earned no trust. */
  private static final double NO_BETTER = 0.95;

  /**
   * The same for the root mean squared error, which the tail of a skewed class keeps near a
   * guess's.
   */
  private static final double NO_BETTER_SQUARED = 0.99;

  private static final String POOR = " So the model is no better than that guess, or hardly.";

  void write(Page page) {
    page.gap();
    page.hanging("What matters most: ", whatMatters());
    if (outcomes().isEmpty()) {
      judgementOfMean()
          .ifPresent(words -> page.hanging("Predicts the mean: ", "so judge it by " + words));
      page.hanging("Typical error:     ", typicalError());
    }
    outcomes()
        .forEach(
            (heading, words) ->
                page.hanging(String.format(Locale.ROOT, "%-19s", heading + ":"), words));
    LevelWords.of(model).ifPresent(level -> page.hanging("Later rows:        ", level.errors()));
    page.hanging("Rows to check:     ", rowsToCheck());
  }

  /** The five lines that a report opens with. The verdict is null without new rows. */
  Map<String, String> summary(double usualClass, @Nullable String verdict) {
    Map<String, String> lines = new LinkedHashMap<>();
    lines.put(
        "What is predicted",
        (model.outcome().hasLabels()
                ? "the chance that "
                    + Display.name(model.className())
                    + " is "
                    + OutcomeWords.value(model, 1)
                : Display.name(model.className()))
            + ", learned from "
            + Display.count(model.rows().count(), "row")
            + ".");
    lines.put("How well", howWell(usualClass));
    lines.put("What matters", whatMatters());
    lines.put(
        "What to check",
        rowsToCheck()
            + (model.notes().isEmpty()
                ? ""
                : " See also "
                    + Display.count(model.notes().size(), "note")
                    + " on the file, below."));
    lines.put(
        HtmlReport.VERDICT,
        verdict != null
            ? verdict
            : (!model.heldOutError().isKnown()
                    ? "there are too few rows to judge the model."
                    : String.join("", typicalErrorOrOutcomes()).contains("no better than")
                        ? "the model is hardly better than a guess."
                        : "the model predicts unseen rows better than a guess does.")
                + " It has not been tried on a file of new rows.");
    return lines;
  }

  private Collection<String> typicalErrorOrOutcomes() {
    return outcomes().isEmpty()
        ? List.of(judgementOfMean().orElseGet(this::typicalError))
        : outcomes().values();
  }

  private String howWell(double usualClass) {
    HeldOutError errors = model.heldOutError();
    Optional<String> ofOutcome =
        model.calibration().map(own -> new OutcomeWords(model, own).howWell());
    if (ofOutcome.isPresent() || !errors.isKnown()) {
      return ofOutcome.orElseGet(this::typicalError);
    }
    double typical = errors.model().typical();
    return "a prediction is typically off by "
        + Display.number(typical, 3)
        + (usualClass > 0
            ? ", which is " + Display.perCent(typical / usualClass) + " of a usual value."
            : errors.guess().typical() > 0
                ? ", which is "
                    + Display.perCent(typical / errors.guess().typical())
                    + " of the error of a guess."
                : ".")
        + LevelWords.of(model).map(level -> " For later rows, " + level.errors()).orElse("");
  }

  /** The answers on labels, counts and amounts by their headings; none for a measurement. */
  Map<String, String> outcomes() {
    return model.calibration().map(own -> new OutcomeWords(model, own).answers()).orElse(Map.of());
  }

  String whatMatters() {
    List<Influence> all = Influence.ofWholeColumns(model.clearInfluences());
    if (all.isEmpty()) {
      return "no attribute stands out from the noise.";
    }
    List<String> named =
        all.stream()
            .filter(some -> some.size() >= SLIGHT * all.get(0).size())
            .limit(MOST_NAMED)
            .map(some -> Page.name(some.input().name()) + direction(some))
            .toList();
    int others = all.size() - named.size();
    return String.join(", ", named)
        + "."
        + (others == 0
            ? ""
            : others == 1
                ? " 1 more attribute matters less."
                : " " + others + " more attributes matter less.");
  }

  private String direction(Influence some) {
    String more = some.input().isDate() ? "later" : "more";
    return some.direction() == 0
        ? ""
        : " ("
            + more
            + (some.direction() > 0 ? " raises" : " lowers")
            + (model.outcome().hasLabels() ? " " + OutcomeWords.value(model, 1) : " it")
            + ")";
  }

  /** Empty unless the model predicts the mean, which the absolute errors would misjudge. */
  Optional<String> judgementOfMean() {
    HeldOutError.RootMeanSquares errors = model.heldOutError().squares();
    return !model.predictsMean() || !Double.isFinite(errors.model() + errors.guess())
        ? Optional.empty()
        : Optional.of(
            "its root mean squared error, "
                + Display.number(errors.model(), 3)
                + " on unseen rows, against "
                + Display.number(errors.guess(), 3)
                + " for guessing the mean."
                + (errors.model() >= NO_BETTER_SQUARED * errors.guess() ? POOR : "")
                + (model.rows().setAside() > 0 ? " The rows set aside do not count here." : ""));
  }

  String typicalError() {
    HeldOutError heldOutError = model.heldOutError();
    if (!heldOutError.isKnown()) {
      return "not known, for there are too few rows.";
    }
    HeldOutError.Errors own = heldOutError.model();
    HeldOutError.Errors guess = heldOutError.guess();
    boolean hasMeans = !Double.isNaN(own.mean());
    boolean poor =
        own.typical() >= NO_BETTER * guess.typical() && !(own.mean() < NO_BETTER * guess.mean());
    return Display.number(own.typical(), 3)
        + " on unseen rows, against "
        + Display.number(guess.typical(), 3)
        + " for guessing the "
        + (heldOutError.guessesMean() ? "mean" : "median")
        + ". Half of the errors are smaller"
        + (hasMeans
            ? "; on average they are "
                + Display.number(own.mean(), 3)
                + " against "
                + Display.number(guess.mean(), 3)
                + "."
            : ".")
        + (LevelWords.of(model).filter(level -> level.outlook().size() > 0).isPresent()
            ? " That is for filling in between the rows."
            : "")
        + (!model.aimsAtCentre()
            ? " The model predicts a bound, so its errors are larger by design."
            : poor && judgementOfMean().isEmpty() ? POOR : "");
  }

  String rowsToCheck() {
    Checks checks = model.rows().checks();
    List<String> names =
        checks.worst().stream()
            .limit(Checks.NAMED)
            .map(
                check ->
                    Page.name(check.name())
                        + (check.attribute().isEmpty()
                            ? ""
                            : " (" + Page.name(check.attribute()) + ")"))
            .toList();
    if (names.isEmpty()) {
      return model.outcome().isChance() ? "no label looks wrong." : "none lies far from the fit.";
    }
    int others = checks.count() - names.size();
    return String.join(", ", names)
        + (others > 0 ? " and " + others + " more" : "")
        + (checks.worst().stream()
                .limit(Checks.NAMED)
                .map(Checks.Check::reason)
                .allMatch(
                    reason -> reason == Checks.Reason.FAR || reason == Checks.Reason.SET_ASIDE)
            ? (checks.count() == 1 ? " lies" : " lie") + " far from the fit."
            : checks.count() == 1 ? " looks wrong." : " look wrong.");
  }
}
