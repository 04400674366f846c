package heavylasso.model;

import heavylasso.FamilyKind;
import heavylasso.LassoSettings;
import heavylasso.PredictionKind;
import heavylasso.Setting;
import heavylasso.data.ClassValues;
import heavylasso.table.Attribute;
import heavylasso.text.Display;
import heavylasso.tuning.SplineTuning;
import java.util.Optional;
import java.util.stream.Stream;

/** Settles the family and what is predicted, from the options and the class's values. */
public record FamilyChoice(LassoSettings asked, Attribute target, ClassValues values) {

  /** The settings without an automatic value for either. */
  public LassoSettings resolved() {
    FamilyKind given = asked.get(Setting.FAMILY);
    FamilyKind family = given == FamilyKind.AUTO ? automatic() : given;
    check(family);
    return family == FamilyKind.STUDENT
        ? TrainingTable.forClass(asked, values)
            .with(Setting.FAMILY, family)
            .with(
                Setting.PREDICT,
                wantsMean()
                        || !TrainingTable.twoValues(TrainingTable.forClass(asked, values), values)
                            .isAll()
                    ? PredictionKind.MEAN
                    : PredictionKind.TYPICAL)
        : asked.with(Setting.FAMILY, family).with(Setting.PREDICT, PredictionKind.MEAN);
  }

  private boolean hasLabels() {
    return !target.labels().isEmpty();
  }

  private boolean hasExposure() {
    return !asked.get(Setting.EXPOSURE).isEmpty();
  }

  private boolean hasTwoValues() {
    return hasLabels()
        || (asked.get(Setting.FIT_ALL_ROWS)
            ? values.isTwoValued()
            : values.twoValues().isPresent());
  }

  private boolean startsAtZero() {
    return values.least() >= 0 || (values.startsAtZero() && !asked.get(Setting.FIT_ALL_ROWS));
  }

  private boolean wantsMean() {
    PredictionKind kind = asked.get(Setting.PREDICT);
    return kind == PredictionKind.MEAN
        || (kind == PredictionKind.AUTO && startsAtZero() && values.hasManyZeros());
  }

  /** An option that only a measurement takes. */
  private Optional<Setting<?>> ofMeasurement() {
    return Stream.<Setting<?>>of(Setting.NU, Setting.TRANSFORM)
        .filter(some -> !asked.get(some).equals(some.defaultValue()))
        .findFirst();
  }

  private FamilyKind automatic() {
    FamilyKind ofMean = values.isCount() ? FamilyKind.POISSON : FamilyKind.TWEEDIE;
    if (hasLabels() || hasExposure()) {
      return hasLabels() ? FamilyKind.BINOMIAL : ofMean;
    }
    if (ofMeasurement().isPresent() || target.isDate()) {
      return FamilyKind.STUDENT;
    }
    // Effects that multiply do not suit a share, which has a ceiling.
    boolean multiplies =
        wantsMean()
            && startsAtZero()
            && values.limits().isAll()
            && values.positives() >= ClassValues.MIN_POSITIVES
            && values.shareOfZeros() > (values.isCount() ? 0 : SplineTuning.POINT_MASS_SHARE);
    return hasTwoValues() ? FamilyKind.BINOMIAL : multiplies ? ofMean : FamilyKind.STUDENT;
  }

  private void check(FamilyKind family) {
    boolean multiplies = family == FamilyKind.POISSON || family == FamilyKind.TWEEDIE;
    String name = Display.quoted(target.name());
    String cause =
        asked.get(Setting.FAMILY) != FamilyKind.AUTO
            ? "-family " + Display.word(family)
            : hasLabels() ? "A class of two labels" : "-exposure";
    refuseIf(
        hasLabels() && family != FamilyKind.BINOMIAL,
        cause + " needs numbers, but the class " + name + " holds labels. Remove -family.");
    refuseIf(
        hasExposure() && !multiplies,
        cause
            + " cannot be proportional to an exposure, as a count or an amount can. Remove"
            + " -exposure"
            + (hasLabels() ? "." : " or -family."));
    refuseIf(
        family != FamilyKind.STUDENT && ofMeasurement().isPresent(),
        cause
            + " has no use for "
            + ofMeasurement().map(Setting::toString).orElse("")
            + ", which belongs to the student family. Remove that.");
    refuseIf(
        multiplies && asked.get(Setting.PREDICT) == PredictionKind.TYPICAL,
        cause + " predicts the mean. Remove -predict typical.");
    refuseIf(
        family == FamilyKind.BINOMIAL && !hasTwoValues(),
        cause
            + " needs a class with two values, and "
            + name
            + " is none. Mend its values, or remove -family.");
    refuseIf(
        multiplies
            && (asked.get(Setting.FAMILY) == FamilyKind.AUTO
                ? !startsAtZero()
                : values.least() < 0),
        cause
            + " needs a class that is never negative, but "
            + name
            + " goes down to "
            + Display.exact(values.least())
            + ". Mend that value or mark it as missing, or remove "
            + (cause.equals("-exposure") ? "-exposure." : "-family."));
  }

  private static void refuseIf(boolean wrong, String message) {
    if (wrong) {
      throw new IllegalArgumentException(message);
    }
  }
}
